"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Part, Study
from stationarity.replication.papers.lanne_saikkonen import (
    conclusions,
    empirical,
    figures,
    tables,
    trials,
)
from stationarity.replication.reporting import curves

PAPER = Study(
    name="lanne_saikkonen",
    title="Lanne and Saikkonen (2000)",
    position=3,
    parts=(
        Part(
            tables.monte_carlo,
            experiments=(trials.size, trials.power, trials.negative),
            tables=(
                "lanne_saikkonen_table1",
                "lanne_saikkonen_table2",
                "lanne_saikkonen_table3",
                "lanne_saikkonen_random_walk",
                "lanne_saikkonen_negative",
                "lanne_saikkonen_table1_trend",
                "lanne_saikkonen_table2_trend",
                "lanne_saikkonen_table3_trend",
            ),
            ours_alone=(
                "lanne_saikkonen_negative",
                "lanne_saikkonen_table1_trend",
                "lanne_saikkonen_table2_trend",
                "lanne_saikkonen_table3_trend",
            ),
        ),
        Part(
            empirical.inflation,
            tables=(
                "lanne_saikkonen_table4",
                "lanne_saikkonen_maxima",
                "lanne_saikkonen_text",
                "lanne_saikkonen_table4_as_run",
                "lanne_saikkonen_maxima_as_run",
                "lanne_saikkonen_text_as_run",
            ),
        ),
    ),
    figures={
        "lanne_saikkonen_size": figures.size,
        "lanne_saikkonen_agreement": curves.agreement,
    },
    claims=conclusions.claims,
    facts=conclusions.facts,
    readings=empirical.READINGS,
)

"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Study, Tables
from stationarity.replication.reporting import curves, later_samples
from studies.lanne_saikkonen import claims, empirical, figures, later, tables

STUDY = Study(
    name="lanne_saikkonen",
    title="Lanne and Saikkonen (2000)",
    position=3,
    parts=(
        Tables(
            "monte_carlo",
            (
                tables.lanne_saikkonen_table1,
                tables.lanne_saikkonen_table2,
                tables.lanne_saikkonen_table3,
                tables.lanne_saikkonen_random_walk,
                tables.lanne_saikkonen_random_walk_as_run,
                tables.lanne_saikkonen_negative,
                tables.lanne_saikkonen_table1_trend,
                tables.lanne_saikkonen_table2_trend,
                tables.lanne_saikkonen_table3_trend,
            ),
        ),
        Tables(
            "inflation",
            (
                empirical.lanne_saikkonen_table4,
                empirical.lanne_saikkonen_maxima,
                empirical.lanne_saikkonen_text,
                empirical.lanne_saikkonen_table4_as_run,
                empirical.lanne_saikkonen_maxima_as_run,
                empirical.lanne_saikkonen_text_as_run,
            ),
            groups=("prices",),
        ),
        Tables(
            "later",
            (later.lanne_saikkonen_now, later.lanne_saikkonen_by_year),
            figures={"lanne_saikkonen_by_year": later_samples.by_year},
            groups=("prices",),
        ),
    ),
    figures={
        "lanne_saikkonen_size": figures.size,
        "lanne_saikkonen_agreement": curves.agreement,
    },
    claims=claims.claims,
    facts=claims.facts,
    readings=tables.READINGS | empirical.READINGS,
)

"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Part, Study
from stationarity.replication.papers.breitung import conclusions, figures, tables, trials
from stationarity.replication.reporting import curves

PAPER = Study(
    name="breitung",
    title="Breitung (1999)",
    position=4,
    parts=(
        Part(
            tables.unit_root,
            experiments=(trials.unit_root,),
            tables=(
                "breitung_table1",
                "breitung_table2",
                "breitung_adf",
                "breitung_table1_as_run",
                "breitung_table2_as_run",
            ),
            ours_alone=("breitung_adf",),
        ),
        Part(
            tables.rank,
            experiments=(trials.rank,),
            tables=("breitung_table3", "breitung_table3_trend", "breitung_table3_as_run"),
            ours_alone=("breitung_table3_trend",),
        ),
        Part(
            tables.critical_values,
            experiments=(trials.variance_ratio, trials.rank_limit, trials.rank_limit_tenfold),
            tables=("breitung_tableA1", "breitung_tableA2"),
        ),
    ),
    figures={
        "breitung_power": figures.power,
        "breitung_agreement": curves.agreement,
    },
    claims=conclusions.claims,
    facts=conclusions.facts,
    readings=tables.READINGS,
)

"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Study, Tables
from stationarity.replication.reporting import curves
from studies.breitung import claims, figures, tables

STUDY = Study(
    name="breitung",
    title="Breitung (1999)",
    position=4,
    parts=(
        Tables(
            "unit_root",
            (
                tables.breitung_table1,
                tables.breitung_table2,
                tables.breitung_adf,
                tables.breitung_table1_as_run,
                tables.breitung_table2_as_run,
            ),
        ),
        Tables(
            "rank",
            (tables.breitung_table3, tables.breitung_table3_trend, tables.breitung_table3_as_run),
        ),
        Tables("critical_values", (tables.breitung_tableA1, tables.breitung_tableA2)),
    ),
    figures={
        "breitung_power": figures.power,
        "breitung_agreement": curves.agreement,
    },
    claims=claims.claims,
    facts=claims.facts,
    readings=tables.READINGS,
)

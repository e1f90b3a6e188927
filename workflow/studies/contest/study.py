"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Study, Tables
from studies.contest import claims, figures, tables

STUDY = Study(
    name="contest",
    title="Contest",
    position=1,
    parts=(
        Tables(
            "scores",
            (
                tables.contest_stationarity_size,
                tables.contest_stationarity_power,
                tables.contest_unit_root_size,
                tables.contest_unit_root_power,
            ),
        ),
    ),
    figures={
        "contest_stationarity": figures.stationarity,
        "contest_unit_root": figures.unit_root,
    },
    facts=claims.facts,
)

"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Study, Tables
from stationarity.replication.reporting import curves, later_samples
from studies.morley_sinclair import claims, empirical, figures, later, tables
from studies.morley_sinclair.as_run import tables as as_run

STUDY = Study(
    name="morley_sinclair",
    title="Morley and Sinclair (2008)",
    position=2,
    parts=(
        Tables(
            "monte_carlo",
            (
                tables.morley_sinclair_table2,
                tables.morley_sinclair_shortcut,
                as_run.morley_sinclair_table2_as_run,
            ),
        ),
        Tables(
            "applications",
            (
                empirical.morley_sinclair_table1,
                empirical.morley_sinclair_table3,
                empirical.morley_sinclair_maxima,
                as_run.morley_sinclair_table1_as_run,
                as_run.morley_sinclair_table3_as_run,
                as_run.morley_sinclair_errors,
            ),
            figures={
                "morley_sinclair_gdp": figures.gdp,
                "morley_sinclair_unemployment": figures.unemployment,
                "morley_sinclair_cpi": figures.cpi,
                "morley_sinclair_employment": figures.employment,
            },
            groups=("us",),
        ),
        Tables(
            "later",
            (later.morley_sinclair_now, later.morley_sinclair_by_year),
            figures={"morley_sinclair_by_year": later_samples.by_year},
            groups=("us",),
        ),
    ),
    figures={
        "morley_sinclair_agreement": curves.agreement,
    },
    claims=claims.claims,
    facts=claims.facts,
    readings=as_run.READINGS,
)

"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Part, Study
from stationarity.replication.papers.morley_sinclair import (
    as_run,
    as_run_trials,
    conclusions,
    empirical,
    figures,
    tables,
    trials,
)
from stationarity.replication.reporting import curves

PAPER = Study(
    name="morley_sinclair",
    title="Morley and Sinclair (2008)",
    position=2,
    parts=(
        Part(
            tables.monte_carlo,
            experiments=(trials.size_and_power, as_run_trials.with_prior),
            tables=(
                "morley_sinclair_table2",
                "morley_sinclair_shortcut",
                "morley_sinclair_table2_as_run",
            ),
            ours_alone=("morley_sinclair_shortcut",),
        ),
        Part(
            empirical.applications,
            tables=(
                "morley_sinclair_table1",
                "morley_sinclair_table3",
                "morley_sinclair_maxima",
                "morley_sinclair_table1_as_run",
                "morley_sinclair_table3_as_run",
                "morley_sinclair_errors",
            ),
            ours_alone=("morley_sinclair_maxima",),
            figures={
                "morley_sinclair_gdp": figures.gdp,
                "morley_sinclair_unemployment": figures.unemployment,
                "morley_sinclair_cpi": figures.cpi,
                "morley_sinclair_employment": figures.employment,
            },
        ),
    ),
    figures={
        "morley_sinclair_agreement": curves.agreement,
    },
    claims=conclusions.claims,
    facts=conclusions.facts,
    readings=as_run.READINGS,
)

"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Study, Tables
from stationarity.replication.reporting import curves, later_samples
from studies.busetti import bounds, claims, empirical, extension_tables, figures, later, tables
from studies.busetti.as_run import tables as as_run

STUDY = Study(
    name="busetti",
    title="Busetti (2003)",
    position=1,
    parts=(
        Tables(
            "local_level",
            (tables.busetti_table1, bounds.busetti_table1_bound, tables.busetti_table1_text),
        ),
        Tables(
            "trend_cycle",
            (
                tables.busetti_table2,
                tables.busetti_table3,
                tables.busetti_table4,
                tables.busetti_table5,
                bounds.busetti_bounds,
                as_run.busetti_optimiser,
                tables.busetti_table2_text,
                as_run.busetti_table2_as_run,
                as_run.busetti_table3_as_run,
                as_run.busetti_table4_as_run,
                as_run.busetti_table5_as_run,
                as_run.busetti_table2_text_as_run,
            ),
        ),
        Tables("extensions", (extension_tables.busetti_extensions,)),
        Tables("model_sizes", (extension_tables.busetti_model_sizes,)),
        Tables(
            "illustrations",
            (
                empirical.busetti_inflation,
                empirical.busetti_inflation_as_run,
                empirical.busetti_quarters,
                empirical.busetti_critical_values,
            ),
            figures={"busetti_figure2": figures.inflation},
            groups=("unrevised",),
        ),
        Tables(
            "seasonal_example",
            (empirical.busetti_seasonal,),
            figures={"busetti_figure1": figures.seasonal_series},
            groups=("uk",),
            split_from="illustrations",
        ),
        Tables(
            "later",
            (later.busetti_now, later.busetti_by_year),
            figures={"busetti_by_year": later_samples.by_year},
            groups=("us",),
        ),
    ),
    figures={
        "busetti_power_local_level": figures.power_local_level,
        "busetti_power_trend_cycle": figures.power_trend_cycle,
        "busetti_optimiser": figures.optimiser,
        "busetti_agreement": curves.agreement,
    },
    claims=claims.claims,
    facts=claims.facts,
    readings=as_run.READINGS,
)

"""Which experiments and data make which tables and figures."""

from stationarity.replication.engine.study import Part, Study
from stationarity.replication.papers.busetti import (
    as_run,
    conclusions,
    empirical,
    extension_tables,
    figures,
    optimiser,
    tables,
    trials,
)
from stationarity.replication.reporting import curves

PAPER = Study(
    name="busetti",
    title="Busetti (2003)",
    position=1,
    parts=(
        Part(
            tables.local_level,
            experiments=(trials.local_level,),
            tables=("busetti_table1", "busetti_table1_bound", "busetti_table1_text"),
            ours_alone=("busetti_table1_bound",),
        ),
        Part(
            tables.trend_cycle,
            experiments=(
                trials.trend_cycle,
                trials.kpss_tenfold,
                optimiser.local_optimiser,
                optimiser.control,
            ),
            tables=(
                "busetti_table2",
                "busetti_table3",
                "busetti_table4",
                "busetti_table5",
                "busetti_bounds",
                "busetti_optimiser",
                "busetti_table2_text",
                *(f"busetti_table{name}_as_run" for name in (*"2345", "2_text")),
            ),
            ours_alone=("busetti_bounds", "busetti_optimiser"),
        ),
        Part(
            extension_tables.extensions,
            experiments=(trials.smooth_trend, trials.seasonal),
            tables=("busetti_extensions",),
            ours_alone=("busetti_extensions",),
        ),
        Part(
            extension_tables.model_sizes,
            experiments=(trials.model_size,),
            tables=("busetti_model_sizes",),
            ours_alone=("busetti_model_sizes",),
        ),
        Part(
            empirical.illustrations,
            tables=(
                "busetti_inflation",
                "busetti_inflation_as_run",
                "busetti_quarters",
                "busetti_seasonal",
                "busetti_critical_values",
            ),
            ours_alone=("busetti_quarters",),
            figures={
                "busetti_figure1": figures.seasonal_series,
                "busetti_figure2": figures.inflation,
            },
        ),
    ),
    figures={
        "busetti_power_local_level": figures.power_local_level,
        "busetti_power_trend_cycle": figures.power_trend_cycle,
        "busetti_optimiser": figures.optimiser,
        "busetti_agreement": curves.agreement,
    },
    claims=conclusions.claims,
    facts=conclusions.facts,
    readings=as_run.READINGS,
)

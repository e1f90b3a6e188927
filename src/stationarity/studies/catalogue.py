"""Which experiments and data make which tables, and which tables make which figures."""

from typing import NamedTuple

PAPERS = {
    "busetti": "Busetti (2003)",
    "morley_sinclair": "Morley and Sinclair (2008)",
    "lanne_saikkonen": "Lanne and Saikkonen (2000)",
    "breitung": "Breitung (1999)",
}
STUDIES = (*PAPERS, "contest")


class Part(NamedTuple):
    """The function `name` in the study's `module` returns these tables as `Findings`.

    It takes the experiments' `Results` and the seed; without experiments, it takes an edition of
    the data, the study's `empirical` settings and the seed.
    """

    study: str
    module: str
    name: str
    experiments: tuple[str, ...]
    tables: tuple[str, ...]


def _part(path: str, experiments: str, tables: str) -> Part:
    study, module, name = path.split(".")
    names = tuple(f"{study}_{table}" for table in tables.split())
    return Part(study, module, name, tuple(experiments.split()), names)


PARTS = (
    _part("busetti.tables.local_level", "local_level", "table1 table1_bound table1_text"),
    _part(
        "busetti.tables.trend_cycle",
        "trend_cycle local_optimiser",
        "table2 table3 table4 table5 bounds optimiser table2_text",
    ),
    _part("busetti.extension_tables.extensions", "smooth_trend seasonal", "extensions"),
    _part("busetti.extension_tables.model_sizes", "model_size", "model_sizes"),
    _part("busetti.empirical.illustrations", "", "inflation quarters seasonal critical_values"),
    _part("morley_sinclair.tables.monte_carlo", "size_and_power", "table2 shortcut"),
    _part("morley_sinclair.empirical.applications", "", "table1 table3 maxima"),
    _part(
        "lanne_saikkonen.tables.monte_carlo",
        "size power",
        "table1 table2 table3 random_walk table1_trend table2_trend table3_trend",
    ),
    _part("lanne_saikkonen.empirical.inflation", "", "table4 maxima text"),
    _part("breitung.tables.unit_root", "unit_root", "table1 table2 adf"),
    _part("breitung.tables.rank", "rank", "table3 table3_trend"),
    _part("breitung.tables.critical_values", "variance_ratio rank_limit", "tableA1 tableA2"),
    _part(
        "contest.tables.scores",
        "stationarity unit_root",
        "stationarity_size stationarity_power unit_root_size unit_root_power",
    ),
)

FIGURES = {
    "busetti": ("power_local_level", "power_trend_cycle", "optimiser", "agreement"),
    "morley_sinclair": ("agreement",),
    "lanne_saikkonen": ("size", "agreement"),
    "breitung": ("power", "agreement"),
    "contest": ("stationarity", "unit_root"),
}
EMPIRICAL_FIGURES = {
    "busetti": ("figure1", "figure2"),
    "morley_sinclair": ("gdp", "unemployment", "cpi", "employment"),
}


def for_edition(name: str, edition: str) -> str:
    """Outputs of the bundled edition, and of simulations, have the plain name."""
    return f"{name}_archive" if edition == "archive" else name

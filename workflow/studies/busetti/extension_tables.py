"""What the paper only proposes: its two extensions, and the size of the test in other models."""

from stationarity.replication.engine.findings import Table, level_text, new_table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.study import simulated_table
from studies.busetti import simulate


def _unless_ratio(test: str) -> str:
    """The tables' own test needs no name, and one that a variant adds does."""
    return "" if test == "LR" else f", {test}"


@simulated_table(
    simulate.smooth_trend,
    simulate.seasonal,
    shows=("T", "c", "levels"),
    more_tests=True,
    published=False,
)
def busetti_extensions(smooth: Results, seasonal: Results) -> Table:
    studies = {"Against an integrated random walk": smooth, "Against seasonal unit roots": seasonal}
    entries = [
        simulated(
            row=[str(cell["T"]), f"{100 * level:g}%"],
            column=[f"c = {cell['c']:g}"],
            found=outcomes.rate(test, level),
            cell=f"{results.design.name} T={cell['T']} c={cell['c']:g} alpha={level_text(level)}"
            + _unless_ratio(test),
            panel=f"{title} ({results.design.settings['draws']} draws){_unless_ratio(test)}",
            digits=1,
            keys=cell | {"experiment": results.design.name},
        )
        for title, results in studies.items()
        for cell, outcomes in results
        for level in outcomes.levels
        for test in outcomes.tests
    ]
    note = (
        "Rejection rates of the default bootstrap LR test, in percent. The noise has a unit"
        " variance. The slope shock has the s.d. 10 c / T²; the quarterly seasonal shock has c / T,"
        " beside a random walk level whose shock has 0.3."
    )
    title = "Size and power of the two extensions"
    return new_table(title, ["T", "Level"], entries, note, percent=True)


@simulated_table(
    simulate.model_size, shows=("label", "T", "levels"), more_tests=True, published=False
)
def busetti_model_sizes(results: Results) -> Table:
    entries = [
        simulated(
            row=[cell["label"], str(cell["T"])],
            column=[f"Size at {100 * level:g}%{_unless_ratio(test)}"],
            found=outcomes.rate(test, level),
            cell=f"{cell['label']} T={cell['T']} alpha={level_text(level)}{_unless_ratio(test)}",
            digits=1,
        )
        for cell, outcomes in results
        for level in outcomes.levels
        for test in outcomes.tests
    ]
    note = f"In percent, with {results.design.settings['draws']} draws of resampled innovations."
    title = "Size of the default bootstrap LR test in each model"
    return new_table(title, ["Model", "T"], entries, note, percent=True)

"""Tables 1 to 3 and the random walk of the text, with and without a trend."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from stationarity.inference.stationarity.arima_results import theta_from_share
from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import (
    Entry,
    Table,
    level_text,
    new_table,
    simulated,
    variant,
)
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.outcomes import CellOutcomes
from stationarity.replication.engine.study import TableFunction, simulated_table
from studies.lanne_saikkonen import simulate
from studies.lanne_saikkonen.simulate import ANY_THETA, CLIMBED, STALLED

Declare = Callable[[Callable[..., Table]], TableFunction]

_NOTE = (
    "Rejection rates with asymptotic critical values, at the global maximum of both likelihoods."
)
_LABELS = {"original": "Original", "modified": "Modified", ANY_THETA: "Modified, any theta"}
READINGS = {
    "negative_theta": "The random walk of section 3. The fit starts on the paper's grid of θ from 0"
    " to 1, and the climb that starts at 0 may go on into negative values."
}


def _of_sizes(trend: str, one_lag: bool) -> Declare:
    return simulated_table(
        simulate.size,
        shows=("T", "phi", "levels"),
        takes=lambda cell: cell["trend"] == trend and (len(cell["phi"]) == 1) == one_lag,
        more_tests=True,
        published=trend == "c",
    )


def _of_powers(trend: str) -> Declare:
    return simulated_table(
        simulate.power,
        shows=("T", "variance", "levels"),
        takes=lambda cell: cell["trend"] == trend and cell.get("noise") != 0,
        more_tests=True,
        published=trend == "c",
    )


@_of_sizes("c", one_lag=True)
def lanne_saikkonen_table1(results: Results) -> Table:
    return _sizes(results, source="1")


@_of_sizes("c", one_lag=False)
def lanne_saikkonen_table2(results: Results) -> Table:
    return _sizes(results, source="2")


@_of_powers("c")
def lanne_saikkonen_table3(results: Results) -> Table:
    return _powers(results)


@_of_sizes("ct", one_lag=True)
def lanne_saikkonen_table1_trend(results: Results) -> Table:
    return _sizes(results, source="1")


@_of_sizes("ct", one_lag=False)
def lanne_saikkonen_table2_trend(results: Results) -> Table:
    return _sizes(results, source="2")


@_of_powers("ct")
def lanne_saikkonen_table3_trend(results: Results) -> Table:
    return _powers(results)


@simulated_table(simulate.negative, shows=("T", "phi", "levels"), more_tests=True, published=False)
def lanne_saikkonen_negative(results: Results) -> Table:
    title = "Size of the original and modified tests, negative roots"
    return replace(_sizes(results, source="1"), title=title)


@simulated_table(
    simulate.power,
    shows=("T", "trend", "levels"),
    takes=lambda cell: cell.get("noise") == 0,
    more_tests=True,
)
def lanne_saikkonen_random_walk(results: Results) -> Table:
    entries = [
        replace(
            entry,
            row=[str(cell["T"])],
            column=[_label(entry), _level(entry)],
            panel={"c": "No trend", "ct": "Trend"}[cell["trend"]],
        )
        for cell, outcomes in results
        for entry in _rates(cell, outcomes, "random walk", source="text")
    ]
    return new_table("Power against a pure random walk", ["T"], entries, _NOTE)


@simulated_table(
    simulate.power,
    shows=("T", "levels"),
    takes=lambda cell: cell.get("noise") == 0 and cell["trend"] == "c",
)
def lanne_saikkonen_random_walk_as_run(results: Results) -> Table:
    entries = [
        replace(
            entry,
            **outcomes.rate(entry.keys["test"] + CLIMBED, entry.keys["level"])._asdict(),
            row=[str(cell["T"])],
            column=[_label(entry), _level(entry)],
            reading="negative_theta",
            variants={},
        )
        for cell, outcomes in results
        for entry in _rates(cell, outcomes, "random walk", source="text")
        if entry.keys["test"] + CLIMBED in outcomes
    ]
    note = "Rejection rates under the reconstruction negative_theta, on the samples as written."
    return new_table("Power against a pure random walk, as run", ["T"], entries, note)


def _sizes(results: Results, source: str) -> Table:
    entries = []
    for cell, outcomes in results:
        phi = [f"{value:g}" for value in cell["phi"]]
        for entry in _rates(cell, outcomes, f"phi={','.join(phi)}", source):
            row = [", ".join(phi), _level(entry)]
            entries.append(replace(entry, row=row, column=[f"T = {cell['T']}", _label(entry)]))
    orders = " and ".join(dict.fromkeys(f"AR({len(cell['phi'])})" for cell, _ in results))
    title = f"Size of the original and modified tests, {orders}{_terms(results)}"
    return new_table(title, ["φ", "Level"], entries, _NOTE)


def _powers(results: Results) -> Table:
    """The paper leaves the original test out here, as it over-rejects. Others get a panel."""
    entries = []
    thetas = set()
    noise = (results.design.settings | results.design.cells[0]).get("noise", 1)
    for cell, outcomes in results:
        design = f"variance={cell['variance']:g}"
        row = [f"{cell['variance']:g}"]
        if design not in thetas and (total := noise**2 + cell["variance"]):
            thetas.add(design)
            theta = theta_from_share(cell["variance"] / total)
            name = f"{design} trend={cell['trend']} theta"
            entries.append(
                Entry(row, ["", "θ"], theta, name, source="3", kind="exact", by_construction=True)
            )
        entries += [
            replace(
                entry,
                row=row,
                column=[f"T = {cell['T']}", _level(entry)],
                panel="" if entry.keys["test"] == "modified" else _label(entry),
            )
            for entry in _rates(cell, outcomes, design, source="3")
            if entry.keys["test"] != "original"
        ]
    note = f"{_NOTE} The noise has the variance {noise**2:g}, and the fit is an ARIMA(1,1,1)."
    title = f"Power of the modified test{_terms(results)}"
    return new_table(title, ["Trend variance"], entries, note)


def _rates(cell: Cell, outcomes: CellOutcomes, design: str, source: str) -> Iterator[Entry]:
    """Each table gives them their row and column."""
    for level in outcomes.levels:
        for test in (test for test in outcomes.tests if not test.endswith((STALLED, CLIMBED))):
            tried = {
                words: variant(outcomes.rate(other, level))
                for words, other in _tried(test, source).items()
                if other in outcomes
            }
            place = f"T={cell['T']} {design} trend={cell['trend']} alpha={level_text(level)}"
            yield simulated(
                row=[],
                column=[],
                found=outcomes.rate(test, level),
                cell=f"{place} {test}",
                source=source,
                variants=tried,
                keys=cell | {"level": level, "test": test},
            )


def _tried(test: str, source: str) -> dict[str, str]:
    """What was tried in place of a test, by the comparison's words for it."""
    if test == "original":
        return {"Table 2's original test at the best start, with no climb": STALLED}
    if test != "modified":
        return {}
    if source == "3":
        return {"Table 3 with the climb into negative θ": test + CLIMBED}
    return {"The random walk's modified test with θ from −1 to 1": ANY_THETA}


def _label(entry: Entry) -> str:
    return _LABELS.get(entry.keys["test"], entry.keys["test"])


def _level(entry: Entry) -> str:
    return f"{100 * entry.keys['level']:g}%"


def _terms(results: Results) -> str:
    return ", with a linear trend" if results.where(trend="ct") else ""

"""Tables 1 to 3 and the random walk of the text, with and without a trend."""

from collections.abc import Iterator
from typing import Any

from stationarity.inference.stationarity.arima_results import theta_from_share
from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Entry, Findings, Table, simulated, variant
from stationarity.replication.engine.jobs import Results
from stationarity.simulation import rates
from stationarity.simulation.runner import Outcomes
from stationarity.statistics.cramer_von_mises import critical_value

_NOTE = (
    "Rejection rates with asymptotic critical values, at the global maximum of both likelihoods."
)
_TRIED = {
    "stalled original": ("original", "Table 2's original test at the best start, with no climb"),
    "modified, any theta": ("modified", "The random walk's modified test with θ from −1 to 1"),
}


def _rates(
    cell: Cell, outcomes: Outcomes, levels: list[float], design: str, source: str
) -> Iterator[tuple[float, str, dict[str, Any]]]:
    for level in levels:
        limit, shown = critical_value(level, cell["trend"]), set(outcomes) - {"stalled original"}
        for test in sorted(shown, key=lambda name: (name != "original", name)):
            fields = {
                "found": rates.rate(outcomes[test] > limit),
                "variants": {
                    reading: variant(rates.rate(outcomes[name] > limit))
                    for name, (rival, reading) in _TRIED.items()
                    if name in outcomes and test == rival
                },
                "cell": f"T={cell['T']} {design} trend={cell['trend']} alpha={level:.2f} {test}",
                "source": source,
                "keys": cell | {"level": level, "test": test},
            }
            yield level, test, fields


def _sizes(results: Results, trend: str, number: str) -> Iterator[Entry]:
    for cell, outcomes in results.where(trend=trend):
        if (len(cell["phi"]) == 1) == (number == "1"):
            phi = ",".join(f"{value:g}" for value in cell["phi"])
            levels = results.design.summary["levels"]
            for level, test, fields in _rates(cell, outcomes, levels, f"phi={phi}", number):
                row = [phi.replace(",", ", "), f"{level:.0%}"]
                yield simulated(row, [f"T = {cell['T']}", test.capitalize()], **fields)


def _powers(results: Results, trend: str) -> Iterator[Entry]:
    shown = set()
    for cell, outcomes in results.where(trend=trend, noise=None):
        variance, levels = cell["variance"], results.design.summary["levels"]
        design, row = f"variance={variance:g}", [f"{variance:g}"]
        if variance not in shown:
            shown.add(variance)
            theta = theta_from_share(variance / (1 + variance))
            key = f"{design} trend={trend} theta"
            yield Entry(row, ["", "θ"], theta, key, source="3", kind="exact", by_construction=True)
        for level, test, fields in _rates(cell, outcomes, levels, design, "3"):
            if test == "modified":
                yield simulated(row, [f"T = {cell['T']}", f"{level:.0%}"], **fields)


def _random_walk(results: Results) -> Iterator[Entry]:
    for cell, outcomes in results.where(noise=0):
        levels, panel = (
            results.design.summary["levels"],
            {"c": "No trend", "ct": "Trend"}[cell["trend"]],
        )
        for level, test, fields in _rates(cell, outcomes, levels, "random walk", "text"):
            yield simulated(
                [str(cell["T"])], [test.capitalize(), f"{level:.0%}"], panel=panel, **fields
            )


def monte_carlo(size: Results, power: Results, negative: Results, seed: int) -> Findings:
    tables = []
    for trend, suffix, terms in (("c", "", ""), ("ct", "_trend", ", with a linear trend")):
        for number in ("1", "2"):
            title = f"Size of the original and modified tests, AR({number}){terms}"
            entries = list(_sizes(size, trend, number))
            tables.append(
                Table(
                    f"lanne_saikkonen_table{number}{suffix}", title, ["φ", "Level"], entries, _NOTE
                )
            )
        title, entries = f"Power of the modified test{terms}", list(_powers(power, trend))
        note = f"{_NOTE} The noise has a unit variance, and the fitted model is an ARIMA(1,1,1)."
        tables.append(
            Table(f"lanne_saikkonen_table3{suffix}", title, ["Trend variance"], entries, note)
        )
    title = "Size of the original and modified tests, negative roots"
    entries = list(_sizes(negative, "c", "1"))
    tables.append(Table("lanne_saikkonen_negative", title, ["φ", "Level"], entries, _NOTE))
    title, entries = "Power against a pure random walk", list(_random_walk(power))
    return Findings([*tables, Table("lanne_saikkonen_random_walk", title, ["T"], entries, _NOTE)])

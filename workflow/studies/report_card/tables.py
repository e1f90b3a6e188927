"""The shares of right, undecided and wrong verdicts, and the coverage of the intervals."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from stationarity.arrays import Flags, Floats
from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Entry, Table, new_table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.outcomes import CellOutcomes
from stationarity.replication.engine.study import simulated_table
from stationarity.simulation import rates
from stationarity.simulation.synthetic_series import Process
from studies.report_card import simulate
from studies.report_card.simulate import RIGHT, UNDECIDED, WRONG

ALL = "All processes"
SURE = (0.9, 1.0)
_JUDGES = {"diagnosis": "Diagnosis", "rule": "ADF and KPSS"}
_PEERS = {
    "diagnosis": "Diagnosis",
    "informed": "ADF and KPSS, told the trend",
    "pmdarima": "pmdarima's ndiffs",
}
_STATED = (0.0, 0.6, 0.7, 0.8, 0.9, 0.97, 1.0)  # the edges of the reliability table's rows
_MARKS = {"Right": RIGHT, "Undecided": UNDECIDED, "Wrong": WRONG}
_TRUTHS = {
    ("stationary", 0): "Stationary",
    ("unit root", 1): "One unit root",
    ("unit root", 2): "Two unit roots",
    ("explosive", 2): "Explosive",
}
_NOTE = (
    "In percent. The rule makes a call where ADF and KPSS concur at 5%, with a constant and"
    " statsmodels' default lags; it need not count the unit roots."
)
_PEERS_NOTE = (
    "In percent, on the same series. ADF and KPSS get a trend where the process has one, which a"
    " user would not know. pmdarima runs with its defaults. Neither need count the unit roots."
)
_STATED_NOTE = (
    "In percent. The probability is that of the likeliest answer, even where it is too low for a"
    " call; one or two unit roots count as one answer."
)

Cells = Sequence[tuple[Cell, CellOutcomes]]

_LENGTHS = (simulate.short, simulate.medium, simulate.long)
_KEYS = ("label", "parts")


def _truth(cell: Cell) -> str:
    return _TRUTHS[Process(**cell["parts"]).truth]


def _is_plain(cell: Cell) -> bool:
    """Whether the usual rule, which has only a constant, is meant for this process."""
    process = Process(**cell["parts"])
    return not (process.has_trend or process.level_break or process.root)


def _groups(cells: Cells) -> dict[str, Cells]:
    groups = {truth: [c for c in cells if _truth(c[0]) == truth] for truth in _TRUTHS.values()}
    return {ALL: cells} | {truth: group for truth, group in groups.items() if group}


def _entry(row: str, column: list[str], panel: str, hits: list[Flags], **keys: Any) -> Entry:
    """Each process has a rate of its own, so the error of their mean comes from within each."""
    each = [rates.rate(flags) for flags in hits]
    pooled = rates.rate(np.concatenate(hits))
    error = float(np.linalg.norm([rate.sampling_se for rate in each])) / len(each)
    name = " ".join([panel, row, *column]).strip()
    keys = {"process": row, **keys}
    found = pooled._replace(sampling_se=error)
    return simulated([row], column, found, name, panel=panel, digits=1, keys=keys)


def _shares(
    row: str, panel: str, cells: Cells, judges: dict[str, str] = _JUDGES
) -> Iterator[Entry]:
    for judge, title in judges.items():
        for mark, value in _MARKS.items():
            hits = [outcomes[judge] == value for _, outcomes in cells]
            yield _entry(
                row, [title, mark], panel, hits, judge=judge, mark=mark, T=cells[0][0]["T"]
            )


@simulated_table(*_LENGTHS, shows=_KEYS)
def report_card_overview(*lengths: Results) -> Table:
    title = "The diagnosis, beside the usual rule"
    return new_table(title, ["Truth"], _means(lengths, _JUDGES), _NOTE, percent=True)


@simulated_table(simulate.short, shows=_KEYS)
def report_card_short(results: Results) -> Table:
    return _by_process(list(results))


@simulated_table(simulate.medium, shows=_KEYS)
def report_card_middling(results: Results) -> Table:
    return _by_process(list(results))


@simulated_table(simulate.long, shows=_KEYS)
def report_card_long(results: Results) -> Table:
    return _by_process(list(results))


@simulated_table(*_LENGTHS, shows=_KEYS)
def report_card_peers(*lengths: Results) -> Table:
    title = "The diagnosis, beside two stronger peers"
    return new_table(title, ["Truth"], _means(lengths, _PEERS), _PEERS_NOTE, percent=True)


@simulated_table(*_LENGTHS, shows=_KEYS)
def report_card_reliability(*lengths: Results) -> Table:
    entries = [entry for results in lengths for entry in _reliability(list(results))]
    title = "Stated probabilities, and how often they came true"
    return new_table(title, ["Stated"], entries, _STATED_NOTE, percent=True)


def _means(lengths: Sequence[Results], judges: dict[str, str]) -> Iterator[Entry]:
    for cells in map(list, lengths):
        for row, group in _groups(cells).items():
            yield from _shares(row, f"T = {cells[0][0]['T']}", group, judges)


def _by_process(cells: Cells) -> Table:
    entries = [
        replace(entry, keys=entry.keys | {"is_plain": _is_plain(cell)})
        for cell, outcomes in cells
        for entry in _shares(cell["label"], _truth(cell), [(cell, outcomes)])
    ]
    title = f"The diagnosis of each process, at {cells[0][0]['T']} observations"
    return new_table(title, ["Process"], entries, _NOTE, percent=True)


def _reliability(cells: Cells) -> Iterator[Entry]:
    nobs = cells[0][0]["T"]
    stated, came_true = (
        np.concatenate([outcomes[name] for _, outcomes in cells])
        for name in ("stated", "came_true")
    )
    for low, high in [*pairwise(_STATED), SURE]:
        if not (inside := (low < stated) & (stated <= high)).any():
            continue
        row = f"{100 * low:.0f} to {100 * high:.0f}" if low else f"up to {100 * high:.0f}"
        row = "All above 90" if (low, high) == SURE else row
        hits = rates.rate(came_true[inside] > 0)
        columns = {
            "Share of series": rates.rate(inside),
            "Mean stated": hits._replace(
                value=stated[inside].mean(), sampling_se=_error(stated[inside])
            ),
            "Came true": hits,
        }
        for column, found in columns.items():
            keys = {"T": nobs, "low": low, "high": high, "measure": column}
            panel = f"T = {nobs}"
            name = f"{panel} {row} {column}"
            yield simulated([row], [column], found, name, panel=panel, digits=1, keys=keys)


def _error(values: Floats) -> float:
    return float(values.std() / np.sqrt(len(values)))


@simulated_table(simulate.calendars, shows=_KEYS)
def report_card_seasons(calendars: Results) -> Table:
    entries = [entry for pair in calendars for entry in _shares(pair[0]["label"], "", [pair])]
    note = f"{_NOTE} Each series has a yearly sine, ten times as large as its shocks' s.d."
    title = "The diagnosis of series with a yearly pattern"
    return new_table(title, ["Process"], entries, note, percent=True)


@simulated_table(simulate.intervals, shows=_KEYS)
def report_card_coverage(intervals: Results) -> Table:
    cells = list(intervals)
    rows = [("Means", row, group) for row, group in _groups(cells).items()]
    rows += [(_truth(pair[0]), pair[0]["label"], [pair]) for pair in cells]
    entries = [
        _entry(row, [title], panel, [outcomes[name] > 0 for _, outcomes in group], interval=name)
        for panel, row, group in rows
        for name, title in (("root", "Largest root"), ("permanent", "Permanent shock"))
    ]
    note = (
        "In percent, on Gaussian processes. The posterior has a mass at a root of one and at a"
        " permanent shock of zero, so an interval holds those values more often than others."
    )
    title = f"Coverage of the 90% intervals, at {cells[0][0]['T']} observations"
    return new_table(title, ["Process"], entries, note, percent=True)

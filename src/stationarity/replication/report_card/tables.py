"""The shares of right, undecided and wrong verdicts, and the coverage of the intervals."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from stationarity.arrays import Flags, Floats
from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Entry, Findings, Table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.replication.report_card.trials import RIGHT, UNDECIDED, WRONG
from stationarity.simulation import rates
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.synthetic_series import Process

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
_TRUTHS = {0: "Stationary", 1: "One unit root", 2: "Two unit roots", None: "Explosive"}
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

Cells = Sequence[tuple[Cell, Outcomes]]


def _truth(cell: Cell) -> str:
    return _TRUTHS[Process(**cell["parts"]).truth[1]]


def _groups(cells: Cells) -> dict[str, Cells]:
    groups = {truth: [c for c in cells if _truth(c[0]) == truth] for truth in _TRUTHS.values()}
    return {ALL: cells} | {truth: group for truth, group in groups.items() if group}


def _entry(row: str, column: list[str], panel: str, hits: list[Flags], **keys: Any) -> Entry:
    """Each process has a rate of its own, so the error of their mean comes from within each."""
    each, pooled = [rates.rate(flags) for flags in hits], rates.rate(np.concatenate(hits))
    error = float(np.linalg.norm([rate.sampling_se for rate in each])) / len(each)
    name, keys = " ".join([panel, row, *column]).strip(), {"process": row, **keys}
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


def verdicts(short: Results, medium: Results, long: Results, seed: int) -> Findings:
    # The keys end the tables' names, which users cite.
    lengths = {"short": list(short), "middling": list(medium), "long": list(long)}

    def means(judges: dict[str, str]) -> list[Entry]:
        return [
            entry
            for cells in lengths.values()
            for row, group in _groups(cells).items()
            for entry in _shares(row, f"T = {cells[0][0]['T']}", group, judges)
        ]

    title = "The diagnosis, beside the usual rule"
    tables = [Table("report_card_overview", title, ["Truth"], means(_JUDGES), _NOTE, True)]
    for name, cells in lengths.items():
        entries = [e for pair in cells for e in _shares(pair[0]["label"], _truth(pair[0]), [pair])]
        title = f"The diagnosis of each process, at {cells[0][0]['T']} observations"
        tables.append(Table(f"report_card_{name}", title, ["Process"], entries, _NOTE, True))
    title = "The diagnosis, beside two stronger peers"
    tables.append(Table("report_card_peers", title, ["Truth"], means(_PEERS), _PEERS_NOTE, True))
    entries = [entry for cells in lengths.values() for entry in _reliability(cells)]
    title = "Stated probabilities, and how often they came true"
    return Findings(
        [*tables, Table("report_card_reliability", title, ["Stated"], entries, _STATED_NOTE, True)]
    )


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


def seasons(calendars: Results, seed: int) -> Findings:
    entries = [entry for pair in calendars for entry in _shares(pair[0]["label"], "", [pair])]
    note = f"{_NOTE} Each series has a yearly sine, ten times as large as its shocks' s.d."
    title = "The diagnosis of series with a yearly pattern"
    return Findings([Table("report_card_seasons", title, ["Process"], entries, note, True)])


def coverage(intervals: Results, seed: int) -> Findings:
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
    return Findings([Table("report_card_coverage", title, ["Process"], entries, note, True)])

"""Verdicts on published numbers. They are computed; only remarks on the causes are typed."""

import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from stationarity.replication.engine.findings import TENFOLD, Entry, Findings
from stationarity.replication.reporting import contradictions
from stationarity.replication.reporting.agreement import (
    TOLERANCES,
    agrees,
    distance,
    is_close,
    other_decision,
    tolerance,
    under_variant,
)
from stationarity.replication.reporting.published import Number, Published

if TYPE_CHECKING:
    import pandas as pd

VERDICTS = ("agrees", "differs", "impossible", "illegible", "other_data")
ACCOUNTS = ("as_written", "as_run", "misprint", "chance", "illegible", "other_data", "open")
UNKNOWN = "cause unknown"
_OTHER_DATA = {
    "vintage": "Computed on a later vintage of the data.",
    "stand-in": "Computed on stand-in data, not on the paper's series and sample.",
}


class Row(NamedTuple):
    """`tolerance`, `z` and `informative` are those of the value that answers for the number."""

    paper: str
    table: str
    cell: str
    edition: str
    published: float
    reproduced: float
    replications: int | None
    mc_se: float | None
    verdict: str
    note: str
    reading: str
    as_run: float
    as_run_replications: int | None
    as_run_se: float | None
    account: str
    tolerance: float
    z: float
    as_run_verdict: str
    informative: bool


class Pair(NamedTuple):
    """A published number, with ours as written and under any reading, adopted or only tried."""

    number: Number
    written: Entry
    read: Entry | None

    @property
    def run(self) -> Entry | None:
        return self.read if self.read and self.read.adopted else None

    @property
    def answering(self) -> Entry:
        """One program made each column, so an adopted reading answers for all of it."""
        return self.run or self.written


def pairs(findings: Findings, published: Published) -> Iterator[Pair]:
    entries = [entry for table in findings.tables for entry in table.entries]
    read = {(entry.source, entry.cell): entry for entry in entries if entry.reading}
    for entry in entries:
        number = published.numbers.get((findings.study, entry.source, entry.cell))
        if number is not None and not entry.reading:
            yield Pair(number, entry, read.get((entry.source, entry.cell)))


def compare(findings: Findings, published: Published) -> dict[tuple[str, str], Row]:
    """A row for each entry that has a published partner, by (table, cell)."""
    rows = {}
    for pair in pairs(findings, published):
        number = pair.number
        entry = pair.written
        run = pair.run
        answering = pair.answering
        verdict, why = _verdict(findings.study, entry, number, published)
        account, cause = _account(findings.study, pair, verdict, published)
        nearest = number.nearest(answering.value)
        allowed = tolerance(answering, nearest)
        rows[entry.source, entry.cell] = Row(
            findings.study,
            entry.source,
            entry.cell,
            findings.edition,
            number.value,
            entry.value,
            entry.replications,
            entry.mc_se,
            verdict,
            " ".join(dict.fromkeys(filter(None, [why, cause]))),
            *(
                (run.reading, run.value, run.replications, run.mc_se)
                if run
                else ("", math.nan, None, None)
            ),
            account,
            allowed,
            distance(answering, nearest),
            _agreement(run, number) if run else "",
            not (entry.by_construction or account == "illegible" or allowed >= abs(nearest.value)),
        )
    return rows


def verdict_on(entry: Entry, row: Row, published: Published) -> str:
    """For an entry as written or under any reading."""
    return _agreement(entry, published.numbers[row[:3]]) if entry.reading else row.verdict


def _agreement(entry: Entry, number: Number) -> str:
    if math.isnan(number.value):
        is_excluded = bool(number.printed) and not is_close(entry, number.nearest(entry.value))
        return "differs" if is_excluded and entry.data == "same" else "illegible"
    if entry.data != "stand-in" and agrees(entry, number):
        return "agrees"
    return "differs" if entry.data == "same" else "other_data"


def _verdict(paper: str, entry: Entry, number: Number, published: Published) -> tuple[str, str]:
    verdict = _agreement(entry, number)
    if verdict == "illegible":
        return verdict, "This figure is garbled or lost in our copy of the paper."
    if math.isnan(number.value):
        return verdict, f"Our copy of the paper shows only its start, {number.printed}"
    if entry.data == "stand-in" and math.isnan(entry.value):
        return verdict, "This edition has no data for the series."
    for check in (contradictions.above_bound, contradictions.out_of_order):
        if broken := check(paper, entry, number, published):
            return "impossible", broken
    return verdict, _OTHER_DATA[entry.data] if verdict == "other_data" else ""


def _account(paper: str, pair: Pair, verdict: str, published: Published) -> tuple[str, str]:
    number = pair.number
    entry = pair.answering
    run = pair.run
    last = _agreement(run, number) if run else verdict
    read = f"Under the reconstruction {run.reading} we get {_shown(run)}" if run else ""
    if last == "agrees" and (entry.replications or 0) < (number.replications or 0):
        return "open", "It agrees, but only in a run that is smaller than the paper's."
    if last == "agrees":
        return ("as_run", f"{read}, which agrees.") if run else ("as_written", "")
    if last in ("illegible", "other_data"):
        return last, _OTHER_DATA[entry.data] if run and last == "other_data" else ""
    typed = published.cause(paper, entry.source, entry.cell)
    for check in (contradictions.out_of_order, contradictions.misquoted):
        if contradiction := check(paper, entry, number, published):
            return "misprint", contradiction
    if typed.misprint:
        return "misprint", typed.text
    if TENFOLD in entry.variants and agrees(larger := under_variant(entry, TENFOLD), number):
        return "chance", f"In {TENFOLD} we get {_shown(larger)}, which agrees."
    unknown = UNKNOWN
    if entry.kind not in TOLERANCES:
        errors = abs(distance(entry, number.nearest(entry.value)))
        unknown += f" ({errors:.1f} standard errors apart{' as run' if run else ''})"
    remarks = [
        f"{read}, and that answers for its column." if run and verdict == "agrees" else "",
        other_decision(entry, number),
        contradictions.below_floor(pair.read or entry, number),
        typed.text,
    ]
    return "open", ". ".join(filter(None, [unknown, " ".join(filter(None, remarks))]))


def _shown(entry: Entry) -> str:
    return f"{entry.value:.{3 if entry.kind == 'rate' else entry.digits}f}"


def comparison_table(every: Iterable[Findings], published: Published) -> "pd.DataFrame":
    """In the order of the published files, the bundled edition first."""
    import pandas as pd  # not at the top: every table job imports this file

    order = {key: position for position, key in enumerate(published.numbers)}
    rows = [row for findings in every for row in compare(findings, published).values()]
    rows.sort(key=lambda row: (order[row[:3]], row.edition == "archive"))
    counts = dict.fromkeys(("replications", "as_run_replications"), "Int64")
    return pd.DataFrame(rows, columns=Row._fields).astype(counts)

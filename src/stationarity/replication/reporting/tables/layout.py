"""A table's entries arranged in rows and columns, ready for any format."""

import itertools
import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from stationarity.replication.engine.findings import Entry, Findings, Table, for_edition
from stationarity.replication.reporting.comparison import Row, compare, verdict_on
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp


class Cell(NamedTuple):
    value: str = ""
    error: str = ""
    published: str = ""
    verdict: str = ""  # or "heading", where a panel has columns of its own


class Line(NamedTuple):
    labels: list[str]  # blank where they repeat the line above
    cells: list[Cell]


Panel = tuple[str, list[Line]]


class Layout(NamedTuple):
    name: str
    title: str
    note: str
    stubs: list[str]
    groups: list[tuple[str, int]]  # headings over several columns; empty if there are none
    columns: list[str]
    panels: list[Panel]


def layouts(findings: Findings, published: Published, stamp: Stamp) -> list[Layout]:
    rows = compare(findings, published)
    return [_arrange(table, findings, rows, published, stamp) for table in findings.tables]


def number(value: float | None, digits: int, percent: bool = False) -> str:
    if value is None or math.isnan(value):
        return ""
    if math.isinf(value):
        return "infinite"
    return f"{round(value * (100 if percent else 1), digits) + 0.0:.{digits}f}".replace("-", "−")


def _arrange(
    table: Table,
    findings: Findings,
    rows: Mapping[tuple[str, str], Row],
    published: Published,
    stamp: Stamp,
) -> Layout:
    def cell(entry: Entry) -> Cell:
        percent = table.percent and entry.kind == "rate"
        shown = Cell(
            *(number(value, entry.digits, percent) for value in (entry.value, entry.mc_se))
        )
        shown = Cell(entry.remark) if entry.remark else shown
        if (entry.source, entry.cell) not in rows:
            return shown
        printed = published.numbers[findings.study, entry.source, entry.cell].printed
        verdict = verdict_on(entry, rows[entry.source, entry.cell], published)
        return shown._replace(published=printed.replace("-", "−"), verdict=verdict)

    columns = _grouped(("", *entry.column)[-2:] for entry in table.entries)
    panels = []
    for panel in dict.fromkeys(entry.panel for entry in table.entries):
        inside = [entry for entry in table.entries if entry.panel == panel]
        cells = {(tuple(e.row), ("", *e.column)[-2:]): cell(e) for e in inside}
        lines, previous = [], tuple[str, ...]()
        for row in _grouped(tuple(entry.row) for entry in inside):
            labels = ["" if row[: i + 1] == previous[: i + 1] else row[i] for i in range(len(row))]
            lines.append(Line(labels, [cells.get((row, column), Cell()) for column in columns]))
            previous = row
        panels.append((panel, lines))

    if stacked := _stacked(panels, columns):
        panels, columns = stacked, [("", "")] * len(stacked[0][1][0].cells)
    groups = [(group, len(list(run))) for group, run in itertools.groupby(c[0] for c in columns)]
    sentences = [table.note, _answered_by(table, rows), _replications(table, findings)]
    return Layout(
        for_edition(table.name, findings.edition),
        stamp.title(_title(table, published.titles.get(findings.study))),
        " ".join(filter(None, [*sentences, stamp.sentence(findings.edition)])),
        table.stubs,
        groups if any(group for group, _ in groups) else [],
        [label for _, label in columns],
        panels,
    )


def _stacked(panels: list[Panel], columns: list[tuple[str, ...]]) -> list[Panel]:
    """If the panels have equally many columns but share none, each under its own headings."""
    used = [
        [j for j in range(len(columns)) if any(line.cells[j].value for line in lines)]
        for _, lines in panels
    ]
    if len(panels) < 2 or len(set(map(len, used))) > 1 or sum(map(len, used)) != len(columns):
        return []
    stacked = []
    for (title, lines), own in zip(panels, used, strict=True):
        headings = [Cell(" ".join(columns[j]).strip(), verdict="heading") for j in own]
        kept = [Line(line.labels, [line.cells[j] for j in own]) for line in lines]
        stacked.append((title, [Line([""] * len(lines[0].labels), headings), *kept]))
    return stacked


def _grouped(labels: Iterable[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """In order of first appearance, with those that share a first label kept together."""
    distinct = list(dict.fromkeys(labels))
    firsts = list(dict.fromkeys(label[0] for label in distinct))
    return sorted(distinct, key=lambda label: firsts.index(label[0]))


def _title(table: Table, paper: str | None) -> str:
    numbered = table.name.partition("_table")[2]
    if paper is None or not numbered.removeprefix("A").isdigit():
        return table.title
    return f"{paper}, Table {numbered.replace('A', 'A.')}: {table.title}"


def _answered_by(table: Table, rows: Mapping[tuple[str, str], Row]) -> str:
    read = [entry for entry in table.entries if entry.reading]
    if tried := dict.fromkeys(e.scope for e in read if e.scope and not e.adopted):
        return f"The reading is not adopted for: {'; '.join(tried)}."
    written = (rows.get((e.source, e.cell)) for e in table.entries if not read)
    if not any(row and row.reading for row in written):
        return ""
    return "The table as run has our reconstruction of the paper's program."


def _replications(table: Table, findings: Findings) -> str:
    counts = sorted({entry.replications for entry in table.entries if entry.replications})
    if not counts or findings.edition:
        return ""
    ends = dict.fromkeys(f"{count:,}" for count in (counts[0], counts[-1]))
    return f"Replications: {(' to ' if len(counts) > 2 else ' and ').join(ends)}."

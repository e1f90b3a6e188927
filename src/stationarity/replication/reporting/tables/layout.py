"""A table's entries as cells, each with its published partner, under a title and a note."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from stationarity.replication.engine.findings import Entry, Findings, Table, for_edition
from stationarity.replication.reporting.comparison import Row, compare, verdict_on
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp
from stationarity.tables.layout import Cell, Layout, Placed, arrange, number_text, pvalue_text

Rows = Mapping[tuple[str, str], Row]


@dataclass(frozen=True)
class Judged(Cell):
    """One of our numbers, with the paper's as printed and the verdict, or with an original's."""

    published: str = ""
    verdict: str = ""


def layouts(findings: Findings, published: Published, stamp: Stamp) -> list[Layout]:
    rows = compare(findings, published)
    return [_layout(table, findings, rows, published, stamp) for table in findings.tables]


def number(value: float | None, digits: int, percent: bool = False) -> str:
    return number_text(100 * value if percent and value is not None else value, digits)


def _layout(
    table: Table, findings: Findings, rows: Rows, published: Published, stamp: Stamp
) -> Layout:
    def judged(entry: Entry) -> Cell:
        cell = _cell(entry, table.percent)
        if entry.original is not None:
            original = replace(entry, value=entry.original, remark="", stars="")
            return Judged(**vars(cell), published=_cell(original, table.percent).text)
        if (entry.source, entry.cell) not in rows:
            return cell
        printed = published.numbers[findings.study, entry.source, entry.cell].printed
        verdict = verdict_on(entry, rows[entry.source, entry.cell], published)
        return Judged(**vars(cell), published=printed.replace("-", "−"), verdict=verdict)

    sentences = [
        table.note,
        _terms(table, published.terms.get(findings.study, {})),
        _answered_by(table, rows),
        _replications(table, findings),
        _origin(published.titles.get(findings.study)),
        stamp.sentence(findings.edition),
    ]
    return arrange(
        name=for_edition(table.name, findings.edition),
        title=stamp.title(_title(table, published.titles.get(findings.study))),
        note=" ".join(filter(None, sentences)),
        stubs=table.stubs,
        placed=[Placed(e.panel, tuple(e.row), tuple(e.column), judged(e)) for e in table.entries],
    )


def _cell(entry: Entry, rates_in_percent: bool) -> Cell:
    percent = rates_in_percent and entry.kind == "rate"
    if entry.remark:
        return Cell(entry.remark)
    cell = Cell(
        text=number(entry.value, entry.digits, percent) + entry.stars,
        error=number(entry.mc_se, entry.digits, percent),
        number=100 * entry.value if percent else entry.value,
    )
    if entry.is_pvalue and not percent:
        return replace(cell, text=pvalue_text(entry.value, entry.digits))
    return cell


def _title(table: Table, paper: str | None) -> str:
    cited = citation(table.name, paper)
    return f"{cited}: {table.title}" if cited else table.title


def citation(name: str, paper: str | None) -> str:
    """This is empty unless the table is one of a paper's own."""
    numbered = name.partition("_table")[2]
    if paper is None or not numbered.removeprefix("A").isdigit():
        return ""
    return f"{paper}, Table {numbered.replace('A', 'A.')}"


def _terms(table: Table, meanings: Mapping[str, str]) -> str:
    labels = (label for entry in table.entries for label in (*entry.row, *entry.column))
    text = " ".join([table.note, *labels])
    used = [term for term in meanings if re.search(rf"(?<!\w){re.escape(term)}(?![\w/])", text)]
    return "; ".join(f"{term}: {meanings[term]}" for term in used) + "." if used else ""


def _origin(paper: str | None) -> str:
    if paper is None:
        return ""
    return f"From a replication of {paper}; “the paper” and any numbered table mean that one."


def _answered_by(table: Table, rows: Rows) -> str:
    read = [entry for entry in table.entries if entry.reading]
    if tried := dict.fromkeys(e.scope for e in read if e.scope and not e.adopted):
        return f"The reconstruction is not adopted for: {'; '.join(tried)}."
    written = (rows.get((e.source, e.cell)) for e in table.entries if not read)
    if not any(row and row.reading for row in written):
        return ""
    return f"Our reconstruction of the paper's program is in {table.name}_as_run."


def _replications(table: Table, findings: Findings) -> str:
    counts = sorted({entry.replications for entry in table.entries if entry.replications})
    if not counts or findings.edition:
        return ""
    ends = dict.fromkeys(f"{count:,}" for count in (counts[0], counts[-1]))
    return f"Replications: {(' to ' if len(counts) > 2 else ' and ').join(ends)}."

"""A table as booktabs LaTeX, as Markdown and as a tidy CSV file."""

import csv
import io
import math
from collections.abc import Mapping, Sequence
from typing import Any

from stationarity import escaping
from stationarity.replication.engine.findings import Table
from stationarity.replication.reporting.comparison import Row, verdict_on
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp
from stationarity.replication.reporting.tables.layout import Cell, Layout
from stationarity.version import __version__


def _note(table: Layout) -> str:
    cells = (cell for _, lines in table.panels for line in lines for cell in line.cells)
    errors = "Monte Carlo errors in parentheses. " if any(cell.error for cell in cells) else ""
    return errors + table.note


def to_latex(table: Layout) -> str:
    """Needs the packages booktabs and graphicx. The label is tab:<name>."""
    text = escaping.latex

    def row(cells: list[str]) -> str:
        return " & ".join(cells) + r" \\"

    def number(cell: Cell) -> str:
        return text(cell.value) + (rf" {{\scriptsize({cell.error})}}" if cell.error else "")

    stubs, width = len(table.stubs), len(table.stubs) + len(table.columns)
    body = [r"\toprule"]
    if table.groups:
        body.append(
            row([""] * stubs + [rf"\multicolumn{{{n}}}{{c}}{{{text(g)}}}" for g, n in table.groups])
        )
        first = stubs + 1
        for group, count in table.groups:
            body += [rf"\cmidrule(lr){{{first}-{first + count - 1}}}"] * bool(group)
            first += count
    body.append(row([text(label) for label in (*table.stubs, *table.columns)]))
    for panel, lines in table.panels:
        body.append(r"\midrule")
        body += [row([rf"\multicolumn{{{width}}}{{l}}{{\emph{{{text(panel)}}}}}"])] * bool(panel)
        body += [row([*map(text, line.labels), *map(number, line.cells)]) for line in lines]
    return "\n".join(
        [
            r"\begin{table}[htbp]",
            r"\centering\small",
            rf"\caption{{{text(table.title)}}}\label{{tab:{table.name}}}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{'l' * stubs}{'r' * len(table.columns)}}}",
            *body,
            r"\bottomrule",
            r"\end{tabular}}",
            rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {text(_note(table))}}}",
            r"\end{table}",
            "",
        ]
    )


def to_markdown(table: Layout) -> str:
    text = escaping.markdown

    def row(cells: list[str]) -> str:
        return "| " + " | ".join(cells) + " |"

    groups = [group for group, count in table.groups for _ in range(count)] or [""] * len(
        table.columns
    )
    headings = [
        f"{group} {label}".strip() for group, label in zip(groups, table.columns, strict=True)
    ]
    lines = [f"**{text(table.title)}**", "", row([*map(text, table.stubs), *map(text, headings)])]
    lines.append(row([":--"] * len(table.stubs) + ["--:"] * len(headings)))
    for panel, panel_lines in table.panels:
        blanks = [""] * (len(table.stubs) + len(headings) - 1)
        lines += [row([f"*{text(panel)}*", *blanks])] * bool(panel)
        for line in panel_lines:
            numbers = [text(c.value) + (f" ({c.error})" if c.error else "") for c in line.cells]
            lines.append(row([*map(text, line.labels), *numbers]))
    return "\n".join([*lines, "", text(_note(table)), ""])


def to_csv(
    table: Table,
    rows: Mapping[tuple[str, str], Row],
    published: Published,
    edition: str,
    stamp: Stamp,
) -> str:
    """One line a number, rates as fractions. `published` is empty where there is no partner."""
    records = []
    for entry in table.entries:
        partner = rows.get((entry.source, entry.cell))
        labels = {
            "cell": entry.cell,
            "panel": entry.panel,
            "row": " / ".join(entry.row),
            "column": " / ".join(filter(None, entry.column)),
        }
        records.append(
            {name: escaping.spreadsheet(label) for name, label in labels.items()}
            | {
                "reproduced": entry.value,
                "mc_se": entry.mc_se,
                "replications": entry.replications,
                "published": partner.published if partner else math.nan,
                "verdict": verdict_on(entry, partner, published) if partner else "",
                "edition": edition,
                "scale": stamp.scale,
                "seed": stamp.seed,
                "version": __version__,
                "remark": entry.remark,
            }
        )
    return csv_text(records)


def csv_text(records: Sequence[Mapping[Any, Any]]) -> str:
    """Without pandas, whose import would be most of a table job's time."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(records[0] if records else ())
    writer.writerows(map(_csv_field, record.values()) for record in records)
    return buffer.getvalue()


def _csv_field(value: Any) -> Any:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.8g}"
    return value

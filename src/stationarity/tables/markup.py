"""A table as LaTeX, Typst, HTML or Markdown. Every label is escaped, and so stays text."""

import html
import re

from stationarity import escaping
from stationarity.tables.layout import Cell, Layout


def to_latex(table: Layout) -> str:
    """It needs the packages booktabs and graphicx. The label is tab:<name>.

    Where the macro \\stBare is defined, the file gives only its tabular.
    """
    label = re.sub(r"[^A-Za-z0-9_.:-]+", "-", table.name)
    caption = rf"\caption{{{escaping.latex(table.title)}}}"
    note = escaping.latex(table.full_note)
    lines = [
        r"\ifdefined\stBare\else",
        r"\begin{table}[htbp]",
        r"\centering\small",
        rf"{caption}\label{{tab:{label}}}" if label else caption,
        r"\setbox0=\hbox\bgroup\fi",
        to_tabular(table).rstrip() + "%",
        r"\ifdefined\stBare\else\egroup",
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{\box0}",
        rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {note}}}",
        r"\end{table}\fi%",
    ]
    return "\n".join(lines) + "\n"


def to_tabular(table: Layout) -> str:
    """It needs the package booktabs."""
    text = escaping.latex
    alignment = "l" * len(table.stubs) + "r" * len(table.columns)
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", *_latex_groups(table)]
    lines.append(_latex_row([text(label) for label in (*table.stubs, *table.columns)]))
    for panel in table.panels:
        lines.append(r"\midrule")
        if panel.title:
            title = rf"\emph{{{text(panel.title)}}}"
            lines.append(_latex_row([rf"\multicolumn{{{table.width}}}{{l}}{{{title}}}"]))
        for line in panel.lines:
            lines.append(_latex_row([*map(text, line.labels), *map(_latex_cell, line.cells)]))
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])


def _latex_row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _latex_cell(cell: Cell) -> str:
    text = escaping.latex(cell.text)
    return rf"{text} {{\scriptsize({escaping.latex(cell.error)})}}" if cell.error else text


def _latex_groups(table: Layout) -> list[str]:
    if not table.groups:
        return []
    headings = [""] * len(table.stubs)
    rules = []
    first = len(table.stubs) + 1
    for label, width in table.groups:
        headings.append(rf"\multicolumn{{{width}}}{{c}}{{{escaping.latex(label)}}}")
        if label:
            rules.append(rf"\cmidrule(lr){{{first}-{first + width - 1}}}")
        first += width
    return [_latex_row(headings), *rules]


def to_typst(table: Layout) -> str:
    """It is a figure, to be taken in with #include."""
    text = escaping.typst
    alignment = ["left"] * len(table.stubs) + ["right"] * len(table.columns)
    header = ["table.hline()"]
    if table.groups:
        header += ["[]"] * len(table.stubs)
        for label, width in table.groups:
            rule = ", stroke: (bottom: 0.4pt)" if label else ""
            header.append(f"table.cell(colspan: {width}, align: center{rule}, {text(label)})")
    header += map(text, [*table.stubs, *table.columns])
    rows = [
        f"columns: {table.width}",
        f"align: ({', '.join(alignment)},)",
        "stroke: none",
        f"table.header({', '.join(header)})",
    ]
    for panel in table.panels:
        rows.append("table.hline(stroke: 0.4pt)")
        if panel.title:
            rows.append(
                f"table.cell(colspan: {table.width}, align: left, emph({text(panel.title)}))"
            )
        for line in panel.lines:
            rows.append(", ".join([*map(text, line.labels), *map(_typst_cell, line.cells)]))
    lines = [
        f"#figure(kind: table, caption: figure.caption(position: top, {text(table.title)}), {{",
        "  table(",
        *(f"    {row}," for row in [*rows, "table.hline()"]),
        "  )",
        f"  align(left, text(size: 0.8em, {text(table.full_note)}))",
        "})",
    ]
    return "\n".join(lines) + "\n"


def _typst_cell(cell: Cell) -> str:
    text = escaping.typst(cell.text)
    if not cell.error:
        return text
    return f"{text} + text(size: 0.8em, {escaping.typst(f' ({cell.error})')})"


def to_html(table: Layout) -> str:
    """It is one `table` element."""
    head = []
    if table.groups:
        blanks = [_element("th", "") for _ in table.stubs]
        head.append(
            blanks + [_element("th", label, "center", width) for label, width in table.groups]
        )
    stubs = [_element("th", label) for label in table.stubs]
    head.append(stubs + [_element("th", label, "right") for label in table.columns])
    lines = ["<table>", f"<caption>{_html_text(table.title)}</caption>", *_section("thead", head)]
    for panel in table.panels:
        body = [[_element("th", panel.title, span=table.width)]] if panel.title else []
        for line in panel.lines:
            labels = [_element("td", label) for label in line.labels]
            body.append(labels + [_element("td", str(cell), "right") for cell in line.cells])
        lines += _section("tbody", body)
    if table.full_note:
        lines += _section("tfoot", [[_element("td", table.full_note, span=table.width)]])
    return "\n".join([*lines, "</table>", ""])


def to_html_page(table: Layout) -> str:
    style = (
        "table{border-collapse:collapse;font-family:serif;max-width:60em}th,td{padding:.2em .6em}"
        "thead,tbody,tfoot{border-top:1px solid}tfoot{font-size:smaller}"
    )
    head = (
        f'<meta charset="utf-8">\n<title>{_html_text(table.title)}</title>\n<style>{style}</style>'
    )
    return f"<!DOCTYPE html>\n{head}\n{to_html(table)}"


def _html_text(text: str) -> str:
    """A notebook takes text between dollar signs for a formula, unless an element parts them."""
    return html.escape(escaping.printable(text)).replace("$", "<span>$</span>")


def _element(tag: str, text: str, align: str = "left", span: int = 1) -> str:
    spanning = f' colspan="{span}"' if span > 1 else ""
    return f'<{tag}{spanning} style="text-align:{align}">{_html_text(text)}</{tag}>'


def _section(tag: str, rows: list[list[str]]) -> list[str]:
    return [f"<{tag}>", *(f"<tr>{''.join(row)}</tr>" for row in rows), f"</{tag}>"]


def to_markdown(table: Layout) -> str:
    text = escaping.markdown
    lines = [f"**{text(table.title.strip())}**", ""] if table.title.strip() else []
    lines.append(_markdown_row([*map(text, table.stubs), *map(text, table.joined_headings)]))
    lines.append(_markdown_row([":--"] * len(table.stubs) + ["--:"] * len(table.columns)))
    for panel in table.panels:
        if panel.title:
            lines.append(_markdown_row([f"*{text(panel.title)}*", *[""] * (table.width - 1)]))
        for line in panel.lines:
            lines.append(_markdown_row([text(str(each)) for each in (*line.labels, *line.cells)]))
    return "\n".join([*lines, "", escaping.markdown_paragraph(table.full_note), ""])


def _markdown_row(cells: list[str]) -> str:
    return "| " + " | ".join(cells) + " |"

"""A table that can be cited alone: each line of ours above the paper's, with marks."""

from stationarity.replication.reporting.tables.layout import Judged
from stationarity.tables.layout import Cell, Layout, Line, Panel

MARKS = {
    "differs": ("†", "differs from ours"),
    "impossible": ("‡", "is impossible"),
    "illegible": ("?", "is illegible in our copy"),
    "other_data": ("°", "was computed on other data than ours"),
}


def compared(table: Layout, paper: str) -> Layout:
    panels = [
        Panel(title, [shown for line in lines for shown in _ours_and_theirs(line)])
        for title, lines in table.panels
    ]
    cells = (cell for line in table.lines for cell in line.cells)
    verdicts = {cell.verdict for cell in cells if isinstance(cell, Judged)}
    legend = "; ".join(" ".join(MARKS[verdict]) for verdict in MARKS if verdict in verdicts)
    note = f"The lines marked paper are from the working paper of {paper}."
    if legend:
        note += f" A published number with no mark agrees with ours; {legend}."
    elif "agrees" in verdicts:
        note += " All of its numbers agree with ours."
    return table._replace(
        name=f"{table.name}_compared",
        stubs=[*table.stubs, "Source"],
        panels=panels,
        note=f"{note} {table.note}",
    )


def _ours_and_theirs(line: Line) -> list[Line]:
    if any(cell.is_heading for cell in line.cells):
        return [Line([*line.labels, ""], line.cells)]
    ours = Line([*line.labels, "ours"], line.cells)
    if not any(isinstance(cell, Judged) for cell in line.cells):
        return [ours]
    return [ours, Line([*[""] * len(line.labels), "paper"], [*map(_theirs, line.cells)])]


def _theirs(cell: Cell) -> Cell:
    if not isinstance(cell, Judged):
        return Cell()
    mark = MARKS[cell.verdict][0] if cell.verdict in MARKS else ""
    return Cell(cell.published + mark)

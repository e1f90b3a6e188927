"""A table that can be cited alone: each line of ours above the paper's, with marks."""

from stationarity.replication.reporting.tables.layout import Judged
from stationarity.tables.layout import Cell, Layout, Line, Panel

MARKS = {
    "differs": ("†", "differs from ours"),
    "impossible": ("‡", "is impossible"),
    "illegible": ("?", "is illegible in our copy"),
    "other_data": ("°", "was computed on other data than ours"),
}


def compared(table: Layout, paper: str, is_quick: bool = False) -> Layout:
    cells = (cell for line in table.lines for cell in line.cells)
    verdicts = {cell.verdict for cell in cells if isinstance(cell, Judged)}
    legend = "; ".join(" ".join(MARKS[verdict]) for verdict in MARKS if verdict in verdicts)
    note = f"The lines marked paper are from the working paper of {paper}."
    if not verdicts:
        note = f"No number here is compared with {paper}."
    elif is_quick:
        note += " This run is too small to judge them."
    elif legend:
        note += f" A published number with no mark agrees with ours; {legend}."
    else:
        note += " All of its numbers agree with ours."
    return _paired(table, "compared", note, ("ours", "paper"), with_marks=not is_quick)


def beside(table: Layout) -> Layout:
    """A variant, with each line above the original's."""
    note = "The lines marked original are the same cells of the released table, where it has them."
    return _paired(table, "beside", note, ("variant", "original"), with_marks=False)


def _paired(
    table: Layout, suffix: str, note: str, sources: tuple[str, str], with_marks: bool
) -> Layout:
    def both(line: Line) -> list[Line]:
        if any(cell.is_heading for cell in line.cells):
            return [Line([*line.labels, ""], line.cells)]
        first = Line([*line.labels, sources[0]], line.cells)
        if not any(isinstance(cell, Judged) for cell in line.cells):
            return [first]
        blanks = [""] * len(line.labels)
        return [first, Line([*blanks, sources[1]], [_theirs(c, with_marks) for c in line.cells])]

    return table._replace(
        name=f"{table.name}_{suffix}",
        stubs=[*table.stubs, "Source"],
        panels=[
            Panel(panel.title, [shown for line in panel.lines for shown in both(line)])
            for panel in table.panels
        ],
        note=f"{note} {table.note}",
    )


def _theirs(cell: Cell, with_mark: bool) -> Cell:
    if not isinstance(cell, Judged):
        return Cell()
    mark = MARKS[cell.verdict][0] if with_mark and cell.verdict in MARKS else ""
    return Cell(cell.published + mark)

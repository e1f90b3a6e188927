"""A table that can be cited alone: each line of ours above the paper's, with marks."""

from stationarity.replication.reporting.tables.layout import Cell, Layout, Line

MARKS = {
    "differs": ("†", "differs from ours"),
    "impossible": ("‡", "is impossible"),
    "illegible": ("?", "is illegible in our copy"),
    "other_data": ("°", "was computed on other data than ours"),
}


def compared(table: Layout, paper: str) -> Layout:
    panels = [
        (title, [shown for line in lines for shown in _ours_and_theirs(line)])
        for title, lines in table.panels
    ]
    verdicts = {cell.verdict for _, lines in table.panels for line in lines for cell in line.cells}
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
    if any(cell.verdict == "heading" for cell in line.cells):
        return [Line([*line.labels, ""], line.cells)]
    ours = Line([*line.labels, "ours"], line.cells)
    if not any(cell.verdict for cell in line.cells):
        return [ours]
    theirs = [Cell(cell.published + MARKS.get(cell.verdict, ("",))[0]) for cell in line.cells]
    return [ours, Line([*[""] * len(line.labels), "paper"], theirs)]

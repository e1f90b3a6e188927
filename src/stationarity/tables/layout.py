"""Numbers arranged in rows and columns, ready for any format."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Cell:
    """`text` and `error` are as printed. A spreadsheet gets the `number` behind the text."""

    text: str = ""
    error: str = ""
    number: float | None = None
    is_heading: bool = False  # where a panel has columns of its own

    def __str__(self) -> str:
        return f"{self.text} ({self.error})" if self.error else self.text


class Placed(NamedTuple):
    """A cell and its place. `column` is a label, or a group and a label."""

    panel: str
    row: tuple[str, ...]
    column: tuple[str, ...]
    cell: Cell


class Line(NamedTuple):
    labels: list[str]  # blank where they repeat the line above
    cells: list[Cell]


class Panel(NamedTuple):
    title: str
    lines: list[Line]


class Group(NamedTuple):
    """A heading over several columns."""

    label: str
    width: int


class Layout(NamedTuple):
    name: str
    title: str
    note: str
    stubs: list[str]  # the headings of the row labels
    groups: list[Group]  # empty if there are none
    columns: list[str]
    panels: list[Panel]

    @property
    def width(self) -> int:
        return len(self.stubs) + len(self.columns)

    @property
    def lines(self) -> Iterator[Line]:
        return (line for panel in self.panels for line in panel.lines)

    @property
    def full_note(self) -> str:
        has_errors = any(cell.error for line in self.lines for cell in line.cells)
        opening = "Monte Carlo errors in parentheses. " if has_errors else ""
        return (opening + self.note).strip()

    @property
    def joined_headings(self) -> list[str]:
        """Each column's group and label in one, for formats with one row of headings."""
        above = [group.label for group in self.groups for _ in range(group.width)]
        pairs = itertools.zip_longest(above, self.columns, fillvalue="")
        return [f"{group} {label}".strip() for group, label in pairs]


def number_text(value: float | None, digits: int) -> str:
    if value is None or math.isnan(value):
        return ""
    if math.isinf(value):
        return "infinite" if value > 0 else "−infinite"
    return f"{round(value, digits) + 0.0:.{digits}f}".replace("-", "−")


def pvalue_text(value: float, digits: int = 3) -> str:
    """A p-value below the last digit is given as a bound, and so never prints as zero."""
    smallest = 10.0 ** -max(digits, 1)
    if value < smallest:
        return f"<{number_text(smallest, max(digits, 1))}"
    return number_text(value, max(digits, 1))


def arrange(name: str, title: str, note: str, stubs: list[str], placed: Sequence[Placed]) -> Layout:
    """Panels, rows and columns keep the order in which they first appear."""
    placed = [place._replace(column=("", *place.column)[-2:]) for place in placed]
    columns = _grouped(place.column for place in placed)
    panels = [
        Panel(panel, _lines([place for place in placed if place.panel == panel], columns))
        for panel in dict.fromkeys(place.panel for place in placed)
    ]
    if stacked := _stacked(panels, columns):
        panels = stacked
        columns = [("", "")] * len(stacked[0].lines[0].cells)
    runs = itertools.groupby(group for group, _ in columns)
    groups = [Group(label, len(list(run))) for label, run in runs]
    return Layout(
        name=name,
        title=title,
        note=note,
        stubs=stubs,
        groups=groups if any(group.label for group in groups) else [],
        columns=[label for _, label in columns],
        panels=panels,
    )


def _lines(placed: list[Placed], columns: list[tuple[str, ...]]) -> list[Line]:
    cells = {(place.row, place.column): place.cell for place in placed}
    lines = []
    above: tuple[str, ...] = ()
    for row in _grouped(place.row for place in placed):
        labels = ["" if row[: i + 1] == above[: i + 1] else label for i, label in enumerate(row)]
        lines.append(Line(labels, [cells.get((row, column), Cell()) for column in columns]))
        above = row
    return lines


def _stacked(panels: list[Panel], columns: list[tuple[str, ...]]) -> list[Panel]:
    """If the panels have equally many columns but share none, each gets its own headings."""
    used = [
        [j for j in range(len(columns)) if any(line.cells[j].text for line in panel.lines)]
        for panel in panels
    ]
    if len(panels) < 2 or len(set(map(len, used))) > 1 or sum(map(len, used)) != len(columns):
        return []
    stacked = []
    for (title, lines), own in zip(panels, used, strict=True):
        headings = [Cell(" ".join(columns[j]).strip(), is_heading=True) for j in own]
        kept = [Line(line.labels, [line.cells[j] for j in own]) for line in lines]
        stacked.append(Panel(title, [Line([""] * len(lines[0].labels), headings), *kept]))
    return stacked


def _grouped(labels: Iterable[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """They keep their order, but those that share a first label stand together."""
    by_first: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
    for label in dict.fromkeys(labels):
        by_first.setdefault(label[:1], []).append(label)
    return [label for same in by_first.values() for label in same]

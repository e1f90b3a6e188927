"""What a row of headings says: the columns' names, or a year's months."""

import numpy as np

from stationarity.errors import InputError
from stationarity.files.cells import BLANK, TEXT
from stationarity.files.grid import Grid
from stationarity.files.tables.block import Block
from stationarity.inputs.dates.parts import names_dates, period_of


def column_names(block: Block, header: int | None, rows: np.ndarray) -> tuple[list[str], int]:
    """A name for each column, empty where the file gives none; and how many cells a row has."""
    grid, usual = block.grid, int(np.bincount(block.grid.widths[rows]).argmax())
    if header is None:
        return [""] * grid.kinds.shape[1], usual
    names, declared = grid.row(header), int(grid.widths[header])
    if grid.separator == " " and names[0] in ("#", "%") and declared == usual + 1:
        return [*(name.rstrip(",") for name in names[1:]), ""], usual  # as NumPy writes a header
    is_short = grid.separator in (" ", "\t") and declared == usual - 1 and not names_dates(names[0])
    is_numbered = grid.cells[rows[:2], 0].tolist() in (["0", "1"], ["1", "2"])
    if is_short and (is_numbered or (block.has_calendar and not block.anchor)):
        return ["", *names[:-1]], usual  # R gives its row labels no cell
    return names, declared


def require_whole_rows(grid: Grid, names: list[str], width: int, rows: np.ndarray) -> None:
    """A row may end in a remark, but a number too many or too few has shifted the others."""
    if grid.separator is None or not len(rows):
        return
    widths, kinds = grid.widths[rows], grid.kinds[rows]
    filled = (kinds[widths == width] != BLANK).any(axis=0)
    needed = np.flatnonzero([*map(bool, names)] if any(names) else filled).max(initial=0) + 1
    if grid.separator != " " and len(rows) > 3 and not np.ptp(widths):
        needed = min(needed, widths[0])  # the last names stand over nothing
    is_long = ((kinds[:, needed:] != BLANK) & (kinds[:, needed:] < TEXT)).any(axis=1)
    is_long &= (kinds[:, needed : needed + 1] < TEXT).any(axis=1) | (
        kinds[:, needed - 1] < TEXT
    ) & (grid.separator != " ")
    if (ragged := (widths < needed) | (is_long & (widths != width))).any():
        found = int(widths[ragged][0])
        raise InputError(
            f"Row {grid.lines[rows[ragged][0]]} has {found} cell{'' if found == 1 else 's'} where"
            f" {'the header has' if any(names) else 'most rows have'} {width}:"
            f" {'a cell is absent' if found < needed else 'a cell may hold the separator'}."
        )


def parts_of_a_year(names: list[str]) -> dict[int, str]:
    """The places that are named for all twelve months in turn, or else for all four quarters."""
    periods = [period_of(f"m{name}" if name.isdecimal() else name) for name in names]
    for letter, count in (("M", 12), ("Q", 4)):
        found: dict[int, str] = {}
        for place, period in enumerate(periods):
            if period == f"{letter}{len(found) + 1}":
                found[place] = period
        is_once = periods.count(f"{letter}2") == 1 or len({*map(str.casefold, names)}) == len(names)
        if len(found) == count and is_once:
            return found
    return {}

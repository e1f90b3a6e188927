"""What a row of headings says: the columns' names, a year's months, or dates that run across."""

import re

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.cells import BLANK, DATE, NUMBER, TEXT, kind_of
from stationarity.files.grid import Grid
from stationarity.files.tables.block import LONGEST_PREAMBLE, Block
from stationarity.inputs.dates.order import step_like_dates
from stationarity.inputs.dates.parts import names_dates, period_of
from stationarity.inputs.dates.spellings import NUMERIC_DATE, shapes_of

_FEWEST_DATES = 8
_YEAR_FIRST = re.compile(r"\0(?:1[5-9]|2[01])\d\d")
_DECORATED = re.compile(r"^(?:X|F|Y|YR|_)(?=\d{4})|\s*\[\w+\]$|(?<=^\d{4})\.0$")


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


def first_dates_across(block: Block) -> int | None:
    """The first row of dates above rows that have none of their own."""
    grid, given = block.grid, block.given_header
    if grid.kinds.shape[1] < _FEWEST_DATES or block.options.header_row == 0:
        return None
    rows = range(min(len(grid.lines) - 1, LONGEST_PREAMBLE)) if given is None else [given]
    header = next((row for row in rows if dates_across(grid, row)), None)
    if header is None or block.options.layout == "across":
        return header
    below = block.certain[block.certain > header]
    for column in range(min(dates_across(grid, header)) if len(below) > 2 else 0):
        texts = grid.coded(below, column)[1]
        is_spelled = (grid.kinds[below, column] == DATE).mean() > 0.8
        if len(texts) > 0.8 * len(below) and (is_spelled or step_like_dates([*texts[:120]])):
            return None  # the dates across only name the series, as vintages do
    return None if block.options.date_column else header


def dates_across(grid: Grid, row: int) -> dict[int, str]:
    """By column, if most of the row from its first date on is different dates."""
    cells, kinds = grid.row(row), grid.kinds[row]
    # Most rows hold only values, and can be passed over at once.
    if (kinds > NUMBER).sum() + len(_YEAR_FIRST.findall("\0".join(["", *cells]))) < max(
        _FEWEST_DATES, np.count_nonzero(kinds) / 4
    ):
        return {}
    cells = [_DECORATED.sub("", cell) for cell in cells]
    cells = _with_years(grid.row(row - 1), cells) if row else cells
    dates = {c: cells[c] for c, shape in enumerate(shapes_of(cells)) if kind_of(shape) == DATE}
    digits = {c: x for c, x in enumerate(cells) if NUMERIC_DATE.fullmatch(x.rstrip("*eprEPR "))}
    if len(dates) < _FEWEST_DATES and not _are_dates([*digits.values()]):
        return {}
    dates = dict(sorted((dates | digits).items()))
    if len(set(dates.values())) < max(_FEWEST_DATES, 0.9 * len(dates)):
        return {}
    # A heading within the span of the dates is a damaged date, and is refused by name later.
    inside = {c: cells[c] for c in range(min(dates), max(dates) + 1) if cells[c]}
    if len(dates) < 0.9 * len(inside):
        return dates if 2 * len(dates) >= len(inside) else {}
    return inside


def _are_dates(numbers: list[str]) -> bool:
    """Values near 2000 do not step so evenly, be it by five or ten years."""
    plain = [number for number in numbers if number[-1].isdigit()]
    steps = np.abs(np.diff([int(number) for number in plain if number.isdecimal()]))
    return step_like_dates(plain) or np.isin(steps, (5, 10)).sum() > 0.7 * len(plain)


def _with_years(above: list[str], cells: list[str]) -> list[str]:
    """Quarters or months, joined to the year that stands over each or over the first of them."""
    is_year = [len(cell) == 4 and bool(NUMERIC_DATE.fullmatch(cell)) for cell in above]
    periods = list(map(period_of, cells)) if any(is_year) else []
    if sum(map(bool, periods)) < _FEWEST_DATES:
        return cells
    years = pd.Series(above, dtype=object).where(np.array(above) != "").ffill().fillna("")
    return [
        f"{year} {period}".strip() if period is not None and year.isdigit() else cell
        for year, period, cell in zip(years, periods, cells, strict=True)
    ]

"""Rows of headings that are dates."""

import re
from difflib import SequenceMatcher

import numpy as np

from stationarity.files.cells import DATE, NUMBER, kind_of
from stationarity.files.grid import Grid
from stationarity.inputs.dates.order import step_like_dates
from stationarity.inputs.dates.parts import filled_down, period_of
from stationarity.inputs.dates.spellings import NUMERIC_DATE, plainly, shapes_of

FEWEST_DATES = 8
_YEAR_FIRST = re.compile(r"\0(?:1\W?[5-9]|2\W?[01])\d\d|\0[１２]")
_DECORATED = re.compile(r"^(?:X|F|Y|YR|_)(?=\d{4})|\s*\[\w+\]$|(?<=^\d{4})\.0$")


def dates_across(grid: Grid, row: int) -> dict[int, str]:
    """By column, if most of the row from its first date on is different dates."""
    cells, kinds = grid.row(row), grid.kinds[row]
    suspects = (kinds > NUMBER).sum() + len(_YEAR_FIRST.findall("\0".join(["", *cells])))
    if suspects < max(FEWEST_DATES, np.count_nonzero(kinds) / 4):
        return {}  # most rows hold only values, and are passed over at once
    cells = [plainly(_DECORATED.sub("", cell)) for cell in cells]
    cells = _with_years(grid.row(row - 1), cells) if row else cells
    shapes = shapes_of(cells)
    dates = {c: cells[c] for c, shape in enumerate(shapes) if kind_of(shape) == DATE}
    digits = {c: x for c, x in enumerate(cells) if NUMERIC_DATE.fullmatch(x.rstrip("*eprEPR "))}
    if len(dates) < FEWEST_DATES and not _are_dates([*digits.values()]):
        return {}
    dates = dict(sorted((dates | digits).items()))
    if len(set(dates.values())) < max(FEWEST_DATES, 0.9 * len(dates)):
        return {}
    # A heading among the dates, or beside them and much like them, is a damaged date. It is
    # refused by name later.
    first, last = min(dates), max(dates)
    if first and _look_alike(*shapes[first - 1 : first + 1]):
        first -= 1
    if last + 1 < len(cells) and _look_alike(*shapes[last : last + 2]):
        last += 1
    inside = {c: cells[c] for c in range(first, last + 1) if cells[c]}
    if len(inside) - len(dates) > max(0.1 * len(inside), 1):
        return dates if 2 * len(dates) >= len(inside) else {}
    return inside


def _look_alike(*shapes: str) -> bool:
    first, second = (re.sub(r"[^\W\d]", "a", shape) for shape in shapes)
    return SequenceMatcher(None, first, second).ratio() >= 0.75


def _are_dates(numbers: list[str]) -> bool:
    """Values near 2000 do not step so evenly, be it by five or ten years."""
    plain = [number for number in numbers if number[-1].isdigit()]
    steps = np.abs(np.diff([int(number) for number in plain if number.isdecimal()]))
    return step_like_dates(plain) or int(np.isin(steps, (5, 10)).sum()) > 0.7 * len(plain)


def _with_years(above: list[str], cells: list[str]) -> list[str]:
    """Quarters or months, joined to the year that stands over each or over the first of them."""
    is_year = [len(cell) == 4 and bool(NUMERIC_DATE.fullmatch(cell)) for cell in above]
    periods = list(map(period_of, cells)) if any(is_year) else []
    if sum(map(bool, periods)) < FEWEST_DATES:
        return cells
    return [
        f"{year} {period}".strip() if period is not None and year.isdigit() else cell
        for year, period, cell in zip(filled_down(above), periods, cells, strict=True)
    ]

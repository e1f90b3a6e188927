"""One row a series, oldest first, with no dates across the top."""

import re

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.cells import BLANK, DATE, NUMBER
from stationarity.files.tables.block import Block
from stationarity.files.tables.catalogue import Catalogue, Fit, Labels, Located
from stationarity.files.tables.keys import named_rows
from stationarity.files.tables.table import Table
from stationarity.files.values.numbers import decimal_of_file
from stationarity.inputs.dates.parsing import Written, not_a_date, parses

_FEWEST_VALUES = 20
_STEPS = {"yearly": "years", "quarterly": "3 months", "monthly": "months", "weekly": "weeks"}
_STEPS |= {"daily": "days", "hourly": "hours", "half_hourly": "30 minutes", "minutely": "minutes"}


def fit(block: Block, table: Table | None) -> Fit | None:
    grid, is_asked = block.grid, block.options.layout == "rows"
    fewest = 8 if is_asked else _FEWEST_VALUES
    if grid.kinds.shape[1] < fewest or not len(rows := np.flatnonzero(block.counts > 2)):
        return None
    # Headings count the periods, as V1, V2, ... do.
    above = (row for row in (rows[0] - 1, rows[0]) if row >= 0)
    header, start = next(
        ((r, s) for r in above if (s := _count_begins(grid.row(r))) is not None), (-1, 0)
    )
    rows, headings = rows[rows > header], grid.row(header) if header >= 0 else []
    is_label = (grid.kinds[rows] > NUMBER).mean(axis=0) > 0.5 if len(rows) else [True]
    start = max(start, int(np.flatnonzero(is_label).max(initial=-1)) + 1)
    filled = grid.kinds[rows, start:] != BLANK
    if filled.shape[1] < fewest or not len(rows):
        return None
    lengths = filled.shape[1] - filled[:, ::-1].argmax(axis=1)
    is_named = table is not None and any(table.names) and header < 0
    if "frequency" in headings:
        score = 4
    elif not is_asked and (is_named or (table.dating.parts if table else block.has_calendar)):
        return None
    else:  # columns of unequal length would make each row no longer than the one above
        score = 2 * int(len(rows) < 8 or (start > 0 and (np.diff(lengths) > 0).any()))
    if not (score or start or is_asked):
        return None
    return Fit(score, lambda: _catalogue(block, headings, rows, start, lengths))


def _count_begins(headings: list[str]) -> int | None:
    numbers = [
        int(m[1]) if (m := re.fullmatch(r"\D{0,8}(\d{1,6})", h)) else -9 for h in headings if h
    ]
    begin = int(np.flatnonzero(np.diff(numbers) != 1).max(initial=-1)) + 1
    is_count = len(numbers) - begin >= 8 and numbers[begin] <= 1
    return [c for c, heading in enumerate(headings) if heading][begin] if is_count else None


def _catalogue(
    block: Block, headings: list[str], rows: np.ndarray, start: int, lengths: np.ndarray
) -> Catalogue:
    grid, columns = block.grid, np.arange(start, block.grid.kinds.shape[1])
    shown = [headings[c] if headings and headings[c] else f"column {c + 1}" for c in range(start)]
    labels: Labels = {name: grid.cells[rows, c].astype(object) for c, name in enumerate(shown)}
    names, keys = named_rows(labels, grid.lines[rows])
    decimal, begun = (
        decimal_of_file(grid, rows, [*columns]),
        np.flatnonzero(grid.kinds[rows[0], :start] == DATE),
    )

    def locate(series: int) -> Located:
        row, count, dates = rows[series], lengths[series], None
        if len(begun) and "frequency" in labels:
            first = grid.written(shown[begun[0]], [row], begun[0])
            dates = _dates(first, labels["frequency"][series], count)
        return Located(grid, np.full(count, row), columns[:count], dates, decimal)

    notes = ["Each row was read as a series, oldest first."]
    return Catalogue(names=names, locate=locate, labels=labels, keys=keys, notes=notes)


def _dates(first: Written, frequency: str, count: int) -> Written | None:
    """From a series' first date and a frequency such as "monthly" or "10_minutes"."""
    step = re.fullmatch(r"(\d{0,3})\W?_?([a-z]+s)", _STEPS.get(frequency.casefold(), frequency))
    if np.isnat(start := parses(first, None)[0].times[0]):
        raise not_a_date(first, 0)
    try:
        offset = step and pd.DateOffset(**{step[2]: int(step[1] or 1)})
        times = offset and pd.date_range(start, periods=count, freq=offset)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"The series that starts on {first.at(0)} cannot be dated.") from error
    return None if times is None else Written("", [*map(str, times)], first.lines.repeat(count))

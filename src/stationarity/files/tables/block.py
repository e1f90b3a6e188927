"""A rectangle of cells that holds one table, and the rows that are certainly its observations."""

from functools import cached_property

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.cells import BLANK, COMMENT, DATE, FAULT, MISSING, NUMBER, TEXT
from stationarity.files.grid import Grid
from stationarity.files.read_options import ReadOptions
from stationarity.files.tables.date_rows import FEWEST_DATES, dates_across
from stationarity.inputs.dates.order import step_like_dates
from stationarity.inputs.dates.parts import names_dates
from stationarity.inputs.dates.spellings import NUMERIC_DATE
from stationarity.inputs.quoting import quoted

LONGEST_PREAMBLE = 100  # rows above a table that are searched for its names


class Block:
    """Its arrays of flags are by row, except `numeric` and `used`, which are by column."""

    def __init__(self, grid: Grid, options: ReadOptions) -> None:
        self.grid, self.options, kinds = grid, options, grid.kinds
        self.given_header = _given_header(grid, options.header_row)
        self.start = 0 if self.given_header is None else self.given_header + 1
        self.blank = (kinds == BLANK).all(axis=1)
        valued = (kinds >= NUMBER) & (kinds <= FAULT)
        valued[: self.start] = False
        self.comment = kinds[:, 0] == COMMENT
        if not valued[~self.comment].any():  # labels such as #1
            self.comment = np.zeros_like(self.comment)
        valued[self.comment] = False
        self.counts = valued.sum(axis=1, dtype=np.int32)
        core = kinds[self.counts > 0]
        if not len(core):
            raise self._no_numbers()
        values, dates = np.count_nonzero(valued, axis=0), (core == DATE).sum(axis=0)
        numeric = (values > 0) & (values >= (core >= TEXT).sum(axis=0))
        self.numeric = numeric if numeric.any() else values > 0
        full = self.numeric & (2 * values >= int(values[self.numeric].max()))
        dating = full & (2 * dates > values)
        self.has_dates = bool(dating.any())
        # The anchor is the column that an observation should not lack: the dates, or the first.
        self.anchor = int(np.argmax(dating if self.has_dates else full))
        certain = valued[:, self.anchor] & (self.counts >= min(2, int(full.sum())))
        self.certain = np.flatnonzero(certain if certain.any() else valued[:, self.anchor])
        top = self.certain[:2]
        # A short first line with the next one's date only gives the table's span.
        is_span = 2 * grid.widths[top[0]] < grid.widths[top[-1]] and grid.separator is not None
        if is_span := is_span and len({*grid.cells[top, self.anchor].tolist()}) == 1:
            self.certain = self.certain[1:]
        self.numeric &= valued[self.certain[0] :].any(axis=0)  # not by a number in a title
        self.used = (kinds[self.certain] != BLANK).any(axis=0) | self.numeric
        inner = kinds[:, self.numeric]
        self.has_numbers = ((inner == NUMBER) | (inner == FAULT)).any(axis=1)
        only_missing = inner.max(axis=1) == MISSING
        self.plausible = (self.has_numbers | only_missing | valued[:, self.anchor]) & ~self.comment
        self.plausible[top[0]] &= not is_span

    def _no_numbers(self) -> InputError:
        filled = np.flatnonzero(~self.blank[self.start :]) + self.start
        if not len(filled) and not self.start:
            return InputError("The file is empty.")
        if len(filled) < 2:
            return InputError("The file has a header but no rows of numbers.")
        text = self.grid.text_of(filled[1])
        hint = (
            " (if that is several cells, give --separator)" if any(map(str.isdigit, text)) else ""
        )
        return InputError(
            f"The file has no numbers: row {self.grid.lines[filled[1]]} reads {quoted(text)}{hint}."
        )

    def label(self, row: int) -> str:
        return self.grid.cell(row, self.anchor)

    def is_dated(self, row: int) -> bool:
        is_spelled = self.grid.kinds[row, self.anchor] == DATE
        return bool(is_spelled or (not self.has_dates and NUMERIC_DATE.fullmatch(self.label(row))))

    @cached_property
    def has_calendar(self) -> bool:
        """Whether the anchor holds dates, be they only years, and has something beside it."""
        first = self.certain[:20]
        steps = np.sign(np.diff(pd.factorize(self.grid.cells[first, self.anchor], sort=True)[0]))
        is_steady = abs(steps.sum()) >= 0.5 * np.count_nonzero(steps)
        return self.used.sum() > 1 and (
            self.has_dates or (all(map(self.is_dated, first)) and is_steady)
        )

    @cached_property
    def row_of_dates(self) -> int | None:
        """The first row of dates above rows that have none of their own."""
        grid, given, options = self.grid, self.given_header, self.options
        if grid.kinds.shape[1] < FEWEST_DATES or options.header_row == 0:
            return None
        rows = range(min(len(grid.lines) - 1, LONGEST_PREAMBLE)) if given is None else [given]
        header = next((row for row in rows if dates_across(grid, row)), None)
        if header is None or options.layout == "across":
            return header
        below = self.certain[self.certain > header]
        for column in range(min(dates_across(grid, header)) if len(below) > 2 else 0):
            texts = grid.coded(below, column)[1]
            is_spelled = (grid.kinds[below, column] == DATE).mean() > 0.8
            if len(texts) > 0.8 * len(below) and (is_spelled or step_like_dates([*texts[:120]])):
                return None  # the dates across only name the series, as vintages do
        return None if options.date_column else header

    def titles(self) -> list[str]:
        """The texts over its first column, which tell it from other tables."""
        above = self.grid.cells[max(self.certain[0] - 8, 0) : self.certain[0], self.used.argmax()]
        return [text for text in above.tolist()[::-1] if text and not names_dates(text)]

    def legend(self) -> list[str]:
        """The titles, comments and footnotes, which may say what a code means."""
        around = ~self.blank & (self.counts <= 2)
        around[self.certain] = False
        rows = np.flatnonzero(around)
        return [*map(self.grid.text_of, np.union1d(rows[:300], rows[-100:]).tolist())]


def _given_header(grid: Grid, header_row: int | None) -> int | None:
    if not header_row:
        return None
    header = int(np.searchsorted(grid.lines, header_row, side="right")) - 1
    if header < 0 or header_row > grid.lines[-1] or not grid.kinds[header].any():
        raise InputError(f"Row {header_row} is empty, so it cannot be the --header-row.")
    return header

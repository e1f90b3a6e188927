"""A file as named series, with the checks that all layouts share and notes on what was done."""

import os
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files import layouts, timeline
from stationarity.files.cells import MISSING
from stationarity.files.formats import read_grid
from stationarity.files.grid import Grid
from stationarity.files.read_options import ReadOptions
from stationarity.files.source import read_bytes
from stationarity.files.tables.block import Block
from stationarity.files.tables.catalogue import Catalogue, Located, merged
from stationarity.files.tables.cutting import cut
from stationarity.files.values import missing
from stationarity.files.values.numbers import read_numbers
from stationarity.inputs.dates.calendars import date_label
from stationarity.inputs.dates.order import in_order
from stationarity.inputs.dates.parsing import Written
from stationarity.inputs.quoting import quoted, rows_named

_DETECT_ALL = ReadOptions()


@dataclass(frozen=True)
class Column:
    series: pd.Series  # oldest first, from its first value to its last, with NaN for gaps
    rows: np.ndarray  # the file's line or row number of each observation
    notes: list[str]


class Sheet:
    """Each series is converted, or refused, only when it is asked for."""

    def __init__(self, grid: Grid, options: ReadOptions, notes: list[str], gaps: bool) -> None:
        self.notes, self._options, self._gaps = notes, options, gaps
        self._last: tuple[object, pd.Index, np.ndarray, list[str]] | None = None
        tables = list(cut(grid, options))
        self._legend = [line for beside in tables for block in beside for line in block.legend()]
        self._rivals = layouts.best_layouts(tables[0][0])
        self.layouts, self._found = [self._rivals[0].description], None
        if len(self._rivals) == 1:
            self._found = self._every_table(tables)
            self.notes += self._found.notes
        if self._found and self._found.shares_dates:
            dates = (first := self._found.locate(0)).dates
            if dates and not timeline.by_frequency(dates):
                self.notes += (own := self._in_order(dates, first.any_order)[2])
                own.clear()

    def _every_table(self, tables: list[list[Block]]) -> Catalogue:
        found = [(0, tables[0][0].titles(), self._rivals[0].catalogue())]
        for level, block in [(n, block) for n, beside in enumerate(tables) for block in beside][1:]:
            place = f"the table in {rows_named(block.grid.lines)}"
            place += (
                f" from column {block.grid.first_column + 1}" if block.grid.first_column else ""
            )
            try:
                if len(choices := layouts.best_layouts(block)) > 1:
                    raise layouts.tie(choices)
                found.append((level, block.titles(), choices[0].catalogue()))
                self.layouts.append(choices[0].description)
            except InputError as error:
                self.notes.append(f"Skipped {place}. {error}")
        return merged(found)

    @property
    def names(self) -> list[str]:
        """The series of the first table, and of those beside it."""
        return self._catalogue().offered(lower=False)

    @property
    def every_name(self) -> list[str]:
        return self._catalogue().offered(lower=True)

    def _catalogue(self, name: str | None = None) -> Catalogue:
        """A tie between layouts is settled by a name that only one of them offers."""
        if self._found:
            return self._found
        rivals = [choice.catalogue() for choice in self._rivals if name is not None]
        if len(having := [rival for rival in rivals if rival.offers(str(name))]) != 1:
            raise layouts.tie(self._rivals)
        self.notes += [note for note in having[0].notes if note not in self.notes]
        return having[0]

    def column(self, name: str | None = None) -> Column:
        catalogue, options, notes = self._catalogue(name), self._options, list[str]()
        series = catalogue.find(None if name is None else str(name))
        name, at = catalogue.names[series], self._at_one_frequency(catalogue.locate(series), notes)
        values, lines = self._values(name, at, notes), at.grid.lines[at.rows]
        if np.isnan(values).all():
            raise InputError(f"The series {quoted(name)} has no values.")
        dates, order = None, np.arange(len(values))
        if at.dates:
            dates, order, said = self._in_order(at.dates, at.any_order)
            notes += said
        if options.frequency_name:
            timeline.choose([timeline.frequency_of(dates)], options.frequency_name, notes)
        known = np.flatnonzero(~np.isnan(values[order]))
        for end, edge, how in ((known[0], 0, "starts later"), (known[-1], -1, "ends earlier")):
            if order[end] != order[edge]:
                date = "" if dates is None else f" ({date_label(dates, end)})"
                notes.append(
                    f"{quoted(name)} {how} than the file, in row {lines[order[end]]}{date}."
                )
        span = slice(known[0], known[-1] + 1)
        if dates is None or not at.dates:
            notes += _total(values[known], lines[known[-1]])
            return Column(pd.Series(values[span], name=name), lines[span], notes)
        kept = timeline.evenly(pd.Series(order, dates)[span], values, at.dates, self._gaps, notes)
        places = kept.ffill().to_numpy(dtype=int)
        found = pd.Series(np.where(kept.isna(), np.nan, values[places]), kept.index, name=name)
        return Column(found, lines[places], notes)

    def columns(self, names: list[str]) -> Iterator[tuple[str, Column | InputError]]:
        for name in names:
            try:
                yield name, self.column(name)
            except InputError as error:
                yield name, error

    def _at_one_frequency(self, at: Located, notes: list[str]) -> Located:
        if not (at.dates and (groups := timeline.by_frequency(at.dates))):
            return at
        filled = at.grid.kinds[at.rows, at.columns] > MISSING
        available = [name for name, own in groups.items() if filled[own].any()] or [*groups]
        own = groups[timeline.choose(available, self._options.frequency_name, notes)]
        columns = np.broadcast_to(at.columns, len(at.rows))[own]
        return at._replace(rows=at.rows[own], columns=columns, dates=at.dates.take(own))

    def _values(self, name: str, at: Located, notes: list[str]) -> np.ndarray:
        options, strip = self._options, at.grid.strip(name, at.rows, at.columns)
        strip = missing.without_text_codes(strip, options.missing_codes)
        values = read_numbers(strip, options.decimal, at.decimal, at.grid.separator, notes)
        beside = np.minimum(at.columns + 1, at.grid.kinds.shape[1] - 1)
        flags = np.where(
            at.grid.kinds[at.rows, beside] > MISSING + 1, at.grid.shape_ids[at.rows, beside], 0
        )
        values = missing.with_dashes_settled(
            values, strip, options.missing_codes, self._legend, notes
        )
        return missing.without_number_codes(
            values, strip, options.missing_codes, self._legend, flags, notes
        )

    def _in_order(self, dates: Written, any_order: bool) -> tuple[pd.Index, np.ndarray, list[str]]:
        """Most series have the dates of the one before."""
        last, key, notes = self._last, (dates.cells, any_order), list[str]()
        if last is None or last[0] != key:
            found = in_order(dates, self._options.date_order, any_order, notes)
            last = self._last = (key, *found, notes)
        return last[1:]


def _total(values: np.ndarray, line: int) -> list[str]:
    with np.errstate(over="ignore", invalid="ignore"):
        is_sum = np.isclose(values[-1], values[:-1].sum(), rtol=1e-6, atol=0)
    if len(values) > 4 and values[-1] and is_sum:
        return [f"Row {line} was kept, but is the sum of the others: delete it if a total."]
    return []


def read_sheet(
    source: str | os.PathLike[str], options: ReadOptions = _DETECT_ALL, gaps: bool = False
) -> Sheet:
    """Read a table from a path, or from standard input for "-". With `gaps`, dates may skip."""
    notes: list[str] = []
    return Sheet(*read_grid(read_bytes(source), options, notes), notes, gaps)

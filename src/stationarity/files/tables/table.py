"""A block as a table whose rows are observations, which several layouts start from."""

from functools import cached_property

import numpy as np

from stationarity.errors import InputError
from stationarity.files.cells import FAULT, MISSING, NUMBER
from stationarity.files.source import MOST_OBSERVATIONS, too_many_rows
from stationarity.files.tables.block import Block
from stationarity.files.tables.dating import find_dating, shown_names
from stationarity.files.tables.extent import find_extent
from stationarity.files.tables.headings import column_names
from stationarity.files.tables.keys import find_keys
from stationarity.inputs.quoting import quoted, rows_named


class Table:
    def __init__(self, block: Block) -> None:
        self.block, self.grid, self.notes = block, block.grid, list[str]()
        header, body = find_extent(block, self.notes)
        self.rows = body[~block.blank[body]]
        if len(self.rows) > MOST_OBSERVATIONS:
            raise too_many_rows()
        if not len(self.rows):
            raise InputError("The file has a header but no rows of numbers.")
        self.names, self.width = column_names(block, header, self.rows)
        self.shown = shown_names(self.grid, self.names)
        self.dating = find_dating(self.grid, self.names, self.rows, block.options, self.notes)
        self.values = self._data_columns()
        self.rows = self._with_missing_rows(body)

    @cached_property
    def keys(self) -> list[int]:
        """The columns that tell apart the series, where the dates recur."""
        return find_keys(self.grid, self.names, self.rows, self.dating, self.values)

    def _data_columns(self) -> list[int]:
        grid, kinds = self.grid, self.grid.kinds[self.rows]
        numeric = ((kinds == NUMBER) | (kinds == FAULT)).any(axis=0)
        others = [column for column in range(len(numeric)) if column not in self.dating.columns]
        if columns := [column for column in others if numeric[column]]:
            return columns
        for column in others:
            if (text := kinds[:, column] > MISSING).any():
                row = self.rows[np.argmax(text)]
                raise InputError(
                    f"The file has no column of numbers: {quoted(self.shown[column])}"
                    f" has {quoted(grid.cell(row, column))} in row {grid.lines[row]}."
                )
        hint = " (if the dates are the series, give --date-column none)" if numeric.any() else ""
        raise InputError(f"The file has dates but no column of numbers{hint}.")

    def _with_missing_rows(self, body: np.ndarray) -> np.ndarray:
        """Where nothing else marks the periods, an empty row may be a missing observation."""
        grid, empty = self.grid, self.block.blank[body]
        double_spaced = empty.sum() > 2 and (empty[1:] != empty[:-1]).all()
        has_cells = (
            (self.block.used.sum() == 1) | (grid.separator is None) | (grid.widths[body] > 1)
        )
        missing = empty & has_cells & (not self.dating.columns and not double_spaced)
        if (skipped := empty & ~missing).any():
            self.notes.append(f"Skipped the empty {rows_named(grid.lines[body[skipped]])}.")
        if missing.any():
            self.notes.append(f"Took the empty {rows_named(grid.lines[body[missing]])} as missing.")
        return body[~skipped]

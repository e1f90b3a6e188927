"""A file as a rectangle of text cells, each with its shape and kind."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.cells import UNCALCULATED, kind_of
from stationarity.files.source import require_size
from stationarity.inputs.dates.parsing import Written, by_shape
from stationarity.inputs.quoting import quoted

_BLOCK = 200_000  # cells held as Python strings at once
_MOST_PADDING = 20_000_000
_TEXT = np.dtypes.StringDType()


class Stored(str):
    """A number that a workbook stores as one, so that its dot is certainly a decimal point."""


class Strip(NamedTuple):
    """The cells of one series."""

    name: str
    cells: list[str]
    kinds: np.ndarray
    shapes: list[str]  # the distinct ones
    shape_ids: np.ndarray
    stored: np.ndarray
    lines: np.ndarray


@dataclass(frozen=True)
class Cells:
    """Indexed like an array of text. A text that recurs nearby is held once."""

    texts: np.ndarray
    codes: np.ndarray

    def __getitem__(self, index: Any) -> np.ndarray:
        codes = self.codes[index]
        return self.texts[codes.ravel()].reshape(codes.shape)


@dataclass(frozen=True)
class Grid:
    cells: Cells
    kinds: np.ndarray
    shapes: list[str]
    shape_ids: np.ndarray
    stored: np.ndarray
    lines: np.ndarray  # where in the file each row starts, from 1
    widths: np.ndarray  # how many cells each row had before padding
    separator: str | None  # empty for a bare column, None for a workbook
    first_column: int = 0  # of the whole sheet

    def row(self, row: int) -> list[str]:
        return self.cells[row].tolist()

    def cell(self, row: int, column: int) -> str:
        return self.cells.texts[self.cells.codes[row, column]]

    def text_of(self, row: int) -> str:
        return " ".join(filter(None, self.row(row)))

    def coded(self, rows: np.ndarray, column: int) -> tuple[np.ndarray, np.ndarray]:
        """For each row a position in the column's distinct texts, and those."""
        local, codes = pd.factorize(self.cells.codes[rows, column])
        merged, texts = pd.factorize(self.cells.texts[codes].astype(object))
        return merged[local], texts

    def part(self, rows: slice, columns: slice = slice(0, None)) -> "Grid":
        cut = {n: getattr(self, n)[rows, columns] for n in ("kinds", "shape_ids", "stored")}
        return replace(
            self,
            cells=Cells(self.cells.texts, self.cells.codes[rows, columns]),
            lines=self.lines[rows],
            widths=(self.widths[rows] - columns.start).clip(0, cut["kinds"].shape[1]),
            first_column=self.first_column + columns.start,
            **cut,
        )

    def written(self, name: str, rows: Any, columns: Any) -> Written:
        """The cells at these places, which broadcast."""
        cells = self.cells[rows, columns].tolist()
        lines = np.broadcast_to(self.lines[rows], len(cells))
        if UNCALCULATED in cells:
            raise InputError(
                f"The column {quoted(name)} has a formula with no saved value in row"
                f" {lines[cells.index(UNCALCULATED)]}: open the workbook in a spreadsheet program"
                " and save it again."
            )
        return Written(quoted(name), cells, lines)

    def strip(self, name: str, rows: Any, columns: Any) -> Strip:
        shape_ids, used = pd.factorize(self.shape_ids[rows, columns])
        _, cells, lines = self.written(name, rows, columns)
        shapes, kinds = [self.shapes[shape] for shape in used], self.kinds[rows, columns]
        return Strip(name, cells, kinds, shapes, shape_ids, self.stored[rows, columns], lines)


def build_grid(records: Iterable[tuple[int, list[str]]], separator: str | None) -> Grid:
    """`records` gives each row's line number and cells."""
    known = {"": 0}  # shapes, numbered as they are met
    blocks, pending, line_list, width_list = [], [], [], []
    for line, record in records:
        pending += record
        line_list.append(line)
        width_list.append(len(record))
        if len(pending) >= _BLOCK:
            blocks.append(_pack(pending, known, separator is None))
            pending = []
    blocks.append(_pack(pending, known, separator is None))
    require_size(len(line_list))
    lines, widths = np.array(line_list, dtype=int), np.array(width_list, dtype=int)
    width = widths.max(initial=1)
    if len(widths) * width > 2 * widths.sum() + _MOST_PADDING:
        raise InputError(
            f"Row {lines[widths.argmax()]} has {width:,} cells, far more than the other rows."
        )
    present = np.arange(width) < widths[:, None]
    texts, shapes, local_codes, flags = zip(*blocks, strict=True)
    codes, stored = np.zeros(present.shape, np.int32), np.zeros(present.shape, bool)
    firsts = np.cumsum([1, *map(len, texts)], dtype=np.int32)  # the code 0 is the empty text
    codes[present] = np.concatenate(
        [part + first for part, first in zip(local_codes, firsts, strict=False)]
    )
    if separator is None:
        stored[present] = np.concatenate(flags)
    shape_ids = np.concatenate([np.zeros(1, np.int32), *shapes])[codes]
    kinds = np.array([kind_of(shape) for shape in known], dtype=np.int8)[shape_ids]
    cells = Cells(np.concatenate([np.array([""], dtype=_TEXT), *texts]), codes)
    return Grid(cells, kinds, list(known), shape_ids, stored, lines, widths, separator)


def _pack(cells: list[str], known: dict[str, int], typed: bool) -> tuple[np.ndarray, ...]:
    """The distinct texts and their shapes, each cell's position among them, and `stored`."""
    stored = np.array([isinstance(cell, Stored) for cell in cells] if typed else [], dtype=bool)
    codes, distinct = pd.factorize(np.array(cells, dtype=object))
    texts = list(map(str.strip, distinct))
    local_ids, shapes = by_shape(texts)
    ids = np.array([known.setdefault(shape, len(known)) for shape in shapes], dtype=np.int32)
    return np.array(texts, dtype=_TEXT), ids[local_ids], codes.astype(np.int32), stored

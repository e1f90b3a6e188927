"""A sheet cut into blocks, so that tables under or beside each other keep their own dates."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from stationarity.files.cells import BLANK, DATE, NUMBER, TEXT
from stationarity.files.grid import Grid
from stationarity.files.read_options import ReadOptions
from stationarity.files.tables.block import Block
from stationarity.files.tables.date_rows import dates_across
from stationarity.inputs.dates.order import step_like_dates
from stationarity.inputs.dates.parts import names_dates
from stationarity.inputs.dates.spellings import NUMERIC_DATE


def cut(grid: Grid, options: ReadOptions) -> Iterator[list[Block]]:
    """For each table from the top, itself and those beside it."""
    whole = Block(grid, options)
    header = whole.row_of_dates
    starts = _starts_of_dates(whole, header) if header is not None else _starts_of_names(whole)
    for top, end in pairwise([0, *starts, len(grid.lines)]):
        own = replace(options, header_row=None) if top else options
        block = Block(grid.part(slice(top, end)), own) if starts else whole
        lefts = _left_edges(block) if header is None and options.date_column is None else []
        edges = pairwise([0, *lefts, grid.kinds.shape[1]])
        parts = (block.grid.part(slice(None), slice(*edge)) for edge in edges)
        yield [Block(part, own) for part in parts] if lefts else [block]


def _starts_of_dates(block: Block, header: int) -> list[int]:
    """Under dates that run across, a new table begins with its own, or with a title over them."""
    grid, columns = block.grid, [*dates_across(block.grid, header)]
    like_first = (grid.shape_ids[:, columns] == grid.shape_ids[header, columns]).all(axis=1)
    spelled = (grid.kinds == DATE).sum(axis=1) > 4
    suspects = np.flatnonzero(like_first | spelled | np.roll(block.counts == 0, 1))
    rows = [row for row in suspects[suspects > header + 1] if dates_across(grid, row)]
    filled = np.flatnonzero(block.counts)
    return [int(filled[np.searchsorted(filled, row) - 1]) + 1 for row in rows]


def _starts_of_names(block: Block) -> list[int]:
    """Rows that only repeat the names, above dates that go on, become comments."""
    grid, certain, starts = block.grid, block.certain, list[int]()
    if len(certain) < 5 or block.used.sum() < 2:
        return starts
    wordy = (grid.kinds == TEXT).any(axis=1) & ~block.has_numbers & ~block.comment
    wordy &= ~np.isin(grid.kinds[:, block.anchor], (NUMBER, DATE))
    above, since = [grid.row(row) for row in range(max(certain[0] - 5, 0), certain[0])], 0
    for row in np.flatnonzero(block.comment)[:1000]:  # a comment may give the names again
        wordy[row] = len(cells := grid.row(row)) > 1 and bool(cells[1]) and cells in above
    wordy[: certain[2]] = wordy[certain[-2] :] = False
    gaps = np.unique(np.searchsorted(certain, np.flatnonzero(wordy)))
    dates = grid.coded(certain, block.anchor)[0] if len(gaps) else gaps
    for after in gaps:
        gap = np.arange(certain[after - 1] + 1, certain[after])
        words = gap[wordy[gap]].tolist()
        repeated = any(grid.row(row) in above for row in words)
        alike = np.equal(*grid.shape_ids[certain[after - 1 : after + 1], block.anchor])
        goes_on = block.has_calendar and alike and dates[after] not in dates[since:after]
        if repeated and goes_on and not starts:
            block.comment[words] = True
        elif block.blank[gap].any() or (block.has_calendar and (len(words) > 1 or not goes_on)):
            starts, since = [*starts, words[0]], after
    return starts


def _left_edges(block: Block) -> list[int]:
    """Where a table begins that has its own dates, with numbers on both sides of them."""
    grid, edges = block.grid, list[int]()
    if grid.separator and grid.widths[block.certain].max() > grid.widths[block.certain[0]]:
        return edges  # a stray separator may have shifted the cells
    valued = (grid.kinds == NUMBER) | (grid.kinds == DATE)
    is_empty = ~(grid.kinds[max(block.certain[0] - 1, 0) :] != BLANK).any(axis=0)
    filled = np.flatnonzero(valued.sum(axis=0) > 2)
    dated = [column for column in filled.tolist() if _holds_dates(grid, valued[:, column], column)]
    series = np.setdiff1d(filled, dated)
    for before, column in pairwise(dated):
        between = series[(series > before) & (series < column)]
        if not len(between) or series[-1] < column:
            continue
        if is_empty[between[-1] : column].any():
            edges.append(int(between[-1] + np.argmax(is_empty[between[-1] : column])))
        elif _are_two_calendars(grid, valued, (before, column)):
            edges.append(int(column))
    return edges


def _holds_dates(grid: Grid, valued: np.ndarray, column: int) -> bool:
    rows = np.flatnonzero(valued)[:500]
    if (grid.kinds[rows, column] == DATE).mean() > 0.5:
        return True
    if not NUMERIC_DATE.fullmatch(grid.cell(rows[len(rows) // 2], column)):
        return False
    is_named = names_dates(_heading(grid, rows, column))
    return is_named or step_like_dates(grid.coded(rows, column)[1][:120].tolist())


def _heading(grid: Grid, rows: np.ndarray, column: int) -> str:
    return "".join([*filter(None, grid.cells[max(rows[0] - 3, 0) : rows[0], column])][-1:])


def _are_two_calendars(grid: Grid, valued: np.ndarray, columns: tuple[int, int]) -> bool:
    """As opposed to the dates of one table, and those of its releases."""
    rows = [np.flatnonzero(valued[:, column]) for column in columns]
    texts = [grid.coded(own, column)[1] for own, column in zip(rows, columns, strict=True)]
    first, second = (_heading(grid, *each) for each in zip(rows, columns, strict=True))
    if first == second and names_dates(second):
        return True
    if any(np.ptp(own) + 1 != len(distinct) for own, distinct in zip(rows, texts, strict=True)):
        return False
    is_so_named = first == second or not second or (names_dates(second) and " " not in second)
    return not np.array_equal(texts[0], texts[1]) and (is_so_named or len(rows[0]) != len(rows[1]))

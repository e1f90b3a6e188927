"""The series of a table whose rows are observations: one for each column and each set of keys."""

from functools import lru_cache

import numpy as np

from stationarity.errors import InputError
from stationarity.files.cells import NUMBER, TEXT
from stationarity.files.tables.block import LONGEST_PREAMBLE
from stationarity.files.tables.catalogue import ON_REQUEST, Catalogue, Labels, Located, told_apart
from stationarity.files.tables.dating import plain_numbers
from stationarity.files.tables.headings import require_whole_rows
from stationarity.files.tables.keys import combined
from stationarity.files.tables.table import Table
from stationarity.files.tables.vocabulary import VALUE
from stationarity.files.values.numbers import decimal_of_file
from stationarity.inputs.dates.parsing import Written
from stationarity.inputs.dates.parts import joined
from stationarity.inputs.quoting import listed, quoted

_STACKED = -1  # in place of a column: the months or quarters of a row, one after another


def by_columns(table: Table, keys: list[int], seasons: dict[int, str]) -> Catalogue:
    """The columns `seasons` make one series, in which each stands for that part of its year."""
    grid, rows, notes = table.grid, table.rows, [*table.notes]
    whole = rows[~table.block.blank[rows]][: -1 if seasons else None]  # a year may not be over
    require_whole_rows(grid, table.names, table.width, whole)
    groups = combined(len(rows), (grid.coded(rows, key)[0] for key in keys))
    order, ends = np.argsort(groups, kind="stable"), np.cumsum(np.bincount(groups))
    members, firsts = np.split(rows[order], ends[:-1]), order[np.r_[0, ends[:-1]]]
    values = [column for column in table.values if column not in keys]
    if keys:
        values = [] if seasons else [c for c in values if VALUE.fullmatch(table.names[c])] or values
    columns = [_STACKED, *values] if seasons else values
    others = sorted({*range(len(table.names))} - table.dating.columns - {*values, *seasons})
    described = {}
    for column in others:
        if column in keys or grid.kinds[rows[0], column] > NUMBER:
            codes, texts = grid.coded(rows, column)
            if (codes == codes[firsts][groups]).all():
                described[column] = texts[codes[firsts]].repeat(len(columns))
    own = ["value" if column == _STACKED else table.shown[column] for column in columns]
    headings = told_apart(table.names, table.shown)
    labels: Labels = {headings[c]: texts for c, texts in described.items()}
    labels["column"] = own * len(members)
    naming = [headings[key] for key in keys] + (["column"] if len(own) > 1 or not keys else [])
    names = [",".join(parts) for parts in zip(*(labels[key] for key in naming), strict=True)]
    decimal, any_order = decimal_of_file(grid, rows, [*seasons, *values]), bool(described)

    @lru_cache(maxsize=1)
    def dated(group: int) -> tuple[np.ndarray, Written | None]:
        return _dated(table, members[group])

    def locate(series: int) -> Located:
        group, place = divmod(series, len(columns))
        own_rows, dates = dated(group)
        if columns[place] != _STACKED or dates is None:
            return Located(grid, own_rows, columns[place], dates, decimal, any_order)
        cells = [f"{year[:4]} {part}" for year in dates.cells for part in seasons.values()]
        dates = Written("", cells, dates.lines.repeat(len(seasons)))
        at = own_rows.repeat(len(seasons)), np.tile([*seasons], len(own_rows))
        return Located(grid, *at, dates, decimal, any_order=True)

    if keys:
        names = told_apart(names, [f"series {number + 1}" for number in range(len(names))])
        return Catalogue(names=names, locate=locate, labels=labels, keys=naming, notes=notes)
    if left_out := [table.names[column] for column in others if table.names[column]]:
        notes.append(f"Left out for having no numbers: {listed(left_out)}.")
    numbers = [grid.first_column + max(column + 1, 1) for column in columns]
    # A long table of one series also has numbers that never change, such as its decimals.
    varying = [i for i, c in enumerate(columns) if described and len(grid.coded(rows, c)[1]) > 1]
    return Catalogue(
        names=told_apart(names, [f"column {number}" for number in numbers]),
        locate=locate,
        labels=labels | _texts_above(table, columns),
        notes=notes,
        standing=[ON_REQUEST if seasons and place else 0 for place in range(len(columns))],
        default=varying[0] if len(varying) == 1 and not seasons else None,
        numbers=numbers,
        refusals=_refusals(table, others),
        shares_dates=not seasons,
    )


def _dated(table: Table, rows: np.ndarray) -> tuple[np.ndarray, Written | None]:
    """The rows, which a counter that counts down reverses, and their dates."""
    parts = {r: table.grid.written(table.shown[c], rows, c) for r, c in table.dating.parts.items()}
    if (counter := parts.get("counter")) is None:
        return rows, joined(parts) if parts else None
    steps = np.diff(plain_numbers(np.array(counter.cells)))
    if (uneven := ~np.isclose(steps, np.median(steps) if len(steps) else 0, 0.3, 0)).any():
        at = int(np.argmax(uneven)) + 1
        raise InputError(
            f"The periods in {counter.name} go from {quoted(counter.cells[at - 1])} to"
            f" {counter.at(at)}, which breaks their even steps."
        )
    return rows[:: -1 if steps.sum() < 0 else 1], None


def _texts_above(table: Table, columns: list[int]) -> Labels:
    """Other names of the columns, such as their codes."""
    grid, first = table.grid, table.rows[0]
    rows = range(max(first - LONGEST_PREAMBLE, 0), first if grid.separator != " " else 0)
    return {
        f"row {grid.lines[row]}": [
            grid.cell(row, c) if c >= 0 and _is_name(table, row, c) else "" for c in columns
        ]
        for row in rows
        if not (table.block.comment[row] or table.block.blank[row])
    }


def _is_name(table: Table, row: int, column: int) -> bool:
    """A short number would be taken for a column's."""
    kind = table.grid.kinds[row, column]
    return bool(kind == TEXT or (kind == NUMBER and len(table.grid.cell(row, column)) > 5))


def _refusals(table: Table, others: list[int]) -> dict[str, str]:
    problems = dict.fromkeys(others, "has no numbers")
    problems |= dict.fromkeys(table.dating.columns, "holds dates or row numbers")
    return {
        str(wanted).casefold(): f"The column {quoted(table.shown[column])} {problem}"
        for column, problem in problems.items()
        for wanted in (table.shown[column], table.grid.first_column + column + 1)
    }

"""One row a year, with its months or quarters across."""

import numpy as np

from stationarity.files.tables.block import Block
from stationarity.files.tables.catalogue import Catalogue, Fit
from stationarity.files.tables.columns import by_columns
from stationarity.files.tables.dating import plain_numbers
from stationarity.files.tables.headings import parts_of_a_year
from stationarity.files.tables.table import Table
from stationarity.inputs.quoting import quoted


def fit(block: Block, table: Table | None) -> Fit | None:
    if table is None or [*table.dating.parts] != ["year"]:
        return None
    seasons, is_sure = parts_of_a_year(table.names), True
    if not seasons:
        columns = [column for column in table.values if column not in table.keys]
        is_named = any(table.names[column] for column in columns) and not block.options.layout
        if is_named or len(columns) not in (4, 5, 12, 13):
            return None
        letter, count = ("M", 12) if len(columns) > 5 else ("Q", 4)
        seasons = {c: f"{letter}{n}" for n, c in enumerate(columns[:count], 1)}
        is_sure = count == 12 and _look_like_months(table, columns)

    def catalogue() -> Catalogue:
        found = by_columns(table, table.keys, seasons)
        first, last = (quoted(table.shown[end(seasons)]) for end in (min, max))
        found.notes.append(f"The columns {first} to {last} were read as one series.")
        return found

    return Fit(1 + bool(table.keys) + is_sure, catalogue)


def _look_like_months(table: Table, columns: list[int]) -> bool:
    """All on one scale, and any thirteenth is their mean or their sum."""
    cells = table.grid.cells[np.ix_(table.rows[:50], columns)]
    values = np.nan_to_num(plain_numbers(np.strings.replace(cells, ",", ".").ravel()))
    values = values.reshape(cells.shape)
    sizes, sums = np.median(np.abs(values[:, :12]), axis=0), values[:, :12].sum(axis=1)
    is_summary = any(
        np.isclose(values[:, -1], s, 0.03, 0.06).mean() > 0.6 for s in (sums, sums / 12)
    )
    return bool(sizes.max() <= 10 * np.median(sizes) and (len(columns) == 12 or is_summary))

"""One row an observation, with keys that name its series."""

from stationarity.files.tables.block import Block
from stationarity.files.tables.catalogue import Fit
from stationarity.files.tables.columns import by_columns
from stationarity.files.tables.table import Table


def fit(block: Block, table: Table | None) -> Fit | None:
    return Fit(2, lambda: by_columns(table, table.keys, {})) if table and table.keys else None

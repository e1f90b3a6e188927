"""One column a series."""

from stationarity.files.tables.block import Block
from stationarity.files.tables.catalogue import Fit
from stationarity.files.tables.columns import by_columns
from stationarity.files.tables.table import Table


def fit(block: Block, table: Table | None) -> Fit | None:
    if table is None:
        return None
    return Fit(1 if table.dating.parts else 0, lambda: by_columns(table, [], {}))

"""The Philadelphia Fed's Real-Time Data Set for Macroeconomists: one column a vintage."""

import pandas as pd

from stationarity.replication.sources.publishers.table import dated_columns
from stationarity.replication.sources.publishers.wide_workbook import workbook_rows


def read_vintages(content: bytes, column: str, origin: str) -> dict[str, pd.Series]:
    """The series as it stood in one vintage, such as ROUTPUT07Q3, and then in the newest."""
    header, *body = workbook_rows(content, [column], origin, with_last=True)
    return dated_columns(header, body, header[1:], origin)

"""A table's numbers as CSV. This does without pandas, whose import would be most of a small job."""

import csv
import io
import math
from collections.abc import Mapping, Sequence
from typing import Any

from stationarity import escaping

Records = Sequence[Mapping[Any, Any]]
"""One for each number, all with the same keys."""


def csv_text(records: Records) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(_field, records[0] if records else ()))
    writer.writerows(map(_field, record.values()) for record in records)
    return buffer.getvalue()


def _field(value: Any) -> Any:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.8g}"
    if value is None or isinstance(value, int):
        return value
    return escaping.spreadsheet(str(value))

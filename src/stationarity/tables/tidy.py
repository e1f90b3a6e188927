"""From records, one a number, to their places in a table."""

import math
import numbers
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from stationarity.errors import InputError
from stationarity.tables.layout import Cell, Placed, number_text, pvalue_text
from stationarity.tables.records import Records


class Numbers(NamedTuple):
    """Which keys hold a table's numbers, and how they are shown."""

    values: Sequence[str]
    error: str | None  # of the first of the values
    digits: int
    percent: bool
    pvalues: Sequence[str]


def label_of(key: Any, value: Any) -> str:
    """A value as it stands in a row of a table."""
    if key == "level" and isinstance(value, float) and 0 < value < 1:
        return f"{100 * value:.10g}%"
    if isinstance(value, tuple | list):
        return ", ".join(label_of("", item) for item in value) or "none"
    if isinstance(value, float):
        return f"{value:.10g}".replace("-", "−")
    return str(value).replace("-", "−") if isinstance(value, int) else str(value)


def heading_of(key: Any, value: Any) -> str:
    """Text speaks for itself, and any other value comes with its key."""
    return value if isinstance(value, str) else f"{key} = {label_of(key, value)}"


def place(
    records: Records,
    rows: Sequence[Any],
    columns: Sequence[Any],
    panels: Sequence[Any],
    shown: Numbers,
) -> list[Placed]:
    """Two numbers in one place are refused, since one of them would be lost."""
    taken: dict[tuple[Any, ...], Mapping[Any, Any]] = {}
    placed = []
    for record in records:
        panel = ", ".join(heading_of(key, record[key]) for key in panels)
        row = tuple(label_of(key, record[key]) for key in rows)
        headings = [heading_of(key, record[key]) for key in columns]
        other = taken.setdefault((panel, row, *headings), record)
        if other is not record:
            raise InputError(_collision(record, other, shown))
        for value in shown.values:
            own = headings if headings and len(shown.values) == 1 else [*headings, str(value)]
            column = (", ".join(own[:-1]), own[-1])
            placed.append(Placed(panel, row, column, _cell(record, value, shown)))
    return placed


def _collision(record: Mapping[Any, Any], other: Mapping[Any, Any], shown: Numbers) -> str:
    keys = [key for key in record if key not in (*shown.values, shown.error)]
    differing = [repr(key) for key in keys if repr(record[key]) != repr(other[key])]
    if not differing:
        return "Two rows of the frame have the same keys, and would share a place in the table."
    return (
        "Two numbers would share a place in the table. They differ in"
        f" {' and '.join(differing)}, which its rows and columns leave out."
    )


def _cell(record: Mapping[Any, Any], key: str, shown: Numbers) -> Cell:
    value = record[key]
    if value is None:
        return Cell()
    if not isinstance(value, numbers.Real):
        return Cell(str(value))
    if key in shown.pvalues:
        return Cell(pvalue_text(float(value), shown.digits), number=float(value))
    unit = 100 if shown.percent else 1
    is_count = isinstance(value, numbers.Integral) and not shown.percent
    number = unit * float(value)
    error = ""
    if shown.error and key == shown.values[0] and not math.isnan(number):
        spread = record[shown.error]
        error = number_text(None if spread is None else unit * spread, shown.digits)
    return Cell(number_text(number, 0 if is_count else shown.digits), error, number)

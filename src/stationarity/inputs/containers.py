"""Whatever holds a user's numbers, as named numpy columns with their row labels."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import narwhals as nw
import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.inputs.dates.labels import as_dates


class RawColumn(NamedTuple):
    """Not yet checked. Masked values have become NaN."""

    name: Any  # None if it has none
    values: np.ndarray
    labels: pd.Index | None = None


def columns_of(data: Any, subject: str, dated: bool = True) -> list[RawColumn]:
    """If `dated`, a table's column of dates becomes the labels of the others."""
    data = _from_other_libraries(data)
    if isinstance(data, pd.Series):
        return [RawColumn(data.name, np.asarray(data), data.index)]
    if isinstance(data, pd.DataFrame):
        return _dated(
            [RawColumn(name, np.asarray(c), c.index) for name, c in data.items()], subject
        )
    if isinstance(data, Mapping):
        named = [
            one_column(column, f"The column {str(name)!r}")._replace(name=name)
            for name, column in data.items()
        ]
        return _dated(named, subject) if dated else named
    if isinstance(data, RawColumn):
        return [data]
    if isinstance(data, str | bytes | set | frozenset) or not (
        isinstance(data, Collection) or hasattr(data, "__array__")
    ):
        raise InputError(f"{subject} must be a list, array or Series, not {type(data).__name__}.")
    if getattr(getattr(data, "dtype", None), "names", None):  # a structured array
        return columns_of({name: data[name] for name in data.dtype.names}, subject, dated)
    array = _unmasked(data)
    if array.ndim not in (1, 2) or (array.ndim == 2 and array.shape[1] > max(len(array), 1)):
        raise InputError(
            f"{subject} cannot have the shape {array.shape}: each row must be a period, and each"
            " series one column."
        )
    return [RawColumn(None, column) for column in (array.T if array.ndim == 2 else [array])]


def one_column(data: Any, subject: str) -> RawColumn:
    if isinstance(data, Mapping) and not all(np.ndim(column) for column in data.values()):
        raise InputError(f"{subject} must be a list, array or Series, not a dictionary of values.")
    columns = columns_of(data, subject)
    if len(columns) != 1:
        raise InputError(
            f"{subject} must be one column of numbers, but has {len(columns)}; st.screen takes a"
            " table of many series."
        )
    return columns[0]


def _from_other_libraries(data: Any) -> Any:
    """xarray's objects as pandas objects, and those that narwhals knows as columns."""
    if isinstance(data, np.ndarray | list | tuple | dict | pd.Series | pd.DataFrame):
        return data
    if hasattr(data, "dims") and hasattr(data, "to_pandas"):
        return _from_xarray(data)
    is_arrow = type(data).__module__ == "pyarrow.lib" and hasattr(data, "schema")
    if is_arrow and data.schema.pandas_metadata:  # which knows the index and its periods
        return data.to_pandas()
    if type(data).__name__ == "RecordBatch":  # narwhals knows Arrow's tables only
        from pyarrow import Table

        data = Table.from_batches([data])
    native = nw.from_native(data, pass_through=True, allow_series=True)
    if isinstance(native, nw.Series):
        return RawColumn(native.name or None, native.to_numpy())
    if isinstance(native, nw.LazyFrame):
        native = native.collect()
    if isinstance(native, nw.DataFrame):
        return {column.name: _with_time_zone(column) for column in native.iter_columns()}
    return data


def _with_time_zone(column: Any) -> Any:
    """numpy's times are in UTC, but seasons follow the local clock."""
    if zone := getattr(column.dtype, "time_zone", None):
        return pd.Series(pd.DatetimeIndex(column.to_numpy(), tz="UTC").tz_convert(zone))
    return column.to_numpy()


def _from_xarray(data: Any) -> Any:
    data = data.squeeze(drop=True)
    if len(data.dims) > (1 if isinstance(data, Mapping) else 2):
        raise InputError(
            f"The data have the dimensions {tuple(data.dims)}: select one series or table."
        )
    if len(data.dims) == 1:  # the dates need not be the dimension's own coordinate
        times = [k for k, c in data.coords.items() if c.ndim == 1 and c.dtype.kind == "M"]
        data = data.swap_dims({next(iter(data.dims)): times[0]}) if times else data
        data = data.reset_coords(drop=True)
    table = data.to_pandas()
    across = isinstance(table, pd.DataFrame) and table.columns.dtype.kind == "M"
    return table.T if across else table


def _unmasked(data: Any) -> np.ndarray:
    if isinstance(data, list | tuple):
        data = _stacked(data)
    if isinstance(data, np.ma.MaskedArray):
        values = np.asarray(data.data)
        kind = values.dtype.kind
        values = values.astype(values.dtype if kind == "f" else float if kind in "biu" else object)
        values[np.ma.getmaskarray(data)] = np.nan
        return values
    return np.asarray(data)


def _stacked(rows: list[Any] | tuple[Any, ...]) -> np.ndarray:
    """With the masks of any rows or elements, and with text that does not turn numbers to text."""
    kinds = set(map(type, rows))
    if any(issubclass(kind, np.ma.MaskedArray) for kind in kinds):
        rows = [_unmasked(row) if isinstance(row, np.ma.MaskedArray) else row for row in rows]
    try:
        array = np.asarray(rows)
    except ValueError:
        return pd.Series(list(rows), dtype=object).to_numpy()
    return np.array(rows, dtype=object) if array.dtype.kind in "US" else array


def _dated(columns: list[RawColumn], subject: str) -> list[RawColumn]:
    others = [column for column in columns if not _holds_dates(column)]
    if not others or len(others) == len(columns):
        return columns
    dates = [column for column in columns if _holds_dates(column)]
    if len(dates) > 1 or any(
        c.labels is not None and as_dates(c.labels) is not None for c in others
    ):
        raise InputError(
            f"{subject} may have one set of dates, but the column"
            f" {str(dates[-1].name)!r} is a second."
        )
    if any(len(column.values) != len(dates[0].values) for column in others):
        raise InputError(f"The column {str(dates[0].name)!r} has another length than the rest.")
    labels = pd.Index(dates[0].values, name=dates[0].name)
    return [column._replace(labels=labels) for column in others]


def _holds_dates(column: RawColumn) -> bool:
    values = column.values
    return values.dtype.kind in "MOUT" and as_dates(pd.Index(values), years=False) is not None

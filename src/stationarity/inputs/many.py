"""A wide or a long table of many series, in blocks of those that have the same periods."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.arrays import Integers
from stationarity.errors import InputError
from stationarity.inputs.containers import RawColumn, columns_of, one_column
from stationarity.inputs.dates.labels import as_dates


class Block(NamedTuple):
    """Series of one length. Missing values at either end are no part of a series."""

    rows: Integers  # each one's place among all the series
    names: list[Any]
    values: np.ndarray  # (series, time), not yet checked
    labels: pd.Index
    offsets: Integers | None = None  # for windows: where each starts in the labels

    def take(self, part: slice) -> "Block":
        own = self._replace(rows=self.rows[part], names=self.names[part], values=self.values[part])
        return own if self.offsets is None else own._replace(offsets=self.offsets[part])

    def series(self, row: int) -> pd.Series:
        start = 0 if self.offsets is None else self.offsets[row]
        labels = self.labels[start : start + self.values.shape[1]]
        if self.offsets is None and labels.dtype.kind in "iuf" and labels.has_duplicates:
            raise InputError(f"The period {labels[labels.duplicated()][0]} occurs twice.")
        return pd.Series(self.values[row], labels, name=self.names[row])


def many_series(
    data: Any, by: Any = None, time: Any = None, value: Any = None
) -> tuple[pd.Index, list[Block]]:
    """The series' names, and their blocks."""
    if by is not None:
        names, blocks = _long(_frame(data), by, time, value)
    elif value is not None:
        raise InputError("value goes with by, which names the column that tells the series apart.")
    elif isinstance(data, Mapping) and time is None and _is_ragged(data):
        columns = [one_column(y, f"The series {name!r}") for name, y in data.items()]
        names = pd.Index([*data], tupleize_cols=False)
        blocks = _merged(names, columns)
    else:
        names, blocks = _wide(_frame(data), time)
    if not len(names):
        raise InputError("The table has no series.")
    return names, blocks


def _is_ragged(data: Mapping[Any, Any]) -> bool:
    """Whether its series have lengths or dates of their own."""
    if any(isinstance(y, pd.Series) for y in data.values()):
        return True
    return len({np.shape(y) for y in data.values()}) > 1


def _frame(data: Any) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, np.ndarray) and data.ndim == 2 and data.dtype.kind in "biuf":
        return pd.DataFrame(np.ma.filled(data.astype(float), np.nan))
    columns = columns_of(data, "The table", dated=False)
    if len({len(column.values) for column in columns}) > 1:
        raise InputError("The table's columns have different lengths.")
    named = {i if c.name is None else c.name: c.values for i, c in enumerate(columns)}
    return pd.DataFrame(named, columns[0].labels if columns else None)


def _require_columns(frame: pd.DataFrame, names: list[Any]) -> None:
    for name in names:
        if (count := sum(column == name for column in frame.columns)) != 1:
            shown = ", ".join(map(repr, frame.columns[:8]))
            raise InputError(f"The table has {count or 'no'} columns {name!r}; it has {shown}.")


def _wide(frame: pd.DataFrame, time: Any) -> tuple[pd.Index, list[Block]]:
    if time is None and as_dates(frame.index) is None:
        others = (name for name, kind in frame.dtypes.items() if kind.kind not in "biuf")
        dated = (n for n in others if as_dates(pd.Index(frame[n]), years=False) is not None)
        time = next(dated, None) if frame.columns.is_unique else None
    if time is not None:
        _require_columns(frame, [time])
        frame = frame.set_index(time)
    labels = _parsed(frame.index)
    kinds = frame.dtypes.to_numpy()
    blocks: list[Block] = []
    for kind in pd.unique(kinds):
        rows = np.flatnonzero(np.equal(kinds, np.array(kind, dtype=object)))
        values = _array(frame.iloc[:, rows], kind).T
        blocks += _trimmed(Block(rows, frame.columns[rows].tolist(), values, labels))
    return frame.columns, blocks


def _array(table: Any, kind: Any) -> np.ndarray:
    """A float32 keeps its type, which says how much of it is rounding."""
    if kind.kind not in "biuf":
        return table.to_numpy(dtype=object)
    return table.to_numpy(dtype=np.float32 if kind == np.float32 else float, na_value=np.nan)


def _parsed(labels: pd.Index) -> pd.Index:
    """Text is read as dates once for all the series. Years stay numbers."""
    dates = None if labels.dtype.kind in "iuf" else as_dates(labels)
    return labels if dates is None else dates


def _trimmed(block: Block) -> Iterator[Block]:
    known, nobs = pd.notna(block.values), block.values.shape[1]
    if known.all():
        yield block
        return
    spans = np.column_stack([known.argmax(axis=1), nobs - known[:, ::-1].argmax(axis=1)])
    spans[~known.any(axis=1)] = 0
    distinct, which = np.unique(spans, axis=0, return_inverse=True)
    for number, (start, stop) in enumerate(distinct):
        own = np.flatnonzero(which == number)
        names, values = [block.names[i] for i in own], block.values[own, start:stop]
        yield Block(block.rows[own], names, values, block.labels[start:stop])


def _long(frame: pd.DataFrame, by: Any, time: Any, value: Any) -> tuple[pd.Index, list[Block]]:
    keys = by if isinstance(by, list) else [by]
    named = [name for name in (*keys, time, value) if name is not None]
    if any(name in frame.index.names and name not in frame.columns for name in named):
        frame = frame.reset_index()
    _require_columns(frame, named)
    if value is None:
        if len(rest := [name for name in frame.columns if name not in named]) != 1:
            raise InputError(f"Say which column is the value, and which the time, of {rest[:8]}.")
        value = rest[0]
    groups = frame.groupby(by, sort=False, dropna=False, observed=True)
    numbers, names = groups.ngroup().to_numpy(), groups.size().index
    periods, labels = groups.cumcount().to_numpy(), pd.RangeIndex(len(frame))
    if time is not None or as_dates(frame.index) is not None:
        codes, distinct = pd.factorize(frame.index if time is None else frame[time], sort=True)
        if (codes < 0).any():
            raise InputError(f"The time is missing in row {np.argmax(codes < 0) + 1}.")
        labels, order = _as_times(distinct.rename(time)).sort_values(return_indexer=True)
        periods = np.argsort(order)[codes]
    order = np.lexsort((periods, numbers))
    values, periods = _array(frame[value], frame[value].dtype)[order], periods[order]
    ends, alike = np.cumsum(np.bincount(numbers)), dict[bytes, list[tuple[int, slice]]]()
    for row, (start, stop) in enumerate(zip([0, *ends], ends, strict=False)):
        alike.setdefault(periods[start:stop].tobytes(), []).append((row, slice(start, stop)))
    blocks: list[Block] = []
    for members in alike.values():
        rows, stacked = np.array([row for row, _ in members]), [values[s] for _, s in members]
        own = labels[periods[members[0][1]]]
        blocks += _trimmed(Block(rows, names[rows].tolist(), np.array(stacked), own))
    return names, blocks


def _as_times(labels: pd.Index) -> pd.Index:
    """In a form that sorts. Numbers such as 1990 are dates here, whatever their column's name."""
    if (dates := as_dates(labels.rename("date"))) is not None:
        return labels.rename("date") if labels.dtype.kind in "iuf" else dates.rename(labels.name)
    if labels.dtype.kind in "iuf" or isinstance(labels, pd.CategoricalIndex):
        return labels
    counts = labels.astype(str).str.extract(r"^\D*(\d{1,15})$", expand=False)
    if counts.hasnans or counts.astype(int).has_duplicates:
        raise InputError(
            f"Times such as {labels[0]!r} are neither dates nor numbered, so their order is"
            " unknown. If the rows are oldest first, drop that column."
        )
    return counts.astype(int)


def _merged(names: pd.Index, columns: list[RawColumn]) -> list[Block]:
    """Neighbours with the same labels share a block."""
    groups: list[tuple[pd.Index, Any, list[int]]] = []
    for row, (_, values, labels) in enumerate(columns):
        labels = pd.RangeIndex(len(values)) if labels is None else labels
        if not (groups and groups[-1][1] == values.dtype and groups[-1][0].equals(labels)):
            groups.append((labels, values.dtype, []))
        groups[-1][2].append(row)
    blocks: list[Block] = []
    for labels, _, rows in groups:
        values = np.array([columns[row].values for row in rows])
        blocks += _trimmed(Block(np.array(rows), names[rows].tolist(), values, _parsed(labels)))
    return blocks

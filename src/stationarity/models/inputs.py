"""From whatever a user passes to finite floats, or to one sentence saying why not."""

import math
import numbers
import sys
from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.models.dates import check_dates
from stationarity.statistics.regression import residuals

SHORTEST = 8
LONGEST = 1_000_000
LONGEST_FIT = 20_000


class Observations(NamedTuple):
    """`values` is (y - centre) / scale, so that no result depends on the units."""

    values: Floats
    centre: float
    scale: float
    labels: pd.Index | None
    resolution: float  # of `values`: variation below this is rounding

    @property
    def nobs(self) -> int:
        return len(self.values)

    @property
    def index(self) -> pd.Index:
        return pd.RangeIndex(self.nobs) if self.labels is None else self.labels

    @property
    def batch(self) -> Floats:
        return self.values[None]


def observations(
    y: Any, longest: int = LONGEST, gaps: bool = False, name: str = "The series"
) -> Observations:
    values, labels, precision = _numbers(y, name, longest)
    if labels is not None:
        check_dates(labels)
    known, largest = values, float(np.abs(values).max(initial=0.0))
    if not math.isfinite(largest):
        missing = np.isnan(values)
        if np.isinf(values).any():
            raise InputError(f"{name} has an infinite value at {_where(labels, np.isinf(values))}.")
        if not gaps:
            raise InputError(
                f"{name} has a missing value at {_where(labels, missing)},"
                " and this test cannot take gaps."
            )
        known = values[~missing]
        largest = float(np.abs(known).max(initial=0.0))
    require_length(len(known), SHORTEST, "any test", name)
    unit = math.ldexp(0.5, math.frexp(largest)[1])  # a power of two: exact, and squares stay finite
    scaled = known / unit
    centre = float(scaled.sum()) / len(known)
    scaled -= centre
    spread = math.sqrt(scaled @ scaled / len(known))
    if spread <= 8 * precision:
        raise InputError(f"{name} is constant, or varies by rounding error only.")
    standardised = (scaled if known is values else values / unit - centre) / spread
    resolution = max(8 * precision / spread, 1e-9)
    return Observations(standardised, centre * unit, spread * unit, labels, resolution)


def _numbers(y: Any, name: str, longest: int) -> tuple[Floats, pd.Index | None, float]:
    """The values, their labels, and the relative precision that they were stored with."""
    if type(y) is np.ndarray and y.ndim == 1 and y.dtype == float and len(y) <= longest:
        return y, None, sys.float_info.epsilon
    if isinstance(y, pd.DataFrame) and y.shape[1] == 1:
        y = y.iloc[:, 0]
    if isinstance(y, str | bytes | Mapping | set) or not isinstance(y, Collection):
        raise InputError(f"{name} must be a list, array or Series, not {type(y).__name__}.")
    if getattr(y, "ndim", 1) and len(y) > longest:
        raise InputError(f"{name} has {len(y):,} observations, above the limit of {longest:,}.")
    if isinstance(y, np.ma.MaskedArray):
        y = np.where(y.mask, np.nan, y.data)
    array = _as_array(y)
    if array.ndim == 2 and array.shape[1] == 1:
        array = array[:, 0]
    if array.ndim != 1:
        raise InputError(f"{name} must be one column of numbers, but has the shape {array.shape}.")
    index = y.index if isinstance(y, pd.Series) else None
    if array.dtype.kind in "mM":
        raise InputError(f"{name} holds dates or durations, not numbers.")
    if array.dtype.kind not in "biuf":
        array = _from_objects(array.astype(object), index, name)
    stored = array.dtype if array.dtype.kind == "f" and array.itemsize < 8 else np.float64
    # A float32 has few digits to spare, so only its last one or two count as rounding.
    precision = float(np.finfo(stored).eps) / (1 if stored == np.float64 else 8)
    return array.astype(float), index, precision


def _as_array(y: Any) -> np.ndarray:
    if isinstance(y, list | tuple):
        try:
            array = np.asarray(y)
        except ValueError:
            return pd.Series(list(y), dtype=object).to_numpy()
        return np.array(y, dtype=object) if array.dtype.kind in "US" else array
    return np.asarray(y)


def _from_objects(array: np.ndarray, index: pd.Index | None, name: str) -> Floats:
    missing = pd.isna(array)
    foreign = ~missing & ~np.array(
        [isinstance(v, numbers.Real | Decimal) for v in array], dtype=bool
    )
    if foreign.any():
        value = array[foreign][0]
        kind = "the text " if isinstance(value, str) else ""
        raise InputError(
            f"{name} has {kind}{repr(value)[:40]} at {_where(index, foreign)},"
            " which is not a number."
        )
    try:
        return np.where(missing, np.nan, array).astype(float)
    except OverflowError:
        raise InputError(f"{name} has a number too large for floating point.") from None


def _where(index: pd.Index | None, flags: np.ndarray) -> str:
    position = int(np.argmax(flags))
    if index is None or index.equals(pd.RangeIndex(len(index))):
        return f"index {position} (row {position + 1})"
    return f"{index[position]} (row {position + 1})"


def table(data: Any, what: str) -> dict[str, Any]:
    """The columns of a DataFrame, a mapping or a (time, column) array, by name."""
    if isinstance(data, pd.Series):
        data = data.to_frame("x1" if data.name is None else data.name)
    if isinstance(data, pd.DataFrame | Mapping):
        columns = {str(name): column for name, column in data.items()}
        if len(columns) < len(list(data)):
            raise InputError(f"The {what} have two columns with the same name.")
        return columns
    array = _as_array(data)
    if array.ndim not in (1, 2):
        raise InputError(f"The {what} must be a table with one row a period.")
    if array.ndim == 2 and array.shape[1] > max(len(array), 1):
        raise InputError(f"The {what} have the shape {array.shape}; each row must be a period.")
    columns_first = array.T if array.ndim == 2 else array[None]
    return {f"x{i + 1}": column for i, column in enumerate(columns_first)}


def regressor_columns(regressors: Any, index: pd.Index) -> dict[str, Floats]:
    columns = {}
    for name, column in ({} if regressors is None else table(regressors, "regressors")).items():
        label = f"The regressor {name!r}"
        values, own_index, _ = _numbers(column, label, LONGEST)
        if len(values) != len(index):
            raise InputError(f"{label} has {len(values)} rows, but the series has {len(index)}.")
        require_same_dates(own_index, index, label, "the series")
        if (unusable := ~np.isfinite(values)).any():
            raise InputError(f"{label} is missing or infinite at {_where(index, unusable)}.")
        columns[name] = values
    return columns


def independent_basis(
    basis: Floats, columns: Mapping[str, Floats], what: str, tolerance: float = 1e-9
) -> Floats:
    """Extend an orthonormal basis by each column, refusing one that adds nothing."""
    for name, column in columns.items():
        column = column / (np.abs(column).max() or 1.0)
        rest = residuals(residuals(column, basis), basis)
        if np.linalg.norm(rest) <= tolerance * np.linalg.norm(column):
            raise InputError(
                f"The {what} {name!r} is collinear with the deterministic terms or earlier columns."
            )
        basis = np.column_stack([basis, rest / np.linalg.norm(rest)])
    return basis


def require_variation(
    values: Floats, basis: Floats, resolution: float, terms: str, name: str = "The series"
) -> None:
    if residuals(values, basis).std() <= resolution:
        raise InputError(
            f"{name} is an exact {terms}, so nothing but rounding error is left to test."
        )


def require_same_dates(index: Any, other: pd.Index, name: str, other_name: str) -> None:
    dated = all(isinstance(i, pd.DatetimeIndex | pd.PeriodIndex) for i in (index, other))
    if dated and not index.equals(other):
        raise InputError(f"{name} has other dates than {other_name}.")


def flag(value: Any, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def require_length(nobs: int, needed: int, purpose: str, name: str = "The series") -> None:
    if nobs < needed:
        raise InputError(
            f"{name} has too few observations for {purpose}: {nobs}, where {needed} are needed."
        )


def one_of(value: Any, name: str, allowed: Collection[str]) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise InputError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {value!r}.")
    return value


def whole_number(value: Any, name: str, least: int = 0, most: int | None = None) -> int:
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or value < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    if most is not None and int(value) > most:
        raise InputError(f"{name} is {value:,}, above the limit of {most:,}.")
    return int(value)

"""One series as finite, standardised floats."""

import math
import numbers
import sys
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.inputs.containers import one_column
from stationarity.inputs.dates.calendars import date_label
from stationarity.inputs.dates.labels import checked_dates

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
    values, labels, precision = as_numbers(y, name, longest)
    checked_dates(labels)
    known, largest = values, float(np.abs(values).max(initial=0.0))
    if not math.isfinite(largest):
        missing = np.isnan(values)
        if np.isinf(values).any():
            raise InputError(f"{name} has an infinite value at {place(labels, np.isinf(values))}.")
        if not gaps:
            raise InputError(
                f"{name} has a missing value at {place(labels, missing)},"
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


def as_series(y: Any) -> pd.Series:
    """In the user's units, with its name, labels and attributes."""
    column = one_column(y, "The series")
    values, labels, _ = as_numbers(column, "The series", LONGEST)
    dates = checked_dates(labels)
    own = dates is None or labels is None or labels.dtype.kind in "iuf"  # years stay numbers
    stored = column.values.dtype if column.values.dtype == np.float32 else float
    name = "y" if column.name is None else column.name
    series = pd.Series(values, labels if own else dates, dtype=stored, name=name)
    series.attrs = getattr(y, "attrs", {})
    return series


def as_numbers(y: Any, name: str, longest: int) -> tuple[Floats, pd.Index | None, float]:
    """The values, their labels, and the relative precision that they were stored with."""
    if type(y) is np.ndarray and y.ndim == 1 and y.dtype == float and len(y) <= longest:
        return y, None, sys.float_info.epsilon
    _, array, labels = one_column(y, name)
    if len(array) > longest:
        raise InputError(f"{name} has {len(array):,} observations, above the limit of {longest:,}.")
    if array.dtype.kind in "mM":
        raise InputError(f"{name} holds dates or durations, not numbers.")
    if array.dtype.kind not in "biuf":
        array = _from_objects(array.astype(object), labels, name)
    stored = array.dtype if array.dtype.kind == "f" and array.itemsize < 8 else np.float64
    # A float32 has few digits to spare, so only its last one or two count as rounding.
    precision = float(np.finfo(stored).eps) / (1 if stored == np.float64 else 8)
    return array.astype(float), labels, precision


def _from_objects(array: np.ndarray, index: pd.Index | None, name: str) -> Floats:
    missing = pd.isna(array)
    foreign = ~missing & ~np.array(
        [isinstance(v, numbers.Real | Decimal | np.bool_) for v in array], dtype=bool
    )
    if foreign.any():
        value = array[foreign][0]
        kind = "the text " if isinstance(value, str) else ""
        raise InputError(
            f"{name} has {kind}{repr(value)[:40]} at {place(index, foreign)},"
            " which is not a number."
        )
    try:
        return np.where(missing, np.nan, array).astype(float)
    except OverflowError:
        raise InputError(f"{name} has a number too large for floating point.") from None


def place(index: pd.Index | None, flags: np.ndarray) -> str:
    position = int(np.argmax(flags))
    if index is None or index.equals(pd.RangeIndex(len(index))):
        return f"index {position} (row {position + 1})"
    return f"{date_label(index, position)} (row {position + 1})"


def require_length(nobs: int, needed: int, purpose: str, name: str = "The series") -> None:
    if nobs < needed:
        raise InputError(
            f"{name} has too few observations for {purpose}: {nobs}, where {needed} are needed."
        )

"""From published levels to the samples that the papers test. No step hides a missing value."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from stationarity.errors import InputError

_MONTH_OF_QUARTER = {"first": 0, "middle": 1, "last": 2}


def quarterly(series: pd.Series, how: str) -> pd.Series:
    """Each quarter's "mean", or its "first", "middle" or "last" month.

    A quarter that lacks a month it needs is NaN. A quarterly series is returned unchanged.
    """
    if how != "mean" and how not in _MONTH_OF_QUARTER:
        raise InputError(f"how must be 'mean', 'last', 'first' or 'middle', not {how!r}.")
    index = _periods(series)
    if index.freqstr != "M":
        return series
    quarters = pd.period_range(index.min().asfreq("Q"), index.max().asfreq("Q"))
    months = pd.period_range(quarters[0].asfreq("M", "start"), periods=3 * len(quarters))
    by_quarter = series.reindex(months).to_numpy(dtype=float).reshape(-1, 3)
    values = by_quarter.mean(axis=1) if how == "mean" else by_quarter[:, _MONTH_OF_QUARTER[how]]
    return pd.Series(values, index=quarters, name=series.name)


def window(series: pd.Series, first: str, last: str) -> pd.Series:
    """The observations from `first` to `last` inclusive, all of which must be there.

    Bounds are like "1947Q1" or "1947-01"; on a monthly series a quarter means its three months.
    """
    frequency = _periods(series).freqstr
    start = _bound(first).asfreq(frequency, "start")
    end = _bound(last).asfreq(frequency, "end")
    if start > end:
        raise InputError(f"The sample {first} to {last} of {_name(series)} ends before it starts.")
    sample = series.reindex(pd.period_range(start, end))
    missing = sample.index[~np.isfinite(sample.to_numpy(dtype=float))]
    if len(missing):
        observed = series.dropna().index
        extent = f"; it runs from {observed.min()} to {observed.max()}" if len(observed) else ""
        raise InputError(
            f"{_name(series)} has no value for {missing[0]}, "
            f"which the sample {first} to {last} needs{extent}."
        )
    return sample


def bounds(settings: Mapping[str, Any], usual: Sequence[str]) -> tuple[str, str]:
    """A sample's first and last quarter: a variant's `start` and `end`, or else the usual ones."""
    first = _bound(str(settings.get("start", usual[0]))).asfreq("Q", "start")
    last = _bound(str(settings.get("end", usual[1]))).asfreq("Q", "end")
    return str(first), str(last)


def log_difference(series: pd.Series) -> pd.Series:
    """log(x[t]) - log(x[t-1]), from the second period on and not multiplied by 100."""
    index = _periods(series)
    not_positive = series.index[series <= 0]
    if len(not_positive):
        raise InputError(
            f"{_name(series)} is not positive in {not_positive[0]}, so it has no logarithm."
        )
    # An absent period becomes NaN, so that no difference spans two periods.
    complete = series.reindex(pd.period_range(index.min(), index.max()))
    return np.log(complete).diff().iloc[1:]


def rounded(series: pd.Series, decimals: int) -> pd.Series:
    """Halves go up, as a publisher's do, on whichever side floating point has left them."""
    return np.floor((series * 10**decimals).round(6) + 0.5) / 10**decimals


def linked(early: pd.Series, late: pd.Series, joint: str) -> pd.Series:
    """`early` up to the period `joint`, and from then on the growth of `late`."""
    period = _bound(joint)
    return pd.concat([early.loc[:period], late.loc[period + 1 :] * early[period] / late[period]])


def _name(series: pd.Series) -> str:
    return "The series" if series.name is None else str(series.name)


def _periods(series: pd.Series) -> pd.PeriodIndex:
    index = series.index
    if not isinstance(index, pd.PeriodIndex) or index.freqstr not in ("M", "Q-DEC"):
        raise InputError(f"{_name(series)} needs a monthly or quarterly PeriodIndex.")
    if index.empty:
        raise InputError(f"{_name(series)} is empty.")
    if index.has_duplicates:
        raise InputError(f"{_name(series)} lists {index[index.duplicated()][0]} twice.")
    return index


def _bound(text: str) -> pd.Period:
    try:
        period = pd.Period(text)
    except ValueError:
        period = pd.NaT
    if period is pd.NaT:
        raise InputError(f"{text!r} is not a period like 1947Q1 or 1947-01.")
    return period

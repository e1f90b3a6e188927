"""Which periods a calendar has, and the check that dates run through them in even steps."""

from typing import TypeAlias

import numpy as np
import pandas as pd

from stationarity.errors import InputError

LONGEST_CLOSURE = 17  # days between observations of a market that closes for two weeks
EXCEPTIONAL = 0.05  # a weekday or a time that occurs less, beside the commonest, is no regular one
_MOST_HOLIDAYS = 0.2  # of the working days; more blanks than that are missing values

Dates: TypeAlias = pd.DatetimeIndex | pd.PeriodIndex


def check_dates(index: Dates) -> None:
    """Refuse repeated, unordered or skipped dates."""
    if len(index) < 3:
        return
    if index.hasnans:
        raise InputError(f"The date is missing in row {np.argmax(index.isna()) + 1}.")
    if index.has_duplicates:
        row = int(np.argmax(index.duplicated()))
        raise InputError(f"The date {date_label(index, row)} is a duplicate (row {row + 1}).")
    if not index.is_monotonic_increasing:
        row = int(np.argmax(index[1:] < index[:-1])) + 1
        raise InputError(
            f"The dates are out of order at {date_label(index, row)} (row {row + 1}):"
            " sort them oldest first."
        )
    skips = skipped(index)
    if len(skips):
        row = int(skips[0])
        raise InputError(
            f"The dates skip from {date_label(index, row - 1)} to {date_label(index, row)}"
            f" (row {row + 1})."
        )


def skipped(index: Dates) -> np.ndarray:
    """The positions in an increasing index before which a period is absent."""
    if isinstance(index, pd.PeriodIndex) and (np.diff(index.asi8) == 1).all():
        return np.empty(0, dtype=np.int64)
    dates = local_times(index)
    days = np.diff(dates.to_numpy()) / np.timedelta64(1, "D")
    usual = np.median(days)
    if days.min() >= 25:
        months = np.diff(dates.year * 12 + dates.month)
        if months.min() and not (days == days[0]).all():
            return np.flatnonzero(months != months.min()) + 1
    if usual >= 5:
        return np.flatnonzero(days > 1.6 * days.min().clip(min=0.99 * usual)) + 1
    weekends, hours = _is_open_all_week(dates), dates.hour.nunique()
    if usual < 1 and hours == 24 and index.dtype.kind == "M" and index.tz is not None:
        days = np.diff(index.tz_convert(None).to_numpy()) / np.timedelta64(1, "D")  # summer time
    if usual < 1 and hours == 24 and np.mean(days == usual) > 0.9:  # a regular clock, all day
        is_closure = (days >= 1) & (days <= LONGEST_CLOSURE) & (not weekends)
        return np.flatnonzero((days > 1.5 * usual) & ~is_closure) + 1
    if usual >= 1 and weekends:
        return np.flatnonzero(days > 1.5 * usual) + 1
    return np.flatnonzero(days > LONGEST_CLOSURE) + 1


def _is_open_all_week(dates: pd.DatetimeIndex) -> bool:
    """A weekday that never occurs is closed, once the dates span two weeks."""
    days = np.asarray(dates.day_of_week)
    has_a_closed_day = len(np.unique(days)) < 7 and (dates[-1] - dates[0]).days >= 14
    return bool((days >= 5).mean() > 0.2 and not has_a_closed_day)


def with_absent_periods(series: pd.Series) -> pd.Series:
    """With a missing value for each period that increasing dates skip, if their step is plain."""
    index = series.index
    if not isinstance(index, Dates) or len(index) < 3 or index.hasnans:
        return series
    if not (index.is_monotonic_increasing and index.is_unique and len(skipped(index))):
        return series
    times = local_times(index)
    step, months = (times[1:] - times[:-1]).min(), np.diff(times.year * 12 + times.month).min()
    if step.days >= 25 and months in (1, 3, 12):
        index = times.to_period({1: "M", 3: "Q", 12: "Y"}[months])
    if isinstance(index, pd.PeriodIndex):
        ordinals = np.arange(index.asi8[0], index.asi8[-1] + 1, np.diff(index.asi8).min())
        whole = pd.PeriodIndex.from_ordinals(ordinals, freq=index.freq, name=index.name)
    elif (times[-1] - times[0]) / step > 2 * len(times):
        return series
    else:
        whole = pd.date_range(index[0], index[-1], freq=step)
        whole = whole[whole.day_of_week.isin(times.day_of_week)] if step.days == 1 else whole
    return series.set_axis(index).reindex(whole) if index.isin(whole).all() else series


def days_without_trading(values: np.ndarray, dates: pd.Index) -> np.ndarray:
    """Blank weekends and holidays, in daily data that have no values on some day of the week."""
    blank, none = np.isnan(values), np.zeros(len(values), dtype=bool)
    if not (blank.any() and isinstance(dates, pd.DatetimeIndex)):
        return none
    days, weekday = (dates - dates[0]).days.to_numpy(), dates.day_of_week.to_numpy()
    counts = np.bincount(weekday[~blank], minlength=7)
    working = (counts > EXCEPTIONAL * counts.max())[weekday]
    if np.median(np.diff(days)) != 1 or len(set(weekday[working])) not in (5, 6):
        return none
    known = days[~blank]
    after = np.searchsorted(known, days).clip(1, len(known) - 1)
    holiday = blank & working & (known[after] - known[after - 1] <= LONGEST_CLOSURE)
    if holiday.sum() > max(_MOST_HOLIDAYS * working.sum(), 10):
        holiday = none
    return holiday | (blank & ~working)


def local_times(index: Dates) -> pd.DatetimeIndex:
    """As the clock on the wall shows them."""
    return index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index.tz_localize(None)


def date_label(index: pd.Index, position: int) -> str:
    return label_text(index[position], has_times(index))


def has_times(index: pd.Index) -> bool:
    return isinstance(index, pd.DatetimeIndex) and not index.is_normalized


def label_text(label: object, with_midnight: bool = False) -> str:
    return str(label).removesuffix("" if with_midnight else " 00:00:00").removesuffix(".0")

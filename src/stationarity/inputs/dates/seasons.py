"""Which season each observation falls in: by the calendar where there are dates, else by row."""

import numpy as np
import pandas as pd

from stationarity.arrays import Floats, Integers
from stationarity.errors import InputError
from stationarity.inputs.dates.calendars import EXCEPTIONAL, Dates, local_times
from stationarity.inputs.dates.labels import as_dates

_DAY = np.timedelta64(1, "D")
_YEAR = 365.25  # days
_WEEKS = 52
_MOST_WEEKS = 0.75
_LEAST_OCCUPANCY = 0.5  # of the calendar's slots, below which the times follow no timetable


def season_of(labels: pd.Index, seasons: int) -> Integers:
    """From 0, which is the season of the first observation."""
    dates = as_dates(labels)
    if dates is None or len(dates) < 3:
        return np.arange(len(labels)) % seasons
    times = local_times(dates)
    step = _usual_step(times)
    if step == 7 * _DAY and seasons == _WEEKS:  # a year has a day or two more than 52 weeks
        weeks = ((times.day_of_year.to_numpy() - 1) // 7).clip(max=_WEEKS - 1)
        return (weeks - weeks[0]) % seasons
    if step >= 5 * _DAY:
        return np.arange(len(labels)) % seasons
    if step == _DAY and seasons == 7 and (days := int(_open_days(times).sum())) < 7:
        raise InputError(f"The dates have {days} days a week, so seasons must be {days}, not 7.")
    return _slots(dates, times, step) % seasons


def calendar_seasons(labels: pd.Index) -> tuple[int, ...] | None:
    """The lengths of the cycles that the dates have, shortest first; None without dates."""
    dates = as_dates(labels)
    if dates is None:
        return None
    times = local_times(dates)
    step = _usual_step(times)
    if step >= 5 * _DAY:
        a_year = _YEAR * (_DAY / np.diff(times.to_numpy()).mean())
        return (round(a_year),) if a_year > 1.5 and abs(a_year / round(a_year) - 1) < 0.04 else ()
    a_day = len(np.unique(_time_of_day(times))) if step < _DAY else 1
    if step < _DAY and _is_even(dates):
        a_day = int(_DAY // step) if _DAY % step == np.timedelta64(0, "D") else 0
    week = a_day * int(_open_days(times).sum()) if step <= _DAY else 0
    return tuple(int(length) for length in (a_day, week) if length > 1)


def calendar_of(labels: pd.Index) -> pd.Index:
    """Labels with the same seasons, which need not be parsed or converted again."""
    dates = as_dates(labels)
    if dates is None:
        return pd.RangeIndex(len(labels))
    return dates.to_timestamp() if isinstance(dates, pd.PeriodIndex) else dates


def yearly_length(labels: pd.Index) -> float:
    """The observations in a year, which need not be a whole number; 0 without dates."""
    dates = as_dates(labels)
    if dates is None:
        return 0.0
    times = local_times(dates)
    step, lengths = _usual_step(times), calendar_seasons(labels)
    if step >= 5 * _DAY:
        is_monthly = lengths and not (np.diff(times.to_numpy()) == step).mean() > 0.9
        return float(lengths[0] if lengths and is_monthly else _YEAR * (_DAY / step))
    a_year = float(_YEAR / 7 * lengths[-1] if lengths else _YEAR * (_DAY / step))
    return a_year if _open_days(times).all() else float(round(a_year))


def phase_of(labels: pd.Index, length: float) -> Floats:
    """How far each observation is through a cycle of this length, in cycles."""
    dates = as_dates(labels)
    is_year = dates is not None and length > 24 and length == yearly_length(labels)
    if dates is not None and is_year:
        times = local_times(dates)
        return (times - times[0]).to_numpy() / _DAY / _YEAR
    if length % 1:
        return np.arange(len(labels)) / length
    return season_of(labels, int(length)) / length


def _usual_step(times: pd.DatetimeIndex) -> np.timedelta64:
    """A day, also where the dates are a few days of each week."""
    steps = np.sort(np.diff(times.to_numpy()))
    usual = steps[len(steps) // 2]
    is_daily = abs(usual / _DAY - 1) < 0.1
    return _DAY if is_daily or (usual > _DAY and _keeps_to_weekdays(times)) else usual


def _keeps_to_weekdays(times: pd.DatetimeIndex) -> bool:
    """Whether the dates fall on the same two to six days of most weeks."""
    days = int(_open_days(times).sum())
    weeks = (times[-1] - times[0]).days / 7
    return 1 < days < 7 and len(times) > _MOST_WEEKS * days * weeks


def _open_days(times: pd.DatetimeIndex) -> np.ndarray:
    """A weekday is closed if the dates pass over it, and it hardly ever occurs."""
    span = (times[-1].date() - times[0].date()).days
    is_beyond = (np.arange(7) - times[0].day_of_week) % 7 > span
    counts = np.bincount(times.day_of_week, minlength=7)
    return (counts > EXCEPTIONAL * counts.max()) | is_beyond


def _time_of_day(times: pd.DatetimeIndex) -> np.ndarray:
    return (times - times.normalize()).to_numpy()


def _is_even(dates: Dates) -> bool:
    return len(np.unique(np.diff(dates.asi8))) == 1


def _slots(dates: Dates, times: pd.DatetimeIndex, step: np.timedelta64) -> Integers:
    """Each observation's place in a timetable with no holidays and no change of the clock."""
    if _is_even(dates):
        return np.rint((times - times[0]).to_numpy() / step).astype(np.int64)
    days = times.to_numpy().astype("M8[D]")
    slots = np.busday_count(days[0], days, weekmask=_open_days(times).tolist())
    if step < _DAY:
        clock, within = np.unique(_time_of_day(times), return_inverse=True)
        slots = slots * len(clock) + within - within[0]
    if len(slots) < _LEAST_OCCUPANCY * (slots[-1] + 1):
        raise InputError(
            "The dates are too irregular to have seasons; to count seasons by row, drop the dates."
        )
    return slots

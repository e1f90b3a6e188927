"""The labels that follow a series' own."""

from typing import Any

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.inputs.dates.calendars import EXCEPTIONAL, local_times
from stationarity.inputs.dates.labels import as_dates

_DAY = pd.Timedelta(days=1)


def continued(labels: pd.Index, count: int) -> pd.Index:
    """The labels, as dates if they are any, and `count` more. Holidays are not foreseen.

    Positions from 0 replace labels that cannot be continued, such as words or uneven numbers.
    """
    if labels.dtype.kind in "iuf":
        step = (labels[-1] - labels[0]) / (len(labels) - 1)
        if not (labels.is_monotonic_increasing and _is_even(labels, step)):
            return pd.RangeIndex(len(labels) + count)
        step = round(step) if labels.dtype.kind in "iu" else step
        return labels.append(
            pd.Index(labels[-1] + step * np.arange(1, count + 1), name=labels.name)
        )
    try:
        return _dates(labels, count)
    except (pd.errors.OutOfBoundsDatetime, OverflowError) as error:
        raise InputError(
            f"{count} more periods go beyond the last date that this index can hold: take fewer,"
            " or use a PeriodIndex."
        ) from error


def _is_even(labels: pd.Index, step: Any) -> bool:
    """Decimal years are rounded, and follow the months' lengths."""
    return bool((abs(labels[1:] - labels[:-1] - step) < step / 8).all())


def _dates(labels: pd.Index, count: int) -> pd.Index:
    dates = as_dates(labels)
    if dates is None:
        return pd.RangeIndex(len(labels) + count)
    if isinstance(dates, pd.PeriodIndex):
        if len(steps := np.unique(np.diff(dates.asi8))) == 1:
            ordinals = dates.asi8[-1] + steps[0] * np.arange(1, count + 1)
            return dates.append(
                pd.PeriodIndex.from_ordinals(ordinals, freq=dates.freq, name=dates.name)
            )
        return dates.append(_by_timetable(local_times(dates), count).to_period(dates.freq))
    if frequency := dates.freq or pd.DatetimeIndex(dates, freq="infer").freq:
        later = pd.date_range(dates[-1], periods=count + 1, freq=frequency, name=dates.name)[1:]
    else:
        later = _by_timetable(local_times(dates), count)
        later = later.tz_localize(dates.tz, np.ones(count, dtype=bool), "shift_forward")
    return dates.append(later)


def _by_timetable(times: pd.DatetimeIndex, count: int) -> pd.DatetimeIndex:
    """The times of week that occur, again and again; or for longer steps the last year's dates."""
    step, last = (times[1:] - times[:-1]).median(), times[-1]
    if step < 5 * _DAY:
        cycle, monday = pd.DateOffset(weeks=1), last.normalize() - last.day_of_week * _DAY
        counts = ((times - monday) % (7 * _DAY)).value_counts()
        slots = monday + counts.index[counts > EXCEPTIONAL * counts.max()].sort_values()
    elif step < 300 * _DAY and times[0] + pd.DateOffset(years=1) <= last and step.days != 7:
        cycle = pd.DateOffset(years=1)
        slots = times[times > last - cycle + step / 2]
    else:
        cycle = pd.DateOffset(years=round(step.days / 365)) if step >= 300 * _DAY else step
        slots = times[-1:]
    later = slots.append([slots + cycle * k for k in range(1, count // len(slots) + 2)])
    return later[later > last][:count].rename(times.name)

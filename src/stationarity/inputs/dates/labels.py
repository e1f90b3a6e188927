"""Row labels as dates, however they are stored."""

from typing import Any

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.inputs.dates import clocks, order, parsing
from stationarity.inputs.dates.calendars import Dates, check_dates, local_times
from stationarity.inputs.dates.parts import joined, role_of
from stationarity.inputs.dates.spellings import NUMERIC_DATE, spelling_of

_PARTS = ("date", "year", "quarter", "month", "week", "day", "hour", "minute", "time")


def checked_dates(labels: pd.Index | None) -> Dates | None:
    """The dates, if the labels are any. They must run forward in even steps."""
    if labels is None:
        return None
    dates = as_dates(labels)
    if isinstance(dates, pd.DatetimeIndex):
        local = clocks.with_daylight_saving(dates)
        dates = dates if local is None else local
    if dates is not None:
        check_dates(dates)
    elif isinstance(labels, pd.MultiIndex):
        _require_one_series(labels)
    return dates


def as_dates(labels: pd.Index, years: bool = True) -> Dates | None:
    """Numbers are dates only under a name such as "year", and as text only with `years`."""
    if isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex):
        return labels
    if isinstance(labels, pd.RangeIndex) and labels.name is None:
        return None
    if not labels.to_frame().notna().to_numpy().any():
        return None
    if isinstance(labels, pd.MultiIndex):
        return _from_levels(labels)
    if isinstance(labels, pd.IntervalIndex):
        return as_dates(labels.left, years)
    if isinstance(labels, pd.CategoricalIndex):
        return as_dates(pd.Index(np.asarray(labels), name=labels.name), years)
    if labels.dtype.kind == "m":
        return pd.DatetimeIndex(pd.Timestamp(0) + pd.TimedeltaIndex(labels))
    if labels.dtype.kind in "iuf":
        return _from_numbers(labels) if _role(labels) in _PARTS[:4] else None
    return _from_objects(labels.astype(object), years)


def _role(labels: pd.Index) -> str | None:
    return role_of(str(labels.name))


def _from_numbers(labels: pd.Index) -> Dates | None:
    years = labels.to_numpy(dtype=float, na_value=np.nan)
    if _role(labels) == "year" and ((years > 0) & (years < 10_000) & (years % 1 == 0)).all():
        return pd.PeriodIndex.from_ordinals(years.astype(np.int64) - 1970, freq="Y")
    return _from_text(_texts(labels), True) if NUMERIC_DATE.fullmatch(str(labels[0])) else None


def _texts(labels: pd.Index) -> list[str]:
    return [str(label).strip() for label in labels.tolist()]


def _from_objects(labels: pd.Index, years: bool) -> Dates | None:
    first = labels.dropna()[0]
    if isinstance(first, pd.Period):
        same = all(isinstance(v, pd.Period) and v.freq == first.freq for v in labels.dropna())
        if not same:
            raise InputError("The dates mix periods of several frequencies.")
        return pd.PeriodIndex(labels, freq=first.freq)
    if isinstance(first, str):
        return _from_text(_texts(labels), years)
    # cftime's calendars may have no leap days, and fixed offsets differ in summer.
    zones = {getattr(date, "tzinfo", None) for date in labels.dropna()}
    if hasattr(first, "calendar") or len(zones) > 1:
        return _from_text(_texts(labels), False)
    if isinstance(first, np.datetime64) or hasattr(first, "toordinal"):
        return pd.to_datetime(labels, utc=True, errors="coerce").tz_convert(zones.pop())
    return None


def _from_text(cells: list[str], numbers: bool) -> Dates | None:
    """If most are dates. The others are missing."""
    ids, shapes = parsing.by_shape(cells)
    usual = shapes[np.bincount(ids).argmax()]
    spelling = spelling_of(usual)
    if not parsing.could_be_date(usual) or (usual == "9999" and not numbers):
        return None
    if not spelling and not (numbers and order.step_like_dates([*dict.fromkeys(cells)][:120])):
        return None
    precisions = np.array([s.precision if (s := spelling_of(shape)) else "" for shape in shapes])
    alike = precisions == spelling.precision if spelling else [*map(parsing.could_be_date, shapes)]
    rows, times = np.flatnonzero(np.array(alike)[ids]), np.full(len(cells), "NaT", "M8[us]")
    try:
        best = order.likeliest(parsing.parses(parsing.Written("", cells, ids).take(rows), None))
    except InputError:
        return None
    times[rows] = best.times
    if np.isnat(times).mean() >= 0.5:
        return None
    dates = order.index_of(best._replace(times=times))
    is_quarterly = best.manner == "as quarters" or (spelling and spelling.precision == "quarter")
    return dates.to_period("Q") if is_quarterly else dates


def _varying(labels: pd.MultiIndex) -> list[pd.Index]:
    levels = [labels.get_level_values(level) for level in range(labels.nlevels)]
    return [level for level in levels if level.nunique() > 1] or levels[:1]


def _from_levels(labels: pd.MultiIndex) -> Dates | None:
    """A year with its quarter or month; or the level of dates, which in a panel repeat."""
    levels = _varying(labels)
    roles = [_role(level) for level in levels]
    is_pair = roles[1:] == [None] and all(level.dtype.kind in "iu" for level in levels)
    if (
        is_pair
        and levels[1].name is None
        and levels[0].min() >= 1000
        and levels[1].max() in (4, 12)
    ):
        roles = ["year", "part"]
    if len(set(roles)) == len(levels) > 1 and {*roles} <= {*_PARTS, "part"}:
        by_role = dict(zip(roles, levels, strict=True))
        parts = {
            role.replace("time", "hour" if "date" in roles else "part"): parsing.Written(
                "", [text.removesuffix(" 00:00:00") for text in _texts(by_role[role])], np.empty(0)
            )
            for role in (*_PARTS, "part")
            if role in by_role
        }
        return _from_text(joined(parts).cells, False) if {"date", "year"} & {*roles} else None
    return next((dates for level in levels if (dates := as_dates(level)) is not None), None)


def _require_one_series(labels: pd.MultiIndex) -> None:
    levels = _varying(labels)
    if len(levels) == 1:
        return
    if not all(_role(level) in _PARTS for level in levels):
        raise InputError(
            "The index has several levels, as a panel of stacked series has: unstack it, or if it"
            " is one series, drop the index."
        )
    if labels.has_duplicates or not labels.to_frame().iloc[:, 0].is_monotonic_increasing:
        raise InputError("The dates repeat or are out of order: sort them oldest first.")


def break_position(date: Any, index: pd.Index) -> int:
    if not (found := position(date, index, "break")):
        raise InputError(f"The break {date!r} is not a period of the series after its first.")
    return found


def _period(text: str) -> pd.Period:
    """pandas knows how long a period is, but not all its spellings."""
    spelling = spelling_of(parsing.by_shape([text])[1][0])
    if (
        spelling
        and spelling.precision in ("quarter", "month")
        and (dates := _from_text([text], False)) is not None
    ):
        return pd.Period(dates[0], freq=spelling.precision[0].upper())
    return pd.Period(text)


def _first_in(period: pd.Period, dates: Dates) -> int | None:
    """The first observation within a period, or else the one whose own period holds it.

    pandas itself would take 2000Q1 for a fiscal quarter in an index of quarters' first days.
    """
    starts = local_times(dates)
    at = int(starts.searchsorted(period.start_time))
    if at < len(starts) and starts[at] <= period.end_time:
        return at
    holds = isinstance(dates, pd.PeriodIndex) and at and period.end_time <= dates[at - 1].end_time
    return at - 1 if holds else None


def position(date: Any, index: pd.Index, what: str) -> int:
    """A label of the series' index if it is one, or else a position counted from zero."""
    whole = isinstance(date, int | np.integer) and not isinstance(date, bool)
    dates = as_dates(index)
    is_own_text = isinstance(date, str) and index.inferred_type == "string" and date in index
    if dates is not None and not (is_own_text or index.dtype.kind in "iuf"):
        index = dates
    if whole and date >= len(index) and index is dates:
        return position(str(date), index, what)  # a year
    try:
        if whole and index.dtype.kind not in "iuf":
            raise KeyError(date)
        is_own_period = isinstance(index, pd.PeriodIndex) and date in index  # it may be fiscal
        if isinstance(date, str) and index is dates and not is_own_period:
            found = _first_in(_period(date), dates)
        else:
            found = None if isinstance(date, bool) else index.get_loc(date)
    except (KeyError, TypeError, ValueError, pd.errors.InvalidIndexError):
        found = date if whole else None
    found = found.start if isinstance(found, slice) else found
    if not isinstance(found, int | np.integer) or not 0 <= found < len(index):
        raise InputError(f"The {what} {date!r} is not a period of the series.")
    return int(found)

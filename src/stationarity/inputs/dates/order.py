"""From the possible parses of some dates to one index that runs forward."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.inputs.dates import clocks
from stationarity.inputs.dates.calendars import skipped
from stationarity.inputs.dates.parsing import Parse, Written, not_a_date, parses
from stationarity.inputs.quoting import quoted

_MOST_OF_A_DAY = np.timedelta64(20, "h")


class _Assessment(NamedTuple):
    parse: Parse
    order: np.ndarray  # puts the rows oldest first
    invalid: np.ndarray  # each holds the positions of a fault, in the written order
    repeated: np.ndarray
    unordered: np.ndarray
    skips: int

    @property
    def faults(self) -> tuple[int, int]:
        return len(self.invalid), len(self.repeated) + len(self.unordered) + self.skips


def in_order(
    dates: Written, date_order: str | None, any_order: bool, notes: list[str]
) -> tuple[pd.Index, np.ndarray]:
    """The index oldest first, which may skip periods, and what puts the rows in that order."""
    possible = parses(dates, date_order)
    assessed = [_assess(parse) for parse in possible]
    if any_order and all(any(each.faults) for each in assessed):
        assessed = [_assess(parse, may_sort=True) for parse in possible]
    best = min(assessed, key=lambda each: each.faults)
    if not len(best.invalid) and (local := _on_a_local_clock(best)):
        index, order = local
    elif best.faults != (0, best.skips):
        raise _refusal(best, dates)
    else:
        sound = [each for each in assessed if each.faults == best.faults]
        if best.parse.order and len(sound) > 1:
            best = _choose_order(sound, dates, notes)
        index, order = _as_periods(index_of(best.parse)[best.order]), best.order
    if dates.name:
        manner = f", read {best.parse.manner}" if best.parse.manner else ""
        notes.append(f"The dates are from {dates.name}{manner}.")
    if zone := getattr(index, "tz", None):
        notes.append(f"The clock changes, and the times were taken to be those of {zone}.")
    steps = np.diff(best.parse.times[order])
    if not zone and len(steps) and 1.5 * steps.min() < steps.max() and steps.min() < _MOST_OF_A_DAY:
        notes.append("The times are not evenly spaced, and the tests treat them as if they were.")
    if (moves := np.diff(order)).min(initial=1) < 0:
        is_reversed = moves.max() < 0
        notes.append(
            "The file runs newest first, so it was reversed."
            if is_reversed
            else "The rows were sorted by date."
        )
    return index, order


def likeliest(possible: Iterable[Parse]) -> Parse:
    return min(possible, key=lambda parse: _assess(parse, may_sort=True).faults)


def index_of(parse: Parse) -> pd.DatetimeIndex:
    if parse.offsets is None or np.isnat(parse.times).any():
        return pd.DatetimeIndex(parse.times)
    return clocks.by_offsets(parse.times, parse.offsets)


def step_like_dates(cells: list[str], or_serials: bool = False, share: float = 0.7) -> bool:
    """Whether numbers that nothing calls dates step as only dates do, a few slips aside."""
    try:
        possible = parses(Written("", cells, np.arange(len(cells))), None) if len(cells) > 2 else []
    except InputError:
        return False
    return any(
        _is_regular(p.times, share) for p in possible if or_serials or "serial" not in p.manner
    )


def _is_regular(times: np.ndarray, share: float) -> bool:
    if np.isnat(times).mean() > 0.1:
        return False
    times = times[~np.isnat(times)]
    months, days = (np.diff(times.astype(unit)).astype(int) for unit in ("M8[M]", "M8[D]"))
    shares = [(months == sign * step).mean() for sign in (1, -1) for step in (1, 3, 12)]
    shares += [(days == sign * step).mean() for sign in (1, -1) for step in (1, 7)]
    steps = set(np.diff(np.sort(times.astype("M8[M]")).astype(int)))
    return bool(max(shares) >= share or (len(times) >= 8 and steps in ({1}, {3}, {12})))


def _assess(parse: Parse, may_sort: bool = False) -> _Assessment:
    times, order, none = parse.times, np.arange(len(parse.times)), np.array([], dtype=int)
    if len(invalid := np.flatnonzero(np.isnat(times))):
        return _Assessment(parse, order, invalid, none, none, 0)
    steps = np.sign(np.diff(times).astype(np.int64))
    direction = -1 if steps.sum() < 0 else 1
    unordered, repeated, order = np.flatnonzero(steps == -direction) + 1, none, order[::direction]
    if len(unordered) or not steps.all():
        repeated = np.flatnonzero(pd.Index(times).duplicated())
    if may_sort and len(unordered):
        order, unordered = np.argsort(times, kind="stable"), none
    distinct = pd.unique(np.sort(times))
    skips = len(skipped(pd.DatetimeIndex(distinct))) if len(distinct) > 2 else 0
    return _Assessment(parse, order, invalid, repeated, unordered, skips)


def _on_a_local_clock(found: _Assessment) -> tuple[pd.Index, np.ndarray] | None:
    times, order = found.parse.times, np.arange(len(found.parse.times))
    if not any(found.faults) or found.parse.offsets is not None:
        return None
    order = order[:: -1 if times[0] > times[-1] else 1]
    local = clocks.with_daylight_saving(pd.DatetimeIndex(times[order]))
    return None if local is None else (local, order)


def _refusal(best: _Assessment, dates: Written) -> InputError:
    """None suggests ignoring the dates, which would give a series with the fault in it."""
    manner = f" when read {best.parse.manner}" if best.parse.order else ""
    if len(best.invalid):
        if manner:
            return InputError(f"The date {dates.at(best.invalid[0])} does not exist{manner}.")
        return not_a_date(dates, best.invalid[0])
    if len(best.repeated):
        at = best.repeated[0]
        earlier = dates.lines[np.argmax(best.parse.times == best.parse.times[at])]
        return InputError(
            f"The date {dates.at(at)} is a duplicate of row {earlier}: correct it, or add a column"
            " that tells the two apart."
        )
    at = best.unordered[0]
    return InputError(
        f"The dates are out of order{manner}: {dates.at(at)} follows {quoted(dates.cells[at - 1])}."
    )


def _choose_order(sound: list[_Assessment], dates: Written, notes: list[str]) -> _Assessment:
    """Several orders of day and month give a calendar; the values agree if the rows' order does."""
    if len({each.order.tobytes() for each in sound}) > 1:
        raise InputError(
            f"Dates such as {dates.at(0)} fall in another order according to which part is the"
            " day: give --date-order."
        )
    indexes = [_as_periods(pd.DatetimeIndex(each.parse.times[each.order])) for each in sound]
    best = sound[int(np.argmax([isinstance(index, pd.PeriodIndex) for index in indexes]))]
    if any((each.parse.times != best.parse.times).any() for each in sound):
        notes.append(
            "The order of day and month is unclear, which changes the dates shown but not the"
            " values tested; --date-order settles it."
        )
    return best


def _as_periods(index: pd.DatetimeIndex) -> pd.Index:
    """Where there is at most one date a month, whichever day stands for it."""
    times = index.tz_localize(None).to_numpy()
    months, days = times.astype("M8[M]").astype(np.int64), np.diff(times) / np.timedelta64(1, "D")
    if not len(days) or days.min() < 25 or not np.diff(months).all():
        return index
    step = np.gcd.reduce(np.diff(months))
    if np.ptp(np.diff(months)) and not np.ptp(days):  # every six weeks, say
        return index
    frequency, length = ("Y", 12) if step % 12 == 0 else ("Q", 3) if step == 3 else ("M", 1)
    return pd.PeriodIndex.from_ordinals(months // length, freq=frequency)

"""The periods of one series: one of several frequencies, and no step left out."""

import re

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.read_options import FREQUENCIES
from stationarity.inputs.dates import calendars
from stationarity.inputs.dates.parsing import Written, by_shape
from stationarity.inputs.dates.spellings import spelling_of
from stationarity.inputs.quoting import quoted

_BY_PRECISION = {"part": "monthly"} | {w: name for name, ws in FREQUENCIES.items() for w in ws}
_BY_DIGITS = {"9999": "annual", "999999": "monthly", "99999999": "daily"}


def by_frequency(dates: Written) -> dict[str, np.ndarray]:
    """From the finest. Empty unless they cover the same years, for else one may be a slip."""
    if len(dates.cells) > 100_000:  # several frequencies never make so many
        return {}
    ids, shapes = by_shape(dates.cells)
    names = np.array([*map(_frequency, shapes)])
    if len(set(names)) < 2 or "" in names:
        return {}
    found = {name: np.flatnonzero((names == name)[ids]) for name in FREQUENCIES if name in names}
    finest, *others = (
        set(re.findall(r"(?:1[5-9]|2[01])\d\d", " ".join(dates.take(own).cells)))
        for own in found.values()
    )
    overlap = all(2 * len(own & finest) >= max(min(len(own), len(finest)), 1) for own in others)
    enough = all(len(own) >= 3 for name, own in found.items() if name != "annual")
    return found if overlap and enough else {}


def _frequency(shape: str) -> str:
    spelling = spelling_of(shape)
    return _BY_DIGITS.get(shape) or (_BY_PRECISION[spelling.precision] if spelling else "")


def choose(available: list[str], wanted: str | None, notes: list[str]) -> str:
    if wanted is not None and wanted not in available:
        raise InputError(
            f"The series has no {wanted} values: give --frequency {' or '.join(available)}."
        )
    if wanted is None and len(available) > 1:
        others = " or ".join(available[1:])
        notes.append(f"The {available[0]} values were read; --frequency {others} gives the others.")
    return wanted or available[0]


def frequency_of(dates: pd.Index | None) -> str:
    if dates is None or len(dates) < 2:
        raise InputError("The series has no dates, and so no frequency to choose.")
    days = np.median(np.diff(calendars.local_times(dates).to_numpy()) / np.timedelta64(1, "D"))
    return list(FREQUENCIES)[np.searchsorted([4, 20, 60, 130, 270], days)]


def evenly(
    places: pd.Series, values: np.ndarray, written: Written, gaps: bool, notes: list[str]
) -> pd.Series:
    """From each date's place among the values, those of the periods to test; NaN if absent."""
    if start := _end_of_benchmarks(places.index, ~np.isnan(values[places])):
        count, places = np.count_nonzero(~np.isnan(values[places[:start]])), places[start:]
        first = calendars.date_label(places.index, 0)
        notes.append(f"Dropped {count} scattered values before the series begins, in {first}.")
    if (closed := calendars.days_without_trading(values[places], places.index)).any():
        first = calendars.date_label(places.index, int(closed.argmax()))
        notes.append(f"Dropped {closed.sum():,} blank days without trading, from {first} on.")
        places = places[~closed]
    if len(places) < 3 or not len(skips := calendars.skipped(places.index)):
        return places
    if not gaps or len(whole := calendars.with_absent_periods(places)) == len(places):
        before, after = places.iloc[skips[0] - 1 : skips[0] + 1]
        hint = ", which `stationarity diagnose` does by itself" if not gaps else ""
        raise InputError(
            f"The dates skip from {quoted(written.cells[before])} to {written.at(after)}: add the"
            f" periods between them with empty values{hint}."
        )
    absent = len(whole) - len(places)
    notes.append(f"The dates skip {absent:,} of the periods, which were taken as missing.")
    return whole


def _end_of_benchmarks(dates: pd.Index, is_known: np.ndarray) -> int:
    """Where a series begins whose first values are years apart; 0 if it has none."""
    if not isinstance(dates, pd.PeriodIndex) or is_known.sum() < 10:
        return 0
    steps = np.diff(dates.asi8[is_known])
    steps = steps / np.median(steps)
    is_long, mean_so_far = steps > 2, np.cumsum(steps) / np.arange(1, len(steps) + 1)
    count = int(np.flatnonzero(is_long & (mean_so_far >= 4)).max(initial=-1)) + 1
    if not count or steps[:count].sum() < 10 or is_long[:count].mean() < 0.5:
        return 0
    return int(np.flatnonzero(is_known)[count])

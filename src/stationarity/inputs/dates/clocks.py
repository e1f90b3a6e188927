"""The time zone that explains a change of the clock."""

import datetime
import zoneinfo
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import numpy as np
import pandas as pd

# One for each common rule of daylight saving, so that a familiar name comes first.
_USUAL_ZONES = (
    *(f"Europe/{city}" for city in ("Berlin", "London", "Athens")),
    *(f"America/{city}" for city in ("New_York", "Chicago", "Denver", "Los_Angeles")),
    *("Australia/Sydney", "Pacific/Auckland"),
)


def by_offsets(instants: np.ndarray, offsets: np.ndarray) -> pd.DatetimeIndex:
    """Times in UTC, on the clock of a zone that has these offsets, if any has."""
    if not np.ptp(offsets):
        return pd.DatetimeIndex(instants + offsets)
    changes = np.flatnonzero(np.diff(offsets))[:200]
    probes = [(instants[at].item(), offsets[at].item()) for at in np.r_[0, changes, changes + 1]]
    fitting = (
        zone
        for zone in _zones(every=True)
        if all(zone.fromutc(t.replace(tzinfo=zone)).utcoffset() == ahead for t, ahead in probes)
    )
    return pd.DatetimeIndex(instants, tz="UTC").tz_convert(next(fitting, datetime.UTC))


def with_daylight_saving(times: pd.DatetimeIndex) -> pd.DatetimeIndex | None:
    """In a zone whose changes account for each hour that the wall clock skips or repeats."""
    steps, hour = np.diff(times.to_numpy()), np.timedelta64(1, "h")
    if times.tz or len(steps) < 3 or not np.ptp(steps) or times.hasnans:
        return None
    if (usual := np.sort(steps)[len(steps) // 2]) > hour or (
        abs(steps - usual)[steps != usual] != hour
    ).any():
        return None
    for zone, back in product(_zones(every=False), (0 * usual, usual)):  # labels may end a period
        with suppress(Exception):  # which one says "no such time" depends on pandas' version
            local = (times - back).tz_localize(zone, ambiguous="infer") + back
            if not np.ptp(np.diff(local.asi8)):
                return local
    return None


def _zones(every: bool) -> Iterator[zoneinfo.ZoneInfo]:
    known = zoneinfo.available_timezones()
    names = [name for name in _USUAL_ZONES if name in known]
    return map(zoneinfo.ZoneInfo, names + sorted(known) if every else names)

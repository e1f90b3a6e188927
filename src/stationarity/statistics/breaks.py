"""Regressions with one break at an unknown date, for all dates at once.

A step from period b on has, with any series, a cross product that is a sum from the end; a ramp's
is a sum of those sums. So each date costs a few operations, and no regression of its own.
"""

from typing import Literal

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.statistics.regression import (
    checked_cholesky,
    lag_matrix,
    residuals,
    trimmed,
)

Shift = Literal["level", "slope"]

_SPANNED = 1e-8  # a break of which other terms leave less than this share is no candidate


def break_column(shift: Shift, position: int | Integers, nobs: int) -> Floats:
    """Zero before `position`, and from there on one, or 1, 2, 3, ... for a slope."""
    since = np.arange(1, nobs + 1) - np.asarray(position)[..., None]
    return 1.0 * (since > 0) if shift == "level" else 1.0 * since.clip(min=0)


def candidates(nobs: int, trim: float) -> slice:
    """The first periods of a new regime that leave the share `trim` of the sample on each side."""
    edge = max(int(trim * nobs), 1)
    return slice(edge + 1, nobs - edge + 1)


def _products(shift: Shift, values: Floats) -> Floats:
    """Of `values` with the break at each date, along the last axis."""
    sums = values[..., ::-1].cumsum(axis=-1)
    return (sums if shift == "level" else sums.cumsum(axis=-1))[..., ::-1]


def _gram(first: Shift, second: Shift, nobs: int) -> Floats:
    power = (first == "slope") + (second == "slope")
    return (np.arange(1.0, nobs + 1) ** power).cumsum()[::-1]


def zivot_andrews(
    series: Floats, basis: Floats, lags: int, shifts: tuple[Shift, ...], dates: slice
) -> tuple[Floats, Integers]:
    """The least Dickey-Fuller t ratio over the dates of a break, and that date's position."""
    errors, fixed = residuals(series, basis), trimmed(basis, lags + 1)
    differences = lag_matrix(np.diff(errors), lags)
    columns = np.concatenate(
        [differences[:, 1:], errors[:, None, lags:-1], differences[:, :1]], axis=1
    )
    columns, count = residuals(columns, fixed), len(fixed)
    factor = checked_cholesky(columns @ columns.transpose(0, 2, 1))
    columns = np.linalg.inv(factor) @ columns  # orthonormal, with the level and the change last
    kept = slice(max(dates.start - lags - 1, 1), dates.stop - lags - 1)

    # The level's and the change's cross products, as one break column after another comes off.
    level, joint, change = 1.0, 0.0, 1.0
    taken: list[tuple[Shift, Floats, Floats, Floats, Floats]] = []
    for shift in shifts:
        own, shared = _products(shift, columns)[..., kept], _products(shift, fixed.T)[:, kept]
        whole = _gram(shift, shift, count)[kept]
        left = whole - (shared**2).sum(axis=0) - (own[:, :-2] ** 2).sum(axis=1)
        last = own[:, -2:]
        for other, other_own, other_shared, other_left, other_last in taken:
            overlap = _gram(shift, other, count)[kept] - (shared * other_shared).sum(axis=0)
            overlap = overlap - (own[:, :-2] * other_own[:, :-2]).sum(axis=1)
            left = left - overlap**2 / other_left
            last = last - (overlap / other_left)[:, None] * other_last
        left = np.where(left > _SPANNED * whole, left, np.inf)
        level = level - last[:, 0] ** 2 / left
        joint = joint - last[:, 0] * last[:, 1] / left
        change = change - last[:, 1] ** 2 / left
        taken.append((shift, own, shared, left, last))

    slope = (factor[:, -1, -2] / factor[:, -1, -1])[:, None]
    freedom = count - fixed.shape[1] - lags - 1 - len(shifts)
    unexplained = np.maximum(level * change - joint**2, 1e-24)
    ratios = (slope * level + joint) * np.sqrt(freedom / unexplained)
    return ratios.min(axis=1), ratios.argmin(axis=1) + kept.start + lags + 1


def known_shifts(trend: str) -> tuple[Shift, ...]:
    """A break at a known date may shift the level and, if there is a trend, the slope."""
    return ("level", "slope") if trend == "ct" else ("level",)

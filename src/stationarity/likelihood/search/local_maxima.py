"""Where climbs end, and the choice among those points."""

from typing import NamedTuple

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.likelihood.search.grids import Starts
from stationarity.likelihood.search.newton import Objective, climb

_TIE = 1e-8  # of two maxima this close in height, the one that is listed first is taken
_SAME_MAXIMUM = 1e-3
_WORTH_POLISHING = 4.0  # points below the highest
_MOST_POLISHED = 8
_RIDGE_DEPTH = 0.01
_RIDGE_STEPS = np.array([0.05, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5, 2.0])


class LocalMaxima(NamedTuple):
    """Where every climb ended, in the order of the series. Dropped climbs have -inf."""

    points: Floats
    logliks: Floats
    rows: Integers


class Maxima(NamedTuple):
    point: Floats  # (series, coordinate)
    loglik: Floats
    local: LocalMaxima


def climb_from(
    objective: Objective, found: Starts, upper: Floats, polish: bool = False
) -> LocalMaxima:
    return LocalMaxima(*climb(objective, found.points, found.rows, upper, polish), found.rows)


def highest(local: LocalMaxima) -> Maxima:
    if local.rows[-1] == 0:  # one series, for which the general way is mostly overhead
        top = local.logliks.max(keepdims=True)
        return Maxima(local.points[None, (local.logliks >= top - _TIE).argmax()], top, local)
    firsts = _begins_a_series(local.rows).nonzero()[0]
    best = np.maximum.reduceat(local.logliks, firsts)
    is_tied = local.logliks >= best[local.rows] - _TIE
    index = np.where(is_tied, np.arange(len(local.rows)), 1 << 60)
    return Maxima(local.points[np.minimum.reduceat(index, firsts)], best, local)


def _begins_a_series(rows: Integers) -> Flags:
    begins = np.ones(len(rows), dtype=bool)
    begins[1:] = rows[1:] > rows[:-1]
    return begins


def joined(*groups: LocalMaxima) -> LocalMaxima:
    arrays = [np.concatenate(parts) for parts in zip(*groups, strict=True)]
    order = np.argsort(arrays[2], kind="stable")
    return LocalMaxima(*(array[order] for array in arrays))


def polished(objective: Objective, local: LocalMaxima, upper: Floats) -> LocalMaxima:
    """The highest maxima, climbed to the end. Where a search stops depends on rounding."""
    return climb_from(objective, distinct(local, _MOST_POLISHED, _WORTH_POLISHING), upper, True)


def rivals(maxima: Maxima, within: float) -> list[int]:
    """For one series: a climb to each lower maximum `within` so many points, highest first."""
    gaps, found, previous = maxima.loglik[0] - maxima.local.logliks, [], 0.0
    for index in np.argsort(gaps, kind="stable"):
        if previous + _SAME_MAXIMUM < gaps[index] < within:
            found.append(int(index))
            previous = gaps[index]
    return found


def ridge(objective: Objective, point: Floats, upper: Floats) -> Floats:
    """For one series: the points around a maximum that are as high to within 0.01.

    Each coordinate is moved in turn and in both directions, and the others are fitted again.
    """
    moves = np.multiply.outer([-1, 1], _RIDGE_STEPS).ravel()
    held = np.repeat(np.eye(len(point), dtype=bool), len(moves), axis=0)
    starts = (point + held * np.tile(moves, len(point))[:, None]).clip(0, upper)

    def profile(points: Floats, cases: Integers) -> Floats:
        fixed = np.where(held[cases, None], starts[cases, None], points)
        penalty = ((points - fixed) ** 2).sum(axis=2)  # keeps the Hessian regular
        return objective(fixed, np.zeros_like(cases)) - penalty

    ends, heights = climb(profile, starts, np.arange(len(starts)), upper, polish=True)
    top = objective(point[None, None], np.zeros(1, dtype=np.int64))[0, 0]
    is_level = np.abs(heights - top).reshape(-1, len(_RIDGE_STEPS)) < _RIDGE_DEPTH
    return np.vstack([point, ends[np.logical_and.accumulate(is_level, axis=1).ravel()]])


def distinct(local: LocalMaxima, most: int, within: float = np.inf) -> Starts:
    """Each series' highest points that differ in height, as far as `within` below the best."""
    points, logliks, rows = local
    if len(rows) == 1 and np.isfinite(logliks[0]):
        return Starts(points, rows)
    order = np.lexsort((-logliks, rows))
    best = logliks[order][rows[order].searchsorted(rows[order])]
    order = order[logliks[order] > best - within]
    new, heights = _begins_a_series(rows[order]), logliks[order]
    new[1:] |= heights[1:] - heights[:-1] < -_SAME_MAXIMUM
    order = order[new]
    order = order[np.arange(len(order)) - rows[order].searchsorted(rows[order]) < most]
    return Starts(points[order], rows[order])

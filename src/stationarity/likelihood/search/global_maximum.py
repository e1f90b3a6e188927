"""The global maximum of a likelihood for each series of a batch: screen, then climb."""

from collections.abc import Callable
from functools import partial

import numpy as np

from stationarity.arrays import Flags
from stationarity.likelihood.search import cycle_starts, grids, narrow_cycles, starts
from stationarity.likelihood.search.grids import Starts
from stationarity.likelihood.search.local_maxima import (
    LocalMaxima,
    Maxima,
    climb_from,
    highest,
    joined,
    polished,
)
from stationarity.likelihood.surface import Sample, Surface

_NARROW_CYCLE_GAIN = 10.0  # more than any one periodogram ordinate is likely to add
_CLEAR_GAIN = 2.0  # over the null: the likelihood then tends to have several distant maxima
_NO_GAIN = 1e-7


def maximise_null(surface: Surface, sample: Sample, polish: bool = False) -> Maxima:
    null = surface.null
    structure = null.structure
    if structure.dimension == 0:
        rows, points = np.arange(len(sample.levels)), np.empty((len(sample.levels), 0))
        logliks = np.fmax(null.evaluate(sample, points[:, None], rows)[:, 0], -np.inf)
        return Maxima(points, logliks, LocalMaxima(points, logliks, rows))
    if structure.dimension == structure.ar > 1:
        found = starts.ols_autoregression(null, sample)
    else:
        found = _general_starts(null, sample)
    local = climb_from(partial(null.evaluate, sample), found, null.upper)
    return _highest(null, sample, local, polish)


def maximise_arima(surface: Surface, sample: Sample, polish: bool = False) -> Maxima:
    """For the ARIMA(p,1,1) of Leybourne and McCabe, which needs no fit under the null."""
    choose = starts.theta_grid if surface.structure.ar else starts.full_grid
    local = climb_from(partial(surface.evaluate, sample), choose(surface, sample), surface.upper)
    return _highest(surface, sample, local, polish)


def maximise_alternative(
    surface: Surface, sample: Sample, null: Maxima, polish: bool = False
) -> Maxima:
    """Never below the null, and exactly the null where nothing is gained over it."""
    structure = surface.structure
    at_null = (cycle_starts.NULL_ANGLE, 0.0) if structure.correlated else (0.0,)
    nested = starts.from_null(null.point, at_null)
    if structure.correlated:
        groups = [cycle_starts.correlated(surface, sample, null.point)]
        if structure.dimension > 4:
            groups.append(_general_starts(surface, sample))
    else:
        found = _general_starts(surface, sample)
        inside = found.points[:, 0] > 0  # on this face the null's maximum is the better start
        groups = [nested, Starts(found.points[inside], found.rows[inside])]
        if structure.dimension > 2:
            groups.append(starts.from_null(null.point, (2.0,), (5.0,)))
    at_once = polish and structure.dimension == 1  # so few steps that a second climb saves none
    objective = partial(surface.evaluate, sample)
    local = climb_from(objective, grids.merge(*groups), surface.upper, at_once)
    if structure.ar >= 2 and structure.shocks[0] == "trend":
        local = _with_further_cycles(surface, sample, null, local)
    elif structure.ar == 1 and structure.dimension == 2:
        lowest = np.minimum(null.point[:, 0], highest(local).point[:, 1])
        alternates = lowest < starts.NEAR_MINUS_ONE
        local = _search_on(surface, sample, local, alternates, starts.near_minus_one)

    point, loglik, local = _highest(surface, sample, local, polish and not at_once)
    gained = loglik > null.loglik + _NO_GAIN
    return Maxima(
        np.where(gained[:, None], point, nested.points),
        np.where(gained, loglik, null.loglik),
        local,
    )


def _highest(surface: Surface, sample: Sample, local: LocalMaxima, polish: bool) -> Maxima:
    objective = partial(surface.evaluate, sample)
    return highest(polished(objective, local, surface.upper) if polish else local)


def _general_starts(surface: Surface, sample: Sample) -> Starts:
    structure = surface.structure
    if structure.dimension <= 2:
        return starts.full_grid(surface, sample)
    found = starts.scattered(surface, sample)
    if structure.ar:
        return grids.merge(found, starts.around_least_squares(surface, sample))
    return found


def _with_further_cycles(
    surface: Surface, sample: Sample, null: Maxima, local: LocalMaxima
) -> LocalMaxima:
    """Two more families of starts, each for the few series where it can find something."""
    best, walk = highest(local).loglik, cycle_starts.random_walk(surface)[None, None]
    floor = surface.evaluate(sample, walk, np.arange(len(best)))[:, 0]
    local = _search_on(
        surface, sample, local, best < floor + _NARROW_CYCLE_GAIN, narrow_cycles.starts
    )
    if not surface.structure.correlated:
        return local
    return _search_on(
        surface, sample, local, best > null.loglik + _CLEAR_GAIN, cycle_starts.far_from_null
    )


def _search_on(
    surface: Surface,
    sample: Sample,
    local: LocalMaxima,
    wanted: Flags,
    family: Callable[[Surface, Sample], Starts],
) -> LocalMaxima:
    open_rows = np.flatnonzero(wanted)
    if not len(open_rows):
        return local
    part = sample.take(open_rows)
    more = climb_from(partial(surface.evaluate, part), family(surface, part), surface.upper)
    return joined(local, more._replace(rows=open_rows[more.rows]))

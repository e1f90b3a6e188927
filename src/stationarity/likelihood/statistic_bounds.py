"""Cheap bounds on the LBI statistic, and on the likelihood ratios of Busetti's two models.

A Monte Carlo needs only the side of the sample's statistic on which a draw's falls, and most draws
are nowhere near it. The bounds take cosine coefficients, (frequency, series) in single precision.
The ratios' slack is empirical: `benchmarks/bound_slack.py` measures its use.
"""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.jit import kernel
from stationarity.likelihood.coordinates import LARGEST_PARTIAL
from stationarity.likelihood.engines import spectral
from stationarity.likelihood.structure import Structure
from stationarity.likelihood.surface import Surface

Bounds = Callable[[Floats], tuple[Floats, Floats]]

LONGEST = 200  # a longer series has sharper peaks than the grids can follow
_LEVEL_NODES = 48
_ROUNDING = 1e-3
LEVEL_SLACK = 0.1
CYCLE_SLACK = 0.15
RELATIVE_SLACK = 0.05
_DRAWS_IN_CACHE = 256


def ratio_bounds(surface: Surface) -> Bounds | None:
    """For the models that have them."""
    if surface.regressors.size or not surface.is_banded or surface.nobs > LONGEST:
        return None
    return {Structure(): _level_bounds, Structure(ar=1): _cycle_bounds}.get(surface.structure)


def cosines(columns: Floats) -> Floats:
    """Of series (row, time, draw), as (frequency, row, draw) and without the constant."""
    rows, nobs, draws = columns.shape
    single = np.empty((nobs, rows, draws), dtype=np.float32)
    _time_first(np.ascontiguousarray(columns), single)
    return (_transform(nobs) @ single.reshape(nobs, -1)).reshape(-1, rows, draws)


@kernel("void(f8[:, :, ::1], f4[:, :, ::1])")
def _time_first(columns: Floats, single: Floats) -> None:
    """numpy's own copy is several times slower when there are few draws."""
    for t in range(columns.shape[1]):
        for row in range(len(columns)):
            for draw in range(columns.shape[2]):
                single[t, row, draw] = columns[row, t, draw]


@functools.lru_cache(maxsize=16)
def _transform(nobs: int) -> Floats:
    angles = np.pi / nobs * np.outer(np.arange(1, nobs), np.arange(nobs) + 0.5)
    return np.cos(angles).astype(np.float32)


@np.errstate(invalid="ignore", divide="ignore")  # NaN bounds settle nothing
def lbi_bounds(cosines: Floats) -> tuple[Floats, Floats]:
    """Around a constant. The formula is exact, so the slack is for rounding alone."""
    nobs = len(cosines) + 1
    inverse = 1 / (nobs * spectral.frequencies(nobs)[0][1:, 0])
    weighted, total = np.array([inverse, np.ones(nobs - 1)], dtype=np.float32) @ cosines**2
    return weighted / total * (1 - _ROUNDING), weighted / total * (1 + _ROUNDING)


@np.errstate(invalid="ignore", divide="ignore")
def _around_ratio(
    null: Floats, alternative: Floats, count: int, slack: float
) -> tuple[Floats, Floats]:
    """From the least sums of squares, determinants folded in, of `count` differences."""
    ratio = count * np.log(null / alternative)
    margin = slack + RELATIVE_SLACK * ratio
    return ratio - margin, ratio + margin


def _level_bounds(cosines: Floats) -> tuple[Floats, Floats]:
    sums = _level_weights(len(cosines) + 1) @ cosines**2
    return _around_ratio(sums[0], sums.min(axis=0), len(cosines), LEVEL_SLACK)


@functools.lru_cache(maxsize=16)
def _level_weights(nobs: int) -> Floats:
    """(node, frequency), with the null first."""
    surface = Surface(Structure(), np.empty((nobs, 0)), np.ones(nobs, dtype=bool))
    points = np.linspace(0, surface.upper, _LEVEL_NODES)
    return spectral.weights(surface.parameters(points), _LEVEL_NODES, nobs).diagonal.T.copy()


class _CycleGrid(NamedTuple):
    """The differences are an ARMA(1,1) with rho <= theta, and theta = 1 under the null.

    Given theta, the sum of squares at any rho is a mix of the same four numbers: two weighted sums
    of the squared cosines, and the squares of one sum over odd and one over even frequencies.
    """

    of_squares: Floats  # (2 * theta, frequency)
    of_odd: Floats  # (theta, odd frequency)
    of_even: Floats
    theta: Integers  # (node,) its index, which is 0 for the null
    mixes: Floats  # (node, 4)


def _cycle_bounds(cosines: Floats) -> tuple[Floats, Floats]:
    """No lower bound: where the search misses a maximum, a draw must miss it too."""
    grid = _cycle_grid(len(cosines) + 1)
    sums = grid.of_squares @ cosines**2
    odd = grid.of_odd @ cosines[::2]
    even = grid.of_even @ cosines[1::2]
    null, others = _least_mixes(sums, odd**2, even**2, grid.theta, grid.mixes)
    high = _around_ratio(null, np.minimum(null, others), len(cosines), CYCLE_SLACK)[1]
    return np.zeros_like(high), high


@functools.lru_cache(maxsize=16)
def _cycle_grid(nobs: int) -> _CycleGrid:
    thetas = _roots(1.0, nobs, 0.7, 1.0)[::-1]
    rhos = [_roots(min(theta, LARGEST_PARTIAL), nobs, 0.45, 0.05) for theta in thetas]
    index = np.repeat(np.arange(len(thetas)), [*map(len, rhos)])
    rho = np.concatenate(rhos)
    trend = ((1 - thetas[index]) / (1 - rho)) ** 2
    *_, gains, fold = spectral.covariance(trend, thetas[index] - rho * trend, rho, nobs)
    mixes = np.array([(1 - rho) ** 2, (1 + rho) ** 2, *gains]) * fold

    laplacian, first = (column[1:, 0] for column in spectral.frequencies(nobs))
    weight = laplacian / ((1 - thetas[:, None]) ** 2 + thetas[:, None] * laplacian)
    of_squares = np.vstack([weight * (1 - laplacian / 4), weight * laplacian / 4])
    odd, even = ((weight * first)[:, start::2] for start in (0, 1))
    single = functools.partial(np.ascontiguousarray, dtype=np.float32)
    return _CycleGrid(single(of_squares), single(odd), single(even), index, single(mixes.T))


def _roots(largest: float, nobs: int, step: float, finest: float) -> Floats:
    """From -1 to `largest`, about `step` standard errors apart, and closer near -1 and 1."""
    precision = np.sqrt(max(nobs, 25))  # very short series have sharper peaks than T suggests
    angles = np.linspace(np.arcsin(-LARGEST_PARTIAL), np.arcsin(largest), 2000)
    gap = np.pi / 2 - np.abs(angles) + finest / precision
    distance = np.cumsum(precision + 1 / gap) * (angles[1] - angles[0])
    nodes = np.linspace(distance[0], distance[-1], int(distance[-1] / step) + 2)
    return np.sin(np.interp(nodes, distance, angles))


@kernel("f4[:,::1](f4[:,::1], f4[:,::1], f4[:,::1], i8[::1], f4[:,::1])")
def _least_mixes(sums: Floats, odd: Floats, even: Floats, theta: Integers, mixes: Floats) -> Floats:
    """For each series the least over the null's nodes, and the least over the others."""
    least = np.full((2, sums.shape[1]), np.inf, np.float32)
    for first in range(0, sums.shape[1], _DRAWS_IN_CACHE):
        part = slice(first, first + _DRAWS_IN_CACHE)
        for node in range(len(theta)):
            i = theta[node]
            a = mixes[node, 0]
            b = mixes[node, 1]
            c = mixes[node, 2]
            d = mixes[node, 3]
            low = sums[i, part]
            high = sums[len(odd) + i, part]
            odds = odd[i, part]
            evens = even[i, part]
            best = least[min(i, 1), part]
            for n in range(len(best)):
                value = a * low[n] + b * high[n] + c * odds[n] + d * evens[n]
                best[n] = value if value < best[n] else best[n]
    return least

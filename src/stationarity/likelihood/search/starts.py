"""Where the climbs start. Each family aims at one kind of maximum that these likelihoods have."""

import functools

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood import polynomials
from stationarity.likelihood.compiler import programs
from stationarity.likelihood.coordinates import LARGEST_PARTIAL, from_partial, partial_axis
from stationarity.likelihood.engines import spectral
from stationarity.likelihood.engines.regressions import Autoregression
from stationarity.likelihood.search import grids
from stationarity.likelihood.search.grids import Starts
from stationarity.likelihood.structure import Structure
from stationarity.likelihood.surface import Sample, Surface

NEAR_MINUS_ONE = 1.2  # on the axis of an AR coefficient: about 9 / T from -1

_THETAS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])
_SCREENED = (Structure(), Structure(ar=1), Structure(ar=1).null())  # by the cosine transform
_SCREENED_VALUES = 100_000  # keeps a screen's arrays in the processor's cache


def ar_positions(surface: Surface, coefficients: list[Floats]) -> Floats:
    """Box coordinates of AR coefficients, pulled inside the stationary region if need be."""
    finite = [np.nan_to_num(np.asarray(c, dtype=float)).clip(-1e3, 1e3) for c in coefficients]
    partials = polynomials.to_partials(finite, LARGEST_PARTIAL - 0.1 / surface.nobs)
    axis = partial_axis(surface.nobs)
    return np.stack([axis.position(from_partial(partial)) for partial in partials], axis=-1)


def least_squares(surface: Surface, sample: Sample, thetas: Floats) -> Floats:
    """AR coordinates by GLS, with each theta shrinking the unit roots that differencing leaves."""
    structure, (count, length) = surface.structure, sample.differences.shape
    ma = [c * thetas**power for power, c in enumerate(structure.differencing)]
    if len(ma) > 14:  # a long seasonal: too slow to compile for the sake of a start
        ma = [thetas**0]
    moving = np.stack(polynomials.lagged_products(ma, ma, len(ma) - 1), axis=-1)[None]
    shared = surface.differenced_regressors
    shared = shared if shared.shape[1] <= 12 else shared[:, :0]
    program = Autoregression(structure.ar, len(ma) - 1, shared.shape[1])
    rows, length = np.arange(count), length - structure.ar
    fits = programs.run(program, moving, rows, sample.differences, length, shared)
    return ar_positions(surface, list(np.moveaxis(fits[..., 1:], -1, 0)))


def ols_autoregression(surface: Surface, sample: Sample) -> Starts:
    return grids.for_every_series(least_squares(surface, sample, np.ones(1)))


def theta_grid(surface: Surface, sample: Sample) -> Starts:
    """Lanne and Saikkonen (2000, section 3): a start for each theta, with phi by GLS."""
    share = surface.axes[0]
    assert share is not None
    points = np.empty((len(sample.levels), len(_THETAS), surface.structure.dimension))
    points[..., 0] = share.position((1 - _THETAS) ** 2 / ((1 - _THETAS) ** 2 + _THETAS))
    points[..., 1:] = least_squares(surface, sample, _THETAS)
    return grids.for_every_series(points)


def full_grid(surface: Surface, sample: Sample) -> Starts:
    """The peaks of a tensor grid, for one or two coordinates."""
    structure, count = surface.structure, len(sample.levels)
    fast = (
        structure in _SCREENED
        and surface.is_banded
        and not surface.regressors.size
        and surface.nobs <= spectral.LONGEST
    )
    spacing = 0.5 if fast else 1.0 if surface.is_banded else 1.5
    if fast and structure.stationary:  # nearly free, and it saves a Newton step
        spacing = 0.125
    points, shape = _grid(structure, surface.nobs, spacing)
    found, step = [], max(_SCREENED_VALUES // len(points), 16)
    for first in range(0, count, step):
        rows = np.arange(first, min(first + step, count))
        if fast:
            differences = sample.differences[first : first + step]
            values = spectral.screen(_weights(structure, surface.nobs, spacing), differences)
        else:
            values = surface.evaluate(sample, points[None], rows)
        margin = 0.3 + 2 * spacing**2 * max(1, surface.nobs / 200)
        starts = grids.peaks(points[None], values, grids.tensor_neighbours(*shape), 4, margin)
        found.append(Starts(starts.points, starts.rows + first))
    return found[0] if len(found) == 1 else grids.merge(*found)


@functools.lru_cache(maxsize=64)
def _grid(structure: Structure, nobs: int, spacing: float) -> tuple[Floats, tuple[int, ...]]:
    """The upper faces are left out: along them the other coordinate is often unidentified."""
    uppers = [axis.upper for axis in structure.axes(nobs) if axis]
    counts = [int(np.ceil(upper / spacing)) for upper in uppers]
    axes = [np.linspace(0, upper - 0.2, n) for upper, n in zip(uppers, counts, strict=True)]
    return grids.tensor(*axes), tuple(counts)


@functools.lru_cache(maxsize=32)
def _weights(structure: Structure, nobs: int, spacing: float) -> spectral.Weights:
    points = _grid(structure, nobs, spacing)[0]
    surface = Surface(structure, np.empty((nobs, 0)), np.ones(nobs, dtype=bool))
    return spectral.weights(surface.parameters(points), len(points), nobs)


def near_minus_one(surface: Surface, sample: Sample) -> Starts:
    """For an AR(1) cycle that alternates. Its maxima shrink with 1 + rho, in both coordinates."""
    shares = np.r_[np.geomspace(0.015, 1, 8), np.arange(1.6, surface.upper[0], 0.8)]
    roots = np.geomspace(0.01, NEAR_MINUS_ONE, 12)
    points = grids.tensor(shares, roots)[None]
    values = surface.evaluate(sample, points, np.arange(len(sample.levels)))
    return grids.peaks(points, values, grids.tensor_neighbours(len(shares), len(roots)), 2, 2.0)


def scattered(surface: Surface, sample: Sample) -> Starts:
    """The peaks among evenly spread points, for any number of coordinates."""
    dimension = surface.structure.dimension
    unit, neighbours = grids.scattered(48 * dimension, dimension)
    points = (unit * surface.upper)[None]
    values = surface.evaluate(sample, points, np.arange(len(sample.levels)))
    return grids.peaks(points, values, neighbours, dimension + 1)


def around_least_squares(surface: Surface, sample: Sample) -> Starts:
    """AR coefficients by GLS for a few thetas, each with the best of some values for the rest."""
    structure, rows = surface.structure, np.arange(len(sample.levels))
    others = np.delete(np.arange(structure.dimension), structure.ar_coordinates)
    points = np.empty((len(rows), 8 * len(others), structure.dimension))
    points[..., others] = grids.scattered(8 * len(others), len(others))[0] * surface.upper[others]
    best = []
    for ar in least_squares(surface, sample, np.array([1, 0.9, 0.6, 0])).transpose(1, 0, 2):
        points[..., structure.ar_coordinates] = ar[:, None]
        best.append(points[rows, surface.evaluate(sample, points, rows).argmax(axis=1)])
    return grids.for_every_series(np.stack(best, axis=1))


def from_null(null: Floats, *leading: tuple[float, ...]) -> Starts:
    """The maximum under the null, with each of the given values for the tested coordinates."""
    points = np.empty((len(null), len(leading), len(leading[0]) + null.shape[1]))
    points[..., : len(leading[0])], points[..., len(leading[0]) :] = leading, null[:, None]
    return grids.for_every_series(points)

"""Starts for cycles with two or more AR lags, whose maxima can hide at any frequency."""

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood.compiler import programs
from stationarity.likelihood.engines.regressions import SingleSource
from stationarity.likelihood.search import grids
from stationarity.likelihood.search.grids import Starts
from stationarity.likelihood.search.starts import ar_positions, from_null
from stationarity.likelihood.surface import Sample, Surface

NULL_ANGLE = 2 * np.pi  # the middle of the angle's range


def correlated(surface: Surface, sample: Sample, null: Floats) -> Starts:
    """Most maxima have a correlation of +-1: beside the null, or with nearly cancelling roots."""
    moduli, frequencies = [0.6, 0.8, 0.92, 1, 1.1, 1.35], np.pi * (np.arange(1, 17) / 17) ** 1.5
    # A damped long cycle, and a trend that the cycle overshoots: far from every other start.
    distant = fixed(surface, sample, [[1.1, 1.58, -0.81], [2.2, 1.2, -0.3]])
    return grids.merge(
        from_null(null, (NULL_ANGLE + 0.02, 0.0), (NULL_ANGLE + 0.3, 3.0)),
        single_source(surface, sample, np.array(moduli), frequencies, most=2),
        distant,
    )


def far_from_null(surface: Surface, sample: Sample) -> Starts:
    """Short cycles beside a large trend, on both sides of the angle where the shocks cancel."""
    return fixed(surface, sample, [[0.9, 0.3, 0.0], [1.7, 0.8, 0.1], [1.7, 1.2, -0.3]])


def fixed(surface: Surface, sample: Sample, cycles: list[list[float]]) -> Starts:
    """The same starts for every series. Each cycle is an angle and two AR coefficients."""
    points = box_points(surface, *np.array(cycles).T)
    return grids.for_every_series(np.broadcast_to(points, (len(sample.levels), *points.shape)))


def random_walk(surface: Surface) -> Floats:
    """The point at which the series is a random walk and nothing else."""
    point = box_points(surface, np.array(np.pi / 4), np.array(0.0), np.array(0.0))
    if not surface.structure.correlated:
        point[0] = surface.upper[0]
    return point


def single_source(
    surface: Surface, sample: Sample, moduli: Floats, frequencies: Floats, most: int
) -> Starts:
    """The peaks over complex MA roots, with the autoregression by GLS at each."""
    modulus, frequency = grids.tensor(moduli, frequencies).T
    theta = np.stack([-2 * modulus * np.cos(frequency), modulus**2], axis=-1)
    rows, shared = np.arange(len(sample.levels)), surface.differenced_regressors[:, :12]
    length = sample.differences.shape[1] - 2
    program = SingleSource(shared.shape[1])
    kappa = programs.run(program, theta[None], rows, sample.differences, length, shared)[..., 0]
    kappa = np.nan_to_num(kappa, nan=1.0)
    angle = np.arctan2(1, kappa)
    points = box_points(surface, angle, 1 - kappa * (1 + theta[:, 0]), -kappa * theta[:, 1])
    values = surface.evaluate(sample, points, rows)
    return grids.peaks(points, values, grids.tensor_neighbours(len(moduli), len(frequencies)), most)


def box_points(surface: Surface, angle: Floats | None, first: Floats, second: Floats) -> Floats:
    """An AR(2) cycle; further lags are zero, and further shocks small."""
    first, second = np.broadcast_arrays(first, second)
    structure = surface.structure
    points = np.empty((*first.shape, structure.dimension))
    points[:] = surface.upper / 2
    lags = structure.ar_coordinates.start
    points[..., lags : lags + 2] = ar_positions(surface, [first, second])
    if structure.correlated:
        points[..., 0], points[..., 1] = NULL_ANGLE + np.asarray(angle), 0.0
    else:
        points[..., 0] = surface.upper[0] - 1.5
    return points

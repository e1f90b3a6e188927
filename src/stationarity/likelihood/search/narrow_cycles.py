"""Starts for a random walk with a small, barely damped cycle, which can be at any frequency.

On a pure random walk the likelihood has dozens of such maxima, within a point or two of each other.
"""

from functools import partial

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood.search import grids
from stationarity.likelihood.search.cycle_starts import box_points, fixed, single_source
from stationarity.likelihood.search.grids import Starts
from stationarity.likelihood.search.local_maxima import LocalMaxima, climb_from, distinct
from stationarity.likelihood.search.single_shock import SingleShock
from stationarity.likelihood.surface import Sample, Surface

_DAMPING = np.array([0.5, 2.0, 6.0, 16.0])  # T times the distance of a root from the unit circle
_SIZES = np.array([0.6, 1.0, 1.6])  # times the size that the score suggests


def starts(surface: Surface, sample: Sample) -> Starts:
    if not surface.structure.correlated:
        return _at_spectral_peaks(surface, sample)
    face, candidates = SingleShock(surface), (_matched, _notches, _with_real_roots)
    found = grids.merge(*(family(surface, sample) for family in candidates))
    objective = partial(face.evaluate, sample)
    local = climb_from(objective, Starts(face.from_box(found.points), found.rows), face.upper)
    best = distinct(local, 3, 1.5)
    twins = Starts(face.mirrored(best.points), best.rows)
    best = distinct(climb_from(objective, grids.merge(best, twins), face.upper), 2, 1.0)
    return Starts(face.to_box(best.points), best.rows)


def _at_spectral_peaks(surface: Surface, sample: Sample) -> Starts:
    length = sample.differences.shape[1]
    power = np.abs(np.fft.rfft(sample.differences, 4 * length)) ** 2
    frequencies = np.linspace(0, np.pi, power.shape[1])[None, :, None]
    found = grids.peaks(
        frequencies, np.log(power + 1e-300), grids.tensor_neighbours(power.shape[1]), 3
    )
    modulus = 1 - np.array([1, 7]) / max(length, 20)
    points = box_points(surface, None, 2 * modulus * np.cos(found.points), -(modulus**2))
    return Starts(points.reshape(-1, points.shape[-1]), np.repeat(found.rows, len(modulus)))


def _matched(surface: Surface, sample: Sample) -> Starts:
    """The AR roots at which a small cycle, driven by the walk's own shocks, has the best score."""
    roots, score, information = _scores(sample.differences)
    nodes = np.arange(len(roots))[None, :, None]
    peaks = grids.peaks(nodes, score**2 / information, grids.tensor_neighbours(len(roots)), 60)
    node = peaks.points[:, 0]
    size = (score[peaks.rows, node] / information[node])[:, None] * _SIZES
    root = np.broadcast_to(roots[node, None], size.shape)
    points = box_points(surface, np.arctan2(1, 1 + size), 2 * root.real, -(np.abs(root) ** 2))
    values = surface.evaluate(sample, points, peaks.rows)
    best = np.arange(len(node)), values.argmax(axis=1)
    return distinct(LocalMaxima(points[best], values[best], peaks.rows), 8)


def _scores(differences: Floats) -> tuple[Floats, Floats, Floats]:
    """A grid of roots z, and at each the score and information of the cycle's size.

    The cycle adds a multiple of Im(z^k (z - 1)) / Im(z) to the differences' autocorrelation at lag
    k. Sums over k at all frequencies are Fourier transforms.
    """
    length = differences.shape[1]
    lags, moduli = np.arange(length), 1 - _DAMPING[:, None] / max(length, 30)
    count = 32 * -(-length // 16)  # of frequencies: about 2 T, and quick to transform
    products = np.fft.irfft(np.abs(np.fft.rfft(differences, count)) ** 2)[:, None, :length]
    decay = moduli**lags * (lags > 0)
    roots = moduli * np.exp(1j * np.pi * np.arange(1, count) / count)
    sums = np.fft.rfft(products / (products[..., :1] + 1e-300) * decay, 2 * count)[..., 1:-1]
    score = ((roots - 1) * sums.conj()).imag / roots.imag
    squares = np.fft.fft((1 - lags / length) * decay**2, count).conj()
    spread = np.abs(roots - 1) ** 2 * squares[:, :1] - (roots - 1) ** 2 * squares[:, 1:]
    information = spread.real / (2 * roots.imag**2)
    return roots.ravel(), score.reshape(len(score), -1), information.ravel()


def _notches(surface: Surface, sample: Sample) -> Starts:
    """Moving average roots on the unit circle, where the spectrum is zero."""
    count = min(max(sample.differences.shape[1] // 2, 8), 256)
    return single_source(surface, sample, np.ones(1), np.pi * (np.arange(count) + 0.5) / count, 6)


def _with_real_roots(surface: Surface, sample: Sample) -> Starts:
    """The same for a zero at the frequency pi, and a short cycle that offsets a large trend."""
    return fixed(surface, sample, [[0.81, -0.38, 0.5], [0.82, 0.03, 0.87], [1.85, 0.28, 0.13]])

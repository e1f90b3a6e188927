"""Coordinates for climbing to a random walk with a small, perfectly correlated cycle.

As the cycle's roots near the unit circle, its shock must shrink for its variance to stay put. In
the search box that is a thin, curved ridge in the angle, along which a climb only crawls.
"""

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.likelihood import polynomials
from stationarity.likelihood.coordinates import partial_axis, to_partial
from stationarity.likelihood.search.cycle_starts import NULL_ANGLE
from stationarity.likelihood.surface import Sample, Surface

_WALK_ANGLE = NULL_ANGLE + np.pi / 4  # here the cycle has no variance


class SingleShock:
    """The face where the correlation is +-1. The signed size of the cycle replaces the angle."""

    def __init__(self, surface: Surface) -> None:
        self._surface, self._axis = surface, partial_axis(surface.nobs)
        lags = surface.structure.ar_coordinates
        self._lags = slice(lags.start - 1, lags.stop - 1)
        self.upper = np.concatenate([[np.sqrt(surface.nobs)], surface.upper[2:]])

    def evaluate(self, sample: Sample, points: Floats, rows: Integers) -> Floats:
        return self._surface.evaluate(sample, self.to_box(points), rows)

    def to_box(self, points: Floats) -> Floats:
        box = np.zeros((*points.shape[:-1], points.shape[-1] + 1))
        box[..., 0] = _WALK_ANGLE + (points[..., 0] - self.upper[0] / 2) * self._unit(points)
        box[..., 2:] = points[..., 1:]
        return box

    def from_box(self, box: Floats) -> Floats:
        points = box[:, 1:].copy()
        turn = (box[:, 0] - _WALK_ANGLE + np.pi / 2) % np.pi - np.pi / 2
        points[:, 0] = (turn / self._unit(points) + self.upper[0] / 2).clip(0, self.upper[0])
        return points

    def mirrored(self, points: Floats) -> Floats:
        """With the opposite sign, and just off the unit circle. Such maxima often come in pairs."""
        twins, second = points.copy(), self._lags.start + 1
        twins[:, 0], twins[:, second] = (
            self.upper[0] - points[:, 0],
            points[:, second].clip(min=0.05),
        )
        return twins

    def _unit(self, points: Floats) -> Floats:
        """The angle that gives the cycle's differences a standard deviation of order T^-1/2."""
        partials = to_partial(self._axis.fraction(np.moveaxis(points[..., self._lags], -1, 0)))
        variance, lagged = polynomials.ar_autocovariances(list(partials), 1)
        return 4 / np.sqrt(2 * (variance - lagged) * self._surface.nobs)

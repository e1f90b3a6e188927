"""The likelihood as the paper's program seems to have computed it: the trend is not diffuse.

At t = 0 the trend is normal, with the first observation as its mean and the variance 100, and is
independent of a stationary cycle. The first observation's own term is dropped. So the likelihood
depends on the units of the series.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.likelihood import polynomials
from stationarity.likelihood.compiler import programs
from stationarity.likelihood.compiler.lanes import Number, if_less, log
from stationarity.likelihood.compiler.tracing import Index, Trace
from stationarity.likelihood.engines import banded
from stationarity.likelihood.engines.regressions import parameters_at
from stationarity.likelihood.polynomials import total
from stationarity.likelihood.search import grids
from stationarity.likelihood.search.local_maxima import (
    Maxima,
    climb_from,
    distinct,
    highest,
    polished,
)
from stationarity.likelihood.structure import Structure
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Estimates

VARIANCE = 100.0

_MOST_STARTS = 2  # of the diffuse likelihood's maxima
_WITHIN = 3.0  # points of the highest of them


class Fits(NamedTuple):
    """`shape` has the trend's and the cycle's variance, their covariance, phi1 and phi2."""

    shape: Floats
    drift: Floats
    loglik: Floats


def loglik(series: Floats, shapes: Floats, drift: Floats) -> Floats:
    """Of one series, at each row of `shapes` and `drift`."""
    points = np.column_stack([shapes, drift])[None]
    steps = np.diff(series)[None]
    return programs.run(_AtParameters(), points, np.zeros(1, dtype=np.int64), steps, steps.size)[
        0, :, 0
    ]


def fit(series: Floats, diffuse: Estimates) -> tuple[Fits, Fits]:
    """Under the null and the alternative.

    The climbs start at the maxima of the `diffuse` likelihood, of these series or of their twins.
    """
    steps = np.ascontiguousarray(np.diff(series))
    at_null = grids.for_every_series(diffuse.null.point[:, None])
    null = _climbed(diffuse.surface.null, steps, at_null, diffuse.polish)
    alternative = _climbed(diffuse.surface, steps, _starts(diffuse.alternative), diffuse.polish)
    gains = alternative.loglik > null.loglik + 1e-6
    pairs = zip(alternative, null, strict=True)
    return null, Fits(*(np.where(gains, own.T, nested.T).T for own, nested in pairs))


def _starts(maxima: Maxima) -> grids.Starts:
    """The highest distinct maxima, and the best again with a much larger trend."""
    larger = maxima.point.copy()
    larger[:, 0] = (
        np.arctan(3 * np.tan(larger[:, 0])) + 2 * np.pi
    )  # the middle of the angle's range
    return grids.merge(
        distinct(maxima.local, _MOST_STARTS, _WITHIN),
        grids.for_every_series(larger[:, None]),
    )


def _climbed(surface: Surface, steps: Floats, starts: grids.Starts, polish: bool) -> Fits:
    def profile(points: Floats, rows: Integers) -> Floats:
        program = _Profile(surface.structure)
        return programs.run(program, points, rows, steps, steps.shape[1], constants=surface.scales)

    def objective(points: Floats, rows: Integers) -> Floats:
        return profile(points, rows)[..., 0]

    local = climb_from(objective, starts, surface.upper)
    point = highest(polished(objective, local, surface.upper) if polish else local).point
    value, drift, scale = profile(point[:, None], np.arange(len(steps)))[:, 0].T
    found = surface.parameters(point)
    variances = found.variances["trend"], found.variances["cycle"], found.covariance
    return Fits(np.column_stack([*(scale * v for v in variances), *found.ar]), drift, value)


@dataclass(frozen=True)
class _AtParameters:
    """The log-likelihood, at a point that holds a shape and the drift."""

    outputs = 1

    def trace(self, inputs: Trace) -> list[Number]:
        trend, cycle, joint, first, second, drift = map(inputs.coordinate, range(6))
        sums = _Sums(inputs, trend, cycle, joint, [first / (1.0 - second), second])
        return [sums.loglik(drift, 1.0)]


@dataclass(frozen=True)
class _Profile:
    """The log-likelihood at a point of the box, and the best drift and scale there."""

    structure: Structure
    outputs = 3

    def trace(self, inputs: Trace) -> list[Number]:
        found = parameters_at(self.structure, inputs)
        variances = found.variances["trend"], found.variances["cycle"], found.covariance
        sums = _Sums(inputs, *variances, found.partials)
        drift, scale = sums.best()
        return [sums.loglik(drift, scale), drift, scale]


class _Sums:
    """The density of the differences, and that of the first observation with and without them.

    The banded recursion runs from the last period back. The first observation then comes last,
    and still lies within the band of the two differences next to it.
    """

    def __init__(
        self, inputs: Trace, trend: Number, cycle: Number, joint: Number, partials: list[Number]
    ) -> None:
        a, b = polynomials.from_partials(partials)
        phi = [1.0, -a, -b]
        last = inputs.length - 1
        # How far the cycle's autocovariance falls at each of two lags. Near a unit root,
        # subtracting the autocovariances themselves would leave too few digits for a Hessian.
        fall = cycle / ((1.0 + partials[0]) * (1.0 - b) * (1.0 + b))
        next_fall = fall * (a - b)
        moving = [
            trend * (1.0 + a * a + b * b) + 2.0 * cycle + 2.0 * joint * (1.0 + a),
            trend * a * (b - 1.0) - cycle + joint * (b - a - 1.0),
            -b * (trend + joint),
        ]

        def filtered(t: Index | int) -> list[Number]:
            values = (c * inputs.series(last - t - lag) for lag, c in enumerate(phi))
            return [total(phi), total(values)]

        empty = banded.empty_state(2, 2)
        state, so_far = banded.steady_rows(inputs, 0, inputs.length - 2, moving, filtered, empty)
        own = trend + 2.0 * (joint + fall)
        shared = (a - 1.0) * joint
        with_next = -a * (trend + joint) - joint - cycle - b * shared
        for t, beside in ((1, with_next), (0, next_fall - fall + shared)):
            state = banded.step(state, [own, beside, moving[2]], [1.0, inputs.series(t)])
        self.count = inputs.count()
        self.smallest_variance = state.smallest_variance
        self.log_determinant = so_far + log(state.determinant)
        (self.ones,), (self.cross, self.squares) = state.gram

        links = [shared - fall, (a * a + b - a) * joint - next_fall]
        links = banded.with_innovations(state, links)
        weights = [link * p for link, p in zip(links, state.precisions, strict=True)]
        self.first = (
            trend + fall / (1.0 - partials[0]) + 2.0 * joint
        )  # its variance, less the prior's
        self.left = self.first - total(w * c for w, c in zip(weights, links, strict=True))
        self.effect, self.error = (
            value - total(w * e[k] for w, e in zip(weights, state.innovations, strict=True))
            for k, value in enumerate((1.0, 0.0))
        )

    def _residual(self, drift: Number) -> Number:
        return self.squares - drift * (2.0 * self.cross - drift * self.ones)

    def best(self) -> tuple[Number, Number]:
        """The drift and the scale, to which the diffuse estimates converge in a few steps."""
        drift = self.cross / self.ones
        pull = 0.0
        for _ in range(3):
            scale = self._residual(drift) / (self.count + pull)
            given, alone = (1.0 / (VARIANCE + scale * v) for v in (self.left, self.first))
            drift = (self.cross + scale * given * self.effect * self.error) / (
                self.ones + scale * (given * self.effect * self.effect - alone)
            )
            error = self.error - drift * self.effect
            pull = scale * self.left * given * (1.0 - error * error * given)
            pull = pull - scale * self.first * alone * (1.0 - drift * drift * alone)
        return drift, scale

    def loglik(self, drift: Number, scale: Number) -> Number:
        given, alone = (VARIANCE + scale * v for v in (self.left, self.first))
        error = self.error - drift * self.effect
        log_scale = log(2 * math.pi * scale)
        deviance = self.count * log_scale + self.log_determinant + self._residual(drift) / scale
        deviance = deviance + log(given / alone) + error * error / given - drift * drift / alone
        value: Number = -0.5 * deviance
        for positive in (self.smallest_variance, self._residual(drift), given, given / alone):
            value = if_less(-positive, 0.0, value, -math.inf)
        return value

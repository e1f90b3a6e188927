"""The auxiliary regression of Lanne and Saikkonen (2000, equation 9) by exact ML."""

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.likelihood import polynomials, systems
from stationarity.likelihood.compiler import programs
from stationarity.likelihood.coordinates import partial_axis, to_partial
from stationarity.likelihood.engines import kalman
from stationarity.likelihood.engines.circulant import Circulant
from stationarity.likelihood.engines.regressions import Auxiliary, regressor_weights
from stationarity.likelihood.search import grids
from stationarity.likelihood.search.local_maxima import (
    LocalMaxima,
    Maxima,
    climb_from,
    highest,
    joined,
    polished,
)
from stationarity.likelihood.search.newton import Objective

LONG = 1000
_WIDELY_SEARCHED = range(3, 7)  # lags; fewer have a full grid, and more would take minutes


class AuxiliaryRegression:
    """u* on deterministic terms and lagged differences, with errors w_t + beta(L) w_(t-1).

    `filtered` holds u* for t = p+1..T and `deterministic` the terms for t = 2p+1..T.
    """

    def __init__(self, series: Floats, filtered: Floats, deterministic: Floats) -> None:
        self.lags = series.shape[1] - filtered.shape[1]
        self.length = len(deterministic)
        self._deterministic = deterministic
        self._data = np.hstack([filtered[:, self.lags :], np.diff(series)])
        self._axis = partial_axis(self.length)
        self.upper = np.full(self.lags, self._axis.upper)

    def evaluate(self, points: Floats, rows: Integers) -> Floats:
        return self._run(points, rows)[..., 0]

    def maximise(self, polish: bool = False) -> Maxima:
        """Over invertible beta(L)."""
        if self.lags < 5 or self.length < LONG:
            return highest(self._search(self.evaluate, len(self._data), polish))
        rows = range(len(self._data))
        found = (self._search(self.by_frequency(row), 1, polish) for row in rows)
        return highest(joined(*(s._replace(rows=s.rows + row) for row, s in enumerate(found))))

    def by_frequency(self, row: int) -> Objective:
        """`evaluate` for one series, several times as fast if it is long and has many lags."""
        dependent, driver = self._data[row, : self.length], self._data[row, self.length : -1]
        circulant = Circulant(dependent, driver, self._deterministic, self.lags)

        def objective(points: Floats, _: Integers) -> Floats:
            flat = points.reshape(-1, self.lags)
            values = circulant.loglik(np.stack(self._beta(flat), axis=1))
            if (rest := np.isnan(values)).any():
                values[rest] = self.evaluate(flat[None, rest], np.array([row]))[0]
            return values.reshape(points.shape[:2])

        return objective

    def _search(self, objective: Objective, count: int, polish: bool) -> LocalMaxima:
        def peaks(unit: Floats, neighbours: Integers, most: int) -> grids.Starts:
            points = (unit * self.upper)[None]
            return grids.peaks(points, objective(points, np.arange(count)), neighbours, most)

        if self.lags <= 2:
            nodes = (np.arange(20) + 0.5) / 20
            unit = grids.tensor(*[nodes] * self.lags)
            neighbours = grids.tensor_neighbours(*[len(nodes)] * self.lags)
        else:
            unit, neighbours = grids.scattered(64 * self.lags, self.lags)
            unit = 0.5 + 0.6 * (unit - 0.5) * np.linspace(0.1, 1, len(unit))[:, None]
        starts = [peaks(unit, neighbours, 3 * self.lags)]
        if self.lags in _WIDELY_SEARCHED and self.length < LONG:
            # In a short series the highest maximum often has roots near the unit circle.
            unit, neighbours = grids.scattered(256 * self.lags, self.lags)
            starts.append(peaks(unit, neighbours, 8 * self.lags))
            if polish:  # a maximum that only one climb reaches can be lost to rounding
                spread = unit[: 64 * self.lags] * self.upper
                starts.append(grids.for_every_series(np.tile(spread, (count, 1, 1))))
        summits = climb_from(objective, grids.merge(*starts), self.upper)
        return polished(objective, summits, self.upper) if polish else summits

    def _beta(self, points: Floats) -> list[Floats]:
        partials = list(to_partial(self._axis.fraction(points.T)))
        return [-value for value in polynomials.from_partials(partials)]

    def residuals(self, points: Floats, rows: Integers) -> Floats:
        """Standardised one-step prediction errors of series rows[i] at points[i]."""
        coefficients = self._run(points[:, None], rows)[:, 0, 1:]
        beta = self._beta(points)
        fixed, varphi = np.split(coefficients, [self._deterministic.shape[1]], axis=1)
        errors = self._data[rows, : self.length] - fixed @ self._deterministic.T
        for lag, slope in enumerate(polynomials.multiply(regressor_weights(beta), list(varphi.T))):
            first = self.length + 2 * self.lags - 2 - lag
            errors -= slope[:, None] * self._data[rows, first : first + self.length]
        filters = kalman.gains(
            systems.moving_average_system(beta), np.ones(self.length, dtype=bool)
        )
        return kalman.whiten(filters, errors[..., None])[..., 0]

    def _run(self, points: Floats, rows: Integers) -> Floats:
        program = Auxiliary(self.lags, self._deterministic.shape[1])
        scales = np.tile(self._axis, self.lags)
        data, shared = self._data, self._deterministic
        return programs.run(program, points, rows, data, self.length, shared, scales)

"""Draws of several series from an error correction model with a given cointegration rank.

The model is fitted under the null, as in Cavaliere, Rahbek and Taylor (2012). With the rank zero it
is an autoregression in differences.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bootstrap.sieve import Shocks
from stationarity.statistics.regression import lag_matrix

_MOST_LAGS = 12
_VALUES_AT_ONCE = 400_000
_LARGEST_ROOT = 1 + 1e-6
_SHRINKAGE = 0.9  # of an explosive fit's coefficients, until it is not


class VectorSieve(NamedTuple):
    """y_t = A_1 y_(t-1) + ... + A_k y_(t-k) + e_t, from the sample's first k values."""

    coefficients: Floats  # (variable, k * variable): A_k to A_1, side by side
    first: Floats  # (k, variable)
    residuals: Floats  # (time, variable), of the periods after those

    @property
    def lags(self) -> int:
        """The number of lagged differences."""
        return len(self.first) - 1

    def parts(self, rng: np.random.Generator, draws: int, scheme: Shocks) -> Iterator[Floats]:
        """All the draws, as arrays (draw, variable, time) of a modest size."""
        step = max(_VALUES_AT_ONCE // self.residuals.size, 8)
        for done in range(0, draws, step):
            yield self._draw(rng, min(step, draws - done), scheme)

    def _draw(self, rng: np.random.Generator, count: int, scheme: Shocks) -> Floats:
        order, size = self.first.shape
        starts = np.broadcast_to(self.first[..., None], (order, size, count))
        values = np.concatenate([starts, self._shocks(rng, count, scheme)])
        for t in range(order, len(values)):
            values[t] += self.coefficients @ values[t - order : t].reshape(-1, count)
        return np.ascontiguousarray(values.transpose(2, 1, 0))

    def _shocks(self, rng: np.random.Generator, count: int, scheme: Shocks) -> Floats:
        """(time, variable, draw). The variables share a period's sign, and so stay correlated."""
        nobs, size = self.residuals.shape
        if scheme == "wild":
            return self.residuals[..., None] * rng.choice([-1.0, 1.0], (nobs, 1, count))
        if scheme == "gaussian":
            factor = np.linalg.qr(self.residuals / np.sqrt(nobs)).R.T
            return factor @ rng.standard_normal((nobs, size, count))
        return self.residuals[rng.integers(nobs, size=(nobs, count))].transpose(0, 2, 1)


def under_a_rank(detrended: Floats, vectors: Floats, least: int) -> VectorSieve:
    """The sieve of series (variable, time) with the cointegrating `vectors` (variable, rank).

    It has the lags that AIC picks, or `least` if that is more. But it keeps three observations for
    each coefficient, as its residuals would otherwise say little of the shocks.
    """
    size, nobs = detrended.shape
    most = min(max((nobs - 4) // (6 * size + 1) - 1, 0), _MOST_LAGS)
    scores = []
    for lags in range(most + 1):
        errors = _regression(detrended[:, most - lags :], vectors, lags)[1]
        scores.append(len(errors) * np.linalg.slogdet(errors.T @ errors)[1] + 2 * size**2 * lags)
    room = (nobs - 4) // (3 * size + 1) - 1
    lags = max(int(np.argmin(scores)), min(least, room))
    slopes, errors = _regression(detrended, vectors, lags)
    rank = vectors.shape[1]
    correction = slopes[:, :rank] @ vectors.T
    short_run = slopes[:, rank:].reshape(size, lags, size).transpose(1, 0, 2)
    return VectorSieve(_in_levels(correction, short_run), detrended[:, : lags + 1].T, errors)


def _regression(detrended: Floats, vectors: Floats, lags: int) -> tuple[Floats, Floats]:
    """The slopes (variable, regressor) and the residuals of the differences.

    The regressors are the lagged relations and the lagged differences, beside a constant.
    """
    changes = lag_matrix(np.diff(detrended), lags).transpose(1, 0, 2)  # (lag, variable, time)
    nobs = changes.shape[2]
    relations = vectors.T @ detrended[:, lags:-1]
    columns = np.vstack([relations, changes[1:].reshape(-1, nobs), np.ones(nobs)]).T
    slopes = np.linalg.lstsq(columns, changes[0].T)[0]
    return slopes[:-1].T, changes[0].T - columns @ slopes


def _in_levels(correction: Floats, short_run: Floats) -> Floats:
    """With G_0 = -(I + correction) and G_k = 0 around the `short_run`, A_j is G_j - G_(j-1)."""
    size = len(correction)
    while True:
        around = [-(np.eye(size) + correction), *short_run, np.zeros((size, size))]
        newest_first = np.diff(around, axis=0)
        companion = np.eye(len(newest_first) * size, k=-size)
        companion[:size] = np.hstack([*newest_first])
        if np.abs(np.linalg.eigvals(companion)).max() <= _LARGEST_ROOT:
            return np.hstack([*newest_first[::-1]])
        correction = _SHRINKAGE * correction
        short_run = _SHRINKAGE * short_run

"""Draws from a long autoregression whose largest root is set by a hypothesis."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.statistics import dickey_fuller, regression
from stationarity.statistics.regression import lag_matrix

Shocks = Literal["wild", "innovations", "gaussian"]

_LARGEST_OTHER_ROOT = 0.98
_MOST_LAGS = 24
_MOST_CYCLES = 3  # of lagged seasonal differences
_VALUES_AT_ONCE = 200_000


class Sieve(NamedTuple):
    """y_t = ar_1 y_(t-1) + ... + e_t, started `burn_in` periods early."""

    ar: Floats
    residuals: Floats  # one for each period of the sample
    burn_in: int = 0

    def shocks(self, rng: np.random.Generator, count: int, scheme: Shocks = "wild") -> Floats:
        """(time, draw). A wild shock keeps its period's size, so changes of variance carry over."""
        sizes = np.pad(self.residuals, (self.burn_in, 0), mode="symmetric")
        shape = (len(sizes), count)
        if scheme == "wild":
            return np.where(
                rng.integers(2, size=shape, dtype=bool), sizes[:, None], -sizes[:, None]
            )
        if scheme == "gaussian":
            return rng.standard_normal(shape)
        return rng.choice(self.residuals - self.residuals.mean(), shape)

    def draw(self, rng: np.random.Generator, count: int, scheme: Shocks = "wild") -> Floats:
        return recursion(self.ar, self.shocks(rng, count, scheme))[self.burn_in :].T.copy()

    def with_signs(self, signs: np.ndarray) -> Floats:
        """A wild draw for each column of `signs` (time, draw), which other series may share."""
        shocks = np.pad(self.residuals[:, None] * signs, ((self.burn_in, 0), (0, 0)), "symmetric")
        return recursion(self.ar, shocks)[self.burn_in :].T.copy()

    def parts(self, rng: np.random.Generator, draws: int, scheme: Shocks) -> Iterator[Floats]:
        """All the draws, as arrays (draw, time) that are small enough for the cache."""
        step = max(_VALUES_AT_ONCE // len(self.residuals), 16)
        for first in range(0, draws, step):
            yield self.draw(rng, min(step, draws - first), scheme)

    def distribution(
        self,
        statistic: Callable[[Floats], Floats],
        rng: np.random.Generator,
        draws: int,
        scheme: Shocks = "wild",
    ) -> Floats:
        return np.concatenate([statistic(part) for part in self.parts(rng, draws, scheme)])


def recursion(ar: Floats, values: Floats) -> Floats:
    """Filter shocks (time, draw) in place, from zeros."""
    order = len(ar)
    oldest_first = ar[::-1].copy()
    if order == 1 and ar[0] == 1:
        return np.cumsum(values, axis=0, out=values)
    for t in range(1, len(values) if order else 0):
        values[t] += oldest_first[-t:] @ values[max(t - order, 0) : t]
    return values


def short_run_coefficients(detrended: Floats, lags: int) -> Floats:
    """The coefficients of the lagged differences in the Dickey-Fuller regression.

    Fitted to the bare differences of a stationary series, they would mimic its mean reversion, and
    leave a test no power.
    """
    differences = lag_matrix(np.diff(detrended), lags)
    columns = np.vstack([differences[1:], detrended[lags:-1], np.ones(differences.shape[1])])
    return _stable(np.linalg.lstsq(columns.T, differences[0])[0][:lags])


def under_a_unit_root(detrended: Floats, lags: int) -> Sieve:
    others = short_run_coefficients(detrended, lags)
    steps = np.diff(detrended)
    ar = -np.convolve([1.0, -1.0], [1, *-others])[1:]
    return Sieve(ar, _filtered(steps - steps.mean(), others, len(detrended)))


def under_seasonal_roots(detrended: Floats, seasons: int, least: int) -> Sieve:
    """With all the roots of 1 - L^seasons, and the lags that AIC picks, or `least` if that is more.

    The seasonal differences are fitted without the levels, which would stand in for a seasonal
    moving average and leave the test oversized.
    """
    changes = detrended[seasons:] - detrended[:-seasons]
    changes = changes - changes.mean()
    most = min(max(_MOST_CYCLES * seasons + 1, _MOST_LAGS // 2), len(changes) // 3)
    lagged = lag_matrix(changes, most)
    squares = regression.nested_squares(lagged[1:], lagged[0])
    scores = lagged.shape[1] * np.log(squares) + 2 * np.arange(most + 1)
    lagged = lag_matrix(changes, max(int(scores.argmin()), least))
    others = _stable(np.linalg.lstsq(lagged[1:].T, lagged[0])[0], largest=1.0)
    ar = -np.convolve([1.0, *np.zeros(seasons - 1), -1.0], [1, *-others])[1:]
    # The lags may take up a good part of the sample, so its first residuals are not given up.
    errors = np.convolve(changes, [1, *-others])[: len(changes)]
    return Sieve(ar, np.pad(errors, (seasons, 0), mode="symmetric"))


def of_chosen_order(y: Floats, basis: Floats, least: int) -> Sieve:
    """Under a unit root, with the lags that MAIC picks, or `least` if that is more."""
    most = dickey_fuller.most_lags(len(y), basis.shape[1], _MOST_LAGS)
    lags = int(dickey_fuller.choose_lags(y[None], basis, most, "maic")[0])
    return under_a_unit_root(regression.residuals(y, basis), max(lags, least))


def under_stationarity(detrended: Floats, lags: int, largest: float) -> Sieve:
    """With no root above `largest`. The residuals are those of the free fit."""
    lagged = lag_matrix(detrended, lags)
    ar = np.linalg.lstsq(lagged[1:].T, lagged[0])[0]
    burn_in = min(int(3 / (1 - largest)), len(detrended))
    return Sieve(_stable(ar, largest), _filtered(detrended, ar, len(detrended)), burn_in)


def largest_root(ar: Floats) -> float:
    return float(np.abs(np.roots([1, *-ar])).max(initial=0))


def _stable(ar: Floats, largest: float = _LARGEST_OTHER_ROOT) -> Floats:
    if np.abs(ar).sum() < largest ** len(ar):
        return ar
    return ar * min(largest / largest_root(ar), 1) ** np.arange(1, len(ar) + 1)


def _filtered(values: Floats, ar: Floats, nobs: int) -> Floats:
    """Residuals, with those that the lags cost filled in from the first that there are."""
    errors = np.convolve(values, [1, *-ar], "valid")
    return np.pad(errors, (nobs - len(errors), 0), mode="symmetric")

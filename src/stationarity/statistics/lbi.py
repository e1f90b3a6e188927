"""The LBI statistic of Nyblom and Makelainen (1983), and the KPSS (1992) correction of it."""

import functools
from typing import Literal, get_args

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.statistics.regression import by_group, lag_matrix, residuals, trimmed

Rule = Literal["auto", "hobijn", "short", "medium", "long"]
RULES: tuple[Rule, ...] = get_args(Rule)
_RULE_MULTIPLIERS = {"short": 4, "medium": 8, "long": 12}


def _squares(values: Floats) -> Floats:
    return np.vecdot(values, values)


def kpss(errors: Floats, lags: int | Integers = 0) -> Floats:
    """From residuals, with Bartlett weights. `lags` is one number, or one for each series."""
    nobs = errors.shape[1]
    partial_sums = errors.cumsum(axis=1)
    if isinstance(lags, np.ndarray):
        variance = by_group(lags, lambda rows, m: long_run_squares(partial_sums[rows], m))
    else:
        variance = long_run_squares(partial_sums, lags) if lags else _squares(errors)
    return _squares(partial_sums) / (nobs * variance)


def long_run_squares(partial_sums: Floats, lags: int) -> Floats:
    """Bartlett's weighted autocovariances equal a mean of squared moving sums, at any lag O(T)."""
    (count, nobs), width = partial_sums.shape, lags + 1
    moving = np.empty((count, nobs + lags))
    moving[:, :nobs], moving[:, nobs:] = partial_sums, partial_sums[:, -1:]
    moving[:, width:] -= partial_sums[:, :-1]
    return _squares(moving) / width


def fixed_rule(nobs: int, multiplier: float) -> int:
    """Busetti (2003, equation 39), whose "integer" is the nearest one."""
    return min(int(multiplier * (nobs / 100) ** 0.25 + 0.5), nobs - 1)


def choose_lags(errors: Floats, rule: str) -> Integers:
    """By a fixed rule, or by Newey and West (1994) with one of two pilot bandwidths."""
    count, nobs = errors.shape
    if rule in _RULE_MULTIPLIERS:
        return np.full(count, fixed_rule(nobs, _RULE_MULTIPLIERS[rule]))
    pilot = int(nobs ** (2 / 9) if rule == "auto" else 4 * (nobs / 100) ** (2 / 9))
    products = np.array([np.vecdot(errors[:, j:], errors[:, : nobs - j]) for j in range(pilot + 1)])
    # One series' sums are plain numbers, on which arithmetic is quicker than on arrays.
    level, moment = (_pilot_weights(pilot) @ products).squeeze()
    bandwidth = 1.1447 * np.cbrt(nobs * moment * moment / (level * level + 1e-200))
    return np.array(np.minimum(bandwidth, nobs - 1), dtype=np.int64, ndmin=1)


@functools.cache
def _pilot_weights(pilot: int) -> Floats:
    return np.array([[1.0] + [2.0] * pilot, 2.0 * np.arange(pilot + 1)])


def prefilter(series: Floats, ar: Floats) -> Floats:
    """phi(L) y for t > p, with one row of coefficients a series."""
    weights = np.hstack([np.ones((len(ar), 1)), -ar])
    return np.einsum("il,ilt->it", weights, lag_matrix(series, ar.shape[1]))


def prefiltered_residuals(series: Floats, ar: Floats, basis: Floats) -> Floats:
    """The residuals that Leybourne and McCabe (1994) test.

    The terms come off first too: filtered, a break would no longer lie in their span.
    """
    return residuals(prefilter(residuals(series, basis), ar), trimmed(basis, ar.shape[1]))

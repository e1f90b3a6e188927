"""The augmented Dickey-Fuller t ratio, and its GLS version (Elliott, Rothenberg and Stock 1996)."""

import math

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.statistics.regression import (
    best_order,
    lag_matrix,
    residuals,
    triangular_factor,
    trimmed,
)

_LOCAL_ROOTS = {"c": -7.0, "ct": -13.5}


def adf(series: Floats, basis: Floats, lags: int, degrees_of_freedom: bool = True) -> Floats:
    """With `lags` lagged differences. Without `degrees_of_freedom` the variance is RSS / n."""
    fixed, level, differences = _columns(series, basis, lags)
    factor = triangular_factor(fixed, differences[:, 1:], level, differences[:, :1])
    count = level.shape[2] - (factor.shape[1] - 1) * degrees_of_freedom
    return factor[:, -1, -2] / factor[:, -1, -1] * np.sqrt(count)


def most_lags(nobs: int, terms: int, cap: int) -> int:
    """Schwert's rule, leaving the longest regression at least as many residuals as lags."""
    return max(min(math.ceil(12 * (nobs / 100) ** 0.25), (nobs - terms - 3) // 3, cap), 0)


def choose_lags(
    series: Floats, basis: Floats, most: int, criterion: str, detrend_first: bool = False
) -> Integers:
    """All orders are compared on the periods that the longest can use."""
    fixed, level, differences = _columns(series, basis, most)
    if criterion == "maic":
        return _modified_aic(
            triangular_factor(level, differences[:, 1:], differences[:, :1]), level.shape[2]
        )
    if detrend_first:
        fixed = fixed[:0]
    factor = triangular_factor(fixed, level, differences[:, 1:], differences[:, :1])
    return best_order(factor, len(fixed) + 1, level.shape[2], criterion)


def _modified_aic(factor: Floats, length: int) -> Integers:
    """Ng and Perron (2001), on the OLS-detrended series as in Perron and Qu (2007)."""
    variances = np.cumsum(factor[:, -1, :0:-1] ** 2, axis=1)[:, ::-1] / length
    on_level = np.cumsum(np.linalg.inv(factor[:, :-1, :-1])[:, :, 0] * factor[:, -1, :-1], axis=1)
    penalty = (on_level * factor[:, :1, 0]) ** 2 / variances + np.arange(variances.shape[1])
    return (np.log(variances) + 2 * penalty / length).argmin(axis=1)


def _columns(series: Floats, basis: Floats, lags: int) -> tuple[Floats, Floats, Floats]:
    errors = residuals(series, basis)
    return trimmed(basis, lags + 1).T, errors[:, None, lags:-1], lag_matrix(np.diff(errors), lags)


def gls_detrend(series: Floats, basis: Floats, trend: str) -> Floats:
    root = 1 + _LOCAL_ROOTS[trend] / series.shape[1]

    def quasi_difference(rows: Floats) -> Floats:
        return np.hstack([rows[:, :1], rows[:, 1:] - root * rows[:, :-1]])

    return series - quasi_difference(series) @ np.linalg.pinv(quasi_difference(basis.T)) @ basis.T

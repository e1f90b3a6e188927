"""Signs in one series of residuals that a model is wrong."""

import math
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.statistics.regression import lag_matrix, nested_squares

_FEWEST = 20
_CUSUM_AT_ONE_PERCENT = 1.63  # of the largest value of a Brownian bridge
_LEAST_RATIO = 1.5
_FURTHER_LAGS = 4
_THETAS = (0.2, 0.35, 0.5, 0.65, 0.8)  # the moving average is 1 - theta L
_BRISK = 14.0  # a root below 1 - 14 / T is seldom estimated for a random walk
_CLEAR_GAIN = 8.0
_MODEST_GAIN = 1.5
_LEEWAY = 2.5


class VarianceShift(NamedTuple):
    position: int  # of the first residual after it
    ratio: float  # of the standard deviation after it to that before


def is_large_shift(ratio: float) -> bool:
    """Enough to spoil a p-value that assumes a constant variance."""
    return not 0.4 < ratio < 2.5


def variance_shift(errors: Floats, certain: bool = False) -> VarianceShift | None:
    """By a cumulative sum of absolute values, capped so that no single outlier counts.

    If a shift is `certain`, it is only located.
    """
    count = len(errors)
    if count < _FEWEST and not certain:
        return None
    ordered = np.sort(errors)  # numpy's median, mean and var are slow on one short series
    sizes = np.abs(errors - (ordered[(count - 1) // 2] + ordered[count // 2]) / 2)
    sizes = np.minimum(sizes, np.sort(sizes)[-1 - max(count // 50, 2)])
    sums = (sizes - sizes.sum() / count).cumsum()
    position = int(np.abs(sums[:-1]).argmax()) + 1
    before, after = sizes[:position], sizes[position:]
    ratio = (after.sum() / len(after) + 1e-300) / (before.sum() / position + 1e-300)
    if not certain and 1 / _LEAST_RATIO < ratio < _LEAST_RATIO:
        return None
    spread = math.sqrt(position * before.var() + (count - position) * after.var())
    if certain or abs(sums[position - 1]) > _CUSUM_AT_ONE_PERCENT * spread:
        return VarianceShift(position, float(ratio))
    return None


def autocorrelated(errors: Floats, fitted: int) -> bool:
    """By the Ljung-Box test, over enough lags to see a monthly pattern in a long series."""
    from scipy.special import chdtrc

    count, centred = len(errors), errors - errors.mean()
    lag = np.arange(1, min(fitted + 12, count // 4) + 1)
    if len(lag) <= fitted:
        return False
    correlations = np.array([centred[k:] @ centred[:-k] for k in lag]) / (centred @ centred)
    statistic = count * (count + 2) * (correlations**2 / (count - lag)).sum()
    return bool(chdtrc(len(lag) - fitted, statistic) < 0.005)


def more_lags_explain(detrended: Floats, order: int, gain: float) -> bool:
    """Whether further lags, or a moving average, help an autoregression as much as a walk does.

    `gain` is the random walk's, in twice the log-likelihood. A walk takes up short-run dynamics
    that the model lacks, so that its own residuals may not show them.
    """
    further = min(_FURTHER_LAGS, len(detrended) // 10)
    lagged = lag_matrix(detrended, order + further)
    squares = nested_squares(lagged[1:], lagged[0])[order:]
    gains = lagged.shape[1] * np.log(squares[0] / squares) - np.arange(further + 1)
    if gains.max() > max(gain, _CLEAR_GAIN):
        return True
    return _gain_of_a_moving_average(detrended, order) > max(gain - _LEEWAY, _MODEST_GAIN)


def _gain_of_a_moving_average(detrended: Floats, order: int) -> float:
    """Beside at least one lag, whose root is too low to pass for a random walk itself."""
    lags, nobs = max(order, 1), len(detrended)
    plain = lag_matrix(detrended, lags)
    least = before = nested_squares(plain[1 : order + 1], plain[0])[-1]
    for theta in _THETAS:
        lagged = lag_matrix(np.convolve(detrended, theta ** np.arange(40))[:nobs], lags)
        ar = np.linalg.lstsq(lagged[1:].T, lagged[0])[0]
        if np.abs(np.roots([1, *-ar])).max() < 1 - _BRISK / nobs:
            least = min(least, float(np.sum((lagged[0] - ar @ lagged[1:]) ** 2)) + 1e-300)
    return plain.shape[1] * math.log(before / least)

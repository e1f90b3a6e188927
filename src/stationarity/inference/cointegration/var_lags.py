"""The lags of the vector autoregression behind Johansen's test."""

import math
from typing import Any

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.errors import InputError, SingularError
from stationarity.inference.cointegration.systems import System
from stationarity.statistics.regression import lag_matrix, residuals, triangular_factor, trimmed

_MOST_SEARCHED = 12
_FURTHER = 4
_LEVEL = 0.02
_REVERSED = 0.25  # a first autocorrelation


def checked_lags(system: System, lags: Any) -> int:
    """A given number of lagged differences, or the one that a criterion picks."""
    if not isinstance(lags, str):
        return inputs.whole_number(lags, "lags")
    if lags not in ("bic", "aic"):
        raise InputError(f"lags must be a whole number, 'bic' or 'aic', not {lags!r}.")
    size, most = len(system.names), min(_room(system), _MOST_SEARCHED)
    if most < 1:
        return 0
    logs, length = _log_determinants(system, most, levels=True)
    penalty = math.log(length) if lags == "bic" else 2.0
    return int((length * logs + penalty * size**2 * np.arange(most + 1)).argmin())


def too_few(system: System, lags: int) -> list[str]:
    """Whether further lags explain the residuals, with the levels in the regression or without.

    Under noise, the levels stand in for the missing lags, and so hide them. But under true
    cointegration the differences need more lags too, so that second sign counts only if the
    differences of each series are largely reversed.
    """
    from scipy.special import chdtrc

    size, most = len(system.names), min(lags + _FURTHER, _room(system))
    if most <= lags:
        return []
    try:
        fits = [_log_determinants(system, most, True)]
        fits += [_log_determinants(system, most, False)] if _are_noisy(system) else []
    except SingularError:
        return []
    for logs, length in fits:
        freedom = length - size * (most + 1) - system.terms.basis.shape[1]
        if chdtrc(size**2 * (most - lags), freedom * (logs[lags] - logs[most])) < _LEVEL:
            return [
                f"With {lags} lags the residuals are autocorrelated, and the test may then find"
                " cointegration where there is none: give it more lags, or use breitung_rank."
            ]
    return []


def _are_noisy(system: System) -> bool:
    steps = np.diff(residuals(system.series, system.terms.basis))
    first = np.vecdot(steps[:, 1:], steps[:, :-1]) / np.vecdot(steps, steps)
    return bool((first < -_REVERSED).all())


def _room(system: System) -> int:
    """The most lags that leave three observations for each coefficient of an equation."""
    nobs, count = system.terms.basis.shape
    return (nobs - count - 4) // (3 * len(system.names) + 1) - 1


def _log_determinants(system: System, most: int, levels: bool) -> tuple[Floats, int]:
    """Of the residuals' cross products with 0 to `most` lags, all on the same periods."""
    errors, size = residuals(system.series, system.terms.basis), len(system.names)
    changes = lag_matrix(np.diff(errors), most).transpose(1, 0, 2)
    length, fixed = changes.shape[2], trimmed(system.terms.basis, most + 1).T
    always = errors[: size if levels else 0, most:-1]
    factor = triangular_factor(fixed, always, changes[1:].reshape(1, -1, length), changes[0])[0]
    left = (factor[-size:, len(fixed) + len(always) + size * lags :] for lags in range(most + 1))
    return np.array([np.linalg.slogdet(part @ part.T)[1] for part in left]), length

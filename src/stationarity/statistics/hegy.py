"""The regression of Hylleberg, Engle, Granger and Yoo (1990), for any number of seasons."""

from fractions import Fraction

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.statistics import regression

MOST_SEASONS = 24


def hypotheses(seasons: int) -> dict[str, list[int]]:
    """Each one's columns among the `_filters`."""
    real = {"0": [0]} | ({"1/2": [1]} if seasons % 2 == 0 else {})
    pairs = {
        str(Fraction(k, seasons)): [len(real) + 2 * k - 2, len(real) + 2 * k - 1]
        for k in range(1, (seasons + 1) // 2)
    }
    return real | pairs | {"seasonal": [*range(1, seasons)], "all": [*range(seasons)]}


def _filters(seasons: int) -> Floats:
    """(column, lag), for the lags 1 to `seasons`."""
    angles = 2 * np.pi * np.arange(1, seasons + 1) / seasons
    real = [np.cos(k * angles) for k in (0, seasons / 2) if k % 1 == 0]
    pairs = [wave(k * angles) for k in range(1, (seasons + 1) // 2) for wave in (np.cos, np.sin)]
    return np.array([*real, *pairs])


def _columns(series: Floats, basis: Floats, seasons: int, lags: int) -> tuple[Floats, ...]:
    """The terms, the filtered levels, and the seasonal difference with its lags."""
    errors = regression.residuals(series, basis)
    levels = _filters(seasons) @ regression.lag_matrix(errors, seasons)[:, 1:, lags:]
    changes = regression.lag_matrix(errors[:, seasons:] - errors[:, :-seasons], lags)
    return regression.trimmed(basis, seasons + lags).T, levels, changes


def statistics(series: Floats, basis: Floats, seasons: int, lags: int) -> Floats:
    """(series, hypothesis)"""
    fixed, levels, changes = _columns(series, basis, seasons, lags)
    factor = regression.triangular_factor(fixed, changes[:, 1:], levels, changes[:, :1])
    spread = factor[:, -1, -1] / np.sqrt(levels.shape[2] - factor.shape[1] + 1)
    inverse = np.linalg.inv(factor[:, -seasons - 1 : -1, -seasons - 1 : -1])
    slopes = np.einsum("sij,si->sj", inverse, factor[:, -1, -seasons - 1 : -1]) / spread[:, None]
    covariance = inverse.transpose(0, 2, 1) @ inverse
    found = []
    for frequency, own in hypotheses(seasons).items():
        part = covariance[:, own][:, :, own]
        if is_real(frequency):
            found.append(slopes[:, own[0]] / np.sqrt(part[:, 0, 0]))
        else:
            solved = np.linalg.solve(part, slopes[:, own, None])[..., 0]
            found.append(np.vecdot(solved, slopes[:, own]) / len(own))
    return np.column_stack(found)


def is_real(frequency: str) -> bool:
    """A real root has a t ratio, and the others an F statistic."""
    return frequency in ("0", "1/2")


def chosen_lags(series: Floats, basis: Floats, seasons: int, criterion: str) -> Integers:
    """Those of the best regression, with the levels or without.

    The levels can stand in for a first lag. Beside them alone a criterion often drops it, and the
    test then rejects a true null.
    """
    most = min(max(2 * seasons, 8), max((len(basis) - 3 * seasons - 5) // 4, 0))
    fixed, levels, changes = _columns(series, basis, seasons, most)
    length = levels.shape[2]
    scores = []
    penalty = np.log(length) if criterion == "bic" else 2
    for given in ([fixed], [fixed, levels]):
        factor = regression.triangular_factor(*given, changes[:, 1:], changes[:, :1])
        squares = np.cumsum(factor[:, -1, ::-1] ** 2, axis=1)[:, most::-1]
        counts = factor.shape[1] - most + np.arange(most + 1)
        scores.append(length * np.log(squares) + penalty * counts)
    return np.minimum(*scores).argmin(axis=1)

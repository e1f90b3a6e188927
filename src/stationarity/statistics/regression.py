"""Deterministic terms, and least squares on batches."""

import functools
import math
from collections.abc import Callable
from itertools import accumulate

import numpy as np

from stationarity.arrays import Floats
from stationarity.errors import SingularError

TREND_TERMS = {"n": 0, "c": 1, "ct": 2}

_PERIODS_AT_ONCE = 8192  # bounds the memory that a long series with many lags takes
_SMALLEST_PIVOT = 1e-6  # a column that others explain to 12 digits of its squares is rounding


def deterministic(nobs: int, trend: str, regressors: Floats | None = None) -> Floats:
    """An orthonormal basis (time, term) of the trend and any further regressors."""
    basis = _trend_basis(nobs, trend)
    if regressors is None or not regressors.size:
        return basis
    return np.hstack([basis, np.linalg.qr(residuals(regressors.T, basis).T)[0]])


@functools.lru_cache(maxsize=8)
def _trend_basis(nobs: int, trend: str) -> Floats:
    if trend == "ct":
        time = np.arange(nobs) - (nobs - 1) / 2
        basis = np.column_stack([np.full(nobs, nobs**-0.5), time / np.sqrt(time @ time)])
    else:
        basis = np.full((nobs, TREND_TERMS[trend]), nobs**-0.5)
    basis.flags.writeable = False
    return basis


def residuals(series: Floats, basis: Floats) -> Floats:
    """Along the last axis, for an orthonormal basis."""
    coefficients = series @ basis
    if (
        basis.shape[1] == 1 and series.size > 4096
    ):  # an outer product is several times slower through BLAS
        return series - coefficients * basis[:, 0]
    return series - coefficients @ basis.T


def lag_matrix(series: Floats, lags: int) -> Floats:
    """A view (..., lag, time) of lags 0 to `lags`, for the periods that have them all."""
    *outer, step = series.strides
    shape = (*series.shape[:-1], lags + 1, series.shape[-1] - lags)
    return np.lib.stride_tricks.as_strided(
        series[..., lags:], shape, (*outer, -step, step), writeable=False
    )


def triangular_factor(*blocks: Floats) -> Floats:
    """The Cholesky factor of the cross products of stacked (series, column, time) blocks.

    Its last row solves the regressions of the last column on each leading set of the others.
    Blocks without a series axis are shared.
    """
    count, length = max(len(b) for b in blocks if b.ndim == 3), blocks[0].shape[-1]
    ends = [*accumulate(block.shape[-2] for block in blocks)]
    gram: Floats | float = 0.0
    for first in range(0, length, _PERIODS_AT_ONCE):
        part = np.empty((count, ends[-1], min(length - first, _PERIODS_AT_ONCE)))
        for block, end in zip(blocks, ends, strict=True):
            part[:, end - block.shape[-2] : end] = block[..., first : first + _PERIODS_AT_ONCE]
        gram = gram + part @ part.transpose(0, 2, 1)
    return checked_cholesky(np.asarray(gram))


def checked_cholesky(gram: Floats) -> Floats:
    try:
        factor = np.linalg.cholesky(gram)
    except np.linalg.LinAlgError:
        factor = np.zeros_like(gram)
    require_pivots(factor.diagonal(0, -2, -1), gram.diagonal(0, -2, -1))
    return factor


def require_pivots(pivots: Floats, squares: Floats) -> None:
    """What is left of columns with these sums of squares must be more than rounding error."""
    if not (pivots > _SMALLEST_PIVOT * np.sqrt(squares)).all():
        raise SingularError(
            "The test's regression is singular or fits exactly: the series is periodic, follows"
            " an exact rule or is constant in nearly all periods."
        )


def best_order(factor: Floats, always: int, length: int, criterion: str = "bic") -> np.ndarray:
    """How many columns after the first `always` an information criterion keeps."""
    explained = factor[:, -1, always:] ** 2
    squares = np.cumsum(explained[:, ::-1], axis=1)[:, ::-1]
    penalty = np.log(length) if criterion == "bic" else 2.0
    return (length * np.log(squares) + penalty * np.arange(squares.shape[1])).argmin(axis=1)


def autoregression(series: Floats, basis: Floats, lags: int) -> Floats:
    """The triangular factor for y on the deterministic terms and its own lags 1 to `lags`."""
    lagged = lag_matrix(residuals(series, basis), lags)
    return triangular_factor(trimmed(basis, lags).T, lagged[:, 1:], lagged[:, :1])


def coefficients(factor: Floats) -> Floats:
    return np.linalg.solve(factor[:, :-1, :-1].transpose(0, 2, 1), factor[:, -1, :-1, None])[..., 0]


def trimmed(basis: Floats, lost: int) -> Floats:
    """An orthonormal basis for the periods after the first `lost`, less any term that vanishes."""
    if not basis.size or not lost:
        return basis[lost:]
    if basis.shape[1] == 1 and (length := math.sqrt(np.vdot(rest := basis[lost:], rest))) > 1e-8:
        return rest / length
    vectors, lengths, _ = np.linalg.svd(basis[lost:], full_matrices=False)
    return vectors[:, lengths > 1e-8]


def by_group(labels: np.ndarray, compute: Callable[[np.ndarray, int], Floats]) -> Floats:
    """Fill one value a series, calling `compute(rows, label)` once for each distinct label."""
    values = np.empty(len(labels))
    for label in np.unique(labels):
        rows = np.flatnonzero(labels == label)
        values[rows] = compute(rows, int(label))
    return values


def nested_squares(regressors: Floats, target: Floats) -> Floats:
    """The sums of squares that the first 0, 1, 2, ... rows of `regressors` leave of one series."""
    factor = np.asarray(np.linalg.qr(np.vstack([regressors, target]).T, mode="r"))
    return np.cumsum(factor[::-1, -1] ** 2)[::-1] + 1e-300

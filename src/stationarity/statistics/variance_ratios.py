"""The statistics of Breitung (1999), which need no estimate of the short-run dynamics."""

import numpy as np

from stationarity.arrays import Floats
from stationarity.statistics.lbi import kpss
from stationarity.statistics.regression import checked_cholesky, residuals


def variance_ratio(series: Floats, basis: Floats) -> Floats:
    """Equation 7 over T^2, the scale of Table A.1. Small values reject a unit root."""
    return kpss(residuals(series, basis)) / series.shape[1]


def partial_sum_regression(series: Floats, basis: Floats) -> Floats:
    """Equation 6 over T. Small values reject.

    With demeaned data the statistic is a constant (Proposition 4), so the series and the
    regressors are measured from their first values instead (section 7).
    """
    if basis.size:
        vectors, lengths, _ = np.linalg.svd(basis - basis[0], full_matrices=False)
        series = residuals(series - series[:, :1], vectors[:, lengths > 1e-8])
    products = np.einsum("ij,ij->i", np.cumsum(series, axis=1), series)
    return products / np.einsum("ij,ij->i", series, series) / series.shape[1]


def bierens(series: Floats, basis: Floats, k: int) -> Floats:
    """Equation 4 with the weights cos(2 pi k t / T), from t = 2. Large values reject."""
    errors, nobs = residuals(series, basis), series.shape[1]
    weights = np.cos(2 * np.pi * k * np.arange(2, nobs + 1) / nobs)
    return nobs * (np.diff(errors) @ weights) ** 2 / np.einsum("ij,ij->i", errors, errors)


def rank_statistics(systems: Floats, basis: Floats) -> Floats:
    """Equation 12 for (system, variable, time); column r tests rank r. Large values reject."""
    errors = residuals(systems, basis)
    partial_sums = np.cumsum(errors, axis=2)
    inverse = np.linalg.inv(checked_cholesky(errors @ errors.transpose(0, 2, 1)))
    whitened = inverse @ partial_sums
    reciprocals = np.linalg.eigvalsh(whitened @ whitened.transpose(0, 2, 1))
    return systems.shape[2] ** 2 * np.cumsum(1 / reciprocals[:, ::-1], axis=1)[:, ::-1]


def rank_vectors(system: Floats, basis: Floats) -> Floats:
    """(variable, vector) of one system. The first has the smallest partial sums for its size."""
    errors = residuals(system, basis)
    inverse = np.linalg.inv(checked_cholesky(errors @ errors.T))
    whitened = inverse @ np.cumsum(errors, axis=1)
    return inverse.T @ np.linalg.eigh(whitened @ whitened.T)[1]


def leading_rank_statistics(systems: Floats, basis: Floats) -> Floats:
    """The statistic for rank 0 in the first 1, 2, ... variables: every row of Table A.2 at once."""
    errors = residuals(systems, basis)
    partial_sums = np.cumsum(errors, axis=2)
    inverse = np.linalg.inv(np.linalg.cholesky(partial_sums @ partial_sums.transpose(0, 2, 1)))
    products = inverse @ (errors @ errors.transpose(0, 2, 1))
    return systems.shape[2] ** 2 * np.cumsum((products * inverse).sum(axis=2), axis=1)

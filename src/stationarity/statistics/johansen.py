"""Johansen's (1988, 1991) trace statistics."""

import numpy as np

from stationarity.arrays import Floats
from stationarity.statistics.regression import (
    deterministic,
    lag_matrix,
    residuals,
    triangular_factor,
)

CASES = ("n", "rc", "c", "ct")
"""No terms; a constant in the cointegrating relations only; a free constant; that and a trend in
the relations only."""

_REPEATED = 1e-9


def trace_statistics(
    systems: Floats, case: str, lags: int, regressors: Floats | None = None
) -> Floats:
    """For (system, variable, time) and `lags` lagged differences; column r tests rank r.

    `regressors` (time, column) are effects on the levels.
    """
    ratios = np.linalg.svd(_regression(systems, case, lags, regressors)[0], compute_uv=False) ** 2
    length = systems.shape[2] - lags - 1
    return length * np.cumsum(np.log1p(ratios)[:, ::-1], axis=1)[:, ::-1]


def vectors(system: Floats, case: str, lags: int, regressors: Floats | None = None) -> Floats:
    """(variable, vector) of one system, the largest canonical correlation first."""
    ratios, levels = (part[0] for part in _regression(system[None], case, lags, regressors))
    directions = np.linalg.svd(ratios, full_matrices=False)[2]
    return np.linalg.solve(levels.T, directions.T)[-len(system) :]


def _regression(
    systems: Floats, case: str, lags: int, regressors: Floats | None
) -> tuple[Floats, Floats]:
    """The whitened differences' coefficients on the whitened levels, and what whitens those."""
    count, size, nobs = systems.shape
    length = nobs - lags - 1
    if case != "n":
        systems = systems - systems.mean(axis=2, keepdims=True)
    terms = deterministic(length, {"rc": "c"}.get(case, case)).T
    free, restricted = np.split(terms, [int(case in ("c", "ct"))])
    if regressors is not None:
        free, restricted = _with_regressors(free, restricted, regressors, lags)
    if case == "ct":  # a steep trend would cost digits
        time = deterministic(nobs, "ct")[:, 1]
        systems = systems - (systems @ time)[..., None] * time
    differences = lag_matrix(np.diff(systems), lags)
    lagged = differences[:, :, 1:].reshape(count, size * lags, length)
    levels = systems[..., lags:-1]
    factor = triangular_factor(free, lagged, restricted, levels, differences[:, :, 0])

    first = len(free) + size * lags
    explained, unexplained = factor[:, -size:, first:-size], factor[:, -size:, -size:]
    return np.linalg.solve(unexplained, explained), factor[:, first:-size, first:-size]


def _with_regressors(
    free: Floats, restricted: Floats, regressors: Floats, lags: int
) -> tuple[Floats, Floats]:
    """An effect on the levels reaches the regression at every lag of the VAR.

    So each regressor enters with those lags, which is to say with its lagged differences. Whatever
    they repeat is dropped, a restricted term included.
    """
    lagged = lag_matrix(regressors.T, lags + 1).reshape(-1, free.shape[1])
    _, lengths, vectors = np.linalg.svd(np.vstack([free, lagged]), full_matrices=False)
    span = vectors[lengths > _REPEATED * lengths.max(initial=0)]
    return span, restricted[np.linalg.norm(residuals(restricted, span.T), axis=1) > _REPEATED]

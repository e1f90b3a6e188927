"""Johansen's (1988, 1991) trace statistics."""

import numpy as np

from stationarity.arrays import Floats
from stationarity.statistics.regression import deterministic, lag_matrix, triangular_factor

CASES = ("n", "rc", "c", "ct")
"""No terms; a constant in the cointegrating relations only; a free constant; that and a trend in
the relations only."""


def trace_statistics(
    systems: Floats, case: str, lags: int, regressors: Floats | None = None
) -> Floats:
    """For (system, variable, time) and `lags` lagged differences; column r tests rank r."""
    count, size, nobs = systems.shape
    length = nobs - lags - 1
    if case != "n":
        systems = systems - systems.mean(axis=2, keepdims=True)
    terms = deterministic(length, {"rc": "c"}.get(case, case)).T
    free, restricted = np.split(terms, [int(case in ("c", "ct"))])
    if regressors is not None:
        free = np.vstack([free, regressors[lags + 1 :].T])
    if case == "ct":  # a steep trend would cost digits
        time = deterministic(nobs, "ct")[:, 1]
        systems = systems - (systems @ time)[..., None] * time
    differences = lag_matrix(np.diff(systems), lags)
    lagged = differences[:, :, 1:].reshape(count, size * lags, length)
    levels = systems[..., lags:-1]
    factor = triangular_factor(free, lagged, restricted, levels, differences[:, :, 0])

    first = len(free) + size * lags
    explained, unexplained = factor[:, -size:, first:-size], factor[:, -size:, -size:]
    ratios = np.linalg.svd(np.linalg.solve(unexplained, explained), compute_uv=False) ** 2
    return length * np.cumsum(np.log1p(ratios)[:, ::-1], axis=1)[:, ::-1]

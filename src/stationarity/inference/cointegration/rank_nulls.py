"""The null distributions of the two rank tests, for any number of common trends."""

import math

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference import nulls
from stationarity.inference.distributions import Distribution
from stationarity.inference.terms import Terms
from stationarity.inputs import OPTIONAL_TRENDS
from stationarity.statistics import johansen, variance_ratios
from stationarity.statistics.regression import deterministic

MOST_TABULATED_SERIES = 12


def variance_ratio_distribution(terms: Terms, trends: int) -> Distribution:
    found = None
    if terms.extra is None:
        found = nulls.tabulated("breitung_rank", terms.trend, terms.nobs, "large", trends)
    shape = (trends, min(terms.nobs, nulls.LONGEST_SIMULATED))
    return found or nulls.simulated(_draw_ratio, terms.trend, terms.extra, shape, "large")


def trace_distribution(
    case: str, trends: int, nobs: int | None = None, lags: int = 0, extra: Floats | None = None
) -> Distribution:
    """Of Johansen's statistic: its limit, or with `nobs`, that for as many pure random walks."""
    if nobs is None and (limit := nulls.tabulated("johansen", case, math.inf, "large", trends)):
        return limit
    nobs = nobs or nulls.LONGEST_SIMULATED
    length = min(nobs, nulls.LONGEST_SIMULATED)
    # On a shorter sample, the same share of it goes to lags.
    lags = round((lags + 1) * length / nobs - 1) if (lags + 1) * length > nobs else 0
    return nulls.simulated(_draw_trace, case, extra, (trends, length), "large", lags=lags)


def _draw_ratio(shocks: Floats, trend: str, extra: Floats | None) -> Floats:
    basis = deterministic(shocks.shape[2], trend, extra)
    return variance_ratios.leading_rank_statistics(shocks.cumsum(axis=2), basis)[:, -1]


def _draw_trace(shocks: Floats, case: str, extra: Floats | None, lags: int) -> Floats:
    walks = shocks.cumsum(axis=2)
    if case == "drift":
        walks[:, 0] += 10.0 * np.arange(shocks.shape[2])
    return johansen.trace_statistics(walks, {"drift": "c"}.get(case, case), lags, extra)[:, 0]


def draws_to_tabulate(shocks: Floats) -> dict[str, Floats]:
    """From shocks (system, variable, time), keyed "name trend number of series"."""
    walks, nobs = shocks.cumsum(axis=2), shocks.shape[2]
    nested = {
        f"breitung_rank {trend}": variance_ratios.leading_rank_statistics(
            walks, deterministic(nobs, trend)
        )
        for trend in OPTIONAL_TRENDS
    }
    nested |= {
        f"johansen {case}": _trace_limit(shocks, walks - shocks, case)
        for case in (*johansen.CASES, "drift")
    }
    return {
        f"{key} {size}": column
        for key, columns in nested.items()
        for size, column in enumerate(columns.T, start=1)
    }


def _trace_limit(shocks: Floats, lagged: Floats, case: str) -> Floats:
    """tr(int dW F' (int F F')^-1 int F dW') for 1, 2, ... common trends (Johansen 1995, ch. 6)."""
    count, size, nobs = shocks.shape
    terms = deterministic(nobs, {"rc": "c", "drift": "ct"}.get(case, case)).T
    columns = np.concatenate([np.broadcast_to(terms, (count, *terms.shape)), lagged], axis=1)
    factor = np.linalg.cholesky(columns @ columns.transpose(0, 2, 1))
    squares = np.linalg.solve(factor, columns @ shocks.transpose(0, 2, 1)) ** 2
    free = int(case in ("c", "ct", "drift"))
    totals = squares[:, free:].cumsum(axis=1).cumsum(axis=2)
    # A drift takes the place of one random walk.
    return totals[:, np.arange(size) + len(terms) - free - (case == "drift"), np.arange(size)]

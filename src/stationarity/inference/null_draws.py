"""Draws from the null distributions that have no closed form."""

from collections.abc import Callable

import numpy as np

from stationarity.arrays import Floats
from stationarity.statistics import breitung, dickey_fuller, johansen, kpss
from stationarity.statistics.regression import deterministic, residuals

MOST_TABULATED_SERIES = 12
TABULATED_FREQUENCY = 4


def from_shocks(name: str, shocks: Floats, trend: str, extra: Floats | None, k: int) -> Floats:
    """One statistic for each (series, time) or (system, variable, time) of Gaussian `shocks`.

    `k` is the frequency of the Bierens test, or the lagged differences in Johansen's.
    """
    nobs, walks = shocks.shape[-1], np.cumsum(shocks, axis=-1)
    if name == "johansen":
        if trend == "drift":
            walks[:, 0] += 10.0 * np.arange(nobs)
        return johansen.trace_statistics(walks, {"drift": "c"}.get(trend, trend), k, extra)[:, 0]
    basis = deterministic(nobs, trend, extra)
    statistics: dict[str, Callable[[], Floats]] = {
        "lbi": lambda: kpss.kpss(residuals(shocks, basis)),
        "breitung": lambda: breitung.variance_ratio(walks, basis),
        "bierens": lambda: breitung.bierens(walks, basis, k),
        "partial_sum_regression": lambda: (
            breitung.partial_sum_regression(walks, basis) - lowest(name, nobs)
        ),
        "adf": lambda: dickey_fuller.adf(walks, basis, 0),
        "dfgls": lambda: dickey_fuller.adf(
            dickey_fuller.gls_detrend(walks, basis, trend), basis[:, :0], 0
        ),
        "breitung_rank": lambda: breitung.leading_rank_statistics(walks, basis)[:, -1],
    }
    return statistics[name]()


def lowest(name: str, nobs: int) -> float:
    """What is taken off a statistic so that its logarithm varies smoothly with 1 / T."""
    return 0.5 / nobs if name == "partial_sum_regression" else 0.0


def tabulated(rng: np.random.Generator, count: int, nobs: int) -> dict[str, Floats]:
    """Draws of every tabulated statistic, keyed "name trend dimension"."""
    shocks = rng.standard_normal((count, MOST_TABULATED_SERIES, nobs))
    single = shocks[:, :4].reshape(-1, nobs)
    draws = {
        f"{name} {trend} 1": from_shocks(name, single, trend, None, TABULATED_FREQUENCY)
        for name in ("breitung", "bierens", "partial_sum_regression", "dfgls")
        for trend in ("n", "c", "ct")
        if (name, trend) != ("dfgls", "n")
    }
    walks = np.cumsum(shocks, axis=2)
    nested = {
        f"breitung_rank {trend}": breitung.leading_rank_statistics(
            walks, deterministic(nobs, trend)
        )
        for trend in ("n", "c", "ct")
    }
    nested |= {
        f"johansen {case}": _trace_limit(shocks, walks - shocks, case)
        for case in (*johansen.CASES, "drift")
    }
    for key, columns in nested.items():
        draws |= {f"{key} {size}": column for size, column in enumerate(columns.T, start=1)}
    return draws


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

"""The warnings that a `Result` carries from the start. Its `second_opinion` comes later."""

from collections.abc import Callable

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.inference.result import Result
from stationarity.likelihood.search.local_maxima import Maxima, rivals

SHORT = 50
WIDEST_WINDOW = 0.2

_RIVAL_GAP = 2.0
_NEAR_UNIT_ROOT = 10.0  # T (1 - sum of AR coefficients) of a random walk is mostly below this


def rival_maximum(
    maxima: Maxima, statistic_at: Callable[[Floats, Integers], Floats], result: Result
) -> list[str]:
    """For one series: the best other maximum that is nearly as high and decides otherwise at 5%."""
    critical, statistic = result.critical_values["5%"], result.statistic
    gaps, near = maxima.loglik[0] - maxima.local.logliks, rivals(maxima, _RIVAL_GAP)
    if not near or np.isnan(critical):
        return []
    others = statistic_at(maxima.local.points[near], np.zeros(len(near), dtype=np.int64))
    for gap, rival in zip(gaps[near], others, strict=True):
        if (rival > critical) != (statistic > critical):
            return [
                f"A rival maximum of the likelihood, only {gap:.2f} points lower, gives the"
                f" statistic {rival:.3g} in place of {statistic:.3g} and reverses the 5% verdict."
            ]
    return []


def little_power(ar_sum: float, nobs: int) -> list[str]:
    if nobs * (1 - ar_sum) > _NEAR_UNIT_ROOT:
        return []
    return [
        f"Under the null the AR coefficients sum to {ar_sum:.2f}. Such a cycle mimics a random"
        " walk, so the test has little power here, and a failure to reject says little."
    ]


def wide_window(lags: int, nobs: int) -> list[str]:
    """As the lags approach T, the KPSS statistic tends to 0.5 whatever the data."""
    if lags <= WIDEST_WINDOW * nobs:
        return []
    return [
        f"With {lags} lags in {nobs} observations the asymptotic p-value is unreliable; give fewer"
        " lags or use a bootstrap. An over-differenced series often gets so many."
    ]


def short_sample(nobs: int) -> list[str]:
    if nobs >= SHORT:
        return []
    return [
        f"With only {nobs} observations this test over-rejects, most of all if its lags are chosen"
        " from the data."
    ]


def without_bootstrap(unused: tuple[str, ...]) -> list[str]:
    return [f"The argument {name} has no effect without a bootstrap." for name in unused]


def stationary_columns(names: tuple[str, ...]) -> list[str]:
    if not names:
        return []
    subject = f"{', '.join(map(repr, names))} {'each look' if len(names) > 1 else 'looks'}"
    return [
        f"{subject} stationary alone. That counts as a stationary combination, although it links"
        " no series."
    ]

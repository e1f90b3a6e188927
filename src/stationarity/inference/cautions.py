"""The warnings that a `Result` carries."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.inference.result import Result
from stationarity.inference.terms import CheckedSeries
from stationarity.inputs.dates.calendars import date_label
from stationarity.likelihood.search.local_maxima import Maxima, rivals
from stationarity.statistics import residual_checks
from stationarity.statistics.regression import residuals

SHORT = 50
WIDEST_WINDOW = 0.2

_RIVAL_GAP = 2.0
_JUMP = 5.0  # robust standard deviations
_NEW_DRIFT = 1.95  # a Brownian bridge goes beyond this once in a thousand
_NEAR_UNIT_ROOT = 10.0  # T (1 - sum of AR coefficients) of a random walk is mostly below this


def added(result: Result, warnings: list[str]) -> Result:
    return replace(result, warnings=(*result.warnings, *warnings))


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


def persistence(estimate: float, highest_safe: float, measure: str) -> list[str]:
    if estimate <= highest_safe:
        return []
    return [
        f"The series is so persistent ({measure} {estimate:.2f}) that the asymptotic p-value"
        " over-rejects stationarity; a bootstrap p-value is more reliable."
    ]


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


def changing_variance(errors: Floats) -> list[str]:
    shift = residual_checks.variance_shift(errors)
    if not (shift and residual_checks.is_large_shift(shift.ratio)):
        return []
    return [
        f"The shocks become {shift.ratio:.2g} times as large after row {shift.position + 1}, which"
        ' spoils this p-value; a bootstrap with draws="wild" allows for that.'
    ]


def correlated_residuals(correlated: bool) -> list[str]:
    if not correlated:
        return []
    return [
        "The model's residuals are autocorrelated, and the test may then reject a true null most of"
        " the time: give it more lags, or seasons."
    ]


def break_in_the_differences(series: CheckedSeries) -> list[str]:
    """A jump, or a new drift. Either makes Zivot and Andrews's test reject a true unit root."""
    steps, labels = np.diff(residuals(series.batch[0], series.basis)), series.data.index
    sizes = np.abs(steps - np.median(steps))
    sums = np.abs(np.cumsum(steps - steps.mean()))
    if sizes.max() > _JUMP * np.quantile(sizes, 0.9) / 1.645:
        sign = f"a jump at {date_label(labels, int(sizes.argmax()) + 1)}"
    elif sums.max() > _NEW_DRIFT * steps.std() * np.sqrt(len(steps)):
        sign = f"a new drift near {date_label(labels, int(sums.argmax()) + 1)}"
    else:
        return []
    return [
        f"The differences show {sign}. The null has no break, so the test also rejects for a unit"
        " root with one; st.diagnose allows for a break under both."
    ]


def stationary_columns(names: tuple[str, ...]) -> list[str]:
    if not names:
        return []
    subject = f"{', '.join(map(repr, names))} {'each look' if len(names) > 1 else 'looks'}"
    return [
        f"{subject} stationary alone. That counts as a stationary combination, although it links"
        " no series."
    ]

"""Section 3."""

from functools import partial
from typing import Any

import numpy as np

from stationarity import processes
from stationarity.inference.stationarity.lanne_saikkonen import (
    lanne_saikkonen,
)
from stationarity.inference.stationarity.leybourne_mccabe import (
    leybourne_mccabe,
)
from stationarity.inputs import Trend
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine.judge import Judge
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.shocks import Shocks
from studies.lanne_saikkonen import as_run

STALLED = "stalled original"
ANY_THETA = "modified, any theta"
CLIMBED = " climbed"  # after a test's name: its fit may climb from theta = 0 to negative values


def _both_tests(lags: int, trend: Trend) -> dict[str, Any]:
    return {
        "original": partial(leybourne_mccabe, trend=trend, lags=lags),
        "modified": partial(lanne_saikkonen, trend=trend, lags=lags),
    }


def size(
    rng: np.random.Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    trend: Trend,
    phi: list[float],
    shocks: Shocks = "normal",
) -> Outcomes:
    """Tables 1 and 2."""
    samples = processes.autoregression(rng, count, T, phi, shocks)
    model = TrendCycle(ar=len(phi), trend=trend)
    outcomes = judge(rng, samples, _both_tests(len(phi), trend), trend=trend, model=model)
    if len(phi) == 2 and trend == "c":
        outcomes |= judge.by_the_lbi_limit(STALLED, as_run.original_without_a_climb(samples))
    return outcomes


def power(
    rng: np.random.Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    trend: Trend,
    variance: float,
    noise: float = 1.0,
    outlier: float = 0.0,
    shocks: Shocks = "normal",
) -> Outcomes:
    """Table 3: a random walk plus noise, tested with one lag more than it needs.

    The `outlier` is added to the first observation.
    """
    samples = processes.noisy_walk(rng, count, T, variance, noise, shocks)
    samples[:, 0] += outlier
    outcomes = judge(rng, samples, _both_tests(1, trend), trend=trend)
    if trend == "c":
        ar = as_run.ar_with_negative_theta(samples, only_from_zero=True)
        outcomes |= judge.by_the_lbi_limit("original" + CLIMBED, as_run.original_given(samples, ar))
        outcomes |= judge.by_the_lbi_limit("modified" + CLIMBED, as_run.modified_given(samples, ar))
    if trend == "c" and not noise:
        ar = as_run.ar_with_negative_theta(samples, only_from_zero=False)
        outcomes |= judge.by_the_lbi_limit(ANY_THETA, as_run.modified_given(samples, ar))
    return outcomes


def negative(
    rng: np.random.Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    trend: Trend,
    phi: list[float],
    shocks: Shocks = "normal",
) -> Outcomes:
    """The negative roots that the paper describes without a table."""
    return size(rng, count, judge=judge, T=T, trend=trend, phi=phi, shocks=shocks)

"""Section 3."""

from functools import partial
from typing import Any

import numpy as np

from stationarity import processes
from stationarity.arrays import Floats
from stationarity.inference.stationarity.lanne_saikkonen import (
    lanne_saikkonen,
    modified_statistic,
)
from stationarity.inference.stationarity.leybourne_mccabe import (
    leybourne_mccabe,
    leybourne_mccabe_at,
)
from stationarity.inputs import Trend
from stationarity.likelihood.auxiliary_regression import AuxiliaryRegression
from stationarity.likelihood.search.starts import theta_grid
from stationarity.models.estimates import Estimates, ar_coefficients
from stationarity.models.structural import TrendCycle, leybourne_mccabe_model
from stationarity.replication.engine.judge import Judge
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.shocks import Shocks
from stationarity.statistics.lbi import prefilter
from stationarity.statistics.regression import deterministic

STALLED = "stalled original"
ANY_THETA = "modified, any theta"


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
        outcomes |= judge.by_the_lbi_limit(STALLED, _original_without_a_climb(samples))
    return outcomes


def _original_without_a_climb(series: Floats) -> Floats:
    """At the best of the paper's starts: theta = 0, 0.1, ..., 0.9, each with phi by GLS."""
    (count, nobs), rows = series.shape, np.arange(len(series))
    fits = Estimates(leybourne_mccabe_model(2, "c").surface(nobs), series)
    points = theta_grid(fits.surface, fits.sample).points.reshape(count, -1, 3)[:, :10]
    best = fits.surface.evaluate(fits.sample, np.ascontiguousarray(points), rows).argmax(axis=1)
    return leybourne_mccabe_at(fits, deterministic(nobs, "c"), 1994, points[rows, best], rows)


def power(
    rng: np.random.Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    trend: Trend,
    variance: float,
    noise: float = 1.0,
    shocks: Shocks = "normal",
) -> Outcomes:
    """Table 3: a random walk plus noise, tested with one lag more than it needs."""
    samples = processes.noisy_walk(rng, count, T, variance, noise, shocks)
    outcomes = judge(rng, samples, _both_tests(1, trend), trend=trend)
    if not noise and trend == "c":
        outcomes |= judge.by_the_lbi_limit(ANY_THETA, _modified_with_any_theta(samples))
    return outcomes


def _modified_with_any_theta(series: Floats) -> Floats:
    """With theta in [-1, 1]. Negating every other difference negates both phi and theta."""
    count, nobs = series.shape
    mirrored = np.cumsum(np.diff(series, prepend=0) * (-1.0) ** np.arange(nobs), axis=1)
    surface = leybourne_mccabe_model(1, "c").surface(nobs)
    usual, other = (Estimates(surface, data).alternative for data in (series, mirrored))
    ar = np.where(
        (usual.loglik >= other.loglik)[:, None],
        ar_coefficients(surface, usual.point),
        -ar_coefficients(surface, other.point),
    )
    regression = AuxiliaryRegression(series, prefilter(series, ar), deterministic(nobs - 2, "c"))
    return modified_statistic(regression, regression.maximise().point, np.arange(count))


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

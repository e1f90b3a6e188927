"""Section 3."""

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference.stationarity.lanne_saikkonen import (
    lanne_saikkonen_statistic,
    modified_statistic,
)
from stationarity.inference.stationarity.leybourne_mccabe import (
    leybourne_mccabe_at,
    leybourne_mccabe_statistic,
)
from stationarity.inference.terms import trend_terms
from stationarity.likelihood.auxiliary_regression import AuxiliaryRegression
from stationarity.likelihood.search.starts import theta_grid
from stationarity.models.estimates import Batch, Estimates, ar_coefficients
from stationarity.models.structural import leybourne_mccabe_model
from stationarity.simulation import processes
from stationarity.simulation.runner import Outcomes
from stationarity.statistics.lbi import prefilter
from stationarity.statistics.regression import deterministic


def _both_tests(series: Floats, lags: int, trend: str) -> Outcomes:
    batch, terms = Batch(series), trend_terms(series.shape[1], trend)
    return {
        "original": leybourne_mccabe_statistic(batch, terms, lags),
        "modified": lanne_saikkonen_statistic(batch, terms, lags),
    }


def size(rng: np.random.Generator, count: int, *, T: int, trend: str, phi: list[float]) -> Outcomes:
    series = processes.trend_cycle(rng, count, T, ar=phi)
    outcomes = _both_tests(series, len(phi), trend)
    if len(phi) == 2 and trend == "c":
        outcomes["stalled original"] = _original_without_a_climb(series)
    return outcomes


def _original_without_a_climb(series: Floats) -> Floats:
    """At the best of the paper's starts: theta = 0, 0.1, ..., 0.9, each with phi by GLS."""
    (count, nobs), rows = series.shape, np.arange(len(series))
    fits = Estimates(leybourne_mccabe_model(2, "c").surface(nobs), series)
    points = theta_grid(fits.surface, fits.sample).points.reshape(count, -1, 3)[:, :10]
    best = fits.surface.evaluate(fits.sample, np.ascontiguousarray(points), rows).argmax(axis=1)
    return leybourne_mccabe_at(fits, deterministic(nobs, "c"), 1994, points[rows, best], rows)


def power(
    rng: np.random.Generator, count: int, *, T: int, trend: str, variance: float, noise: float = 1.0
) -> Outcomes:
    """A random walk plus noise, tested with one lag more than it needs."""
    series = processes.trend_cycle(rng, count, T, variance**0.5, sigma_cycle=noise)
    outcomes = _both_tests(series, 1, trend)
    if not noise and trend == "c":
        outcomes["modified, any theta"] = _modified_with_any_theta(series)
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
    rng: np.random.Generator, count: int, *, T: int, trend: str, phi: list[float]
) -> Outcomes:
    """The negative roots that the paper describes without a table."""
    return size(rng, count, T=T, trend=trend, phi=phi)

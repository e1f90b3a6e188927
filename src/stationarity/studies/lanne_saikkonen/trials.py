"""Section 3."""

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference import batched
from stationarity.likelihood.auxiliary import AuxiliaryRegression
from stationarity.models.catalogue import leybourne_mccabe_model
from stationarity.models.estimates import Batch, Estimates, ar_coefficients
from stationarity.simulation import processes
from stationarity.simulation.runner import Outcomes
from stationarity.statistics.kpss import prefilter
from stationarity.statistics.regression import deterministic


def _both_tests(series: Floats, lags: int, trend: str) -> Outcomes:
    batch, nobs = Batch(series), series.shape[1]
    surface, basis = leybourne_mccabe_model(lags, trend).surface(nobs), deterministic(nobs, trend)
    return {
        "original": batched.leybourne_mccabe(batch, surface, basis),
        "modified": batched.lanne_saikkonen(batch, surface, basis),
    }


def size(rng: np.random.Generator, count: int, *, T: int, trend: str, phi: list[float]) -> Outcomes:
    return _both_tests(processes.trend_cycle(rng, count, T, ar=phi), len(phi), trend)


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
    return batched.modified_statistic(regression, regression.maximise().point, np.arange(count))

"""Every test at once on a batch, for the contest and for calibration."""

from functools import partial

import numpy as np

from stationarity.arrays import Floats
from stationarity.bootstrap.decisions import Statistic
from stationarity.bootstrap.resampler import Resampler
from stationarity.inference import batched, null_draws, unit_root
from stationarity.inference.nulls import LOWER_TAILED, null_distribution
from stationarity.likelihood.surface import Surface
from stationarity.models.base import Model
from stationarity.models.catalogue import leybourne_mccabe_model
from stationarity.models.estimates import Batch, ar_coefficients
from stationarity.simulation import rates
from stationarity.simulation.runner import Outcomes, bootstrap_keys
from stationarity.statistics import breitung, cramer_von_mises, dickey_fuller
from stationarity.statistics.regression import by_group, deterministic

TITLES = {
    "kpss": "KPSS",
    "leybourne_mccabe": "Leybourne-McCabe",
    "lanne_saikkonen": "Lanne-Saikkonen",
    "harvey_streibel": "Harvey-Streibel",
    "likelihood_ratio": "LR",
    "adf": "ADF",
    "dfgls": "DF-GLS",
    "breitung": "Breitung",
    "bierens": "Bierens",
    "partial_sum_regression": "Partial sums",
}
ASYMPTOTIC = ("kpss", "leybourne_mccabe", "lanne_saikkonen", "harvey_streibel")
BOOTSTRAPPED = ("kpss", "leybourne_mccabe", "likelihood_ratio")
STATIONARITY = [(name, False) for name in ASYMPTOTIC] + [(name, True) for name in BOOTSTRAPPED]
UNIT_ROOT = ("adf", "dfgls", "breitung", "bierens", "partial_sum_regression")

DRAWS_EACH = 2


def stationarity_statistics(model: Model, surface: Surface) -> dict[str, Statistic]:
    """The parametric tests take the model's AR order."""
    basis = deterministic(surface.nobs, model.trend)
    arima = leybourne_mccabe_model(model.structure.ar, model.trend).surface(surface.nobs)
    return {
        "kpss": partial(batched.kpss, basis=basis, lags="auto"),
        "leybourne_mccabe": partial(batched.leybourne_mccabe, surface=arima, basis=basis),
        "lanne_saikkonen": partial(batched.lanne_saikkonen, surface=arima, basis=basis),
        "harvey_streibel": partial(batched.harvey_streibel, surface=surface),
        "likelihood_ratio": partial(batched.likelihood_ratio, surface=surface),
    }


def with_a_few_draws(
    rng: np.random.Generator,
    batch: Batch,
    surface: Surface,
    statistics: dict[str, Statistic],
    scheme: str = "innovations",
) -> Outcomes:
    """Each statistic, and what `rates.pooled_bootstrap` needs for the bootstrapped ones."""
    count, estimates = len(batch.series), batch.estimates(surface)
    outcomes = {name: statistic(batch) for name, statistic in statistics.items()}
    resampler = Resampler(estimates, scheme, bootstrap_keys(rng, count))
    draws = Batch(resampler.draw(np.arange(count), 0, DRAWS_EACH))
    outcomes |= {
        f"{name} draws": statistics[name](draws).reshape(count, -1) for name in BOOTSTRAPPED
    }
    return outcomes | {
        "persistence": ar_coefficients(surface.null, estimates.null.point).sum(axis=1)
    }


def stationarity_rate(
    outcomes: Outcomes, name: str, bootstrap: bool, trend: str, level: float
) -> rates.Simulated:
    if bootstrap:
        draws, persistence = outcomes[f"{name} draws"], outcomes["persistence"]
        return rates.pooled_bootstrap(outcomes[name], draws, persistence, level)
    return rates.rate(outcomes[name] > cramer_von_mises.critical_value(level, trend))


def unit_root_statistics(series: Floats, trend: str) -> Outcomes:
    """With the library's default lags, and signed so that large values reject."""
    basis = deterministic(series.shape[1], trend)
    most = dickey_fuller.most_lags(len(basis), basis.shape[1], unit_root.MOST_SEARCHED_LAGS)
    detrended = dickey_fuller.gls_detrend(series, basis, trend)
    values = {
        "adf": by_group(
            dickey_fuller.choose_lags(series, basis, most, "bic"),
            lambda rows, lags: dickey_fuller.adf(series[rows], basis, lags),
        ),
        "dfgls": by_group(
            dickey_fuller.choose_lags(series, basis, most, "bic", detrend_first=True),
            lambda rows, lags: dickey_fuller.adf(detrended[rows], basis[:, :0], lags),
        ),
        "breitung": breitung.variance_ratio(series, basis),
        "bierens": breitung.bierens(series, basis, null_draws.TABULATED_FREQUENCY),
        "partial_sum_regression": breitung.partial_sum_regression(series, basis),
    }
    return {name: -value if name in LOWER_TAILED else value for name, value in values.items()}


def unit_root_rate(
    outcomes: Outcomes, name: str, trend: str, nobs: int, level: float
) -> rates.Simulated:
    if name == "adf":
        from statsmodels.tsa.adfvalues import mackinnonp

        return rates.rate(np.array([mackinnonp(-t, trend) <= level for t in outcomes[name]]))
    critical = null_distribution(name, trend, nobs).critical_value(level)
    return rates.rate(outcomes[name] > (-critical if name in LOWER_TAILED else critical))

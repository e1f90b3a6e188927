"""The same jobs done by this library, by statsmodels and by arch."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from arch import unitroot
from statsmodels.tsa import stattools
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.statespace.structural import UnobservedComponents

from stationarity.arrays import Floats
from stationarity.inference.stationarity.kpss import kpss, kpss_statistic
from stationarity.inference.stationarity.leybourne_mccabe import (
    leybourne_mccabe,
    leybourne_mccabe_statistic,
)
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.inference.terms import trend_terms
from stationarity.inference.unit_root.dickey_fuller import adf
from stationarity.models.base import Model
from stationarity.models.estimates import Batch, Estimates
from stationarity.models.structural import LocalLevel, TrendCycle, leybourne_mccabe_model
from stationarity.statistics import dickey_fuller
from stationarity.statistics.regression import deterministic
from studies.morley_sinclair.model import MODEL

Call = Callable[[Floats], Any]


class Case(NamedTuple):
    """`peer_loglik` is the likelihood that the peer's default fit reaches, where there is a fit."""

    label: str
    nobs: int
    process: dict[str, Any]
    batch_size: int
    batch: Call
    single: Call
    peers: dict[str, Call]
    model: Model | None = None
    peer_loglik: Call | None = None


def _fit_all(model: Model) -> Call:
    return lambda series: Estimates(model.surface(series.shape[1]), series).alternative


def _local_level(y: Floats) -> float:
    return UnobservedComponents(y, "llevel").fit(disp=False).llf


def _cycle(y: Floats, walk: bool = True) -> float:
    model = UnobservedComponents(y, level=True, stochastic_level=walk, autoregressive=1)
    return model.fit(disp=False).llf


def _arima(ar: int, ma: int, trend: str) -> Call:
    return lambda y: ARIMA(np.diff(y), order=(ar, 0, ma), trend=trend).fit().llf


_ARIMA = leybourne_mccabe_model(1, "c")
_AR1 = TrendCycle(ar=1)
_GDP = {"sigma_trend": 1.11, "sigma_cycle": 0.56, "correlation": -0.94, "ar": [1.36, -0.78]}

CASES = [
    Case(
        "Local level fit",
        100,
        {"sigma_trend": 0.1},
        20_000,
        _fit_all(LocalLevel()),
        lambda y: LocalLevel().fit(y).params,
        {"statsmodels": _local_level},
        LocalLevel(),
        _local_level,
    ),
    Case(
        "AR(1) trend-cycle LR",
        100,
        {"sigma_trend": 0.1, "ar": [0.5]},
        10_000,
        _fit_all(_AR1),
        lambda y: likelihood_ratio(y, _AR1, bootstrap=0),
        {"statsmodels": lambda y: _cycle(y) - _cycle(y, walk=False)},
        _AR1,
        _cycle,
    ),
    Case(
        "Correlated fit, ARIMA(2,1,2)",
        240,
        _GDP,
        1000,
        _fit_all(MODEL),
        lambda y: MODEL.fit(y).params,
        {"statsmodels": _arima(2, 2, "c")},
        MODEL,
        _arima(2, 2, "c"),
    ),
    Case(
        "Leybourne-McCabe by ML",
        100,
        {"ar": [0.9]},
        2000,
        lambda s: leybourne_mccabe_statistic(Batch(s), trend_terms(s.shape[1], "c"), 1),
        lambda y: leybourne_mccabe(y, lags=1),
        {"statsmodels": lambda y: stattools.leybourne(y, arlags=1, method="mle")},
        _ARIMA,
        _arima(1, 1, "n"),
    ),
    Case(
        "KPSS, automatic lags",
        240,
        {"ar": [0.5]},
        5000,
        lambda s: kpss_statistic(Batch(s), trend_terms(s.shape[1], "c"), "auto"),
        kpss,
        {"statsmodels": stattools.kpss, "arch": lambda y: unitroot.KPSS(y).pvalue},
    ),
    Case(
        "ADF, 4 lags",
        240,
        {"sigma_trend": 1.0},
        2000,
        lambda s: dickey_fuller.adf(s, deterministic(s.shape[1], "c"), 4),
        lambda y: adf(y, lags=4),
        {
            "statsmodels": lambda y: stattools.adfuller(y, 4, autolag=None),
            "arch": lambda y: unitroot.ADF(y, 4).pvalue,
        },
    ),
]

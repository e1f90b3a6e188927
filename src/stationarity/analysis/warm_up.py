"""Compile the kernels that the usual analyses need. Each AR order and trend has its own."""

import numpy as np

from stationarity.bootstrap import random_numbers
from stationarity.inference.stationarity.harvey_streibel import harvey_streibel
from stationarity.inference.stationarity.lanne_saikkonen import lanne_saikkonen
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.inputs import TRENDS
from stationarity.likelihood.search import grids
from stationarity.models.estimates import innovations
from stationarity.models.structural import TrendCycle


def compile_kernels(arima_lags: int, cycle_lags: int) -> None:
    """For all orders up to these. Kernels that are already on disk are only loaded."""
    walk = np.random.default_rng(0).standard_normal(120).cumsum()
    for trend in TRENDS:
        for order in range(arima_lags + 1):
            lanne_saikkonen(walk, trend, order)
        for order in range(cycle_lags + 1):
            model = TrendCycle(order, correlated=order >= 2, trend=trend)
            likelihood_ratio(walk, model, bootstrap=1, seed=0)
            harvey_streibel(walk, model)


def compile_a_small_kernel() -> None:
    """Which shows whether any have been compiled before."""
    grids.peaks(np.zeros((1, 2, 1)), np.zeros((1, 2)), grids.tensor_neighbours(2), 1)


def compile_all_but_the_climb() -> None:
    surface, series = TrendCycle(2).surface(30), np.sin(np.arange(30.0) ** 2)[None]
    point, rows = surface.upper[None] / 2, np.zeros(1, dtype=np.int64)
    surface.evaluate(surface.sample(series), point[None], rows)
    innovations(surface, point, series)
    random_numbers.resample(rows.astype(np.uint64), series, 0, 1, 30)

"""Sections 2.3 and 3.1."""

from functools import partial
from typing import Any

import numpy as np

from stationarity.bootstrap.decisions import Plan, Statistic, decide
from stationarity.bootstrap.resampler import Resampler
from stationarity.inference import batched
from stationarity.models.catalogue import TrendCycle
from stationarity.models.estimates import Batch
from stationarity.simulation import batteries, processes
from stationarity.simulation.runner import Outcomes, bootstrap_keys
from stationarity.statistics.regression import deterministic

MODEL = TrendCycle(ar=2, correlated=True, trend="ct")
KPSS_RULE = "hobijn"
TESTS = {"kpss": "KPSS", "leybourne_mccabe": "LMC", "likelihood_ratio": "LR"}


def size_and_power(
    rng: np.random.Generator,
    count: int,
    *,
    series: str,
    T: int,
    process: dict[str, Any],
    draws: int,
    pretest: int,
    level: float,
) -> Outcomes:
    """The drift is left out, as no statistic depends on it. One fit serves both LMC and LR."""
    batch = Batch(processes.trend_cycle(rng, count, T, **process))
    surface, basis = MODEL.surface(T), deterministic(T, "ct")
    statistics: dict[str, Statistic] = {
        "kpss": partial(batched.kpss, basis=basis, lags=KPSS_RULE),
        "leybourne_mccabe": partial(batched.leybourne_mccabe, surface=surface, basis=basis),
        "likelihood_ratio": partial(batched.likelihood_ratio, surface=surface),
    }
    outcomes = batteries.with_a_few_draws(rng, batch, surface, statistics, "gaussian")
    resampler = Resampler(batch.estimates(surface), "gaussian", bootstrap_keys(rng, count))
    kpss, *fitted = statistics.values()
    observed = np.array([outcomes[name] for name in statistics])
    rejected = decide(resampler, [[kpss], fitted], observed, Plan(draws, (level,), pretest))[:, 0]
    return outcomes | {
        f"{name} nested": flags for name, flags in zip(statistics, rejected, strict=True)
    }

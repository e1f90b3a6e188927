"""Sections 2.3 and 3.1."""

from functools import partial
from typing import Any, Final

import numpy as np

from stationarity.bootstrap.decisions import Plan, decide, unless_zero
from stationarity.bootstrap.resampler import Resampler
from stationarity.inference.stationarity.kpss import KPSS, kpss_statistic
from stationarity.inference.stationarity.leybourne_mccabe import (
    LEYBOURNE_MCCABE,
    filtered_statistic,
)
from stationarity.inference.stationarity.likelihood_ratio import LIKELIHOOD_RATIO, ratio_statistic
from stationarity.inference.terms import trend_terms
from stationarity.models.estimates import Batch
from stationarity.models.structural import TrendCycle
from stationarity.simulation import batteries, processes
from stationarity.simulation.runner import Outcomes, bootstrap_keys

MODEL = TrendCycle(ar=2, correlated=True, trend="ct")
KPSS_RULE: Final = "hobijn"
TESTS = {KPSS: "KPSS", LEYBOURNE_MCCABE: "LMC", LIKELIHOOD_RATIO: "LR"}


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
    stop_early: bool = False,
) -> Outcomes:
    """The drift is left out, as no statistic depends on it. One fit serves both LMC and LR."""
    batch = Batch(processes.trend_cycle(rng, count, T, **process))
    surface, terms = MODEL.surface(T), trend_terms(T, "ct")
    battery: batteries.Statistics = {
        KPSS: partial(kpss_statistic, terms=terms, lags=KPSS_RULE),
        LEYBOURNE_MCCABE: partial(filtered_statistic, terms=terms, surface=surface),
        LIKELIHOOD_RATIO: partial(ratio_statistic, surface=surface),
    }
    outcomes = batteries.with_a_few_draws(rng, batch, surface, battery, "gaussian")
    resampler = Resampler(batch.estimates(surface), "gaussian", bootstrap_keys(rng, count))
    kpss, *fitted = battery.values()
    observed = np.array([outcomes[test.name] for test in battery])
    rejected = decide(
        resampler,
        [[kpss], fitted],
        unless_zero(observed),
        Plan(draws, (level,), pretest, stop_early),
    )[:, 0]
    return outcomes | {
        f"{test.name} nested": flags for test, flags in zip(battery, rejected, strict=True)
    }

"""Sections 2.3 and 3.1."""

from functools import partial
from typing import Any

import numpy as np

from stationarity.inference.stationarity.kpss import kpss
from stationarity.inference.stationarity.leybourne_mccabe import leybourne_mccabe
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.replication.engine.judge import Judge, Pooled
from stationarity.simulation.processes import trend_cycle
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.shocks import Shocks
from studies.morley_sinclair.as_run import tests as as_run
from studies.morley_sinclair.model import KPSS_RULE, MODEL

TESTS = ("KPSS", "LMC", "LR")
ASYMPTOTIC = " asymptotic"  # after the name of a test that runs without its bootstrap


def size_and_power(
    rng: np.random.Generator,
    count: int,
    *,
    judge: Judge,
    series: str,
    T: int,
    process: dict[str, Any],
    draws: int,
    pretest: int,
    shocks: Shocks = "normal",
) -> Outcomes:
    """Table 2, as written and as run, on the same samples and bootstrap shocks.

    The drift is left out. No statistic as written depends on it, and as run it would move the
    first observation by a tenth of the prior's s.d. One fit serves both LMC and LR.
    """
    samples = trend_cycle(rng, count, T, **process, shocks=shocks)
    drawing: dict[str, Any] = {"bootstrap": draws, "draws": "gaussian"}
    plain_kpss = partial(kpss, trend="ct", lags=KPSS_RULE)
    plain_lmc = partial(leybourne_mccabe, trend="ct", model=MODEL)
    tests = {
        "KPSS" + ASYMPTOTIC: plain_kpss,
        "KPSS": partial(plain_kpss, ar=MODEL.structure.ar, **drawing),
        "LMC" + ASYMPTOTIC: plain_lmc,
        "LMC": partial(plain_lmc, **drawing),
        "LR": partial(likelihood_ratio, model=MODEL, **drawing),
        **as_run.entrants(T, draws),
    }
    pooled = Pooled(TESTS, MODEL, "gaussian")
    outcomes = judge(
        rng, samples, tests, pretest=pretest, pooled=pooled, trend="ct", model=MODEL, draws=draws
    )
    fewer = as_run.kpss_with_one_lag_fewer(samples)
    return outcomes | judge.by_the_lbi_limit(as_run.FEWER_LAGS, fewer, "ct")

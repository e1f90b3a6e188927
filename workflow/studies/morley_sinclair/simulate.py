"""Sections 2.3 and 3.1."""

from functools import partial
from typing import Any

import numpy as np

from stationarity.inference.stationarity.kpss import kpss
from stationarity.inference.stationarity.leybourne_mccabe import leybourne_mccabe
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine.judge import Judge, Pooled
from stationarity.simulation.processes import trend_cycle
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.shocks import Shocks
from studies.morley_sinclair.as_run import tests as as_run
from studies.morley_sinclair.model import KPSS_RULE, MODEL

TESTS = ("KPSS", "LMC", "LR")
UNCORRELATED = "LR, uncorrelated"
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
    bootstrap: bool = True,
    uncorrelated: bool = False,
    with_prior: bool = True,
) -> Outcomes:
    """Table 2, as written and as run, on the same samples and bootstrap shocks.

    The drift is left out. No statistic as written depends on it, and as run it would move the
    first observation by a tenth of the prior's s.d. One fit serves both LMC and LR.

    Without the `bootstrap`, only size-adjusted powers are left of those tests, at a thirtieth of
    the cost. `uncorrelated` adds the LR test that takes the correlation to be zero.
    """
    samples = trend_cycle(rng, count, T, **process, shocks=shocks)
    drawing: dict[str, Any] = {"bootstrap": draws if bootstrap else 0, "draws": "gaussian"}
    plain_kpss = partial(kpss, trend="ct", lags=KPSS_RULE)
    plain_lmc = partial(leybourne_mccabe, trend="ct", model=MODEL)
    tests: dict[str, Any] = {
        "KPSS" + ASYMPTOTIC: plain_kpss,
        "KPSS": partial(plain_kpss, ar=MODEL.structure.ar, **drawing),
        "LMC" + ASYMPTOTIC: plain_lmc,
        "LMC": partial(plain_lmc, **drawing),
        "LR": partial(likelihood_ratio, model=MODEL, **drawing),
    }
    if uncorrelated:
        restricted = TrendCycle(ar=MODEL.structure.ar, trend="ct")
        tests[UNCORRELATED] = partial(likelihood_ratio, model=restricted, **drawing)
    if with_prior and bootstrap:
        tests |= as_run.entrants(T, draws)
    pooled = Pooled(TESTS, MODEL, "gaussian") if bootstrap else None
    outcomes = judge(
        rng, samples, tests, pretest=pretest, pooled=pooled, trend="ct", model=MODEL, draws=draws
    )
    fewer = as_run.kpss_with_one_lag_fewer(samples)
    return outcomes | judge.by_the_lbi_limit(as_run.FEWER_LAGS, fewer, "ct")

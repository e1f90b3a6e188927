"""Sections 3 and 4, the extensions of section 6, and the size of the library's default test."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from stationarity import processes
from stationarity.inference.stationarity import likelihood_ratio as ratio_tests
from stationarity.inference.stationarity.harvey_streibel import harvey_streibel
from stationarity.inference.stationarity.kpss import kpss
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models import structural
from stationarity.models.state_space import Cycle, StateSpace
from stationarity.models.structural import LocalLevel, TrendCycle
from stationarity.replication.engine.judge import Judge
from stationarity.simulation import processes as parts
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.shocks import Shocks, draw_shocks
from stationarity.statistics.lbi import Rule

KPSS_RULES: dict[str, int | Rule] = {
    "KPSS(0)": 0,
    "KPSS(m(4))": "short",
    "KPSS(m(8))": "medium",
    "KPSS(m(12))": "long",
}
_KPSS_TESTS = {name: partial(kpss, lags=rule) for name, rule in KPSS_RULES.items()}


def _bootstrap_tests(model: TrendCycle, draws: int) -> dict[str, Any]:
    """Both draw from the model's null fit, as in equations 15-17 and 32-34."""
    drawing: dict[str, Any] = {"bootstrap": draws, "draws": "busetti"}
    return {
        "LBI/BOOT": partial(kpss, lags=0, ar=model.structure.ar, **drawing),
        "LR/BOOT": partial(likelihood_ratio, model=model, **drawing),
    }


def local_level(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    draws: int,
    shocks: Shocks = "normal",
) -> Outcomes:
    """Table 1."""
    model = LocalLevel()
    samples = processes.local_level(rng, count, T, c, shocks)
    tests = {"LBI/LM": partial(kpss, lags=0), **_bootstrap_tests(model, draws)}
    return judge(rng, samples, tests, model=model, draws=draws)


def trend_cycle(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    rho: float,
    draws: int,
    shocks: Shocks = "normal",
) -> Outcomes:
    """Tables 2 to 5."""
    model = TrendCycle(ar=1)
    samples = processes.trend_cycle(rng, count, T, c, rho, shocks)
    tests = {
        **_KPSS_TESTS,
        "LBI/PARAM": partial(harvey_streibel, model=model),
        **_bootstrap_tests(model, draws),
    }
    return judge(rng, samples, tests, model=model, draws=draws)


def kpss_tenfold(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    rho: float,
    shocks: Shocks = "normal",
) -> Outcomes:
    """The KPSS columns of `trend_cycle` alone, to tell chance from a real difference."""
    return judge(rng, processes.trend_cycle(rng, count, T, c, rho, shocks), _KPSS_TESTS)


def kpss_literal(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    rho: float,
    shocks: Shocks = "normal",
) -> Outcomes:
    """Those columns to the letter: a stationary cycle, and the integer part in equation 39."""
    samples = parts.trend_cycle(rng, count, T, c / T, [rho], shocks=shocks)
    lags = {f"KPSS(m({m}))": int(m * (T / 100) ** 0.25) for m in (4, 8, 12)}
    tests = {name: partial(kpss, lags=lags.get(name, 0)) for name in KPSS_RULES}
    return judge(rng, samples, tests)


def smooth_trend(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    draws: int,
    shocks: Shocks = "normal",
) -> Outcomes:
    samples = processes.smooth_trend(rng, count, T, c, shocks)
    tests = {"LR": partial(ratio_tests.smooth_trend, bootstrap=draws)}
    return judge(rng, samples, tests, trend="ct", draws=draws)


def seasonal(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    draws: int,
    shocks: Shocks = "normal",
) -> Outcomes:
    samples = processes.seasonal(rng, count, T, c, shocks=shocks)
    tests = {"LR": partial(ratio_tests.seasonal_stability, seasons=4, bootstrap=draws)}
    return judge(rng, samples, tests, draws=draws)


def model_size(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    label: str,
    T: int,
    model: str,
    draws: int,
    options: Mapping[str, Any] = {},
    process: Mapping[str, Any] = {},
    noise: float = 0.0,
    seasonal: float = 0.0,
    missing: int = 0,
    shocks: Shocks = "normal",
) -> Outcomes:
    """`process` is stationary but for what the null allows; every `missing`-th value is a gap."""
    samples = parts.trend_cycle(rng, count, T, **process, shocks=shocks)
    samples += noise * draw_shocks(rng, count, T, shocks)
    if seasonal:
        samples += seasonal * parts.stochastic_seasonal(rng, count, T, options["seasons"], shocks)
    if missing:
        samples[:, missing - 1 :: missing] = np.nan
    if model == "StateSpace":
        doubling = np.where(np.arange(T) < T // 2, 1.0, 2.0)[:, None]
        samples *= doubling[:, 0]
        built = StateSpace(lambda rho: Cycle(doubling, [[rho]], [[1.0]]), {"rho": (-0.99, 0.99)})
    else:
        built = getattr(structural, model)(**options)
    tests = {"LR": partial(likelihood_ratio, model=built, bootstrap=draws)}
    return judge(rng, samples, tests, trend=built.trend, model=built, draws=draws)

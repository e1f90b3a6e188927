"""Sections 3 and 4, the extensions of section 6, and the size of the library's default test."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.bootstrap.decisions import Bounded, Plan, Statistic, decide, unless_zero
from stationarity.bootstrap.resampler import Resampler
from stationarity.inference.stationarity.harvey_streibel import harvey_streibel_statistic
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.stationarity.likelihood_ratio import ratio_for_decisions
from stationarity.inference.terms import trend_terms
from stationarity.likelihood import statistic_bounds
from stationarity.likelihood.surface import Surface
from stationarity.models import structural
from stationarity.models.estimates import Batch
from stationarity.models.state_space import Cycle, StateSpace
from stationarity.simulation import processes
from stationarity.simulation.runner import Outcomes, bootstrap_keys
from stationarity.statistics.lbi import Rule

KPSS_RULES: dict[str, int | Rule] = {
    "KPSS(0)": 0,
    "KPSS(m(4))": "short",
    "KPSS(m(8))": "medium",
    "KPSS(m(12))": "long",
}


def _bootstrap_tests(
    rng: np.random.Generator, batch: Batch, surface: Surface, plan: Plan
) -> Outcomes:
    keys = bootstrap_keys(rng, len(batch.series))
    resampler = Resampler(batch.estimates(surface), "busetti", keys)
    exact = partial(kpss_statistic, terms=trend_terms(surface.nobs, "c"), lags=0)
    ratio = ratio_for_decisions(surface)
    lbi = (
        Bounded(exact, statistic_bounds.lbi_bounds)
        if surface.nobs <= statistic_bounds.LONGEST
        else exact
    )
    groups: list[list[Statistic]] = (
        [[lbi, ratio]] if isinstance(ratio, Bounded) else [[lbi], [ratio]]
    )
    rejected = decide(resampler, groups, unless_zero(np.array([lbi(batch), ratio(batch)])), plan)
    return {"LBI/BOOT": rejected[0].T, "LR/BOOT": rejected[1].T}


def local_level(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    c: float,
    draws: int,
    levels: list[float],
    stop_early: bool = False,
) -> Outcomes:
    batch = Batch(processes.trend_cycle(rng, count, T, c / T))
    surface, plan = (
        structural.LocalLevel().surface(T),
        Plan(draws, tuple(levels), stop_early=stop_early),
    )
    outcomes = {"LBI/LM": kpss_statistic(batch, trend_terms(T, "c"), 0)}
    return outcomes | _bootstrap_tests(rng, batch, surface, plan)


def trend_cycle(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    c: float,
    rho: float,
    draws: int,
    levels: list[float],
    stop_early: bool = False,
) -> Outcomes:
    """Equations 36-38. The paper's KPSS columns show that its cycle starts at zero."""
    batch = Batch(processes.trend_cycle(rng, count, T, c / T, [rho], zero_start=True))
    surface, terms = structural.TrendCycle(ar=1).surface(T), trend_terms(T, "c")
    outcomes = {name: kpss_statistic(batch, terms, rule) for name, rule in KPSS_RULES.items()}
    outcomes["LBI/PARAM"] = harvey_streibel_statistic(batch, surface)
    return outcomes | _bootstrap_tests(
        rng, batch, surface, Plan(draws, tuple(levels), stop_early=stop_early)
    )


def _default_test(
    rng: np.random.Generator, series: Floats, surface: Surface, plan: Plan
) -> Outcomes:
    batch, ratio = Batch(series), ratio_for_decisions(surface)
    resampler = Resampler(batch.estimates(surface), "innovations", bootstrap_keys(rng, len(series)))
    return {"LR": decide(resampler, [[ratio]], unless_zero(ratio(batch)[None]), plan)[0].T}


def smooth_trend(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    c: float,
    draws: int,
    levels: list[float],
    stop_early: bool = False,
) -> Outcomes:
    """White noise plus an integrated random walk whose shocks have the s.d. 10 c / T^2."""
    walks, noise = rng.standard_normal((2, count, T))
    series = noise + 10 * c / T**2 * walks.cumsum(axis=1).cumsum(axis=1)
    return _default_test(
        rng,
        series,
        structural.SmoothTrend().surface(T),
        Plan(draws, tuple(levels), stop_early=stop_early),
    )


def seasonal(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    c: float,
    draws: int,
    levels: list[float],
    stop_early: bool = False,
) -> Outcomes:
    """A quarterly local level, with a level s.d. of 0.3 and a seasonal s.d. of c / T."""
    series = processes.trend_cycle(rng, count, T, 0.3)
    series += c / T * processes.stochastic_seasonal(rng, count, T, 4)
    surface = structural.StochasticSeasonal(4).surface(T)
    return _default_test(rng, series, surface, Plan(draws, tuple(levels), stop_early=stop_early))


def model_size(
    rng: np.random.Generator,
    count: int,
    *,
    label: str,
    T: int,
    model: str,
    draws: int,
    levels: list[float],
    stop_early: bool = False,
    options: Mapping[str, Any] = {},
    process: Mapping[str, Any] = {},
    noise: float = 0.0,
    seasonal: float = 0.0,
    missing: int = 0,
) -> Outcomes:
    """`process` is stationary but for what the null allows; every `missing`-th value is a gap."""
    series = processes.trend_cycle(rng, count, T, **process) + noise * rng.standard_normal(
        (count, T)
    )
    if seasonal:
        series += seasonal * processes.stochastic_seasonal(rng, count, T, options["seasons"])
    if missing:
        series[:, missing - 1 :: missing] = np.nan
    if model == "StateSpace":
        doubling = np.where(np.arange(T) < T // 2, 1.0, 2.0)[:, None]
        series *= doubling[:, 0]
        built = StateSpace(lambda rho: Cycle(doubling, [[rho]], [[1.0]]), {"rho": (-0.99, 0.99)})
    else:
        built = getattr(structural, model)(**options)
    return _default_test(
        rng,
        series,
        built.problem(series[0]).surface,
        Plan(draws, tuple(levels), stop_early=stop_early),
    )


def kpss_tenfold(rng: np.random.Generator, count: int, *, T: int, c: float, rho: float) -> Outcomes:
    """The KPSS columns of `trend_cycle` alone, to tell chance from a real difference."""
    batch, terms = (
        Batch(processes.trend_cycle(rng, count, T, c / T, [rho], zero_start=True)),
        trend_terms(T, "c"),
    )
    return {name: kpss_statistic(batch, terms, rule) for name, rule in KPSS_RULES.items()}

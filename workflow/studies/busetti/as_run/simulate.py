"""Section 4 as its program seems to have run."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from stationarity import processes
from stationarity.arrays import Flags, Floats, Integers
from stationarity.bootstrap import random_numbers
from stationarity.bootstrap.decisions import Bounded, Plan, Statistic, decide
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.terms import trend_terms
from stationarity.jit import kernel
from stationarity.likelihood import statistic_bounds
from stationarity.likelihood.coordinates import from_partial
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch, innovations
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine.judge import Judge
from stationarity.replication.engine.outcomes import stored
from stationarity.simulation.runner import Outcomes, bootstrap_keys
from stationarity.simulation.shocks import Shocks
from stationarity.statistics.lbi import kpss
from studies.busetti.as_run import bfgs

ZERO = 0.002  # stands for sigma_eta = 0, which has no logarithm; it was found by search
UNRESTRICTED = " unrestricted"  # after the name of a test that was tried with that fit's rho


@dataclass(frozen=True)
class Autoregressions:
    """For each sample, AR(1) draws from a first value and resampled shocks."""

    keys: Integers
    pools: Floats
    rho: Floats
    start: Floats

    @property
    def nobs(self) -> int:
        return self.pools.shape[1] + 1

    def columns(self, rows: Integers, first: int, count: int) -> Floats:
        shocks = random_numbers.resample(self.keys[rows], self.pools[rows], first, count, self.nobs)
        _accumulate(shocks, self.rho[rows], self.start[rows])
        return shocks

    def reject(self, statistic: Statistic, observed: Floats, plan: Plan) -> Flags:
        """(sample, level)"""
        return decide(self, [[statistic]], observed[None], plan)[0].T


@kernel("void(f8[:, :, ::1], f8[::1], f8[::1])")
def _accumulate(shocks: Floats, rho: Floats, start: Floats) -> None:
    for row in range(len(shocks)):
        shocks[row, 0] = start[row]
        for t in range(1, shocks.shape[1]):
            now = shocks[row, t]
            before = shocks[row, t - 1]
            for draw in range(len(now)):
                now[draw] += rho[row] * before[draw]


def local_optimiser(
    rng: np.random.Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    rho: float,
    draws: int,
    shocks: Shocks = "normal",
) -> Outcomes:
    """The fits of the samples start at the true parameters."""
    series = processes.trend_cycle(rng, count, T, c, rho, shocks)
    keys = bootstrap_keys(rng, count)
    plan = judge.plan(draws)
    null, alternative, ratio = bfgs.fit(series, bfgs.point(1.0, rho, max(c / T, ZERO)))
    centred = series - series.mean(axis=1, keepdims=True)
    by_ols = (centred[:, 1:] * centred[:, :-1]).sum(axis=1) / (centred[:, :-1] ** 2).sum(axis=1)
    unrestricted = mixed_statistic(series, alternative, alternative)
    return {
        **judge.by_the_lbi_limit("LBI/PARAM", mixed_statistic(series, null, alternative)),
        **_lbi_test("LBI/BOOT", centred, by_ols, keys, plan),
        **stored("LR/BOOT", ratio, _ratio_test(series, null, alternative, ratio, keys, plan)),
        **judge.by_the_lbi_limit("LBI/PARAM" + UNRESTRICTED, unrestricted),
        **_lbi_test(
            "LBI/BOOT" + UNRESTRICTED, centred, bfgs.parameters(alternative)[1], keys, plan
        ),
    }


def control(
    rng: np.random.Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    c: float,
    start: float,
    rho: float,
    draws: int,
    shocks: Shocks = "normal",
) -> Outcomes:
    """The same program on the data of the row `c`, with the start of the row `start`."""
    series = processes.trend_cycle(rng, count, T, c, rho, shocks)
    null, alternative, ratio = bfgs.fit(series, bfgs.point(1.0, rho, max(start / T, ZERO)))
    keys = bootstrap_keys(rng, count)
    rejected = _ratio_test(series, null, alternative, ratio, keys, judge.plan(draws))
    return stored("LR/BOOT", ratio, rejected)


def mixed_statistic(series: Floats, null: Floats, alternative: Floats) -> Floats:
    """LBI/PARAM, from the level that a model smooths which has sigma_eta of the other fit."""
    sigma_u, rho, _ = bfgs.parameters(null)
    sigma_eta = bfgs.parameters(alternative)[2]
    surface = TrendCycle(ar=1).surface(series.shape[1])
    cycle = series - innovations(surface, _in_box(surface, sigma_eta / sigma_u, rho), series)[1]
    first = cycle[:, 0] * np.sqrt(1 - rho**2)
    return kpss(np.column_stack([first, cycle[:, 1:] - rho[:, None] * cycle[:, :-1]]))


def _in_box(surface: Surface, signal: Floats, rho: Floats) -> Floats:
    """The library's coordinates, from sigma_eta / sigma_u and rho."""
    odds = signal**2 * (1 + rho)
    pairs = zip(surface.axes, (odds / (1 + odds), from_partial(rho)), strict=True)
    return np.stack([axis.position(fraction) for axis, fraction in pairs if axis], axis=-1)


def _ratio_test(
    series: Floats,
    null: Floats,
    alternative: Floats,
    ratio: Floats,
    keys: Integers,
    plan: Plan,
) -> Flags:
    surface = TrendCycle(ar=1).surface(series.shape[1])
    sigma_u, rho, sigma_eta = bfgs.parameters(alternative)
    points = _in_box(surface, sigma_eta / sigma_u, rho)
    relative = surface.parameters(points).variances
    scale = np.sqrt((sigma_u**2 + sigma_eta**2) / (relative["cycle"] + relative["trend"]))
    null_sigma, null_rho, _ = bfgs.parameters(null)
    pools = innovations(surface, points, series)[0][:, 1:] * (null_sigma / scale)[:, None]
    starts = bfgs.point(sigma_u, rho, ZERO)

    def drawn_ratios(batch: Batch) -> Floats:
        return bfgs.fit(batch.series, starts[batch.origins])[2]

    draws = Autoregressions(keys, pools, null_rho, np.zeros(len(series)))
    return draws.reject(drawn_ratios, ratio, plan)


def _lbi_test(name: str, centred: Floats, rho: Floats, keys: Integers, plan: Plan) -> Outcomes:
    errors = centred[:, 1:] - rho[:, None] * centred[:, :-1]
    draws = Autoregressions(keys, errors - errors.mean(axis=1, keepdims=True), rho, centred[:, 0])
    lbi = partial(kpss_statistic, terms=trend_terms(draws.nobs, "c"), lags=0)
    observed = lbi(Batch(centred))
    bounded = Bounded(lbi, statistic_bounds.lbi_bounds)
    return stored(name, observed, draws.reject(bounded, observed, plan))

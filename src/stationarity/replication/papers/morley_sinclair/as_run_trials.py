"""Section 3.1 under the paper's own likelihood."""

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap import random_numbers
from stationarity.bootstrap.decisions import Plan, decide, unless_zero
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.terms import Terms, trend_terms
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch
from stationarity.replication.papers.morley_sinclair import prior
from stationarity.replication.papers.morley_sinclair.trials import KPSS_RULE, MODEL
from stationarity.simulation import processes
from stationarity.simulation.runner import Outcomes, bootstrap_keys
from stationarity.statistics import lbi
from stationarity.statistics.regression import residuals


@functools.lru_cache(maxsize=4)
def _design(nobs: int) -> tuple[Surface, Terms]:
    return MODEL.surface(nobs), trend_terms(nobs, "ct")


@functools.lru_cache(maxsize=1)
def fits(batch: Batch) -> tuple[prior.Fits, prior.Fits]:
    """Under the null and the alternative. The LMC and LR statistics of a batch share them."""
    return prior.fit(batch.estimates(_design(batch.series.shape[1])[0]))


def _kpss(batch: Batch) -> Floats:
    return kpss_statistic(batch, _design(batch.series.shape[1])[1], KPSS_RULE)


def _lmc(batch: Batch) -> Floats:
    basis = _design(batch.series.shape[1])[1].basis
    return lbi.kpss(lbi.prefiltered_residuals(batch.series, fits(batch)[1].shape[:, 3:], basis))


def _ratio(batch: Batch) -> Floats:
    null, free = fits(batch)
    return 2 * (free.loglik - null.loglik)


STATISTICS = {"KPSS": _kpss, "LMC": _lmc, "LR": _ratio}


@dataclass(frozen=True)
class GaussianDraws:
    """From each fitted AR(2) around its trend, in the units of the series."""

    null: prior.Fits
    keys: Integers
    nobs: int

    def columns(self, rows: Integers, first: int, count: int) -> Floats:
        variance, lag1, lag2 = self.null.shape[rows].T[[1, 3, 4], :, None]
        shocks = random_numbers.normal(self.keys[rows], first, count, self.nobs)
        cycle = np.ascontiguousarray(shocks.transpose(1, 0, 2)) * np.sqrt(variance)
        partial = lag1 / (1 - lag2)
        cycle[0] /= np.sqrt((1 - partial**2) * (1 - lag2**2))
        cycle[1] = partial * cycle[0] + cycle[1] / np.sqrt(1 - lag2**2)
        for t in range(2, self.nobs):
            cycle[t] += lag1 * cycle[t - 1] + lag2 * cycle[t - 2]
        cycle += np.outer(np.arange(self.nobs), self.null.drift[rows])[..., None]
        return cycle.transpose(1, 0, 2)


def with_prior(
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
    """The drift is left out. It would move the first observation by a tenth of the prior's s.d."""
    batch = Batch(processes.trend_cycle(rng, count, T, **process))
    outcomes = {name: statistic(batch) for name, statistic in STATISTICS.items()}
    drawn = GaussianDraws(fits(batch)[0], bootstrap_keys(rng, count), T)
    observed, plan = np.array([*outcomes.values()]), Plan(draws, (level,), pretest, stop_early)
    rejected = decide(drawn, [[_kpss], [_lmc, _ratio]], unless_zero(observed), plan)[:, 0]
    outcomes |= {f"{name} nested": flags for name, flags in zip(STATISTICS, rejected, strict=True)}
    errors = residuals(batch.series, _design(T)[1].basis)
    fewer = np.maximum(lbi.choose_lags(errors, KPSS_RULE) - 1, 0)
    return outcomes | {"KPSS with one lag fewer": lbi.kpss(errors, fewer)}

"""Each test's size and power on processes fitted to the user's own series."""

import math
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from stationarity.arrays import Floats
from stationarity.bootstrap.resampler import Resampler
from stationarity.errors import InputError
from stationarity.inference import pvalues
from stationarity.inference.autoregressive import ar_order
from stationarity.inference.defaults import default_model
from stationarity.inference.terms import with_terms
from stationarity.models import inputs
from stationarity.models.catalogue import TrendCycle
from stationarity.models.estimates import Batch, Estimates
from stationarity.simulation import batteries, rates, runner

_FEWEST_OBSERVATIONS = 20
_VALUES_IN_A_BLOCK = 30_000
_REFERENCE_C = 10.0
_NO_EVIDENCE = 0.5  # below this LR the fitted alternative is the null in all but name


@dataclass(frozen=True)
class Score:
    """`power` is size-adjusted. `null` is "stationary" or "unit root"."""

    name: str
    bootstrap: bool
    null: str
    size: float
    size_se: float
    power: float
    power_se: float

    @property
    def title(self) -> str:
        return batteries.TITLES[self.name] + " (bootstrap)" * self.bootstrap


@dataclass(frozen=True, repr=False)
class Calibration:
    """What `calibrate` returns. `table` has one row a test."""

    scores: tuple[Score, ...]
    model: str
    alternative: str
    nobs: int
    level: float
    replications: int
    seed: int

    def holds_size(self, score: Score) -> bool:
        """At most half again the nominal level, allowing one Monte Carlo error."""
        return score.size <= 1.5 * self.level + score.size_se

    def best(self, null: str = "stationary") -> Score | None:
        """The most powerful of the tests of `null` that hold their size, if any does."""
        sound = [score for score in self.scores if score.null == null and self.holds_size(score)]
        return max(sound, key=lambda s: (s.power, -abs(s.size - self.level)), default=None)

    @property
    def table(self) -> pd.DataFrame:
        return pd.DataFrame(map(asdict, self.scores), index=[s.title for s in self.scores])

    @property
    def advice(self) -> tuple[str, ...]:
        return tuple(self._advice(null) for null in ("stationary", "unit root"))

    def _advice(self, null: str) -> str:
        family = "stationarity" if null == "stationary" else null
        best = self.best(null)
        if best is None:
            least = min((s for s in self.scores if s.null == null), key=lambda s: s.size)
            return (
                f"Trust no rejection by a {family} test here: the least oversized, {least.title},"
                f" rejects a true null {least.size:.0%} of the time."
            )
        weak = " That is low, so its failure to reject says little." * (best.power < 0.5)
        return (
            f"Of the {family} tests, trust {best.title}: its size is {best.size:.1%}, and of those"
            f" that hold their size it has the highest power, {best.power:.0%}.{weak}"
        )

    def to_dict(self) -> dict[str, Any]:
        fields = asdict(self)
        return {"tests": list(fields.pop("scores")), **fields, "advice": list(self.advice)}

    def summary(self) -> str:
        lines = [
            f"Size and size-adjusted power at {100 * self.level:g}%, in percent (Monte Carlo"
            " errors)",
            f"Model {self.model}, {self.nobs} observations, {self.replications:,} replications,"
            f" seed {self.seed}",
            f"The process with a unit root is {self.alternative}.",
            "",
            f"{'Test':<30}{'Null':<12}{'Size':>12}{'Power':>14}",
        ]
        lines += [
            f"{s.title:<30}{s.null:<12}{100 * s.size:>6.1f} ({100 * s.size_se:.1f})"
            f"{100 * s.power:>8.1f} ({100 * s.power_se:.1f})"
            for s in self.scores
        ]
        return "\n".join([*lines, "", *self.advice])

    def __repr__(self) -> str:
        return self.summary()


def calibrate(
    y: Any,
    trend: str = "c",
    lags: int | str = "bic",
    *,
    replications: int = 1000,
    level: float = 0.05,
    seed: int | None = None,
    progress: bool = False,
) -> Calibration:
    """Simulate the stationary and the unrestricted model of `y`, and score every test on both.

    This is the advice of Morley and Sinclair (2008). The AR order `lags` is chosen once, on `y`.
    Bootstrap tests are scored from two draws a replication (`rates.pooled_bootstrap`).

    >>> calibrate(y, trend="ct", seed=1).best().title  # doctest: +SKIP
    """
    terms = with_terms(y, trend, longest=inputs.LONGEST_FIT)
    nobs = terms.data.nobs
    inputs.require_length(nobs, _FEWEST_OBSERVATIONS, "a calibration")
    ar_order(terms, lags)
    replications = inputs.whole_number(replications, "replications", 100, 100_000)
    if not (isinstance(level, float) and 0.01 <= level <= 0.2):
        raise InputError(f"level must be between 0.01 and 0.2, not {level!r}.")
    seed = pvalues.checked_seed(seed)
    model = default_model(y, trend, lags)
    estimates = Estimates(model.problem(y).surface, terms.batch)
    stationary, integrated = _simulate(model, estimates, replications, seed, progress)

    def score(name: str, bootstrap: bool, null: str, size: rates.Simulated) -> Score:
        true, false = (stationary, integrated) if null == "stationary" else (integrated, stationary)
        power = rates.size_adjusted(false[name], true[name], level)
        return Score(name, bootstrap, null, size.value, size.mc_se, power.value, power.mc_se)

    scores = [
        score(
            name,
            boot,
            "stationary",
            batteries.stationarity_rate(stationary, name, boot, trend, level),
        )
        for name, boot in batteries.STATIONARITY
    ]
    scores += [
        score(
            name, False, "unit root", batteries.unit_root_rate(integrated, name, trend, nobs, level)
        )
        for name in batteries.UNIT_ROOT
    ]
    alternative = "the unrestricted fit"
    if _reference_walk(estimates):
        alternative = "the stationary fit plus a small random walk, as the data show next to none"
    return Calibration(tuple(scores), repr(model), alternative, nobs, level, replications, seed)


def _reference_walk(estimates: Estimates) -> float:
    """The s.d. of a random walk's shocks to add to the null, or zero if the fit has its own."""
    if estimates.likelihood_ratio[0] >= _NO_EVIDENCE:
        return 0.0
    fitted = estimates.surface.null.parameters(estimates.null.point[0])
    factor = min(_REFERENCE_C / estimates.surface.nobs / (1 - sum(fitted.ar)), 1.0)
    return float(factor * math.sqrt(fitted.variances["cycle"]))


def _simulate(
    model: TrendCycle, estimates: Estimates, replications: int, seed: int, progress: bool
) -> list[runner.Outcomes]:
    surface, walk = estimates.surface, _reference_walk(estimates)
    statistics = batteries.stationarity_statistics(model, surface)
    size = min(max(_VALUES_IN_A_BLOCK // surface.nobs, 16), runner.BLOCK)
    starts = range(0, replications, size)

    def block(integrated: bool, start: int) -> runner.Outcomes:
        rng, count = (
            runner.stream(seed, {"integrated": integrated}, start),
            min(size, replications - start),
        )
        source = Resampler(
            estimates, "gaussian", runner.bootstrap_keys(rng, 1), bool(walk) or not integrated
        )
        series: Floats = source.draw(np.zeros(1, dtype=np.int64), 0, count)
        if integrated:  # no bootstrap is scored here, as power is size-adjusted
            batch = Batch(series + walk * rng.standard_normal(series.shape).cumsum(axis=1))
            outcomes = {name: statistic(batch) for name, statistic in statistics.items()}
        else:
            outcomes = batteries.with_a_few_draws(rng, batch := Batch(series), surface, statistics)
        return outcomes | batteries.unit_root_statistics(batch.series, model.trend)

    tasks = [(integrated, start) for integrated in (False, True) for start in starts]
    with threadpool_limits(1), ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
        results = pool.map(lambda task: block(*task), tasks)
        done = list(with_progress(results, len(tasks), "Simulating") if progress else results)
    return [runner.join(done[: len(starts)]), runner.join(done[len(starts) :])]


def with_progress(results: Any, total: int, label: str) -> Any:
    from rich.console import Console
    from rich.progress import track

    return track(results, label, total=total, console=Console(stderr=True))

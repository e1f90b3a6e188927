"""Each test's size and power on processes fitted to the user's own series."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap.resampler import Resampler
from stationarity.inference.declaration import NULLS, Null, Specification
from stationarity.inference.registry import IN_COMMAND, TESTS
from stationarity.inference.specification import break_regressors, specify
from stationarity.inference.terms import with_terms
from stationarity.inputs import Criterion, Trend
from stationarity.models.estimates import Batch, Estimates
from stationarity.parallel import in_parallel
from stationarity.simulation import batteries, rates, runner
from stationarity.terminal import plain_table
from stationarity.threads import one_thread, usable_cores

_FEWEST_OBSERVATIONS = 20
_VALUES_IN_A_BLOCK = 30_000
_REFERENCE_C = 10.0
_NO_EVIDENCE = 0.5  # below this LR the fitted alternative is the null in all but name


@dataclass(frozen=True)
class Score:
    """`power` is size-adjusted. `null` is "stationary" or "unit root"."""

    name: str
    bootstrap: bool
    null: Null
    size: float
    size_se: float
    power: float
    power_se: float

    @property
    def title(self) -> str:
        return TESTS[self.name].title + " (bootstrap)" * self.bootstrap


@dataclass(frozen=True, repr=False)
class Calibration:
    """What `calibrate` returns.

    Attributes
    ----------
    scores : tuple
        For each test its name, null, size and power, with their Monte Carlo errors.
    model, alternative : str
        The fitted model, and the process with a unit root in words.
    nobs, level, replications, seed
        The settings of the simulation.

    Examples
    --------
    >>> import stationarity as st
    >>> scores = st.calibrate(st.example("inflation"), lags=1, replications=100, seed=1)
    >>> scores.table.loc["KPSS", "null"]
    'stationary'
    """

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

    def best(self, null: Null = "stationary") -> Score | None:
        """The most powerful of the tests of `null` that hold their size, if any does."""
        inputs.one_of(null, "null", NULLS)
        sound = [score for score in self.scores if score.null == null and self.holds_size(score)]
        return max(sound, key=lambda s: (s.power, -abs(s.size - self.level)), default=None)

    @property
    def table(self) -> pd.DataFrame:
        """One row a test."""
        return pd.DataFrame(map(asdict, self.scores), index=[s.title for s in self.scores])

    @property
    def advice(self) -> tuple[str, ...]:
        """Which stationarity test, and which unit root test, to trust."""
        return tuple(self._advice(null) for null in NULLS)

    def _advice(self, null: Null) -> str:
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
        """The scores, settings and advice, as plain JSON values."""
        fields = asdict(self)
        return {"tests": list(fields.pop("scores")), **fields, "advice": list(self.advice)}

    def summary(self) -> str:
        """The table and the advice, as text."""
        lines = [
            f"Size and size-adjusted power at {100 * self.level:g}%, in percent (Monte Carlo"
            " errors)",
            f"Model {self.model}, {self.nobs} observations, {self.replications:,} replications,"
            f" seed {self.seed}",
            f"The process with a unit root is {self.alternative}.",
        ]
        rows = [["Test", "Null", "Size", "Power"]]
        rows += [
            [s.title, s.null, _percent(s.size, s.size_se), _percent(s.power, s.power_se)]
            for s in self.scores
        ]
        return "\n".join([*lines, "", plain_table(rows, 2), "", *self.advice])

    def __repr__(self) -> str:
        return self.summary()


def _percent(rate: float, error: float) -> str:
    return f"{100 * rate:.1f} ({100 * error:.1f})"


def calibrate(
    y: Any,
    trend: Trend = "c",
    lags: int | Criterion = "bic",
    *,
    seasons: int = 0,
    breaks: Sequence[Any] = (),
    replications: int = 1000,
    level: float = 0.05,
    seed: int | None = None,
    progress: bool = False,
) -> Calibration:
    r"""Find the size and power of the command's tests on processes fitted to a series.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"c", "ct"}
        A constant, or a constant and a linear trend.
    lags : int or {"bic", "aic"}
        The autoregressive order p, or the criterion that picks it for the levels.
    seasons : int
        The length of a fixed seasonal pattern, as in `analyse`; 0 for none.
    breaks : sequence
        The first period of each new regime, as in `analyse`.
    replications : int
        Of each of the two processes.
    level : float
        The significance level.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    progress : bool
        Whether to show a progress bar.

    Returns
    -------
    Calibration
        Each test's scores, and advice on which to trust.

    Notes
    -----
    The stationary and the unrestricted model are fitted and simulated. The AR order of the
    parametric tests is chosen once, on the series. Bootstrap tests are scored from two draws a
    replication, pooled over replications of similar persistence. Power is size-adjusted: with
    :math:`q_0` the quantile function of the statistic :math:`S` under its null, it is

    .. math::

        P\big(S > q_0(1 - \text{level})\big)

    References
    ----------
    Morley, J. and Sinclair, T. M. (2008). Bootstrap tests of stationarity. RPF Working Paper
    2008-011, The George Washington University.

    Giacomini, R., Politis, D. N. and White, H. (2013). A warp-speed method for conducting Monte
    Carlo experiments involving bootstrap estimators. *Econometric Theory* 29, 567-589.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> gdp = 100 * np.log(st.example("gdp"))
    >>> scores = st.calibrate(gdp, trend="ct", replications=100, seed=1)
    >>> scores.best().title
    'LR (bootstrap)'
    """
    regressors = break_regressors(y, trend, inputs.listed(breaks))
    series = with_terms(y, trend, regressors, seasons, longest=inputs.LONGEST_FIT)
    inputs.require_length(series.nobs, _FEWEST_OBSERVATIONS, "a calibration")
    specification = specify(
        y, Specification(trend, lags, seasons=series.seasons, regressors=regressors)
    )
    replications = inputs.whole_number(replications, "replications", 100, 100_000)
    level = inputs.significance_level(level, 0.01, 0.2)
    seed = inputs.checked_seed(seed)
    progress = inputs.flag(progress, "progress")
    model = specification.model
    assert model is not None
    model.problem(y)  # refuses what it cannot be fitted to
    estimates = Estimates(series.surface(model), series.batch)
    battery = batteries.statistics(IN_COMMAND, y, specification)
    stationary, integrated = _simulate(battery, estimates, replications, seed, progress)

    def score(contestant: batteries.Contestant) -> Score:
        name = contestant.test.name
        null = contestant.test.null
        true, false = (stationary, integrated) if null == "stationary" else (integrated, stationary)
        size = batteries.rejection_rate(true, contestant, series, level)
        power = rates.size_adjusted(false[name], true[name], level)
        return Score(
            name, contestant.bootstrap, null, size.value, size.mc_se, power.value, power.mc_se
        )

    scores = [
        score(contestant)
        for null in NULLS
        for contestant in batteries.contestants(t for t in IN_COMMAND if t.null == null)
    ]
    alternative = "the unrestricted fit"
    if _reference_walk(estimates):
        alternative = "the stationary fit plus a small random walk, as the data show next to none"
    return Calibration(
        tuple(scores), repr(model), alternative, series.nobs, level, replications, seed
    )


def _reference_walk(estimates: Estimates) -> float:
    """The s.d. of a random walk's shocks to add to the null, or zero if the fit has its own."""
    if estimates.likelihood_ratio[0] >= _NO_EVIDENCE:
        return 0.0
    fitted = estimates.surface.null.parameters(estimates.null.point[0])
    factor = min(_REFERENCE_C / estimates.surface.nobs / (1 - sum(fitted.ar)), 1.0)
    return float(factor * math.sqrt(fitted.variances["cycle"]))


def _simulate(
    battery: batteries.Statistics,
    estimates: Estimates,
    replications: int,
    seed: int,
    progress: bool,
) -> list[runner.Outcomes]:
    surface = estimates.surface
    walk = _reference_walk(estimates)
    size = min(max(_VALUES_IN_A_BLOCK // surface.nobs, 16), runner.BLOCK)
    starts = range(0, replications, size)

    def block(integrated: bool, start: int) -> runner.Outcomes:
        rng = runner.stream(seed, {"integrated": integrated}, start)
        count = min(size, replications - start)
        source = Resampler(
            estimates, "gaussian", runner.bootstrap_keys(rng, 1), bool(walk) or not integrated
        )
        series: Floats = source.draw(np.zeros(1, dtype=np.int64), 0, count)
        if not integrated:
            return batteries.with_a_few_draws(rng, Batch(series), surface, battery)
        # No bootstrap is scored here, as power is size-adjusted.
        added = walk * rng.standard_normal(series.shape).cumsum(axis=1)
        return batteries.evaluate(Batch(series + added), battery)

    tasks = [(integrated, start) for integrated in (False, True) for start in starts]
    with one_thread():
        workers = min(usable_cores(), 8)
        done = list(in_parallel(block, tasks, workers, "Simulating", progress, threads=True))
    return [runner.join(done[: len(starts)]), runner.join(done[len(starts) :])]

"""Each scenario is a stationary process u, from which both nulls and both alternatives are made."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from numpy.random import Generator

from stationarity import processes
from stationarity.inference.declaration import Null, Specification
from stationarity.inference.registry import tests_of
from stationarity.inputs import Trend
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine.judge import Judge, Pooled
from stationarity.simulation.processes import trend_cycle
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.shocks import Shocks


def _declared_tests(null: Null, specification: Specification) -> dict[str, Any]:
    """None takes a bootstrap of its own, as the contest scores those by the pooled shortcut."""
    return {
        test.name: partial(
            test.function,
            **test.arguments(specification),
            **{} if test.pvalue else {"bootstrap": 0},
        )
        for test in tests_of(null)
    }


def stationarity(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    scenario: str,
    T: int,
    c: float,
    ar: Sequence[float] = (),
    ma: Sequence[float] = (),
    lags: int = 1,
    trend: Trend = "c",
    shocks: Shocks = "normal",
    shift: float = 0.0,
    correlated: bool = False,
    alternative: dict[str, Any] | None = None,
) -> Outcomes:
    """y = u, plus a random walk if c > 0. `lags` is the AR order that the parametric tests assume.

    `alternative` replaces the usual one by the arguments of `unobserved_components`.
    """
    if c and alternative:
        samples = trend_cycle(rng, count, T, **alternative, shocks=shocks)
    else:
        samples = processes.local_to_stationarity(rng, count, T, c, ar, ma, shift, shocks)
    model = TrendCycle(lags, correlated=correlated, trend=trend)
    tests = _declared_tests("stationary", Specification(trend, order=lags, model=model))
    pooled = Pooled([test.name for test in tests_of("stationary") if test.bootstrap], model)
    return judge(rng, samples, tests, pooled=pooled, trend=trend, model=model)


def unit_root(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    scenario: str,
    T: int,
    c: float,
    ar: Sequence[float] = (),
    ma: Sequence[float] = (),
    trend: Trend = "c",
    shocks: Shocks = "normal",
    shift: float = 0.0,
) -> Outcomes:
    """y_t = (1 - c / T) y_(t-1) + u_t, from y_0 = 0."""
    samples = processes.local_to_unity(rng, count, T, c, ar, ma, shift, shocks)
    return judge(rng, samples, _declared_tests("unit root", Specification(trend)), trend=trend)

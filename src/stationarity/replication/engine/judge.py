"""What a trial hands its samples and tests to. It takes them along the path of `monte_carlo`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bootstrap.resampler import Scheme
from stationarity.bootstrap.stopping import Plan
from stationarity.errors import InputError
from stationarity.models.base import Model
from stationarity.replication.engine.outcomes import CAUSES, stored
from stationarity.replication.engine.user_code import named_tests
from stationarity.simulation import batteries
from stationarity.simulation.entrants import Entrant, Shape, entrant
from stationarity.simulation.judging import Rules, Samples, judge
from stationarity.simulation.runner import Outcomes, bootstrap_keys
from stationarity.statistics.cramer_von_mises import critical_value


class Pooled(NamedTuple):
    """The tests that also get the few draws of the calibration's shortcut, from this model."""

    names: Sequence[str]
    model: Model
    scheme: Scheme = "innovations"


class Judge:
    """One cell's. It prepares the tests on the first block, and adds those of a variant."""

    def __init__(
        self, levels: Sequence[float], stop_early: bool, added: Sequence[Any] = ()
    ) -> None:
        self._rules = Rules(tuple(levels), stop_early, as_single_calls=False)
        self._added = added
        self._shape = Shape(0)
        self._entrants: dict[str, Entrant] = {}

    def __call__(
        self,
        rng: np.random.Generator,
        samples: Floats,
        tests: Mapping[str, Any],
        *,
        pretest: int = 0,
        pooled: Pooled | None = None,
        **setting: Any,
    ) -> Outcomes:
        """`tests` are as in `monte_carlo`. A variant's tests take their `trend` from `setting`."""
        if not self._entrants:
            self._shape = Shape.of(samples)
            self._entrants = self._prepared(tests, pretest, setting)
        block = Samples(samples, self._shape, self._rules)
        outcomes = self._few_draws(rng, block, pooled) if pooled else {}
        seeds = bootstrap_keys(rng, len(samples))
        for name, decisions in judge(block, self._entrants, seeds).items():
            outcomes |= stored(name, decisions.statistics, decisions.rejected)
            outcomes[name + CAUSES] = np.array([*decisions.causes][:1], dtype=str)
        return outcomes

    def plan(self, draws: int) -> Plan:
        """For the bootstrap of a reconstructed program."""
        return Plan(draws, self._rules.levels, stop_early=self._rules.stop_early)

    def by_the_lbi_limit(self, name: str, statistics: Floats, trend: str = "c") -> Outcomes:
        """For a statistic that is no test of the library's."""
        limits = [critical_value(level, trend) for level in self._rules.levels]
        return stored(name, statistics, statistics[:, None] > limits)

    def _prepared(
        self, tests: Mapping[str, Any], pretest: int, setting: Mapping[str, Any]
    ) -> dict[str, Entrant]:
        entrants = {
            name: _with_pretest(entrant(name, test, self._shape), pretest)
            for name, test in tests.items()
        }
        for test in named_tests(self._added):
            name = f"{test.name} (added)" if test.name in tests else test.name
            entrants[name] = entrant(name, test.given(setting), self._shape)
            if not entrants[name].has_pvalue:
                raise InputError(f"The test {name!r} has no p-value without a bootstrap.")
        for name, own in entrants.items():
            if own.refusal:
                raise InputError(f"The test {name!r} cannot take these samples. {own.refusal}")
        return entrants

    def _few_draws(self, rng: np.random.Generator, block: Samples, pooled: Pooled) -> Outcomes:
        procedures = {name: own for name in pooled.names if (own := self._entrants[name].procedure)}
        statistics = {name: procedure.signed for name, procedure in procedures.items()}
        batch = block.batch(procedures[pooled.names[0]])
        surface = pooled.model.surface(self._shape.nobs)
        return batteries.few_draws(rng, batch, surface, statistics, pooled.scheme)


def _with_pretest(found: Entrant, pretest: int) -> Entrant:
    if not (found.procedure and found.procedure.bootstrap):
        return found
    nested = found.procedure.bootstrap._replace(pretest=pretest)
    return replace(found, procedure=replace(found.procedure, bootstrap=nested))

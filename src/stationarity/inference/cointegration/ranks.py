"""The sequential choice of the cointegration rank, which both rank tests share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.escaping import printable
from stationarity.inference import cautions
from stationarity.inference.bootstrapping import Bootstrap
from stationarity.inference.cointegration.systems import System, bootstrapped, stationary_alone
from stationarity.inference.distributions import Distribution
from stationarity.inference.result import Result, json_value
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.terminal import plain_table


@dataclass(frozen=True, repr=False)
class RankResult:
    """What a rank test returns.

    Attributes
    ----------
    tests : tuple of Result
        ``tests[r]`` tests the null that the rank is r.
    level : float
        The level at which `rank` is chosen.
    columns : tuple of str
        The names of the series.
    vectors : DataFrame
        The cointegrating vectors at that rank: one row a series, and one column a relation, the
        clearest first. Each starts with 1. Any combination of them is a relation too.
    stationary_alone : tuple of str
        The series that look stationary by themselves. Each adds one to the rank.
    null_rank, statistic, pvalue
        A rank, by default 0, with the statistic and p-value of its test.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> rng = np.random.default_rng(1)
    >>> walk = rng.standard_normal(200).cumsum()
    >>> pair = {"a": walk, "b": walk + rng.standard_normal(200)}
    >>> result = st.breitung_rank(pair)
    >>> result.rank, result.tests[0].rejects()
    (1, True)
    """

    tests: tuple[Result, ...]
    level: float
    columns: tuple[str, ...]
    candidates: tuple[tuple[float, ...], ...] = ()  # a vector for each possible relation
    stationary_alone: tuple[str, ...] = ()
    null_rank: int = 0

    @property
    def statistic(self) -> float:
        return self.tests[self.null_rank].statistic

    @property
    def pvalue(self) -> float:
        return self.tests[self.null_rank].pvalue

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of its tests, each once."""
        return tuple(dict.fromkeys(warning for test in self.tests for warning in test.warnings))

    @property
    def rank(self) -> int:
        """The first rank that is not rejected."""
        kept = (r for r, test in enumerate(self.tests) if not test.rejects(self.level))
        return next(kept, len(self.tests))

    @property
    def vectors(self) -> pd.DataFrame:
        chosen = enumerate(self.candidates[: self.rank], start=1)
        return pd.DataFrame({f"relation {n}": vector for n, vector in chosen}, [*self.columns])

    def to_dict(self) -> dict[str, Any]:
        """The rank and every test, as plain JSON values."""
        return {
            "name": self.tests[0].name,
            "rank": self.rank,
            "level": self.level,
            "columns": list(self.columns),
            "vectors": json_value(self.candidates[: self.rank]),
            "stationary_alone": list(self.stationary_alone),
            "tests": [test.to_dict() for test in self.tests],
        }

    def summary(self) -> str:
        """A table of the tests, and the rank that they select."""
        rows = [["Null rank", "Statistic", "5% critical value", "P-value"]]
        rows += [
            [str(rank), f"{t.statistic:.5g}", f"{t.critical_values['5%']:.5g}", f"{t.pvalue:.3g}"]
            for rank, t in enumerate(self.tests)
        ]
        choice = f"Selected rank at {100 * self.level:g}%: {self.rank}"
        warnings = (f"Warning: {warning}" for warning in self.warnings)
        relations = [
            f"Relation {n}: "
            + " ".join(f"{x:+.4g} {printable(repr(name))}" for name, x in vector.items())
            for n, (_, vector) in enumerate(self.vectors.items(), start=1)
            if self.rank < len(self.columns)
        ]
        return "\n".join([self.tests[0].title, plain_table(rows, 0), choice, *relations, *warnings])

    def __repr__(self) -> str:
        return self.summary()


class RankTest(NamedTuple):
    """One rank test of one system."""

    name: str
    title: str
    statistics: Callable[[Floats], Floats]  # from (system, variable, time) to (system, rank)
    directions: Floats  # (variable, vector), the most plainly stationary first
    distribution: Callable[[int], Distribution]  # by the number of common trends
    trend: str
    lags: int | None = None
    drifts: bool = False  # whether the null has the series' own drifts
    warnings: tuple[str, ...] = ()


def rank_tests(
    test: RankTest, system: System, plan: Bootstrap, level: float, null_rank: int
) -> RankResult:
    level = inputs.significance_level(level)
    columns = system.names
    null_rank = inputs.whole_number(null_rank, "null_rank", 0, len(columns) - 1)
    alone = stationary_alone(system)
    warnings = (
        *test.warnings,
        *cautions.stationary_columns(alone if len(columns) > 1 else ()),
        *cautions.without_bootstrap(plan.unused),
    )
    results = []
    for rank, statistic in enumerate(test.statistics(system.series[None])[0].tolist()):
        result = Result(
            name=test.name,
            title=test.title,
            null=f"The cointegration rank is {rank}",
            alternative=f"The cointegration rank is above {rank}",
            nobs=system.terms.nobs,
            trend=test.trend,
            lags=test.lags,
            warnings=warnings,
            details={"rank": rank},
            **_judged(test, system, plan, rank, statistic),
        )
        # To reject this rank is to call the next combination stationary.
        results.append(with_second_opinion(result, system.question(test.directions[:, rank])))
    return RankResult(
        tests=tuple(results),
        level=level,
        columns=columns,
        candidates=tuple(map(tuple, system.in_units(test.directions).T.tolist())),
        stationary_alone=alone,
        null_rank=null_rank,
    )


def _judged(
    test: RankTest, system: System, plan: Bootstrap, rank: int, statistic: float
) -> dict[str, Any]:
    if not plan.samples:
        return test.distribution(len(system.names) - rank).judge(statistic)
    drifts = np.diff(system.series).mean(axis=1) * test.drifts
    lines = np.outer(drifts, np.arange(system.terms.nobs))

    def of_draws(draws: Floats) -> Floats:
        return test.statistics(draws + lines)[:, rank]

    source = system.sieve(test.directions[:, :rank], test.lags or 0)
    return bootstrapped(statistic, of_draws, "large", plan, source)

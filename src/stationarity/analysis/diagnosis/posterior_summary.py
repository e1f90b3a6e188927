"""What a diagnosis found and concluded, before it is put into words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.analysis.preparation import Prepared
from stationarity.arrays import Floats
from stationarity.bayes import intervals
from stationarity.bayes.blocks import Atom, Block
from stationarity.bayes.cleaning.sample import Cleaned
from stationarity.bayes.cleaning.seasons import Lengths
from stationarity.bayes.found import Found, breaks_of, found_in
from stationarity.bayes.intervals import Interval, Persistence
from stationarity.bayes.marginal_likelihood import Term
from stationarity.bayes.posterior import Posterior
from stationarity.bayes.prior import Kind
from stationarity.errors import InputError
from stationarity.inputs import Observations
from stationarity.inputs.dates.future import continued
from stationarity.threads import one_thread

if TYPE_CHECKING:
    from stationarity.inference.result import Result

Conclusion = Literal["stationary", "unit root", "explosive", "undecided"]
Doubt = Literal["slow reversion", "hidden walk", "one or two", "speeding up"]

# No number of differences makes an explosion stationary, and two leave less of it than one.
DIFFERENCES: dict[Kind, int] = {
    "stationary": 0,
    "unit root": 1,
    "two unit roots": 2,
    "explosive": 2,
}
LONGEST_FORECAST = 1000
_ODDS_AT_FIVE_PERCENT = 2.0
_BRISK = 0.7  # a root that no one would take for a unit root


def needed_probability(level: float) -> float:
    """For a conclusion: two in three at the level 0.05, 87% at 0.01, and 54% at 0.10."""
    odds = max(_ODDS_AT_FIVE_PERCENT * (0.05 / level) ** 0.75, 1.0)
    return odds / (1 + odds)


@dataclass(frozen=True, eq=False, repr=False)
class Facts:
    data: Prepared
    level: float
    seed: int
    given: tuple[str, ...]  # the features that the user set, and that were not looked for
    _scaled: Observations
    _lengths: Lengths
    _cleaned: Cleaned
    _posterior: Posterior

    @property
    def probabilities(self) -> dict[Kind, float]:
        return dict(self._posterior.probabilities)

    @property
    def answers(self) -> dict[Conclusion, float]:
        """The probability of each conclusion, likeliest first. One or two roots count as one."""
        p = self._posterior.probabilities
        answers: dict[Conclusion, float] = {
            "stationary": p["stationary"],
            "unit root": min(p["unit root"] + p["two unit roots"], 1.0),
            "explosive": p["explosive"],
        }
        return dict(sorted(answers.items(), key=lambda pair: -pair[1]))

    @property
    def conclusion(self) -> Conclusion:
        answer, probability = next(iter(self.answers.items()))
        return answer if probability >= needed_probability(self.level) else "undecided"

    @property
    def likeliest(self) -> Kind:
        """The likeliest kind within the likeliest answer, even if that is not likely enough."""
        p, answer = self._posterior.probabilities, next(iter(self.answers))
        if answer == "unit root":
            return "two unit roots" if p["two unit roots"] > p["unit root"] else "unit root"
        return "stationary" if answer == "stationary" else "explosive"

    @property
    def differences(self) -> int | None:
        return None if self.conclusion == "undecided" else DIFFERENCES[self.likeliest]

    @property
    def seasonal_differences(self) -> int:
        return int(self._cleaned.movement.wanders)

    @property
    def doubt(self) -> Doubt | None:
        if self.conclusion != "undecided":
            return None
        if "explosive" in [*self.answers][:2]:
            return "speeding up"
        root = self._posterior.atoms(1, ["stationary"])[0].model.largest_root[0]
        return "slow reversion" if root > _BRISK else "hidden walk"

    @cached_property
    def _account(self) -> Block:
        return self._posterior.account(self.likeliest)

    @cached_property
    def found(self) -> Found:
        return found_in(self.data.series.index, self._cleaned, self._lengths, self._account)

    @cached_property
    def tests(self) -> "tuple[Result, ...]":
        from stationarity.analysis.diagnosis.cited_tests import cited_tests

        filled = self._in_units(self._cleaned.values + self._cleaned.pattern)
        series = self.data.series.mask(self._cleaned.unknown, filled)
        breaks = breaks_of(self._account, self._cleaned)
        return tuple(cited_tests(self.components, series, self.found, breaks, self.seed))

    @property
    def components(self) -> pd.DataFrame:
        """The series, its trend with any breaks, its fixed seasonal pattern and its outliers."""
        cleaned = self._cleaned
        atom = Posterior([self._account]).atoms(1)[0]
        trend = _trend(atom, self.found.trend == "ct", cleaned.terms)
        trend = self._in_units(trend + (cleaned.values - trend).mean())
        columns = {"observed": self.data.series.to_numpy(), "trend": trend}
        columns["seasonal"] = self._scaled.scale * cleaned.pattern
        columns["outlier"] = cleaned.outliers & ~cleaned.late_jump
        return pd.DataFrame(columns, self.data.series.index)

    @property
    def has_permanent_size(self) -> bool:
        """Whether a shock's lasting effect is a number, and does not keep growing."""
        return self.likeliest in ("stationary", "unit root")

    def persistence(self, coverage: float = 0.9) -> Persistence:
        """Intervals for the largest autoregressive `root`, and for the `half_life` of a shock.

        Each is a pair (low, high). The half-life is log(1/2) / log|root| periods, and is
        infinite from a root of one on.
        """
        return intervals.persistence(self._posterior, _checked(coverage))

    def permanent(self, coverage: float = 0.9) -> Interval:
        """An interval (low, high) for the standard deviation of the permanent shock.

        That is the lasting effect of a typical period's shocks, in the units of the series. It is
        zero for a stationary series, and not defined for an explosive one or two unit roots.
        """
        coverage = _checked(coverage)
        if not self.has_permanent_size:
            raise InputError(
                "The effect of a shock to this series may keep growing, so it has no permanent"
                " size: diagnose its differences or its logarithm."
            )
        gain = float(self._cleaned.seasonal_spectrum(np.zeros(1))[0])
        found = intervals.permanent(self._posterior, coverage, gain)
        return Interval(*(self._scaled.scale * end for end in found))

    def forecast(self, steps: int = 8, coverage: float = 0.9) -> pd.DataFrame:
        """The `mean` of the next values, and the `lower` and `upper` end of a band for each.

        They are dated, include the seasons, and are in the units of the series that was tested,
        after any logarithms and differences. Every model counts by its probability.
        """
        from stationarity.bayes.forecasting.predictive import predictive

        steps = inputs.whole_number(steps, "steps", 1, LONGEST_FORECAST)
        labels = continued(self.data.series.index, steps)
        pattern = sum(own.values(labels)[-steps:] for own in self._cleaned.patterns)
        with one_thread(), np.errstate(over="ignore", invalid="ignore"):
            paths = predictive(self._posterior, self._cleaned, steps, _checked(coverage))
        values = self._in_units(np.array(paths) + pattern).T
        if not np.isfinite(values).all():
            raise InputError("This explosive series outgrows floating point: take fewer steps.")
        return pd.DataFrame(values, labels[-steps:], ["mean", "lower", "upper"])

    def _in_units(self, values: Floats) -> Floats:
        return self._scaled.centre + self._scaled.scale * values


def _trend(atom: Atom, with_drift: bool, nuisance: Sequence[Term]) -> Floats:
    """The drift and the breaks at their estimates under one model, from zero."""
    effects, _ = atom._replace(drift=atom.drift * with_drift).effects()
    effects[:-1][[term in nuisance for term in atom.block.terms]] = 0.0
    return np.cumsum(np.r_[0.0, effects @ atom.block.sample.in_time(atom.block.terms)[:-1]])


def _checked(coverage: Any) -> float:
    return inputs.significance_level(coverage, 0.5, 0.99, "coverage")

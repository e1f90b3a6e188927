"""A test with all its options settled, which then takes whole batches of samples."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.decisions import Statistic
from stationarity.bootstrap.sources import Source
from stationarity.inference.distributions import Distribution
from stationarity.inference.result import Tail
from stationarity.inference.terms import Terms
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch


class Nest(NamedTuple):
    """The bootstrap of the samples in `rows` of a batch."""

    rows: Integers
    source: Source
    statistic: Statistic  # of the draws
    fits: Surface | None = None  # the likelihood that it maximises, which other tests may share


class Nested(NamedTuple):
    """A bootstrap inside a Monte Carlo study."""

    draws: int
    nests: Callable[[Batch], list[Nest]]
    least: float = -np.inf  # no draw's statistic is below this, so a sample at it needs no draws
    pretest: int = 0  # as in `stopping.Plan`


@dataclass(frozen=True, eq=False, kw_only=True)
class Procedure:
    """On a batch it gives what the test's function gives on each sample.

    Attributes
    ----------
    terms
        The deterministic terms that the test removes.
    statistic
        Takes a batch, and `lags` if there is a `lag_rule`. It gives one value a sample.
    lag_rule
        Takes an array of samples, and gives each one's lags.
    null, bootstrap
        One of these gives the decisions.
    check
        Raises an `InputError` if a single call would refuse any sample of an array.
    """

    terms: Terms
    statistic: Callable[..., Floats]
    rejects_when: Tail = "large"
    lag_rule: Callable[[Floats], Integers] | None = None
    null: Distribution | None = None
    bootstrap: Nested | None = None
    check: Callable[[Floats], object] | None = None

    @property
    def sign(self) -> int:
        """Times this, large statistics reject."""
        return -1 if self.rejects_when == "small" else 1

    def with_lags(self, batch: Batch) -> tuple[Floats, Integers | None]:
        """Each sample's statistic, and its lags if a rule chose them."""
        if self.lag_rule is None:
            return self.statistic(batch), None
        lags = self.lag_rule(batch.series)
        values = np.empty(len(lags))
        for count, rows in groups_of(lags):
            values[rows] = self.statistic(batch.take(rows), lags=count)
        return values, lags

    def signed(self, batch: Batch) -> Floats:
        """Each sample's statistic, signed so that large values reject."""
        return self.sign * self.with_lags(batch)[0]


def groups_of(labels: Integers) -> Iterator[tuple[int, Integers]]:
    """Each distinct label, with the rows that have it."""
    for label in np.unique(labels):
        yield int(label), np.flatnonzero(labels == label)


def one_nest(
    source: Source, statistic: Statistic, fits: Surface | None = None
) -> Callable[[Batch], list[Nest]]:
    """For a bootstrap that treats all samples alike."""
    return lambda batch: [Nest(np.arange(len(batch.series)), source, statistic, fits)]

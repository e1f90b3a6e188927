"""Where the draws of a nested bootstrap come from. Each is what a single call would draw."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.decisions import Draws
from stationarity.bootstrap.resampler import Resampler, Scheme
from stationarity.errors import InputError
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch, Estimates

_MOST_CONSTANT_DRAWS = 1e-3  # as a share


class Seeds(NamedTuple):
    """For each sample a seed, and the key that addresses its `random_numbers`."""

    numbers: Integers
    keys: Integers

    @classmethod
    def of_single_calls(cls, numbers: Integers) -> "Seeds":
        return cls(numbers, np.concatenate([key_of(seed) for seed in numbers.tolist()]))

    def take(self, rows: Integers) -> "Seeds":
        return Seeds(self.numbers[rows], self.keys[rows])


def key_of(seed: int) -> Integers:
    """A user's seed is scrambled, so that the seeds 1 and 2 give unrelated draws."""
    return np.random.SeedSequence(seed).generate_state(1, np.uint64)


class Source(Protocol):
    """Tests whose sources are equal share their draws."""

    @property
    def samples_at_once(self) -> int | None:
        """A limit on the batch, if the draws are kept in memory."""

    def draws(self, batch: Batch, seeds: Seeds) -> Draws: ...


class FromModel(NamedTuple):
    """Draws from each sample's fit under the null."""

    surface: Surface
    scheme: Scheme
    unpolished: bool = False  # whether to fit a polished batch again, as some single calls do

    @property
    def samples_at_once(self) -> None:
        return None

    def draws(self, batch: Batch, seeds: Seeds) -> Resampler:
        if self.unpolished:
            batch = Batch(batch.series)
        return checked_resampler(batch.estimates(self.surface), self.scheme, seeds.keys)


def checked_resampler(estimates: Estimates, scheme: Scheme, keys: Integers) -> Resampler:
    resampler = Resampler(estimates, scheme, keys)
    if resampler.chance_of_no_variation() > _MOST_CONSTANT_DRAWS:
        raise InputError(
            "The series takes the same value, or step, in nearly all periods, so that many"
            " bootstrap samples would be constant."
        )
    return resampler


class FromEachSample(NamedTuple):
    """`parts` takes one series and its seed, and yields its draws as arrays (draw, time)."""

    parts: Callable[[Floats, int], Iterator[Floats]]

    @property
    def samples_at_once(self) -> int:
        return 32

    def draws(self, batch: Batch, seeds: Seeds) -> Draws:
        pairs = zip(batch.series, seeds.numbers.tolist(), strict=True)
        return _InTurn([self.parts(y, seed) for y, seed in pairs], batch.series.shape[1])


class _InTurn:
    """Draws that are made in order, and so must be asked for in order."""

    def __init__(self, parts: Sequence[Iterator[Floats]], nobs: int) -> None:
        self.nobs = nobs
        self._parts = parts
        self._unused = [np.empty((0, nobs)) for _ in parts]

    def columns(self, rows: Integers, first: int, count: int) -> Floats:
        found = np.empty((len(rows), self.nobs, count))
        for place, row in enumerate(rows):
            unused = self._unused[row]
            while len(unused) < count:
                unused = np.vstack([unused, next(self._parts[row])])
            found[place] = unused[:count].T
            self._unused[row] = unused[count:]
        return found

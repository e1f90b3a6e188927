"""The marginal likelihood of each model of a grid, beside given breaks and any drift."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes.likelihoods import Likelihoods, sine_transform
from stationarity.statistics.breaks import Shift

_ROUNDING = 1e-14  # of a sum of squares, relative to the one that it was left of


class Term(NamedTuple):
    """A new level or slope from the period `position`, with a normal prior of s.d. `size`.

    It comes in over `width` periods: a level along an S-curve, and a slope at an even pace.
    """

    shift: Shift
    position: int
    size: float
    width: int = 1

    def column(self, length: int) -> Floats:
        """The term's effect on the differences."""
        share = ((np.arange(length + 1) - self.position + 1) / self.width).clip(0, 1)
        if self.shift == "slope":
            return share[1:]
        if self.width == 1:
            return np.diff(share)
        return np.diff(share - np.sin(2 * np.pi * share) / (2 * np.pi))


@dataclass(frozen=True, eq=False)
class Sample:
    """The differences of a series without its seasonal pattern, and how to weight them.

    `weights` undo a change of variance in time, and `gains` a moving seasonal pattern by frequency.
    `kept` is the share of each frequency that fitting the pattern and filling gaps has left.
    With a `window`, the sums of so many steps are scored: these are the seasonal differences.
    `steps` may have a leading axis, for alternatives that are scored at once.
    """

    steps: Floats
    drifts: dict[float, float]  # the weight of each s.d. of the drift's prior
    weights: Floats | float = 1.0
    gains: Floats | float = 1.0
    kept: Floats | None = None
    window: int = 1
    _columns: dict[tuple[Term, ...], Floats] = field(default_factory=dict, init=False)

    @property
    def length(self) -> int:
        return self.steps.shape[-1]

    @property
    def nobs(self) -> int:
        """Of a series whose differences are what is scored."""
        return self.length + 2 - self.window

    @property
    def scored_weights(self) -> Floats:
        return np.broadcast_to(self.weights, self.length)[self.window - 1 :]

    @property
    def freedom(self) -> float:
        return self.nobs - 1 if self.kept is None else float(self.kept.sum())

    def in_time(self, terms: Sequence[Term]) -> Floats:
        """(..., column, period): the terms, the drift and the differences."""
        columns: list[Any] = [*(term.column(self.length) for term in terms), 1.0, self.steps]
        return np.stack(np.broadcast_arrays(*columns), axis=-2)

    def columns(self, terms: Sequence[Term]) -> Floats:
        """The same by frequency, and without the `gains`. Each kind asks for the same ones."""
        if (key := tuple(terms)) not in self._columns:
            self._columns[key] = self.by_frequency(self.in_time(terms))
        return self._columns[key]

    def by_frequency(self, in_time: Floats) -> Floats:
        return sine_transform(moving_sums(in_time, self.window) * self.scored_weights)

    def at_lowest(self, count: int) -> "Sample":
        """The sample, with only its `count` lowest frequencies kept."""
        is_low = 1.0 * (np.arange(self.nobs - 1) < count)
        low = replace(self, kept=is_low if self.kept is None else is_low * self.kept)
        low._columns.update(self._columns)
        return low


def moving_sums(values: Floats, window: int) -> Floats:
    """Along the last axis, of each full window."""
    if window == 1:
        return values
    sums = np.cumulative_sum(values, axis=-1, include_initial=True)
    return sums[..., window:] - sums[..., :-window]


class Evidence(NamedTuple):
    """Both are (..., drift, model)."""

    log: Floats  # with the drift's prior weight; the coefficients and the scale are integrated out
    variance: Floats  # of the shocks, at its estimate


def evidence(likelihoods: Likelihoods, sample: Sample, terms: Sequence[Term] = ()) -> Evidence:
    gram = np.moveaxis(likelihoods.gram(sample.columns(terms) * sample.gains), (-3, -2), (0, 1))
    floor, penalty = _ROUNDING * gram[-1, -1], likelihoods.log_determinant(sample.kept)
    for term in terms:
        spread = 1 + term.size**2 * gram[0, 0].clip(min=0)
        gram = gram[1:, 1:] - gram[1:, :1] * gram[:1, 1:] * (term.size**2 / spread)
        penalty = penalty + np.log(spread)
    variances = np.array([*sample.drifts])[:, None] ** 2
    (own, cross), (_, squares) = gram[..., None, :]
    spread = 1 + variances * own.clip(min=0)
    squares = np.maximum(squares - cross**2 * variances / spread, floor[..., None, :])
    deviance = penalty[..., None, :] + np.log(spread) + sample.freedom * np.log(squares)
    weights = np.log([*sample.drifts.values()])[:, None]
    return Evidence(weights - deviance / 2, squares / sample.freedom)


def log_sum(logs: Floats, axis: int | tuple[int, ...] | None = None) -> Floats:
    """scipy's logsumexp takes longer to import than a diagnosis to run."""
    top = np.max(logs)
    return top + np.log(np.exp(logs - top).sum(axis=axis) + 1e-300)


def widened(sizes: dict[float, float], needed: float, least: float) -> dict[float, float]:
    """With a number for the size that is given as infinite."""
    return {min(size, max(least, needed)): weight for size, weight in sizes.items()}


def in_deviations(value: float, steps: Floats) -> float:
    """Roughly, how many s.d. of a shock `value` is."""
    spread = float(np.abs(steps - np.median(steps)).mean())
    return abs(value) / max(spread, 1e-9 * abs(value), 1e-300)

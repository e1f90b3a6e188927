"""Fixed seasonal patterns, as sums of harmonics, and how such a pattern moves."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bayes import prior
from stationarity.bayes.likelihoods import Likelihoods, sine_transform
from stationarity.bayes.marginal_likelihood import in_deviations, log_sum
from stationarity.bayes.spectra import Models, stationary
from stationarity.errors import InputError
from stationarity.inputs.dates.seasons import phase_of, yearly_length

_UNDATED: tuple[float, ...] = (2, 4, 5, 7, 12, 24, 52, 365.25 / 7, 168, 261, 365.25)
_FEWEST_CYCLES = 1.95
_MOST_HARMONICS = 168  # all those of a week of half hours
_MOST_OF_A_YEAR = 26  # where the length is not whole, or is longer still
_WORTH_A_LOOK = 5.0  # in log odds


class Pattern(NamedTuple):
    length: float
    harmonics: Integers
    coefficients: Floats
    leverage: Floats  # by frequency

    def values(self, labels: pd.Index) -> Floats:
        return self.coefficients @ _waves(labels, self.length, self.harmonics)[0]


class Lengths(NamedTuple):
    """Those that are tried, with their prior odds, and those that the sample is too short for."""

    tried: tuple[float, ...]
    too_long: tuple[float, ...] = ()
    odds: float = np.inf

    @property
    def are_guessed(self) -> bool:
        return self.odds == prior.SEASON_ODDS["undated"]


def lengths_to_try(labels: pd.Index) -> Lengths:
    calendar = inputs.calendar_seasons(labels)
    if calendar is None:
        wanted, odds = _UNDATED, prior.SEASON_ODDS["undated"]
    else:
        year = yearly_length(labels)
        shorter = [length for length in calendar if length < 0.9 * year or not year]
        wanted, odds = (*shorter, *[year] * (year > 1.5)), prior.SEASON_ODDS["dated"]
    long_enough = [s for s in wanted if len(labels) >= shortest_sample(s)]
    too_long = [s for s in wanted if s not in long_enough] if calendar is not None else []
    return Lengths(tuple(s for s in long_enough if _has_phase(labels, s)), tuple(too_long), odds)


def _has_phase(labels: pd.Index, length: float) -> bool:
    try:
        phase_of(labels, length)
    except InputError:  # dates too irregular for it
        return False
    return True


def find_patterns(
    values: Floats, labels: pd.Index, lengths: Lengths, scouts: Likelihoods
) -> list[Pattern]:
    """`scouts` start with the likeliest model without seasons. The clearest pattern is taken first,
    and each then on what the earlier ones leave."""
    found: list[Pattern] = []
    waiting = list(lengths.tried)
    while waiting:
        if len(waiting) > 2:  # the likeliest model and white noise rule most lengths out
            few = Likelihoods(Models.join([scouts.models.take([0]), stationary()]), len(values))
            screened = (_Fit(values, labels, length, found, few) for length in waiting)
            least = -np.log(lengths.odds) - _WORTH_A_LOOK
            if not (waiting := [fit.length for fit in screened if fit.log_bayes_factor > least]):
                break
        fits = [_Fit(values, labels, length, found, scouts) for length in waiting]
        best = max(fits, key=lambda fit: fit.log_bayes_factor)
        if best.log_bayes_factor + np.log(lengths.odds) < 0:
            break
        found.append(best.pattern())
        values = values - found[-1].values(labels)
        waiting = [
            length
            for length in waiting
            if _harmonics(length, found).size and are_distinct(length, best.length, len(values))
        ]
    return found


def are_distinct(length: float, other: float, nobs: int) -> bool:
    """Whether two patterns drift apart by half a cycle within the sample."""
    return abs(nobs / length - nobs / other) >= 0.5


def shortest_sample(length: float) -> int:
    return math.ceil(_FEWEST_CYCLES * length)


def whole_pattern(
    values: Floats, labels: pd.Index, length: float, others: Sequence[Pattern], scouts: Likelihoods
) -> Pattern:
    """With every harmonic, hardly shrunk."""
    return _Fit(values, labels, length, others, scouts).pattern(whole=True)


def _harmonics(length: float, others: Sequence[Pattern]) -> Integers:
    """Without those of a pattern whose length divides it, or that it divides."""
    is_short = length % 1 == 0 and length <= 2 * _MOST_HARMONICS and length != 261
    numbers = np.arange(1, int(length // 2 if is_short else min(length / 2, _MOST_OF_A_YEAR)) + 1)
    for other in others:
        taken = np.isclose(numbers[:, None] / length, other.harmonics / other.length, rtol=1e-9)
        numbers = numbers[~taken.any(axis=1)]
    return numbers


def _waves(labels: pd.Index, length: float, harmonics: Integers) -> tuple[Floats, Integers]:
    """(wave, period), and the harmonic of each wave."""
    angles = 2 * np.pi * np.outer(harmonics, phase_of(labels, length))
    waves = np.stack([np.cos(angles), np.sin(angles)], axis=1).reshape(-1, len(labels))
    count = len(waves) - int(2 * harmonics[-1] == length)  # that sine is zero throughout
    return waves[:count], harmonics.repeat(2)[:count]


class _Fit:
    """A pattern of one length, for each scout, amplitude and number of harmonics.

    One Cholesky factor serves all the numbers of harmonics, since each nests those before.
    """

    def __init__(
        self,
        values: Floats,
        labels: pd.Index,
        length: float,
        others: Sequence[Pattern],
        scouts: Likelihoods,
    ) -> None:
        self.length, steps = length, np.diff(values)
        waves, self._harmonics = _waves(labels, length, _harmonics(length, others))
        self._columns = sine_transform(np.vstack([np.ones(len(steps)), np.diff(waves), steps]))
        self._precisions = scouts.precisions
        self._gram = gram = self._precisions.times(self._columns) @ self._columns.T
        drift = max(1.0, in_deviations(steps.mean(), steps))
        falling = np.outer(prior.AMPLITUDES, np.sqrt(self._harmonics[0] / self._harmonics))
        self._sizes = np.column_stack([np.full(len(falling), drift), falling])
        ridged = gram + np.zeros((len(falling), 1, 1, 1))
        inner = np.arange(len(self._columns) - 1)
        ridged[..., inner, inner] = (
            ridged[..., inner, inner] * (1 + 1e-12) + self._sizes[:, None] ** -2
        )
        ridged[..., -1, -1] *= 2  # keeps it positive definite; that entry of the factor is not used
        factor = np.linalg.cholesky(ridged)
        squares = gram[:, -1, -1:] - np.cumsum(factor[..., -1, :-1] ** 2, axis=-1)
        penalties = np.log(factor[..., inner, inner] * self._sizes[:, None])
        penalties[..., 0] = 0.0  # the drift's would count against the stationary scouts alone
        spreads = np.cumsum(penalties, axis=-1)
        logs = -spreads - len(steps) / 2 * np.log(squares.clip(min=1e-13 * gram[:, -1, -1:]))
        logs -= scouts.log_determinant(None)[:, None] / 2

        # The prior on the number of harmonics: half on all, and the rest falling with the number.
        self._ends = np.flatnonzero(np.diff(self._harmonics, append=0)) + 1
        weights = 1 / np.arange(1, len(self._ends) + 1)
        weights[-1] += weights.sum()
        self._logs = logs[..., self._ends] + np.log(weights / weights.sum() / len(falling))
        self.log_bayes_factor = float(log_sum(self._logs) - log_sum(logs[0, :, 0]))

    def pattern(self, whole: bool = False) -> Pattern:
        logs = self._logs[..., -1:] if whole else self._logs
        amplitude, scout, end = np.unravel_index(logs.argmax(), logs.shape)
        count = self._ends[-1 if whole else end] + 1
        sizes, gram = self._sizes[-1 if whole else amplitude, :count], self._gram[scout]
        ridged = gram[:count, :count] + np.diag(sizes**-2)
        coefficients = np.linalg.solve(ridged, gram[:count, -1])[1:]
        whitened = self._columns[1:count] * np.sqrt(self._precisions.diagonal[scout])
        solved = np.linalg.solve(whitened @ whitened.T + np.diag(sizes[1:] ** -2), whitened)
        harmonics = np.unique(self._harmonics[: count - 1])
        return Pattern(self.length, harmonics, coefficients, (whitened * solved).sum(axis=0))


def has_harmonics(length: float, others: Sequence[Pattern]) -> bool:
    return bool(_harmonics(length, others).size)

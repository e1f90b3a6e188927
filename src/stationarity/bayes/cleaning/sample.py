"""From a series to the sample that the posterior scores: seasons, gaps, outliers and variance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from stationarity.arrays import Flags, Floats
from stationarity.bayes.blocks import Block, drift_prior, plain_blocks
from stationarity.bayes.cleaning import seasons
from stationarity.bayes.cleaning.outliers import (
    bridged,
    find_outliers,
)
from stationarity.bayes.cleaning.seasonal_movement import (
    FIXED,
    SEASONAL_WALK,
    how_it_moves,
    movement_spectrum,
    strongest_echo,
)
from stationarity.bayes.cleaning.seasons import Lengths, Pattern
from stationarity.bayes.grid import scouts
from stationarity.bayes.likelihoods import (
    Likelihoods,
    Precisions,
    frequencies,
    sine_transform,
)
from stationarity.bayes.marginal_likelihood import Sample, Term
from stationarity.bayes.prior import KINDS, Movement
from stationarity.bayes.spectra import Models
from stationarity.errors import SingularError
from stationarity.inputs import Observations
from stationarity.statistics.residual_checks import VarianceShift, variance_shift

_ROUNDS = 3
_LARGEST_RATIO = 50.0
_EXACT = 1e-6  # of a pattern: what its shrinkage leaves of an exact one


@dataclass(frozen=True, eq=False)
class Cleaned:
    values: Floats  # without seasons, and with gaps and outliers filled in
    unknown: Flags  # the gaps and the outliers
    outliers: Flags
    trend: str
    known: Sequence[Term]  # the breaks that the user gave
    patterns: Sequence[Pattern] = ()
    pattern: Floats | float = 0.0  # their sum
    movement: Movement = FIXED
    moving_length: float = 1.0
    shift: VarianceShift | None = None  # its position is the first period of the new variance
    excess: Floats | float = 0.0  # how far each outlier that was found is from its expectation

    @property
    def late_jump(self) -> Flags:
        """The last periods, if they stand out. Only later ones can say if they are outliers."""
        stands_out = np.broadcast_to(self.excess, self.values.shape) != 0
        return np.logical_and.accumulate(stands_out[::-1])[::-1]

    def seasonal_spectrum(self, angles: Floats) -> Floats:
        return movement_spectrum(self.movement, self.moving_length, len(self.values), angles)

    def deviations(self, length: int) -> Floats | float:
        """The relative s.d. of so many differences, with a geometric mean of one in the sample."""
        if self.shift is None:
            return 1.0
        ratio = np.clip(self.shift.ratio, 1 / _LARGEST_RATIO, _LARGEST_RATIO)
        after = np.arange(1, length + 1) >= self.shift.position
        return ratio ** (after - after[: len(self.values) - 1].mean())

    @property
    def terms(self) -> tuple[Term, ...]:
        """Weighting the differences of a stationary series moves its level, which this undoes."""
        if self.shift is None:
            return ()
        sizes = np.asarray(self.deviations(len(self.values) - 1))
        return (Term("level", self.shift.position, 2 * abs(sizes[-1] - sizes[0]) + 1e-6),)

    @cached_property
    def sample(self) -> Sample:
        steps, movement, patterns, window = np.diff(self.values), self.movement, self.patterns, 1
        if movement.wanders:  # seasonal differences take out the pattern, which is the first
            movement, patterns = movement._replace(ar=0.0), patterns[1:]
            window = round(self.moving_length)
        angles, kept = frequencies(len(steps) + 2 - window), None
        gains: Floats | float = 1.0
        if movement != FIXED:
            gains = (
                movement_spectrum(movement, self.moving_length, len(self.values), angles) ** -0.5
            )
        if patterns or self.unknown.any():
            left = np.ones(len(steps)) - sum(pattern.leverage for pattern in patterns)
            kept = np.interp(angles, frequencies(len(self.values)), left.clip(min=0))
            kept *= 1 - self.unknown.mean()
        weights = 1 / self.deviations(len(steps))
        return Sample(steps, drift_prior(steps, self.trend), weights, gains, kept, window)

    @cached_property
    def blocks(self) -> list[Block]:
        """The posterior before any search for breaks."""
        return plain_blocks(self.sample, [*self.terms, *self.known], self.movement)

    @cached_property
    def judges(self) -> Likelihoods:
        """The likeliest model, that of each kind, and then the scouts."""
        nobs, ranked = len(self.values), sorted(self.blocks, key=lambda block: -block.log_mass)
        own = [block.likeliest(1) for block in ranked]
        return Likelihoods(Models.join([*own, *(scouts(kind, nobs) for kind in KINDS[:2])]), nobs)


class Choices(NamedTuple):
    """What is None is looked for."""

    trend: str
    breaks: Sequence[Term]
    lengths: Lengths
    outliers: Flags | None
    changing_variance: bool | None


def clean(data: Observations, labels: pd.Index, choices: Choices) -> Cleaned:
    cleaned = _seasons_and_outliers(data, labels, choices)
    lengths, found = choices.lengths, [pattern.length for pattern in cleaned.patterns]
    # A wandering pattern may have no mean that shows, or only that of a shorter length.
    echo = strongest_echo(np.diff(cleaned.values + cleaned.pattern), lengths.tried)
    suspects = dict.fromkeys([*echo, *found])
    for length in suspects if lengths.are_guessed else sorted(suspects):
        cleaned = _moving(cleaned, labels, length, 1.0 if length in found else lengths.odds)
        if cleaned.movement != FIXED:
            break
    best = Precisions(*(part[:1] for part in cleaned.judges.precisions))
    if cleaned.movement != FIXED:
        best = best.filtered(cleaned.seasonal_spectrum(frequencies(len(labels))) ** -0.5)
    if cleaned.unknown.any():
        cleaned = replace(cleaned, values=_filled(cleaned, best))
    if choices.outliers is None and cleaned.outliers.any():
        excess = np.where(cleaned.outliers, data.values - cleaned.values - cleaned.pattern, 0.0)
        cleaned = replace(cleaned, excess=excess)
    if choices.changing_variance is False:
        return cleaned
    shift = _variance_shift(cleaned, best, bool(choices.changing_variance))
    return replace(cleaned, shift=shift) if shift else cleaned


def _seasons_and_outliers(data: Observations, labels: pd.Index, choices: Choices) -> Cleaned:
    """In turns, as each can hide the other."""
    values, gaps = data.values, np.isnan(data.values)
    found = find_outliers(values, gaps) if choices.outliers is None else choices.outliers
    filled = bridged(values, gaps | found)
    plain = cleaned = Cleaned(filled, gaps | found, found, choices.trend, choices.breaks)
    rounding = 10 * data.resolution
    _require_something_random(filled, rounding)
    for length in (length for length in choices.lengths.tried if 2 * length < len(filled)):
        _require_something_random(filled, rounding, round(length))
    for turn in range(_ROUNDS):
        whole = cleaned.values + cleaned.pattern
        if not (patterns := seasons.find_patterns(whole, labels, choices.lengths, plain.judges)):
            return plain
        cleaned = _without(cleaned, whole, labels, patterns)
        shrinkage = _EXACT * float(np.max(np.abs(cleaned.pattern)))
        _require_something_random(cleaned.values, max(rounding, shrinkage))
        if choices.outliers is None:
            found = find_outliers(values - cleaned.pattern, gaps)
        settled = (found == cleaned.outliers).all() and (turn or not cleaned.unknown.any())
        filled = bridged(values - cleaned.pattern, gaps | found)
        cleaned = replace(cleaned, values=filled, unknown=gaps | found, outliers=found)
        if settled:
            break
    return cleaned


def _require_something_random(values: Floats, rounding: float, lag: int = 1) -> None:
    changes = values[lag:] - values[:-lag]
    if np.sort(np.abs(changes - np.median(changes)))[-2] <= rounding:
        raise SingularError(
            "The series is an exact line, step or seasonal pattern, so nothing random is left to"
            " test."
        )


def _without(cleaned: Cleaned, whole: Floats, labels: pd.Index, patterns: list[Pattern]) -> Cleaned:
    pattern = sum((pattern.values(labels) for pattern in patterns), np.zeros(len(whole)))
    return replace(cleaned, values=whole - pattern, patterns=patterns, pattern=pattern)


def _moving(cleaned: Cleaned, labels: pd.Index, length: float, odds: float) -> Cleaned:
    """With the likeliest movement of this length's pattern. One that moves has every harmonic."""
    whole, others = (
        cleaned.values + cleaned.pattern,
        [p for p in cleaned.patterns if length % p.length],
    )
    if not seasons.has_harmonics(length, others):
        return cleaned
    steps, judges = np.diff(cleaned.values), cleaned.judges
    if how_it_moves(steps, length, judges.models, odds).movement == FIXED:
        return cleaned
    rest = _without(cleaned, whole, labels, others).values
    patterns = [seasons.whole_pattern(rest, labels, length, others, judges), *others]
    trial = _without(cleaned, whole, labels, patterns)
    trial = replace(trial, movement=SEASONAL_WALK, moving_length=length)
    # Those judges suit a fixed pattern, so the models that suit seasonal differences join them.
    models = Models.join([judges.models, *(block.likeliest(2) for block in trial.blocks)])
    movement = how_it_moves(steps, length, models, odds).movement
    if movement == FIXED:
        return cleaned
    return trial if movement == SEASONAL_WALK else replace(trial, movement=movement)


def _filled(cleaned: Cleaned, precision: Precisions) -> Floats:
    """The unknown values at their expectations, given the others. A straight line would make
    noise look persistent."""
    from scipy.sparse.linalg import LinearOperator, cg

    def gradient(levels: Floats) -> Floats:
        solved = sine_transform(precision.times(sine_transform(np.diff(levels))[None])[0, 0])
        return -np.diff(solved, prepend=0, append=0)[cleaned.unknown]

    def placed(moves: Floats) -> Floats:
        levels = np.zeros(len(cleaned.values))
        levels[cleaned.unknown] = moves
        return levels

    values, count = cleaned.values, int(cleaned.unknown.sum())
    line = _drift(np.diff(values), precision) * np.arange(len(values))
    curvature = LinearOperator((count, count), lambda moves: gradient(placed(moves)), dtype=float)
    return values + placed(cg(curvature, -gradient(values - line), maxiter=50)[0])


def _drift(steps: Floats, precision: Precisions) -> float:
    columns = sine_transform(np.array([np.ones(len(steps)), steps]))
    own, cross = columns @ precision.times(columns[:1])[0, 0]
    return float(cross / own)


def _variance_shift(cleaned: Cleaned, precision: Precisions, certain: bool) -> VarianceShift | None:
    steps = np.diff(cleaned.values)
    by_frequency = sine_transform(steps - _drift(steps, precision))
    errors = sine_transform(by_frequency * np.sqrt(precision.diagonal[0]))
    known = np.flatnonzero(~(cleaned.unknown[1:] | cleaned.unknown[:-1]))
    if cleaned.movement != FIXED:  # filtering by frequency inflates the first and the last cycle
        known = known[
            (known >= cleaned.moving_length) & (known < len(steps) - cleaned.moving_length)
        ]
    shift = variance_shift(errors[known], certain)
    return shift and shift._replace(position=int(known[shift.position]) + 1)

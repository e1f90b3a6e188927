"""Where one more break in level or slope would fit best, with every date scored in one pass.

The scores come from the smoothed errors, as in de Jong and Penzer (1998).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stationarity.analysis.diagnosis import prior
from stationarity.analysis.diagnosis.likelihoods import Likelihoods, frequencies, sine_transform
from stationarity.analysis.diagnosis.marginal_likelihood import (
    Sample,
    Term,
    in_deviations,
    log_sum,
    moving_sums,
    widened,
)
from stationarity.arrays import Floats

_SHORTEST_LEVEL = 3  # periods at either end; anything shorter is an outlier
_SHORTEST_SLOPE = 0.1  # of the sample


class Candidate(NamedTuple):
    """`log_prior` is the term's own, raised so that it stands for all the dates and sizes tried."""

    term: Term
    log_prior: float
    log_odds: float  # that there is one more break at all, as the scouts see it


class Scope(NamedTuple):
    """What the user has left to look for."""

    anywhere: bool = True
    slopes: bool = True


class BreakSearch:
    """For one sample, as judged by a few models."""

    def __init__(
        self, scouts: Likelihoods, sample: Sample, scope: Scope, nuisance: Sequence[Term] = ()
    ) -> None:
        self._sample, self._scope, self._nuisance = sample, scope, nuisance
        self._penalty = scouts.log_determinant(sample.kept)
        self._precisions = scouts.precisions.filtered(sample.gains)
        ends = self._by_candidate(self._precisions.vectors)
        self._own = self._diagonal_forms() - (self._precisions.strengths[..., None] * ends**2).sum(
            axis=1
        )
        steps = sample.steps
        jump = in_deviations(np.abs(steps - np.median(steps)).max(), steps)
        level, slope = (prior.BREAKS[shift] for shift in ("level", "slope"))
        self._sizes = widened(level, jump, 25.0), widened(slope, 0.0, 2.5)

    def _by_candidate(self, by_frequency: Floats) -> Floats:
        """(..., shift, date): the products with each candidate's column."""
        in_time, window = (
            sine_transform(by_frequency) * self._sample.scored_weights,
            self._sample.window,
        )
        if window == 1:
            return np.stack([in_time, _sums_from(in_time)], axis=-2)
        # In seasonal differences a new level is a box, and a new slope is nearly a step.
        boxes = moving_sums(_padded(in_time, window - 1, window - 1), window)
        return np.stack([boxes, window * self._by_date(_sums_from(in_time))], axis=-2)

    def _diagonal_forms(self) -> Floats:
        """(model, shift, date): each candidate's own product, but for the ends' share."""
        diagonal, weights = self._precisions.diagonal, self._sample.scored_weights
        forms, window = _quadratic_forms(diagonal, weights), self._sample.window
        if window > 1:
            halves = frequencies(self._sample.nobs) / 2
            boxed = diagonal * (np.sin(window * halves) / np.sin(halves)) ** 2
            forms = np.stack([_quadratic_forms(boxed, weights)[:, 0], window**2 * forms[:, 1]], 1)
        return self._by_date(forms)

    def _by_date(self, by_window: Floats) -> Floats:
        """Each window stands for the date in its middle."""
        spare = self._sample.window - 1
        return _padded(by_window, spare - spare // 2, spare // 2) if spare else by_window

    def best(self, terms: Sequence[Term], drift: float) -> Candidate | None:
        """Beside `terms`, and a drift with this prior s.d."""
        odds = self._date_odds(terms)
        if not odds.any():
            return None
        terms = [*self._nuisance, *terms]
        columns, freedom = self._sample.columns(terms), self._sample.freedom
        scale = np.array([*(term.size for term in terms), drift, 1.0])[:, None]
        solved = self._precisions.times(columns * scale)
        gram, links = solved @ (columns * scale).T, self._by_candidate(solved)
        known = gram[:, :-1, :-1] + np.eye(len(terms) + 1)
        inverse = np.linalg.inv(known)
        fitted = np.einsum("mij,mj->mi", inverse, gram[:, :-1, -1])
        squares = gram[:, -1, -1] - (fitted * gram[:, :-1, -1]).sum(axis=1)
        squares = np.maximum(squares, 1e-14 * gram[:, -1, -1])
        cross = links[:, -1] - np.einsum("mi,misd->msd", fitted, links[:, :-1])
        flat = links[:, :-1].reshape(*fitted.shape, -1)
        own = (self._own - ((inverse @ flat) * flat).sum(axis=1).reshape(cross.shape)).clip(min=0)

        sizes, weights = np.array([[[*s], [*s.values()]] for s in self._sizes]).transpose(1, 0, 2)
        variances = sizes[..., None] ** 2
        spread = 1 + variances * own[:, :, None]
        share = cross[:, :, None] ** 2 * variances / (spread * squares[:, None, None, None])
        base = self._penalty + np.linalg.slogdet(known)[1] + freedom * np.log(squares)
        deviance = np.log(spread) + freedom * np.log((1 - share).clip(min=1e-14))
        with np.errstate(divide="ignore"):
            log_priors = np.log(weights[..., None] * odds[:, None])
        scores = log_sum(log_priors - (deviance + base[:, None, None, None]) / 2, axis=0)
        shift, size, date = at = np.unravel_index(scores.argmax(), scores.shape)
        term = Term("slope" if shift else "level", int(date) + 1, float(sizes[shift, size]))
        total = log_sum(scores)
        log_prior, log_odds = log_priors[at] + total - scores[at], total - log_sum(-base / 2)
        return Candidate(term, float(log_prior), float(log_odds))

    def _date_odds(self, terms: Sequence[Term]) -> Floats:
        """(shift, date): the share of a shift's prior weight that each date gets."""
        nobs, window = self._sample.length + 1, self._sample.window
        positions = np.arange(1, nobs)
        room = np.minimum(positions, nobs - positions)
        shortest = max(_SHORTEST_SLOPE * nobs, 2 * _SHORTEST_LEVEL)
        odds = np.array([room >= _SHORTEST_LEVEL, room >= shortest]) * self._scope.anywhere / nobs
        for term in terms:
            other = int(term.shift == "level")
            if room[term.position - 1] >= (shortest if other else 0):
                weight = sum(self._sizes[other].values())
                odds[other, term.position - 1] = prior.BOTH_AT_ONCE / weight
        for term in terms:
            near = np.abs(positions - term.position) < (shortest if term.shift == "slope" else 1)
            odds[int(term.shift == "slope"), near] = 0.0
        odds[1] *= self._scope.slopes
        odds[:, room < window] = 0.0
        return odds


def _padded(values: Floats, before: int, after: int) -> Floats:
    return np.pad(values, [*[(0, 0)] * (values.ndim - 1), (before, after)])


def _sums_from(values: Floats) -> Floats:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def _quadratic_forms(diagonal: Floats, weights: Floats) -> Floats:
    """(model, shift, date): x'Qx for each weighted candidate x, where Q is diagonal by frequency.

    In time, Q[i, j] = c[i - j] - c[i + j], so that sums along its rows are differences of the
    cumulative sums of c. The weights change at most once.
    """
    length = diagonal.shape[1]
    c = np.fft.irfft(np.pad(diagonal, ((0, 0), (1, 1))))
    sums, i = np.cumsum(c, axis=1), np.arange(1, length + 1)

    def beyond(j: np.ndarray | int) -> Floats:
        """The sum of Q[i, k] over k > j, for j >= i."""
        return sums[:, length - i] - sums[:, j - i] - sums[:, length + i] + sums[:, j + i]

    change = np.maximum(i, int((weights == weights[0]).sum()))
    later = weights[0] * beyond(i) + (weights[-1] - weights[0]) * beyond(change)
    impulses = weights**2 * (c[:, :1] - c[:, 2 * i])
    return np.stack([impulses, _sums_from(impulses + 2 * weights * later)], axis=1)

"""Where one more break in level or slope would fit best, with every date scored in one pass.

The scores come from the smoothed errors, as in de Jong and Penzer (1998). An axis of candidates
holds a sudden new level at each date, a sudden new slope at each, and then the gradual breaks.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes import prior
from stationarity.bayes.likelihoods import Likelihoods, frequencies, sine_transform
from stationarity.bayes.marginal_likelihood import (
    Sample,
    Term,
    in_deviations,
    log_sum,
    moving_sums,
    widened,
)
from stationarity.bayes.searching.gradual_breaks import (
    columns_by_frequency,
    gradual_breaks,
)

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
    """The search in one sample, as judged by a few models.

    The `nuisance` terms are allowed for, and are no breaks.
    """

    def __init__(
        self, scouts: Likelihoods, sample: Sample, scope: Scope, nuisance: Sequence[Term] = ()
    ) -> None:
        self._sample = sample
        self._scope = scope
        self._nuisance = nuisance
        self._gradual = gradual_breaks(sample.length)
        self._gradual_columns = columns_by_frequency(sample)
        self._penalty = scouts.log_determinant(sample.kept)
        self._precisions = scouts.precisions.filtered(sample.gains)
        ends = self._by_candidate(self._precisions.vectors)
        self._own = self._diagonal_forms() - (self._precisions.strengths * ends**2).sum(axis=1)

        steps = sample.steps
        jump = in_deviations(np.abs(steps - np.median(steps)).max(), steps)
        level = widened(prior.BREAKS["level"], jump, 25.0)
        slope = widened(prior.BREAKS["slope"], 0.0, 2.5)
        sudden = np.repeat([False, True], sample.length)
        self._is_slope = np.r_[sudden, [term.shift == "slope" for term in self._gradual.terms]]
        self._sizes = self._by_shift([*level], [*slope])  # (size, candidate), as is the next
        self._weights = self._by_shift([*level.values()], [*slope.values()])

    def best(self, terms: Sequence[Term], drift: float) -> Candidate | None:
        """The likeliest further break, beside `terms` and a drift with this prior s.d."""
        odds = np.r_[self._sudden_odds(terms).ravel(), self._gradual_odds(terms)]
        if not odds.any():
            return None
        without, with_each = self._log_likelihoods([*self._nuisance, *terms], drift)
        with np.errstate(divide="ignore"):
            log_priors = np.log(self._weights * odds)
        scores = log_sum(log_priors + with_each, axis=0)
        size, candidate = np.unravel_index(scores.argmax(), scores.shape)
        total = log_sum(scores)
        return Candidate(
            term=self._term(int(candidate), float(self._sizes[size, candidate])),
            log_prior=float(log_priors[size, candidate] + total - scores[size, candidate]),
            log_odds=float(total - log_sum(without)),
        )

    def _log_likelihoods(self, terms: Sequence[Term], drift: float) -> tuple[Floats, Floats]:
        """Each model's without a further break, and (model, size, candidate) with one.

        A regressor x with a prior variance v multiplies the determinant by 1 + v x'Qx, and takes
        v (x'Qy)^2 / (1 + v x'Qx) off y'Qy. Here Q has the known terms integrated out.
        """
        sizes = np.array([*(term.size for term in terms), drift, 1.0])
        columns = self._sample.columns(terms) * sizes[:, None]  # the last is the series
        solved = self._precisions.times(columns)
        gram = solved @ columns.T
        known = gram[:, :-1, :-1] + np.eye(len(terms) + 1)
        inverse = np.linalg.inv(known)
        fitted = np.einsum("mij,mj->mi", inverse, gram[:, :-1, -1])
        squares = gram[:, -1, -1] - (fitted * gram[:, :-1, -1]).sum(axis=1)
        squares = np.maximum(squares, 1e-14 * gram[:, -1, -1])
        freedom = self._sample.freedom
        without = -(self._penalty + np.linalg.slogdet(known)[1] + freedom * np.log(squares)) / 2

        links = self._by_candidate(solved)
        with_terms = links[:, :-1]
        with_series = links[:, -1]
        cross = with_series - np.einsum("mi,mic->mc", fitted, with_terms)
        own = self._own - ((inverse @ with_terms) * with_terms).sum(axis=1)
        variances = self._sizes**2
        spread = 1 + variances * own.clip(min=0)[:, None]
        explained = variances * (cross**2 / squares[:, None])[:, None] / spread
        deviance = np.log(spread) + freedom * np.log((1 - explained).clip(min=1e-14))
        return without, without[:, None, None] - deviance / 2

    def _term(self, candidate: int, size: float) -> Term:
        length = self._sample.length
        if candidate >= 2 * length:
            return self._gradual.terms[candidate - 2 * length]._replace(size=size)
        return Term("slope" if self._is_slope[candidate] else "level", candidate % length + 1, size)

    def _by_shift(self, of_levels: list[float], of_slopes: list[float]) -> Floats:
        return np.where(self._is_slope, np.array(of_slopes)[:, None], np.array(of_levels)[:, None])

    def _by_candidate(self, by_frequency: Floats) -> Floats:
        """The products (..., candidate) with each candidate's column."""
        window = self._sample.window
        levels = sine_transform(by_frequency) * self._sample.scored_weights
        slopes = _sums_from(levels)
        if (
            window > 1
        ):  # in seasonal differences a new level is a box, and a new slope nearly a step
            levels = moving_sums(_padded(levels, window - 1, window - 1), window)
            slopes = window * self._by_date(slopes)
        return np.concatenate([levels, slopes, by_frequency @ self._gradual_columns.T], axis=-1)

    def _diagonal_forms(self) -> Floats:
        """Each candidate's own product (model, candidate), but for the ends' share."""
        diagonal = self._precisions.diagonal
        weights = self._sample.scored_weights
        window = self._sample.window
        levels, slopes = _quadratic_forms(diagonal, weights)
        if window > 1:
            halves = frequencies(self._sample.nobs) / 2
            boxed = diagonal * (np.sin(window * halves) / np.sin(halves)) ** 2
            levels = self._by_date(_quadratic_forms(boxed, weights)[0])
            slopes = self._by_date(window**2 * slopes)
        return np.hstack([levels, slopes, diagonal @ (self._gradual_columns**2).T])

    def _by_date(self, by_window: Floats) -> Floats:
        """Each window stands for the date in its middle."""
        spare = self._sample.window - 1
        return _padded(by_window, spare - spare // 2, spare // 2)

    def _sudden_odds(self, terms: Sequence[Term]) -> Floats:
        """The share (shift, date) of a shift's prior weight that each date gets."""
        nobs = self._sample.length + 1
        positions = np.arange(1, nobs)
        room = np.minimum(positions, nobs - positions)
        shortest = max(_SHORTEST_SLOPE * nobs, 2 * _SHORTEST_LEVEL)
        odds = np.array([room >= _SHORTEST_LEVEL, room >= shortest]) * self._scope.anywhere / nobs
        sudden = [term for term in terms if term.width == 1]
        for term in sudden:
            other = int(term.shift == "level")
            if room[term.position - 1] >= (shortest if other else 0):
                weight = sum(prior.BREAKS["slope" if other else "level"].values())
                odds[other, term.position - 1] = prior.BOTH_AT_ONCE / weight
        for term in sudden:
            near = np.abs(positions - term.position) < (shortest if term.shift == "slope" else 1)
            odds[int(term.shift == "slope"), near] = 0.0
        odds[1] *= self._scope.slopes
        # In seasonal differences the scores are only right a cycle away from the sample's ends,
        # and from a change of variance.
        window = self._sample.window
        odds[:, room < window] = 0.0
        for term in self._nuisance if window > 1 else ():
            odds[:, np.abs(positions - term.position) < window] = 0.0
        return odds

    def _gradual_odds(self, terms: Sequence[Term]) -> Floats:
        """Several gradual breaks could imitate any random walk, so there is one at most."""
        if not self._scope.anywhere or any(term.width > 1 for term in terms):
            return np.zeros_like(self._gradual.odds)
        is_slope = self._is_slope[2 * self._sample.length :]
        return self._gradual.odds * (self._scope.slopes | ~is_slope)


def _padded(values: Floats, before: int, after: int) -> Floats:
    return np.pad(values, [*[(0, 0)] * (values.ndim - 1), (before, after)])


def _sums_from(values: Floats) -> Floats:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def _quadratic_forms(diagonal: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The forms x'Qx (model, date) of the weighted levels and slopes; Q is diagonal by frequency.

    In time, Q[i, j] = c[i - j] - c[i + j], so that sums along its rows are differences of the
    cumulative sums of c. The weights change at most once.
    """
    length = diagonal.shape[1]
    c = np.fft.irfft(np.pad(diagonal, ((0, 0), (1, 1))))
    sums = np.cumsum(c, axis=1)
    i = np.arange(1, length + 1)

    def beyond(j: np.ndarray | int) -> Floats:
        """The sum of Q[i, k] over k > j, for j >= i."""
        return sums[:, length - i] - sums[:, j - i] - sums[:, length + i] + sums[:, j + i]

    change = np.maximum(i, int((weights == weights[0]).sum()))
    later = weights[0] * beyond(i) + (weights[-1] - weights[0]) * beyond(change)
    impulses = weights**2 * (c[:, :1] - c[:, 2 * i])
    return impulses, _sums_from(impulses + 2 * weights * later)

"""Bootstrap tests of many samples, drawing no more than each decision needs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.bootstrap.resampler import Resampler, as_series
from stationarity.likelihood import statistic_bounds
from stationarity.models.estimates import Batch

Statistic = Callable[[Batch], Floats]
"""Large values speak against the null."""

_VALUES_AT_ONCE = 200_000  # about what stays in the processor's cache
_CHEAP_DRAWS = 32  # between looks at which decisions are settled; enough to fill the vector units


@dataclass(frozen=True)
class Bounded:
    """A statistic with cheap bounds from a series' cosine transform, which settle most draws."""

    exact: Statistic
    bounds: statistic_bounds.Bounds

    def __call__(self, batch: Batch) -> Floats:
        return self.exact(batch)


class Draws(Protocol):
    """Bootstrap series for each sample of a batch, such as a `Resampler`'s."""

    @property
    def nobs(self) -> int: ...

    def columns(self, rows: Integers, first: int, count: int) -> Floats: ...


class Plan(NamedTuple):
    """With `pretest`, stop at that many draws if the p-value differs significantly from the level.

    This is the rule of Davidson and MacKinnon (2000), with a pretest level of 5%.
    """

    draws: int
    levels: tuple[float, ...]
    pretest: int = 0


def most_exceedances(draws: int, level: float) -> int:
    """The p-value (1 + exceedances) / (1 + draws) is at most `level` up to this count."""
    return math.floor(level * (draws + 1) + 1e-9) - 1


def distribution(resampler: Resampler, statistic: Statistic, draws: int) -> Floats:
    """Every draw's statistic, for a batch of one series."""
    step, row = max(_VALUES_AT_ONCE // resampler.nobs, 16), np.zeros(1, dtype=np.int64)
    return np.concatenate(
        [
            statistic(Batch(resampler.draw(row, first, min(step, draws - first))))
            for first in range(0, draws, step)
        ]
    )


def decide(
    resampler: Draws, groups: Sequence[Sequence[Statistic]], observed: Floats, plan: Plan
) -> Flags:
    """Rejections (statistic, level, sample), given the samples' own values (statistic, sample).

    All statistics see the same draws, and those of one group also share their fits. A decision is
    settled as soon as the remaining draws cannot change it, and a statistic of zero is never
    beaten, so it needs none. Neither shortcut alters a result.
    """
    limits = np.array([most_exceedances(plan.draws, level) for level in plan.levels])[:, None]
    exceeding = np.zeros(observed.shape, dtype=np.int64)
    members = np.split(np.arange(len(observed)), np.cumsum([len(group) for group in groups])[:-1])
    rejected = np.zeros((len(observed), len(limits), observed.shape[1]), dtype=bool)
    pending = np.broadcast_to(observed[:, None] > 0, rejected.shape).copy()
    is_cheap = all(isinstance(statistic, Bounded) for group in groups for statistic in group)
    done, stride = 0, _CHEAP_DRAWS if is_cheap else max(plan.draws // 32, 2)
    while pending.any():
        stop = min(done + stride, plan.draws)
        stop = min(stop, plan.pretest) if done < plan.pretest else stop
        rows = np.flatnonzero(pending.any(axis=(0, 1)))
        step = max(_VALUES_AT_ONCE // (resampler.nobs * (stop - done)), 1)
        for part in np.split(rows, range(step, len(rows), step)):
            draws = resampler.columns(part, done, stop - done)
            thresholds = np.where(pending[..., part].any(axis=1), observed[:, part], np.nan)
            for group, indices in zip(groups, members, strict=True):
                count = _count_by_bounds if is_cheap else _count
                exceeding[np.ix_(indices, part)] += count(group, draws, part, thresholds[indices])
        done = stop
        counts = exceeding[:, None]
        reject, accept = counts + (plan.draws - done) <= limits, counts > limits
        if done == plan.pretest:
            low, high = np.array([_significant(done, level) for level in plan.levels]).T[..., None]
            reject, accept = reject | (counts <= low), accept | (counts >= high)
        rejected |= pending & reject
        pending &= ~(reject | accept)
    return rejected


def _count(
    group: Sequence[Statistic], draws: Floats, samples: Integers, thresholds: Floats
) -> Integers:
    """(statistic, row): how many of the draws (row, time, draw) reach each threshold.

    A threshold is NaN where the decision is already settled.
    """
    counts, wanted = np.zeros(thresholds.shape, dtype=np.int64), ~np.isnan(thresholds).all(axis=0)
    if wanted.any():
        batch = Batch(as_series(draws[wanted]), origins=samples[wanted].repeat(draws.shape[2]))
        values = np.reshape(
            [statistic(batch) for statistic in group], (len(group), -1, draws.shape[2])
        )
        counts[:, wanted] = (values >= thresholds[:, wanted, None]).sum(axis=2)
    return counts


def _count_by_bounds(
    group: Sequence[Any], draws: Floats, samples: Integers, thresholds: Floats
) -> Integers:
    """The same, with the exact statistic only for the draws whose bounds lie on both sides."""
    counts, cosines = np.zeros(thresholds.shape, dtype=np.int64), statistic_bounds.cosines(draws)
    for statistic, own, count in zip(group, thresholds, counts, strict=True):
        if len(rows := np.flatnonzero(~np.isnan(own))):
            wanted = cosines if len(rows) == len(own) else cosines.take(rows, axis=1)
            bounds = statistic.bounds(wanted.reshape(len(cosines), -1))
            low, high = (bound.reshape(len(rows), -1) for bound in bounds)
            reached = low >= own[rows, None]
            row, draw = np.nonzero(~(reached | (high < own[rows, None])))
            if len(row):
                batch = Batch(draws[rows[row], :, draw], origins=samples[rows[row]])
                reached[row, draw] = statistic(batch) >= own[rows[row]]
            count[rows] = reached.sum(axis=1)
    return counts


def _significant(draws: int, level: float) -> Integers:
    """The counts at or beyond which a binomial test at 5% finds the p-value off `level`."""
    from scipy.special import bdtr, bdtrc

    counts = np.arange(draws + 1)
    below, above = bdtr(counts, draws, level), bdtrc(counts - 1, draws, level)
    return np.array(
        [counts[below < 0.05].max(initial=-1), counts[above < 0.05].min(initial=draws + 1)]
    )

"""Bootstrap tests of many samples, drawing no more than each decision needs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.bootstrap.resampler import Resampler, as_series
from stationarity.bootstrap.stopping import Plan as Plan
from stationarity.bootstrap.stopping import looks
from stationarity.likelihood import statistic_bounds
from stationarity.models.estimates import Batch

Statistic = Callable[[Batch], Floats]
"""Large values speak against the null."""

_VALUES_AT_ONCE = 200_000  # about what stays in the processor's cache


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

    def columns(self, rows: Integers, first: int, count: int) -> Floats:
        """The draws from number `first` on, as (row, time, draw)."""


def distribution(resampler: Resampler, statistic: Statistic, draws: int) -> Floats:
    """Every draw's statistic, for a batch of one series."""
    step = max(_VALUES_AT_ONCE // resampler.nobs, 16)
    row = np.zeros(1, dtype=np.int64)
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

    All statistics see the same draws, and those of one group also share their fits. A sample
    whose value is NaN is not rejected, and takes no draws.
    """
    exceeding = np.zeros(observed.shape, dtype=np.int64)
    rejected = np.zeros((len(observed), len(plan.levels), observed.shape[1]), dtype=bool)
    pending = np.broadcast_to(~np.isnan(observed[:, None]), rejected.shape).copy()
    done = 0
    for look in looks(plan):
        thresholds = np.where(pending.any(axis=1), observed, np.nan)
        rows = np.flatnonzero(pending.any(axis=(0, 1)))
        if not len(rows):
            break
        count = look.draws - done
        step = max(_VALUES_AT_ONCE // (resampler.nobs * count), 1)
        for part in np.split(rows, range(step, len(rows), step)):
            drawn = _Drawn(resampler.columns(part, done, count), samples=part)
            exceeding[:, part] += drawn.exceedances(groups, thresholds[:, part])
        done = look.draws
        rejects = exceeding[:, None] <= look.rejects_up_to[:, None]
        accepts = exceeding[:, None] >= look.accepts_from[:, None]
        rejected |= pending & rejects
        pending &= ~(rejects | accepts)
    return rejected


@dataclass(frozen=True)
class _Drawn:
    """Some draws for each of some samples.

    A threshold is a sample's own statistic, or NaN where its decision is already settled. A draw
    without a statistic counts as reaching it, and so never helps to reject.
    """

    columns: Floats  # (row, time, draw)
    samples: Integers

    def exceedances(self, groups: Sequence[Sequence[Statistic]], thresholds: Floats) -> Integers:
        """How many draws reach each threshold, as (statistic, row)."""
        counts = np.zeros(thresholds.shape, dtype=np.int64)
        first = 0
        for group in groups:
            fitted = {}
            for place, statistic in enumerate(group, start=first):
                if isinstance(statistic, Bounded):
                    counts[place] = self._by_bounds(statistic, thresholds[place])
                else:
                    fitted[place] = statistic
            counts[[*fitted]] = self._exactly([*fitted.values()], thresholds[[*fitted]])
            first += len(group)
        return counts

    def _exactly(self, statistics: Sequence[Statistic], thresholds: Floats) -> Integers:
        counts = np.zeros(thresholds.shape, dtype=np.int64)
        is_open = ~np.isnan(thresholds)
        rows = np.flatnonzero(is_open.any(axis=0))
        if not len(rows):
            return counts
        each = self.columns.shape[2]
        batch = Batch(as_series(self.columns[rows]), origins=self.samples[rows].repeat(each))
        for place, statistic in enumerate(statistics):
            if is_open[place].any():
                below = statistic(batch).reshape(-1, each) < thresholds[place, rows, None]
                counts[place, rows] = each - below.sum(axis=1)
        return counts

    @cached_property
    def _cosines(self) -> Floats:
        return statistic_bounds.cosines(self.columns)

    def _by_bounds(self, statistic: Bounded, thresholds: Floats) -> Integers:
        """The exact statistic is computed only for the draws whose bounds lie on both sides."""
        counts = np.zeros(len(thresholds), dtype=np.int64)
        rows = np.flatnonzero(~np.isnan(thresholds))
        if not len(rows):
            return counts
        cosines = self._cosines
        if len(rows) < len(thresholds):
            cosines = cosines.take(rows, axis=1)
        low, high = statistic.bounds(cosines.reshape(len(cosines), -1))
        reached = low.reshape(len(rows), -1) >= thresholds[rows, None]
        missed = high.reshape(len(rows), -1) < thresholds[rows, None]
        row, draw = np.nonzero(~(reached | missed))
        if len(row):
            batch = Batch(self.columns[rows[row], :, draw], origins=self.samples[rows[row]])
            reached[row, draw] = ~(statistic(batch) < thresholds[rows[row]])
        counts[rows] = reached.sum(axis=1)
        return counts

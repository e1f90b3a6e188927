"""The breaks that come in over many periods: a smooth step, a curved trend, a late speeding up."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes import prior
from stationarity.bayes.marginal_likelihood import Sample, Term
from stationarity.statistics.breaks import Shift

# For each width, as a share of the sample, the number of dates at which it may start. A step that
# is misplaced leaves more than a misplaced curve does, so steps have more.
_DATES: dict[Shift, dict[float, int]] = {
    "level": {1.0: 1, 0.7: 6, 0.5: 11, 0.35: 17, 0.25: 21, 0.125: 24},
    "slope": {1.0: 1, 0.5: 5, 0.25: 9, 0.125: 15},
}
_NARROWEST = 6  # periods; anything quicker is a sudden break
_LATE_WIDTHS_APART = 1.4  # as a ratio


class GradualBreaks(NamedTuple):
    """Each term, of size one, with its odds against a sudden break of the same shift."""

    terms: tuple[Term, ...]
    odds: Floats
    columns: Floats  # (term, period): the effects on the differences


@functools.lru_cache(maxsize=2)
def gradual_breaks(length: int) -> GradualBreaks:
    """The candidates for a sample of `length` differences."""
    terms, odds = zip(*_anywhere(length), *_late(length), strict=True)
    return GradualBreaks(terms, np.array(odds), np.array([term.column(length) for term in terms]))


@functools.lru_cache(maxsize=1)
def columns_by_frequency(sample: Sample) -> Floats:
    """The candidates' columns as the sample is scored. Each kind's search asks for them in turn."""
    return sample.by_frequency(gradual_breaks(sample.length).columns)


def _anywhere(length: int) -> Iterator[tuple[Term, float]]:
    """Each width has the same weight, which its dates share."""
    for shift, dates in _DATES.items():
        for share, count in dates.items():
            if (width := int(share * length)) < _NARROWEST:
                continue
            odds = prior.GRADUAL[shift] / len(dates) / count
            for position in np.linspace(1, length - width + 1, count):
                yield Term(shift, round(position), 1.0, width), odds


def _late(length: int) -> Iterator[tuple[Term, float]]:
    """Slopes that still change in the last period. They compete with a late explosion."""
    ratio = max(length / 3 / _NARROWEST, 1.0)
    count = 1 + int(np.log(ratio) / np.log(_LATE_WIDTHS_APART))
    for step in range(count):
        width = round(_NARROWEST * _LATE_WIDTHS_APART**step)
        yield Term("slope", length - width + 1, 1.0, width), prior.LATE_BEND / count

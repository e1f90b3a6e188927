"""What a series has besides its shocks, by date."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.bayes.blocks import Block
from stationarity.bayes.cleaning.sample import Cleaned
from stationarity.bayes.cleaning.seasonal_movement import FIXED
from stationarity.bayes.cleaning.seasons import Lengths
from stationarity.bayes.marginal_likelihood import Term
from stationarity.inputs import Trend


class Bend(NamedTuple):
    """A gradual change of the trend's "level" or "slope", with its first and last period."""

    shift: str
    first: Any
    last: Any


@dataclass(frozen=True)
class Found:
    """Periods are labels of the series' index, or positions from 0 if it has none."""

    trend: Trend
    seasons: int  # the longest whole length, or else the length rounded; 0 for none
    changing_variance: bool
    breaks: tuple[Any, ...]  # the first period of each new regime
    outliers: tuple[Any, ...]
    break_kinds: tuple[str, ...]  # "level", "slope" or "level and slope"
    variance_from: Any  # the first period with the new variance, or None
    variance_ratio: float  # of the shocks' s.d. from then on to that before
    gaps: tuple[Any, ...]
    season_lengths: tuple[float, ...] = ()  # of each pattern, shortest first
    seasonal: str = "none"  # or "fixed", "moving" or "wandering"
    seasons_tried: tuple[float, ...] = ()
    seasons_too_long: tuple[float, ...] = ()  # those of the calendar that were not tried
    explosive_from: Any = None
    bends: tuple[Bend, ...] = ()
    late_jump: tuple[Any, ...] = ()  # the last periods, if they stand out: it may last or pass


def breaks_of(block: Block, cleaned: Cleaned) -> list[Term]:
    """The block's terms that are breaks, sudden or gradual, by date."""
    own = [t for t in block.terms if t not in cleaned.terms and t.position != block.start]
    return sorted(own, key=lambda term: (term.position, term.shift))


def found_in(labels: pd.Index, cleaned: Cleaned, lengths: Lengths, block: Block) -> Found:
    """`block` is the likeliest account of the kind that was concluded."""

    def at(positions: Any) -> tuple[Any, ...]:
        return tuple(labels[positions].tolist())

    shifts: dict[int, list[str]] = {}
    bends = []
    terms = breaks_of(block, cleaned)
    for term in terms:
        if term.width == 1:
            shifts.setdefault(term.position, []).append(term.shift)
        else:
            bends.append(Bend(term.shift, *at([term.position, term.position + term.width - 1])))
    breaks = sorted(shifts)
    by_size = np.exp(block.log_posterior - block.log_mass).sum(axis=1)
    drifts = by_size[np.array([*block.sample.drifts]) > 0].sum() > 0.5
    has_trend = drifts or any(term.shift == "slope" for term in terms)

    found = sorted(pattern.length for pattern in cleaned.patterns)
    if lengths.are_guessed:  # then one that divides another is only a part of it
        found = [a for a in found if not any(b > a and b % a == 0 for b in found)]
    whole = [length for length in found if length % 1 == 0 and length != 261] or found[:1]
    moves = "wandering" if cleaned.movement.wanders else "moving"
    shift = cleaned.shift if np.ndim(block.sample.weights) else None
    return Found(
        trend="ct" if cleaned.trend == "ct" or (has_trend and cleaned.trend != "c") else "c",
        seasons=round(max(whole, default=0)),
        changing_variance=shift is not None,
        breaks=at(breaks),
        outliers=at(cleaned.outliers & ~cleaned.late_jump),
        break_kinds=tuple(" and ".join(shifts[position]) for position in breaks),
        variance_from=at([shift.position])[0] if shift else None,
        variance_ratio=shift.ratio if shift else 1.0,
        gaps=at(cleaned.unknown & ~cleaned.outliers),
        season_lengths=_shown(found),
        seasonal="none" if not found else "fixed" if cleaned.movement == FIXED else moves,
        seasons_tried=_shown(lengths.tried),
        seasons_too_long=_shown(lengths.too_long),
        explosive_from=at([block.start - 1])[0] if block.start else None,
        bends=tuple(bends),
        late_jump=at(cleaned.late_jump),
    )


def _shown(lengths: Any) -> tuple[float, ...]:
    return tuple(int(length) if length % 1 == 0 else round(length, 2) for length in lengths)

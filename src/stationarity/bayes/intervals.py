"""Posterior intervals for the largest root and for the size of the permanent shock."""

import math
from collections.abc import Sequence
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes.blocks import Block
from stationarity.bayes.posterior import Posterior
from stationarity.bayes.prior import Kind

_SCALE_NODES = np.array([NormalDist().inv_cdf((i + 0.5) / 15) for i in range(15)])
_NEGLIGIBLE = 1e-6  # of the posterior, in one model


class Interval(NamedTuple):
    low: float
    high: float


class Persistence(NamedTuple):
    root: Interval
    half_life: Interval  # in periods; infinite if a shock may never fade


def half_life(root: float) -> float:
    size = abs(root)
    return math.inf if size >= 1 else math.log(0.5) / math.log(size) if size else 0.0


def persistence(posterior: Posterior, coverage: float) -> Persistence:
    def roots(block: Block) -> Floats:
        if block.kind == "stationary":
            return block.grid.likelihoods.models.largest_root
        return np.full(len(block.grid.families), block.root)

    weights = [posterior.weights(block).sum(axis=0) for block in posterior.blocks]
    low, high = _central([*map(roots, posterior.blocks)], weights, coverage)
    nearest = 0.0 if low < 0 < high else min(abs(low), abs(high))
    lives = half_life(nearest), half_life(max(abs(low), abs(high)))
    return Persistence(Interval(low, high), Interval(*lives))


def permanent(posterior: Posterior, coverage: float, seasonal_gain: float) -> Interval:
    """Given at most one unit root. It is the root of the differences' spectrum at zero."""
    kinds: tuple[Kind, ...] = ("stationary", "unit root")
    sizes: list[Floats] = []
    weights: list[Floats] = []
    for block in (block for block in posterior.blocks if block.kind in kinds):
        own = posterior.weights(block)
        if block.kind == "stationary":
            sizes.append(np.zeros(1))
            weights.append(own.sum(keepdims=True))
            continue
        drifts, cells = np.nonzero(own > _NEGLIGIBLE)
        at_zero = block.grid.likelihoods.models.take(cells).spectrum(np.zeros(1))[:, 0]
        size = np.sqrt(at_zero * seasonal_gain * block.variance[drifts, cells])
        # The logarithm of the shocks' s.d. is about normal.
        sizes.append(np.outer(size, np.exp(_SCALE_NODES / math.sqrt(2 * block.sample.freedom))))
        weights.append(own[drifts, cells].repeat(len(_SCALE_NODES)) / len(_SCALE_NODES))
    return _central(sizes, weights, coverage)


def _central(values: Sequence[Floats], weights: Sequence[Floats], coverage: float) -> Interval:
    points, shares = (
        np.concatenate([part.ravel() for part in parts]) for parts in (values, weights)
    )
    order = np.argsort(points)
    cumulative, tail = np.cumsum(shares[order]) / shares.sum(), (1 - coverage) / 2
    low, high = points[order[np.searchsorted(cumulative, [tail, 1 - tail])]]
    return Interval(float(low), float(high))

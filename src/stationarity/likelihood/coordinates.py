"""The box in which likelihoods are maximised, and its map to shares and correlations."""

import math
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood.compiler.lanes import Number, exp

LARGEST_PARTIAL = 1 - 1e-5  # a unit root in all but rounding, with finite autocovariances


class Axis(NamedTuple):
    """Maps [0, upper] onto [0, 1]: a logistic curve that reaches both ends with a finite slope.

    The data cannot tell values apart that are within `low` of 0 or `high` of 1. Scaling the axis
    by these makes one step mean about the same everywhere, and keeps the boundaries attainable.
    """

    low: float
    high: float

    @property
    def upper(self) -> float:
        return -math.log(self.low * self.high)

    def fraction(self, position: Floats) -> Floats:
        value = stretch(position, self.low, self.high)
        return np.where(position >= self.upper, 1.0, value)[()]  # a scalar for one position

    def position(self, fraction: Floats) -> Floats:
        rest = self.low * (1 - fraction)
        position = np.log((fraction + rest) / (rest + fraction * self.low * self.high))
        return np.where(fraction >= 1, self.upper, position.clip(0, self.upper))


def stretch(position: Number, low: Number, high: Number) -> Number:
    growth = exp(position)
    part = low * (growth - 1.0)
    return part / (part + (1.0 - growth * (low * high)))


def partial_axis(nobs: int) -> Axis:
    return Axis(min(2 / nobs, 0.1), min(2 / nobs, 0.1))


def to_partial(fraction: Number) -> Number:
    return (2.0 * fraction - 1.0) * LARGEST_PARTIAL


def from_partial(partial: Floats) -> Floats:
    return ((partial / LARGEST_PARTIAL + 1) / 2).clip(0, 1)

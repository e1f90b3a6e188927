"""Forecasts as weighted scenarios, and the quantiles of their mixture."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from stationarity.arrays import Floats

_HALVINGS = 36


class Scenario(NamedTuple):
    """One way for the series to go on, with its mean and variance at each horizon."""

    weight: float | Floats  # its probability, which may depend on the horizon
    means: Floats
    variances: Floats


def mean_of(scenarios: Sequence[Scenario]) -> Floats:
    return np.sum([scenario.weight * scenario.means for scenario in scenarios], axis=0)


def quantile_of(scenarios: Sequence[Scenario], probability: float, freedom: float) -> Floats:
    """The quantile at each horizon, if each scenario is Student's t. It lies between their own."""
    means = np.array([scenario.means for scenario in scenarios])
    scales = np.sqrt([scenario.variances for scenario in scenarios])
    weights = np.array([np.broadcast_to(own.weight, own.means.shape) for own in scenarios])
    own = means + scales * special.stdtrit(freedom, probability)
    low = own.min(axis=0)
    high = own.max(axis=0)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        shares = weights * special.stdtr(freedom, (middle - means) / scales)
        is_below = shares.sum(axis=0) < probability
        low = np.where(is_below, middle, low)
        high = np.where(is_below, high, middle)
    return (low + high) / 2

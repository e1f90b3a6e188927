"""A batch of series in the units that single calls give them."""

from typing import NamedTuple

import numpy as np

from stationarity.arrays import Flags, Floats
from stationarity.inference.terms import Terms
from stationarity.statistics.regression import residuals

_PLAIN_VARIATION = 1e-4  # of a series' largest value; a single call judges anything less


class Scaled(NamedTuple):
    """Series along the last axis, in units of their largest values."""

    centred: Floats
    means: Floats
    spreads: Floats

    @classmethod
    @np.errstate(all="ignore")  # what is not finite does not vary plainly
    def of(cls, values: Floats) -> "Scaled":
        centred = values / np.abs(values).max(axis=-1, keepdims=True)
        means = centred.mean(axis=-1, keepdims=True)
        centred -= means
        spreads = np.sqrt(np.vecdot(centred, centred) / values.shape[-1])
        return cls(centred, means, spreads[..., None])

    @np.errstate(all="ignore")
    def standardised(self, terms: Terms) -> Floats:
        """Each has a unit variance. Only a test without a constant sees the level."""
        return (self.centred + self.means if terms.trend == "n" else self.centred) / self.spreads

    @np.errstate(all="ignore")
    def vary_plainly(self, terms: Terms) -> Flags:
        """For each sample, whether the terms leave far more than rounding error of it."""
        rest = residuals(self.centred, terms.basis)
        varies = np.vecdot(rest, rest) > _PLAIN_VARIATION**2 * rest.shape[-1]
        return varies.reshape(len(rest), -1).all(axis=1)

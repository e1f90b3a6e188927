"""Series drawn from the stationary model fitted to each series of a batch."""

from typing import Literal

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap import random_numbers
from stationarity.likelihood.engines import kalman
from stationarity.models.estimates import Estimates, innovations

Scheme = Literal["innovations", "gaussian", "busetti", "wild"]

SCHEMES: dict[Scheme, str] = {
    "innovations": "resampled innovations",
    "gaussian": "Gaussian draws",
    "busetti": "Busetti's resampled innovations",
    "wild": "innovations with random signs",
}
"""innovations: those of the null fit, centred and resampled for every period.
gaussian: Morley and Sinclair (2008, section 2.3).
busetti: those of the unrestricted fit, not centred, with the first observation fixed at the
smoothed level (Busetti 2003, equations 15-17 and 32-34). It over-rejects a little in short series.
wild: those of the null fit, each in its own period with a random sign, so that changes of
variance carry over (Cavaliere and Taylor 2005).
All take the cycle from the null fit; read literally, Busetti takes the unrestricted one.
"""


class Resampler:
    """`keys` holds one unsigned 64-bit seed a series.

    Draws leave out the deterministic terms and have an arbitrary scale, as no statistic that they
    serve depends on either. Gaps in the data are gaps in the draws.
    """

    def __init__(
        self, estimates: Estimates, scheme: Scheme, keys: Integers, stationary: bool = True
    ) -> None:
        surface = estimates.surface
        levels = estimates.sample.levels
        self._keys = keys
        self._scheme = scheme
        self._observed = surface.observed
        self._start = kalman.identifying(surface.diffuse, surface.observed)
        null = (surface.null, estimates.null.point)
        source = null if stationary else (surface, estimates.alternative.point)
        self._filters = kalman.gains(source[0].system(source[1]), surface.observed)
        if scheme == "gaussian":
            return
        if scheme == "wild":
            self._sizes = innovations(*source, levels)[0]
            self._pools = np.tile([-1.0, 1.0], (len(levels), 1))
            return
        usable = surface.observed.copy()
        usable[self._start] = False
        if scheme == "busetti":
            self._pools = innovations(surface, estimates.alternative.point, levels)[0][:, usable]
        else:
            pools = innovations(*source, levels)[0][:, usable]
            self._pools = pools - pools.mean(axis=1, keepdims=True)

    def chance_of_no_variation(self) -> float:
        """That a draw picks one and the same innovation throughout, for the worst series."""
        if self._scheme in ("gaussian", "wild"):
            return 0.0
        size = self._pools.shape[1]
        pools = np.sort((self._pools / np.abs(self._pools).max(axis=1, keepdims=True)).round(6))
        with_ties = pools[(np.diff(pools) == 0).any(axis=1)]
        most = max((np.unique(pool, return_counts=True)[1].max() for pool in with_ties), default=1)
        return float(most / size) ** (size - 1)

    @property
    def nobs(self) -> int:
        return len(self._observed)

    def draw(self, rows: Integers, first: int, count: int) -> Floats:
        """Draws first .. first + count - 1 for each of `rows`, as (row * count, time)."""
        return as_series(self.columns(rows, first, count))

    def columns(self, rows: Integers, first: int, count: int) -> Floats:
        """The same draws as (row, time, draw), which is how they are made."""
        if self._scheme == "gaussian":
            shocks = random_numbers.normal(self._keys[rows], first, count, self.nobs)
        else:
            shocks = random_numbers.resample(
                self._keys[rows], self._pools[rows], first, count, self.nobs
            )
        if self._scheme == "wild":
            shocks *= self._sizes[rows, :, None]
        if self._scheme == "busetti":
            shocks[:, self._start] = 0.0
        columns = kalman.colour(self._filters, rows, shocks)
        columns[:, ~self._observed] = np.nan
        return columns


def as_series(columns: Floats) -> Floats:
    return np.ascontiguousarray(columns.transpose(0, 2, 1)).reshape(-1, columns.shape[1])

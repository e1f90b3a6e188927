"""The short runs by which section 2 motivates the tests. Each gives a series' first differences."""

import numpy as np

from stationarity.arrays import Floats
from stationarity.simulation.shocks import Shocks, draw_shocks

# The paper gives no values. These were fixed before any result was seen.
BILINEAR = 0.6
MEMORY = 0.7

_BURN_IN = 100


def bilinear(rng: np.random.Generator, count: int, T: int, shocks: Shocks) -> Floats:
    """Δy_t = BILINEAR (e_(t-1) Δy_(t-1) - 1) + e_t."""
    errors = draw_shocks(rng, count, T, shocks, _BURN_IN).T
    changes = errors.copy()
    for t in range(1, len(errors)):
        changes[t] += BILINEAR * (errors[t - 1] * changes[t - 1] - 1)
    return changes[-T:].T


def fractional(rng: np.random.Generator, count: int, T: int, shocks: Shocks) -> Floats:
    """Those of a random walk plus u, where (1 - L)^MEMORY u_t = e_t and both shocks are alike."""
    from scipy import signal  # slow to import, and no other experiment needs it

    lags = np.arange(1, T)
    weights = np.cumprod([1, *((lags - 2 + MEMORY) / lags)])  # of (1 - L)^(1 - MEMORY)
    transitory = signal.fftconvolve(draw_shocks(rng, count, T, shocks), weights[None], axes=1)
    return draw_shocks(rng, count, T, shocks) + transitory[:, :T]


SHORT_RUNS = {"bilinear": bilinear, "fractional": fractional}

"""The parts from which `stationarity.processes` are built. Each returns (replication, time).

They are written apart from the models, so that a Monte Carlo also checks the models' code.
"""

from collections.abc import Sequence

import numpy as np

from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.simulation.shocks import Shocks, draw_shocks


def arma_filter(shocks: Floats, ar: Sequence[float] = (), ma: Sequence[float] = ()) -> Floats:
    """y_t = sum ar_j y_(t-j) + e_t + sum ma_j e_(t-j) along the last axis, from zeros."""
    by_time = np.moveaxis(shocks, -1, 0)
    values = by_time.copy()
    for lag, coefficient in enumerate(ma, start=1):
        values[lag:] += coefficient * by_time[:-lag]
    for t in range(1, len(values) if len(ar) else 0):
        for lag, coefficient in enumerate(ar[:t], start=1):
            values[t] += coefficient * values[t - lag]
    return np.ascontiguousarray(np.moveaxis(values, 0, -1))


def burn_in(ar: Sequence[float]) -> int:
    """Periods after which the variance still owed to a zero start is below one part in 10^6."""
    radius = np.abs(np.roots([1, *(-np.asarray(ar))])).max(initial=0.5)
    if radius >= 1:
        raise InputError(f"The autoregression {list(ar)} has no stationary law to start from.")
    return int(-9 / np.log(radius)) + 1


def trend_cycle(
    rng: np.random.Generator,
    count: int,
    nobs: int,
    sigma_trend: float = 0.0,
    ar: Sequence[float] = (),
    ma: Sequence[float] = (),
    sigma_cycle: float = 1.0,
    correlation: float = 0.0,
    zero_start: bool = False,
    shocks: Shocks = "normal",
) -> Floats:
    """A random walk plus a stationary ARMA cycle, or one whose first value is exactly zero."""
    if not -1 <= correlation <= 1:
        raise InputError(f"correlation must be between -1 and 1, not {correlation!r}.")
    past = 0 if zero_start else burn_in(ar)
    permanent = draw_shocks(rng, count, nobs, shocks, past)
    own = draw_shocks(rng, count, nobs, shocks, past)
    transitory = correlation * permanent + np.sqrt(1 - correlation**2) * own
    if zero_start:
        transitory[:, 0] = 0.0
    cycle = sigma_cycle * arma_filter(transitory, ar, ma)
    return cycle[:, past:] + sigma_trend * np.cumsum(permanent[:, past:], axis=1)


def arma(
    rng: np.random.Generator,
    count: int,
    nobs: int,
    ar: Sequence[float] = (),
    ma: Sequence[float] = (),
    shocks: Shocks = "normal",
) -> Floats:
    """An ARMA process that starts from its stationary law."""
    past = burn_in(ar)
    return arma_filter(draw_shocks(rng, count, nobs, shocks, past), ar, ma)[:, past:]


def stochastic_seasonal(
    rng: np.random.Generator, count: int, nobs: int, seasons: int, shocks: Shocks = "normal"
) -> Floats:
    """A pattern whose sum over a year is white noise with unit variance."""
    return arma_filter(draw_shocks(rng, count, nobs, shocks), [-1.0] * (seasons - 1))


shocks = draw_shocks  # its name up to version 0.3.0

"""Data generating processes. Each returns (replication, time).

They are written apart from the models, so that a Monte Carlo also checks the models' code.
"""

from collections.abc import Sequence

import numpy as np

from stationarity.arrays import Floats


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
        raise ValueError(f"The autoregression {list(ar)} has no stationary law to start from.")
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
) -> Floats:
    """A random walk plus a stationary ARMA cycle, or one whose first value is exactly zero."""
    past = 0 if zero_start else burn_in(ar)
    permanent, own = rng.standard_normal((2, count, past + nobs))
    transitory = correlation * permanent + np.sqrt(1 - correlation**2) * own
    if zero_start:
        transitory[:, 0] = 0.0
    cycle = sigma_cycle * arma_filter(transitory, ar, ma)
    return cycle[:, past:] + sigma_trend * np.cumsum(permanent[:, past:], axis=1)


def stochastic_seasonal(rng: np.random.Generator, count: int, nobs: int, seasons: int) -> Floats:
    """A pattern whose sum over a year is white noise with unit variance."""
    return arma_filter(rng.standard_normal((count, nobs)), [-1.0] * (seasons - 1))


def shocks(rng: np.random.Generator, count: int, nobs: int, law: str = "normal") -> Floats:
    """Uncorrelated, with unit variance: "normal", "t3" (Student) or "garch" (0.15 and 0.8)."""
    if law == "t3":
        return rng.standard_t(3, (count, nobs)) / np.sqrt(3)
    if law == "normal":
        return rng.standard_normal((count, nobs))
    if law != "garch":
        raise ValueError(f"The shocks must be normal, t3 or garch, not {law!r}.")
    values, variance = rng.standard_normal((200 + nobs, count)), np.ones(count)
    for row in values:
        row *= np.sqrt(variance)
        variance = 0.05 + 0.15 * row**2 + 0.8 * variance
    return values[-nobs:].T.copy()

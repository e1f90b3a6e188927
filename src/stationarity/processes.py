"""Processes for `monte_carlo`: those of the four papers, and those of the contest.

Each takes a generator `rng`, a number of samples `count`, their length `T` and its own
parameters. It returns an array shaped (count, T), or (count, T, variables) for a system.

`shocks` is "normal"; "t" with its degrees of freedom, as in "t5"; "garch"; "variance_change"; or
a function of (rng, count, T). `student_t`, `garch` and `variance_change` are such functions, for
other parameters. Below, e stands for the shocks.

Examples
--------
>>> import numpy as np
>>> import stationarity as st
>>> st.processes.arima(np.random.default_rng(1), 3, T=100, ar=0.5, shocks="t5").shape
(3, 100)
"""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.simulation import processes as parts
from stationarity.simulation.processes import arma_filter
from stationarity.simulation.shocks import Shocks, draw_shocks, garch, student_t, variance_change

__all__ = [
    "arima",
    "autoregression",
    "cointegrated",
    "garch",
    "local_level",
    "local_to_stationarity",
    "local_to_unity",
    "near_unit_root",
    "noisy_walk",
    "pair",
    "random_walk",
    "seasonal",
    "smooth_trend",
    "student_t",
    "trend_cycle",
    "unobserved_components",
    "variance_change",
]

Coefficients = float | Sequence[float]
"""Those of the lags 1, 2, and so on. A number stands for one lag."""


def _listed(coefficients: Coefficients) -> list[float]:
    return [float(value) for value in np.atleast_1d(coefficients)]


def random_walk(rng: Generator, count: int, T: int, shocks: Shocks = "normal") -> Floats:
    """y_t = y_(t-1) + e_t, from y_0 = 0."""
    return draw_shocks(rng, count, T, shocks).cumsum(axis=1)


def arima(
    rng: Generator,
    count: int,
    T: int,
    ar: Coefficients = (),
    ma: Coefficients = (),
    d: int = 0,
    shocks: Shocks = "normal",
) -> Floats:
    """A stationary x_t = ar_1 x_(t-1) + ... + e_t + ma_1 e_(t-1) + ..., summed `d` times."""
    series = parts.arma(rng, count, T, _listed(ar), _listed(ma), shocks)
    for _ in range(inputs.whole_number(d, "d")):
        series = series.cumsum(axis=1)
    return series


# Busetti (2003)


def local_level(
    rng: Generator, count: int, T: int, c: float = 0.0, shocks: Shocks = "normal"
) -> Floats:
    """White noise plus a random walk whose shocks have the s.d. c / T (Busetti, Table 1)."""
    return parts.trend_cycle(rng, count, T, c / T, shocks=shocks)


def trend_cycle(
    rng: Generator, count: int, T: int, c: float = 0.0, rho: float = 0.5, shocks: Shocks = "normal"
) -> Floats:
    """An AR(1) plus a random walk whose shocks have the s.d. c / T (Busetti, equations 36-38).

    The cycle starts at zero, as the paper's KPSS columns show that it did.
    """
    return parts.trend_cycle(rng, count, T, c / T, [rho], zero_start=True, shocks=shocks)


def smooth_trend(
    rng: Generator, count: int, T: int, c: float = 0.0, shocks: Shocks = "normal"
) -> Floats:
    """White noise plus an integrated random walk whose shocks have the s.d. 10 c / T²."""
    slope = random_walk(rng, count, T, shocks)
    noise = draw_shocks(rng, count, T, shocks)
    return noise + 10 * c / T**2 * slope.cumsum(axis=1)


def seasonal(
    rng: Generator,
    count: int,
    T: int,
    c: float = 0.0,
    seasons: int = 4,
    sigma_trend: float = 0.3,
    shocks: Shocks = "normal",
) -> Floats:
    """A random walk, white noise, and a seasonal pattern whose shocks have the s.d. c / T."""
    level = parts.trend_cycle(rng, count, T, sigma_trend, shocks=shocks)
    return level + c / T * parts.stochastic_seasonal(rng, count, T, seasons, shocks)


# Morley and Sinclair (2008)


def unobserved_components(
    rng: Generator,
    count: int,
    T: int,
    sigma_trend: float = 0.0,
    sigma_cycle: float = 1.0,
    correlation: float = 0.0,
    ar: Coefficients = (),
    ma: Coefficients = (),
    shocks: Shocks = "normal",
) -> Floats:
    """A random walk plus a stationary ARMA cycle, given their shocks' s.d.s and correlation."""
    return parts.trend_cycle(
        rng,
        count,
        T,
        sigma_trend,
        _listed(ar),
        _listed(ma),
        sigma_cycle,
        correlation,
        shocks=shocks,
    )


# Lanne and Saikkonen (2000)


def autoregression(
    rng: Generator, count: int, T: int, phi: Coefficients, shocks: Shocks = "normal"
) -> Floats:
    """A stationary y_t = phi_1 y_(t-1) + ... + e_t (Lanne and Saikkonen, Tables 1 and 2)."""
    return unobserved_components(rng, count, T, ar=phi, shocks=shocks)


def noisy_walk(
    rng: Generator,
    count: int,
    T: int,
    variance: float = 1.0,
    noise: float = 1.0,
    shocks: Shocks = "normal",
) -> Floats:
    """A random walk whose shocks have this `variance`, plus noise of the s.d. `noise` (Table 3)."""
    if variance < 0:
        raise InputError(f"variance must be at least 0, not {variance!r}.")
    return unobserved_components(rng, count, T, variance**0.5, noise, shocks=shocks)


# Breitung (1999)


def near_unit_root(
    rng: Generator,
    count: int,
    T: int,
    phi: float = 1.0,
    beta: float = 0.0,
    shocks: Shocks = "normal",
) -> Floats:
    """y_t = phi y_(t-1) + e_t - beta e_(t-1), from y_0 = e_0 = 0 (Breitung, equation 13)."""
    return arma_filter(draw_shocks(rng, count, T, shocks), [phi], [-beta])


def pair(
    rng: Generator,
    count: int,
    T: int,
    phi1: float = 1.0,
    phi2: float = 1.0,
    theta: float = 0.0,
    ma: float = -0.5,
    shocks: Shocks = "normal",
) -> Floats:
    """Two ARMA(1,1) series whose shocks have the correlation `theta` (Breitung, equation 14).

    Their roots are `phi1` and `phi2`, and the cointegration rank is the number of those below 1.
    """
    if not -1 < theta < 1:
        raise InputError(f"theta must be strictly between -1 and 1, not {theta!r}.")
    first = draw_shocks(rng, count, T, shocks)
    second = theta * first + np.sqrt(1 - theta**2) * draw_shocks(rng, count, T, shocks)
    both = [arma_filter(first, [phi1], [ma]), arma_filter(second, [phi2], [ma])]
    return np.stack(both, axis=2)


def cointegrated(
    rng: Generator,
    count: int,
    T: int,
    variables: int = 2,
    rank: int = 1,
    root: float = 0.5,
    shocks: Shocks = "normal",
) -> Floats:
    """A triangular system, in which the last `variables` - `rank` series are random walks.

    Each of the first `rank` is the sum of those walks, plus its own AR(1) with this `root`.
    """
    variables = inputs.whole_number(variables, "variables", 1)
    rank = inputs.whole_number(rank, "rank", 0, variables)
    walks = random_walk(rng, count * (variables - rank), T, shocks).reshape(
        count, variables - rank, T
    )
    deviations = parts.arma(rng, count * rank, T, [root], (), shocks).reshape(count, rank, T)
    tied = walks.sum(axis=1, keepdims=True) + deviations
    return np.concatenate([tied, walks], axis=1).transpose(0, 2, 1)


# The contest


def local_to_stationarity(
    rng: Generator,
    count: int,
    T: int,
    c: float = 0.0,
    ar: Coefficients = (),
    ma: Coefficients = (),
    shift: float = 0.0,
    shocks: Shocks = "normal",
) -> Floats:
    """A stationary ARMA, plus a random walk whose shocks have c / T times its long-run s.d.

    So one value of c is about equally hard to detect in any ARMA. At mid-sample, the level moves
    by `shift`.
    """
    walk = random_walk(rng, count, T, shocks)
    noise = arima(rng, count, T, ar, ma, shocks=shocks)
    long_run = (1 + np.sum(ma)) / (1 - np.sum(ar))
    return noise + c / T * long_run * walk + _level_shift(T, shift)


def local_to_unity(
    rng: Generator,
    count: int,
    T: int,
    c: float = 0.0,
    ar: Coefficients = (),
    ma: Coefficients = (),
    shift: float = 0.0,
    shocks: Shocks = "normal",
) -> Floats:
    """y_t = (1 - c / T) y_(t-1) + x_t from y_0 = 0, where x is a stationary ARMA.

    At mid-sample, the level moves by `shift`.
    """
    noise = arima(rng, count, T, ar, ma, shocks=shocks)
    return arma_filter(noise, [1 - c / T]) + _level_shift(T, shift)


def _level_shift(nobs: int, size: float) -> Floats:
    return np.where(np.arange(nobs) >= nobs // 2, size, 0.0)

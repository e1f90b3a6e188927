"""Rejection rates and quantiles, with their Monte Carlo errors."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Flags, Floats

_POOLED_DRAWS = 199


class Simulated(NamedTuple):
    value: float
    replications: int
    sampling_se: float
    critical_se: float = 0.0  # from a critical value that was itself simulated

    @property
    def mc_se(self) -> float:
        return math.hypot(self.sampling_se, self.critical_se)


def rate(rejected: Flags, critical_se: float = 0.0) -> Simulated:
    share = float(np.mean(rejected))
    return Simulated(share, len(rejected), binomial_se(share, len(rejected)), critical_se)


def binomial_se(share: float, count: int) -> float:
    return math.sqrt(share * (1 - share) / count)


def _level_error(at: Callable[[float], float], level: float, count: int) -> float:
    """How far `at` moves when `count` draws miss `level` by one standard error.

    The slope is taken over two errors on each side, which is much less noisy than over one.
    """
    error = binomial_se(level, count)
    low, high = max(level - 2 * error, 0.0), min(level + 2 * error, 1.0)
    return abs(at(high) - at(low)) / (high - low) * error


def quantile(draws: Floats, probability: float) -> Simulated:
    def at(level: float) -> float:
        return float(np.quantile(draws, level))

    return Simulated(at(probability), len(draws), _level_error(at, probability, len(draws)))


def size_adjusted(values: Floats, null: Floats, level: float) -> Simulated:
    """The rate at which `values` exceed the critical value that `null` gives."""

    def rejected(size: float) -> Flags:
        return values > np.quantile(null, 1 - size, method="inverted_cdf")

    return rate(rejected(level), _level_error(lambda size: rejected(size).mean(), level, len(null)))


def pooled_bootstrap(values: Floats, draws: Floats, persistence: Floats, level: float) -> Simulated:
    """The rejection rate of a bootstrap test, from a few draws (replication, draw) for each sample.

    Giacomini, Politis and White (2013) pool all samples' draws. Here a sample borrows only from
    the samples nearest in estimated persistence, because the critical values depend on it.
    """
    count, each = draws.shape
    width = min(math.ceil(_POOLED_DRAWS / each), count)
    order = np.argsort(persistence, kind="stable")
    first = (np.arange(count) - width // 2).clip(0, count - width)
    pools = draws[order][first[:, None] + np.arange(width)].reshape(count, -1)[:, :_POOLED_DRAWS]
    pvalues = (1 + (pools >= values[order, None]).sum(axis=1)) / (1 + pools.shape[1])

    def at(size: float) -> float:
        return float(np.mean(pvalues <= size + 1e-12))

    return rate(pvalues <= level + 1e-12, _level_error(at, level, draws.size))

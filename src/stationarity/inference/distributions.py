"""Null distributions. Each gives a test's p-value, critical values and decisions."""

import functools
import math
import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from stationarity.arrays import Flags, Floats
from stationarity.bootstrap.stopping import most_exceedances
from stationarity.inference.result import LEVELS, Frozen, Tail
from stationarity.statistics import cramer_von_mises

PROBITS = np.linspace(-3.4, 3.4, 35)
PROBABILITIES = np.array([NormalDist().cdf(z) for z in PROBITS])

_TAIL_NODES = 4


class Distribution(ABC):
    rejects_when: Tail
    method: str
    replications: int = 0  # if simulated on the spot

    @abstractmethod
    def pvalue(self, statistic: float) -> float: ...

    @abstractmethod
    def critical_value(self, level: float) -> float: ...

    def pvalues(self, statistics: Floats) -> Floats:
        """As `judge` gives them."""
        return np.maximum([self.pvalue(value) for value in statistics], sys.float_info.min)

    def rejects(self, statistics: Floats, level: float) -> Flags:
        critical = self.critical_value(level)
        return statistics < critical if self.rejects_when == "small" else statistics > critical

    @functools.cached_property
    def _usual_critical_values(self) -> Frozen:
        return Frozen({key: self.critical_value(level) for key, level in LEVELS.items()})

    def judge(self, statistic: float) -> dict[str, Any]:
        """The fields of a `Result` that the distribution decides."""
        # A tail too thin for floating point is still not zero.
        p = max(self.pvalue(statistic), sys.float_info.min)
        count = self.replications
        return {
            "statistic": float(statistic),
            "pvalue": p,
            "critical_values": self._usual_critical_values,
            "method": self.method,
            "mc_se": math.sqrt(p * (1 - p) / count) if count else None,
            "rejects_when": self.rejects_when,
        }


@dataclass(frozen=True, eq=False, kw_only=True)
class Quantiles(Distribution):
    """Simulated quantiles at `PROBITS`, of the statistic less `offset` or of that's logarithm.

    Between them the probit is linear, and beyond them it continues with the tail's slope.
    """

    nodes: Floats
    logarithm: bool
    rejects_when: Tail
    method: str
    offset: float = 0.0
    replications: int = 0

    def pvalue(self, statistic: float) -> float:
        return float(self.pvalues(np.array([statistic]))[0])

    def pvalues(self, statistics: Floats) -> Floats:
        x = statistics - self.offset
        nodes = self.nodes
        x = np.log(np.maximum(x, 1e-300)) if self.logarithm else x
        z = np.interp(x, nodes, PROBITS)
        for end, inner in (0, _TAIL_NODES), (-1, -1 - _TAIL_NODES):
            if np.count_nonzero(beyond := x > nodes[end] if end else x < nodes[end]):
                slope = (PROBITS[end] - PROBITS[inner]) / (nodes[end] - nodes[inner])
                z[beyond] += (x[beyond] - nodes[end]) * slope
        scaled = (-z if self.rejects_when == "small" else z) / math.sqrt(2)
        return np.maximum([0.5 * math.erfc(value) for value in scaled.tolist()], sys.float_info.min)

    def critical_value(self, level: float) -> float:
        z = NormalDist().inv_cdf(level if self.rejects_when == "small" else 1 - level)
        x = float(np.interp(z, PROBITS, self.nodes))
        return self.offset + (math.exp(x) if self.logarithm else x)


class Empirical(Distribution):
    """Simulated values themselves, which may have ties."""

    def __init__(self, values: Floats, rejects_when: Tail) -> None:
        self.rejects_when = rejects_when
        self.replications = len(values)
        self.method = f"null distribution from {len(values):,} simulations of this design"
        self._sign = -1 if rejects_when == "small" else 1
        self._signed = np.sort(self._sign * values)

    def pvalue(self, statistic: float) -> float:
        return float(self.pvalues(np.array([statistic]))[0])

    def pvalues(self, statistics: Floats) -> Floats:
        below = np.searchsorted(self._signed, self._sign * statistics)
        return (1 + self.replications - below) / (1 + self.replications)

    def critical_value(self, level: float) -> float:
        allowed = most_exceedances(self.replications, level)
        return self._sign * (float(self._signed[-1 - allowed]) if allowed >= 0 else math.inf)


@dataclass(frozen=True)
class CramerVonMises(Distribution):
    trend: str
    rejects_when = "large"
    method = "exact tail of the Cramér-von Mises limit"

    def pvalue(self, statistic: float) -> float:
        return cramer_von_mises.upper_tail(statistic, self.trend)

    def critical_value(self, level: float) -> float:
        return cramer_von_mises.critical_value(level, self.trend)


@dataclass(frozen=True)
class MacKinnon(Distribution):
    """The limit of the Dickey-Fuller t ratio."""

    trend: str
    rejects_when = "small"
    method = "MacKinnon's approximation of the asymptotic distribution"

    def pvalue(self, statistic: float) -> float:
        from statsmodels.tsa.adfvalues import mackinnonp

        return float(mackinnonp(statistic, self.trend))

    def critical_value(self, level: float) -> float:
        return _inverted(self, level)


@functools.cache
def _inverted(distribution: MacKinnon, level: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(lambda statistic: distribution.pvalue(statistic) - level, -16, 10))

"""Simulated null distributions: from the shipped response surfaces, or simulated on the spot."""

import functools
import json
import math
from collections.abc import Mapping
from pathlib import Path
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference import null_draws
from stationarity.inference.result import LEVELS

TABLE = Path(__file__).with_name("null_distributions.json")
PROBITS = np.linspace(-3.4, 3.4, 35)
PROBABILITIES = np.array([NormalDist().cdf(z) for z in PROBITS])
LOWER_TAILED = ("breitung", "partial_sum_regression", "adf", "dfgls")

_SIGNED = ("adf", "dfgls")
_REPLICATIONS = 20_000
_LONGEST_SIMULATED = 500
_TAIL_NODES = 4


class Distribution(NamedTuple):
    """Quantiles at `PROBITS`, in logarithms for a positive statistic.

    Between them the probit is linear, and beyond them it continues with the tail's slope.
    """

    name: str
    quantiles: Floats
    offset: float
    method: str
    replications: int  # if simulated on the spot

    def pvalue(self, statistic: float) -> float:
        x, nodes = float(_scaled(self.name, np.float64(statistic - self.offset))), self.quantiles
        z = float(np.interp(x, nodes, PROBITS))
        for end, inner in (0, _TAIL_NODES), (-1, -1 - _TAIL_NODES):
            if (x - nodes[end]) * (nodes[end] - nodes[inner]) > 0:
                z += (
                    (x - nodes[end]) * (PROBITS[end] - PROBITS[inner]) / (nodes[end] - nodes[inner])
                )
        return 0.5 * math.erfc((-z if self.name in LOWER_TAILED else z) / math.sqrt(2))

    def critical_value(self, level: float) -> float:
        z = NormalDist().inv_cdf(level if self.name in LOWER_TAILED else 1 - level)
        x = float(np.interp(z, PROBITS, self.quantiles))
        return self.offset + (x if self.name in _SIGNED else math.exp(x))

    def judge(self, statistic: float) -> dict[str, Any]:
        """The fields of a `Result` that the distribution decides."""
        p, count = self.pvalue(statistic), self.replications
        return {
            "statistic": float(statistic),
            "pvalue": p,
            "critical_values": {key: self.critical_value(level) for key, level in LEVELS.items()},
            "method": self.method,
            "mc_se": math.sqrt(p * (1 - p) / count) if count else None,
            "rejects_when": "small" if self.name in LOWER_TAILED else "large",
        }


def null_distribution(
    name: str,
    trend: str,
    nobs: int,
    extra: Floats | None = None,
    dimension: int = 1,
    k: int = null_draws.TABULATED_FREQUENCY,
) -> Distribution:
    """For Gaussian shocks. `extra` holds the user's regressors, orthonormal and detrended."""
    surface = _surfaces().get(f"{name} {trend} {dimension}")
    if (
        surface
        and extra is None
        and k == null_draws.TABULATED_FREQUENCY
        and nobs >= surface["shortest"]
    ):
        return _from_surface(name, surface, nobs, "simulated distribution at this sample size")
    return _simulated(name, trend, nobs, _hashable(extra), dimension, k)


def trace_distribution(
    case: str, trends: int, nobs: int | None = None, lags: int = 0, extra: Floats | None = None
) -> Distribution:
    """Of Johansen's statistic: its limit, or with `nobs`, that for as many pure random walks."""
    surface = _surfaces().get(f"johansen {case} {trends}")
    if surface and nobs is None:
        return _from_surface("johansen", surface, math.inf, "simulated asymptotic distribution")
    return _simulated("johansen", case, nobs or _LONGEST_SIMULATED, _hashable(extra), trends, lags)


def _hashable(extra: Floats | None) -> bytes | None:
    return None if extra is None else np.ascontiguousarray(extra).tobytes()


@functools.cache
def _surfaces() -> dict[str, Any]:
    return json.loads(TABLE.read_text())["surfaces"]


def _from_surface(name: str, surface: Mapping[str, Any], nobs: float, method: str) -> Distribution:
    quantiles = np.polynomial.polynomial.polyval(100 / nobs, np.array(surface["coefficients"]))
    offset = null_draws.lowest(name, int(nobs)) if math.isfinite(nobs) else 0.0
    return Distribution(name, np.sort(quantiles), offset, method, 0)


@functools.lru_cache(maxsize=32)
def _simulated(
    name: str, trend: str, nobs: int, stored: bytes | None, dimension: int, k: int
) -> Distribution:
    length = min(nobs, max(_LONGEST_SIMULATED, 20 * k))
    if name == "johansen":  # the same share of the sample goes to lags
        length = min(nobs, _LONGEST_SIMULATED)
        k = round((k + 1) * length / nobs - 1) if (k + 1) * length > nobs else 0
    extra = None if stored is None else _shortened(np.frombuffer(stored).reshape(nobs, -1), length)
    rng = np.random.default_rng([dimension, length])
    shape = (100, dimension, length) if name in ("breitung_rank", "johansen") else (100, length)
    count = _REPLICATIONS if dimension <= 2 else _REPLICATIONS // 2
    draws = np.concatenate(
        [
            null_draws.from_shocks(name, rng.standard_normal(shape), trend, extra, k)
            for _ in range(count // 100)
        ]
    )
    method = f"null distribution from {count:,} simulations of this design"
    return Distribution(name, quantiles(name, draws), null_draws.lowest(name, nobs), method, count)


def _shortened(basis: Floats, length: int) -> Floats:
    """The same regressors on a shorter sample, less those that average out, as seasonals do."""
    if len(basis) == length:
        return basis
    edges = np.linspace(0, len(basis), length + 1).astype(int)
    means = np.add.reduceat(basis, edges[:-1]) / np.diff(edges)[:, None]
    vectors, lengths, _ = np.linalg.svd(means * math.sqrt(len(basis) / length), full_matrices=False)
    return vectors[:, lengths**2 > 0.5]


def _scaled(name: str, values: Any) -> Any:
    return values if name in _SIGNED else np.log(np.maximum(values, 1e-300))


def quantiles(name: str, draws: Floats) -> Floats:
    return _scaled(name, np.quantile(draws, PROBABILITIES))


def fit_surfaces(by_size: Mapping[int, Mapping[str, Floats]]) -> dict[str, Any]:
    """Regress each key's `quantiles` on powers of 100 / T, over sizes that suit its dimension."""
    surfaces = {}
    for key in next(iter(by_size.values())):
        sizes = [size for size in by_size if size >= 6 * int(key.split()[-1])]
        observed = np.array([by_size[size][key] for size in sizes])
        degree = 3 if len(sizes) > 6 else 2
        coefficients = np.polynomial.polynomial.polyfit(100 / np.array(sizes), observed, degree)
        kept = coefficients[:1] if key.startswith("johansen") else coefficients
        surfaces[key] = {"shortest": min(sizes), "coefficients": kept.round(5).tolist()}
    return surfaces

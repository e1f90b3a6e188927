"""Simulated null distributions: from the shipped response surfaces, or simulated on the spot."""

import functools
import json
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference.distributions import PROBABILITIES, Quantiles
from stationarity.inference.result import Tail

TABLE = Path(__file__).with_name("null_distributions.json")
LONGEST_SIMULATED = 500

Draw = Callable[..., Floats]
"""Takes Gaussian shocks, the trend, any further regressors and options; gives statistics."""

_REPLICATIONS = 20_000


@functools.lru_cache(maxsize=256)
def tabulated(name: str, trend: str, nobs: float, tail: Tail, series: int = 1) -> Quantiles | None:
    """At `nobs` observations, which may be infinite; None if no surface covers the case."""
    surface = _surfaces().get(f"{name} {trend} {series}")
    if not surface or nobs < surface["shortest"]:
        return None
    nodes = np.polynomial.polynomial.polyval(100 / nobs, np.array(surface["coefficients"]))
    size = "distribution at this sample size" if math.isfinite(nobs) else "asymptotic distribution"
    return Quantiles(
        nodes=np.sort(nodes),
        logarithm=surface["logarithm"],
        rejects_when=tail,
        method=f"simulated {size}",
    )


def simulated(
    draw: Draw,
    trend: str,
    extra: Floats | None,
    shape: tuple[int, ...],
    tail: Tail,
    **options: Any,
) -> Quantiles:
    """From samples of `shape`: (time,) or (series, time). `extra` is shortened to fit."""
    stored = None if extra is None else shortened(extra, shape[-1]).tobytes()
    return _simulate(draw, trend, stored, shape, tail, **options)


@functools.cache
def _surfaces() -> dict[str, Any]:
    return json.loads(TABLE.read_text())["surfaces"]


@functools.lru_cache(maxsize=32)
def _simulate(
    draw: Draw, trend: str, stored: bytes | None, shape: tuple[int, ...], tail: Tail, **options: Any
) -> Quantiles:
    series, length = (1, *shape)[-2:]
    extra = (
        None
        if stored is None
        else np.frombuffer(stored).reshape(length, len(stored) // (8 * length))
    )
    rng = np.random.default_rng([series, length])
    count = _REPLICATIONS if series <= 2 else _REPLICATIONS // 2
    draws = np.concatenate(
        [
            draw(rng.standard_normal((100, *shape)), trend, extra, **options)
            for _ in range(count // 100)
        ]
    )
    return from_simulation(draws, tail)


def from_simulation(draws: Floats, tail: Tail) -> Quantiles:
    (nodes, logarithm), count = quantiles(draws), len(draws)
    method = f"null distribution from {count:,} simulations of this design"
    return Quantiles(
        nodes=nodes, logarithm=logarithm, rejects_when=tail, method=method, replications=count
    )


def shortened(basis: Floats, length: int) -> Floats:
    """The same regressors on a shorter sample, less those that average out, as seasonals do."""
    if len(basis) == length:
        return basis
    edges = np.linspace(0, len(basis), length + 1).astype(int)
    means = np.add.reduceat(basis, edges[:-1]) / np.diff(edges)[:, None]
    vectors, lengths, _ = np.linalg.svd(means * math.sqrt(len(basis) / length), full_matrices=False)
    return vectors[:, lengths**2 > 0.5]


def quantiles(draws: Floats) -> tuple[Floats, bool]:
    """At `PROBABILITIES`, and whether they are in logarithms, as a positive statistic's are."""
    nodes = np.quantile(draws, PROBABILITIES)
    return (np.log(nodes), True) if nodes[0] > 0 else (nodes, False)

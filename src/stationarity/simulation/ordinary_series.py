"""The audit's banks: for each null hypothesis, ordinary series on which it is true.

Each bank starts with its plain case, and ends with series on which to reject is right.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference.second_opinion.question import Hypothesis
from stationarity.simulation.synthetic_series import Process

SEASONS = 4

Draw = Callable[[np.random.Generator, int, int], Floats]
"""It takes a generator, the number of samples and their length."""


class Kind(NamedTuple):
    draw: Draw
    is_null: bool = True


def _process(is_null: bool = True, **parts: Any) -> Kind:
    return Kind(Process(**parts).draw, is_null)


def _walk(**parts: Any) -> Kind:
    return _process(unit_roots=1, **parts)


def _pegged(rng: np.random.Generator, count: int, nobs: int) -> Floats:
    """A walk that stands still for the second third of the sample."""
    steps = rng.standard_normal((count, nobs))
    steps[:, nobs // 3 : 2 * nobs // 3] = 0.0
    return steps.cumsum(axis=1)


def _unrelated(kind: Kind) -> Kind:
    def draw(rng: np.random.Generator, count: int, nobs: int) -> Floats:
        return np.stack([kind.draw(rng, count, nobs) for _ in range(2)], axis=2)

    return Kind(draw)


def _cointegrated(rng: np.random.Generator, count: int, nobs: int) -> Floats:
    walk = Process(unit_roots=1).draw(rng, count, nobs)
    return np.stack([walk + Process([0.7]).draw(rng, count, nobs), walk], axis=2)


def _seasonal_walk(**parts: Any) -> Kind:
    return _process(seasons=SEASONS, seasonal_root=1, **parts)


def _fixed_seasons(**parts: Any) -> Kind:
    return _process(seasons=SEASONS, amplitude=2, **parts)


_WALKS = {
    "plain": _walk(),
    "a walk with momentum": _walk(ar=[0.5]),
    "a walk under noise": _walk(noise=2),
    "a walk with an MA root of -0.7": _walk(ma=[-0.7]),
    "a walk with a typo": _walk(outliers=[25]),
    "a walk plus a cycle": _walk(cycle=[1.2, -0.5]),
    "a walk with a jump": _walk(level_break=10),
    "a walk with seasons": _walk(seasons=SEASONS, amplitude=3),
    "a walk whose shocks shrink": _walk(variance_ratio=0.2, at=0.2),
    "a walk whose shocks grow": _walk(variance_ratio=5, at=0.8),
    "a walk with GARCH": _walk(shocks="garch"),
    "a walk with fat tails": _walk(shocks="t3"),
    "a pegged price": Kind(_pegged),
}
_STATIONARY = {
    "plain": _process(),
    "a root of 0.5": _process(ar=[0.5]),
    "a root of 0.8": _process(ar=[0.8]),
    "a root of 0.9": _process(ar=[0.9]),
    "a cycle": _process(ar=[1.3, -0.6]),
    "a root of 0.8 under noise": _process(ar=[0.8], noise=1.5),
    "a moving average": _process(ma=[0.7]),
    "a typo": _process(ar=[0.5], outliers=[25]),
    "seasons": _fixed_seasons(ar=[0.5]),
    "shocks that shrink": _process(ar=[0.5], variance_ratio=0.2, at=0.2),
    "shocks that grow": _process(ar=[0.5], variance_ratio=5, at=0.8),
    "GARCH": _process(ar=[0.5], shocks="garch"),
    "fat tails": _process(ar=[0.5], shocks="t3"),
    "counts": _process(ar=[0.5], counts=3),
}
_SEASONAL_MA = [*[0.0] * (SEASONS - 1), -0.56]
_AIRLINE_MA = np.convolve([1, -0.4], [1, *_SEASONAL_MA])[1:].tolist()

BANKS: dict[Hypothesis, dict[str, Kind]] = {
    "stationary": _STATIONARY | {"a random walk": _walk(is_null=False)},
    "unit root": _WALKS | {"a root of 0.7": _process(is_null=False, ar=[0.7])},
    "no cointegration": {name: _unrelated(kind) for name, kind in _WALKS.items()}
    | {"a root of 0.7": Kind(_cointegrated, is_null=False)},
    "no explosion": _WALKS | {"a bubble": _process(is_null=False, root=1.04, bubble=50, at=0.75)},
    "no wandering slope": _STATIONARY | {"two unit roots": _process(is_null=False, unit_roots=2)},
    "seasonal unit roots": {
        "plain": _seasonal_walk(),
        "a seasonal walk with momentum": _seasonal_walk(ar=[0.5]),
        "a seasonal walk under noise": _seasonal_walk(noise=2),
        "the airline model": _seasonal_walk(unit_roots=1, ma=_AIRLINE_MA),
        "a seasonal walk with a typo": _seasonal_walk(outliers=[25]),
        "a seasonal walk whose shocks shrink": _seasonal_walk(variance_ratio=0.2, at=0.2),
        "a root of 0.7": _fixed_seasons(is_null=False, ar=[0.7]),
    },
    "fixed seasons": {
        "plain": _fixed_seasons(),
        "a root of 0.7": _fixed_seasons(ar=[0.7]),
        "a walk": _fixed_seasons(unit_roots=1),
        "a typo": _fixed_seasons(outliers=[25]),
        "shocks that grow": _fixed_seasons(variance_ratio=5, at=0.8),
        "a seasonal walk": _seasonal_walk(is_null=False),
    },
}

"""The size and power of the tests that the contest leaves out."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import stationarity as st
from stationarity.arrays import Floats
from stationarity.replication.engine.findings import Table, simulated
from stationarity.simulation import rates, runner
from stationarity.simulation.processes import arma_filter
from stationarity.simulation.synthetic_series import Process
from stationarity.threads import one_thread

Draw = Callable[[np.random.Generator], Any]

_NOBS = 160
_DRAWS = 99


def _panel(rng: np.random.Generator, root: float, changed: float, ragged: bool = False) -> Floats:
    """15 series whose shocks share a factor. The first five have the root `changed`."""
    shocks = rng.standard_normal((15, _NOBS))
    shocks += rng.uniform(0.5, 1.5, (15, 1)) * rng.standard_normal(_NOBS)
    series = np.vstack([arma_filter(shocks[:5], [changed]), arma_filter(shocks[5:], [root])])
    if ragged:
        series[np.arange(_NOBS) < rng.integers(_NOBS // 2, size=(15, 1))] = np.nan
    return series.T


def _pair(rng: np.random.Generator, root: float, noise: float = 0.0, nobs: int = _NOBS) -> Floats:
    """A walk, and its sum with a series that has this root."""
    shocks = rng.standard_normal((2, nobs))
    first, rest = shocks[0].cumsum(), arma_filter(shocks[1:], [root])[0]
    return np.column_stack(
        [first + rest if root < 1 else rest, first]
    ) + noise * rng.standard_normal((nobs, 2))


def _one(**parts: Any) -> Draw:
    return lambda rng: Process(**parts).draw(rng, 1, _NOBS)[0]


def _without_a_warning(system: Floats) -> bool:
    first = st.johansen(system, lags="bic").tests[0]
    return first.rejects() and not first.warnings


def _designs(seed: int) -> dict[str, tuple[Callable[[Any], bool], Draw, Draw]]:
    """Each test's decision, a true null and a false one."""
    drawing = {"bootstrap": _DRAWS, "seed": seed}
    walks, mixed = partial(_panel, root=1, changed=1), partial(_panel, root=1, changed=0.9)
    apart, linked = partial(_pair, root=1), partial(_pair, root=0.85)
    noisy = partial(_pair, noise=3, nobs=250)
    bubble = _one(root=1.02, bubble=50, at=0.8)

    def panel(test: Any) -> Callable[[Any], bool]:
        return lambda data: st.panel(data, test, **drawing).rejects()

    def explosive(y: Floats) -> bool:
        return st.bubbles(y, bootstrap=_DRAWS, seed=seed).rejects()

    return {
        "panel with ADF": (panel(st.adf), walks, mixed),
        "panel with ADF, unbalanced": (
            panel(st.adf),
            partial(walks, ragged=True),
            partial(mixed, ragged=True),
        ),
        "panel with KPSS": (
            panel(st.kpss),
            partial(_panel, root=0.5, changed=0.5),
            partial(_panel, root=0.5, changed=1),
        ),
        "engle_granger": (lambda pair: st.engle_granger(*pair.T).rejects(), apart, linked),
        "phillips_ouliaris": (lambda pair: st.phillips_ouliaris(*pair.T).rejects(), apart, linked),
        "johansen by BIC": (lambda pair: st.johansen(pair, lags="bic").rank > 0, apart, linked),
        "johansen by BIC, under noise": (
            lambda pair: st.johansen(pair, lags="bic").rank > 0,
            partial(noisy, root=1),
            partial(noisy, root=0.85),
        ),
        "The same, and no warning": (
            _without_a_warning,
            partial(noisy, root=1),
            partial(noisy, root=0.85),
        ),
        "hegy, quarters": (
            lambda y: st.hegy(y, 4).rejects(),
            _one(ar=[0.4], seasons=4, seasonal_root=1),
            _one(seasons=4, seasonal_root=0.7),
        ),
        "hegy, months": (
            lambda y: st.hegy(y, 12).rejects(),
            _one(ar=[0.4], seasons=12, seasonal_root=1),
            _one(seasons=12, seasonal_root=0.7),
        ),
        "bubbles": (explosive, _one(unit_roots=1), bubble),
        "bubbles, null with a drift and rising variance": (
            explosive,
            _one(unit_roots=1, slope=0.3, variance_ratio=3),
            bubble,
        ),
    }


def sizes_and_powers(seed: int, replications: int) -> Table:
    entries = []
    with one_thread():
        for row in _designs(seed):
            for column, place in ("Size", 1), ("Power", 2):
                rng, hits = runner.stream(seed, {"test": row, "measure": column}), []
                for _ in range(replications):
                    design: Any = _designs(int(rng.integers(2**31)))[row]
                    hits.append(design[0](design[place](rng)))
                rate = rates.rate(np.array(hits))
                entries.append(simulated([row], [column], rate, f"{row} {column}", digits=1))
    note = (
        f"In percent, at 5%, with {_NOBS} observations and {_DRAWS} bootstrap draws. A panel has 15"
        " series that share a factor, of which 5 depart from the null. A cointegrating relation has"
        " the root 0.85. The noise is three times as large as the shocks, over 250 observations. A"
        " stationary seasonal root is 0.7, and a bubble has the root 1.02 in the last fifth."
    )
    return Table("benchmark_sizes", "Size and power", ["Test"], entries, note, True)

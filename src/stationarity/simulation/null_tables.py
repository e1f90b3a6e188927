"""Regenerate the response surfaces that `inference.nulls` reads."""

import json
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference import nulls, pvalues
from stationarity.inference.cointegration import rank_nulls
from stationarity.inference.registry import TESTS
from stationarity.simulation import runner

SIZES = (25, 35, 50, 75, 100, 150, 250, 500, 1000)


def simulate(seed: int, replications: int, advance: Callable[[int], None]) -> str:
    """The JSON text. Statistics of one series get four times `replications`."""
    by_size = {}
    for nobs in SIZES:
        trial, blocks = partial(_draws, nobs=nobs), []
        for block in runner.run_blocks(trial, seed, {"null distributions": nobs}, 0, replications):
            blocks.append(block)
            advance(runner.BLOCK)
        by_size[nobs] = {key: nulls.quantiles(draws) for key, draws in runner.join(blocks).items()}
    lines = [
        f"{json.dumps(key)}:{json.dumps(_surface(key, by_size), separators=(',', ':'))}"
        for key in by_size[SIZES[0]]
    ]
    return (
        f'{{"seed":{seed},"replications":{replications},"surfaces":{{\n'
        + ",\n".join(lines)
        + "\n}}\n"
    )


def _draws(rng: np.random.Generator, count: int, nobs: int) -> runner.Outcomes:
    """Of every tabulated statistic, keyed "name trend number of series"."""
    shocks = rng.standard_normal((count, rank_nulls.MOST_TABULATED_SERIES, nobs))
    single = shocks[:, :4].reshape(-1, nobs)
    draws = {
        f"{name} {trend} 1": method.draw(single, trend, None, test, **method.options)
        for name, test in TESTS.items()
        if isinstance(method := test.pvalue, pvalues.Simulated)
        for trend in method.trends
    }
    return draws | rank_nulls.draws_to_tabulate(shocks)


def _surface(key: str, by_size: Mapping[int, Mapping[str, tuple[Floats, bool]]]) -> dict[str, Any]:
    """Regress the key's quantiles on powers of 100 / T, over sizes that suit its dimension."""
    sizes = [size for size in by_size if size >= 6 * int(key.split()[-1])]
    found = [by_size[size][key] for size in sizes]
    logarithm = all(logged for _, logged in found)
    observed = [np.exp(nodes) if logged and not logarithm else nodes for nodes, logged in found]
    degree = 3 if len(sizes) > 6 else 2
    coefficients = np.polynomial.polynomial.polyfit(
        100 / np.array(sizes), np.array(observed), degree
    )
    kept = coefficients[:1] if key.startswith("johansen") else coefficients
    return {"shortest": min(sizes), "logarithm": logarithm, "coefficients": kept.round(5).tolist()}

"""Regenerate the response surfaces that `inference.nulls` reads."""

import json
from collections.abc import Callable
from functools import partial

from stationarity.inference import null_draws, nulls
from stationarity.simulation import runner

SIZES = (25, 35, 50, 75, 100, 150, 250, 500, 1000)


def simulate(seed: int, replications: int, advance: Callable[[int], None]) -> str:
    """The JSON text. Statistics of one series get four times `replications`."""
    by_size = {}
    for nobs in SIZES:
        trial, blocks = partial(null_draws.tabulated, nobs=nobs), []
        for block in runner.run_blocks(trial, seed, {"null distributions": nobs}, 0, replications):
            blocks.append(block)
            advance(runner.BLOCK)
        draws = runner.join(blocks)
        by_size[nobs] = {key: nulls.quantiles(key.split()[0], draws[key]) for key in draws}
    lines = [
        f"{json.dumps(key)}:{json.dumps(surface, separators=(',', ':'))}"
        for key, surface in nulls.fit_surfaces(by_size).items()
    ]
    return (
        f'{{"seed":{seed},"replications":{replications},"surfaces":{{\n'
        + ",\n".join(lines)
        + "\n}}\n"
    )

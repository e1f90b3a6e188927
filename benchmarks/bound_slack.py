"""How much of their slack the bounds on the likelihood ratios use.

`python -m benchmarks.bound_slack N` compares them with the full search on N series of each design.
"""

import itertools
import sys

import numpy as np

from stationarity.likelihood import statistic_bounds
from stationarity.models.estimates import Estimates
from stationarity.models.structural import TrendCycle
from stationarity.simulation import processes, runner


def slack_used(nobs: int, shocks: str, sigma_trend: float, ar: list[float], count: int) -> float:
    """The largest share of it. Without `ar` the model is the local level."""
    rng = runner.stream(0, {"T": nobs, "shocks": shocks, "sigma_trend": sigma_trend, "ar": ar})
    noise, steps = (processes.shocks(rng, count, nobs, shocks) for _ in range(2))
    series = processes.arma_filter(noise, ar) + sigma_trend * steps.cumsum(axis=1)
    surface = TrendCycle(len(ar)).surface(nobs)
    bounds = statistic_bounds.ratio_bounds(surface)
    assert bounds is not None
    low, high = bounds(statistic_bounds.cosines(series.T[None])[:, 0])
    exact = Estimates(surface, series).likelihood_ratio
    if not ar:
        return float((np.abs(2 * exact - low - high) / (high - low)).max())
    on_grid = (high - statistic_bounds.CYCLE_SLACK) / (1 + statistic_bounds.RELATIVE_SLACK)
    return float(((exact - on_grid) / (high - on_grid)).max())


if __name__ == "__main__":
    lengths, roots = (10, 25, 50, 100, statistic_bounds.LONGEST), (None, -0.95, -0.5, 0.0, 0.5, 0.9)
    for nobs, law, walk, root in itertools.product(lengths, ("normal", "t3"), (0, 0.1, 3), roots):
        used = slack_used(nobs, law, walk, [] if root is None else [root], int(sys.argv[1]))
        print(nobs, law, walk, root, f"{used:.0%}", flush=True)

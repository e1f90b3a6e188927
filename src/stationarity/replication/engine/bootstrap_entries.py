"""What the empirical parts of the studies share."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from stationarity.inference.result import LEVELS, Result
from stationarity.simulation import rates
from stationarity.simulation.runner import stream


def seed_for(seed: int, **description: Any) -> int:
    return int(stream(seed, description).integers(2**32))


def pvalue(result: Result) -> rates.Simulated:
    return rates.Simulated(result.pvalue, result.bootstrap, result.mc_se or 0.0)


def critical_value(result: Result, level: str) -> rates.Simulated:
    return rates.quantile(np.array(result.distribution), 1 - LEVELS[level])


def strictest(rejects: Mapping[str, bool]) -> str:
    """An entry's `rejects_at`, from a test's decisions at the levels that the paper reports."""
    return next((level for level in LEVELS if rejects.get(level)), "none")


def verdict(result: Result, *levels: str) -> str:
    """By default among 1%, 5% and 10%."""
    return strictest({level: result.pvalue <= LEVELS[level] for level in levels or LEVELS})

"""Section 7 and the appendix."""

from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from stationarity import processes
from stationarity.arrays import Floats
from stationarity.inference.cointegration.breitung_variance_ratio import breitung_rank
from stationarity.inference.cointegration.johansen_trace import johansen
from stationarity.inference.unit_root.breitung_bierens import (
    bierens,
    breitung,
    partial_sum_regression,
)
from stationarity.inference.unit_root.dickey_fuller import adf
from stationarity.inputs import Trend
from stationarity.replication.engine.judge import Judge
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.shocks import Shocks
from stationarity.statistics.johansen import trace_statistics
from stationarity.statistics.regression import deterministic
from stationarity.statistics.variance_ratios import leading_rank_statistics
from studies.breitung.short_runs import SHORT_RUNS


def unit_root(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    trend: Trend,
    phi: float,
    beta: float,
    frequencies: list[int],
    lags: list[int],
    short_run: str = "linear",
    shocks: Shocks = "normal",
) -> Outcomes:
    """Tables 1 and 2."""
    if short_run != "linear":
        shocks = partial(SHORT_RUNS[short_run], shocks=shocks)
    samples = processes.near_unit_root(rng, count, T, phi, beta, shocks)
    tests: dict[str, Any] = {
        **{f"tau({k})": partial(bierens, trend=trend, k=k) for k in frequencies},
        "alpha": partial(partial_sum_regression, trend=trend),
        "rho": partial(breitung, trend=trend),
        **{f"ADF({p})": partial(adf, trend=trend, lags=p) for p in lags},
    }
    return judge(rng, samples, tests, trend=trend)


def rank(
    rng: Generator,
    count: int,
    *,
    judge: Judge,
    T: int,
    trend: Trend,
    rank: int,
    phi1: float,
    phi2: float,
    theta: float,
    ma: float,
    orders: list[int],
    shocks: Shocks = "normal",
) -> Outcomes:
    """Table 3. The phi of equation 14 is the root itself, and LR(p) is a VAR(p) in levels."""
    samples = processes.pair(rng, count, T, phi1, phi2, theta, ma, shocks)
    setting: dict[str, Any] = {"trend": trend, "null_rank": rank}
    tests = {
        "Lambda": partial(breitung_rank, **setting),
        **{f"LR({p})": partial(johansen, lags=p - 1, asymptotic=True, **setting) for p in orders},
    }
    outcomes = judge(rng, samples, tests, **setting)
    for p in orders if trend == "c" else ():  # the paper's case, for the table as run
        traces = outcomes[f"LR({p})"][:, None]
        if rank == 0:  # its two eigenvalues cannot be told from their one trace
            traces = trace_statistics(samples.transpose(0, 2, 1), trend, p - 1)
        outcomes[f"eigenvalues({p})"] = T * _eigenvalue_sums(traces / (T - p))[:, 0]
    return outcomes


def _eigenvalue_sums(traces: Floats) -> Floats:
    """From the sums of -log(1 - eigenvalue), over the same eigenvalues."""
    eigenvalues = -np.expm1(np.diff(traces, append=0))
    return np.cumsum(eigenvalues[:, ::-1], axis=1)[:, ::-1]


def variance_ratio(
    rng: Generator, count: int, *, judge: Judge, T: int, trend: Trend, shocks: Shocks = "normal"
) -> Outcomes:
    """Table A.1."""
    samples = processes.random_walk(rng, count, T, shocks)
    return judge(rng, samples, {"rho": partial(breitung, trend=trend)})


def rank_limit(
    rng: Generator, count: int, *, T: int, trend: Trend, trends: int, shocks: Shocks = "normal"
) -> Outcomes:
    """Table A.2: the statistic of the first 1, 2, ... `trends` walks of one system."""
    walks = processes.random_walk(rng, count * trends, T, shocks).reshape(count, trends, T)
    return {"Lambda": leading_rank_statistics(walks, deterministic(T, trend))}


def rank_limit_tenfold(
    rng: Generator, count: int, *, T: int, trend: Trend, trends: int, shocks: Shocks = "normal"
) -> Outcomes:
    """To tell chance from a real difference."""
    return rank_limit(rng, count, T=T, trend=trend, trends=trends, shocks=shocks)

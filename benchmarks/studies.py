"""`monte_carlo` beside a loop of single calls, and as its replications grow."""

import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from statsmodels.tsa.stattools import adfuller

import stationarity as st
from stationarity.replication.engine.findings import Entry, Table
from stationarity.threads import one_thread

_ROUNDS = 3
_NOBS = 100

# A fresh process, so that its peak memory is the study's own.
_GROWING = """
import resource, sys, time
import stationarity as st
design = (st.processes.random_walk, [st.kpss], {"T": 100})
st.monte_carlo(*design, replications=10)
started = time.process_time()
st.monte_carlo(*design, replications=int(sys.argv[1])).rates()
unit = 2**20 if sys.platform == "darwin" else 2**10
print(time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit)
"""


class _Race(NamedTuple):
    label: str
    process: Callable[..., Any]
    test: Callable[..., Any]
    in_a_loop: Callable[..., Any]


def _races() -> list[_Race]:
    ratio = partial(st.likelihood_ratio, model=st.TrendCycle(ar=1))
    return [
        _Race(
            "ADF with 4 lags, against statsmodels",
            st.processes.random_walk,
            partial(st.adf, lags=4),
            partial(adfuller, maxlag=4, autolag=None),
        ),
        _Race(
            "ADF by AIC, against statsmodels",
            st.processes.random_walk,
            partial(st.adf, lags="aic"),
            adfuller,
        ),
        _Race("Bootstrap LR, size", st.processes.trend_cycle, ratio, ratio),
        _Race(
            "Bootstrap LR, power at c = 10", partial(st.processes.trend_cycle, c=10), ratio, ratio
        ),
    ]


def _seconds(work: Callable[[], Any]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def _race(race: _Race, seed: int, replications: int) -> list[Entry]:
    """The two take turns, as the machine's speed drifts."""
    run = partial(st.monte_carlo, race.process, {"test": race.test}, {"T": _NOBS}, seed=seed)
    samples = run(replications=max(replications // 50, 2)).samples()
    loops = []
    studies = []
    for _ in range(_ROUNDS):
        loops.append(_seconds(lambda: [race.in_a_loop(y) for y in samples]) / len(samples))
        studies.append(_seconds(lambda: run(replications=replications)) / replications)
    figures = {
        "Loop, µs": 1e6 * min(loops),
        "Study, µs": 1e6 * min(studies),
        "Speed-up": min(loops) / min(studies),
    }
    return [
        Entry([race.label], [name], value, f"{race.label} {name}", digits=0)
        for name, value in figures.items()
    ]


def study_times(seed: int, replications: int) -> Table:
    with one_thread(), warnings.catch_warnings(action="ignore"):
        entries = [entry for race in _races() for entry in _race(race, seed, replications)]
    note = (
        f"Times are for one sample of {_NOBS} observations, on one core, in the quickest of"
        f" {_ROUNDS} rounds of {replications:,} replications. The LR test has an AR(1) cycle and"
        " 999 draws, and its loop is over our own single calls."
    )
    return Table("benchmark_studies", "A study beside a loop", ["Study"], entries, note)


def study_growth(most: int) -> Table:
    entries = []
    for count in (most // 100, most // 10, most):
        command = [sys.executable, "-c", _GROWING, str(count)]
        seconds, peak = map(float, subprocess.check_output(command, text=True).split())
        entries.append(Entry([f"{count:,}"], ["Seconds"], seconds, f"{count} seconds", digits=2))
        entries.append(Entry([f"{count:,}"], ["MB"], peak, f"{count} MB", digits=0))
    note = f"KPSS on {_NOBS} observations, on one core. The memory is the whole process's peak."
    return Table("benchmark_growth", "A study as it grows", ["Replications"], entries, note)

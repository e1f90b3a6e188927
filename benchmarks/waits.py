"""The longer waits that a user meets."""

import os
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from stationarity.files.examples import example
from stationarity.inference.stationarity.lanne_saikkonen import lanne_saikkonen
from stationarity.inference.stationarity.leybourne_mccabe import leybourne_mccabe
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine.findings import Entry, Table
from stationarity.simulation.processes import trend_cycle

_GDP = "--example gdp --log --trend ct"


def _command(words: str, **environment: str) -> None:
    command = [str(Path(sys.executable).with_name("stationarity")), *words.split()]
    subprocess.run(command, check=True, capture_output=True, env=os.environ | environment)


def _first_use() -> None:
    with tempfile.TemporaryDirectory() as empty:
        _command(f"test {_GDP}", NUMBA_CACHE_DIR=empty)


def waits(seed: int, rounds: int) -> Table:
    rng, gdp = np.random.default_rng(seed), np.log(example("gdp"))
    series = {"GDP": gdp, "a random walk": rng.standard_normal(len(gdp)).cumsum()}
    long = trend_cycle(rng, 1, 6000, ar=[0.7])[0]
    jobs: dict[str, Callable[[], object]] = {
        "stationarity --help": partial(_command, "--help"),
        "stationarity test": partial(_command, f"test {_GDP}"),
        "The same on first use, with compilation": _first_use,
        "stationarity calibrate": partial(_command, f"calibrate {_GDP}"),
    }
    for lags in (2, 4):
        model = TrendCycle(lags, correlated=True, trend="ct")
        for name, y in series.items():
            label = f"LR test with 999 draws, correlated AR({lags}), on {name}"
            jobs[label] = partial(likelihood_ratio, y, model, seed=seed)
    jobs["Leybourne-McCabe, 8 lags, 6,000 observations"] = partial(leybourne_mccabe, long, lags=8)
    jobs["Lanne-Saikkonen on the same"] = partial(lanne_saikkonen, long, lags=8)
    with threadpool_limits(1):
        times = {
            name: min(timeit.repeat(job, number=1, repeat=rounds)) for name, job in jobs.items()
        }
    entries = [Entry([name], ["Seconds"], taken, name, digits=2) for name, taken in times.items()]
    note = (
        f"The quickest of {rounds} rounds. Commands are whole processes, on the 240 quarters of the"
        " GDP example. Functions run on one thread."
    )
    return Table("benchmark_waits", "Waits for one series", ["Job"], entries, note)

"""How long a table of many series takes, from the DataFrame to the finished table."""

import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import suppress

import numpy as np
import pandas as pd
import psutil
from threadpoolctl import threadpool_limits

from stationarity.analysis.screening.screen import screen
from stationarity.inference.unit_root.dickey_fuller import adf
from stationarity.replication.engine.findings import Entry, Table

_NOBS = 240
_IN_THE_LOOP = 1000


def _series(seed: int, count: int) -> pd.DataFrame:
    """Every second one is a random walk, and the others have a root of 0.8."""
    values = np.random.default_rng(seed).standard_normal((_NOBS, count))
    for t in range(1, _NOBS):
        values[t] += np.resize([1.0, 0.8], count) * values[t - 1]
    return pd.DataFrame(values, pd.period_range("1960", periods=_NOBS, freq="Q"))


def _seconds(job: Callable[[], object], rounds: int = 3) -> float:
    times = []
    for _ in range(rounds):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def _diagnosing(seed: int, count: int) -> tuple[float, float]:
    """In a new process with two workers: the seconds, and the most MB that they held together."""
    command, peak = [sys.executable, "-m", "benchmarks.screening", str(seed), str(count)], 0
    with psutil.Popen(command, stdout=subprocess.PIPE) as run:
        while run.poll() is None:
            with suppress(psutil.Error):  # a worker may end at any time
                peak = max(peak, sum(p.memory_info().rss for p in [run, *run.children(True)]))
            time.sleep(0.2)
        return float(run.stdout.read()), peak / 1e6


def screen_times(seed: int, count: int) -> Table:
    from statsmodels.tsa.stattools import adfuller

    table, looped = _series(seed, count), min(count, _IN_THE_LOOP)
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        loop = _seconds(lambda: [adfuller(table[i], 4, autolag=None) for i in range(looped)])
        ours = _seconds(lambda: screen(table, adf, lags=4))
        tenth = _seconds(lambda: screen(table.iloc[:, : count // 10], adf, lags=4))
    rows: dict[str, tuple[float, ...]] = {
        f"ADF by a loop over statsmodels, {count:,} series": (loop * count / looped,),
        f"ADF by screen, {count:,} series": (ours,),
        f"ADF by screen, {count // 10:,} series": (tenth,),
    }
    rows |= {f"The diagnosis, {n:,} series": _diagnosing(seed, n) for n in (count, count // 10)}
    entries = [
        Entry([name], [column], value, f"{name} {column}", digits=digits)
        for name, values in rows.items()
        for value, column, digits in zip(values, ("Seconds", "MB"), (2, 0), strict=False)
    ]
    note = (
        f"{_NOBS} observations each. ADF has four lags and one core, and takes the quickest of 3"
        f" rounds; the loop is timed on {looped:,} series. The diagnosis has two workers, and its"
        " memory is the most that all the processes held together."
    )
    return Table("benchmark_screen", "Time of a screen", ["Job"], entries, note)


def _main(seed: int, count: int) -> None:
    table, start = _series(seed, count), time.perf_counter()
    screen(table, n_jobs=2)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    _main(*map(int, sys.argv[1:]))

"""How long a diagnosis takes, and how that grows with the length."""

import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from stationarity.analysis.diagnosis.diagnose import diagnose
from stationarity.files.examples import example
from stationarity.replication.engine.findings import Entry, Table
from stationarity.simulation.synthetic_series import Process

_HOURS = 8760
_LENGTHS = (240, 2_000, 20_000)


def diagnosis_times(seed: int, rounds: int) -> Table:
    gdp, hours = np.log(example("gdp")), pd.date_range("2023", periods=_HOURS, freq="h")
    walk = Process(unit_roots=1, seasons=168, amplitude=3)
    hourly = pd.Series(walk.draw(np.random.default_rng(seed), 1, _HOURS)[0], hours)
    command: list[str | Path] = [
        Path(sys.executable).with_name("stationarity"),
        "diagnose",
        "--example",
        "gdp",
        "--log",
    ]
    jobs: dict[str, Callable[[], object]] = {
        "The conclusion, 240 quarters": lambda: diagnose(gdp).conclusion,
        "With both intervals": lambda: diagnose(gdp).summary(),
        "The whole command": lambda: subprocess.run(command, check=True, capture_output=True),
        "A year of hours, with both intervals": lambda: diagnose(hourly).summary(),
    }
    for nobs in _LENGTHS:
        y = Process(unit_roots=1).draw(np.random.default_rng(seed), 1, nobs)[0]
        jobs[f"The conclusion, {nobs:,} undated observations"] = partial(diagnose, y)
    entries = []
    with threadpool_limits(1):
        for name, job in jobs.items():
            megabytes = _peak_megabytes(job)
            seconds = min(timeit.repeat(job, number=1, repeat=rounds))
            entries.append(Entry([name], ["Seconds"], seconds, name, digits=3))
            if name != "The whole command":
                entries.append(Entry([name], ["MB"], megabytes, f"{name} MB", digits=0))
    note = f"One thread; the quickest of {rounds} rounds. The memory is a first call's peak."
    return Table("benchmark_diagnosis", "Time of a diagnosis", ["Job"], entries, note)


def _peak_megabytes(job: Callable[[], object]) -> float:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6

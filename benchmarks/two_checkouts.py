"""The waits of two checkouts, measured in turn, each with its own environment.

python -m benchmarks.two_checkouts OLD NEW [--workflow]

Run `make setup` in both first. `--workflow` times `make` and `make test` instead, in checkouts that
have no results yet.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

_ROUNDS = 3
_SETUP = """
import time, warnings, numpy as np, stationarity as st
from statsmodels.tsa import stattools
from statsmodels.tsa.statespace.structural import UnobservedComponents
warnings.simplefilter("ignore")
rng = np.random.default_rng(1)
level = rng.standard_normal((60, 100)) + 0.1 * rng.standard_normal((60, 100)).cumsum(axis=1)
noise, walk = rng.standard_normal((300, 240)), rng.standard_normal((1, 240)).cumsum(axis=1)
long_cycle = st.TrendCycle(4, correlated=True, trend="ct")

def seconds(job, inputs, rounds):
    times = []
    for _ in range(rounds + 1):  # the first may have to compile
        start = time.process_time()
        for y in inputs if times else inputs[:1]:
            job(y)
        times.append(time.process_time() - start)
    print(min(times[1:]) / len(inputs))
"""
_CALLS = {  # what is timed, on which inputs, in how many rounds, and the unit's share of a second
    "One local level fit, T = 100, µs": ("st.LocalLevel().fit(y).params", "level", 9, 1e6),
    "The same by statsmodels": ("UnobservedComponents(y, 'llevel').fit(disp=0)", "level", 2, 1e6),
    "One KPSS call, T = 240, µs": ("st.kpss(y)", "noise", 9, 1e6),
    "The same in statsmodels": ("stattools.kpss(y)", "noise", 9, 1e6),
    "One ADF call, 4 lags, µs": ("st.adf(y, lags=4)", "noise", 9, 1e6),
    "The same with statsmodels": ("stattools.adfuller(y, 4, autolag=None)", "noise", 5, 1e6),
    "The correlated AR(4) test, 999 draws, on a walk, CPU-seconds": (
        "st.likelihood_ratio(y, long_cycle, seed=1)",
        "walk",
        1,
        1,
    ),
}


def _run(checkout: Path, *command: str, **environment: str) -> tuple[float, float, str]:
    """The seconds, the CPU-seconds and the output."""
    path = f"{checkout / '.venv/bin'}{os.pathsep}{os.environ['PATH']}"
    settings = os.environ | environment | {"PATH": path}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    start = time.perf_counter()
    done = subprocess.run(command, cwd=checkout, env=settings, capture_output=True, text=True)
    taken = time.perf_counter() - start
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode:
        sys.exit(f"{command[0]} failed in {checkout}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return taken, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def _first_use(checkout: Path, *command: str) -> float:
    with tempfile.TemporaryDirectory() as empty:
        return _run(checkout, *command, NUMBA_CACHE_DIR=empty)[0]


def _printed(checkout: Path, code: str) -> float:
    return float(_run(checkout, "python", "-c", code, OPENBLAS_NUM_THREADS="1")[2])


def _waits(checkouts: list[Path]) -> Iterator[tuple[str, list[float]]]:
    example = ("--example", "gdp", "--log")
    for label, command in {
        "Importing pandas, seconds": ("python", "-c", "import pandas"),
        "A first `stationarity diagnose`, seconds": ("stationarity", "diagnose", *example),
        "A first `stationarity test`, seconds": ("stationarity", "test", *example, "--trend", "ct"),
    }.items():
        rounds = [[_first_use(own, *command) for own in checkouts] for _ in range(_ROUNDS)]
        yield label, [*map(min, *rounds)]
    for label, (call, inputs, count, unit) in _CALLS.items():
        code = f"{_SETUP}seconds(lambda y: {call}, {inputs}, {count})"
        turns = range(_ROUNDS if count > 1 else 1)  # a short call is easily disturbed
        rounds = [[_printed(own, code) for own in checkouts] for _ in turns]
        yield label, [unit * min(times) for times in zip(*rounds, strict=True)]


def _workflow(checkouts: list[Path]) -> Iterator[tuple[str, list[float]]]:
    yield "A cold `make`, CPU-seconds", [_run(own, "make")[1] for own in checkouts]
    yield "`make` with nothing to do, seconds", [_run(own, "make")[0] for own in checkouts]
    yield "`make test`, seconds", [_run(own, "make", "test")[0] for own in checkouts]


def main(old: str, new: str, *flags: str) -> None:
    checkouts = [Path(old).resolve(), Path(new).resolve()]
    print("| Job | Old | New | Ratio |\n| :-- | --: | --: | --: |")
    for label, (before, now) in (_workflow if "--workflow" in flags else _waits)(checkouts):
        print(f"| {label} | {before:.4g} | {now:.4g} | {now / before:.2f} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

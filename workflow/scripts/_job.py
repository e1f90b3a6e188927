"""What every script does besides its work: log its cost or its failure."""

import gc
import json
import os
import pkgutil
import resource
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from stationarity.errors import InputError
from stationarity.storage import write_atomically

_SECONDS_BETWEEN_REPORTS = 20

# A script imports this module first. Its other imports leave no garbage, and are quicker unchecked.
gc.disable()


@contextmanager
def logged(job: Any) -> Iterator[None]:
    started = time.perf_counter()
    gc.freeze()
    gc.enable()
    try:
        yield
    except Exception as error:
        failure = {"error": str(error), "traceback": traceback.format_exc().splitlines()}
        with suppress(OSError):  # a full disk may be the cause
            write(job.log[0], json.dumps(failure, indent=1))
        if isinstance(error, InputError):
            sys.exit(f"Error: {error}")
        raise
    usage = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    cost = {
        "rule": job.rule,
        "cpu_seconds": round(sum(u.ru_utime + u.ru_stime for u in usage), 1),
        "wall_seconds": round(time.perf_counter() - started, 1),
        "peak_mb": round(usage[0].ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)),
    }
    write(job.log[0], json.dumps(cost))
    gc.freeze()  # spares the exit a last collection, which takes longer than a small job's work


def declared(reference: str) -> Any:
    """The function that a study declares, imported without the rest of the study."""
    gc.disable()
    found = pkgutil.resolve_name(reference)
    gc.freeze()
    gc.enable()
    return found


def write(path: str | Path, content: str | bytes) -> None:
    write_atomically(Path(path), content.encode() if isinstance(content, str) else content)


def progress(label: str, total: int) -> Callable[[int], None]:
    """Plain lines rather than a bar, as several jobs share the terminal."""
    done = 0
    reported = time.monotonic()

    def advance(count: int) -> None:
        nonlocal done, reported
        done += count
        is_due = time.monotonic() - reported > _SECONDS_BETWEEN_REPORTS
        if is_due and "STATIONARITY_HAS_BAR" not in os.environ:
            reported = time.monotonic()
            print(f"{label}: {done / total:.0%} of {total:,} samples", file=sys.stderr, flush=True)

    return advance


def write_named(outputs: Iterable[str], files: Mapping[str, str | bytes]) -> None:
    """Write each output from the entry that has its file name."""
    for path in outputs:
        write(path, files[Path(path).name])

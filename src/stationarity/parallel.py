"""Tasks through joblib, so that the same call runs on processes or on a cluster."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from stationarity.errors import InputError
from stationarity.terminal import with_progress

_Outcome = TypeVar("_Outcome")


def in_parallel(
    function: Callable[..., _Outcome],
    tasks: Sequence[tuple[Any, ...]],
    n_jobs: int | None,
    label: str,
    progress: bool | None = None,
    threads: bool = False,
) -> Iterator[_Outcome]:
    """In order. Without `n_jobs`, joblib's configuration decides, and by default runs them here.

    Progress shows by default on a terminal, once the work proves long.
    """
    import joblib

    if n_jobs is not None and (isinstance(n_jobs, bool) or not _is_count(n_jobs)):
        raise InputError(f"n_jobs must be a number of workers, or -1 for all, not {n_jobs!r}.")
    run = joblib.Parallel(n_jobs, return_as="generator", prefer="threads" if threads else None)
    # One tuple, as Dask would scatter a large argument, and lose it with a worker that dies.
    outcomes: Iterable[_Outcome] = run(joblib.delayed(_apply)((function, *t)) for t in tasks)
    if progress or (progress is None and _is_watched()):
        outcomes = with_progress(outcomes, len(tasks), label, after=0.0 if progress else 2.0)
    yield from outcomes


def _is_count(n_jobs: Any) -> bool:
    return hasattr(n_jobs, "__index__") and n_jobs != 0


def _is_watched() -> bool:
    return sys.stderr.isatty() or "ipykernel" in sys.modules


def _apply(call: tuple[Any, ...]) -> Any:
    return call[0](*call[1:])

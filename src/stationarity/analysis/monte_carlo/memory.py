"""Refuse what cannot fit in memory, before any of it is made."""

import contextlib
import os
import sys
from pathlib import Path

from stationarity.errors import InputError

_SHARE = 0.5  # of the memory, as summaries make copies and the workers need their own
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def require_memory(size: int, subject: str, advice: str) -> None:
    """`size` is in bytes."""
    allowed = _SHARE * _memory()
    if size > allowed:
        raise InputError(
            f"{subject} would take {size / 1e9:,.1f} GB of memory, and {allowed / 1e9:,.1f} GB can"
            f" be spared here: {advice}."
        )


def _memory() -> int:
    """The least of the machine's memory, a container's, and this process's limit."""
    limits = [sys.maxsize]
    with contextlib.suppress(ImportError, AttributeError, ValueError):  # not on every system
        import resource

        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    for path in _CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):  # absent, or "max"
            limits.append(int(Path(path).read_text()))
    return min(limit for limit in limits if limit > 0)

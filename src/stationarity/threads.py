"""How many cores and threads to use."""

import functools
from contextlib import AbstractContextManager
from typing import Any

import numpy as np  # noqa: F401  the controller sees only libraries that are loaded
from threadpoolctl import ThreadpoolController

_controller = functools.cache(ThreadpoolController)


def one_thread() -> AbstractContextManager[Any]:
    """Small matrix products run much slower on several threads, if other work is about."""
    return _controller().limit(limits=1, user_api="blas")


def usable_cores() -> int:
    """Those that this process may use, which a container or a scheduler can limit."""
    import joblib

    return int(joblib.cpu_count())

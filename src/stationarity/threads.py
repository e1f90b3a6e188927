"""Small matrix products run much slower on several threads than on one, if other work is about."""

import functools
from contextlib import AbstractContextManager
from typing import Any

import numpy as np  # noqa: F401  the controller sees only libraries that are loaded
from threadpoolctl import ThreadpoolController

_controller = functools.cache(ThreadpoolController)


def one_thread() -> AbstractContextManager[Any]:
    return _controller().limit(limits=1, user_api="blas")

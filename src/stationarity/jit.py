"""Compilation on first use, with a disk cache that jobs and machines can share."""

import functools
import hashlib
import logging
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from stationarity.errors import InputError

logger = logging.getLogger("stationarity.compile")

_Function = TypeVar("_Function", bound=Callable[..., Any])
_LEAN: dict[str, Any] = {"no_cfunc_wrapper": True, "no_rewrites": True}  # less to compile
_INLINED = _LEAN | {"_nrt": False, "error_model": "numpy", "forceinline": True}
_registering = threading.Lock()
_unregistered: list[Callable[..., Any]] = []


def inlined(function: _Function) -> _Function:
    """Let the kernels of the same file call this function, which may allocate nothing."""
    _unregistered.append(function)
    return function


def kernel(
    signature: str, reorder_sums: bool = False
) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Compile a function with numba, for one signature, when it is first called.

    A kernel must not call a kernel of another file: numba would not notice an edit there.
    `reorder_sums` lets a loop's sums be vectorised, which changes their rounding.
    """

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.cache
        def compiled() -> Any:
            import numba
            from numba.extending import register_jitable

            with _registering:
                while _unregistered:
                    register_jitable(**_INLINED)(_unregistered.pop())
            freedoms = {"reassoc", "contract"} if reorder_sums else False
            options = {"nogil": True, "error_model": "numpy", "fastmath": freedoms} | _LEAN
            return compile_with(functools.partial(numba.njit, signature, **options), function)

        @functools.wraps(function)
        def call(*arguments: Any) -> Any:
            return compiled()(*arguments)

        return call

    return decorate


def compile_with(
    compiler: Callable[..., Any], function: Callable[..., Any], variant: str = ""
) -> Any:
    """Give `function` its own cache files, and log a message if the cache does not have it.

    numba numbers the entries of one function without a lock, so two processes that add different
    entries at once can swap them. With one entry a name, they can only write the same thing twice.
    """
    from llvmlite import binding
    from numba.core import config, event

    if getattr(config, "DISABLE_JIT", False):
        raise InputError(
            "Fits and bootstraps run as generated machine code, which NUMBA_DISABLE_JIT forbids:"
            " unset it."
        )

    class Announce(event.Listener):
        def on_start(self, _: Any) -> None:
            logger.info("compiling %s", function.__name__)

        def on_end(self, _: Any) -> None:
            pass

    processor = binding.get_host_cpu_name() + binding.get_host_cpu_features().flatten()
    processor += f"{config.CPU_NAME} {config.CPU_FEATURES}"  # type: ignore[attr-defined]
    digest = hashlib.sha256((processor + variant).encode()).hexdigest()[:16]
    function.__qualname__ = f"{function.__name__}_{digest}"
    with event.install_listener("numba:run_pass", Announce()):
        return compiler(cache=can_cache(function))(function)


def can_cache(function: Callable[..., Any]) -> bool:
    """False in a read-only install with no writable home or NUMBA_CACHE_DIR."""
    from numba.core.caching import FunctionCache

    try:
        FunctionCache(function)
    except RuntimeError:
        return False
    return True

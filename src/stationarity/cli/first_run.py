"""Say when kernels are being compiled, and shorten the first wait for them."""

import logging
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress

from stationarity import jit
from stationarity.analysis import warm_up
from stationarity.errors import InputError
from stationarity.threads import usable_cores

_CLIMB = "from stationarity.likelihood.search.newton import compile_climb; compile_climb()"


class _AtFirstCompilation(logging.Handler):
    def __init__(self, action: Callable[[], None]) -> None:
        super().__init__()
        self.action, self.has_acted = action, False

    def emit(self, record: logging.LogRecord) -> None:
        if not self.has_acted:
            self.has_acted = True
            self.action()


@contextmanager
def _on_compiling(action: Callable[[], None]) -> Iterator[_AtFirstCompilation]:
    jit.logger.addHandler(handler := _AtFirstCompilation(action))
    jit.logger.setLevel(logging.INFO)
    try:
        yield handler
    finally:
        jit.logger.removeHandler(handler)


def _announce() -> None:
    outlook = (
        "later runs reuse them"
        if jit.can_cache(jit.kernel)
        else "set NUMBA_CACHE_DIR to a writable folder to keep them"
    )
    print(f"Compiling the numerical kernels that this needs; {outlook}.", file=sys.stderr)


def announced() -> AbstractContextManager[object]:
    return _on_compiling(_announce)


def compile_for_fits(meanwhile: Callable[[], None]) -> None:
    """On first use only, and on two cores if there are two. They meet in the cache on disk."""
    # Without a compiler, the tests that need one say so themselves.
    with suppress(InputError), ExitStack() as helpers:

        def start_a_helper() -> None:
            if usable_cores() > 1 and jit.can_cache(jit.kernel):
                command = [sys.executable, "-P", "-c", _CLIMB]  # -P: import nothing from here
                helpers.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))

        with _on_compiling(start_a_helper) as first_use:
            warm_up.compile_a_small_kernel()
        if first_use.has_acted:
            meanwhile()
            warm_up.compile_all_but_the_climb()

"""Start each job as a copy of a process that has the large libraries loaded.

Importing them takes about a second, which is more than most jobs' work. The project's own code is
not loaded in advance, so a job sees it as a fresh process would.
"""

import atexit
import multiprocessing
import os
import runpy
import subprocess
import sys
import threading
from collections.abc import Callable
from multiprocessing import connection, forkserver
from typing import Any
from unittest import mock

from snakemake.script import PythonScript

_FEWEST_JOBS = 12  # with fewer, loading everything once costs more than it saves
_LIBRARIES = [
    "snakemake.cli",  # which each copy imports as the main module
    "pandas",
    "narwhals",
    "numba",
    "scipy.signal",
    "scipy.stats",
    "matplotlib.figure",
    "matplotlib.backends.backend_agg",
    "matplotlib.backends.backend_pdf",
    "statsmodels.tsa.stattools",
]
# A status can be read only once, and starting a process reads those of all that have ended.
_STATUS = threading.Lock()
_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "NUMEXPR")}


def use_for(jobs: int) -> None:
    """It does nothing but on Linux, where these libraries are safe to fork."""
    if sys.platform != "linux" or jobs < _FEWEST_JOBS:
        return
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_LIBRARIES)
    with mock.patch.dict(os.environ, _ONE_THREAD):
        forkserver.ensure_running()
    # Waiting for the server counts the jobs' CPU time as this run's.
    atexit.register(forkserver._forkserver._stop)  # type: ignore[attr-defined]
    in_a_new_process = PythonScript.execute_script

    def execute_script(self: Any, fname: str, edit: bool = False) -> None:
        has_own_software = self.conda_env or self.container_img or self.env_modules
        if has_own_software or self.threads > 1:
            in_a_new_process(self, fname, edit)
            return
        if status := run_in_a_copy(context, runpy.run_path, fname, None, "__main__"):
            raise subprocess.CalledProcessError(status, fname)

    PythonScript.execute_script = execute_script


def run_in_a_copy(context: Any, function: Callable[..., Any], *arguments: Any) -> int:
    """It returns the exit status. Several threads may call it at once."""
    job = context.Process(target=function, args=arguments)
    with _STATUS:
        job.start()
    connection.wait([job.sentinel])
    with _STATUS:
        job.join()
        return job.exitcode

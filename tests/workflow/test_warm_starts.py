import subprocess
import sys

import oracles

MANY_AT_ONCE = """
import multiprocessing, os
from concurrent.futures import ThreadPoolExecutor
from planning.warm_starts import run_in_a_copy

context = multiprocessing.get_context("forkserver")
with ThreadPoolExecutor(8) as pool:
    found = list(pool.map(lambda n: run_in_a_copy(context, os._exit, n % 3), range(300)))
assert found == [n % 3 for n in range(300)], found
"""


def test_each_of_many_simultaneous_jobs_gets_its_own_status():
    subprocess.run([sys.executable, "-c", MANY_AT_ONCE], cwd=oracles.ROOT / "workflow", check=True)

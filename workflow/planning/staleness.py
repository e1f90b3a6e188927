"""Snakemake keeps a file whose input is missing, even if the job that makes that input failed.

So each job has its unfinished inputs as a parameter. There are none when it runs, and any that
there are later make it run again, with whatever it needs.
"""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any


def unfinished(inputs: Iterable[str], results: str) -> list[str]:
    """A file that a user deleted after its job had succeeded is not among them."""
    return [path for path in inputs if not Path(path).exists() and not _succeeded(path, results)]


def forget_planned_parameters(persistence: Any) -> None:
    """Snakemake would record a job's parameters as they were planned, unfinished inputs and all."""
    persistence._params.cache_clear()


def _succeeded(output: str, results: str) -> bool:
    name = Path(output).relative_to(results)
    stem = name.stem.removesuffix("_compared").removesuffix("_beside")
    try:
        return "cpu_seconds" in json.loads(
            Path(results, "logs", name.parent, f"{stem}.json").read_text()
        )
    except (OSError, ValueError):
        return False

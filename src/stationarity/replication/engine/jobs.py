"""Run one job's replications, store them, and read them back by cell."""

import inspect
import io
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from stationarity.errors import InputError
from stationarity.replication.engine.design import Cell, Experiment, cell_key
from stationarity.simulation import runner
from stationarity.simulation.runner import Outcomes

FORMAT = 1


def run_job(
    function: Callable[..., Outcomes],
    job: Mapping[str, Any],
    advance: Callable[[int], None] = lambda count: None,
) -> bytes:
    """The bytes of an .npz file, from the experiment's trial function."""
    arrays: dict[str, Any] = {"job": json.dumps({"format": FORMAT, **job})}
    if "stop_early" in inspect.signature(function).parameters:
        function = partial(function, stop_early=job["stop_early"])
    for number, cell in enumerate(job["cells"]):
        trial = partial(function, **cell, **job["settings"])
        description = {"study": job["study"], "experiment": job["stream"], "cell": cell}
        blocks = []
        for block in runner.run_blocks(trial, job["seed"], description, job["start"], job["stop"]):
            blocks.append(block)
            advance(len(next(iter(block.values()))))
        arrays |= {f"{number}:{name}": values for name, values in runner.join(blocks).items()}
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    return buffer.getvalue()


class Results:
    """An experiment's outcomes. Iterating gives (cell, outcomes) in the order of the design."""

    def __init__(self, design: Experiment, paths: Iterable[str | Path]) -> None:
        self.design = design
        chunks: dict[str, dict[int, Outcomes]] = defaultdict(lambda: defaultdict(dict))
        for path in paths:
            with np.load(path) as stored:
                job = json.loads(str(stored["job"]))
                if job["format"] != FORMAT:
                    raise InputError(f"{path} has format {job['format']}, not {FORMAT}.")
                if job["experiment"] != design.name:
                    continue
                for key in set(stored.files) - {"job"}:
                    number, name = key.split(":", 1)
                    chunks[cell_key(job["cells"][int(number)])][job["start"]][name] = stored[key]
        self._outcomes = {
            key: runner.join(parts[start] for start in sorted(parts))
            for key, parts in chunks.items()
        }

    def __iter__(self) -> Iterator[tuple[Cell, Outcomes]]:
        return ((cell, self._outcomes[cell_key(cell)]) for cell in self.design.cells)

    def where(self, **values: Any) -> list[tuple[Cell, Outcomes]]:
        return [pair for pair in self if all(pair[0].get(k) == v for k, v in values.items())]

    def one(self, **values: Any) -> Outcomes:
        """The outcomes of a cell that others are measured against."""
        found = self.where(**values)
        if not found:
            raise InputError(f"The experiment {self.design.name} needs a cell with {values}.")
        return found[0][1]

"""Run one job's replications, store them, and read them back by cell."""

import copy
import inspect
import io
import json
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from stationarity.errors import InputError
from stationarity.replication.engine.design import Cell, Experiment, cell_key, levels_of
from stationarity.replication.engine.judge import Judge
from stationarity.replication.engine.outcomes import CellOutcomes
from stationarity.replication.engine.user_code import with_functions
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
    for number, cell in enumerate(job["cells"]):
        trial = partial(function, **trial_arguments(function, cell, job))
        description = {"study": job["study"], "experiment": job["stream"], "cell": cell}
        blocks = []
        for block in runner.run_blocks(trial, job["seed"], description, job["start"], job["stop"]):
            blocks.append(block)
            advance(len(next(iter(block.values()))))
        arrays |= {f"{number}:{name}": values for name, values in runner.join(blocks).items()}
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    return buffer.getvalue()


def trial_arguments(
    function: Callable[..., Outcomes], cell: Cell, job: Mapping[str, Any]
) -> dict[str, Any]:
    """A trial that takes a `judge` leaves the levels to it."""
    arguments = with_functions(cell | job["settings"])
    if "judge" in inspect.signature(function).parameters:
        levels = levels_of(arguments, job["levels"])
        arguments = {key: v for key, v in arguments.items() if key not in ("level", "levels")}
        arguments["judge"] = Judge(levels, job["stop_early"], job["tests"])
    return arguments


class Results:
    """An experiment's outcomes. Iterating gives (cell, outcomes) in the order of the design."""

    def __init__(self, design: Experiment, paths: Iterable[str | Path], seed: int = 0) -> None:
        self.design = design
        self.seed = seed
        chunks: dict[str, dict[int, Outcomes]] = defaultdict(dict)
        for path in paths:
            job, by_cell = _load(path)
            for cell, arrays in zip(job["cells"], by_cell, strict=True):
                chunks[cell_key(cell)][job["start"]] = arrays
        self._outcomes = {}
        for cell in design.cells:
            parts = chunks[cell_key(cell)]
            levels = levels_of(cell | design.settings, design.summary.get("levels"))
            joined = runner.join(parts[start] for start in sorted(parts))
            self._outcomes[cell_key(cell)] = CellOutcomes(joined, levels)

    def __iter__(self) -> Iterator[tuple[Cell, CellOutcomes]]:
        return ((cell, self._outcomes[cell_key(cell)]) for cell in self.design.cells)

    @property
    def levels(self) -> list[float]:
        """Those of any of its cells."""
        return list(dict.fromkeys(level for _, outcomes in self for level in outcomes.levels))

    def taken(self, takes: Callable[[Cell], bool]) -> "Results":
        """The same, with only some of the cells."""
        fewer = copy.copy(self)
        fewer.design = self.design._replace(cells=[*filter(takes, self.design.cells)])
        return fewer

    def where(self, **values: Any) -> list[tuple[Cell, CellOutcomes]]:
        return [pair for pair in self if all(pair[0].get(k) == v for k, v in values.items())]

    def one(self, **values: Any) -> CellOutcomes:
        """The outcomes of a cell that others are measured against."""
        found = self.where(**values)
        if not found:
            raise InputError(f"The experiment {self.design.name} needs a cell with {values}.")
        return found[0][1]


def _load(path: str | Path) -> tuple[dict[str, Any], list[Outcomes]]:
    """A job's description, and the outcomes of each of its cells."""
    try:
        with Path(path).open("rb") as file, np.load(file) as archive:
            arrays = dict(archive)
        job = json.loads(str(arrays.pop("job")))
    except (OSError, ValueError, EOFError, KeyError, zipfile.BadZipFile) as error:
        raise InputError(f"{path} is damaged ({error}): delete it, and run again.") from error
    if job["format"] != FORMAT:
        raise InputError(f"{path} has format {job['format']}, not {FORMAT}.")
    by_cell: list[Outcomes] = [{} for _ in job["cells"]]
    for key, values in arrays.items():
        number, name = key.split(":", 1)
        by_cell[int(number)][name] = values
    return job, by_cell

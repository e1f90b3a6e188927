"""From a study's YAML to its cells and jobs."""

import itertools
import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from stationarity.simulation.runner import BLOCK, canonical

Cell = dict[str, Any]

QUICK_REPLICATIONS = 40
QUICK_DRAWS = 19


class Experiment(NamedTuple):
    """`settings` go to every trial; `summary` holds what only the tables need."""

    study: str
    name: str
    cells: list[Cell]
    replications: int
    settings: dict[str, Any]
    summary: dict[str, Any]
    split: list[str]
    stream: str = ""  # the name that seeds it, if not its own


def experiment(
    study: str, name: str, design: Mapping[str, Any], config: Mapping[str, Any]
) -> Experiment:
    """Each entry of `cells` is crossed with the lists in `grid`, and may add a grid of its own."""
    cells: dict[str, Cell] = {}
    for entry in design.get("cells", [{}]):
        grid = {**design.get("grid", {}), **entry.get("grid", {})}
        fixed = {key: value for key, value in entry.items() if key != "grid"}
        for values in itertools.product(*grid.values()):
            cell = dict(zip(grid, values, strict=True)) | fixed
            cells[cell_key(cell)] = cell
    settings, split = dict(design.get("settings", {})), list(design.get("split", []))
    replications = math.ceil(design["replications"] * config["multiplier"])
    if config["scale"] == "quick":
        few = design.get("quick", QUICK_REPLICATIONS)
        replications, split = math.ceil(few * config["multiplier"]), []
        if "draws" in settings:
            settings |= {"draws": QUICK_DRAWS} | ({"pretest": 0} if "pretest" in settings else {})
    summary, stream = dict(design.get("summary", {})), design.get("stream", "")
    listed = list(cells.values())
    return Experiment(study, name, listed, replications, settings, summary, split, stream)


def cell_key(cell: Cell) -> str:
    return json.dumps(canonical(cell), sort_keys=True)


def jobs(
    design: Experiment, seed: int, chunk: int, stop_early: bool = True
) -> Iterator[tuple[str, dict[str, Any]]]:
    """A name and a full description for each group of cells and each range of replications."""
    groups: dict[str, list[Cell]] = {}
    for cell in design.cells:
        label = "".join(f"-{key}_{cell.get(key, '')}" for key in design.split)
        groups.setdefault(re.sub(r"[^A-Za-z0-9._-]+", "_", label), []).append(cell)
    step = math.ceil(chunk / BLOCK) * BLOCK
    for label, cells in groups.items():
        for start in range(0, design.replications, step):
            stop = min(start + step, design.replications)
            yield (
                f"{design.study}/{design.name}{label}-{start}_{stop}",
                {
                    "study": design.study,
                    "experiment": design.name,
                    "stream": design.stream or design.name,
                    "cells": sorted(cells, key=cell_key),
                    "settings": design.settings,
                    "seed": seed,
                    "stop_early": stop_early and "draws" in design.settings,
                    "start": start,
                    "stop": stop,
                },
            )

"""From a study's YAML to its cells and jobs."""

import itertools
import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from stationarity.simulation.runner import BLOCK, canonical

Cell = dict[str, Any]

QUICK_REPLICATIONS = 40
QUICK_DRAWS = 19
USUAL_LEVEL = 0.05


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
    changed: Sequence[str] | None = None  # in a variant: the keys that it sets
    tests: Sequence[Any] = ()  # and the tests that it adds, as the config gives them

    @property
    def is_variant(self) -> bool:
        return self.changed is not None


def experiment(
    study: str, name: str, design: Mapping[str, Any], config: Mapping[str, Any]
) -> Experiment:
    """Each entry of `cells` is crossed with the lists in `grid`, and may add a grid of its own."""
    cells = []
    for entry in design.get("cells", [{}]):
        grid = {**design.get("grid", {}), **entry.get("grid", {})}
        fixed = {key: value for key, value in entry.items() if key != "grid"}
        cells += [cell | fixed for cell in combinations(grid)]
    found = Experiment(
        study=study,
        name=name,
        cells=distinct(cells),
        replications=design["replications"],
        settings=dict(design.get("settings", {})),
        summary=dict(design.get("summary", {})),
        split=list(design.get("split", [])),
        stream=design.get("stream", ""),
    )
    return at_scale(found, config, design.get("quick", QUICK_REPLICATIONS))


def at_scale(design: Experiment, config: Mapping[str, Any], few: int) -> Experiment:
    """`few` is the number of replications at the quick scale."""
    if config["scale"] != "quick":
        return design._replace(replications=math.ceil(design.replications * config["multiplier"]))
    settings = dict(design.settings)
    if "draws" in settings:
        settings["draws"] = QUICK_DRAWS
    if "pretest" in settings:
        settings["pretest"] = 0
    replications = math.ceil(few * config["multiplier"])
    return design._replace(replications=replications, settings=settings, split=[])


def combinations(grid: Mapping[str, Sequence[Any]]) -> list[Cell]:
    return [dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values())]


def distinct(cells: Sequence[Cell]) -> list[Cell]:
    return list({cell_key(cell): cell for cell in cells}.values())


def cell_key(cell: Any) -> str:
    return json.dumps(canonical(cell), sort_keys=True)


def levels_of(keys: Mapping[str, Any], of_the_summary: Sequence[float] | None) -> list[float]:
    """A design states them in a cell, its settings or its summary."""
    if "level" in keys:
        return [keys["level"]]
    return list(keys.get("levels") or of_the_summary or [USUAL_LEVEL])


def jobs(design: Experiment, config: Mapping[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    """A name and a full description for each group of cells and each range of replications."""
    groups: dict[str, list[Cell]] = {}
    for cell in design.cells:
        label = "".join(f"-{key}_{cell.get(key, '')}" for key in design.split)
        groups.setdefault(re.sub(r"[^A-Za-z0-9._-]+", "_", label), []).append(cell)
    step = math.ceil(config["chunk"] / BLOCK) * BLOCK
    for label, cells in groups.items():
        for start in range(0, design.replications, step):
            stop = min(start + step, design.replications)
            yield (
                f"{design.name}{label}-{start}_{stop}",
                {
                    "study": design.study,
                    "experiment": design.name,
                    "stream": design.stream or design.name,
                    "cells": sorted(cells, key=cell_key),
                    "settings": design.settings,
                    "levels": design.summary.get("levels"),
                    "tests": list(design.tests),
                    "seed": config["seed"],
                    "stop_early": config.get("stop_early", True),
                    "start": start,
                    "stop": stop,
                },
            )

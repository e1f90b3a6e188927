"""The part of a study that a job is to make."""

from collections.abc import Mapping
from typing import Any

from _job import declared

from stationarity.replication.engine.study import Part, Tables


def part_of(task: Mapping[str, Any]) -> Tables | Part:
    """Where it can, this imports the tables alone, without the study's figures and matplotlib."""
    if task["functions"]:
        return Tables(task["part"], tuple(map(declared, task["functions"])))
    parts = declared(task["declaration"]).parts
    return next(part for part in parts if part.name == task["part"])

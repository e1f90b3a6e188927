"""Run one part of the catalogue."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from typing import Any

from stationarity.data.edition import Edition
from stationarity.studies.catalogue import Part
from stationarity.studies.design import Experiment
from stationarity.studies.findings import Findings
from stationarity.studies.jobs import Results


def _function(part: Part) -> Any:
    return getattr(import_module(f"stationarity.studies.{part.study}.{part.module}"), part.name)


def summarise(
    part: Part, designs: Sequence[Experiment], paths: Sequence[str], seed: int
) -> Findings:
    results = [Results(design, paths) for design in designs]
    return replace(_function(part)(*results, seed), study=part.study)


def analyse(part: Part, edition: Edition, settings: Mapping[str, Any], seed: int) -> Findings:
    return replace(_function(part)(edition, settings, seed), study=part.study, edition=edition.name)

"""The simulations, findings, tables and figures that the declared studies and the config make."""

from collections.abc import Container, Iterable, Mapping
from typing import Any, NamedTuple

from planning.additions import Variant
from planning.designs import Design
from stationarity.replication.engine import design
from stationarity.replication.engine.findings import for_edition
from stationarity.replication.engine.study import Drawing, Part, Study, Tables, Trial
from stationarity.replication.reporting.series_figures import own_screen, own_series

Series = Mapping[str, Mapping[str, Any]]

OWN = "own"  # stands for a study's name, for what the config adds


class Origin(NamedTuple):
    """Where one file of findings comes from. A simulated part has no edition."""

    study: Study
    part: Tables | Part
    edition: str

    @property
    def owner(self) -> str:
        return self.study.name


class Output(NamedTuple):
    """A table or a figure. Those that the config adds belong to no study."""

    study: Study | None
    findings: list[str]
    drawing: Drawing | None = None

    @property
    def owner(self) -> str:
        return self.study.name if self.study else OWN

    @property
    def category(self) -> str:
        return self.study.title if self.study else "Your own"


class Simulation(NamedTuple):
    """One job. Its `group` has all of one design's."""

    owner: str
    group: str
    trial: Trial
    description: dict[str, Any]

    @property
    def stage(self) -> str:
        """What its time is counted under: its study or its variant, and its experiment."""
        return f"{self.group.partition('/')[0]}: {self.description['experiment']}"


def simulations(
    plans: Mapping[str, Design], variants: Mapping[str, Variant], config: Mapping[str, Any]
) -> dict[str, Simulation]:
    """They are by the path of their file."""
    designs = [
        (study, study, experiment)
        for study in plans
        for experiment in plans[study].experiments.values()
    ]
    for name, variant in variants.items():
        owner = OWN if variant.is_users else variant.study.name
        for number, panel in enumerate(variant.panels):
            designs += [(owner, f"{name}/{number}", experiment) for experiment in panel.designs]
    return {
        f"{folder}/{name}": Simulation(
            owner=owner,
            group=f"{folder}/{experiment.name}",
            trial=plans[experiment.study].trials[experiment.name],
            description=description,
        )
        for owner, folder, experiment in designs
        for name, description in design.jobs(experiment, config)
    }


def findings(studies: Iterable[Study], editions: list[str]) -> dict[str, Origin]:
    return {
        for_edition(f"{study.name}_{part.name}", edition): Origin(study, part, edition)
        for study in studies
        for part in study.parts
        for edition in ([""] if part.experiments else editions)
    }


def tables(
    origins: Mapping[str, Origin],
    series: Series,
    variants: Mapping[str, Variant],
    own_studies: Iterable[str],
) -> dict[str, Output]:
    found = {
        for_edition(table, edition): Output(study, [name])
        for name, (study, part, edition) in origins.items()
        for table in part.tables
    }
    for name, spec in series.items():
        kinds = ["tests"] + ["calibration"] * spec.get("calibrate", False)
        for kind in ["screen"] if spec.get("all_columns") else kinds:
            found[f"series_{name}_{kind}"] = Output(None, [f"series_{name}"])
    for name, variant in variants.items():
        found[name] = Output(None if variant.is_users else variant.study, [name])
    return found | {name: Output(None, [name]) for name in own_studies}


def compared(origins: Mapping[str, Origin], papers: Container[str]) -> list[str]:
    """The tables that have published numbers."""
    return [
        for_edition(table, edition)
        for study, part, edition in origins.values()
        for table in part.tables
        if study.name in papers and table not in part.ours_alone
    ]


def figures(origins: Mapping[str, Origin], series: Series) -> dict[str, Output]:
    found: dict[str, Output] = {}
    for name, (study, part, edition) in origins.items():
        for figure, drawing in part.figures.items():
            found[for_edition(figure, edition)] = Output(study, [name], drawing)
        for figure, drawing in study.figures.items() if part.experiments else ():
            found.setdefault(figure, Output(study, [], drawing)).findings.append(name)
    for name, spec in series.items():
        drawing = own_screen if spec.get("all_columns") else own_series
        found[f"series_{name}"] = Output(None, [f"series_{name}"], drawing)
    return found

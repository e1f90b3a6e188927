"""The findings, tables and figures that the declared studies and the user's series make."""

from collections.abc import Container, Iterable, Mapping
from typing import Any, NamedTuple

from stationarity.replication.engine.findings import for_edition
from stationarity.replication.engine.study import Drawing, Part, Study
from stationarity.replication.reporting.series_figures import own_screen, own_series

Series = Mapping[str, Mapping[str, Any]]


class Origin(NamedTuple):
    """Where one file of findings comes from. A simulated part has no edition."""

    study: Study
    part: Part
    edition: str


class Output(NamedTuple):
    """A table or a figure. The user's series belong to no study."""

    study: Study | None
    findings: list[str]
    drawing: Drawing | None = None

    @property
    def category(self) -> str:
        return self.study.title if self.study else "Your series"


def findings(studies: Iterable[Study], editions: list[str]) -> dict[str, Origin]:
    return {
        for_edition(f"{study.name}_{part.name}", edition): Origin(study, part, edition)
        for study in studies
        for part in study.parts
        for edition in ([""] if part.experiments else editions)
    }


def tables(origins: Mapping[str, Origin], series: Series) -> dict[str, Output]:
    found = {
        for_edition(table, edition): Output(study, [name])
        for name, (study, part, edition) in origins.items()
        for table in part.tables
    }
    for name, spec in series.items():
        kinds = ["tests"] + ["calibration"] * spec.get("calibrate", False)
        for kind in ["screen"] if spec.get("all_columns") else kinds:
            found[f"series_{name}_{kind}"] = Output(None, [f"series_{name}"])
    return found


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

"""The variants of a study or a config, and the config's studies, checked before any job starts."""

import difflib
import hashlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from planning import designs
from planning.designs import Design
from planning.fingerprints import whole_package
from planning.schemas import check, load, schema
from stationarity.errors import InputError
from stationarity.replication.engine import design, user_code, variants
from stationarity.replication.engine.folders import StudyFiles
from stationarity.replication.engine.study import Part, Study, TableFunction, Tables
from stationarity.replication.engine.variants import Panel
from stationarity.replication.own_study import check_study
from stationarity.replication.sources.transform import bounds


class Variant(NamedTuple):
    """A simulated one has `panels`, and an empirical one `settings`."""

    spec: Mapping[str, Any]
    study: Study
    table: TableFunction
    panels: list[Panel]
    settings: dict[str, Any]
    is_users: bool = True

    @property
    def edition(self) -> str:
        return self.spec.get("data", "bundled") if self.table.analysis else ""

    @property
    def part(self) -> Tables | Part:
        return next(part for part in self.study.parts if self.table.name in part.tables)


def studies_variants(
    config: Mapping[str, Any], studies: Mapping[str, Study], files: Mapping[str, StudyFiles]
) -> dict[str, Variant]:
    """Those in each study's variants.yaml, by the name of their table.

    They vary the folder's own design, and not a file of version 0.3.0 that overrides it.
    """
    found = {}
    for name, study in studies.items():
        path = files[name].folder / "variants.yaml"
        if not path.is_file():
            continue
        specs = load(path)
        rules = schema("config")
        check(specs, rules["properties"]["variants"] | {"$defs": rules["$defs"]}, str(path))
        plan = designs.load_design(study, files[name].designs[:1], config)
        for spec in specs:
            try:
                variant = _planned(spec, {name: study}, {name: plan}, config)
            except InputError as error:
                raise InputError(f"{path}, variant {spec['name']}: {error}") from None
            found[f"{name}_{spec['name']}"] = variant._replace(is_users=False)
    return found


def planned_variants(
    config: Mapping[str, Any], studies: Mapping[str, Study], plans: Mapping[str, Design]
) -> dict[str, Variant]:
    """Those in the config, by the name of their table."""
    found = {}
    for position, spec in enumerate(config["variants"]):
        try:
            found[f"variant_{spec['name']}"] = _planned(spec, studies, plans, config)
        except InputError as error:
            raise InputError(f"The config, key variants.{position}: {error}") from None
    return found


def _planned(
    spec: Mapping[str, Any],
    studies: Mapping[str, Study],
    plans: Mapping[str, Design],
    config: Mapping[str, Any],
) -> Variant:
    tables = {t.name: (study, t) for study in studies.values() for t in study.table_functions}
    if spec["of"] not in tables:
        nearest = difflib.get_close_matches(spec["of"], tables, n=3, cutoff=0)
        raise InputError(
            f"There is no table {spec['of']!r} that can be varied. The nearest are"
            f" {', '.join(nearest)}."
        )
    study, table = tables[spec["of"]]
    plan = _on_data if table.analysis else _simulated
    return plan(spec, study, table, plans[study.name], config)


def _simulated(
    spec: Mapping[str, Any],
    study: Study,
    table: TableFunction,
    plan: Design,
    config: Mapping[str, Any],
) -> Variant:
    if "data" in spec:
        raise InputError(f"{table.name} is simulated, and takes no data.")
    if spec.get("tests") and not table.more_tests:
        raise InputError(f"{table.name} has no place for further tests.")
    user_code.named_tests(spec.get("tests", []))

    def settled(experiment: design.Experiment) -> design.Experiment:
        designs.check_experiment(experiment, plan.trials[experiment.name], f"in {table.name}")
        count = spec.get("replications", experiment.replications)
        experiment = experiment._replace(replications=count, tests=spec.get("tests", []))
        return design.at_scale(experiment, config, min(count, plan.few[experiment.name]))

    originals = [plan.full[trial.__name__] for trial in table.of]
    panels = [
        Panel(panel.label, [*map(settled, panel.designs)])
        for panel in variants.panels_of(table, originals, spec.get("set", {}))
    ]
    return Variant(spec, study, table, panels, settings={})


def _on_data(
    spec: Mapping[str, Any],
    study: Study,
    table: TableFunction,
    plan: Design,
    config: Mapping[str, Any],
) -> Variant:
    for key in ("tests", "replications"):
        if key in spec:
            raise InputError(f"{table.name} is computed on data, and takes no {key}.")
    if spec.get("data") == "archive" and config["data"] == "bundled":
        raise InputError("The archive edition needs the config's key data: download, or a folder.")
    settings = variants.changed_settings(plan.empirical, spec.get("set", {}))
    bounds(settings, ["1900Q1", "2100Q4"])  # refuses what is no period
    designed = {key: value for key, value in settings.items() if key not in ("start", "end")}
    check({"experiments": {}, "empirical": designed}, schema("study"), f"in {table.name}")
    return Variant(spec, study, table, panels=[], settings=designs.at_scale(settings, config))


def planned_studies(config: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    """They are by the name of their table."""
    for position, spec in enumerate(config["studies"]):
        try:
            check_study(spec)
        except InputError as error:
            raise InputError(f"The config, key studies.{position}: {error}") from None
    return {f"study_{spec['name']}": spec for spec in config["studies"]}


def users_code(description: Any) -> dict[str, str]:
    """A checksum of each file of the user's that a job's description names, at any depth.

    Such a file may use any part of the package, so that is hashed too.
    """
    checksums = {str(path): checksum(path) for path in _files(description)}
    return checksums | {"stationarity": whole_package()} if checksums else {}


def _files(value: Any) -> Iterator[Path]:
    if isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _files(item)
    elif (path := user_code.file_of(value)) and path.is_file():
        yield path


def checksum(path: str | Path) -> str:
    """It stands for the file among a job's parameters, as an input's name can hold no brace."""
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]

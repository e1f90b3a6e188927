"""A study's tables and variants, made in this process as the workflow's jobs make them."""

import tempfile
from pathlib import Path

import yaml
from oracles import ROOT

from planning import additions
from planning.designs import load_design
from stationarity.replication.engine import design, summaries
from stationarity.replication.engine.folders import StudyFiles
from stationarity.replication.engine.jobs import Results, run_job
from stationarity.replication.engine.variants import variant_table
from stationarity.replication.sources.bundled import load_bundled
from studies.catalogue import STUDIES

QUICK = yaml.safe_load((ROOT / "workflow/config.yaml").read_text()) | {"scale": "quick"}
DESIGNS = {
    name: load_design(study, StudyFiles(ROOT, name).designs, QUICK)
    for name, study in STUDIES.items()
}
TABLES = {table.name: table for study in STUDIES.values() for table in study.table_functions}


def results(experiment, config=QUICK):
    trial = DESIGNS[experiment.study].trials[experiment.name]
    with tempfile.TemporaryDirectory() as folder:
        paths = []
        for name, job in design.jobs(experiment, config):
            paths.append(Path(folder, f"{name}.npz"))
            paths[-1].write_bytes(run_job(trial, job))
        return Results(experiment, reversed(paths), config["seed"])


def part(study, name):
    return next(part for part in STUDIES[study].parts if part.name == name)


def variant(**spec):
    spec = {"name": "trial"} | spec
    config = QUICK | {"variants": [spec]}
    (planned,) = additions.planned_variants(config, STUDIES, DESIGNS).values()
    table = planned.table
    parts = {
        panel.label: summaries.checked_table(table, [*map(results, panel.designs)])
        for panel in planned.panels
    }
    if table.analysis:
        edition = load_bundled(ROOT / "workflow/data")
        parts[""] = table(table.analysis(edition, planned.settings, QUICK["seed"]))
    return variant_table("variant_trial", spec, table.name, parts, released=None)

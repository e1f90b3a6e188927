# The checked config, and the names that the stages share.

import os
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(workflow.basedir) / "workflow"))

from planning import locking, validation
from planning.fingerprints import fingerprint
from stationarity.data.archive import archive_files
from stationarity.errors import InputError
from stationarity.studies import design
from stationarity.studies.catalogue import (
    EMPIRICAL_FIGURES,
    FIGURES,
    PAPERS,
    PARTS,
    STUDIES,
    for_edition,
)

# Without this, glibc hands each batch's arrays back to the kernel and faults them in again.
os.environ.setdefault("MALLOC_TOP_PAD_", str(64 * 2**20))

try:
    validation.check_config(config)
    ARCHIVE_FILES = (
        [] if config["data"] in ("bundled", "download") else archive_files(config["data"])
    )
    EXPERIMENTS, EMPIRICAL = {}, {}
    for study in STUDIES:
        path = Path(f"workflow/studies/{study}.yaml")
        EXPERIMENTS[study], EMPIRICAL[study] = validation.load_study(path, config)
except InputError as error:
    sys.exit(f"Error: {error}")

OUT = "results" if config["scale"] == "full" else "results/quick"
STAMP = (config["seed"], config["scale"])
EDITIONS = ["bundled"] + ["archive"] * (config["data"] != "bundled")
PUBLISHED = [f"paper/published/{paper}.csv" for paper in PAPERS] + ["paper/published/causes.yaml"]
ENVIRONMENT = "../../environment.yml"
SERIES = {series["name"]: series for series in config["series"]}

# Each part of a study, in each edition if it is empirical, by the name of its findings.
FINDINGS = {
    for_edition(f"{part.study}_{part.name}", edition): (part, edition)
    for part in PARTS
    for edition in ([""] if part.experiments else EDITIONS)
}


def findings_files(study=None):
    names = [name for name, (part, _) in FINDINGS.items() if study in (None, part.study)]
    return [f"{OUT}/findings/{name}.json" for name in names]


def table_files(names):
    return [f"{OUT}/tables/{name}.{suffix}" for name in names for suffix in ("csv", "tex", "md")]


def table_names(part, edition):
    return [for_edition(name, edition) for name in part.tables]


def figure_files(study):
    empirical = [
        for_edition(name, e) for name in EMPIRICAL_FIGURES.get(study, ()) for e in EDITIONS
    ]
    names = (*FIGURES[study], *empirical)
    return [f"{OUT}/figures/{study}_{name}.{suffix}" for name in names for suffix in ("pdf", "png")]


def one_of(names):
    return "|".join(map(re.escape, names)) or "(?!)"


def part_code(part):
    return fingerprint(f"studies.{part.study}.{part.module}", "studies.parts")

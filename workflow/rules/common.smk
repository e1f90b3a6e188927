# The checked config, and the names that the stages share.

import os
import re
import sys
from pathlib import Path

sys.path[:0] = [str(Path(workflow.basedir) / "workflow"), str(workflow.basedir)]

from planning import launching, locking, outputs, pairs, progress, validation
from planning.fingerprints import fingerprint, reached, reference, whole_package
from planning.launching import memory
from snakemake_logger_plugin_bar import EXPECTED
from stationarity.errors import InputError
from stationarity.replication.engine import design
from stationarity.replication.sources.archive import archive_files
from stationarity.replication.studies import STUDIES, TITLES

# Without this, glibc hands each batch's arrays back to the kernel and faults them in again.
os.environ.setdefault("MALLOC_TOP_PAD_", str(64 * 2**20))
launching.quote_the_interpreter()

try:
    validation.check_config(config)
    ARCHIVE_FILES = (
        [] if config["data"] in ("bundled", "download") else archive_files(config["data"])
    )
    EXPERIMENTS, EMPIRICAL = {}, {}
    for name, study in STUDIES.items():
        path = Path(f"workflow/studies/{name}.yaml")
        EXPERIMENTS[name], EMPIRICAL[name] = validation.load_study(study, path, config)
except InputError as error:
    sys.exit(f"Error: {error}")

OUT = "results" if config["scale"] == "full" else "results/quick"
STAMP = (config["seed"], config["scale"])
EDITIONS = ["bundled"] + ["archive"] * (config["data"] != "bundled")
PUBLISHED = [f"paper/published/{paper}.csv" for paper in TITLES] + ["paper/published/causes.yaml"]
ENVIRONMENT = launching.conda_environment(Path(workflow.basedir).resolve())
SERIES = {series["name"]: series for series in config["series"]}

FINDINGS = outputs.findings(STUDIES.values(), EDITIONS)
TABLES = outputs.tables(FINDINGS, SERIES)
COMPARED = outputs.compared(FINDINGS, TITLES)
FIGURES = outputs.figures(FINDINGS, SERIES)

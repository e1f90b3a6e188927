# The checked config, and the names that the stages share.

import os
import re
import sys
from pathlib import Path

sys.path[:0] = [str(Path(workflow.basedir) / "workflow"), str(workflow.basedir)]

from planning import additions, launching, locking, outputs, pairs, progress, staleness, validation
from planning import warm_starts
from planning.alterations import altered_tables
from planning.designs import load_design
from planning.fingerprints import fingerprint, reached, reference, whole_package
from planning.launching import memory
from snakemake_logger_plugin_bar import EXPECTED
from stationarity.errors import InputError
from stationarity.replication.engine import design
from stationarity.replication.engine.findings import for_edition
from stationarity.replication.engine.folders import StudyFiles
from stationarity.replication.reporting.tables.layout import citation
from stationarity.replication.sources.archive import archive_files
from stationarity.replication.sources.register import GROUPS

# Without this, glibc hands each batch's arrays back to the kernel and faults them in again.
os.environ.setdefault("MALLOC_TOP_PAD_", str(64 * 2**20))
launching.quote_the_interpreter()

try:
    from studies.catalogue import STUDIES, TITLES, reference_to

    validation.check_config(config)
    HAS_FOLDER = config["data"] not in ("bundled", "download")
    ARCHIVE_FILES = {
        group: archive_files(config["data"], [group]) for group in GROUPS if HAS_FOLDER
    }
    FILES = {name: StudyFiles(Path(), name) for name in STUDIES}
    DESIGNS = {name: load_design(STUDIES[name], FILES[name].designs, config) for name in STUDIES}
    STUDIES_VARIANTS = additions.studies_variants(config, STUDIES, FILES)
    OWN_VARIANTS = additions.planned_variants(config, STUDIES, DESIGNS)
    VARIANTS = STUDIES_VARIANTS | OWN_VARIANTS
    OWN_STUDIES = additions.planned_studies(config)
except InputError as error:
    sys.exit(f"Error: {error}")

OUT = "results" if config["scale"] == "full" else "results/quick"
STAMP = (config["seed"], config["scale"])
EDITIONS = ["bundled"] + ["archive"] * (config["data"] != "bundled")
PUBLISHED = [
    str(path)
    for paper in TITLES
    for path in (FILES[paper].published, FILES[paper].causes, FILES[paper].terms)
]
PUBLISHED = [path for path in PUBLISHED if Path(path).is_file()]
ALTERED = {
    name: altered_tables(STUDIES[name], DESIGNS[name], Path("paper/manifest.json"))
    for name in TITLES
}
ENVIRONMENT = launching.conda_environment(Path(workflow.basedir).resolve())
SERIES = {series["name"]: series for series in config["series"]}

FINDINGS = outputs.findings(STUDIES.values(), EDITIONS)
SUMMARIES = {name: origin for name, origin in FINDINGS.items() if not origin.edition}
ANALYSES = {name: origin for name, origin in FINDINGS.items() if origin.edition}
JOBS = outputs.simulations(DESIGNS, VARIANTS, config)
TABLES = outputs.tables(FINDINGS, SERIES, VARIANTS, OWN_STUDIES)
COMPARED = outputs.compared(FINDINGS, TITLES)
FIGURES = outputs.figures(FINDINGS, SERIES)

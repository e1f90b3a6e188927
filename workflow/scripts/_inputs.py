"""The inputs that the reporting scripts share."""

from pathlib import Path
from typing import Any

from stationarity.reporting.collection import Collection
from stationarity.reporting.published import Published
from stationarity.reporting.stamp import Stamp
from stationarity.studies.findings import Findings


def reporting_inputs(job: Any) -> tuple[Collection, Published, Stamp]:
    published, paths = Published(Path(job.input.published[0]).parent), job.input.findings
    findings = map(Findings.load, [paths] if isinstance(paths, str) else paths)
    return Collection(findings, published), published, Stamp(*job.params.stamp)

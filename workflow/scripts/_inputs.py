"""The inputs that the reporting scripts share."""

from pathlib import Path
from typing import Any

from stationarity.replication.engine.findings import Findings
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp


def reporting_inputs(job: Any) -> tuple[list[Findings], Published, Stamp]:
    published = Published(Path(), job.params.titles)
    return [*map(Findings.load, job.input.findings)], published, Stamp(*job.params.stamp)

"""The record of a run: what went in, on what machine, and what it cost."""

import json
import os
import platform
from collections import defaultdict
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from stationarity.replication.engine.findings import Findings, for_edition
from stationarity.replication.sources.edition import Edition
from stationarity.version import __version__

FORMAT = 1
_PACKAGES = ("numpy", "scipy", "pandas", "numba", "statsmodels", "matplotlib", "snakemake", "typst")


def machine() -> dict[str, Any]:
    from llvmlite import binding

    return {
        "system": f"{platform.system()} {platform.machine()}",
        "processor": binding.get_host_cpu_name(),
        "cores": os.cpu_count(),
    }


def manifest(
    config: Mapping[str, Any],
    designs: Mapping[str, Any],
    editions: Iterable[Edition],
    findings: Iterable[Findings],
    logs: Mapping[str, str],
) -> dict[str, Any]:
    """`logs` maps each job's log file to the experiment or stage that it is counted under.

    Paths and the contact are left out, as the record is published.
    """
    costs: dict[str, dict[str, float]] = defaultdict(
        lambda: {"jobs": 0, "cpu_seconds": 0, "peak_mb": 0}
    )
    for path, stage in logs.items():
        try:
            cost = json.loads(Path(path).read_text())
            seconds = cost["cpu_seconds"]
            peak = cost["peak_mb"]
        except (OSError, ValueError, KeyError):  # logs are not outputs, and may have been removed
            continue
        total = costs[stage]
        total |= {"jobs": total["jobs"] + 1, "peak_mb": max(total["peak_mb"], peak)}
        total["cpu_seconds"] = round(total["cpu_seconds"] + seconds, 1)
    shown = {key: value for key, value in config.items() if key != "contact"}
    shown["data"] = config["data"] if config["data"] in ("bundled", "download") else "a folder"
    shown["series"] = [spec | {"file": Path(spec["file"]).name} for spec in config["series"]]
    for key in ("variants", "studies"):
        shown[key] = _without_folders(config.get(key, []))
    return {
        "format": FORMAT,
        "config": shown,
        "versions": {"stationarity": __version__, "python": platform.python_version()}
        | {name: metadata.version(name) for name in _PACKAGES},
        "machine": machine(),
        "data": {edition.name: edition.provenance.to_dict("records") for edition in editions},
        "extracts": {
            for_edition(table.name, part.edition): part.extracts
            for part in findings
            for table in part.tables
            if part.extracts
        },
        "run_times": dict(costs),
        "designs": designs,
    }


def _without_folders(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _without_folders(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_without_folders(item) for item in value]
    return Path(value).name if isinstance(value, str) and ".py:" in value else value

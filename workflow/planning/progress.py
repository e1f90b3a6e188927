"""The work that a run expects of each job, and what it says at its end."""

import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from stationarity.replication.reporting import facts

_OVERHEAD = 2.0  # seconds of any job
_UNKNOWN = 30.0  # seconds of an experiment that the release does not have
_QUICK_SHARE = 0.005


def simulation_seconds(
    jobs: Mapping[str, Mapping[str, Any]], config: Mapping[str, Any], manifest: Path
) -> dict[str, float]:
    """Each experiment's CPU time in the release, shared out by the observations that jobs draw."""
    released = json.loads(manifest.read_text())["run_times"] if manifest.is_file() else {}
    scale = config["multiplier"] * (_QUICK_SHARE if config["scale"] == "quick" else 1)
    stages = {name: job["stage"] for name, job in jobs.items()}
    sizes = {}
    totals = Counter[str]()
    for name, job in jobs.items():
        sizes[name] = (job["stop"] - job["start"]) * sum(cell.get("T", 1) for cell in job["cells"])
        totals[stages[name]] += sizes[name]
    return {
        name: scale
        * released.get(stage, {}).get("cpu_seconds", _UNKNOWN)
        * sizes[name]
        / totals[stage]
        for name, stage in stages.items()
    }


def expected_seconds(dag: Any, simulations: Mapping[str, float]) -> dict[int, float]:
    """By the id of each job that has to run."""
    return {
        dag.jobid(job): _OVERHEAD + simulations.get(job.wildcards.get("job"), 0.0)
        for job in dag.needrun_jobs()
    }


def scorecard(comparison: Path) -> str:
    """The headline, which counts the bundled edition."""
    rows = pd.read_csv(comparison, dtype={"table": str}).fillna({"edition": ""})
    lines = []
    for label, edition in (("simulated numbers", ""), ("numbers on data", "bundled")):
        counts = facts.scorecard(rows[rows["edition"] == edition])
        parts = (
            f"{count:,} {'that test nothing' if name == 'apart' else name.replace('_', ' ')}"
            for name, count in counts.items()
            if count
        )
        lines.append(f"Of the papers' {sum(counts.values()):,} {label}: {', '.join(parts)}.")
    return "\n".join(lines)

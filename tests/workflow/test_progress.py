"""What `make` shows on a terminal."""

import contextlib
import json
import os
import pty
import subprocess

import pytest
from project import Project

from planning import progress


def on_a_terminal(project, arguments):
    screen, terminal = pty.openpty()
    command = ["make", "-o", ".venv/.installed", f"ARGS={arguments}"]
    environment = project.environment | {"TERM": "xterm"}
    with subprocess.Popen(
        command, cwd=project.folder, env=environment, stdout=terminal, stderr=terminal
    ) as run:
        os.close(terminal)
        shown = b""
        with contextlib.suppress(OSError):  # how Linux ends a terminal's output
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    return run.returncode, shown.decode()


def test_one_bar_replaces_the_log_but_not_the_errors(tmp_path):
    project = Project(tmp_path)
    status, shown = on_a_terminal(project, "breitung_tableA1 --config scale=quick")
    assert status == 0
    assert " jobs" in shown
    assert "localrule" not in shown
    assert (
        "localrule breitung_simulate" in next((tmp_path / ".snakemake/log").iterdir()).read_text()
    )

    (tmp_path / "workflow/data/unrate.csv").write_text("changed")
    status, shown = on_a_terminal(project, "bundled_data --config scale=quick")
    assert status != 0
    assert "does not match its checksum" in shown
    assert ".snakemake/log" in shown


def test_an_experiments_time_is_shared_out_by_the_work_of_its_jobs(tmp_path):
    (tmp_path / "manifest.json").write_text(
        json.dumps({"run_times": {"s: e": {"cpu_seconds": 100}}})
    )
    job = {"stage": "s: e", "start": 0, "stop": 50}
    jobs = {str(nobs): job | {"cells": [{"T": nobs}]} for nobs in (25, 100)}
    seconds = progress.simulation_seconds(
        jobs, {"multiplier": 2, "scale": "full"}, tmp_path / "manifest.json"
    )
    assert seconds == pytest.approx({"25": 40, "100": 160})

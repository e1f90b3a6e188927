"""Jobs start wherever the clone is, and in a conda environment."""

import re
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import yaml
from project import Project

CONDA = """#!/bin/sh
# Stands in for conda: it keeps the file that it is given, and makes an empty environment.
case "$1" in
  info) echo '{"conda_prefix": "/", "platform": "linux-64"}' ;;
  --version) echo "conda 25.1.0" ;;
  config) echo '{"get": {"channel_priority": "strict"}}' ;;
  env) while [ $# -gt 0 ]; do
         case "$1" in --file) cp "$2" received.yml ;; --prefix) mkdir -p "$2" ;; esac; shift
       done ;;
esac
"""


def test_a_job_runs_from_a_python_with_a_space_in_its_path(tmp_path):
    (folder := tmp_path / "my papers").mkdir()
    project = Project(folder)
    (folder / "my venv").symlink_to(sys.prefix)
    python = str(folder / "my venv/bin/python")
    project.run(
        python, "-m", "snakemake", "--cores", "1", "breitung_tableA1", "--config", "scale=quick"
    )
    assert (folder / "results/quick/tables/breitung_tableA1.csv").is_file()


def test_conda_gets_a_file_that_needs_no_other(tmp_path):
    project = Project(tmp_path)
    (conda := tmp_path / "bin/conda").parent.mkdir()
    conda.write_text(CONDA)
    conda.chmod(0o755)
    project.environment["PATH"] = f"{conda.parent}:{project.environment['PATH']}"
    project.snakemake("breitung_tableA1", "--sdm", "conda", "--conda-create-envs-only")
    python, pip, by_pip = yaml.safe_load((tmp_path / "received.yml").read_text())["dependencies"]
    assert python.startswith("python>=") and pip == "pip"
    *pins, editable = by_pip["pip"]
    assert pins == (tmp_path / "requirements.lock").read_text().splitlines()
    assert Path(unquote(urlsplit(editable.split()[1]).path), "src/stationarity").is_dir()


def test_every_job_has_room_for_snakemake_itself(tmp_path):
    plan = Project(tmp_path).snakemake("--dry-run", "--config", "scale=quick")
    assert min(map(int, re.findall(r"mem_mb=(\d+)", plan))) >= 2 * 311

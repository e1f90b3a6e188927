import os
import shutil
import signal
import subprocess
import time

import pytest
from project import Project

TARGETS = ("busetti_table1", "breitung_tableA1")
CONFIG = ("--config", "scale=quick", "multiplier=15")


def tables(project):
    return {
        path.name: path.read_bytes() for path in (project.folder / "results/quick/tables").iterdir()
    }


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("project"))
    project.snakemake(*TARGETS, *CONFIG, cores=1)
    project.expected = tables(project)
    assert len(project.expected) == 10
    return project


def forget(project):
    for name in ("simulations", "findings", "tables"):
        shutil.rmtree(project.folder / "results/quick" / name)


def test_cores_and_chunks_change_no_table(project):
    forget(project)
    project.snakemake(*TARGETS, *CONFIG, "chunk=500", cores=8)
    assert len(list(project.folder.glob("results/quick/simulations/busetti/*.npz"))) == 2
    assert tables(project) == project.expected


def test_make_resumes_after_a_kill(project):
    forget(project)
    make = (
        "make",
        "-o",
        ".venv/.installed",
        "CORES=2",
        f"ARGS={' '.join(TARGETS + CONFIG)} chunk=250",
    )
    options = {"cwd": project.folder, "env": project.environment, "start_new_session": True}
    with subprocess.Popen(
        make, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options
    ) as run:
        finished = 0
        for line in run.stdout:
            if (finished := finished + line.startswith("Finished jobid")) == 3:
                break
        time.sleep(0.3)
        os.killpg(run.pid, signal.SIGKILL)
    assert any((project.folder / ".snakemake/locks").iterdir())
    before = {
        path: path.stat().st_mtime_ns
        for path in project.folder.glob("results/quick/simulations/*/*.npz")
    }
    project.run(*make)
    assert sum(path.stat().st_mtime_ns == made for path, made in before.items()) >= 3
    assert tables(project) == project.expected


def test_a_bad_config_is_refused_before_any_job(project):
    assert "'sead' was unexpected" in project.snakemake("--config", "sead=1", fails=True)

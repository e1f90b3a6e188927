"""The guide for contributors: its examples work on a copy of the project, and its rules hold."""

import re
import shutil
import sys
from collections import Counter

import manual
import oracles
import pandas as pd
import pytest
from project import BIN, Project

GENERIC_TESTS = (
    "src/stationarity/inference/unit_root",
    "tests/test_api.py",
    "tests/inference",
    "tests/analysis/test_screen.py",
)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("project"))
    shutil.copytree(oracles.ROOT / "tests", project.folder / "tests")
    shutil.copy(oracles.ROOT / "pyproject.toml", project.folder)
    project.changed = manual.add_the_examples(project.folder)
    return project


def test_they_keep_the_style_and_the_layers(project):
    code = [name for name in project.changed if name.startswith("src/")]
    project.run(str(BIN / "ruff"), "check", *code)
    project.run(str(BIN / "ruff"), "format", "--check", *code)
    project.run(str(BIN / "lint-imports"), "--no-cache")


def test_the_new_test_passes_the_generic_tests(project):
    said = project.run(sys.executable, "-m", "pytest", "-v", "-k", "adf_max", *GENERIC_TESTS)
    passed = set(re.findall(r"::(\w+).* PASSED", said))
    assert {
        "test_size",
        "test_power",
        "test_one_series",
        "test_every_test_names_the_cause",
    } <= passed


def test_the_new_paper_gets_its_table_beside_the_published_numbers(project):
    project.snakemake("toy", "--config", "scale=quick", "multiplier=25")
    table = pd.read_csv(project.folder / "results/quick/tables/toy_table1.csv")
    assert table["published"].tolist() == pytest.approx([0.041, 0.044])
    assert table["verdict"].tolist() == ["agrees", "agrees"]
    assert (project.folder / "results/quick/figures/toy_agreement.png").exists()


def test_no_folder_holds_more_than_twenty_modules():
    tops = ("src", "tests", "workflow", "benchmarks")
    counts = Counter(path.parent for top in tops for path in (oracles.ROOT / top).rglob("*.py"))
    assert {folder: count for folder, count in counts.items() if count > 20} == {}

"""After a job fails, no later run reports success with a file from before."""

import json

import oracles
import pandas as pd
import pytest
import yaml
from project import Project

SIMULATED = "results/quick/tables/breitung_tableA1.csv"
EMPIRICAL = "results/quick/tables/busetti_quarters.csv"
VARIED = "results/quick/tables/variant_fat.csv"
FIGURE = "results/quick/figures/busetti_by_year.png"
CONFIG = {
    "scale": "quick",
    "series": [{"name": "own", "file": "own {1}.csv"}],
    "variants": [{"name": "fat", "of": "breitung_tableA1", "set": {"shocks": "t"}}],
}
# A script fails while this file names its rule. So no code changes, which would rerun the jobs.
SABOTAGE = """    try:
        if Path("fail").is_file() and Path("fail").read_text() == job.rule:
            raise MemoryError("on purpose")
        yield
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("project"))
    script = project.folder / "workflow/scripts/_job.py"
    script.write_text(script.read_text().replace("    try:\n        yield\n", SABOTAGE))
    (project.folder / "own.yaml").write_text(yaml.safe_dump(CONFIG))
    pd.DataFrame({"y": oracles.walk(0, 60)}).to_csv(project.folder / "own {1}.csv", index=False)
    return project


def make(project, target, *settings, fails=False):
    config = ("--config", *settings) if settings else ()
    return project.snakemake(target, "--configfile", "own.yaml", *config, fails=fails)


@pytest.mark.parametrize(
    ("rule", "target"),
    [
        ("breitung_simulate", SIMULATED),
        ("breitung_summarise", SIMULATED),
        ("breitung_compared_table", SIMULATED),
        ("vary", VARIED),
        ("busetti_analyse", FIGURE),
        ("busetti_figure", FIGURE),
    ],
)
def test_a_failed_stage_fails_again_until_it_is_mended(project, rule, target):
    make(project, target)
    before = (project.folder / target).read_bytes()
    (project.folder / "fail").write_text(rule)
    for _ in range(2):
        assert "on purpose" in make(project, target, "seed=2", fails=True)
    (project.folder / "fail").unlink()
    make(project, target, "seed=2")
    assert (project.folder / target).read_bytes() != before
    assert "Nothing to be done" in make(project, target, "seed=2")


def test_bad_data_fail_every_run(project):
    make(project, EMPIRICAL)
    data = project.folder / "workflow/data/unrate.csv"
    text = data.read_text()
    data.write_text("changed")
    for _ in range(2):
        assert "checksum" in make(project, EMPIRICAL, fails=True)
    data.write_text(text)


def test_a_bad_file_of_the_users_fails_every_run(project):
    target = "results/quick/tables/series_own_tests.csv"
    make(project, target)
    (project.folder / "own {1}.csv").write_text("y\n1\n2\n")
    for _ in range(2):
        assert "Error: " in make(project, target, fails=True)


def test_a_truncated_file_is_named_in_the_error_and_the_log(project):
    make(project, SIMULATED)
    results = project.folder / "results/quick"
    (path,) = results.glob("simulations/breitung/variance_ratio*.npz")
    path.write_bytes(path.read_bytes()[:500])
    for _ in range(2):
        assert f"{path.name} is damaged" in make(project, SIMULATED, fails=True)
    log = json.loads((results / "logs/findings/breitung_critical_values.json").read_text())
    assert log["traceback"][0].startswith("Traceback")
    path.unlink()
    make(project, SIMULATED)

"""One quick run, with a series of the user's, and what it would redo after each kind of edit."""

import json
import re

import oracles
import pandas as pd
import pytest
import yaml
from project import Project

from stationarity.reporting.comparison import VERDICTS
from stationarity.reporting.published import Published

MARKUP = '=#panic("x") $\\bad{ <b>_*'
RUN = (
    "results/quick/report.pdf",
    "results/quick/comparison.csv",
    "busetti",
    "results/quick/tables/series_own_tests.tex",
    "--configfile",
    "own.yaml",
)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("project"))
    pd.DataFrame({MARKUP: oracles.walk(0, 80)}).to_csv(
        project.folder / "my $(data).csv", index=False
    )
    series = {"name": "own", "file": "my $(data).csv", "calibrate": True}
    (project.folder / "own.yaml").write_text(yaml.safe_dump({"scale": "quick", "series": [series]}))
    project.log = project.snakemake(*RUN)
    return project


def test_every_published_number_has_a_verdict(project):
    comparison = pd.read_csv(project.folder / "results/quick/comparison.csv", dtype={"table": str})
    keys = list(comparison[["paper", "table", "cell"]].itertuples(index=False, name=None))
    assert keys == list(Published(project.folder / "paper/published").numbers)
    assert set(comparison["verdict"]) <= set(VERDICTS)
    assert (comparison["note"].isna() == (comparison["verdict"] == "agrees")).all()
    assert set(comparison["scale"]) == {"quick"}


def test_a_quick_run_keeps_to_itself_and_says_where_the_report_is(project):
    assert [path.name for path in (project.folder / "results").iterdir()] == ["quick"]
    assert "The report is results/quick/report.pdf" in project.log
    assert (project.folder / "results/quick/report.pdf").read_bytes().startswith(b"%PDF")
    assert "only a full-scale run" in project.snakemake(
        "release", "--config", "scale=quick", fails=True
    )


def test_the_users_series_has_tables_and_a_record(project):
    results = project.folder / "results/quick"
    assert r"=\#panic" in (results / "tables/series_own_tests.tex").read_text()
    assert len(pd.read_csv(results / "tables/series_own_calibration.csv")) == 24
    record = json.loads((results / "manifest.json").read_text())
    assert record["config"]["series"][0]["name"] == "own"
    assert all(re.fullmatch("[0-9a-f; ]{64,}", row["sha256"]) for row in record["data"]["bundled"])
    assert record["run_times"]["busetti: local_level"]["cpu_seconds"] > 0


def test_a_second_run_does_nothing(project):
    assert project.planned(*RUN) == set()


def test_snakemakes_own_report_has_the_captions(project):
    project.snakemake(*RUN, "--report", "report.html")
    assert "with a computed verdict" in (project.folder / "report.html").read_text()


def experiments(planned):
    return {
        re.match(r"simulations/(\w+/\w+)", path)[1]
        for path in planned
        if path.startswith("simulations/")
    }


def test_a_plot_edit_reruns_figures_and_no_simulation(project):
    with project.edited("src/stationarity/models/plot.py", "alpha=0.2", "alpha=0.3"):
        planned = project.planned(*RUN)
    assert {path.split("/")[0] for path in planned} == {"figures", "report.pdf"}


def test_a_kernel_edit_reruns_the_simulations_that_use_it(project):
    with project.edited("src/stationarity/likelihood/banded.py", "= 24", "= 20"):
        rerun = experiments(project.planned(*RUN))
    assert {"busetti/local_level", "lanne_saikkonen/size"} <= rerun
    assert not any(name.startswith("breitung") for name in rerun)


def test_a_new_design_reruns_its_experiment_and_has_no_published_partner(project):
    with project.edited(
        "workflow/studies/breitung.yaml", "T: [100, 250, 500]", "T: [60, 100, 250, 500]"
    ):
        planned = project.planned(*RUN)
        project.snakemake("breitung_tableA1", "--configfile", "own.yaml")
    assert experiments(planned) == {"breitung/variance_ratio"}
    assert not any("busetti" in path for path in planned)
    table = pd.read_csv(project.folder / "results/quick/tables/breitung_tableA1.csv")
    assert (table["published"].isna() == (table["row"] == 60)).all()
    assert (table["row"] == 60).sum() == 6


def test_a_broken_archive_stops_with_its_source_and_leaves_results_alone(project):
    before = (project.folder / "results/quick/comparison.csv").read_bytes()
    (project.folder / "empty").mkdir()
    assert "empty" in project.snakemake("--config", "scale=quick", "data=empty", fails=True)
    assert (project.folder / "results/quick/comparison.csv").read_bytes() == before

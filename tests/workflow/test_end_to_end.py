"""One quick run, with a series of the user's, and what it would redo after each kind of edit."""

import json
import os
import re
import shutil
from dataclasses import replace

import manual
import oracles
import pandas as pd
import pytest
import yaml
from project import Project

from stationarity.replication.engine.findings import Findings
from stationarity.replication.reporting import quick_numbers
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.comparison import VERDICTS
from stationarity.replication.reporting.published import Published
from studies.catalogue import PAPERS, TITLES

MARKUP = '=#panic("x") $\\bad{ <b>_*'
RUN = (
    "results/quick/report.pdf",
    "results/quick/comparison.csv",
    "busetti",
    "results/quick/tables/series_own_tests.tex",
    "results/quick/tables/series_own_calibration.csv",
    "results/quick/tables/series_all_screen.tex",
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
    columns = {MARKUP: oracles.walk(0, 200), "calm": oracles.autoregression(1, 200), "flat": 1.0}
    pd.DataFrame(columns).to_csv(project.folder / "all.csv", index=False)
    whole_file = {"name": "all", "file": "all.csv", "all_columns": True}
    variant = {"name": "fat", "of": "breitung_tableA1", "title": MARKUP, "set": {"shocks": "t"}}
    config = {"scale": "quick", "series": [series, whole_file], "variants": [variant]}
    (project.folder / "own.yaml").write_text(yaml.safe_dump(config))
    if "REUSE_QUICK_RUN" in os.environ:  # CI has just made one, and Snakemake redoes what differs
        for name in ("results/quick", ".snakemake/metadata"):
            shutil.copytree(oracles.ROOT / name, project.folder / name)
    project.log = project.snakemake(*RUN)
    return project


def test_every_published_number_has_a_verdict(project):
    comparison = pd.read_csv(project.folder / "results/quick/comparison.csv", dtype={"table": str})
    keys = list(comparison[["paper", "table", "cell"]].itertuples(index=False, name=None))
    assert keys == list(Published(project.folder, TITLES).numbers)
    assert set(comparison["verdict"]) <= set(VERDICTS)
    assert (comparison["note"].isna() == (comparison["account"] == "as_written")).all()
    simulated = comparison[comparison["edition"].isna() & comparison["replications"].notna()]
    assert not simulated["account"].isin(["as_written", "as_run"]).any()  # the run is too small
    assert set(comparison["scale"]) == {"quick"}


def test_just_the_tables_with_published_numbers_have_a_compared_twin():
    tables = oracles.ROOT / "paper/tables"
    for path in tables.glob("*.csv"):
        has_published = pd.read_csv(path)["verdict"].notna().any()
        for suffix in ("tex", "md"):
            assert (tables / f"{path.stem}_compared.{suffix}").exists() == has_published, path.name


def test_a_quick_run_keeps_to_itself_and_says_where_the_report_is(project):
    assert [path.name for path in (project.folder / "results").iterdir()] == ["quick"]
    assert "The report is results/quick/report.pdf" in project.log
    assert (project.folder / "results/quick/report.pdf").read_bytes().startswith(b"%PDF")
    assert b"List of tables" in (project.folder / "results/quick/supplement.pdf").read_bytes()
    assert "only a full-scale run" in project.snakemake(
        "release", "--config", "scale=quick", fails=True
    )


def test_the_users_series_has_tables_and_a_record(project):
    results = project.folder / "results/quick"
    assert r"=\#panic" in (results / "tables/series_own_tests.tex").read_text()
    assert len(pd.read_csv(results / "tables/series_own_calibration.csv")) == 24
    assert Findings.load(results / "findings/series_own.json").text[0].startswith("Diagnosis. ")
    record = json.loads((results / "manifest.json").read_text())
    assert record["config"]["series"][0]["name"] == "own"
    assert all(re.fullmatch("[0-9a-f; ]{64,}", row["sha256"]) for row in record["data"]["bundled"])
    assert record["run_times"]["busetti: local_level"]["cpu_seconds"] > 0


def test_a_variant_has_its_section_of_the_report(project):
    assert (
        b"Your variants and studies" in (project.folder / "results/quick/report.pdf").read_bytes()
    )


def test_a_whole_file_is_screened_into_one_table(project):
    tables = project.folder / "results/quick/tables"
    table = pd.read_csv(tables / "series_all_screen.csv")
    stationary = table[table["column"].str.endswith("Stationary")].set_index("row")["reproduced"]
    assert stationary["calm / stationary"] > 0.9 > 0.5 > stationary.iloc[0]
    text = (tables / "series_all_screen.tex").read_text()
    assert r"=\#panic" in text
    assert "Not diagnosed: flat." in text


def outcomes(project, paper, rates):
    """The paper's claims on this run, with each test's rates replaced by `rates(keys)`."""
    findings = [*map(Findings.load, (project.folder / "results/quick/findings").glob(f"{paper}_*"))]
    for entry in (e for part in findings for table in part.tables for e in table.entries):
        if entry.kind == "rate" and "test" in entry.keys:
            entry.value, entry.sampling_se, entry.critical_se = rates(entry.keys), 0.001, 0.0
        elif "country" in entry.keys:
            agreeing = "Modified" if rates is as_claimed else "Original"
            entry.rejects_at = "1%" if entry.keys["test"] == agreeing else "none"
    findings += [replace(part, edition="archive") for part in findings if part.edition]
    run = Collection(findings, Published(project.folder, TITLES))
    return [claim.outcome for claim in PAPERS[paper].claims(run)]


def as_claimed(keys):
    """Rates for which every paper's claims would be true."""
    test = keys["test"]
    if test.endswith("Gaussian p-value"):
        return 0.05
    if (test, keys.get("variant")) in {("LR", "correlation = 0"), ("original", "outlier = 5")}:
        return 0.6
    if test == "LR/BOOT":
        return 0.9 if keys["c"] else keys["level"]
    if test == "LR":
        return 0.9 if keys.get("what") == "Power" else 0.04
    if test == "original" and keys.get("phi", [0])[0] < 0:
        return 0.05
    if test == "original" and keys.get("noise") == 0:
        return 0.99
    if test == "modified":
        return 0.1 if keys["trend"] == "c" else 0.3
    if test.startswith(("tau", "alpha")):
        return 0.1
    return {"rho": 0.5, "Lambda": 0.5, "LR(4)": 0.7}.get(test, 0.3)


def against_the_claims(keys):
    if (keys["test"], keys.get("variant")) in {
        ("LR", "correlation = 0"),
        ("modified", "outlier = 5"),
    }:
        return 0.6
    if keys["test"] == "modified":
        return 0.4 if keys["trend"] == "c" else 0.1
    wrong = {"LR/BOOT": 0.2, "LR": 0.2, "rho": 0.1, "Lambda": 0.2, "LR(4)": 0.1, "alpha": 0.9}
    return wrong.get(keys["test"], 0.01 if keys.get("what") == "Size" else 0.3)


@pytest.mark.parametrize("paper", ["busetti", "morley_sinclair", "lanne_saikkonen", "breitung"])
def test_claims_follow_the_numbers(project, paper):
    assert set(outcomes(project, paper, as_claimed)) == {"holds"}
    assert set(outcomes(project, paper, against_the_claims)) == {"does not hold"}


def test_the_quick_run_has_the_stored_numbers(project):
    stored = oracles.ROOT / "tests/reference/quick.csv"
    names = set(pd.read_csv(stored)["table"])
    assert names >= {table for paper in PAPERS.values() for p in paper.parts for table in p.tables}
    project.snakemake("table", "--configfile", "own.yaml")
    tables = [str(project.folder / f"results/quick/tables/{name}.csv") for name in names]
    assert list(quick_numbers.slips(tables, stored)) == []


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
    stages = {path.split("/")[0] for path in planned}
    assert {"figures", "report.pdf"} <= stages
    assert not stages & {"simulations", "findings", "tables"}


def test_an_edit_to_the_reporting_reruns_no_simulation_or_analysis(project):
    with project.edited("src/stationarity/replication/reporting/claims.py", "n/a", "none"):
        planned = project.planned(*RUN)
    assert "report.pdf" in planned
    assert not experiments(planned)
    assert "findings/morley_sinclair_applications.json" not in planned


def test_a_kernel_edit_reruns_the_simulations_that_use_it(project):
    with project.edited("src/stationarity/likelihood/engines/banded.py", "= 24", "= 20"):
        rerun = experiments(project.planned(*RUN))
    assert {"busetti/local_level", "lanne_saikkonen/size"} <= rerun


def test_a_new_design_reruns_its_experiment_and_has_no_published_partner(project):
    with project.edited(
        "workflow/studies/breitung/design.yaml", "T: [100, 250, 500]", "T: [60, 100, 250, 500]"
    ):
        planned = project.planned(*RUN)
        project.snakemake("breitung_tableA1", "--configfile", "own.yaml")
    assert experiments(planned) == {"breitung/variance_ratio", "variant_fat/0"}
    assert not any("busetti" in path for path in planned)
    table = pd.read_csv(project.folder / "results/quick/tables/breitung_tableA1.csv")
    assert (table["published"].isna() == (table["row"] == 60)).all()
    assert (table["row"] == 60).sum() == 6


def test_an_altered_design_is_not_compared_with_the_paper(project):
    design = "workflow/studies/breitung/design.yaml"
    with project.edited(design, "T: [100, 250, 500]", "T: [100, 250, 500], shocks: [garch]"):
        project.snakemake("breitung_tableA1", "--configfile", "own.yaml")
    tables = project.folder / "results/quick/tables"
    assert pd.read_csv(tables / "breitung_tableA1.csv")["verdict"].isna().all()
    text = (tables / "breitung_tableA1_compared.md").read_text()
    assert "The design was altered" in text
    assert "agree" not in text


def test_a_broken_archive_stops_with_its_source_and_leaves_results_alone(project):
    before = (project.folder / "results/quick/comparison.csv").read_bytes()
    (project.folder / "empty").mkdir()
    assert "empty" in project.snakemake("--config", "scale=quick", "data=empty", fails=True)
    assert (project.folder / "results/quick/comparison.csv").read_bytes() == before


def test_the_manuals_toy_paper_joins_the_report(project):
    """Last, since the paper stays."""
    manual.add_the_examples(project.folder, "toy")
    project.snakemake("results/quick/macros.tex", *RUN)
    results = project.folder / "results/quick"
    assert (pd.read_csv(results / "comparison.csv")["paper"] == "toy").sum() == 2
    assert r"\stToyAgree" in (results / "macros.tex").read_text()
    assert b"A toy paper" in (results / "report.pdf").read_bytes()

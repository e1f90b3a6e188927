"""Variants and studies from the config, as the workflow runs them."""

import pandas as pd
import pytest
import yaml
from project import Project

import stationarity as st

CONFIG = {
    "scale": "quick",
    "variants": [
        {
            "name": "mine",
            "of": "lanne_saikkonen_table1",
            "set": {"shocks": "garch", "T": [100]},
            "tests": ["my {tests}.py:fixed"],
        }
    ],
    "studies": [
        {
            "name": "new",
            "process": "local_level",
            "tests": ["kpss", "my {tests}.py:fixed"],
            "grid": {"T": [50], "c": [0, 10]},
        }
    ],
}
RUN = ("variant_mine", "study_new", "--configfile", "own.yaml")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("project"))
    (project.folder / "my {tests}.py").write_text("def fixed(y):\n    return 1.0\n")
    (project.folder / "own.yaml").write_text(yaml.safe_dump(CONFIG))
    project.snakemake(*RUN)
    return project


def table(project, name):
    return pd.read_csv(project.folder / f"results/quick/tables/{name}.csv")


def test_a_variant_stands_beside_the_original_and_has_no_verdict(project):
    mine = table(project, "variant_mine")
    assert mine["verdict"].isna().all()
    assert (mine["original"].isna() == mine["cell"].str.contains("fixed")).all()
    text = (project.folder / "results/quick/tables/variant_mine_beside.md").read_text()
    assert "A variant of Lanne and Saikkonen (2000), Table 1, with" in text


def test_the_replications_own_jobs_do_not_run(project):
    folders = (project.folder / "results/quick/simulations").iterdir()
    assert [folder.name for folder in folders] == ["variant_mine"]


def test_a_study_has_the_numbers_of_monte_carlo(project):
    grid = CONFIG["studies"][0]["grid"]
    same = st.monte_carlo(st.processes.local_level, [st.kpss], grid, replications=40, seed=20030826)
    rows = table(project, "study_new")
    ours = rows[rows["cell"].str.contains("KPSS")]
    assert ours["reproduced"].tolist() == same.rates()["rate"].tolist()


def test_both_rerun_when_the_users_file_changes_and_only_then(project):
    assert project.planned(*RUN) == set()
    with project.edited("my {tests}.py", "1.0", "0.0"):
        project.snakemake(*RUN)
    for name in ("variant_mine", "study_new"):
        rows = table(project, name)
        assert set(rows.loc[rows["cell"].str.contains("fixed"), "reproduced"]) == {1}


def test_the_rule_graph_shows_the_papers(project):
    graph = project.snakemake("--rulegraph")
    for paper in ("busetti", "morley_sinclair", "lanne_saikkonen", "breitung"):
        assert f'"{paper}_simulate"' in graph

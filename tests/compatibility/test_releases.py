"""Whatever a release offered is still there."""

import json
import pickle
import re
import shutil
from importlib import import_module
from pathlib import Path

import in_process
import manual
import oracles
import pandas as pd
import pytest
import yaml
from compatibility import interface
from matplotlib import pyplot
from project import Project

import stationarity as st
from planning import validation
from planning.designs import load_design
from stationarity._moved import MOVED
from stationarity.replication.engine.folders import StudyFiles

HERE = Path(__file__).parent
RELEASES = {path.stem: json.loads(path.read_text()) for path in sorted(HERE.glob("*.json"))}
PROGRAMS = {
    f"{version} {name}": code
    for version in RELEASES
    for name, code in re.findall(
        r"## (\S+)\n\n```python\n(.*?)```", (HERE / f"{version}-programs.md").read_text(), re.DOTALL
    )
}
each_release = pytest.mark.parametrize("version", RELEASES)


@pytest.fixture
def as_in_the_notebooks_folder(tmp_path, monkeypatch):
    (tmp_path / "paper").symlink_to(oracles.ROOT / "paper")
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    shutil.copy(oracles.ROOT / "workflow/data/gdpc1.csv", "GDPC1.csv")
    pyplot.close("all")  # a program starts without another's figure


@pytest.fixture(scope="module")
def today():
    return interface.describe(oracles.ROOT)


@each_release
def test_nothing_was_taken_away(version, today):
    for section, entries in RELEASES[version].items():
        for name, released in entries.items():
            assert set(released) <= set(today[section][name]), (section, name)


@each_release
def test_positional_arguments_keep_their_places_and_new_ones_are_optional(version, today):
    for name, released in RELEASES[version]["calls"].items():
        positional = [p for p in released if not p.endswith("(keyword)") and p[0] != "*"]
        assert today["calls"][name][: len(positional)] == positional
        assert all("=" in p for p in today["calls"][name] if p not in released), name


@pytest.mark.usefixtures("as_in_the_notebooks_folder")
@pytest.mark.parametrize("name", PROGRAMS)
def test_its_programs_run(name):
    exec(compile(PROGRAMS[name], name, "exec"), {})


@pytest.mark.usefixtures("as_in_the_notebooks_folder")
@each_release
def test_its_config_is_valid(version):
    validation.check_config(yaml.safe_load((HERE / f"{version}-config.yaml").read_text()))


@pytest.mark.parametrize("name", in_process.STUDIES)
def test_a_design_of_0_3_0_gives_todays_experiments(name):
    study = in_process.STUDIES[name]
    paths = [*StudyFiles(oracles.ROOT, name).designs, HERE / f"0.3.0-designs/{name}.yaml"]
    assert load_design(study, paths, in_process.QUICK) == in_process.DESIGNS[name]


def test_the_toy_paper_of_0_3_0_needs_only_its_move(tmp_path):
    project = Project(tmp_path)
    manual.add_the_examples(tmp_path, page=HERE / "0.3.0-toy-paper.md")
    run = ("toy", "--config", "scale=quick", "multiplier=25")
    refusal = project.snakemake(*run, fails=True)
    former, present = re.search(r"Move the folder (\S+) to (\S+)\.", refusal).groups()
    (tmp_path / former).rename(tmp_path / present)
    project.snakemake(*run)
    table = pd.read_csv(tmp_path / "results/quick/tables/toy_table1.csv")
    assert table["verdict"].tolist() == ["agrees", "agrees"]


def test_old_paths_lead_to_the_same_objects():
    from stationarity.data.archive import load_archive
    from stationarity.data.download import Patience
    from stationarity.data.files import ReadOptions, read_sheet

    from stationarity import files
    from stationarity.inference.unit_root import adf, breitung
    from stationarity.replication.sources import archive, download

    assert (load_archive, Patience) == (archive.load_archive, download.Patience)
    assert (read_sheet, ReadOptions) == (files.read_sheet, files.ReadOptions)
    assert (adf, breitung) == (st.adf, st.breitung)
    assert pickle.loads(b"cstationarity.models.catalogue\nTrendCycle\n.") is st.TrendCycle
    assert pickle.loads(b"cstationarity.inference.cointegration\nRankResult\n.") is st.RankResult
    for old in MOVED:
        import_module(f"stationarity.{old}")
    with pytest.raises(ModuleNotFoundError):
        import_module("stationarity.data.nothing")

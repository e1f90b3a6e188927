"""The workflow on copies of the publishers' files, when one of them fails."""

import shutil

import oracles
from project import Project

ON_SPENDING = "results/quick/tables/busetti_seasonal_archive.csv"
ON_PRICES = "results/quick/tables/busetti_quarters_archive.csv"


@oracles.needs_shared
def test_a_bad_file_costs_only_its_own_tables_and_fails_every_run(tmp_path):
    project = Project(tmp_path)
    shutil.copytree(oracles.SHARED / "data", tmp_path / "copies", copy_function=shutil.copyfile)
    run = (ON_SPENDING, ON_PRICES, "--config", "scale=quick", "data=copies")
    project.snakemake(*run)
    (tmp_path / ON_PRICES).unlink()
    (tmp_path / "copies/ons/ct.xlsx").write_text("<!doctype html>")
    for _ in range(2):
        assert "ONS file" in project.snakemake(*run, fails=True)
    assert (tmp_path / ON_PRICES).exists()

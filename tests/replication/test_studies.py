import numpy as np
import oracles
import pytest
import yaml

from stationarity.replication.engine import design
from stationarity.replication.engine.findings import Findings
from stationarity.replication.engine.jobs import Results, run_job
from stationarity.replication.sources.archive import load_archive
from studies.busetti import tables, trials
from studies.morley_sinclair.empirical import applications

FULL = {"scale": "full", "multiplier": 1}
SMALL = {
    "replications": 600,
    "settings": {"draws": 19, "levels": [0.1]},
    "grid": {"T": [25], "c": [0, 10]},
}


def results(folder, entry, chunk=10_000, seed=1):
    experiment, paths = design.experiment("busetti", "local_level", entry, FULL), []
    folder.mkdir()
    for number, (_, job) in enumerate(design.jobs(experiment, seed, chunk)):
        paths.append(folder / f"{number}.npz")
        paths[-1].write_bytes(run_job(trials.local_level, job))
    return Results(experiment, reversed(paths))


def test_cells_cross_with_the_grid_and_may_extend_it():
    entry = {
        "replications": 50,
        "grid": {"T": [25, 50]},
        "cells": [{"c": 1}, {"c": 1.0}, {"T": 30, "grid": {"c": [2, 3]}}],
    }
    cells = design.experiment("busetti", "local_level", entry, FULL).cells
    assert [(cell["T"], cell["c"]) for cell in cells] == [(25, 1), (50, 1), (30, 2), (30, 3)]


def test_neither_chunks_nor_other_cells_change_a_cell(tmp_path):
    whole = results(tmp_path / "whole", SMALL).one(c=10)
    other = SMALL | {"grid": {"T": [30, 25], "c": [10, 5]}, "split": ["T"]}
    chunked = results(tmp_path / "chunked", other, chunk=100).one(T=25, c=10)
    assert all(np.array_equal(whole[name], chunked[name]) for name in whole)
    assert len(whole["LBI/LM"]) == 600
    assert not np.array_equal(
        results(tmp_path / "seed", SMALL, seed=2).one(c=10)["LBI/LM"], whole["LBI/LM"]
    )


def test_findings_survive_storage_and_powers_respect_their_bound(tmp_path):
    findings = tables.local_level(results(tmp_path / "run", SMALL), 1)
    (tmp_path / "findings.json").write_text(findings.to_json())
    assert Findings.load(tmp_path / "findings.json") == findings
    rates, bounds, _ = findings.tables
    assert all(
        0.5 < entry.value < bounds.entries[0].value for entry in rates.entries if entry.keys["c"]
    )
    assert all(
        abs(entry.value - 0.1) < 3 * entry.mc_se for entry in rates.entries if not entry.keys["c"]
    )


@oracles.needs_shared
def test_gdp_in_the_2007_vintage(tmp_path):
    settings = yaml.safe_load((oracles.ROOT / "workflow/studies/morley_sinclair.yaml").read_text())[
        "empirical"
    ]
    findings = applications(
        load_archive(oracles.SHARED / "data", tmp_path), settings | {"draws": 19}, 1
    )
    entries = [entry for table in findings.tables for entry in table.entries]
    values = {entry.cell: entry.value for entry in entries if not entry.reading}
    as_run = [e.value for e in entries if e.reading and e.kind == "loglik"][:4]
    assert as_run == pytest.approx([-319.274948, -316.048545, -50.400775, -47.877176], abs=1e-4)
    assert values["a GDP AR(2) loglik"] == pytest.approx(-319.27, abs=0.006)
    assert values["GDP LR"] == pytest.approx(6.46, abs=0.005)
    assert values["a GDP UC correlation"] == pytest.approx(-0.944, abs=0.001)

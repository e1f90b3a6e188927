import in_process
import numpy as np
import oracles
import pytest

from stationarity.replication.engine import design, summaries
from stationarity.replication.engine.findings import Findings
from stationarity.replication.sources.archive import load_archive

FULL = in_process.QUICK | {"scale": "full"}
SMALL = {
    "replications": 600,
    "settings": {"draws": 19, "levels": [0.1]},
    "grid": {"T": [25], "c": [0, 10]},
}


def results(entry, **config):
    experiment = design.experiment("busetti", "local_level", entry, FULL)
    return in_process.results(experiment, FULL | {"seed": 1} | config)


def test_cells_cross_with_the_grid_and_may_extend_it():
    entry = {
        "replications": 50,
        "grid": {"T": [25, 50]},
        "cells": [{"c": 1}, {"c": 1.0}, {"T": 30, "grid": {"c": [2, 3]}}],
    }
    cells = design.experiment("busetti", "local_level", entry, FULL).cells
    assert [(cell["T"], cell["c"]) for cell in cells] == [(25, 1), (50, 1), (30, 2), (30, 3)]


def test_neither_chunks_nor_other_cells_change_a_cell():
    whole = results(SMALL).one(c=10)
    other = SMALL | {"grid": {"T": [30, 25], "c": [10, 5]}, "split": ["T"]}
    chunked = results(other, chunk=100).one(T=25, c=10)
    assert all(np.array_equal(whole[name], chunked[name]) for name in whole)
    assert len(whole["LBI/LM"]) == 600
    assert not np.array_equal(results(SMALL, seed=2).one(c=10)["LBI/LM"], whole["LBI/LM"])


def test_findings_survive_storage_and_powers_respect_their_bound(tmp_path):
    part = in_process.part("busetti", "local_level")
    findings = summaries.summarised(part, {"local_level": results(SMALL)}, 1)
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
    settings = in_process.DESIGNS["morley_sinclair"].empirical | {"draws": 19}
    edition = load_archive(oracles.SHARED / "data", tmp_path)
    part = in_process.part("morley_sinclair", "applications")
    findings = summaries.analysed(part, edition, settings, 1)
    entries = [entry for table in findings.tables for entry in table.entries]
    values = {entry.cell: entry.value for entry in entries if not entry.reading}
    as_run = [e.value for e in entries if e.reading and e.kind == "loglik"][:4]
    assert as_run == pytest.approx([-319.274948, -316.048545, -50.400775, -47.877176], abs=1e-4)
    assert values["a GDP AR(2) loglik"] == pytest.approx(-319.27, abs=0.006)
    assert values["GDP LR"] == pytest.approx(6.46, abs=0.005)
    assert values["a GDP UC correlation"] == pytest.approx(-0.944, abs=0.001)

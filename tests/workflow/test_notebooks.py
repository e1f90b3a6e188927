"""The notebooks' pairs stay alike, no edit is lost, and their prose quotes the release."""

import ast
import os
import runpy
import shutil
from functools import partial
from types import SimpleNamespace
from unittest.mock import Mock

import jupytext
import nbformat
import numpy as np
import pandas as pd
import pytest
from oracles import ROOT
from project import Project

import stationarity as st
from planning import pairs
from stationarity.errors import InputError

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.py"))


def add_cell(notebook, source):
    document = nbformat.read(notebook, 4)
    output = nbformat.v4.new_output("stream", text="kept")
    document.cells.append(nbformat.v4.new_code_cell(source, outputs=[output]))
    nbformat.write(document, notebook)


def add_line(script, source):
    script.write_text(script.read_text() + f"\n# %%\n{source}\n")


@pytest.fixture
def pair(tmp_path):
    folder = tmp_path / "notebooks"
    shutil.copytree(ROOT / "notebooks", folder, ignore=shutil.ignore_patterns("*.ipynb", ".*"))
    pairs.sync(folder / "breitung.py")
    return folder / "breitung.py", folder / "breitung.ipynb"


def test_either_side_can_be_edited_whatever_the_file_times_say(pair):
    script, notebook = pair
    committed = script.read_text()
    add_cell(notebook, "from_jupyter = 1")
    os.utime(notebook, (0, 0))
    pairs.sync(script)
    assert script.read_text() == committed + "\n# %%\nfrom_jupyter = 1\n"
    add_line(script, "from_editor = 1")
    os.utime(script, (0, 0))
    pairs.sync(script)
    document = nbformat.read(notebook, 4)
    assert document.cells[-1].source == "from_editor = 1"
    assert document.cells[-2].outputs[0].text == "kept"
    assert document.metadata.kernelspec.name == "python3"


def test_edits_to_both_sides_stop_the_sync_and_are_kept(pair):
    script, notebook = pair
    add_cell(notebook, "one = 1")
    add_line(script, "other = 2")
    before = script.read_bytes(), notebook.read_bytes()
    with pytest.raises(InputError, match="either may hold an edit"):
        pairs.sync(script)
    assert (script.read_bytes(), notebook.read_bytes()) == before
    script.unlink()  # as the message advises
    pairs.sync(script)
    assert script.read_text().endswith("one = 1\n")


def test_a_broken_notebook_is_named(pair):
    pair[1].write_text("{")
    with pytest.raises(InputError, match=r"breitung\.ipynb cannot be read"):
        pairs.sync(pair[0])


def test_saving_in_the_lab_keeps_the_pair_alike(pair):
    script, notebook = pair
    config = SimpleNamespace(ContentsManager=Mock(), LabApp=Mock())
    runpy.run_path(str(ROOT / "workflow/jupyter_config.py"), {"get_config": lambda: config})
    add_cell(notebook, "both = 1")
    add_line(script, "both = 1")
    config.ContentsManager.post_save_hook(str(notebook), Mock(), {})
    add_line(script, "from_editor = 1")
    config.ContentsManager.post_save_hook(str(script), Mock(), {})
    assert nbformat.read(notebook, 4).cells[-1].source == "from_editor = 1"


def test_snakemake_stops_at_an_unsynced_edit_and_make_syncs_it(tmp_path):
    project, make = Project(tmp_path), ("make", "-o", ".venv/.installed")
    script, target = tmp_path / "notebooks/breitung.py", "results/notebooks/breitung.ipynb"
    project.run(*make, "notebooks")
    add_cell(script.with_suffix(".ipynb"), "from_jupyter = 1")
    assert "run `make notebooks`" in project.snakemake(target, "--dry-run", fails=True)
    project.run(*make, f"ARGS=--dry-run {target}")
    assert script.read_text().endswith("from_jupyter = 1\n")


@pytest.mark.parametrize("script", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_imports_only_the_public_names(script):
    nodes = list(ast.walk(ast.parse(script.read_text())))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [name.name for node in nodes if isinstance(node, ast.Import) for name in node.names]
    assert [name for name in modules if name.startswith("stationarity")] == ["stationarity"]


def test_the_notebooks_quote_the_release():
    def prose(name):
        return " ".join((ROOT / f"notebooks/{name}.py").read_text().replace("#", "").split())

    def cell(table, key):
        return pd.read_csv(ROOT / f"paper/tables/{table}.csv", index_col="cell").loc[key]

    ratio = cell("busetti_table2", "T=25 c=2.5 rho=0.5 alpha=0.10 LR/BOOT")
    bound = cell("busetti_bounds", "T=25 c=2.5 rho=0.5 alpha=0.10")
    control = cell("busetti_optimiser", "T=25 c=2.5 rho=0.5 LR/BOOT null data")
    assert (
        f"a power of {ratio.published:.0%}, where we find {ratio.reproduced:.0%} and the bound is"
        f" {bound.reproduced:.0%}"
    ) in prose("busetti")
    assert f"still rejects {control.reproduced:.0%}" in prose("busetti")
    table = pd.read_csv(ROOT / "paper/comparison.csv").query(
        "paper == 'morley_sinclair' and table == '2'"
    )
    assert (len(table), (table["verdict"] != "agrees").sum()) == (40, 9)
    assert "Nine of the table's 40 cells differ" in prose("morley_sinclair")


@pytest.mark.parametrize("paper", ["lanne_saikkonen", "busetti"])
def test_a_published_table_takes_fifteen_lines_and_agrees_with_the_release(paper):
    cells = [cell.source for cell in jupytext.read(ROOT / "notebooks/monte_carlo.py").cells]
    (source,) = (cell for cell in cells if f"{paper} = st.monte_carlo" in cell)
    assert len(source.splitlines()) <= 15
    names = {"st": st, "partial": partial}
    exec(source.replace("replications=1000", "replications=4000"), names)  # a sharper test
    ours = names[paper].rates()
    if paper == "busetti":
        keys = [f"T={r.T} c={r.c:g} alpha={r.level:.2f} {r.test}" for r in ours.itertuples()]
    else:
        keys = [
            f"T={r.T} phi={r.phi} trend=c alpha={r.level:.2f} {r.test.lower()}"
            for r in ours.itertuples()
        ]
    released = pd.read_csv(ROOT / f"paper/tables/{paper}_table1.csv", index_col="cell")
    assert set(keys) == set(released.index)
    theirs = released.loc[keys].reset_index()
    gaps = (ours["rate"] - theirs["reproduced"]) / np.hypot(ours["se"], theirs["mc_se"])
    assert gaps.abs().max() < 3.5
    assert (gaps**2).mean() < 1.6

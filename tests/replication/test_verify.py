"""What `verify` allows, as docs/workflow.md states it, and how its script ends."""

import json
import math
import runpy
from types import SimpleNamespace

import oracles
import pandas as pd
import pytest

from stationarity.replication.reporting import verify

NAN, INF = math.nan, math.inf
COLUMNS = ["paper", "table", "cell", "edition", "reproduced", "mc_se", "verdict", "account"]


def write(path, rows, columns=("cell", "reproduced", "mc_se")):
    path.parent.mkdir(parents=True, exist_ok=True)
    pd.DataFrame(rows, columns=columns).to_csv(path, index=False)


@pytest.fixture
def differences(tmp_path):
    def differences(ours, theirs, *columns):
        write(tmp_path / "run/t.csv", ours, *columns)
        write(tmp_path / "paper/t.csv", theirs, *columns)
        return list(verify.differences(tmp_path / "run", tmp_path / "paper", ["t.csv"]))

    return differences


@pytest.mark.parametrize(
    ("cell", "released", "errors", "allowed"),
    [
        ("fit", 100, (NAN, NAN), 0.2001),
        ("fit", -100, (NAN, NAN), 0.2001),
        ("fit", 0, (NAN, NAN), 0.0001),
        ("fit se", 100, (NAN, NAN), 3.0001),
        ("noise", 100, (NAN, NAN), 0.2001),
        ("fit se lag", 100, (NAN, NAN), 0.2001),
        ("rate", 0.5, (0.01, 0.002), 0.0035),
        ("rate", 0.5, (0.002, 0.01), 0.0035),
        ("rate", 100, (0.0001, 0.0001), 0.000035),
        ("fit", 100, (NAN, 5), 0.2001),
    ],
)
def test_a_number_may_move_by_its_allowance_either_way(
    differences, cell, released, errors, allowed
):
    for share in (-1.01, -0.99, 0.99, 1.01):
        ours = [(cell, released + share * allowed, errors[0])]
        assert len(differences(ours, [(cell, released, errors[1])])) == (abs(share) > 1)


@pytest.mark.parametrize("error", [NAN, 0.0, 0.01])
def test_an_empty_or_infinite_cell_matches_only_its_like(differences, error):
    values = {"empty": NAN, "above": INF, "below": -INF, "zero": 0.0, "number": 0.5}
    pairs = [(a, b) for a in values for b in values]
    ours, theirs = ([(" ".join(p), values[p[side]], error) for p in pairs] for side in (0, 1))
    named = {tuple(line.split()[1:3]) for line in differences(ours, theirs)}
    assert named == {(a, b) for a, b in pairs if a != b}


def test_cells_are_matched_by_name_and_not_by_place(differences):
    ours = [("new", 1, NAN), ("1.10", 2, NAN), ("1.1", 3, NAN)]
    assert differences(ours, [*ours[:0:-1], ("old", 1, NAN)]) == [
        "t.csv: new is only in the run",
        "t.csv: old is only in the release",
    ]


def row(cell, edition, value, verdict="agrees", table="1"):
    return "b", table, cell, edition, value, NAN, verdict, "open"


def test_a_run_answers_for_its_own_editions_in_full(differences):
    both = [row("x", "", 1), row("x", "", 5, table="2"), row("y", "bundled", 2)]
    release = [*both, row("y", "archive", 3), row("z", "bundled", 4)]
    assert differences(both, release, COLUMNS) == ["t.csv: b 1 z bundled is only in the release"]
    (line,) = differences([*release[:3], row("y", "archive", 2), release[4]], release, COLUMNS)
    assert line.startswith("t.csv: b 1 y archive is 2, released as 3")


@pytest.mark.parametrize(
    ("revised", "changed", "moved"),
    [
        ("cpi/Italy", "Italy ADF", True),
        ("cpi/Italy", "Spain ADF", False),
        ("cpi/Italy", "mean of all", True),
        ("", "Italy ADF", False),
    ],
)
def test_only_revised_data_excuse_a_cell(tmp_path, revised, changed, moved):
    for folder, is_run in (("run", True), ("paper", False)):
        values = {
            cell: 1 + (is_run and cell == changed)
            for cell in ("Italy ADF", "Spain ADF", "mean of all")
        }
        write(tmp_path / folder / "tables/t_archive.csv", [(*pair, NAN) for pair in values.items()])
        rows = [row(cell, "archive", value) for cell, value in values.items()]
        write(tmp_path / folder / "comparison.csv", rows, COLUMNS)
        sums = {name: str(is_run and name == revised) for name in ("cpi/Italy", "cpi/Spain")}
        (tmp_path / folder / "manifest.json").write_text(
            json.dumps({"extracts": {"t_archive": sums}})
        )
    names = ["tables/t_archive.csv", "comparison.csv"]
    found = verify.verification(tmp_path / "run", tmp_path / "paper", names)
    assert (len(found.moved), len(found.failures)) == ((1, 0) if moved else (0, 2))


@pytest.fixture
def script(tmp_path, monkeypatch, capsys):
    """Runs the workflow's script on a comparison and a table. Returns its error and output."""
    scripts = oracles.ROOT / "workflow/scripts/checks"
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("gc.freeze", lambda: None)

    def script(value=1, verdict="agrees", tabled=1, absent=()):
        for folder, own in (("run", (value, verdict, tabled)), ("paper", (1, "agrees", 1))):
            write(tmp_path / folder / "comparison.csv", [row("x", "", *own[:2])], COLUMNS)
            write(tmp_path / folder / "tables/a.csv", [("x", own[2], NAN)])
        for name in absent:
            write(tmp_path / f"paper/tables/{name}.csv", [])
        names = ("comparison.csv", "tables/a.csv", "claims.csv", "readings.csv")
        job = SimpleNamespace(
            params=SimpleNamespace(run="run"),
            input=[f"run/{name}" for name in names],
            log=["log.json"],
            rule="verify",
        )
        try:
            runpy.run_path(scripts / "verify.py", {"snakemake": job})
        except SystemExit as stopped:
            return stopped.code, capsys.readouterr().out
        return None, capsys.readouterr().out

    return script


def test_the_script_passes_a_run_that_is_as_released(script):
    error, out = script()
    assert error is None
    assert out.startswith("The 2 tables of this run match the release. No verdict")


@pytest.mark.parametrize("changes", [{"value": 2}, {"tabled": NAN}, {"value": 2, "tabled": 2}])
def test_the_script_fails_on_any_cell_that_differs(script, changes):
    error, out = script(**changes)
    assert f"differ from the release: {len(changes)}. No verdict" in error
    assert out.count("released as 1") == len(out.splitlines()) == len(changes)


@pytest.mark.parametrize("value", [1, 2])
def test_the_script_reports_a_changed_verdict_and_fails_only_with_its_number(script, value):
    error, out = script(value, "differs")
    assert (error is None) == (value == 1)
    assert "the verdict of b 1 x is 'differs', released as 'agrees'" in out
    assert "numbers and claims: 1." in (error or out)


@pytest.mark.parametrize(("name", "advises"), [("b", False), ("a_archive", True)])
def test_the_script_says_what_it_did_not_check(script, name, advises):
    error, out = script(absent=[name])
    assert error is None
    assert f"does not make them: {name}." in out
    assert ("data=download" in out) == advises

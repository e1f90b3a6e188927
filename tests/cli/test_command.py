import json
import os
import re
import subprocess
import sys

import numpy as np
import oracles
import pandas as pd
import pytest
from matplotlib import image

import stationarity as st
from stationarity import inputs
from stationarity.analysis import calibration
from stationarity.models.estimates import Batch
from stationarity.simulation import batteries

WALK, NOISE = oracles.walk(1, 120), oracles.autoregression(2, 120)
QUARTERS = pd.period_range("1990Q1", periods=120, freq="Q", name="date")
MARKUP = "=[bold]$\\frac$ #x \x1b[31m"


@pytest.fixture
def saved(tmp_path):
    def save(**columns):
        pd.DataFrame(columns, index=QUARTERS).to_csv(tmp_path / "data.csv")
        return tmp_path / "data.csv"

    return save


def test_json_holds_the_librarys_results(command, saved):
    status, out, _ = command(
        "test", saved(y=np.exp(WALK)), "--log", "--diff", "--trend", "ct", "--seed", 4, "--json"
    )
    tests, y = {test["name"]: test for test in json.loads(out)["tests"]}, np.diff(WALK)
    assert (status, len(tests)) == (0, 10)
    for name, test in tests.items():
        options = (
            {"model": st.LocalLevel("ct"), "seed": 4}
            if name in ("likelihood_ratio", "harvey_streibel")
            else {"trend": "ct"}
        )
        expected = getattr(st, name)(y, **options).to_dict()
        assert test.keys() == expected.keys()
        assert (test["statistic"], test["pvalue"]) == pytest.approx(
            (expected["statistic"], expected["pvalue"])
        )


@pytest.mark.parametrize(
    ("y", "verdict", "words"),
    [
        (NOISE, "points to stationarity", "not proof"),
        (
            oracles.walk(0, 120),
            "leans to a unit root",
            "not proof",
        ),
        (
            oracles.autoregression(3, 120) + 0.1 * oracles.walk(12, 120),
            "both nulls rejected",
            "Both nulls are rejected",
        ),
        (oracles.autoregression(3, 120, 0.95), "neither null rejected", "not proof of either"),
    ],
)
def test_the_interpretation(command, saved, y, verdict, words):
    lags = ["--lags", 0] * verdict.startswith("both")
    document = json.loads(
        command("test", saved(y=y), "--seed", 1, "--bootstrap", 99, "--json", *lags)[1]
    )
    assert document["verdict"] == verdict
    assert words in document["reading"][0]


def test_the_text_gives_the_settings_warnings_and_disagreement(command):
    out = command("test", "--example", "gdp", "--log", "--trend", "ct", "--seed", 1)[1]
    for expected in (
        "points to a permanent component",
        "tests disagree",
        "Trend: ct",
        "Lags: KPSS 9",
        "TrendCycle(ar=2",
        "rival maximum",
    ):
        assert expected in out


@pytest.mark.parametrize(
    ("y", "flags", "cause"),
    [
        (np.ones(120), [], "'y' is constant"),
        (0.1 * np.arange(120) + 0.05, ["--trend", "ct"], "exact straight line"),
        (0.1 * np.arange(120) + 1e4 + 0.05, ["--diff"], "differences of 'y' are constant"),
        (np.where(np.arange(120) == 9, np.nan, WALK), [], "row 11 (1992Q2)"),
        (np.where(np.arange(120) == 9, np.inf, WALK), [], "row 11"),
        (np.where(np.arange(120) == 9, -2, np.exp(WALK)), ["--log"], "-2 in row 11"),
        (WALK, ["--lags", 30], "too few observations"),
        (WALK, ["--trend", "t"], "--trend must be"),
        (WALK, ["--seed", -1], "seed must be"),
        (WALK, ["--column", "date"], "holds dates"),
        (WALK, ["--plot", "out.bmp"], ".png"),
        (WALK, ["--example", "gdp"], "either a FILE"),
    ],
)
def test_bad_input_gets_one_sentence(command, saved, y, flags, cause):
    status, out, err = command("test", saved(y=y), *flags)
    assert (status, out) == (1, "")
    assert cause in err.splitlines()[-1]


def test_gaps_can_be_allowed(command, saved):
    out = command(
        "test",
        saved(y=np.where(np.arange(120) == 9, np.nan, WALK)),
        "--allow-gaps",
        "--bootstrap",
        19,
        "--json",
    )[1]
    assert [(t["name"], t["nobs"]) for t in json.loads(out)["tests"]] == [
        ("harvey_streibel", 119),
        ("likelihood_ratio", 119),
    ]


def test_one_bad_column_does_not_stop_the_rest(command, saved):
    path = saved(
        **{"walk": WALK, MARKUP: 1.0, "late": np.where(np.arange(120) < 20, np.nan, NOISE)}
    )
    status, out, err = command("test", path, "--all-columns", "--seed", 1, "--json")
    walk, bad, late = json.loads(out)["columns"]
    assert (status, bad["column"], late["nobs"]) == (1, MARKUP, 100)
    assert "constant" in bad["error"] and "constant" in err
    assert (
        walk["tests"]
        == json.loads(command("test", path, "--column", "walk", "--seed", 1, "--json")[1])["tests"]
    )
    _, out, err = command("test", path, "--all-columns")
    assert "\x1b" not in out + err
    assert "=[bold]$\\frac$ #x \\x1b[31m  not tested" in out


def test_the_plot_takes_any_column_name(command, saved, tmp_path):
    status, out, _ = command("test", saved(**{MARKUP: WALK}), "--plot", tmp_path / "plot.png")
    assert status == 0
    assert "\x1b" not in out
    assert image.imread(tmp_path / "plot.png").std() > 0.05


def test_rank_uses_the_rows_that_all_columns_cover(command, saved):
    path = saved(a=WALK, b=np.where(np.arange(120) < 5, np.nan, WALK + NOISE), c=3 * WALK)
    document = json.loads(command("rank", path, "--column", "a", "--column", "b", "--json")[1])
    assert document["rank"]["johansen"] == 1
    assert document["tests"][0]["statistic"] == pytest.approx(
        st.breitung_rank(np.c_[WALK, WALK + NOISE][5:]).tests[0].statistic
    )
    assert "Only the periods 1991Q2 to 2019Q4" in document["notes"][-1]
    assert "'c' is collinear" in command("rank", path)[2]
    assert "two or more" in command("rank", path, "--column", "a")[2]


def test_calibrate(command, saved):
    out = command("calibrate", saved(y=NOISE), "--replications", 100, "--seed", 1, "--json")[1]
    assert (
        json.loads(out)["tests"] == st.calibrate(NOISE, replications=100, seed=1).to_dict()["tests"]
    )


def python(code, *arguments, **options):
    return subprocess.run(
        [sys.executable, "-c", code, *arguments],
        capture_output=True,
        text=True,
        check=True,
        **options,
    )


def test_help_loads_no_numerical_library():
    code = (
        "import atexit, sys; atexit.register(lambda: print('numpy' in sys.modules)); from"
        " stationarity.cli import main; main()"
    )
    assert python(code, "test", "--help").stdout.endswith("False\n")


def test_only_the_first_run_compiles(tmp_path):
    code = "from stationarity import cli; cli.main()"
    options = {
        "input": "\n".join(map(str, NOISE)),
        "env": os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)},
    }
    first, second = (
        python(code, "test", "-", "--seed", "1", "--json", **options) for _ in range(2)
    )
    assert first.stderr.startswith("Compiling")
    kpss = json.loads(first.stdout)["tests"][0]["statistic"]
    assert f"KPSS stationary {kpss:.4g}" in " ".join(first.stderr.split())
    assert (second.stderr, json.loads(second.stdout)) == ("", json.loads(first.stdout))


def test_the_command_loads_nothing_of_the_replication(tmp_path):
    code = (
        "import atexit, sys; from stationarity import cli;"
        " atexit.register(lambda: print([m for m in sys.modules if 'replication' in m]));"
        " cli.main()"
    )
    flags = ["--example", "inflation", "--lags", "1", "--plot", str(tmp_path / "plot.png")]
    assert python(code, "test", *flags).stdout.endswith("\n[]\n")


def test_the_library_reads_and_analyses_as_the_command_does(command, saved):
    path = saved(a=np.exp(WALK), b=np.where(np.arange(120) < 5, np.nan, NOISE))
    printed = command("test", path, "--column", "a", "--log", "--diff", "--seed", 1, "--json")[1]
    assert st.analyse(st.read(path, "a"), seed=1, log=True, diff=True).to_dict() == json.loads(
        printed
    )
    both = st.read(path, ["b", "a"])
    assert both.index.equals(QUARTERS[5:])
    assert both["b"].tolist() == pytest.approx(NOISE[5:])
    assert "Only the periods 1991Q2 to 2019Q4" in both.attrs["notes"][-1]


@pytest.mark.parametrize("pattern", [[0.0, 1.0], [0.0, 0.0, 1.0], [1.5, 4.0, 2.0]])
def test_one_tests_refusal_hides_no_other(command, saved, pattern):
    path = saved(y=np.resize(pattern, 120))
    status, out, _ = command("test", path)
    document = json.loads(command("test", path, "--json")[1])
    ran = {test["name"] for test in document["tests"]}
    assert status == 0 and {"kpss", "breitung"} <= ran
    assert len(ran) + len(document["refused"]) == 10
    assert "singular" in document["refused"]["adf"]
    assert "ADF and DF-GLS: The test's regression is singular" in out


@pytest.mark.parametrize("lags", ["bic", 2])
def test_test_and_calibrate_run_the_same_tests(lags, monkeypatch):
    y, scored = np.log(st.example("nondurables")), {}

    def record(battery, *arguments):
        # Scaled and polished as in the tests: this fit ends on a flat ridge.
        batch = Batch(inputs.observations(y).batch, polish=True)
        scored.update(batteries.evaluate(batch, battery))
        raise InterruptedError

    monkeypatch.setattr(calibration, "_simulate", record)
    with pytest.raises(InterruptedError):
        st.calibrate(y, "ct", lags)
    tests = st.analyse(y, "ct", lags, bootstrap=19).tests
    assert tests["leybourne_mccabe"].lags == {"bic": 5}.get(lags, lags)
    assert {name: abs(values[0]) for name, values in scored.items()} == pytest.approx(
        {name: abs(test.statistic) for name, test in tests.items()}, rel=1e-3
    )


def test_rank_takes_seasons_from_the_dates_and_says_so(command, tmp_path):
    def ranks(seed, size, *flags):
        pattern = size * np.sin(np.arange(120)[:, None] * np.pi / 6 + [0, 1])
        months = pd.period_range("2000-01", periods=120, freq="M", name="date")
        pd.DataFrame(oracles.walk(seed, 120, 2) + pattern, months, ["a", "b"]).to_csv(
            tmp_path / "w.csv"
        )
        return json.loads(command("rank", tmp_path / "w.csv", "--json", *flags)[1])

    found = [ranks(seed, 5) for seed in range(40)]
    assert sum(document["rank"]["johansen"] > 0 for document in found) <= 6
    assert all("pattern of 12 periods" in document["notes"][-1] for document in found)
    ignoring = [ranks(seed, 5, "--seasons", 0, "--lags", 1) for seed in range(10)]
    assert sum(document["rank"]["johansen"] > 0 for document in ignoring) >= 7
    assert ranks(0, 0)["seasons"] == 0


@pytest.mark.parametrize("lags", [0, 3])
def test_the_help_gives_the_draws_that_are_taken(command, saved, lags):
    stated = re.search(
        r"LR test. \[default: (.*?)\]", " ".join(command("test", "--help")[1].split())
    )
    out = command("test", saved(y=NOISE), "--lags", lags, "--seed", 1, "--json")[1]
    assert stated[1] == str(max(test["bootstrap"] for test in json.loads(out)["tests"]))


def test_the_manual_names_every_flag_of_the_help(command):
    manual = "".join(page.read_text() for page in (oracles.ROOT / "docs").glob("*.md"))
    overview = command("--help")[1]
    assert "..." not in overview.partition("Commands:")[2]
    for name in re.findall(r"^  (\w+)  ", overview, re.MULTILINE):
        flags = set(re.findall(r"^  (--[\w-]+)", command(name, "--help")[1], re.MULTILINE))
        assert [flag for flag in flags if flag not in manual] == [], name

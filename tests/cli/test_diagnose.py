import csv
import io
import json

import numpy as np
import oracles
import pandas as pd
import pytest
from matplotlib import image

import stationarity as st

TIME = np.arange(120)
QUARTERS = pd.period_range("1990Q1", periods=120, freq="Q", name="date")
BROKEN = oracles.autoregression(2, 120) + 6 * (TIME >= 60)


@pytest.fixture
def file(tmp_path):
    walk = np.where(TIME == 40, np.nan, oracles.walk(1, 120) + TIME)
    columns = {"broken": BROKEN, "=walk": walk, "flat": 1.0}
    pd.DataFrame(columns, QUARTERS).to_csv(tmp_path / "data.csv")
    return tmp_path / "data.csv"


def test_json_is_the_librarys(command, file):
    document = json.loads(command("diagnose", file, "--column", "broken", "--seed", 3, "--json")[1])
    expected = st.diagnose(st.read(file, "broken"), seed=3).to_dict()
    assert document == json.loads(json.dumps(expected))
    assert document["found"]["breaks"] == ["2005Q1"]


def test_about_ten_lines_and_a_plot(command, file):
    arguments = "diagnose", file, "--column", "broken", "--seed", 1
    status, out, _ = command(*arguments, "--plot", file.with_suffix(".png"))
    assert status == 0
    assert len(out.splitlines()) <= 12
    assert "a new level from 2005Q1" in out
    assert image.imread(file.with_suffix(".png")).std() > 0
    assert out.splitlines()[1].split()[:2] == ["Conclusion", "Stationary"]
    assert "probability" in out.splitlines()[1]
    assert "KPSS" not in out
    assert "KPSS" in command(*arguments, "--verbose")[1]


def test_flags_override_the_search(command, file):
    flags = "--trend ct --seasons 4 --break none --outlier 1995Q2 --variance changing --json"
    out = command("diagnose", file, "--column", "broken", *flags.split())[1]
    expected = {"trend": "ct", "seasons": 4, "breaks": [], "outliers": ["1995Q2"]}
    assert json.loads(out)["found"].items() >= (expected | {"changing_variance": True}).items()


def test_all_columns_as_a_table_and_as_csv(command, file):
    status, out, err = command("diagnose", file, "--all-columns", "--seed", 1, "--csv")
    rows = list(csv.DictReader(io.StringIO(out)))
    assert [row["column"] for row in rows] == ["broken", "'=walk", "flat"]
    assert (rows[0]["conclusion"], rows[1]["nobs"]) == ("stationary", "119")
    alone = st.diagnose(st.read(file, "=walk"), seed=1)
    assert float(rows[1]["root_low"]) == pytest.approx(alone.persistence().root.low)
    assert status == 1
    assert "constant" in rows[2]["error"]
    assert "'flat'" in err
    assert "break 2005Q1" in command("diagnose", file, "--all-columns", "--seed", 1)[1]


def test_test_takes_seasons_and_a_break(command, file):
    flags = "--column broken --seasons 4 --break 2005Q1 --bootstrap 99 --seed 1 --json"
    document = json.loads(command("test", file, *flags.split())[1])
    kpss = st.kpss(BROKEN, seasons=4, regressors=1.0 * (TIME >= 60))
    assert document["tests"][0]["statistic"] == pytest.approx(kpss.statistic)
    assert document["verdict"] == "points to stationarity"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--break 2050Q1", "not a period"),
        ("--variance no", "--variance"),
        ("--json --csv", "either"),
    ],
)
def test_bad_flags(command, file, flags, cause):
    status, _, err = command("diagnose", file, "--column", "broken", *flags.split())
    assert status == 1
    assert cause in err


def test_all_columns_with_jobs_details_and_an_overview(command, file):
    arguments = "diagnose", file, "--all-columns", "--seed", 1
    out = command(*arguments, "--verbose", "--jobs", 1, "--plot", file.with_suffix(".png"))[1]
    assert out.count("KPSS test") + out.count("LBI test") == 2
    assert "Diagnosis of '=walk'" in out
    assert image.imread(file.with_suffix(".png")).std() > 0
    assert "--jobs" in command(*arguments, "--jobs", 0)[2]


def test_calibrate_takes_seasons_and_a_break(command, file):
    flags = "--column broken --lags 1 --replications 100 --seed 1 --json --seasons 4 --break 2005Q1"
    document = json.loads(command("calibrate", file, *flags.split())[1])
    moved = pd.Series(BROKEN + 9 * (TIME >= 60) + np.resize([3, 0, -1, 5], 120), QUARTERS)
    expected = st.calibrate(moved, lags=1, seasons=4, breaks=["2005Q1"], replications=100, seed=1)
    assert [test["size"] for test in document["tests"]] == pytest.approx(
        expected.table["size"].tolist(), abs=0.011
    )
    assert "seasons=4" in document["model"]


@pytest.mark.parametrize("days", [300, 301, 302])
@pytest.mark.parametrize(
    "week", ["Sun Mon Tue Wed Thu", "Sat Sun Mon Tue Wed", "Tue Wed Thu Fri Sat Sun"]
)
def test_a_weekday_that_never_occurs_is_closed(days, week, command, tmp_path):
    dates = pd.bdate_range("2021-01-03", periods=days, freq="C", weekmask=week, name="date")
    y = pd.Series(oracles.walk(1, days), pd.DatetimeIndex(dates.to_numpy(), name="date"), name="y")
    assert st.adf(y).nobs == days
    assert st.diagnose(y).found.gaps == ()
    y.to_csv(tmp_path / "y.csv")
    assert f"{days} observations" in (out := command("diagnose", tmp_path / "y.csv")[1])
    assert "missing" not in out

import json
import pickle

import numpy as np
import oracles
import pandas as pd
import pytest
import yaml
from statsmodels import datasets

import stationarity as st
from benchmarks import design_set
from stationarity.simulation.synthetic_series import Process
from studies.report_card import peers, simulate

TIME = np.arange(160)
QUARTERS = pd.period_range("1980Q1", periods=160, freq="Q")
CALM = oracles.autoregression(3, 160, 0.5)


def draws(count, nobs=160, **parts):
    return Process(**parts).draw(np.random.default_rng(7), count, nobs)


def diagnoses(series):
    return [st.diagnose(y) for y in series]


def test_well_known_series():
    sunspots = datasets.sunspots.load_pandas().data["SUNACTIVITY"]
    sea = datasets.elnino.load_pandas().data.set_index("YEAR").to_numpy().ravel()
    nile = datasets.nile.load_pandas().data.set_index("year")["volume"]
    found = diagnoses([sunspots, sea, nile])
    assert [d.conclusion for d in found] == ["stationary"] * 3
    assert [d.found.seasons for d in found] == [0, 12, 0]
    assert [str(year)[:4] for year in found[2].found.breaks] == ["1899"]


def test_gdp_growth_is_stationary_with_2020_named():
    gdp = st.read(oracles.ROOT / "workflow/data/gdpc1.csv")
    found = st.diagnose(gdp, log=True, diff=True, seed=1)
    assert found.conclusion == "stationary"
    assert "2020Q2" in found.summary()
    assert {period.year for period in found.found.outliers} == {2020}


@pytest.mark.parametrize(
    "parts",
    [
        {"ar": [0.5], "slope": 0.1},
        {"ar": [0.5], "seasons": 4, "amplitude": 3},
        {"ar": [0.3], "level_break": 5},
        {"unit_roots": 2},
        {"root": 1.05},
        {"unit_roots": 1},
        {"unit_roots": 1, "ar": [1.34, -0.71], "ma": [-1.05, 0.52], "slope": 0.85},
        {"ar": [0.5], "level_break": 6, "second_break": -6, "at": 0.35},
        {"ar": [0.5], "level_break": 6, "slope_break": 0.2},
        {"root": 1.03, "bubble": 100, "at": 0.8},
    ],
    ids=str,
)
def test_plain_cases_are_called(parts):
    calls = [(d.conclusion, d.differences) for d in diagnoses(draws(20, **parts))]
    assert calls.count(Process(**parts).truth) >= 16


def test_a_walk_plus_a_cycle_is_told_from_the_cycle_alone():
    both = [d.conclusion for d in diagnoses(draws(30, unit_roots=1, cycle=[1.3, -0.6]))]
    alone = [d.conclusion for d in diagnoses(draws(10, ar=[1.3, -0.6]))]
    assert both.count("unit root") >= 18
    assert both.count("stationary") <= 4
    assert alone.count("stationary") >= 9


def test_a_call_needs_its_probability_and_the_level_sets_how_much():
    calls = set()
    for y in draws(25, ar=[0.93]):
        usual, strict = st.diagnose(y), st.diagnose(y, level=0.01)
        p = usual.probabilities
        assert list(p) == ["stationary", "unit root", "two unit roots", "explosive"]
        assert sum(p.values()) == pytest.approx(1)
        assert strict.probabilities == p
        best = max(p["stationary"], p["unit root"] + p["two unit roots"], p["explosive"])
        assert (usual.conclusion == "undecided") == (best < 2 / 3) == (usual.differences is None)
        assert (strict.conclusion == "undecided") == (best < 0.87)
        calls.add(usual.conclusion)
    assert calls == {"stationary", "undecided", "unit root"}


def test_the_seed_reaches_the_cited_tests_and_nothing_else():
    y = draws(1, 80, ar=[0.9])[0]
    first, again, other = (st.diagnose(y, seed=seed) for seed in (1, 1, 2))
    assert first.summary() == other.summary()
    assert first.forecast().equals(other.forecast())
    pvalues = [[test.pvalue for test in d.tests] for d in (first, again, other)]
    assert pvalues[0] == pvalues[1] != pvalues[2]


def test_the_cited_tests_have_the_specification_found():
    y = CALM + 6 * (TIME >= 100) + np.tile([-4, 1, 0, 3], 40)
    tests = {test.name: test for test in st.diagnose(y, seed=1).tests}
    assert len(tests) == 10
    expected = st.kpss(y, seasons=4, regressors=1.0 * (TIME >= 100))
    assert tests["kpss"].statistic == pytest.approx(expected.statistic)


def test_the_advice_does_not_extend_a_broken_trend():
    d = st.diagnose(draws(1)[0] + 0.4 * np.abs(TIME - 80) + 6 * (TIME >= 80))
    assert (d.conclusion, d.found.break_kinds) == ("stationary", ("level and slope",))
    assert "to forecast, difference it" in d.to_dict(tests=False)["advice"]


def test_a_price_level_that_slumps_and_recovers_is_no_bubble():
    prices = st.read(oracles.ROOT / "workflow/data/cpiaucsl.csv")
    assert st.diagnose(prices, log=True).conclusion == "unit root"


def test_an_explosion_keeps_what_the_user_set():
    y = np.exp(5 + draws(1, 120, root=1.05)[0] / 1000)
    d = st.diagnose(y, trend="ct", log=True)
    assert (d.conclusion, d.found.trend) == ("explosive", "ct")
    assert "take logarithms" not in d.row()["advice"]


def test_a_diagnosis_survives_pickling_and_huge_units():
    d = st.diagnose(1e300 * CALM)
    stored = pickle.dumps(d)
    assert len(stored) < 2e6
    assert pickle.loads(stored).summary() == d.summary()


def test_a_bubble_is_dated():
    starts = [
        d.found.explosive_from for d in diagnoses(draws(9, 200, root=1.03, bubble=100, at=0.85))
    ]
    assert np.median([start or 0 for start in starts]) == pytest.approx(170, abs=3)


@pytest.mark.parametrize("nobs", [20, 401, 2500])
def test_any_length_gets_probabilities(nobs):
    d = st.diagnose(draws(1, nobs, ar=[0.3])[0])
    assert sum(d.probabilities.values()) == pytest.approx(1)
    assert d.likeliest == "stationary"


def test_a_typo_in_a_walk_is_named_and_does_not_decide():
    walks = 100 + draws(30, 200, unit_roots=1)
    walks[:, 120] *= 10
    found = diagnoses(walks)
    assert all(120 in d.found.outliers for d in found)
    assert sum(d.conclusion == "stationary" for d in found) <= 4


@pytest.mark.parametrize("parts", [{}, {"variance_ratio": 0.2, "at": 0.2}], ids=str)
def test_the_search_does_not_make_walks_stationary(parts):
    found = diagnoses(draws(60, unit_roots=1, **parts))
    assert sum(d.conclusion == "stationary" for d in found) <= 8


def test_features_are_found_where_they_are():
    y = pd.Series(CALM + 6 * (TIME >= 100) + np.tile([-4, 1, 0, 3], 40), QUARTERS)
    y.iloc[30] += 25
    y.iloc[[60, 61]] = np.nan
    d = st.diagnose(y, seed=1)
    assert (d.conclusion, d.found.trend, d.found.seasons) == ("stationary", "c", 4)
    assert (d.found.breaks, d.found.outliers) == ((QUARTERS[100],), (QUARTERS[30],))
    assert d.found.gaps == tuple(QUARTERS[60:62])
    assert d.components["seasonal"].iloc[:4].tolist() == pytest.approx([-4, 1, 0, 3], abs=0.5)
    assert json.loads(json.dumps(d.to_dict(), allow_nan=False))["found"]["breaks"] == ["2005Q1"]
    assert {"break", "outlier"} <= {line.get_label() for line in d.plot().axes[0].lines}


def test_each_choice_can_be_overridden():
    y = CALM + 6 * (TIME >= 100) + np.tile([-4, 1, 0, 3], 40) + 25 * (TIME == 30)
    found = st.diagnose(y, "ct", 0, None, outliers=None, changing_variance=True, seed=1).found
    assert (found.trend, found.seasons, found.breaks, found.outliers) == ("ct", 0, (), ())
    assert found.changing_variance
    found = st.diagnose(y, "c", 8, [50, 100], outliers=[30, 31], seed=1).found
    assert (found.seasons, found.breaks, found.outliers) == (8, (50, 100), (30, 31))


def test_units_change_only_the_permanent_shock():
    y = draws(1, unit_roots=1, slope=0.5)[0]
    plain, scaled = st.diagnose(y, seed=2), st.diagnose(1e6 + 250 * y, seed=2)
    assert plain.found == scaled.found
    assert plain.probabilities == pytest.approx(scaled.probabilities, abs=1e-6)
    assert plain.persistence().root == pytest.approx(scaled.persistence().root, rel=1e-5)
    assert 250 * np.array(plain.permanent()) == pytest.approx(scaled.permanent(), rel=1e-2)


def test_a_long_sample_gives_the_textbook_intervals():
    y = draws(1, 3000, ar=[0.5])[0]
    estimate = y[1:] @ y[:-1] / (y[:-1] @ y[:-1])
    margin = 1.645 * np.sqrt((1 - estimate**2) / 3000)
    root, life = st.diagnose(y, seed=1).persistence()
    assert root == pytest.approx((estimate - margin, estimate + margin), abs=0.012)
    assert np.power(root, life) == pytest.approx(0.5)

    walk = draws(1, 3000, unit_roots=1, noise=1, slope=1)[0]
    # A drift that is ruled out must count as permanent.
    assert st.diagnose(3 * walk, "c", breaks=None).probabilities["stationary"] < 0.01
    assert 2.6 < st.diagnose(3 * walk, seed=1).permanent().high < 3.4


def test_intervals_cover():
    parts = {"unit_roots": 1, "noise": 1}
    covered = simulate.intervals(np.random.default_rng(1), 30, T=120, label="", parts=parts)
    assert min(covered["root"].sum(), covered["permanent"].sum()) >= 23


@pytest.mark.parametrize(
    ("y", "options", "cause"),
    [
        (CALM[:15], {}, "where 20 are needed"),
        (np.where((TIME > 20) & (TIME < 50), np.nan, CALM), {}, "29 missing values in a row"),
        (np.tile([1.0, 5, 2, 0], 40), {}, "exact"),
        (np.tile([1.0, 5, 2, 0], 40) + TIME, {}, "exact"),
        (CALM, {"trend": "n"}, "trend"),
        (CALM, {"breaks": [500]}, "not a period"),
        (CALM, {"seasons": 100}, "100 seasons"),
        (CALM, {"level": 5}, "level"),
    ],
)
def test_refusals(y, options, cause):
    with pytest.raises(st.InputError, match=cause):
        st.diagnose(y, **options)


def test_an_explosion_has_no_permanent_size():
    with pytest.raises(st.InputError, match="keep growing"):
        st.diagnose(draws(1, root=1.05)[0], seed=1).permanent()


def test_the_peers_call_plain_cases():
    pytest.importorskip("pmdarima")
    trending, walk = CALM + 0.2 * TIME, oracles.walk(4, 160) + TIME
    assert [peers.usual_rule(y) for y in (CALM, trending, walk)] == [
        "stationary",
        *["unit root"] * 2,
    ]
    assert peers.usual_rule(trending, "ct") == "stationary"
    assert [peers.pmdarima_rule(y) for y in (CALM, walk)] == ["stationary", "unit root"]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("trend", ["c", "ct"])
def test_the_peers_are_statsmodels_and_pmdarimas_own_calls(trend):
    from statsmodels.tsa.stattools import adfuller, kpss

    ndiffs = pytest.importorskip("pmdarima.arima").ndiffs
    calls = {(True, False): "stationary", (False, True): "unit root"}
    for seed in range(40):
        y = oracles.autoregression(seed, 80, 0.7, trend=seed % 2 * 0.5)
        rejections = (adfuller(y, regression=trend)[1] < 0.05, kpss(y, trend)[1] < 0.05)
        assert peers.usual_rule(y, trend) == calls.get(rejections, "undecided")
        assert (peers.pmdarima_rule(y) == "unit root") == (ndiffs(y) > 0)


def test_the_report_card_has_none_of_the_design_set():
    study = yaml.safe_load((oracles.ROOT / "workflow/studies/report_card/design.yaml").read_text())
    reported = [Process(**cell["parts"]) for cell in study["experiments"]["medium"]["cells"]]
    assert len(reported) >= 30
    assert not [process for process in reported if process in design_set.PROCESSES]


@pytest.mark.parametrize("frequency", ["QS", "QE"])
def test_a_quarter_is_the_calendars(frequency):
    y = pd.Series(CALM, pd.date_range("1980", periods=160, freq=frequency))
    assert st.diagnose(y, breaks=["2000Q1"], seed=1).found.breaks == (y.index[80],)
    assert st.diagnose(y.to_period("Q"), breaks=["2000-03-31"], seed=1).found.breaks == (
        QUARTERS[80],
    )


@pytest.mark.parametrize("frequency", ["MS", "W", "D", "h"])
def test_absent_dates_are_gaps(frequency, tmp_path, command):
    y = pd.Series(CALM, pd.date_range("1980", periods=160, freq=frequency), name="y")
    shorter = y.drop(y.index[[50, 51]])
    assert len(st.diagnose(shorter, seed=1).found.gaps) == 2
    shorter.to_csv(tmp_path / "y.csv")
    assert "158 observations" in (out := command("diagnose", tmp_path / "y.csv", "--seed", 1)[1])
    assert "and 2 missing" in out


def test_what_was_given_or_cannot_be_fitted_is_said():
    text = st.diagnose(CALM + TIME, trend="c", seed=1).summary()
    assert "Set by you" in text
    assert "plainly drifts" in text
    assert "a new level from index 150" in st.diagnose(CALM + 20 * (TIME >= 150), seed=1).summary()


@pytest.mark.parametrize("ar", [[-0.7], [-0.4, 0.3]], ids=str)
def test_a_negative_root_keeps_its_sign(ar):
    low, high = st.diagnose(draws(1, 600, ar=ar)[0], seed=1).persistence().root
    assert low < Process(ar).largest_root < high < 0

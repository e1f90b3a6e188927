"""What was put into a series is found, with its date and size, and nothing else is."""

import numpy as np
import oracles
import pandas as pd
import pytest

import stationarity as st
from stationarity.analysis.diagnosis import cited_tests
from stationarity.bayes.blocks import drift_prior
from stationarity.bayes.cleaning.outliers import find_outliers
from stationarity.simulation.synthetic_series import Process

TIME = np.arange(160)
CALM, WALK = oracles.autoregression(3, 160, 0.5), oracles.walk(4, 160)
NOISE = np.random.default_rng(1).standard_normal(160)
# Each shock is of full size, so that the date of a change is plain.
SIGNS = np.sign(NOISE) * (1 + 0.05 * np.roll(NOISE, 1))


def outliers(y):
    return np.flatnonzero(find_outliers(y, np.isnan(y))).tolist()


@pytest.mark.parametrize(
    "spell", [[0], [1], [80], [159], [80, 81], [80, 81, 82], [30, 120]], ids=str
)
@pytest.mark.parametrize("size", [-12, 12])
def test_a_short_spell_is_an_outlier_wherever_it_is(spell, size):
    assert outliers(CALM + size * np.isin(TIME, spell)) == spell


def test_an_outlier_needs_about_five_standard_deviations():
    found = [outliers(np.where(TIME == 80, size, NOISE)) for size in (3.5, 7)]
    assert found == [[], [80]]


def test_what_lasts_or_is_the_series_nature_is_no_outlier():
    assert outliers(CALM + 12 * (TIME >= 80)) == outliers(WALK + 12 * (TIME >= 80)) == []
    assert outliers(NOISE * np.where(TIME >= 130, 8, 1)) == []
    assert outliers(1.0 * np.isin(TIME, [20, 90])) == []


@pytest.mark.parametrize("ratio", [0.2, 5])
def test_a_change_of_variance_is_dated_measured_and_forecast(ratio):
    d = st.diagnose(np.cumsum(SIGNS * np.where(TIME >= 100, ratio, 1)), "c", 0, None)
    assert (d.found.variance_from, d.found.breaks, d.found.outliers) == (100, (), ())
    assert d.found.variance_ratio == pytest.approx(ratio, rel=0.15)
    band = d.forecast(1).iloc[0]
    assert band["upper"] - band["lower"] == pytest.approx(2 * 1.645 * ratio, rel=0.15)


def test_a_change_of_variance_can_be_ruled_out():
    y = NOISE * np.where(TIME >= 100, 5, 1)
    found = [st.diagnose(y, changing_variance=c).found.changing_variance for c in ("auto", False)]
    assert found == [True, False]


@pytest.mark.parametrize(("ratio", "source"), [(1, "resampled"), (5, "random signs")])
def test_the_cited_tests_draw_wildly_just_if_the_variance_changes(ratio, source, monkeypatch):
    monkeypatch.setattr(cited_tests, "_DRAWS", 19)
    ratio_test = [test for test in cited_tests.IN_COMMAND if test.name == "likelihood_ratio"]
    monkeypatch.setattr(cited_tests, "IN_COMMAND", ratio_test)
    (test,) = st.diagnose(SIGNS * np.where(TIME >= 100, ratio, 1), seed=1).tests
    assert source in test.method


def test_the_cited_tests_do_not_see_an_outlier_or_miss_a_trend(monkeypatch):
    kpss = [test for test in cited_tests.IN_COMMAND if test.name == "kpss"]
    monkeypatch.setattr(cited_tests, "IN_COMMAND", kpss)
    (test,) = st.diagnose(CALM + 0.2 * TIME + 90 * (TIME == 50)).tests
    assert test.trend == "ct"
    assert test.statistic == pytest.approx(st.kpss(CALM, "ct", test.lags).statistic, rel=0.15)


@pytest.mark.parametrize(
    ("added", "trend", "breaks", "kinds"),
    [
        (0 * TIME, "c", (), ()),
        (-0.1 * TIME, "ct", (), ()),
        (-15 * (TIME >= 60), "c", (60,), ("level",)),
        (15 * (TIME >= 50) - 20 * (TIME >= 110), "c", (50, 110), ("level", "level")),
        (2.0 * (TIME - 89).clip(min=0), "ct", (90,), ("slope",)),
    ],
    ids=["nothing", "a trend", "a level", "two levels", "a slope"],
)
def test_the_trend_and_its_breaks_are_recovered(added, trend, breaks, kinds):
    d = st.diagnose(50 + added + 0.5 * NOISE)
    assert d.conclusion == "stationary"
    assert (d.found.trend, d.found.breaks, d.found.break_kinds) == (trend, breaks, kinds)
    assert d.components["trend"].to_numpy() == pytest.approx(50 + added, abs=0.4)
    ahead = 50 + added[-1] + (added[-1] - added[-2]) * np.arange(1, 4)
    assert d.forecast(3)["mean"].to_numpy() == pytest.approx(ahead, abs=0.5)


def test_what_the_user_set_limits_the_search():
    kinked = NOISE + 0.5 * (TIME - 89).clip(min=0)
    assert "slope" not in " ".join(st.diagnose(kinked, "c").found.break_kinds)
    assert st.diagnose(NOISE, "ct", breaks=[60]).found.break_kinds == ("level and slope",)
    assert st.diagnose(NOISE + 9 * (TIME >= 110), "c", breaks=[60]).found.breaks == (60,)
    assert [*drift_prior(NOISE, "c").items()] == [(0, 1)]
    assert min(drift_prior(NOISE, "ct")) > 0
    assert sum(drift_prior(NOISE, "ct").values()) == pytest.approx(1)


def test_a_series_upside_down_gets_the_same_diagnosis():
    y = WALK + 9 * (TIME >= 70) + 20 * (TIME == 30) + np.tile([-4, 1, 0, 3], 40)
    up, down = st.diagnose(y), st.diagnose(-y)
    assert up.found == down.found
    assert up.probabilities == pytest.approx(down.probabilities, abs=1e-6)
    assert up.forecast(3).to_numpy() == pytest.approx(-down.forecast(3).to_numpy()[:, [0, 2, 1]])


def test_an_explosion_has_its_root_and_its_start():
    d = st.diagnose(Process(root=1.05).draw(np.random.default_rng(1), 1, 160)[0])
    assert (d.conclusion, d.found.explosive_from, d.found.breaks) == ("explosive", 0, ())
    assert d.persistence().root == pytest.approx((1.05, 1.05), abs=0.002)
    assert st.ndiffs(d.data.series) == 2


def test_a_seasonal_difference_counts_only_if_the_seasons_are_given():
    y = Process(seasons=4, seasonal_root=1).draw(np.random.default_rng(1), 1, 160)[0]
    assert (st.ndiffs(y), st.ndiffs(y, m=4), st.nsdiffs(y), st.nsdiffs(y, max_D=0)) == (1, 0, 1, 0)
    assert st.diagnose(y).found.seasonal == "wandering"
    assert st.diagnose(CALM + np.tile([-4, 1, 0, 3], 40)).found.seasonal == "fixed"
    assert st.nsdiffs(y[:22], m=12) == 0


def without(periods):
    return np.where(np.isin(TIME, periods), np.nan, CALM)


@pytest.mark.parametrize(
    ("taken", "refused", "cause"),
    [
        ({"y": CALM[:20]}, {"y": CALM[:19]}, "20 are needed"),
        ({"y": without(range(50, 58))}, {"y": without(range(50, 59))}, "9 missing values in a row"),
        ({"y": without(TIME[2::5])}, {"y": without([*TIME[2::5], 4])}, "21% of the series"),
        ({"outliers": [*range(2, 160, 5)]}, {"outliers": [*range(2, 160, 5), 4]}, "a fifth"),
        ({"breaks": [3]}, {"breaks": [2]}, "three periods"),
        ({"breaks": [157]}, {"breaks": [158]}, "three periods"),
        ({"breaks": [50, 53]}, {"breaks": [50, 52]}, "three periods"),
    ],
)
def test_each_limit_is_where_it_is_said_to_be(taken, refused, cause):
    assert sum(st.diagnose(**{"y": CALM} | taken).probabilities.values()) == pytest.approx(1)
    with pytest.raises(st.InputError, match=cause):
        st.diagnose(**{"y": CALM} | refused)


def warns(text, y, **options):
    return any(text in warning for warning in st.diagnose(y, **options).warnings)


def test_the_logarithm_is_advised_just_if_the_shocks_follow_the_level():
    y = np.exp(0.02 * TIME + 0.1 * NOISE)
    assert warns("try the logarithm", y)
    assert warns("try the logarithm", y[::-1])
    assert not warns("try the logarithm", y - 5)
    assert not warns("try the logarithm", np.exp(y), log=True)
    assert not warns("try the logarithm", 100 + NOISE * np.where(TIME >= 100, 5, 1))


def test_a_drift_is_warned_of_just_if_it_was_ruled_out():
    assert warns("plainly drifts", WALK - 0.6 * TIME, trend="c")
    assert not warns("plainly drifts", WALK - 0.6 * TIME, trend="ct")
    assert not warns("plainly drifts", WALK, trend="c")


def test_a_few_days_are_not_expected_to_show_a_year():
    days = pd.Series(CALM, pd.date_range("2020", periods=160))
    assert warns("two full cycles", days)
    assert not warns("two full cycles", days[:80])


@pytest.mark.parametrize("root", [-0.9, -0.7, 0.5])
def test_a_gap_makes_no_outliers_of_its_neighbours(root):
    y = oracles.autoregression(1, 400, root)
    y[[np.abs(y).argmax(), 204]], y[100] = np.nan, y[100] + 12
    assert st.diagnose(y, seasons=0).found.outliers == (100,)


def test_a_few_days_of_hours_have_a_week_of_seven_days():
    y = pd.Series(oracles.autoregression(1, 100), pd.date_range("2001", periods=100, freq="h"))
    assert "168 periods" in " ".join(st.diagnose(y).warnings)


def test_earlier_gaps_do_not_move_a_change_of_variance():
    y = oracles.autoregression(0, 200) * np.where(np.arange(200) < 120, 1, 5)
    y[10:100:10] = np.nan
    assert st.diagnose(y).found.variance_from == pytest.approx(120, abs=4)

"""The diagnosis where its models do not fit, and where the sample cannot yet tell."""

from collections import Counter

import numpy as np
import oracles
import pandas as pd
import pytest
from scipy import fft, signal

import stationarity as st
from stationarity.bayes.forecasting.volatility import future_deviations
from stationarity.simulation.synthetic_series import Process

TIME = np.arange(160)
MONTHS = pd.period_range("2000", periods=720, freq="M")


def draws(count, nobs=160, **parts):
    return Process(**parts).draw(np.random.default_rng(11), count, nobs)


def conclusions(series):
    return Counter(st.diagnose(y).conclusion for y in series)


def test_a_short_run_that_no_family_has_does_not_decide():
    def series(root):
        shocks = np.random.default_rng(1).standard_normal((20, 1200))
        ar = np.convolve([1, -root], [1, -0.8])
        return signal.lfilter([1, -0.75, 0.15], ar, shocks)[:, -720:]

    assert conclusions(series(0.975))["unit root"] <= 6
    assert conclusions(series(1.0))["unit root"] >= 15


def test_the_high_frequencies_of_a_long_series_can_be_anything():
    y = draws(1, 600, ar=[0.975])[0]
    by_frequency = fft.dst(np.diff(y), type=1)
    gains = np.interp(np.arange(599), [150, 350, 599], [1, 2, 0.6])
    other = np.r_[0, fft.idst(gains * by_frequency, type=1)].cumsum()
    fixed = {"trend": "c", "seasons": 0, "breaks": None, "outliers": None}
    first, second = (
        st.diagnose(own, changing_variance=False, **fixed).probabilities for own in (y, other)
    )
    assert 0.1 < first["stationary"] < 0.99
    assert second == pytest.approx(first, abs=0.01)


def test_months_and_quarters_of_unemployment_agree():
    months = st.read(oracles.ROOT / "workflow/data/unrate.csv")[:"2019"]
    quarters = months.groupby(np.arange(len(months)) // 3).mean()
    first, second = (st.diagnose(y).probabilities["stationary"] for y in (months, quarters))
    assert first == pytest.approx(second, abs=0.15)


def test_a_short_sample_is_less_sure_but_concludes_the_same(monkeypatch):
    y = draws(1, 60, ar=[0.2])[0]
    modest = st.diagnose(y).probabilities["stationary"]
    monkeypatch.setattr("stationarity.bayes.prior.FULL_TRUST_FROM", 60)
    full = st.diagnose(y).probabilities["stationary"]
    assert modest / (1 - modest) / 2 == pytest.approx(np.sqrt(full / (1 - full) / 2))


@pytest.mark.parametrize("age", [1, 2, 3])
def test_a_late_jump_may_last_or_pass(age):
    covered = []
    for walk in draws(8, 172, unit_roots=1):
        fallen = walk - 15 * (np.arange(172) >= 160 - age)
        found = st.diagnose(fallen[:160])
        assert found.found.late_jump == tuple(range(160 - age, 160)) or found.found.breaks
        band = found.forecast(12)
        covered += [(band["lower"] < y[160:]) & (y[160:] < band["upper"]) for y in (walk, fallen)]
    assert np.mean(covered[::2]) > 0.7 and np.mean(covered[1::2]) > 0.9
    assert f"late jump at index {160 - age}" in found.warnings[0]
    assert not found.found.outliers and found.row()["late_jump"].endswith("159")


def test_a_late_value_that_the_user_calls_an_outlier_passes():
    y = draws(1, unit_roots=1)[0]
    found = st.diagnose(y - 15 * (TIME == 159), outliers=[159])
    assert (found.found.outliers, found.found.late_jump) == ((159,), ())
    assert found.forecast(1)["lower"].iloc[0] > y[-2] - 4


@pytest.mark.parametrize(
    ("trend", "shift"),
    [(7 * np.tanh((TIME - 90) / 18) / 2, "level"), (25 * (TIME / 160) ** 2, "slope")],
)
def test_a_trend_may_bend(trend, shift):
    found = [st.diagnose(trend + y) for y in draws(12, ar=[0.4])]
    bent = [own for own in found if own.conclusion == "stationary" and own.found.bends]
    assert len(bent) >= 6
    assert {own.found.bends[0].shift for own in bent} == {shift}
    assert f"a gradual change of {shift}" in bent[0].summary()
    assert bent[0].to_dict(tests=False)["found"]["bends"][0]["shift"] == shift
    misfit = bent[0].components["trend"] - trend
    assert misfit.std() < 0.6
    assert next(test for test in bent[0].tests if test.name == "adf").rejects()


def test_prices_that_speed_up_at_the_end_do_not_explode():
    inflation = 0.5 + 2.5 * (np.arange(200) - 185).clip(min=0) / 15
    prices = [np.cumsum(inflation + noise) for noise in draws(12, 200, ar=[0.2])]
    found = [st.diagnose(y) for y in prices]
    assert sum(own.conclusion == "explosive" for own in found) <= 1
    for own, y in zip(found, prices, strict=True):
        assert 0 < own.forecast(36)["mean"].iloc[-1] - y[-1] < 36 * 4


def test_an_explosive_series_has_one_number_of_differences():
    y = draws(1, root=1.05)[0]
    row = st.screen(pd.DataFrame({"y": y})).iloc[0]
    assert row["conclusion"] == "explosive"
    assert row["differences"] == st.diagnose(y).differences == st.ndiffs(y) == 2


def test_the_band_follows_the_latest_shocks():
    rng = np.random.default_rng(1)
    assert future_deviations(rng.standard_normal(300), 5) == pytest.approx(1, abs=0.05)
    sizes = np.resize(np.repeat([0.5, 2.0], 30), 300)
    shocks = sizes * rng.standard_normal(300) / np.sqrt(np.mean(sizes**2))
    after_calm, after_storm = future_deviations(shocks[:270], 1), future_deviations(shocks, 1)
    assert after_calm < 0.6 and after_storm > 1


def test_rare_sales_are_kept():
    rng = np.random.default_rng(1)
    for _ in range(15):
        sales = pd.Series((rng.random(120) < 0.1) * rng.integers(1, 20, 120), MONTHS[:120])
        found = st.diagnose(sales)
        assert not (found.found.outliers or found.found.breaks or found.found.late_jump)
        assert 0.4 < found.forecast(12)["mean"].mean() / sales.mean() < 3


def test_the_airline_model_mostly_needs_both_differences():
    ma = np.convolve([1, -0.4], [1, *[0] * 11, -0.56])[1:].tolist()
    series = draws(20, 144, ma=ma, unit_roots=1, seasons=12, seasonal_root=1)
    counts = Counter((st.ndiffs(y, m=12), st.nsdiffs(y, m=12)) for y in series)
    assert counts[1, 1] >= 11


@pytest.mark.parametrize("weekdays", [(1, 3, 5), (0, 3), (5, 6), (0, 2, 3, 5)])
def test_a_shop_that_opens_on_some_weekdays_has_that_many_seasons(weekdays):
    days = pd.date_range("2020-01-06", periods=490)
    days = days[days.day_of_week.isin(weekdays)].delete(30)  # a holiday
    closed = next(day for day in pd.date_range(days[50], periods=7) if day not in days)
    days = days.insert(0, closed).sort_values()  # an exceptional opening
    y = pd.Series(draws(1, len(days))[0] + 3 * (days.day_of_week == weekdays[-1]), days)
    found = st.diagnose(y)
    assert (found.found.seasons, found.conclusion) == (len(weekdays), "stationary")
    forecast = found.forecast(8)["mean"]
    assert ((forecast > 1.5) == (forecast.index.day_of_week == weekdays[-1])).all()


def test_two_weeks_of_hours_with_a_weekend():
    hours = pd.date_range("2023-01-04", periods=336, freq="h")
    pattern = 3 * np.sin(2 * np.pi * hours.hour / 24) - 3 * (hours.day_of_week > 4)
    series = [pd.Series(pattern + y, hours) for y in draws(10, 336, ar=[0.5])]
    assert conclusions(series)["stationary"] >= 9


def test_an_upheaval_need_not_return_with_its_season():
    covered = []
    for y in draws(8, 252, seasons=12, seasonal_root=1, ma=[*[0] * 11, -0.4], ar=[0.9]):
        y[231:235] -= [30, 24, 12, 5]
        band = st.diagnose(pd.Series(y[:240], MONTHS[:240])).forecast(12)
        covered.append(band["upper"].iloc[3] > y[239] - 5)
    assert sum(covered) >= 7

"""A rejection's second opinion: when it runs, what it names, and what it leaves alone."""

import dataclasses
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import stationarity as st
from stationarity.inference.second_opinion import evidence
from stationarity.simulation.ordinary_series import BANKS
from stationarity.simulation.synthetic_series import Process

TIME = np.arange(160)


def draws(count, nobs=160, **parts):
    return Process(**parts).draw(np.random.default_rng(7), count, nobs)


def with_a_typo(nobs=160):
    y = draws(1, nobs, unit_roots=1)[0]
    y[60] += 20 * y.std() * np.sqrt(nobs / 160)
    return y


def share_that_name(words, results):
    texts = [" ".join(result.warnings) for result in results if result.rejects()]
    assert len(texts) >= 3
    return np.mean([all(word in text for word in words) for text in texts])


def test_nothing_is_diagnosed_or_imported_until_the_warnings_are_read():
    program = """
import sys, numpy as np, stationarity as st
y = np.random.default_rng(1).standard_normal(100)
results = st.adf(y), st.zivot_andrews(y), st.hegy(y, 4), st.kpss(y.cumsum(), lags=0)
assert all(result.rejects() for result in results)
assert "stationarity.bayes" not in sys.modules
results[0].warnings
assert "stationarity.bayes" in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_the_tests_of_one_series_share_one_diagnosis():
    evidence._summary.cache_clear()
    y = with_a_typo()
    warnings = {test(y).warnings for test in (st.adf, st.phillips_perron, st.dfgls)}
    assert len(warnings) == 1 and evidence._summary.cache_info().misses == 1


def test_the_warning_gives_the_diagnosis_own_probability_and_the_date():
    y = pd.Series(with_a_typo(), pd.period_range("1980Q1", periods=160, freq="Q"))
    (warning,) = st.phillips_perron(y).warnings
    assert f"{1 - st.diagnose(y).probabilities['stationary']:.0%}" in warning
    assert "an outlier at 1995Q1" in warning and "st.diagnose(y).tests" in warning


def test_a_result_is_the_same_value_before_and_after_its_warnings_are_read():
    y = with_a_typo()
    read = st.phillips_perron(y)
    assert type(read.warnings) is tuple and len(read.warnings) == len(read.warnings) == 1
    assert pickle.loads(pickle.dumps(st.phillips_perron(y))) == read == st.phillips_perron(y)
    assert hash(st.phillips_perron(y)) == hash(read)
    assert dataclasses.replace(st.phillips_perron(y), title="Mine").warnings == read.warnings
    assert st.phillips_perron(y).to_dict()["warnings"] == [*read.warnings]
    unread = st.phillips_perron(y)
    y[:] = np.random.default_rng(1).standard_normal(160)
    assert unread.warnings == read.warnings


@pytest.mark.parametrize(
    ("test", "parts", "words"),
    [
        (st.phillips_perron, {"unit_roots": 1, "noise": 2.5}, ["noise on top", "maic"]),
        (st.adf, {"unit_roots": 1, "cycle": [1.5, -0.8]}, ["a cycle on top"]),
        (st.phillips_perron, {"unit_roots": 1, "seasons": 4, "amplitude": 4}, ["seasons=4"]),
        (st.kpss, {"ar": [0.4], "slope": 0.05}, ["a trend", 'trend="ct"']),
        (st.kpss, {"level_break": 5}, ["a new level from index"]),
        (st.leybourne_mccabe, {"variance_ratio": 8, "at": 0.85}, ['draws="wild"']),
    ],
)
def test_the_likelier_cause_is_named(test, parts, words):
    assert share_that_name(words, map(test, draws(30, **parts))) > 0.6


def test_pairs_seasons_and_bubbles_get_one_too():
    pairs = BANKS["no cointegration"]["a walk under noise"].draw(np.random.default_rng(1), 15, 160)
    results = [st.phillips_ouliaris(*pair.T) for pair in pairs]
    assert share_that_name(["the fitted combination"], results) > 0.8
    ranks = [st.breitung_rank(np.column_stack([with_a_typo(), pair[:, 0]])) for pair in pairs]
    assert share_that_name(["an outlier"], [own.tests[0] for own in ranks]) > 0.8
    airline = BANKS["seasonal unit roots"]["the airline model"]
    results = [st.hegy(y, 4) for y in airline.draw(np.random.default_rng(1), 15, 160)]
    assert share_that_name(["a seasonal pattern that wanders"], results) > 0.8
    assert share_that_name(["seasonal_stability"], results) > 0.5
    assert "Warning: A second opinion" in "".join(result.summary() for result in results)
    walks = draws(20, unit_roots=1, ar=[0.6])
    results = [st.bubbles(y, bootstrap=39, seed=1) for y in walks]
    assert share_that_name(["A second opinion"], results) > 0.8
    assert share_that_name(['lags="bic"'], results) > 0.4
    pegged = BANKS["no explosion"]["a pegged price"].draw(np.random.default_rng(1), 25, 160)
    assert share_that_name(["stands still"], [st.bubbles(y, seed=1) for y in pegged]) > 0.8


def test_a_users_own_test_gets_one():
    def crossings(series):
        return (np.diff(np.sign(series)) != 0).sum(axis=1)

    test = st.custom_test(crossings, null="unit root", rejects_when="large")
    assert share_that_name(["A second opinion"], map(test, draws(15, unit_roots=1, noise=2))) > 0.7


def test_known_regressors_are_taken_out_first():
    wave = np.sin(TIME / 15)
    calm = [st.adf(y + 30 * wave, regressors={"wave": wave}) for y in draws(10, ar=[0.5])]
    assert all(result.rejects() and not result.warnings for result in calm)
    typo = st.phillips_perron(with_a_typo() + 30 * wave, regressors={"wave": wave})
    assert "an outlier at index 60" in typo.warnings[0]


def test_a_series_too_long_or_too_short_for_a_diagnosis():
    assert "A second opinion doubts" in st.phillips_perron(with_a_typo(50_000)).warnings[0]
    assert st.adf(draws(1, 50_000, ar=[0.9])[0]).warnings == ()
    short = st.phillips_perron(draws(1, 18, ar=[-0.8])[0])
    assert short.rejects() and "could get no second opinion" in short.warnings[-1]


def test_screen_and_rolling_add_the_warnings_on_request():
    table = pd.DataFrame({"typo": with_a_typo(), "calm": draws(1)[0], "flat": 1.0})
    plain = st.screen(table, st.phillips_perron)
    warned = st.screen(table, st.phillips_perron, warnings=True)
    assert warned["warnings"].tolist() == [*st.phillips_perron(table["typo"]).warnings, "", ""]
    pd.testing.assert_frame_equal(warned.drop(columns="warnings"), plain)
    windows = st.rolling(table["typo"], st.phillips_perron, window=80, step=20, warnings=True)
    assert windows["warnings"].str.contains("outlier").tolist() == [True] * 4 + [False]


def test_the_remedy_is_one_that_the_test_takes():
    trending = draws(1, slope=0.03)[0]
    (warning,) = st.likelihood_ratio(trending, st.LocalLevel(), 99, 1).warnings
    assert 'trend="ct" in its model' in warning
    weeks = pd.date_range("2000", periods=520, freq="W")
    wandering = pd.Series(draws(1, 520, seasons=52, seasonal_root=1)[0], weeks)
    assert "wanders. Run st.diagnose(y)" in st.adf(wandering, lags=0).warnings[0]


def test_a_series_that_stands_still_is_said_to():
    stopped = [np.r_[y, np.full(100, y[-1])] for y in draws(20, 50, unit_roots=1)]
    warnings = " ".join(warning for y in stopped for warning in st.kpss(y).warnings)
    assert "stands still" in warnings and "e-1" not in warnings
    pegged = [np.r_[np.zeros(100), y] for y in draws(20, 50, unit_roots=1)]
    assert share_that_name(["stands still"], [st.bubbles(y, seed=1) for y in pegged]) > 0.8


def test_a_very_long_series_keeps_its_dates():
    y = pd.Series(with_a_typo(50_000), pd.date_range("2020", periods=50_000, freq="h"))
    assert "an outlier at 2020-01-03" in st.phillips_perron(y).warnings[0]

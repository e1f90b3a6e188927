"""A user's statistic, held against our own tests where it is theirs."""

import pickle
from functools import partial

import numpy as np
import oracles
import pandas as pd
import pytest

import stationarity as st

WALK = 50 + 3 * oracles.walk(0, 90)
NOISE = oracles.autoregression(1, 90, 0.3)


def lbi(series):
    return (series.cumsum(axis=1) ** 2).sum(axis=1) / (series**2).sum(axis=1) / series.shape[1]


def breitung(series):
    """It has the name of one of our tests, and must not get that test's tables."""
    return 1000 * lbi(series) / series.shape[1]


LBI = st.custom_test(lbi, null="stationary", rejects_when="large")
RATIO = st.custom_test(breitung, null="unit root", rejects_when="small")


@pytest.mark.parametrize("terms", [{}, {"trend": "ct"}, {"seasons": 4, "regressors": WALK > 50}])
def test_the_simulated_pvalue_is_that_of_the_same_test_of_ours(terms):
    mine, ours = LBI(NOISE, **terms), st.kpss(NOISE, lags=0, **terms)
    assert mine.statistic == pytest.approx(ours.statistic)
    assert mine.pvalue == pytest.approx(ours.pvalue, abs=0.02)
    mine, ours = RATIO(WALK, **terms), st.breitung(WALK, **terms)
    assert mine.statistic == pytest.approx(1000 * ours.statistic)
    assert mine.pvalue == pytest.approx(ours.pvalue, abs=0.02)
    assert mine.critical_values["5%"] == pytest.approx(1000 * ours.critical_values["5%"], rel=0.05)


def test_the_bootstrap_is_that_of_the_same_test_of_ours():
    options = {"bootstrap": 199, "seed": 1}
    expected = st.kpss(NOISE, lags=0, **options).pvalue
    assert LBI(NOISE, **options).pvalue == expected
    negated = st.custom_test(lambda series: -lbi(series), "stationary", "small")
    assert negated(NOISE, **options).pvalue == expected
    assert RATIO(WALK, **options).pvalue == st.breitung(WALK, **options).pvalue


@pytest.mark.parametrize("nobs", [30, 700])
def test_a_statistic_with_units_and_without_a_limit_still_has_its_size(nobs):
    test = st.custom_test(
        lambda series: (series.cumsum(axis=1) ** 2).sum(axis=1), "stationary", "large"
    )
    noise = 1e6 + 40 * np.random.default_rng(0).standard_normal((nobs, 2000))
    assert (st.screen(noise, test)["pvalue"] <= 0.05).mean() == pytest.approx(0.05, abs=0.015)


def test_ties_count_against_rejecting_and_no_pvalue_is_zero():
    test = st.custom_test(lambda series: series[:, 0] > 0, "stationary", "large")
    pvalues = sorted(test(sign * NOISE).pvalue for sign in (1, -1))
    assert pvalues == pytest.approx([0.5, 1], abs=0.02)
    assert LBI(WALK).pvalue == 1 / 20_001


def test_options_and_the_trend_reach_the_statistic():
    def autocorrelation(series, lags=1, trend=None, weights=(1,)):
        assert trend == "ct"
        return weights[0] * (series[:, lags:] * series[:, :-lags]).mean(axis=1)

    test = st.custom_test(autocorrelation, "stationary", "large", name="Mine")
    first, third = test(NOISE, "ct"), test(NOISE, "ct", lags=3, weights=[2])
    assert (third.name, third.lags, third.details["weights"]) == ("Mine", 3, [2])
    assert third.critical_values["5%"] > 1.5 * first.critical_values["5%"]


@pytest.mark.parametrize("test", [LBI, RATIO, pickle.loads(pickle.dumps(RATIO))])
def test_screen_rolling_and_panel_take_it(test):
    data = pd.DataFrame({"walk": WALK, "noise": NOISE, "other": oracles.walk(2, 90)})
    expected = [test(y, "ct").pvalue for _, y in data.items()]
    assert st.screen(data, test, trend="ct")["pvalue"].tolist() == expected
    assert st.screen(data, partial(test, trend="ct"), n_jobs=2)["pvalue"].tolist() == expected
    assert st.rolling(WALK, test, window=80)["pvalue"].iloc[-1] == test(WALK[10:]).pvalue
    ours = partial(st.kpss, lags=0) if test is LBI else st.breitung
    mine, theirs = (st.panel(data, each, bootstrap=99, seed=1) for each in (test, ours))
    assert (mine.pvalue, mine.details["rejected"]) == (theirs.pvalue, theirs.details["rejected"])


def stationary(statistic):
    return st.custom_test(statistic, "stationary", "large")


@pytest.mark.parametrize(
    ("call", "sentence"),
    [
        (lambda: st.custom_test(3, "stationary", "large"), "must be a function"),
        (lambda: st.custom_test(lbi, "unit_root", "large"), "null must be one of"),
        (lambda: st.custom_test(lbi, "unit root", "big"), "rejects_when must be"),
        (lambda: stationary(np.max)(NOISE), "one real number for each row"),
        (lambda: stationary(lambda series: series[0])(NOISE), "one real number for each row"),
        (lambda: stationary(lambda series: series.var(axis=1))(NOISE), "same for all series"),
        (lambda: stationary(lambda series: np.nan * series[:, 0])(NOISE), "not a number"),
        (lambda: LBI(NOISE, lags=2), "unexpected keyword argument 'lags'"),
        (lambda: LBI(NOISE, "n", bootstrap=19), "needs the trend"),
        (lambda: LBI([1.0] * 50), "constant"),
    ],
)
def test_bad_input_is_named(call, sentence):
    with pytest.raises(st.InputError, match=sentence):
        call()

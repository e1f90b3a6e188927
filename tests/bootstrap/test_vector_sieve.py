"""The bootstraps of the cointegration tests and of HEGY, and what else keeps their size."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.vector_ar.vecm import VECM

import stationarity as st
from stationarity.bootstrap.vector_sieve import under_a_rank
from stationarity.simulation.ordinary_series import BANKS
from stationarity.simulation.synthetic_series import Process

SYSTEMS = BANKS["no cointegration"]


def pair(kind, nobs=200, seed=1):
    return SYSTEMS[kind].draw(np.random.default_rng(seed), 1, nobs)[0]


def rate(test, kind, replications=60, null="no cointegration"):
    def process(rng, count, T):
        return BANKS[null][kind].draw(rng, count, T)

    study = st.monte_carlo(process, {"": test}, {"T": [120]}, replications=replications, seed=1)
    return study.rates()["rate"].item()


def test_the_model_is_statsmodels_vecm_in_levels():
    system = pair("a root of 0.7")
    fit = VECM(system, k_ar_diff=3, coint_rank=1, deterministic="co").fit()
    source = under_a_rank(system.T, fit.beta, least=3)
    assert source.coefficients == pytest.approx(np.hstack(fit.var_rep[::-1]))
    assert source.residuals == pytest.approx(fit.resid)


@pytest.mark.parametrize("scheme", ["wild", "innovations", "gaussian"])
def test_the_draws_keep_the_correlation_and_have_no_relation(scheme):
    system = pair("a walk with momentum", 400) @ np.array([[1, 1], [0, 0.5]])
    source = under_a_rank(system.T, np.zeros((2, 0)), least=0)
    draws = np.concatenate([*source.parts(np.random.default_rng(1), 100, scheme)])
    assert draws.shape == (100, 2, 400)
    steps = np.diff(draws).transpose(1, 0, 2).reshape(2, -1)
    assert np.cov(steps) == pytest.approx(np.cov(np.diff(system.T)), rel=0.1)
    assert np.mean([st.engle_granger(*draw).rejects() for draw in draws]) < 0.12


@pytest.mark.parametrize("test", [st.engle_granger, st.phillips_ouliaris, st.johansen])
def test_a_bootstrap_keeps_the_size_when_the_shocks_shrink(test):
    drawn = partial(test, bootstrap=39)
    assert rate(test, "a walk whose shocks shrink") > 0.25
    assert rate(drawn, "a walk whose shocks shrink") < 0.12
    assert rate(drawn, "a root of 0.7") > 0.5


@pytest.mark.parametrize("test", [st.johansen, st.breitung_rank])
def test_each_rank_is_drawn_under_its_own_null(test):
    critical_values = []
    for seed in range(5):
        system = pair("a root of 0.7", 300, seed)
        usual, drawn = test(system), test(system, bootstrap=299, seed=1, draws="gaussian")
        assert [own.statistic for own in drawn.tests] == [own.statistic for own in usual.tests]
        critical_values.append(drawn.tests[1].critical_values["10%"])
    expected = usual.tests[1].critical_values["10%"]
    assert np.median(critical_values) == pytest.approx(expected, rel=0.15)


def test_a_drift_that_the_user_states_is_in_the_draws():
    system = pair("plain") + np.outer(np.arange(200), [1, 2])
    for drift in (False, True):
        usual, drawn = (st.johansen(system, drift=drift, bootstrap=n, seed=1) for n in (0, 999))
        expected = usual.tests[0].critical_values["5%"]
        assert drawn.tests[0].critical_values["5%"] == pytest.approx(expected, abs=1.1)


def test_a_seed_repeats_the_draws_and_units_and_terms_do_not_matter():
    y, x = pair("plain").T
    run = partial(st.engle_granger, trend="ct", seasons=4, bootstrap=19)
    first = run(y, x, seed=1)
    moved = run(5 * y + np.arange(200), x + np.resize([3, 0, 1, 0], 200), seed=1)
    assert moved.distribution == pytest.approx(first.distribution)
    assert run(y, x, seed=2).distribution != first.distribution
    assert "no effect" in st.engle_granger(y, x, seed=1).warnings[0]
    with pytest.raises(st.InputError, match="without a bootstrap"):
        st.johansen(pair("plain"), asymptotic=True, bootstrap=19)


def test_hegys_bootstrap_has_the_usual_critical_values_and_allows_for_the_variance():
    walks = Process(seasons=4, seasonal_root=1).draw(np.random.default_rng(1), 7, 200)
    results = [st.hegy(y, 4, lags=0, bootstrap=499, seed=1, draws="gaussian") for y in walks]
    drawn = [[own.critical_values["5%"] for own in result.tests] for result in results]
    usual = [own.critical_values["5%"] for own in st.hegy(walks[0], 4, lags=0).tests]
    assert np.median(drawn, axis=0) == pytest.approx(usual, rel=0.1)
    case = {"kind": "a seasonal walk whose shocks shrink", "null": "seasonal unit roots"}
    assert rate(partial(st.hegy, seasons=4), **case) > 0.5
    assert rate(partial(st.hegy, seasons=4, bootstrap=39), **case) < 0.2


def test_hegy_keeps_the_weekdays_in_step_across_holidays():
    rng = np.random.default_rng(1)
    days = pd.bdate_range("2020", periods=400)
    holidays = days[[2, *rng.choice(np.arange(10, 390), 12, replace=False)]]

    def results(process):
        return [st.hegy(pd.Series(y, days).drop(holidays), 5) for y in process.draw(rng, 40, 400)]

    walks = results(Process(seasons=5, seasonal_root=1))
    assert sum(result.rejects() for result in walks) <= 5
    assert (walks[0].nobs, walks[0].details["filled"]) == (387, 13)
    assert all(result.rejects() for result in results(Process(seasons=5, amplitude=2)))


def test_bubbles_chooses_its_lags_on_request():
    y = Process(unit_roots=1, ar=[0.6]).draw(np.random.default_rng(1), 1, 160)[0]
    chosen = st.bubbles(y, "bic", bootstrap=19, seed=1)
    assert chosen.lags == 1 and chosen.pvalue == st.bubbles(y, 1, bootstrap=19, seed=1).pvalue
    case = {"kind": "a walk with momentum", "null": "no explosion"}
    assert rate(partial(st.bubbles, bootstrap=39), **case) > 0.25
    assert rate(partial(st.bubbles, lags="bic", bootstrap=39), **case) < 0.12
    with pytest.raises(st.InputError, match="'bic' or 'aic'"):
        st.bubbles(y, "maic")


def test_many_lags_of_many_series_do_not_saturate_the_bootstraps_model():
    systems = np.random.default_rng(0).standard_normal((30, 60, 6)).cumsum(axis=1)
    results = [st.engle_granger(y[:, 0], y[:, 1:], lags=12, bootstrap=39, seed=1) for y in systems]
    assert sum(result.rejects() for result in results) <= 4
    assert results[0].model == "VAR(2)"


def test_hegy_names_the_date_of_an_outlier_among_holidays():
    days = pd.bdate_range("2020", periods=205).delete([20, 50, 51, 100, 150])
    y = pd.Series(Process(seasons=5, seasonal_root=1).draw(np.random.default_rng(0), 1, 205)[0])
    y = y.drop([20, 50, 51, 100, 150]).set_axis(days)
    y["2020-09-02"] += 300
    assert all("an outlier at 2020-09-02" in own.warnings[0] for own in st.hegy(y).tests)
    assert "filling so many" in st.hegy(y.drop(days[5::7])).warnings[0]

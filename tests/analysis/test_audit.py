"""The audit counts what single calls give, and every test is in it."""

from functools import partial

import numpy as np
import pytest

import stationarity as st
from stationarity.analysis import audit
from stationarity.inference import calls
from stationarity.simulation.ordinary_series import BANKS


def test_the_shares_are_those_of_single_calls():
    test = partial(st.phillips_perron, lags=2)
    found = st.audit({"PP": test}, T=60, replications=8, seed=3).set_index("kind")
    grid = {"null": ["unit root"], "kind": [*BANKS["unit root"]], "T": [60]}
    study = st.monte_carlo(audit._ordinary_series, [st.breitung], grid, replications=8, seed=3)
    for kind, row in found.iterrows():
        results = [test(y) for y in study.samples(kind=kind)]
        rejects = np.array([result.rejects() for result in results])
        warns = np.array([bool(result.warnings) for result in results])
        expected = [rejects.mean(), (rejects & ~warns).mean(), warns.mean()]
        assert row[["rejects", "unwarned", "warns"]].tolist() == pytest.approx(expected)
    assert found.index[found["null"] == "false"].tolist() == ["a root of 0.7"]


@pytest.mark.parametrize("name", calls.OUR_TESTS)
def test_every_test_takes_its_bank_and_its_rejections_get_a_second_opinion(name):
    function = calls.OUR_TESTS[name]
    *_, wrong_null = BANKS[calls.hypothesis_of(function)].values()
    run = audit._Outcome(function)
    for sample in wrong_null.draw(np.random.default_rng(1), 200, 100):
        result = run.result(sample, seed=1)
        if result.rejects():
            assert vars(result).get("_deferred")
            return
    pytest.fail("It never rejects a false null.")


def test_the_closed_form_tests_seldom_reject_without_a_warning():
    tests = [st.kpss, st.phillips_perron, st.phillips_ouliaris, st.hegy]
    found = st.audit(tests, replications=12, seed=1)
    true = found[found["null"] == "true"].groupby("test")
    assert (true["rejects"].mean() > 0.1).all()
    assert (true["unwarned"].mean() < 0.06).all()
    assert found.loc[found["kind"] == "a root of 0.7", "warns"].mean() <= 0.1
    assert not found["failed"].any()


def test_a_custom_test_joins_by_its_null():
    test = st.custom_test(lambda y: np.ptp(y.cumsum(axis=1), axis=1), "stationary", "large")
    assert st.audit([test], T=40, replications=2)["kind"].tolist() == [*BANKS["stationary"]]


@pytest.mark.parametrize(
    ("tests", "cause"), [([len], "custom_test"), ([], "at least one"), ([st.adf] * 2, "same name")]
)
def test_bad_tests(tests, cause):
    with pytest.raises(st.InputError, match=cause):
        st.audit(tests)

"""`analyse` draws no conclusion from a specification that the series plainly breaks."""

import numpy as np
import oracles
import pandas as pd
import pytest
from statsmodels import datasets

import stationarity as st
from stationarity.simulation.synthetic_series import Process

TIME = np.arange(160)
CALM, WALK = oracles.autoregression(3, 160, 0.5), oracles.walk(4, 160)
SEASONAL = pd.Series(
    CALM + np.tile([-4, 1, 0, 3], 40), pd.period_range("1980Q1", periods=160, freq="Q")
)


def analyse(y, **options):
    return st.analyse(y, bootstrap=99, seed=1, **options)


@pytest.mark.parametrize(
    ("y", "words"),
    [
        (SEASONAL, "--seasons 4"),
        (CALM + 0.1 * TIME, "--trend ct"),
        (CALM + 6 * (TIME >= 100), "a new level from 100"),
        ((100 + WALK) * np.where(TIME == 120, 10, 1), "an outlier at index 120"),
        (np.cumsum(np.diff(WALK) * np.where(TIME[1:] < 32, 5, 1)), "times as large"),
        (Process(root=1.05).draw(np.random.default_rng(1), 1, 160)[0], "explosive"),
    ],
    ids=["seasons", "trend", "break", "outlier", "variance", "explosive"],
)
def test_the_interpretation_starts_with_what_is_left_out(y, words):
    document = analyse(y).to_dict()
    assert document["verdict"] == "specification does not fit"
    assert words in document["reading"][0]


@pytest.mark.parametrize(
    ("y", "options"),
    [
        (CALM, {}),
        (SEASONAL, {"seasons": 4}),
        (CALM + 0.1 * TIME, {"trend": "ct"}),
        (CALM + 6 * (TIME >= 100), {"breaks": [100]}),
    ],
)
def test_the_right_specification_meets_no_objection(y, options):
    analysis = analyse(y, **options)
    assert analysis.objections == ()
    assert (analysis.tests["likelihood_ratio"].rejects(), analysis.tests["adf"].rejects()) == (
        False,
        True,
    )


def test_seasons_and_breaks_reach_every_test():
    options = {"seasons": 4, "breaks": [100], "trend": "ct", "lags": 1}
    added = np.tile([-4, 1, 0, 3], 40) + (TIME >= 100) * (9 + 0.3 * TIME)
    plain, moved = analyse(CALM, **options).tests, analyse(CALM + added, **options).tests
    assert len(plain) == 10
    for name, test in plain.items():
        assert moved[name].statistic == pytest.approx(test.statistic, rel=1e-3, abs=1e-4), name


def test_the_sunspots_are_not_called_a_unit_root():
    assert "unit root" not in analyse(datasets.sunspots.load_pandas().data["SUNACTIVITY"]).verdict


def test_a_rejection_beside_too_few_lags_comes_with_a_warning():
    rng, model = np.random.default_rng(1), st.TrendCycle(ar=1)

    def results(process):
        return [st.likelihood_ratio(y, model, 39, 1) for y in process.draw(rng, 40, 160)]

    def is_correlated(result):
        return result.details["correlated_residuals"]

    rejections = [result for result in results(Process([0.8], [-0.5])) if result.rejects()]
    assert len(rejections) > 10
    assert sum(not is_correlated(result) for result in rejections) <= 4
    assert sum(not result.warnings for result in rejections) <= 4
    assert sum(map(is_correlated, results(Process([0.6])))) <= 6
    for test in (st.leybourne_mccabe, st.lanne_saikkonen):
        assert is_correlated(test(SEASONAL, lags=1))
        assert not is_correlated(test(SEASONAL, lags=1, seasons=4))

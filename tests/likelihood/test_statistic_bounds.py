"""The shortcut that settles a draw by its bounds, against the plain path."""

from functools import partial

import numpy as np
import pytest

import stationarity as st
from benchmarks.bound_slack import slack_used
from stationarity.bootstrap.decisions import Bounded, Plan, decide
from stationarity.bootstrap.resampler import Resampler
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.stationarity.likelihood_ratio import (
    ratio_for_decisions,
    ratio_statistic,
)
from stationarity.inference.terms import trend_terms
from stationarity.likelihood import statistic_bounds
from stationarity.models.estimates import Batch
from stationarity.simulation import processes, runner


@pytest.mark.parametrize("nobs", [10, 25, 200])
@pytest.mark.parametrize("sigma_trend", [0, 0.1, 3])
@pytest.mark.parametrize("ar", [[], [-0.9], [0.5], [0.95]], ids=str)
def test_the_bounds_hold_with_room_to_spare(nobs, sigma_trend, ar):
    assert slack_used(nobs, "t3", sigma_trend, ar, 1000) < 0.8


@pytest.mark.parametrize("nobs", [25, 100])
@pytest.mark.parametrize("ar", [[], [-0.9], [0.5], [0.8]], ids=str)
def test_no_decision_changes(nobs, ar):
    rng, surface = np.random.default_rng(nobs), st.TrendCycle(len(ar)).surface(nobs)
    batch = Batch(processes.trend_cycle(rng, 400, nobs, 8 / nobs, ar))
    resampler = Resampler(batch.estimates(surface), "busetti", runner.bootstrap_keys(rng, 400))
    lbi = partial(kpss_statistic, terms=trend_terms(nobs, "c"), lags=0)
    plain = [lbi, partial(ratio_statistic, surface=surface)]
    quick = [Bounded(lbi, statistic_bounds.lbi_bounds), ratio_for_decisions(surface)]
    observed, plan = np.array([s(batch) for s in plain]), Plan(99, (0.2, 0.1, 0.05, 0.01))
    first, second = (decide(resampler, [group], observed, plan) for group in (plain, quick))
    assert isinstance(quick[1], Bounded)
    assert 0.05 < first[1].mean() < 0.95
    np.testing.assert_array_equal(first, second)


def test_other_models_take_the_plain_path():
    for model in (st.LocalLevel("ct"), st.TrendCycle(ar=2)):
        assert not isinstance(ratio_for_decisions(model.surface(50)), Bounded)


@pytest.mark.parametrize("root", [-0.95, 0, 0.999])
def test_the_lbi_bounds_hold_with_room_to_spare(root):
    series = processes.trend_cycle(np.random.default_rng(1), 2000, 200, ar=[root], zero_start=True)
    exact = kpss_statistic(Batch(series), trend_terms(200, "c"), 0)
    low, high = statistic_bounds.lbi_bounds(statistic_bounds.cosines(series.T[None])[:, 0])
    assert (np.abs(2 * exact - low - high) / (high - low)).max() < 0.1

"""The panel's shared signs, its nulls and its stepdown."""

import numpy as np
import oracles
import pandas as pd
import pytest

import stationarity as st
from stationarity.inference.panel import _signs, _stepdown


def test_the_adjusted_pvalues_are_romano_and_wolfs_algorithm():
    rng = np.random.default_rng(1)
    drawn = rng.standard_normal((5, 199))
    drawn = (drawn - drawn.mean(axis=1, keepdims=True)) / drawn.std(axis=1, keepdims=True)
    observed = np.array([1.5, 2.8, -0.3, 1.52, 1.51])
    left, expected, last = [*np.argsort(-observed)], np.empty(5), 0.0
    while left:
        step = (1 + (drawn[left].max(axis=0) >= observed[left[0]]).sum()) / 200
        expected[left.pop(0)] = last = max(last, step)
    # No series may count for more by its units.
    scales, shifts = np.array([1, 9, 0.1, 3, 1]), np.arange(5.0)
    own, adjusted = _stepdown(observed * scales + shifts, (drawn.T * scales + shifts).T)
    assert own == pytest.approx((1 + (drawn >= observed[:, None]).sum(axis=1)) / 200)
    assert adjusted == pytest.approx(expected)


def test_signs_hold_for_a_block_that_may_begin_anywhere():
    # Blocks of 1.75 * 200 ** (1/3), or 11 dates, give a triangular autocorrelation at every date.
    signs = _signs(np.random.default_rng(1), 200, 20_000).astype(float)
    for date in (0, 60, 180):
        found = signs[date : date + 15] @ signs[date] / 20_000
        assert found == pytest.approx((1 - np.arange(15) / 11).clip(min=0), abs=0.025)


def test_a_series_is_named_at_a_pvalue_that_equals_the_level():
    table = {"calm": oracles.autoregression(1, 200, 0.0), "walk": oracles.walk(2, 200)}
    usual, strict = (st.panel(table, lags=0, bootstrap=19, seed=1, level=a) for a in (0.05, 0.04))
    assert usual.details["adjusted_pvalues"]["calm"] == usual.details["pvalues"]["calm"] == 0.05
    assert (usual.details["rejected"], strict.details["rejected"]) == (("calm",), ())
    assert (usual.null, usual.rejects_when) == ("All 2 series have a unit root", "small")


@pytest.mark.parametrize(("test", "sums"), [(st.adf, np.cumsum), (st.kpss, np.asarray)])
def test_a_panels_draws_keep_the_autocorrelation_that_its_test_leaves_out(test, sums):
    series = [sums(oracles.autoregression(seed, 200, 0.7)) for seed in range(100)]
    truth = np.mean([test(y, lags=0).statistic for y in series])
    found = st.panel(dict(enumerate(series[:12])), test, lags=0, bootstrap=99, seed=1)
    assert np.mean(found.distribution) == pytest.approx(truth, abs=0.25)


def test_what_is_no_panel_is_refused():
    y = oracles.walk(1, 40)
    months, years = (pd.Series(y, pd.period_range("2000", periods=40, freq=f)) for f in "MY")
    for table, cause in (
        ({1: y, "1": y}, "same name"),
        ({"a": y, "b": y[:19]}, "In the series 'b'"),
        ({"a": months, "b": years}, "kinds of dates"),
    ):
        with pytest.raises(st.InputError, match=cause):
            st.panel(table, lags=0, bootstrap=19)

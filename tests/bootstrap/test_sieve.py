"""The sieve against scipy's filter, least squares, and processes whose law is known."""

import numpy as np
import oracles
import pytest
from scipy import signal, stats

import stationarity as st
from stationarity.bootstrap import sieve
from stationarity.bootstrap.sieve import Sieve

MOMENTUM = np.cumsum(oracles.autoregression(1, 300, 0.6, -0.3))
SIZES = np.arange(1.0, 13)


def generator():
    return np.random.default_rng(1)


@pytest.mark.parametrize("ar", [[], [1.0], [0.5], [1.0, -0.3], [1.6, -0.9, 0.3]], ids=str)
def test_the_recursion_is_scipys_filter(ar):
    shocks = generator().standard_normal((30, 3))
    expected = signal.lfilter([1], [1, *-np.array(ar)], shocks, axis=0)
    assert sieve.recursion(np.array(ar), shocks.copy()) == pytest.approx(expected)


def test_under_a_unit_root_the_lags_are_those_of_the_dickey_fuller_regression():
    steps = np.diff(MOMENTUM)
    columns = np.column_stack([steps[1:-1], steps[:-2], MOMENTUM[2:-1], np.ones(297)])
    a, b = np.linalg.lstsq(columns, steps[2:])[0][:2]
    found, centred = sieve.under_a_unit_root(MOMENTUM, 2), steps - steps.mean()
    assert found.ar == pytest.approx([1 + a, b - a, -b])
    assert found.residuals[3:] == pytest.approx(centred[2:] - a * centred[1:-1] - b * centred[:-2])
    assert (len(found.residuals), found.burn_in) == (300, 0)


def test_the_draws_growth_is_never_explosive():
    growth = signal.lfilter([1], [1, 1.05], generator().standard_normal(100))
    others = sieve.short_run_coefficients(np.cumsum(growth), 2)
    assert 0.9 < np.abs(np.roots([1, *-others])).max() < 1


def test_under_stationarity_only_a_root_that_is_too_large_is_shrunk():
    y = oracles.autoregression(1, 300, 1.3, -0.4)
    columns = np.column_stack([y[1:-1], y[:-2]])
    ar = np.linalg.lstsq(columns, y[2:])[0]
    free, held = (sieve.under_stationarity(y, 2, largest) for largest in (0.95, 0.5))
    roots = np.sort_complex(np.roots([1, *-ar]))
    assert free.ar == pytest.approx(ar)
    assert np.sort_complex(np.roots([1, *-held.ar])) == pytest.approx(0.5 * roots / max(abs(roots)))
    assert held.residuals[2:] == pytest.approx(y[2:] - columns @ ar)


def test_stationary_draws_start_with_their_full_variance():
    found = sieve.under_stationarity(oracles.walk(1, 200), 1, 0.9)
    draws = found.draw(generator(), 3000, "gaussian")
    assert draws.shape == (3000, 200)
    assert draws[:, [0, -1]].var(axis=0) == pytest.approx(1 / (1 - 0.81), rel=0.08)


@pytest.mark.parametrize("burn_in", [0, 5])
def test_a_wild_draw_keeps_each_periods_size_under_a_fair_sign(burn_in):
    source = Sieve(np.zeros(0), SIZES, burn_in)
    signs = source.draw(generator(), 2000) / SIZES
    assert (np.abs(signs) == 1).all()
    assert signs.T @ signs / 2000 == pytest.approx(np.eye(12), abs=0.1)
    assert np.array_equal(source.with_signs(signs.T), signs * SIZES)


def test_resampled_shocks_are_the_centred_residuals_and_gaussian_ones_are_normal():
    source = Sieve(np.zeros(0), SIZES)
    assert np.unique(source.draw(generator(), 50, "innovations")) == pytest.approx(SIZES - 6.5)
    assert stats.kstest(source.draw(generator(), 50, "gaussian").ravel(), "norm").pvalue > 0.01


def test_a_distribution_has_as_many_different_draws_as_asked_for():
    source = Sieve(np.ones(1), np.ones(3000))
    values = source.distribution(lambda draws: draws[:, -1], generator(), 150, "gaussian")
    assert len(set(values)) == len(values) == 150


def test_the_draws_have_the_momentum_that_a_test_without_lags_leaves_out():
    growth = signal.lfilter([1], [1, -0.8], generator().standard_normal((1000, 800)))
    levels = np.cumsum(growth, axis=1)
    x, y = (v - v.mean(axis=1, keepdims=True) for v in (levels[:, :-1], growth[:, 1:]))
    correlations = (x * y).sum(axis=1) / np.sqrt((x * x).sum(axis=1) * (y * y).sum(axis=1))
    ratios = correlations * np.sqrt(797 / (1 - correlations**2))
    found = st.adf(levels[0], lags=0, bootstrap=999, seed=1)
    assert found.statistic == pytest.approx(ratios[0])
    assert ratios.std() > 1.5  # the case is worth testing: a plain walk gives less than one
    assert np.std(found.distribution) == pytest.approx(ratios.std(), rel=0.15)


def test_the_sieve_is_at_least_as_long_as_the_test():
    assert st.adf(oracles.walk(1, 200), lags=9, bootstrap=19, seed=1).model == "AR(10)"


def test_a_criterion_chooses_the_lags_of_each_draw_anew():
    chosen = st.adf(MOMENTUM, lags="aic", bootstrap=99, seed=1)
    fixed = st.adf(MOMENTUM, lags=chosen.lags, bootstrap=99, seed=1)
    assert (fixed.statistic, fixed.model) == (chosen.statistic, chosen.model)
    assert 10 < np.isclose(chosen.distribution, fixed.distribution).sum() < 95


def test_a_trend_that_the_test_allows_for_changes_no_draw():
    plain, moved = (
        st.adf(y, "ct", bootstrap=39, seed=1) for y in (MOMENTUM, 7 * MOMENTUM + np.arange(300))
    )
    assert moved.distribution == pytest.approx(plain.distribution)
    assert st.adf(MOMENTUM, "ct", bootstrap=39, seed=2).distribution != plain.distribution


def test_each_scheme_has_its_own_draws_and_its_name():
    y = np.cumsum(generator().standard_normal(200) * np.repeat([5, 1], 100))
    schemes = ("wild", "innovations", "gaussian")
    found = [st.adf(y, bootstrap=19, seed=1, draws=scheme) for scheme in schemes]
    assert len({own.distribution for own in found}) == 3
    for own, word in zip(found, ("wild", "resampled", "Gaussian"), strict=True):
        assert word in own.method

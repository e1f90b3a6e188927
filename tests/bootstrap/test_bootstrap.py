from functools import partial

import numpy as np
import oracles
import pytest
from scipy import stats

import stationarity as st
from stationarity.bootstrap import random_numbers
from stationarity.bootstrap.decisions import Plan, decide
from stationarity.bootstrap.resampler import SCHEMES, Resampler
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.stationarity.likelihood_ratio import ratio_statistic
from stationarity.inference.terms import trend_terms
from stationarity.models.estimates import Batch, Estimates

KEYS = np.random.default_rng(0).integers(2**64, size=80, dtype=np.uint64)
FIRST = np.zeros(1, dtype=np.int64)


def test_counter_numbers_are_normal_and_uncorrelated():
    values = random_numbers.normal(KEYS[:20], 0, 100, 50)
    assert stats.kstest(values.ravel(), "norm").pvalue > 0.01
    for axis in range(3):
        assert abs((values * np.roll(values, 1, axis)).mean()) < 4 / values.size**0.5


def test_resampling_is_uniform():
    picks = random_numbers.resample(KEYS[:1], np.arange(7.0)[None], 0, 500, 30)
    assert stats.chisquare(np.bincount(picks.astype(int).ravel(), minlength=7)).pvalue > 0.01


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_draw_does_not_depend_on_how_it_is_asked_for(scheme):
    estimates = Estimates(st.TrendCycle().surface(30), oracles.walk(0, 30, 4).T)
    resampler = Resampler(estimates, scheme, KEYS[:4])
    everything = resampler.draw(np.arange(4), 0, 10).reshape(4, 10, 30)
    assert np.array_equal(resampler.draw(np.array([2]), 6, 3), everything[2, 6:9])


def test_busettis_draws_are_his_equations_15_to_17():
    y = oracles.autoregression(4, 30, trend=0.5)
    fit = st.LocalLevel().fit(y)
    trend, noise = fit.params**2
    level, variance, pool = fit.components["trend"].iloc[0], 0.0, []
    for value in y:
        total = variance + noise
        pool.append((value - level) / total**0.5)
        level, variance = (
            level + variance / total * (value - level),
            variance * noise / total + trend,
        )
    estimates = Estimates(st.LocalLevel().surface(30), y[None], polish=True)  # as a fit's are
    draws = Resampler(estimates, "busetti", KEYS[:1]).draw(FIRST, 0, 50)
    assert (draws[:, 0] == 0).all()
    drawn = np.unique(draws[:, 1:])
    assert drawn / np.abs(drawn).max() == pytest.approx(np.sort(pool[1:]) / np.abs(pool[1:]).max())


@pytest.mark.parametrize("scheme", ["gaussian", "innovations"])
def test_draws_have_the_null_fits_stationary_covariance(scheme):
    y, model = oracles.autoregression(6, 60, 1.1, -0.4), st.TrendCycle(ar=2)
    draws = Resampler(Estimates(model.surface(60), y[None]), scheme, KEYS[:1]).draw(
        FIRST, 0, 20_000
    )
    expected = oracles.total_covariance(60, model.fit(y, stationary=True).params)
    assert np.cov(draws.T) / draws.var() == pytest.approx(expected / expected[0, 0], abs=0.05)


@pytest.mark.parametrize("pretest", [0, 99])
def test_stopping_early_changes_no_decision(pretest):
    batch = Batch(np.array([oracles.autoregression(s, 30, trend=0.15) for s in range(80)]))
    surface = st.LocalLevel().surface(30)
    tests = [
        partial(kpss_statistic, terms=trend_terms(30, "c"), lags=0),
        partial(ratio_statistic, surface=surface),
    ]
    observed = np.array([test(batch) for test in tests])
    resampler = Resampler(batch.estimates(surface), "innovations", KEYS)
    rejected = decide(
        resampler, [[test] for test in tests], observed, Plan(199, (0.1, 0.05), pretest)
    )

    draws = Batch(resampler.draw(np.arange(80), 0, 199))
    for test, values, found in zip(tests, observed, rejected, strict=True):
        exceeds = test(draws).reshape(80, 199) >= values[:, None]
        for level, flags in zip((0.1, 0.05), found, strict=True):
            expected, early = (1 + exceeds.sum(axis=1)) / 200 <= level, exceeds[:, :99].sum(axis=1)
            if pretest:
                expected |= stats.binom.cdf(early, 99, level) < 0.05
                expected &= stats.binom.sf(early - 1, 99, level) >= 0.05
            assert 5 < expected.sum() < 75
            assert np.array_equal(flags, expected)


@pytest.mark.parametrize("level", [0.05, 0.1])
def test_the_decision_for_every_count_of_exceedances(level):
    early, late = (grid.ravel() for grid in np.mgrid[:25, :25])

    class Counted:
        nobs = 1

        def columns(self, rows, first, count):
            draw = np.arange(first, first + count)
            exceeds = (draw < early[rows, None]) | (draw >= 199 - late[rows, None])
            return 2.0 * exceeds[:, None]

    groups, observed = [[lambda batch: batch.series[:, 0]]], np.ones((1, len(early)))
    in_full = (1 + early + late) / 200 <= level
    assert np.array_equal(decide(Counted(), groups, observed, Plan(199, (level,)))[0, 0], in_full)
    expected = in_full | (stats.binom.cdf(early, 99, level) < 0.05)
    expected &= stats.binom.sf(early - 1, 99, level) >= 0.05
    found = decide(Counted(), groups, observed, Plan(199, (level,), 99))[0, 0]
    assert np.array_equal(found, expected)

"""The reconstructions of the authors' programs, against dense densities and the library."""

import numpy as np
import oracles
import pytest
from scipy import optimize, special, stats

import stationarity as st
from stationarity.bootstrap.decisions import Plan
from stationarity.bootstrap.resampler import Resampler
from stationarity.models.estimates import Batch, Estimates
from stationarity.replication.engine.judge import Judge
from stationarity.replication.engine.outcomes import CellOutcomes
from stationarity.simulation import processes
from stationarity.simulation.runner import bootstrap_keys
from studies.breitung import short_runs
from studies.breitung import simulate as breitung
from studies.busetti.as_run import bfgs
from studies.busetti.as_run import simulate as optimiser
from studies.lanne_saikkonen.as_run import ar_with_negative_theta
from studies.morley_sinclair.as_run import prior, tables, tests
from studies.morley_sinclair.model import MODEL


def test_bfgs_reaches_the_librarys_maxima_from_a_good_start():
    y = processes.trend_cycle(np.random.default_rng(3), 1, 600, 0.3, [0.4])
    null, free, ratio = bfgs.fit(y, bfgs.point(1.0, 0.4, 0.3))
    fit, restricted = (st.TrendCycle(ar=1).fit(y[0], stationary) for stationary in (False, True))
    expected = fit.params[["sigma_cycle", "ar1", "sigma_trend"]]
    assert np.ravel(bfgs.parameters(free)) == pytest.approx(expected.to_numpy(), rel=2e-3)
    assert bfgs.parameters(null)[1][0] == pytest.approx(restricted.params["ar1"], abs=1e-3)
    assert ratio[0] == pytest.approx(2 * (fit.loglik - restricted.loglik), abs=1e-3)


def test_the_start_alone_makes_null_data_reject():
    def rejections(start):
        design = {"T": 25, "c": 0, "start": start, "rho": 0.5, "draws": 19}
        outcomes = optimiser.control(
            np.random.default_rng(1), 300, judge=Judge([0.1], False), **design
        )
        return CellOutcomes(outcomes, [0.1]).rate("LR/BOOT", 0.1).value

    assert rejections(0) < 0.12 < 0.18 < rejections(2.5)


def dense_loglik(y, shape, drift):
    trend, cycle, joint, *ar = shape
    nobs, past = len(y), 400
    responses = processes.arma_filter(np.eye(past + nobs), ar)[:, past:]
    sums = np.vstack([np.zeros((past, nobs)), np.triu(np.ones((nobs, nobs)))])
    cross = joint * sums.T @ responses
    covariance = 100 + trend * sums.T @ sums + cycle * responses.T @ responses + cross + cross.T
    mean = y[0] + drift * np.arange(1, nobs + 1)
    first = stats.norm.logpdf(y[0], mean[0], np.sqrt(covariance[0, 0]))
    return stats.multivariate_normal.logpdf(y, mean, covariance) - first


@pytest.mark.parametrize(
    "shape", [[1.2, 0.4, -0.6, 1.3, -0.7], [0, 9, 0, 0.5, 0.3], [4, 1, -2, 0.7, 0.1]]
)
def test_the_prior_likelihood_is_a_dense_density(shape):
    y = 50 + oracles.walk(1, 70) + 0.8 * np.arange(70)
    ours = prior.loglik(y, np.array([shape], dtype=float), np.array([0.7]))
    assert ours[0] == pytest.approx(dense_loglik(y, shape, 0.7), abs=1e-7)


def test_the_fit_under_the_prior_is_a_maximum():
    y = 3 * oracles.autoregression(2, 80, 1.2, -0.4) + 2 * np.arange(80)
    null, free = prior.fit(y[None], Estimates(MODEL.surface(80), y[None]))
    start = [*null.shape[0, [1, 3, 4]], null.drift[0]]
    found = optimize.minimize(
        lambda p: -prior.loglik(y, np.array([[0, p[0], 0, p[1], p[2]]]), p[3:])[0],
        start,
        method="Nelder-Mead",
    )
    assert -found.fun == pytest.approx(null.loglik[0], abs=1e-5)
    assert dense_loglik(y, free.shape[0], free.drift[0]) == pytest.approx(free.loglik[0])
    assert free.loglik[0] >= null.loglik[0]


def test_draws_start_from_the_stationary_law():
    null = prior.Fits(np.array([[0, 2, 0, 1.2, -0.5]]), np.zeros(1), np.zeros(1))
    draws = tests.GaussianDraws(null).seeded(np.ones(1, dtype=np.uint64), 40_000, 30)
    assert np.cov(draws[:, :3].T) == pytest.approx(np.cov(draws[:, -3:].T), abs=0.25)


def test_the_run_under_the_prior_gets_the_shocks_of_the_run_as_written():
    rng = np.random.default_rng(4)
    samples = Batch(processes.trend_cycle(rng, 3, 60, ar=[1.2, -0.5]))
    surface = MODEL.surface(60)
    keys = bootstrap_keys(rng, 3)
    resampler = Resampler(samples.estimates(surface), "gaussian", keys)
    drawn = resampler.columns(np.array([1]), 0, 8)[0].T
    twins = Batch(np.ascontiguousarray(drawn), origins=np.ones(8, dtype=int))
    null = tests._of_samples(samples).fits[0]
    alone = tests.GaussianDraws(prior.Fits(*(values[[1]] for values in null)))
    assert tests._of_draws(surface, samples, twins)._series == pytest.approx(
        alone.seeded(keys[[1]], 8, 60), abs=1e-6
    )


def test_eigenvalues_are_recovered_from_trace_statistics():
    eigenvalues = np.array([0.3, 0.1])
    traces = np.cumsum(-np.log(1 - eigenvalues)[::-1])[::-1]
    assert breitung._eigenvalue_sums(traces[None])[0] == pytest.approx([0.4, 0.1])


def test_a_draws_start_is_that_of_its_own_sample():
    """Each sample's decision is the same alone as among others, with no early stop."""
    rng, plan = np.random.default_rng(2), Plan(99, (0.1,))
    series = processes.trend_cycle(rng, 30, 40, 0.3, [0.5])
    keys, fits = bootstrap_keys(rng, 30), bfgs.fit(series, bfgs.point(1.0, 0.5, 0.3))
    together = optimiser._ratio_test(series, *fits, keys, plan)[:, 0]
    alone = [
        optimiser._ratio_test(*(a[[i]] for a in (series, *fits, keys)), plan)[0, 0]
        for i in range(30)
    ]
    assert together.tolist() == alone
    assert 0 < sum(alone) < 30


def test_the_floor_of_a_standard_error_is_below_it():
    y = 100 * np.log(st.example("gdp").to_numpy())
    found = tables._with_errors(y, tests.Statistics(y[None], Batch(y[None], polish=True)).fits[1])
    assert all(0 < floor < error for _, error, floor in list(found.values())[:6])
    # With the rest known, a drift's error is that of a mean, whose long-run s.d. is the trend's.
    assert found["drift"][2] == pytest.approx(found["sigma_trend"][0] / np.sqrt(239), rel=0.02)


def test_the_climb_into_negative_theta_reaches_the_maximum():
    """Far from a common root the likelihood has one maximum, which statsmodels finds too."""
    from statsmodels.tsa.arima.model import ARIMA

    y = processes.arma(np.random.default_rng(5), 1, 400, [0.3], [0.5]).cumsum(axis=1)
    theirs = ARIMA(y[0], order=(1, 1, 1)).fit().params[0]
    for only_from_zero in (True, False):
        assert ar_with_negative_theta(y, only_from_zero)[0, 0] == pytest.approx(theirs, abs=2e-3)


def test_the_short_runs_have_their_moments():
    """The bilinear variance is (1 + b²) / (1 - b²), and u has weights from the gamma function."""
    rng = np.random.default_rng(6)
    changes = short_runs.bilinear(rng, 4000, 50, "normal")
    squared = short_runs.BILINEAR**2
    assert changes.mean() == pytest.approx(0, abs=0.02)
    assert changes.var() == pytest.approx((1 + squared) / (1 - squared), rel=0.05)
    memory = short_runs.MEMORY
    weights = special.gamma(np.arange(50) + memory) / special.gamma(memory)
    weights /= special.factorial(np.arange(50))
    last = short_runs.fractional(rng, 40_000, 50, "normal").sum(axis=1)
    assert last.var() == pytest.approx(50 + (weights**2).sum(), rel=0.02)

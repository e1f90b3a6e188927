"""What must hold for every declared test. A new declaration is checked with no further work."""

import numpy as np
import oracles
import pytest
from scipy import signal

import stationarity as st
from stationarity.inference.declaration import Specification
from stationarity.inference.registry import TESTS
from stationarity.inference.result import LEVELS
from stationarity.inference.specification import specify
from stationarity.inference.terms import trend_terms
from stationarity.models.estimates import Batch
from stationarity.simulation import batteries

each_test = pytest.mark.parametrize("test", TESTS.values(), ids=TESTS)
each_trend = pytest.mark.parametrize("trend", ["c", "ct"])
each_contestant = pytest.mark.parametrize(
    "contestant",
    batteries.contestants(TESTS.values()),
    ids=lambda c: c.test.name + " bootstrap" * c.bootstrap,
)
NOBS = 150
SIMPLEST = {t: Specification(t, 0, 0, st.LocalLevel(t)) for t in ("c", "ct")}


def samples(null_is_true, test, count):
    """Random walks; or noise, which as an alternative starts at its mean with the root 0.8."""
    shocks = np.random.default_rng(1).standard_normal((count, NOBS))
    if (test.null == "unit root") == null_is_true:
        return shocks.cumsum(axis=1)
    return shocks if null_is_true else signal.lfilter([0, 1], [1, -0.8], shocks)


def rejection_rate(series, contestant, trend):
    terms, specification = trend_terms(NOBS, trend), SIMPLEST[trend]
    battery = batteries.statistics([contestant.test], series[0], specification)
    outcomes = batteries.with_a_few_draws(
        np.random.default_rng(2), Batch(series), terms.surface(specification.model), battery
    )
    return batteries.rejection_rate(outcomes, contestant, terms, 0.05).value


@each_test
def test_it_is_public(test):
    assert getattr(st, test.name) is test.function


@each_test
@each_trend
@pytest.mark.parametrize("lags", ["bic", 3])
def test_the_batch_statistic_is_the_public_one(test, trend, lags):
    series = np.array([oracles.autoregression(seed, 100, 0.5, 0.3, trend=0.3) for seed in range(3)])
    specification = specify(series[0], Specification(trend, lags))
    batched = batteries.statistics([test], series[0], specification)[test](Batch(series))
    results = [
        test.run(y, specification, **{} if test.pvalue else {"bootstrap": 0}) for y in series
    ]
    assert test.sign * batched == pytest.approx([r.statistic for r in results], rel=2e-3, abs=1e-5)
    assert {(r.name, r.rejects_when) for r in results} == {(test.name, test.rejects_when)}


@each_contestant
@each_trend
def test_size(contestant, trend):
    assert 0.03 < rejection_rate(samples(True, contestant.test, 2000), contestant, trend) < 0.08


@each_contestant
def test_power(contestant):
    least = 0.15 if contestant.test.name in ("bierens", "partial_sum_regression") else 0.5
    assert rejection_rate(samples(False, contestant.test, 400), contestant, "c") > least


@each_test
def test_the_public_decisions_are_the_simulated_ones(test):
    series = np.vstack([samples(truth, test, 20) for truth in (True, False)])
    drawing = {} if test.pvalue else {"bootstrap": 99, "seed": 1}
    public = np.mean([test.run(y, SIMPLEST["c"], **drawing).rejects() for y in series])
    simulated = rejection_rate(series, batteries.Contestant(test, not test.pvalue), "c")
    assert public == pytest.approx(simulated, abs=0.06 if drawing else 1e-9)


def assert_one_distribution(result):
    assert 0 < result.pvalue <= 1
    for key, level in LEVELS.items():
        beyond = np.sign(result.statistic - result.critical_values[key])
        rejected = beyond == (1 if result.rejects_when == "large" else -1)
        assert result.rejects(level) == (result.pvalue <= level) == rejected


@each_test
@each_trend
@pytest.mark.parametrize("nobs", [20, 40, 3000])
def test_pvalue_critical_values_and_decision_agree(test, trend, nobs):
    rng, drawing = np.random.default_rng(nobs), {} if test.pvalue else {"bootstrap": 99, "seed": 1}
    for root in np.linspace(-0.9, 1, 5 if nobs > 100 else 25):
        y = signal.lfilter([1], [1, -root], rng.standard_normal(nobs))
        assert_one_distribution(test.run(y, SIMPLEST[trend], **drawing))


@pytest.mark.parametrize(
    "test", [test for test in TESTS.values() if test.pvalue], ids=lambda t: t.name
)
@each_trend
@pytest.mark.parametrize("nobs", [40, 1000])
def test_a_critical_value_has_its_level_as_pvalue(test, trend, nobs):
    distribution = test.distribution(trend_terms(nobs, trend))
    for level in LEVELS.values():
        assert distribution.pvalue(distribution.critical_value(level)) == pytest.approx(level)


def test_no_pvalue_is_zero():
    noise = np.random.default_rng(0).standard_normal((20_000, 2))
    y, curve = noise[:, 0], np.arange(20_000.0) ** 2
    results = [st.adf(y), st.adf(y, asymptotic=True), st.dfgls(y), st.phillips_perron(y)]
    results += [st.kpss(curve, lags=0), *st.johansen(noise).tests, *st.breitung_rank(noise).tests]
    for result in results:
        assert_one_distribution(result)

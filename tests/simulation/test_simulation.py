import numpy as np
import oracles
import pytest
from scipy import signal, stats

from stationarity.simulation import processes, rates, runner
from stationarity.simulation.power_envelope import PowerBound, trend_cycle_covariance

PROCESS = {
    "sigma_trend": 0.7,
    "ar": [1.2, -0.5],
    "ma": [0.3],
    "sigma_cycle": 1.5,
    "correlation": -0.6,
}


def test_a_stream_depends_on_the_description_alone():
    def first(seed, description, block=0):
        return runner.stream(seed, description, block).random()

    assert first(1, {"T": 25, "c": 5}) == first(1, {"c": 5.0, "T": 25})
    assert (
        len({first(1, {"c": 5}), first(2, {"c": 5}), first(1, {"c": 6}), first(1, {"c": 5}, 1)})
        == 4
    )


def test_the_filter_is_scipys():
    shocks = oracles.walk(0, 4, 30)
    expected = signal.lfilter([1, 0.3, -0.2], [1, -1.2, 0.5], shocks)
    assert processes.arma_filter(shocks, [1.2, -0.5], [0.3, -0.2]) == pytest.approx(expected)


def test_the_process_has_the_covariance_that_the_bound_assumes():
    params = {
        "sigma_trend": 0.7,
        "sigma_cycle": 1.5,
        "correlation": -0.6,
        "ar1": 1.2,
        "ar2": -0.5,
        "ma1": 0.3,
    }
    assert trend_cycle_covariance(12, **PROCESS) == pytest.approx(
        oracles.total_covariance(12, params), abs=1e-4
    )
    for zero_start in (False, True):
        series = processes.trend_cycle(
            np.random.default_rng(0), 40_000, 12, **PROCESS, zero_start=zero_start
        )
        assert np.cov(series.T) == pytest.approx(
            trend_cycle_covariance(12, **PROCESS, zero_start=zero_start), abs=0.4
        )


@pytest.mark.parametrize("law", ["t3", "garch"])
def test_other_shocks_have_unit_variance_and_fat_tails(law):
    values = processes.shocks(np.random.default_rng(0), 2000, 200, law).ravel()
    assert values.var() == pytest.approx(1, abs=0.1)
    assert stats.kurtosis(values) > 1


def test_the_bound_against_a_larger_variance_is_the_chi_square_tests_power():
    bound = PowerBound(np.eye(21), 1.5 * np.eye(21), "c", seed=0)
    expected = stats.chi2.sf(stats.chi2.isf([0.05, 0.2], 20) / 1.5, 20)
    assert bound.curve(np.array([0.05, 0.2])) == pytest.approx(expected, abs=0.01)
    assert abs(bound.power(0.05).value - expected[0]) < 3 * bound.power(0.05).mc_se


def test_the_bound_that_ignores_the_scale_is_the_f_tests_power():
    rest = np.linalg.qr(np.ones((21, 1)), mode="complete")[0][:, 1:]
    alternative = 7 * (np.eye(21) + 2 * rest[:, :8] @ rest[:, :8].T)
    found = PowerBound(np.eye(21), alternative, "c", seed=0, known_scale=False).power(0.05)
    assert abs(found.value - stats.f.sf(stats.f.isf(0.05, 8, 12) / 3, 8, 12)) < 3 * found.mc_se


@pytest.mark.parametrize(
    "estimate",
    [
        lambda rng: rates.quantile(rng.standard_normal(2000), 0.95),
        lambda rng: rates.size_adjusted(
            rng.standard_normal(2000) + 1.5, rng.standard_normal(2000), 0.05
        ),
        lambda rng: rates.pooled_bootstrap(
            rng.standard_normal(1000), rng.standard_normal((1000, 2)), rng.random(1000), 0.05
        ),
    ],
)
def test_stated_errors_are_the_spread_over_repeated_runs(estimate):
    runs = [estimate(np.random.default_rng(seed)) for seed in range(300)]
    assert np.mean([run.mc_se for run in runs]) == pytest.approx(
        np.std([run.value for run in runs]), rel=0.15
    )


def test_pooling_by_persistence_follows_critical_values_that_depend_on_it():
    rng = np.random.default_rng(0)
    persistence = rng.random(8000)
    values = 10 * persistence + rng.standard_normal(8000) + 1.645
    draws = 10 * persistence[:, None] + rng.standard_normal((8000, 2))
    assert rates.pooled_bootstrap(values, draws, persistence, 0.05).value == pytest.approx(
        0.5, abs=0.03
    )

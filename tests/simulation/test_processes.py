import inspect
from functools import partial

import numpy as np
import pytest
from scipy import signal, stats
from statsmodels.tsa.arima_process import arma_acovf

import stationarity as st
from stationarity import processes

LAWS = ("student_t", "garch", "variance_change")
NEEDED = {"autoregression": {"phi": 0.5}}
WITH_SHOCKS = [name for name in processes.__all__ if name not in LAWS]


def drawn(process, count=20_000, T=12, **parameters):
    return process(np.random.default_rng(1), count, T, **parameters)


def ones(rng, count, T):
    return np.ones((count, T))


@pytest.mark.parametrize("name", WITH_SHOCKS)
@pytest.mark.parametrize("shocks", ["t5", "garch", "variance_change", processes.student_t])
def test_every_process_takes_every_law(name, shocks):
    process = partial(getattr(processes, name), **NEEDED.get(name, {}))
    usual, other = drawn(process, 3, 40), drawn(process, 3, 40, shocks=shocks)
    assert usual.shape[:2] == (3, 40) and other.shape == usual.shape
    assert np.isfinite(other).all() and not np.allclose(usual, other)
    assert inspect.getdoc(getattr(processes, name))


@pytest.mark.parametrize("name", WITH_SHOCKS)
def test_no_shock_comes_from_outside_the_law(name):
    parameters = NEEDED.get(name, {})
    if "c" in inspect.signature(getattr(processes, name)).parameters:
        parameters = {"c": 5}
    first, second = drawn(getattr(processes, name), 2, 40, shocks=ones, **parameters)
    assert np.array_equal(first, second)


@pytest.mark.parametrize("shocks", ["normal", "t8", partial(processes.garch, alpha=0.05)])
def test_an_arma_has_its_autocovariances_from_the_first_period(shocks):
    series = drawn(processes.arima, ar=[1.2, -0.5], ma=0.3, shocks=shocks)
    expected = arma_acovf([1, -1.2, 0.5], [1, 0.3], 12)
    assert np.cov(series.T)[0] == pytest.approx(expected, abs=0.25)


def test_a_change_of_variance_falls_inside_the_sample_whatever_the_burn_in():
    series = drawn(processes.arima, T=20, ar=0.9, shocks="variance_change")
    shocks = series[:, 1:] - 0.9 * series[:, :-1]
    assert shocks.std(axis=0) == pytest.approx([1] * 9 + [3] * 10, rel=0.03)
    early = drawn(processes.variance_change, T=20, ratio=0.5, at=0.25)
    assert early.std(axis=0) == pytest.approx([1] * 5 + [0.5] * 15, rel=0.03)


def test_students_t_and_garch_have_their_laws():
    values = drawn(processes.random_walk, T=1, shocks="t4").ravel()
    assert stats.kstest(values * 2**0.5, "t", (4,)).pvalue > 0.01
    squares = drawn(processes.garch, 200_000, 2, alpha=0.1, beta=0.5) ** 2
    first = 0.1 * (1 - 0.05 - 0.25) / (1 - 0.1 - 0.25)  # Bollerslev (1988)
    assert np.corrcoef(squares.T)[0, 1] == pytest.approx(first, abs=0.01)


def test_the_responses_to_constant_shocks_are_the_papers_equations():
    time = np.arange(1.0, 21)
    path = partial(drawn, count=1, T=20, shocks=ones)
    assert path(processes.local_level, c=5)[0] == pytest.approx(1 + time / 4)
    assert path(processes.trend_cycle, c=5, rho=0.5)[0] == pytest.approx(
        time / 4 + 2 * (1 - 0.5 ** (time - 1))
    )
    assert path(processes.smooth_trend, c=4)[0] == pytest.approx(1 + time * (time + 1) / 20)
    assert path(processes.noisy_walk, variance=4, noise=3)[0] == pytest.approx(3 + 2 * time)
    assert path(processes.near_unit_root, phi=0.9, beta=0.5)[0] == pytest.approx(
        signal.lfilter([1, -0.5], [1, -0.9], np.ones(20))
    )
    assert path(processes.local_to_stationarity, c=10, ar=0.5, shift=7)[0] == pytest.approx(
        2 + time + 7 * (time > 10), rel=1e-3
    )
    assert path(processes.local_to_unity, c=2)[0] == pytest.approx(10 * (1 - 0.9**time))
    assert np.diff(path(processes.arima, d=2)[0], 2) == pytest.approx(1)


def test_the_systems_have_their_rank_and_correlation():
    for rank in range(4):
        system = drawn(processes.cointegrated, 1, 2000, variables=3, rank=rank)[0]
        assert st.breitung_rank(system, level=0.01).rank == rank
    first = drawn(processes.pair, theta=0.8)[:, 0]
    assert np.cov(first.T) == pytest.approx(np.array([[1, 0.8], [0.8, 1]]), abs=0.03)


@pytest.mark.parametrize(
    ("parameters", "sentence"),
    [
        ({"shocks": "cauchy"}, "shocks must be 'normal'"),
        ({"shocks": "t2"}, "more than 2 degrees"),
        ({"shocks": lambda rng, count, T: np.ones(T)}, "must give the shape"),
        ({"shocks": partial(processes.garch, alpha=0.5)}, "sum below 1"),
        ({"ar": 1}, "no stationary law"),
    ],
)
def test_bad_parameters_are_named(parameters, sentence):
    with pytest.raises(st.InputError, match=sentence):
        drawn(processes.arima, 2, **parameters)

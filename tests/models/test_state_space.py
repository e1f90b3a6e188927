import numpy as np
import oracles
import pytest

import stationarity as st

Y = oracles.autoregression(5, 70, 0.6, trend=0.4)


def test_own_matrices_reproduce_the_built_in_model():
    own = st.StateSpace(lambda rho: st.Cycle([1], [[rho]], [[1]]), {"rho": (-0.99, 0.99)}).fit(Y)
    built_in = st.TrendCycle(ar=1).fit(Y)
    assert own.loglik == pytest.approx(built_in.loglik, abs=1e-5)
    assert own.params.to_numpy() == pytest.approx(built_in.params.to_numpy(), abs=2e-3)
    assert own.bse.to_numpy() == pytest.approx(built_in.bse.to_numpy(), rel=0.02)


def test_time_varying_matrices_give_the_dense_density():
    loading, roots, variances = (
        np.linspace(1, 2, 70),
        np.linspace(0.8, -0.3, 70),
        np.linspace(2, 1, 70),
    )
    cycle = st.Cycle(loading[:, None], roots[:, None, None], variances[:, None, None])
    fit = st.StateSpace(cycle).fit(Y)
    weights = np.linalg.inv(np.eye(70) - np.diag(roots[:-1], -1)) * loading[:, None]
    shocks = np.diag([variances[0] / (1 - roots[0] ** 2), *variances[:-1]])
    matrix = oracles.differencing(70)
    covariance = fit.params["sigma_cycle"] ** 2 * matrix @ weights @ shocks @ weights.T @ matrix.T
    covariance += fit.params["sigma_trend"] ** 2 * np.eye(69)
    assert oracles.profile_density(np.diff(Y), covariance, concentrate=False) == pytest.approx(
        fit.loglik
    )


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: st.StateSpace(st.Cycle([1], [[1.0]], [[1]])), "not stationary"),
        (lambda: st.StateSpace(st.Cycle([1, 0], [[0.5]], [[1]])), "m-by-m"),
        (lambda: st.StateSpace(st.Cycle([1], [[0.5]], [[-1]])), "positive semidefinite"),
        (lambda: st.StateSpace(lambda rho: st.Cycle([1], [[rho]], [[1]])), "names in bounds"),
        (
            lambda: st.StateSpace(lambda r: st.Cycle([1], [[r]], [[1]]), {"r": (1, 0)}),
            "low to high",
        ),
        (
            lambda: st.StateSpace(st.Cycle(np.ones((9, 1)), [[0.5]], [[1]])).fit(Y),
            "covers 9 periods",
        ),
        (lambda: st.TrendCycle(ar=1, correlated=True), "ar >= ma \\+ 2"),
        (lambda: st.TrendCycle(ar=2, ma=1, correlated=True), "ar >= ma \\+ 2"),
        (lambda: st.TrendCycle(ar=1, ma=1, noise=True), "noise is identified"),
        (lambda: st.TrendCycle(ar=-1), "ar must be"),
        (lambda: st.LocalLevel(seasonal="stochastic"), "needs seasons"),
        (lambda: st.LocalLevel(breaks=[70]).fit(Y), "break 70"),
        (
            lambda: st.LocalLevel(seasons=2).fit(np.where(np.arange(70) % 2, Y, np.nan)),
            "one of the seasons",
        ),
    ],
)
def test_a_model_that_cannot_be_fitted_says_why(build, cause):
    with pytest.raises(st.InputError, match=cause):
        build()

"""Each special form of a recursion, against the general one."""

import numpy as np
import pytest

import stationarity as st
from stationarity.likelihood.compiler import programs
from stationarity.likelihood.engines import kalman
from stationarity.likelihood.engines.regressions import Components
from stationarity.models.structural import leybourne_mccabe_model

MODELS = [
    st.LocalLevel(),
    st.TrendCycle(ar=1, trend="ct"),
    st.TrendCycle(ar=2, correlated=True, trend="ct"),
    st.TrendCycle(ar=1, ma=2),
    st.SmoothTrend(ar=1),
    st.StochasticSeasonal(4),
    leybourne_mccabe_model(3, "ct"),
]


@pytest.mark.parametrize("model", MODELS, ids=repr)
def test_starting_from_both_ends_gives_the_same_likelihood(model):
    rng, rows = np.random.default_rng(0), np.arange(20)
    for surface in (
        s for n in (26, 27, 130, 131) for s in (model.surface(n), model.surface(n).null)
    ):
        sample = surface.sample(rng.standard_normal((20, surface.nobs)).cumsum(axis=1))
        points = rng.uniform(0.1, 0.9, (20, 3, len(surface.upper))) * surface.upper
        data, shared = sample.differences, surface.differenced_regressors
        plain = Components(surface.structure, shared.shape[1])
        expected = programs.run(plain, points, rows, data, data.shape[1], shared, surface.scales)
        assert surface._is_reversible
        np.testing.assert_allclose(
            surface.evaluate_by_recursion(sample, points, rows), expected, 1e-7
        )


def test_a_break_keeps_the_recursion_to_one_end():
    assert not st.LocalLevel(breaks=[20]).surface(50)._is_reversible


def test_the_filter_for_two_states_is_the_general_one():
    rng, observed = np.random.default_rng(0), np.arange(30) % 7 != 3
    roots = rng.standard_normal((4, 30, 2, 2))
    covariance = roots @ roots.swapaxes(-1, -2)
    design, transition = rng.standard_normal((4, 30, 2)), 0.5 * rng.standard_normal((4, 30, 2, 2))
    system = kalman.System(design, transition, covariance, covariance[:, 0].copy(), {})
    quick, general = (kalman.gains(system, observed, keep) for keep in (False, True))
    np.testing.assert_allclose(quick.gain, general.gain, atol=1e-12)
    np.testing.assert_allclose(quick.deviation, general.deviation, atol=1e-12)
    for inverse in (False, True):
        values, rows = rng.standard_normal((4, 30, 5)), np.arange(4)
        found = kalman._apply(quick, rows, values.copy(), inverse)
        kalman._state_recursion(*system[:2], general.gain, general.deviation, rows, values, inverse)
        np.testing.assert_allclose(found, values, atol=1e-10)

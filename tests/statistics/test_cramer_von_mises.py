import numpy as np
import pytest
from scipy import integrate, special

from stationarity.statistics.cramer_von_mises import critical_value, upper_tail
from stationarity.statistics.regression import deterministic


@pytest.mark.parametrize("x", [0.004, 0.02, 0.1, 0.347, 0.743, 2.0])
def test_the_level_case_is_anderson_and_darlings_series(x):
    k = np.arange(40)
    z = (4 * k + 1) ** 2 / (16 * x)
    terms = np.abs(special.binom(-0.5, k)) * np.sqrt(4 * k + 1) * np.exp(-z) * special.kv(0.25, z)
    assert upper_tail(x, "c") == pytest.approx(1 - terms.sum() / (np.pi * np.sqrt(x)), rel=1e-8)


@pytest.mark.parametrize("x", [0.03, 0.119, 0.3])
def test_the_trend_case_is_imhofs_integral_for_a_long_sample(x):
    basis = deterministic(600, "ct")
    weights = (
        np.linalg.svd(np.tri(600) @ (np.eye(600) - basis @ basis.T) / 600, compute_uv=False) ** 2
    )

    def integrand(u):
        angle = 0.5 * (np.arctan(weights * u).sum() - x * u)
        return np.sin(angle) / u / np.exp(0.25 * np.log1p((weights * u) ** 2).sum())

    expected = 0.5 + integrate.quad(integrand, 0, 5000, limit=500)[0] / np.pi
    assert upper_tail(x, "ct") == pytest.approx(expected, abs=5e-5)  # the error of T = 600


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_tails_are_not_clipped(trend):
    tails = np.array([upper_tail(x, trend) for x in np.geomspace(0.005, 25, 80)])
    assert (np.diff(tails) < 0).all()
    assert 0 < tails[-1] < 1e-40
    assert upper_tail(0, trend) == 1
    assert upper_tail(critical_value(0.025, trend), trend) == pytest.approx(0.025)

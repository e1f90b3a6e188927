"""The auxiliary likelihood as a sum over frequencies, against the banded recursion."""

import numpy as np
import pytest

from stationarity.likelihood import auxiliary_regression
from stationarity.statistics.regression import deterministic


def regression(nobs, trend, lags=5):
    series, noise = np.random.default_rng(nobs).standard_normal((2, 2, nobs))
    filtered = (series + 0.5 * noise)[:, lags:]
    return auxiliary_regression.AuxiliaryRegression(
        series, filtered, deterministic(nobs - 2 * lags, trend)
    )


@pytest.mark.parametrize("nobs", [200, 201])
@pytest.mark.parametrize("trend", ["c", "ct"])
def test_it_is_the_same_likelihood_up_to_the_edges_of_the_box(nobs, trend):
    fit, row = regression(nobs, trend), np.array([1])
    unit = 0.25 + 0.5 * np.random.default_rng(0).random((1, 100, 5))
    unit[0, :10, 0], unit[0, 10:20, 4] = 0.0, 1.0  # roots on the unit circle
    points = unit * fit.upper
    np.testing.assert_allclose(
        fit.by_frequency(1)(points, row), fit.evaluate(points, row), atol=1e-3
    )


def test_each_series_of_a_batch_reaches_the_same_maximum(monkeypatch):
    fit = regression(300, "c")
    plain = fit.maximise()
    monkeypatch.setattr(auxiliary_regression, "LONG", 0)
    np.testing.assert_allclose(fit.maximise().loglik, plain.loglik, atol=0.01)

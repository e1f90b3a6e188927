import numpy as np
import oracles
import pandas as pd
import pytest
from statsmodels.datasets import nile
from statsmodels.tools.numdiff import approx_hess

import stationarity as st

TIME = np.arange(80.0)
Y = 50 + 7 * oracles.autoregression(11, 80, 1.1, -0.5, trend=0.7) + 0.9 * TIME
GDP = 100 * np.log(st.example("gdp"))
CORRELATED = st.TrendCycle(ar=2, correlated=True, trend="ct")


def test_the_nile_has_durbin_and_koopmans_variances():
    params = st.LocalLevel().fit(nile.load_pandas().data["volume"]).params
    assert (params**2).to_dict() == pytest.approx(
        {"sigma_trend": 1469.1, "sigma_cycle": 15099}, rel=3e-4
    )


@pytest.mark.parametrize("stationary", [False, True])
@pytest.mark.parametrize(
    "model", [st.LocalLevel("ct"), st.TrendCycle(1, 1, trend="ct"), CORRELATED], ids=repr
)
def test_the_reported_parameters_have_the_reported_likelihood(model, stationary):
    fit = model.fit(Y, stationary)
    assert oracles.loglik(Y - fit.params["drift"] * TIME, fit.params) == pytest.approx(
        fit.loglik, abs=1e-5
    )


def test_seasonal_and_smooth_likelihoods_are_those_of_their_differences():
    y = Y + np.tile([9, -3, 0, -6], 20) * np.linspace(0.3, 2, 80)
    fit = st.StochasticSeasonal(4, ar=1).fit(y)
    assert oracles.loglik(y, fit.params, seasons=4) == pytest.approx(fit.loglik, abs=1e-5)
    fit = st.SmoothTrend().fit(y)
    assert oracles.loglik(y, fit.params, integration=2) == pytest.approx(fit.loglik, abs=1e-5)


def test_standard_errors_are_those_of_the_dense_hessian():
    fit = CORRELATED.fit(GDP)
    time, names = np.arange(len(GDP)), fit.params.index

    def dense(vector):
        return oracles.loglik(GDP - vector[-1] * time, dict(zip(names, vector, strict=True)))

    expected = np.sqrt(np.diag(np.linalg.inv(-approx_hess(fit.params.to_numpy(), dense))))
    assert fit.bse.to_numpy() == pytest.approx(expected, rel=0.02)


def test_a_correlation_on_the_boundary_is_fixed_and_reported():
    shocks = np.random.default_rng(2).standard_normal(240)
    y = shocks.cumsum() - 1.3 * oracles.response_matrix([1], [1, -1.5, 0.55], 240) @ shocks
    fit = CORRELATED.fit(y)
    assert fit.params["correlation"] == -1
    assert fit.bse.isna().to_dict() == {name: name == "correlation" for name in fit.params.index}
    assert "correlation is estimated as -1" in fit.summary()


def test_regressors_breaks_and_seasons_come_back_in_the_users_units():
    rng = np.random.default_rng(3)
    price = 1e6 + 1e3 * rng.standard_normal(200)
    y = (
        0.002 * price
        + 8 * (np.arange(200) >= 120)
        + np.tile([3, -1, 0, -2], 50)
        + 0.1 * np.arange(200)
    )
    y = pd.Series(
        y + 0.05 * rng.standard_normal(200), pd.period_range("1970Q1", periods=200, freq="Q")
    )
    fit = st.LocalLevel("ct", 4, regressors={"price": price}, breaks=["2000Q1"]).fit(y)
    expected = {
        "drift": 0.1,
        "break[2000Q1]": 8,
        "season[1]": 3,
        "season[2]": -1,
        "beta[price]": 0.002,
    }
    assert fit.params[list(expected)].to_dict() == pytest.approx(expected, rel=0.02)
    parts = fit.components
    assert parts[["trend", "cycle", "seasonal", "regression"]].sum(
        axis=1
    ).to_numpy() == pytest.approx(y.to_numpy())
    assert parts["regression"].to_numpy() == pytest.approx(fit.params["beta[price]"] * price)


def dense_cycle(y, params, known, regressors):
    """The mean and s.d. of the cycle given the `known` periods, with the regressors diffuse."""
    parts, joint = oracles.covariances(len(y), params)
    total = (sum(parts.values()) + joint + joint.T)[np.ix_(known, known)]
    cross, x = (parts["cycle"] + joint.T)[:, known], regressors[known]
    inverse = np.linalg.inv(total)
    projector = inverse - inverse @ x @ np.linalg.solve(x.T @ inverse @ x, x.T @ inverse)
    return cross @ projector @ y[known], np.sqrt(
        np.diag(parts["cycle"] - cross @ projector @ cross.T)
    )


@pytest.mark.parametrize("gaps", [[], [0, 17, 18, 99]])
def test_components_are_the_dense_conditional_moments(gaps):
    y, time = GDP.to_numpy()[:100].copy(), np.arange(100.0)
    y[gaps] = np.nan
    fit, known = st.TrendCycle(ar=2, trend="ct").fit(y), np.flatnonzero(~np.isnan(y))
    mean, error = dense_cycle(y, fit.params, known, np.vander(time, 2))
    assert fit.components["cycle"].to_numpy() == pytest.approx(mean, abs=1e-5)
    assert fit.components["cycle_se"].to_numpy() == pytest.approx(error, abs=1e-5)
    mean, error = dense_cycle(
        y - fit.params["drift"] * time, fit.params, known[known <= 40], np.ones((100, 1))
    )
    found = fit.components.loc[40, ["filtered_cycle", "filtered_cycle_se"]]
    assert found.tolist() == pytest.approx([mean[40], error[40]], abs=1e-5)


def test_correlated_components_are_the_dense_conditional_moments():
    fit, known = CORRELATED.fit(GDP), np.arange(len(GDP))
    mean, error = dense_cycle(GDP.to_numpy(), fit.params, known, np.vander(known * 1.0, 2))
    assert fit.components["cycle"].to_numpy() == pytest.approx(mean, abs=1e-5)
    assert fit.components["cycle_se"].to_numpy() == pytest.approx(error, abs=1e-5)
    assert (fit.components["trend"] + fit.components["cycle"]).to_numpy() == pytest.approx(
        GDP.to_numpy()
    )


def test_rivals_are_lower_maxima_of_the_same_likelihood():
    fit = CORRELATED.fit(GDP)
    rival = fit.rivals[0]
    assert fit.loglik - 3 < rival.loglik < fit.loglik
    time = np.arange(len(GDP))[:, None]
    assert oracles.loglik(GDP, rival.params, time) == pytest.approx(rival.loglik, abs=1e-4)


def test_residuals_show_a_missing_cycle():
    assert st.LocalLevel().fit(oracles.autoregression(1, 300, 1.2, -0.7)).ljung_box()[1] < 1e-6
    fit = st.TrendCycle(ar=2).fit(oracles.autoregression(1, 300, 1.2, -0.7))
    assert fit.ljung_box()[1] > 0.01
    assert fit.residuals.std() == pytest.approx(1, abs=0.02)


def test_a_break_may_be_a_date_a_year_or_a_position():
    fits = [st.LocalLevel(breaks=date).fit(GDP).loglik for date in (["1974Q1"], 1974, {108})]
    assert fits[0] == fits[1] == fits[2] != st.LocalLevel(breaks=None).fit(GDP).loglik


def test_the_plot_shows_the_smoothed_trend():
    fit = CORRELATED.fit(GDP)
    assert fit.plot().axes[0].lines[1].get_ydata() == pytest.approx(
        fit.components["trend"].to_numpy()
    )

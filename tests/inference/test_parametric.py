import re

import numpy as np
import oracles
import pytest
from scipy import linalg, optimize, signal
from statsmodels.tsa.arima_process import arma_acovf

import stationarity as st


def detrended(values, trend):
    return signal.detrend(values, type="linear" if trend == "ct" else "constant")


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_leybourne_mccabe_in_both_versions(trend):
    y = oracles.autoregression(3, 120, 0.5, -0.3, trend=0.6)
    result = st.leybourne_mccabe(y, trend, 2)
    phi, theta = [1, *(-np.array(result.details["ar"]))], result.details["theta"]
    errors = detrended(np.convolve(y, phi, "valid"), trend)
    assert result.statistic == pytest.approx(oracles.lbi(errors))

    covariance, drift = (
        linalg.toeplitz(arma_acovf(phi, [1, -theta], 119)),
        np.ones((119, int(trend == "ct"))),
    )
    assert result.details["loglik"] == pytest.approx(
        oracles.profile_density(np.diff(y), covariance, drift)
    )
    scale = optimize.minimize_scalar(
        lambda s: -oracles.profile_density(np.diff(y), s * covariance, drift, False),
        bounds=(0.1, 10),
    ).x
    later = st.leybourne_mccabe(y, trend, 2, variance=1999)
    assert later.statistic == pytest.approx(
        result.statistic * errors.var() / (theta * scale), rel=1e-4
    )


@pytest.mark.parametrize(("lags", "trend"), [(1, "c"), (1, "ct"), (2, "c")])
def test_lanne_saikkonen_is_equations_9_and_10(lags, trend):
    y = oracles.autoregression(8, 70, 0.7, trend=0.4)
    result = st.lanne_saikkonen(y, trend, lags)
    filtered = np.convolve(y, [1, *(-np.array(result.details["ar"]))], "valid")[lags:]
    count, dy = len(filtered), np.diff(y, prepend=np.nan)

    def fit(beta):
        covariance = linalg.toeplitz(arma_acovf([1], [1, *beta], count))
        columns = [
            sum(b * dy[2 * lags - 1 - i - j :][:count] for i, b in enumerate(beta))
            for j in range(lags)
        ]
        x = np.column_stack([np.vander(np.arange(count), 1 + (trend == "ct")), *columns])
        white = np.linalg.solve(np.linalg.cholesky(covariance), np.column_stack([x, filtered]))
        errors = white[:, -1] - white[:, :-1] @ np.linalg.lstsq(white[:, :-1], white[:, -1])[0]
        return oracles.profile_density(filtered, covariance, x), errors

    def cost(beta):
        return -fit(beta)[0] if np.abs(np.roots([1, *beta])).max() <= 1 else 1e9

    starts = np.random.default_rng(0).uniform(-0.45, 0.45, (8, lags))
    found = [
        optimize.minimize(cost, s, method="Nelder-Mead", options={"xatol": 1e-6}) for s in starts
    ]
    errors = fit(min(found, key=lambda f: f.fun).x)[1]
    matrix = np.minimum.outer(np.arange(1, count + 1), np.arange(1, count + 1))
    assert result.statistic == pytest.approx(
        errors @ matrix @ errors / count / (errors @ errors), rel=2e-3
    )


def test_without_short_run_dynamics_every_test_is_the_lbi_test():
    y = oracles.autoregression(2, 60, trend=0.2)
    results = [
        st.leybourne_mccabe(y, lags=0),
        st.lanne_saikkonen(y, lags=0),
        st.harvey_streibel(y, st.LocalLevel()),
    ]
    assert [r.statistic for r in results] == pytest.approx([oracles.lbi(y - y.mean())] * 3)


def test_harvey_streibel_filters_with_the_unrestricted_estimate():
    y = oracles.autoregression(4, 90, 0.5, trend=0.5)
    rho = st.TrendCycle().fit(y).params["ar1"]
    white = np.linalg.solve(
        np.linalg.cholesky(linalg.toeplitz(rho ** np.arange(90))), np.column_stack([np.ones(90), y])
    )
    errors = white[:, 1] - white[:, 0] * (white[:, 0] @ white[:, 1]) / (white[:, 0] @ white[:, 0])
    assert st.harvey_streibel(y, st.TrendCycle()).statistic == pytest.approx(oracles.lbi(errors))


def test_bic_finds_the_order():
    assert st.lanne_saikkonen(oracles.autoregression(0, 500, 0.5, 0, -0.4)).lags == 3


def test_a_rival_maximum_that_reverses_the_verdict_is_reported():
    result = st.leybourne_mccabe(st.example("inflation"), lags=3)
    rival, own = re.search(
        r"statistic (\S+) in place of (\S+) ", " ".join(result.warnings)
    ).groups()
    assert float(own) == pytest.approx(result.statistic, rel=0.01)
    assert float(own) < result.critical_values["5%"] < float(rival)


@pytest.mark.parametrize(
    "test",
    [
        st.kpss,
        st.leybourne_mccabe,
        st.lanne_saikkonen,
        lambda y, **k: st.harvey_streibel(y, st.TrendCycle(), **k),
    ],
)
def test_slow_reversion_is_named_when_it_makes_a_test_reject(test):
    results = [test(oracles.autoregression(seed, 160, 0.9)) for seed in range(40)]
    rejections = [result for result in results if result.rejects()]
    texts = [" ".join(result.warnings) for result in rejections]
    assert np.mean(["A second opinion doubts" in text for text in texts]) > 0.7
    assert any("slow mean reversion" in text for text in texts)


def test_an_estimate_on_the_boundary_is_the_fits_to_report():
    y = np.diff(np.random.default_rng(0).standard_normal(81))
    result = st.likelihood_ratio(y, st.LocalLevel(), 99)
    assert (result.statistic, result.pvalue) == (0, 1)
    assert "trend variance is estimated as zero" in st.LocalLevel().fit(y).warnings[0]
    filtered = st.leybourne_mccabe(y, lags=1)
    assert filtered.details["theta"] == 1
    assert result.warnings == filtered.warnings == ()  # as for most stationary series


@pytest.mark.parametrize(
    "model",
    [
        st.LocalLevel(breaks=[30], slope_breaks=[50]),
        st.LocalLevel(seasons=4, seasonal="stochastic"),
        st.StateSpace(st.Cycle([1, 0], [[0.3, 0.2], [1, 0]], [[1, 0], [0, 0]])),
    ],
    ids=repr,
)
def test_the_bootstrap_finds_a_strong_trend_despite_gaps(model):
    y = (
        oracles.autoregression(0, 150)
        + 10 * np.sin(np.arange(150) / 9)
        + 0.3 * oracles.walk(1, 150)
    )
    y[[0, 20, 21, 90]] = np.nan
    for draws in ("innovations", "busetti"):
        result = st.likelihood_ratio(y, model, 19, seed=0, draws=draws)
        assert (result.nobs, result.pvalue) == (146, 0.05)


def test_the_extensions_find_their_alternatives():
    noise = oracles.autoregression(0, 120)
    pattern = np.tile([2, -1, 0, -1], 30)
    assert st.smooth_trend(noise + 0.05 * oracles.walk(1, 120).cumsum(), 99, 0).pvalue == 0.01
    assert st.smooth_trend(noise + np.arange(120), 99, 0).pvalue > 0.1
    assert st.seasonal_stability(noise + pattern * np.linspace(-1, 2, 120), 4, 99, 0).pvalue == 0.01
    assert st.seasonal_stability(noise + pattern + oracles.walk(1, 120), 4, 99, 0).pvalue > 0.1


def test_other_warnings():
    noise = np.random.default_rng(1).standard_normal(101)
    assert "60 lags in 100 observations" in st.kpss(np.diff(noise), lags=60).warnings[0]
    assert "only 25 observations" in st.adf(noise[:25]).warnings[0]
    assert (
        "little power" in st.likelihood_ratio(noise.cumsum(), st.TrendCycle(), 99, 1).warnings[-1]
    )
    assert not st.adf(noise).warnings

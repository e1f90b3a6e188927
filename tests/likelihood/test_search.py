import json

import numpy as np
import oracles
import pytest
from scipy import optimize, signal

import stationarity as st
from benchmarks.miss_rates import larger_search
from stationarity.likelihood.search import narrow_cycles
from stationarity.models.estimates import Estimates

MODELS = {
    "local_level": (st.LocalLevel(), 1e-4),
    "trend_ar1": (st.TrendCycle(ar=1), 0.01),
    "correlated_ar2": (st.TrendCycle(ar=2, correlated=True, trend="ct"), 0.01),
}


each_source = pytest.mark.parametrize(
    "source",
    [
        pytest.param(oracles.ROOT / "tests/reference/maxima.jsonl", id="own"),
        pytest.param(
            oracles.SHARED / "reference/optima.jsonl", id="further", marks=oracles.needs_shared
        ),
    ],
)


def known_optima(source, name):
    cases = [
        case for case in map(json.loads, source.read_text().splitlines()) if case["model"] == name
    ]
    assert cases
    return cases


@each_source
@pytest.mark.parametrize("name", MODELS)
def test_known_maxima_are_reached(source, name):
    model, tolerance = MODELS[name]
    for case in known_optima(source, name):
        for stationary, key in ((False, "loglik"), (True, "loglik_null")):
            fit = model.fit(case["y"], stationary)
            assert fit.loglik > case[key] - tolerance
            if fit.loglik > case[key] + tolerance:  # brute force missed it, if it is real
                drift = np.arange(fit.nobs)[:, None] if model.trend == "ct" else None
                assert fit.loglik == pytest.approx(oracles.loglik(case["y"], fit.params, drift))


@each_source
def test_known_arima_maxima_are_reached(source):
    for case in known_optima(source, "arima_p11"):
        result = st.leybourne_mccabe(case["y"], lags=case["lags"])
        assert result.details["loglik"] > case["loglik"] - 0.01
        if "statistic" in case and result.details["loglik"] < case["loglik"] + 1e-4:
            assert result.statistic == pytest.approx(case["statistic"], rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_the_local_level_maximum_is_that_of_the_dense_density(seed):
    y = oracles.autoregression(seed, 40, trend=0.1 * seed)

    def dense(deviation):
        return oracles.loglik(y, {"sigma_trend": deviation, "sigma_cycle": 1}, concentrate=True)

    grid = np.concatenate([[0], np.logspace(-2.5, 3, 60)])
    best = int(np.argmax([dense(deviation) for deviation in grid]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, 60)]
    found = optimize.minimize_scalar(lambda d: -dense(d), bounds=bounds, options={"xatol": 1e-8})
    assert st.LocalLevel().fit(y).loglik == pytest.approx(-found.fun, abs=1e-5)


@pytest.mark.parametrize(
    ("model", "ar"),
    [
        (st.TrendCycle(ar=1), [0.7]),
        (st.TrendCycle(ar=1, trend="ct"), [0.7]),
        (st.TrendCycle(ar=2), [1.2, -0.5]),
        (st.TrendCycle(ar=2, correlated=True, trend="ct"), [1.58, -0.64]),
        (st.TrendCycle(ar=3, correlated=True), [1.2, -0.5]),
        (st.StochasticSeasonal(4), []),
    ],
    ids=repr,
)
def test_a_much_larger_search_rarely_does_better(model, ar):
    series = np.array([oracles.autoregression(s, 120, *ar, trend=0.3 * (s % 2)) for s in range(60)])
    estimates = Estimates(model.surface(120), series)
    for surface, found in (
        (estimates.surface, estimates.alternative),
        (estimates.surface.null, estimates.null),
    ):
        assert (larger_search(surface, estimates.sample, 30) > found.loglik + 0.01).sum() <= 2


def test_a_long_series_gives_its_parameters_back():
    params = st.TrendCycle(ar=1).fit(oracles.autoregression(0, 20_000, 0.6, trend=0.02)).params
    assert params.to_dict() == pytest.approx(
        {"sigma_trend": 0.02, "sigma_cycle": 1, "ar1": 0.6}, rel=0.2
    )


def test_the_narrow_maxima_of_random_walks_are_found():
    walks = np.random.default_rng(3).standard_normal((100, 240)).cumsum(axis=1)
    fits = Estimates(st.TrendCycle(ar=2, correlated=True, trend="ct").surface(240), walks)
    gaps = larger_search(fits.surface, fits.sample, 100) - fits.alternative.loglik
    assert (gaps > 0.01).sum() <= 2
    assert (gaps < -0.01).sum() >= 5


def test_the_scores_of_narrow_cycles_are_their_sums_over_lags():
    differences = np.random.default_rng(0).standard_normal((1, 45))
    roots, score, information = narrow_cycles._scores(differences)
    lags, products = np.arange(1, 45), np.correlate(differences[0], differences[0], "full")[44:]
    for node in (3, 100, 300):
        z = roots[node]
        cycle = signal.lfilter([1, -1], [1, -2 * z.real, abs(z) ** 2], np.eye(45)[0])[1:]
        assert score[0, node] == pytest.approx(cycle @ products[1:] / products[0])
        assert information[node] == pytest.approx((1 - lags / 45) @ cycle**2)


@pytest.mark.parametrize(("rho", "trend"), [(-0.9, 0.1), (-0.97, 0.1), (-0.95, 3)])
def test_the_small_maxima_near_a_root_of_minus_one_are_found(rho, trend):
    rng = np.random.default_rng(3)
    series = signal.lfilter([1], [1, -rho], rng.standard_normal((600, 125)))[:, 100:]
    series = series + trend * rng.standard_normal((600, 25)).cumsum(axis=1)
    estimates = Estimates(st.TrendCycle(ar=1).surface(25), series)
    best = larger_search(estimates.surface, estimates.sample, 40)
    assert not (best > estimates.alternative.loglik + 0.01).any()

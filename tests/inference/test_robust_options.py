"""The wild bootstrap, the modified AIC and the unknown break."""

import numpy as np
import oracles
import pytest
from statsmodels.tsa import stattools

import stationarity as st
from stationarity.simulation.synthetic_series import Process


@pytest.mark.parametrize("trend", ["c", "t", "ct"])
@pytest.mark.parametrize("lags", [1, 3])
def test_zivot_andrews_is_statsmodels(trend, lags, no_pvalues):
    y = oracles.autoregression(5, 150, 0.7) + 4 * (np.arange(150) >= 60)
    theirs = stattools.zivot_andrews(y, maxlag=lags, regression=trend, autolag=None)
    ours = st.zivot_andrews(y, trend, lags)
    assert ours.statistic == pytest.approx(theirs[0])
    assert ours.details["position"] == theirs[4] + (trend != "t")  # theirs ends the old level


@pytest.mark.parametrize(("trend", "published"), [("c", -4.80), ("ct", -5.08)])
def test_zivot_andrews_has_its_papers_critical_values(trend, published):
    result = st.zivot_andrews(oracles.walk(1, 1000), trend, 0)
    assert result.critical_values["5%"] == pytest.approx(published, abs=0.06)


@pytest.mark.parametrize("seed", range(4))
def test_maic_is_ng_and_perrons_formula(seed):
    y = Process(ma=[-0.7], unit_roots=1).draw(np.random.default_rng(seed), 1, 100)[0]
    y, most, scores = y - y.mean(), 12, []
    steps, level = np.diff(y), y[most:-1]
    for lags in range(most + 1):
        columns = np.column_stack([level, *(steps[most - k : -k] for k in range(1, lags + 1))])
        slopes, (squares,), *_ = np.linalg.lstsq(columns, steps[most:])
        variance = squares / len(level)
        tau = slopes[0] ** 2 * (level @ level) / variance
        scores.append(np.log(variance) + 2 * (tau + lags) / len(level))
    assert st.adf(y, lags="maic").lags == st.dfgls(y, lags="maic").lags == np.argmin(scores)


def test_a_wild_bootstrap_keeps_adfs_size_when_the_shocks_shrink():
    walks = Process(unit_roots=1, variance_ratio=0.2, at=0.2).draw(
        np.random.default_rng(1), 200, 200
    )
    plain = [st.adf(y) for y in walks]
    wild = [st.adf(y, bootstrap=39, seed=seed) for seed, y in enumerate(walks)]
    assert sum(result.rejects() for result in plain) > 60
    told = ['draws="wild"' in "".join(result.warnings) for result in plain if result.rejects()]
    assert np.mean(told) > 0.8
    assert 3 <= sum(result.rejects() for result in wild) <= 22


def test_a_wild_bootstrap_keeps_kpsss_size_when_the_shocks_grow():
    series = Process(variance_ratio=10, at=0.85).draw(np.random.default_rng(1), 300, 100)
    rejected = [
        st.kpss(y, lags=0, ar=0, bootstrap=39, seed=seed, draws="wild").rejects()
        for seed, y in enumerate(series)
    ]
    assert sum(st.kpss(y, lags=0).rejects() for y in series) > 27
    assert 6 <= sum(rejected) <= 27


@pytest.mark.parametrize("test", [st.adf, st.dfgls, st.breitung, st.zivot_andrews])
def test_a_bootstrap_of_a_gaussian_walk_gives_the_usual_pvalue(test):
    y = oracles.walk(2, 200)
    assert test(y, bootstrap=1999, seed=1).pvalue == pytest.approx(test(y).pvalue, abs=0.06)

import dataclasses
import json
import pickle

import numpy as np
import oracles
import pytest

import stationarity as st

Y = oracles.autoregression(1, 80, 0.5, trend=0.3)
CALLS = {
    "kpss": lambda **k: st.kpss(Y, **k),
    "leybourne_mccabe": lambda **k: st.leybourne_mccabe(Y, lags=1, **k),
    "lanne_saikkonen": lambda **k: st.lanne_saikkonen(Y, lags=1, **k),
    "harvey_streibel": lambda **k: st.harvey_streibel(Y, st.TrendCycle(), **k),
    "likelihood_ratio": lambda **k: st.likelihood_ratio(Y, st.TrendCycle(), **k),
    "smooth_trend": lambda **k: st.smooth_trend(Y, ar=1, **k),
    "seasonal_stability": lambda **k: st.seasonal_stability(Y, 4, **k),
}


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("draws", ["innovations", "gaussian", "busetti"])
def test_a_bootstrap_reports_a_seed_that_repeats_it(name, draws):
    result = CALLS[name](bootstrap=39, draws=draws)
    assert result == CALLS[name](bootstrap=39, draws=draws, seed=result.seed)
    assert result.name == name
    assert (
        result.pvalue == (1 + sum(value >= result.statistic for value in result.distribution)) / 40
    )
    assert result.mc_se == pytest.approx((result.pvalue * (1 - result.pvalue) / 39) ** 0.5)
    assert result.rejects() == (result.statistic > result.critical_values["5%"])
    assert result.to_dict()["critical_values"]["1%"] is None


def test_a_result_is_immutable_and_portable():
    result = st.kpss(Y)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.pvalue = 0
    with pytest.raises(TypeError):
        result.critical_values["5%"] = 0
    assert pickle.loads(pickle.dumps(result)) == result
    assert (
        json.loads(json.dumps(result.to_dict(), allow_nan=False))["statistic"] == result.statistic
    )
    assert all(
        text in result.summary() for text in (result.null, result.alternative, result.method)
    )


def test_the_statistic_alone_has_no_pvalue():
    result = st.likelihood_ratio(Y, st.LocalLevel(), bootstrap=0)
    fit, null = st.LocalLevel().fit(Y), st.LocalLevel().fit(Y, stationary=True)
    assert result.statistic == pytest.approx(2 * (fit.loglik - null.loglik))
    assert np.isnan(result.pvalue)
    assert result.to_dict()["pvalue"] is None


def test_the_notebook_view_escapes_text():
    html = dataclasses.replace(st.kpss(Y), warnings=("<script>",))._repr_html_()
    assert "&lt;script&gt;" in html
    assert "<script>" not in html

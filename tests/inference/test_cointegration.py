import json

import numpy as np
import oracles
import pandas as pd
import pytest
from statsmodels.tsa.api import VAR

import stationarity as st

REFERENCE = oracles.ROOT / "tests/reference"
SERIES = pd.read_csv(REFERENCE / "series.csv")


def shocks(seed, nobs=250):
    return np.random.default_rng(seed).standard_normal((nobs, 4))


def test_residual_tests_against_arch():
    for row in pd.read_csv(REFERENCE / "arch.csv").itertuples():
        result = getattr(st, row.test)(SERIES["cycle"], SERIES[row.x.split()], row.trend, row.lags)
        assert result.statistic == pytest.approx(row.statistic)
        assert result.details["vector"][:2] == pytest.approx((1, row.slope))
        assert result.details["columns"] == ("cycle", *row.x.split())
        assert result.pvalue == pytest.approx(row.pvalue, abs=0.03)


def test_vectors_against_urca(no_pvalues):
    for (case, lags, seasons), rows in pd.read_csv(REFERENCE / "vectors.csv").groupby(
        ["case", "lags", "seasons"]
    ):
        expected = rows[["walk", "partner", "broken"]]
        result = st.johansen(SERIES[expected.columns], case, lags, seasons=seasons)
        assert np.array(result.candidates) == pytest.approx(expected.to_numpy(), rel=1e-6)


@pytest.mark.parametrize("test", [st.johansen, st.breitung_rank])
def test_the_vector_is_in_the_users_units(test):
    x = shocks(1)[:, 0].cumsum()
    result = test({"y": 2 * x + shocks(1)[:, 1], "x": 100 * x})
    assert result.vectors.to_dict("list") == {"relation 1": pytest.approx([1, -0.02], rel=0.03)}
    assert result.vectors.index.tolist() == ["y", "x"]
    assert "Relation 1: +1 'y' -0.0" in result.summary()
    assert result.stationary_alone == result.tests[0].warnings == ()
    assert test(shocks(2)[:, :2].cumsum(axis=0)).vectors.shape == (2, 0)


def test_a_column_that_is_stationary_alone_is_named(command, tmp_path):
    table = pd.DataFrame(
        {"walk": shocks(1)[:, 0].cumsum(), "calm": oracles.autoregression(2, 250, 0.5)}
    )
    assert (
        st.johansen(table).stationary_alone == st.breitung_rank(table).stationary_alone == ("calm",)
    )
    assert (
        "'calm' looks stationary alone"
        in st.engle_granger(table["calm"], table["walk"]).warnings[0]
    )
    table.to_csv(tmp_path / "pair.csv", index=False)
    document = json.loads(command("rank", tmp_path / "pair.csv", "--json")[1])
    assert "'calm' appears stationary alone" in document["reading"][0]


@pytest.mark.parametrize("criterion", ["bic", "aic"])
def test_the_lag_rules_are_statsmodels(criterion, no_pvalues):
    chosen = set()
    for seed in range(6):
        system = shocks(seed)[:, :2].cumsum(axis=0) + seed / 2 * shocks(seed)[:, 2:]
        if seed > 3:  # an echo, which needs more lags
            system[seed:] += 0.8 * system[:-seed]
        lags = st.johansen(system, lags=criterion).tests[0].lags
        assert lags + 1 == VAR(system).select_order(13).selected_orders[criterion]
        chosen.add(lags)
    assert len(chosen) > 2


def test_a_rank_result_gathers_its_tests_warnings():
    result = st.johansen(shocks(0)[:, :2].cumsum(axis=0) + 3 * shocks(0)[:, 2:])
    assert "autocorrelated" in result.warnings[0]


def test_noisy_walks_come_with_a_warning():
    def firsts(noise, lags):
        systems = (shocks(n)[:, :2].cumsum(axis=0) + noise * shocks(n)[:, 2:] for n in range(50))
        return [st.johansen(system, lags=lags, asymptotic=True).tests[0] for system in systems]

    for lags in (1, "bic"):
        assert sum(test.rejects() and not test.warnings for test in firsts(3, lags)) <= 4
    assert sum(bool(test.warnings) for test in firsts(0, 1)) <= 6


def test_the_command_chooses_its_lags(command, tmp_path):
    pd.DataFrame(shocks(1)[:, :2].cumsum(axis=0) + 3 * shocks(1)[:, 2:], columns=["a", "b"]).to_csv(
        tmp_path / "pair.csv", index=False
    )

    def lags(*flags):
        return json.loads(command("rank", tmp_path / "pair.csv", "--json", *flags)[1])["tests"][-1][
            "lags"
        ]

    assert lags() > lags("--lags", 1) == 1


@pytest.mark.parametrize("test", [st.engle_granger, st.phillips_ouliaris])
@pytest.mark.parametrize(
    ("x", "cause"),
    [
        (SERIES["walk"][:-1], "different lengths"),
        (2 * SERIES["cycle"], "collinear"),
        (np.ones(120), "constant"),
    ],
)
def test_refusals(test, x, cause):
    with pytest.raises(st.InputError, match=cause):
        test(SERIES["cycle"], x)

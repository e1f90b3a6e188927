import json

import numpy as np
import pandas as pd
import pytest

import stationarity as st


def shocks(seed, count=8, nobs=100):
    rng = np.random.default_rng(seed)
    return pd.DataFrame(rng.standard_normal((nobs, count)) + 2 * rng.standard_normal((nobs, 1)))


def test_the_statistic_is_the_mean_of_each_series_own():
    table = shocks(1).cumsum()
    table.iloc[:30, 0] = table.iloc[80:, 1] = np.nan
    result = st.panel(table, st.adf, trend="ct", lags=1, bootstrap=19, seed=1)
    each = {str(name): st.adf(y.dropna(), "ct", 1).statistic for name, y in table.items()}
    assert result.details["statistics"] == pytest.approx(each)
    assert result.statistic == pytest.approx(np.mean([*each.values()]))
    assert result.nobs == 750
    assert json.loads(json.dumps(result.to_dict()))["details"]["rejected"] == []


@pytest.mark.parametrize("test", [st.adf, st.kpss])
def test_it_holds_its_size_beside_a_strong_factor(test):
    tables = (shocks(n).cumsum() if test is st.adf else shocks(n) for n in range(80))
    results = [
        st.panel(table, test, lags=0, bootstrap=39, seed=n) for n, table in enumerate(tables)
    ]
    assert sum(result.rejects() for result in results) <= 9
    assert sum(bool(result.details["rejected"]) for result in results) <= 9
    assert 0.35 < np.mean([result.pvalue for result in results]) < 0.65


def test_copies_of_one_series_are_no_more_evidence():
    y = shocks(1).cumsum()[0]
    one, copies = (st.panel(dict.fromkeys(range(n), y), bootstrap=99, seed=1) for n in (1, 6))
    assert copies.distribution == pytest.approx(one.distribution)
    assert set(copies.details["adjusted_pvalues"].values()) == {one.pvalue}


def test_series_share_their_signs_by_date():
    y = shocks(1).cumsum()[0].set_axis(pd.period_range("2000", periods=100, freq="M"))
    same, shifted = (st.panel({"a": y, "b": y.shift(k, "M")}, lags=0, seed=1) for k in (0, 100))
    assert np.std(shifted.distribution) == pytest.approx(
        np.std(same.distribution) / 2**0.5, rel=0.15
    )


def test_it_names_the_series_that_reject():
    noise = shocks(2, nobs=300)
    walks = noise.cumsum()
    assert st.panel(walks.assign(calm=noise[0]), st.adf, seed=1, bootstrap=199).details[
        "rejected"
    ] == ("calm",)
    result = st.panel(
        noise.assign(walk=walks[0] + 3 * noise[1]), st.kpss, lags=2, seed=1, bootstrap=199
    )
    assert (result.rejects(), result.details["rejected"]) == (True, ("walk",))


def test_a_long_table_gives_the_same():
    table = shocks(3).cumsum().rename_axis("t")
    long = table.reset_index().melt("t").sample(frac=1, random_state=1)
    found = st.panel(long, by="variable", time="t", bootstrap=39, seed=1)
    assert found.distribution == pytest.approx(st.panel(table, bootstrap=39, seed=1).distribution)


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        (shocks(1).assign(flat=1.0), {}, "In the series 'flat'"),
        (shocks(1), {"test": st.lanne_saikkonen}, "takes one of"),
        (shocks(1), {"bootstrap": 0}, "bootstrap"),
        (shocks(1), {"asymptotic": True}, "cannot run adf"),
    ],
)
def test_refusals(table, options, cause):
    with pytest.raises(st.InputError, match=cause):
        st.panel(table, **options)

import os

import joblib
import numpy as np
import oracles
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as draw
from statsmodels.stats.multitest import multipletests

import stationarity as st
from stationarity.analysis.screening import rows
from stationarity.inference.registry import OTHER_TESTS, TESTS

MONTHS = pd.period_range("2000-01", periods=90, freq="M", name="date")
NEEDED = {
    "harvey_streibel": {"model": st.LocalLevel()},
    "hegy": {"seasons": 4},
    "bubbles": {"bootstrap": 19, "seed": 1},
}
NEEDED["likelihood_ratio"] = NEEDED["harvey_streibel"] | NEEDED["bubbles"]


def table(seed=0, count=6):
    roots = np.linspace(0, 1, count)
    columns = {
        f"s{i}": oracles.autoregression(100 * seed + i, 90, min(root, 0.99))
        for i, root in enumerate(roots)
    }
    return pd.DataFrame(columns, MONTHS)


def assert_single_calls(found, series, test, **options):
    assert len(found) == len(series)
    for (_, row), y in zip(found.iterrows(), series, strict=True):
        try:
            result = test(y, **options)
        except st.InputError as error:
            assert (row["problem"], np.isnan(row["pvalue"])) == (str(error), True)
            continue
        assert (row["problem"], row["nobs"]) == ("", result.nobs)
        assert row["lags"] is pd.NA if result.lags is None else row["lags"] == result.lags
        assert [row["statistic"], row["pvalue"]] == pytest.approx(
            [result.statistic, result.pvalue], rel=1e-5
        )


SPOILERS = {
    "sound": lambda y: y,
    "late": lambda y: y.mask(np.arange(90) < 17),
    "early end": lambda y: y.mask(np.arange(90) > 70),
    "gap": lambda y: y.mask(np.arange(90) == 40),
    "infinite": lambda y: y.mask(np.arange(90) == 40, np.inf),
    "constant": lambda y: 0 * y + 3,
    "line": lambda y: 0 * y + np.arange(90),
    "periodic": lambda y: 0 * y + np.resize([1, 4, 2], 90),
    "huge": lambda y: 1e200 * y,
    "far from zero": lambda y: 1e7 + y,
    "single precision": lambda y: y.astype(np.float32),
    "short": lambda y: y.mask(np.arange(90) > 4),
}


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    test=draw.sampled_from([st.adf, st.dfgls, st.kpss, st.phillips_perron]),
    options=draw.fixed_dictionaries(
        {},
        optional={
            "trend": draw.sampled_from(["c", "ct"]),
            "lags": draw.integers(0, 4),
            "seasons": draw.just(12),
        },
    ),
    spoilers=draw.lists(draw.sampled_from([*SPOILERS]), max_size=7),
    seed=draw.integers(0, 50),
)
def test_screen_gives_what_single_calls_give(test, options, spoilers, seed):
    data = table(seed, 8)
    for name, spoiler in zip(data.columns, spoilers, strict=False):
        data[name] = SPOILERS[spoiler](data[name])
    series = [y.loc[y.first_valid_index() : y.last_valid_index()] for _, y in data.items()]
    assert_single_calls(st.screen(data, test, **options), series, test, **options)


@pytest.mark.parametrize("test", [*TESTS.values(), *OTHER_TESTS], ids=lambda test: test.name)
def test_every_declared_test_screens_and_rolls(test, monkeypatch):
    data, options, asked = table(1, 4), NEEDED.get(test.name, {}), []
    monkeypatch.setattr(
        rows, "_row", lambda outcome, row=rows._row: asked.append(1) or row(outcome)
    )
    found = st.screen(data, test.function, **options)
    assert len(asked) == (1 if test.pvalue else 4)  # the others ran as a batch
    assert_single_calls(found, [y for _, y in data.items()], test.function, **options)
    windows = st.rolling(data["s2"], test.function, window=70, step=10, **options)
    assert windows.index.equals(MONTHS[69::10])
    assert_single_calls(
        windows, [data["s2"][i : i + 70] for i in (0, 10, 20)], test.function, **options
    )


@pytest.mark.parametrize(
    ("test", "options"),
    [
        (st.adf, {"trend": "n"}),
        (st.adf, {"asymptotic": True}),
        (st.adf, {"bootstrap": 19, "seed": 1}),
        (st.bierens, {"k": 2}),
        (st.leybourne_mccabe, {"variance": 1999}),
        (st.zivot_andrews, {"trend": "t"}),
        (st.kpss, {"regressors": 1.0 * (np.arange(90) > 40)}),
    ],
)
def test_other_options_reach_every_series(test, options):
    data = table(2, 3) + 5
    assert_single_calls(
        st.screen(data, test, **options), [y for _, y in data.items()], test, **options
    )


def test_the_diagnosis_is_the_default():
    data = table(count=2).assign(words="a", empty=np.nan)
    found = st.screen(data, seed=1)
    expected = st.diagnose(data["s1"], seed=1).row() | {"problem": ""}
    assert found.columns.tolist() == [*expected]
    assert found.loc["s1"].dropna().to_dict() == {
        k: v for k, v in expected.items() if v is not None
    }
    assert "not a number" in found.loc["words", "problem"]
    assert "too few" in found.loc["empty", "problem"]
    with pytest.raises(st.InputError, match=r"st\.screen"):
        st.diagnose(table())


def test_the_adjustment_is_statsmodels_over_the_series_that_were_tested():
    found = st.screen(table().assign(flat=1), st.adf).drop("flat")
    assert found["adjusted_pvalue"].to_numpy() == pytest.approx(
        multipletests(found["pvalue"], method="fdr_bh")[1]
    )


@pytest.mark.parametrize("container", [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch, dict])
def test_wide_and_long_tables_of_any_library(container):
    data = table().to_timestamp()
    data.iloc[:9, 2] = np.nan
    expected = st.screen(data, st.adf, seasons=12)
    long = data.reset_index().melt("date", var_name="id").dropna().sample(frac=1, random_state=1)
    long["date"] = long["date"].dt.strftime("%m/%Y")  # text that does not sort by itself

    def contained(frame):
        return container(
            {
                name: column.to_numpy() if column.dtype.kind in "fM" else column.tolist()
                for name, column in frame.items()
            }
        )

    pd.testing.assert_frame_equal(
        st.screen(contained(data.reset_index()), st.adf, seasons=12), expected
    )
    found = st.screen(contained(long), st.adf, by="id", time="date", value="value", seasons=12)
    pd.testing.assert_frame_equal(found.sort_index().rename_axis(None), expected)


def test_a_long_table_names_what_is_wrong_with_a_series():
    long = table(count=3).reset_index(drop=True).reset_index().melt("index")
    found = st.screen(pd.concat([long, long[:1]]), st.kpss, by="variable", time="index")
    assert found["problem"].tolist() == ["The period 0 occurs twice.", "", ""]
    dated = table(count=2).reset_index().melt("date").drop(index=100)
    assert (
        "dates skip" in st.screen(dated, st.kpss, by="variable", time="date").loc["s1", "problem"]
    )


def test_series_with_dates_of_their_own():
    series = {
        "months": table()["s1"],
        "quarters": st.example("unemployment"),
        "plain": oracles.walk(1, 50),
    }
    assert_single_calls(st.screen(series, st.adf), [*series.values()], st.adf)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"test": st.adf, "trend": "linear"}, "trend must be"),
        ({"test": st.adf, "lag": 4}, "lag"),
        ({"test": "adf"}, "such as st.adf"),
        ({"test": st.johansen}, "one series"),
        ({"by": "country"}, "no columns 'country'"),
        ({"by": "s0"}, "which column is the value"),
        ({"n_jobs": 0}, "n_jobs"),
    ],
)
def test_a_callers_mistake_is_raised(options, cause):
    with pytest.raises(st.InputError, match=cause):
        st.screen(table(), **options)


def test_progress(capsys):
    st.screen(table(), st.adf)
    assert not capsys.readouterr().err
    st.screen(table(), st.adf, progress=True)
    assert "100%" in capsys.readouterr().err


def ragged():
    """Each series is a task of its own."""
    return table().mask(np.arange(90)[:, None] < np.arange(6))


def test_workers_change_nothing():
    pd.testing.assert_frame_equal(
        st.screen(ragged(), n_jobs=2), st.screen(ragged()), check_exact=True
    )


def test_a_cluster_finishes_although_a_worker_dies(tmp_path):
    distributed = pytest.importorskip("distributed")
    marker = tmp_path / "died"

    def fatal_once(y):
        if y.name == "s3" and not marker.exists():
            marker.touch()
            os._exit(1)
        (marker.parent / f"worker {os.getpid()}").touch()
        return st.adf(y)

    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with (
        distributed.LocalCluster(**options, local_directory=tmp_path) as cluster,
        distributed.Client(cluster),
        joblib.parallel_config(backend="dask"),
    ):
        found = st.screen(ragged(), fatal_once)
    assert marker.exists()
    assert not (tmp_path / f"worker {os.getpid()}").exists()
    pd.testing.assert_frame_equal(found, st.screen(ragged(), st.adf))


def test_a_long_tables_times_are_put_in_order_or_refused():
    y = oracles.walk(0, 80)

    def screened(times, rows=slice(None, None, -1)):
        long = pd.DataFrame({"id": "a", "ds": times, "y": y}).iloc[rows]
        return st.screen(long, st.adf, by="id", time="ds").iloc[0]

    for times in ([f"t{n}" for n in range(80)], range(1940, 2020)):
        assert screened(times)["statistic"] == pytest.approx(st.adf(y).statistic)
    assert "skip" in screened(range(1940, 2020), np.r_[:20, 40:80])["problem"]
    with pytest.raises(st.InputError, match="order is unknown"):
        screened([f"{n}th week" for n in range(80)])


def test_an_arrow_table_keeps_its_periods():
    found = st.screen(pa.Table.from_pandas(table()[::-1]), st.adf)
    assert found["problem"].str.contains("oldest first").tolist() == [True] * 6

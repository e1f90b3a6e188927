"""Whatever holds the data, a test sees the same numbers, names, masks and dates."""

import numpy as np
import oracles
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr

import stationarity as st

W = oracles.walk(0, 60, 2)
MONTHS = pd.date_range("2001-01-01", periods=60, freq="MS")
HIDDEN = np.where(np.arange(60)[:, None] == 7, [0.5, -999], W)
MASKED = np.ma.masked_equal(HIDDEN, -999)


def relabelled(convert):
    return lambda values, dates: pd.DataFrame(values, convert(dates), columns=["a", "b"])


def columns(values, dates):
    return {"when": dates.to_numpy(), "a": values[:, 0], "b": values[:, 1]}


def array(values, dates):
    return xr.DataArray(values, coords={"time": dates, "series": ["a", "b"]})


LABELS = {
    "periods": lambda dates: dates.to_period("M"),
    "ISO text": lambda dates: dates.strftime("%Y-%m-%d"),
    "ISO months": lambda dates: dates.strftime("%Y-%m"),
    "named months": lambda dates: dates.strftime("%b %Y"),
    "US text": lambda dates: dates.strftime("%m/%d/%Y"),
    "date objects": lambda dates: pd.Index(dates.date),
    "period objects": lambda dates: dates.to_period("M").astype(object),
    "categories": pd.CategoricalIndex,
    "time zone": lambda dates: dates.tz_localize("Europe/Rome"),
    "Arrow times": lambda dates: pd.Index(dates, dtype="timestamp[us][pyarrow]"),
    "Arrow dates": lambda dates: pd.Index(dates.date, dtype="date32[pyarrow]"),
    "year and month": lambda dates: pd.MultiIndex.from_arrays([dates.year, dates.month]),
    "one country": lambda dates: pd.MultiIndex.from_product([["IT"], dates]),
}
DATED = {name: relabelled(convert) for name, convert in LABELS.items()} | {
    "pandas column": lambda *data: pd.DataFrame(columns(*data)),
    "dictionary": columns,
    "polars": lambda *data: pl.DataFrame(columns(*data)),
    "polars dates": lambda *data: pl.DataFrame(columns(*data)).cast({"when": pl.Date}),
    "polars text": lambda *data: pl.DataFrame(columns(*data)).cast({"when": pl.String}),
    "lazy polars": lambda *data: pl.LazyFrame(columns(*data)),
    "Arrow table": lambda *data: pa.table(columns(*data)),
    "xarray": array,
    "xarray across": lambda *data: array(*data).T,
    "xarray dataset": lambda *data: array(*data).to_dataset("series"),
}
each_dated = pytest.mark.parametrize("hold", DATED.values(), ids=DATED)


@each_dated
def test_a_system_keeps_its_names_and_its_dates_are_no_series(hold):
    result = st.breitung_rank(hold(W, MONTHS))
    assert result.columns == ("a", "b")
    assert result.tests[0].statistic == pytest.approx(st.breitung_rank(W).tests[0].statistic)


@each_dated
@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (np.arange(60)[::-1], "oldest first"),
        (np.r_[:30, 31:60], "skip"),
        (np.r_[:30, 29:59], "duplicate"),
    ],
)
def test_bad_dates_are_refused_in_a_system_and_in_regressors(hold, rows, cause):
    table = hold(W[rows], MONTHS[rows])
    with pytest.raises(st.InputError, match=cause):
        st.breitung_rank(table)
    with pytest.raises(st.InputError, match=cause):
        st.kpss(oracles.walk(1, len(rows)), regressors=table)


@each_dated
def test_regressors_must_have_the_dates_of_the_series(hold):
    y = pd.Series(oracles.walk(1, 60), MONTHS.to_period("M"))
    assert list(st.LocalLevel(regressors=hold(W, MONTHS)).fit(y).params)[-2:] == pytest.approx(
        list(st.LocalLevel(regressors=W).fit(y).params)[-2:]
    )
    with pytest.raises(st.InputError, match="other dates"):
        st.kpss(y, regressors=hold(W, MONTHS.shift(1)))


SERIES = {name: lambda y, d, c=c: pd.Series(y, c(d)) for name, c in LABELS.items()} | {
    "xarray": lambda y, dates: xr.DataArray(y, coords={"time": dates}),
    "xarray by step": lambda y, dates: xr.DataArray(
        y, dims="step", coords={"time": ("step", dates)}
    ),
    "polars": lambda y, dates: pl.DataFrame({"when": dates.to_numpy(), "y": y}),
}


@pytest.mark.parametrize("hold", SERIES.values(), ids=SERIES)
def test_one_series_is_checked_and_broken_by_its_dates(hold):
    y = W[:, 0]
    expected = st.LocalLevel(breaks=[26]).fit(y).loglik
    assert st.LocalLevel(breaks=["2003-03"]).fit(hold(y, MONTHS)).loglik == pytest.approx(expected)
    with pytest.raises(st.InputError, match="oldest first"):
        st.breitung(hold(y, MONTHS[::-1]))


@pytest.mark.parametrize(
    "labels",
    [
        pd.period_range("1990Q1", periods=60, freq="Q").astype(str),
        pd.Index([f"Q{q} {year}" for year in range(1990, 2005) for q in range(1, 5)]),
        pd.Index(np.arange(1900.0, 1960), name="YEAR"),
        pd.Index(np.arange(1900, 1960).astype(str)),
        pd.timedelta_range(0, periods=60, freq="D"),
    ],
    ids=lambda labels: str(labels[0]),
)
def test_other_labels_that_are_dates(labels):
    assert st.adf(pd.Series(W[:, 0], labels)) == st.adf(W[:, 0])
    with pytest.raises(st.InputError, match="oldest first"):
        st.adf(pd.Series(W[:, 0], labels[::-1]))


@pytest.mark.parametrize(
    "labels",
    [
        pd.RangeIndex(60)[::-1],
        pd.Index([f"plot {1000 - row}" for row in range(60)]),
        pd.MultiIndex.from_product([range(5), range(12)], names=["day", "hour"]),
    ],
    ids=lambda labels: str(labels[0]),
)
def test_labels_that_are_no_dates_change_nothing(labels):
    assert st.adf(pd.Series(W[:, 0], labels)) == st.adf(W[:, 0])


@pytest.mark.parametrize(
    ("index", "cause"), [(MONTHS, "duplicate"), (MONTHS.astype(str), "duplicate"), (None, "panel")]
)
def test_a_stacked_panel_is_not_one_series(index, cause):
    panel = pd.DataFrame(oracles.walk(0, 60, 20), index)
    for stacked in (panel.stack(), panel.unstack()):
        with pytest.raises(st.InputError, match=cause):
            st.breitung(stacked)


@pytest.mark.parametrize(
    "table",
    [
        MASKED,
        np.ma.masked_equal(HIDDEN.round().astype(int), -999),
        list(MASKED),
        [list(row) for row in MASKED],
        {"x1": MASKED[:, 0], "x2": list(MASKED[:, 1])},
        np.ma.array(
            [tuple(row) for row in HIDDEN],
            [("x1", float), ("x2", float)],
            mask=[*map(tuple, MASKED.mask)],
        ),
        pd.DataFrame(MASKED.filled(np.nan), columns=["x1", "x2"]).astype("float64[pyarrow]"),
        pl.DataFrame({"x1": HIDDEN[:, 0], "x2": MASKED[:, 1].tolist()}),
        pa.table({"x1": HIDDEN[:, 0], "x2": pa.array(HIDDEN[:, 1], mask=MASKED.mask[:, 1])}),
    ],
    ids=lambda table: type(table).__name__,
)
@pytest.mark.filterwarnings("ignore:.*converting a masked element")
def test_a_masked_value_is_missing(table):
    calls = (st.johansen, st.breitung_rank, lambda x: st.adf(W[:, 0], regressors=x))
    for call in (*calls, lambda x: st.LocalLevel(regressors=x).fit(W[:, 0])):
        with pytest.raises(st.InputError, match=r"'x2' has a missing value at index 7"):
            call(table)


@pytest.mark.parametrize(
    "y",
    [
        pl.Series("sales", W[:, 0]),
        pa.chunked_array([W[:30, 0], W[30:, 0]]),
        pa.array(W[:, 0]),
        pd.Series(W[:, 0], dtype="float64[pyarrow]"),
        xr.DataArray(W[:, 0]),
        np.ma.array(W[:, 0]),
    ],
    ids=lambda y: type(y).__name__,
)
def test_undated_series(y):
    assert st.kpss(y).statistic == pytest.approx(st.kpss(W[:, 0]).statistic)


def test_an_analysis_keeps_the_name():
    assert st.analyse(pl.Series("sales", W[:, 0]), bootstrap=19).settings()["column"] == "sales"


def test_years_in_a_range_are_dates():
    y, x = (pd.Series(w, pd.RangeIndex(1950, 2010, name="year")) for w in W.T)
    with pytest.raises(st.InputError, match="oldest first"):
        st.adf(y[::-1])
    with pytest.raises(st.InputError, match="other dates"):
        st.engle_granger(y[:50], x[10:])

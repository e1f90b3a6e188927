import numpy as np
import oracles
import pandas as pd
import pytest
from statsmodels.tsa.arima.model import ARIMA

import stationarity as st
from stationarity.simulation.synthetic_series import Process

CALM = oracles.autoregression(3, 160, 0.5)


@pytest.mark.parametrize(
    ("parts", "order", "trend"),
    [
        ({"ar": [0.7]}, (1, 0, 0), "c"),
        ({"unit_roots": 1, "ma": [-0.5], "slope": 0.5}, (0, 1, 1), "t"),
    ],
)
def test_a_long_sample_forecasts_as_the_true_model_does(parts, order, trend):
    y = 50 + 3 * Process(**parts).draw(np.random.default_rng(2), 1, 1000)[0]
    expected = ARIMA(y, order=order, trend=trend).fit().get_forecast(6).summary_frame(alpha=0.1)
    columns = ["mean", "mean_ci_lower", "mean_ci_upper"]
    assert st.diagnose(y).forecast(6).to_numpy() == pytest.approx(
        expected[columns].to_numpy(), abs=0.6
    )


def test_bands_cover():
    covered = []
    for parts in (
        {"ar": [0.8]},
        {"unit_roots": 1, "slope": 0.3},
        {"seasons": 4, "seasonal_root": 1},
    ):
        for y in Process(**parts).draw(np.random.default_rng(3), 15, 108):
            band = st.diagnose(y[:100]).forecast(8, coverage=0.8)
            covered.append((band["lower"] < y[100:]) & (y[100:] < band["upper"]))
    assert 0.72 < np.mean(covered) < 0.9


def test_seasons_and_units_carry_on():
    pattern = np.resize([-4.0, 1, 0, 3], 166)
    y = pd.Series(
        np.exp(pattern[:158] + 0.1 * CALM[:158]), pd.period_range("1980Q1", periods=158, freq="Q")
    )
    band = st.diagnose(y, log=True).forecast(8)
    assert band.index.equals(pd.period_range("2019Q3", periods=8, freq="Q"))
    assert band["mean"].to_numpy() == pytest.approx(pattern[158:], abs=0.15)


def test_an_explosion_may_go_on_or_end():
    y = Process(root=1.05, bubble=100, at=0.7).draw(np.random.default_rng(1), 1, 125)[0]
    found = st.diagnose(y[:120])
    assert found.forecast(5, 0.5)["upper"].to_numpy() == pytest.approx(y[120:], rel=0.03)
    far = found.forecast(1000).iloc[-1]
    assert far["lower"] < y[84] < y[119] < far["mean"] < far["upper"] < 30 * y[119]


def test_a_level_that_broke_may_break_again():
    plain, broken = (
        st.diagnose(CALM + size * (np.arange(160) >= 80)).forecast(40) for size in (0, 20)
    )
    widths = [(band["upper"] - band["lower"]).iloc[-1] for band in (plain, broken)]
    assert widths[1] > 3 * widths[0]


@pytest.mark.parametrize(
    "labels",
    [
        *(
            pd.date_range("2001", periods=164, freq=f)
            for f in ("MS", "ME", "QE", "W", "B", "SMS", "YS")
        ),
        pd.date_range("2021-03-21 09:00", periods=164, freq="h", tz="Europe/Paris"),
        pd.Index(range(1800, 1964)),
    ],
    ids=lambda labels: str(getattr(labels, "freqstr", "years")),
)
def test_the_dates_go_on(labels):
    y = pd.Series(CALM, pd.Index(labels[:160].tolist()))  # without a stated frequency
    assert st.diagnose(y).forecast(4).index.tolist() == labels[160:].tolist()


@pytest.mark.parametrize(
    "labels",
    [None, [f"row {i}" for i in range(160)], [f"{1980 + i // 4}Q{i % 4 + 1}" for i in range(160)]],
    ids=["none", "words", "quarters"],
)
def test_the_fan_follows_the_series(labels):
    lines = {
        line.get_label(): line for line in st.diagnose(pd.Series(CALM, labels)).plot().axes[0].lines
    }
    assert lines["series"].get_xdata()[-1] < lines["forecast"].get_xdata()[0]


@pytest.mark.parametrize(
    ("arguments", "cause"), [((0,), "steps"), ((2.5,), "steps"), ((4, 90), "coverage")]
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(st.InputError, match=cause):
        st.diagnose(CALM).forecast(*arguments)


def test_labels_that_cannot_go_on():
    months = pd.period_range("2000-01", periods=160, freq="M").strftime("%Y%m").astype(int)
    assert st.diagnose(pd.Series(CALM, months)).forecast(2).index.tolist() == [160, 161]
    years = pd.date_range("1900", periods=160, freq="YS").as_unit("ns")
    with pytest.raises(st.InputError, match="last date"):
        st.diagnose(pd.Series(CALM, years)).forecast(300)


def test_the_counts_are_plain_integers():
    walk = oracles.walk(4, 160)
    series = CALM, walk, np.cumsum(walk), np.ones(50), np.arange(50.0)
    counts = [st.ndiffs(y) for y in series]
    assert counts == [0, 1, 2, 0, 1]
    assert {type(count) for count in (*counts, st.nsdiffs(CALM, m=1))} == {int}
    assert st.ndiffs(np.cumsum(walk), max_d=1) == 1


def test_the_counts_drop_into_pmdarima():
    pmdarima = pytest.importorskip("pmdarima")
    y = Process(seasons=4, seasonal_root=1).draw(np.random.default_rng(1), 1, 100)[0]
    counts = {"d": st.ndiffs(y, m=4), "D": st.nsdiffs(y, m=4)}
    small = {f"{end}_{order}": 0 for end in ("start", "max") for order in "pqPQ"}
    model = pmdarima.auto_arima(y, m=4, **counts, **small)
    assert (model.order[1], model.seasonal_order[1]) == (0, 1)

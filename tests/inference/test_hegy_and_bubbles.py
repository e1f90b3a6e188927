import json

import numpy as np
import oracles
import pandas as pd
import pytest

import stationarity as st
from stationarity.simulation.synthetic_series import Process

REFERENCE = oracles.ROOT / "tests/reference"
SERIES = pd.read_csv(REFERENCE / "series.csv")


def draws(count, nobs=160, **parts):
    return Process(**parts).draw(np.random.default_rng(5), count, nobs)


def test_hegy_against_uroot():
    expected = pd.read_csv(REFERENCE / "hegy.csv").groupby(["column", "seasons", "trend", "lags"])
    for (column, seasons, trend, lags), rows in expected:
        tests = st.hegy(SERIES[column], seasons, trend, lags).tests
        assert [test.statistic for test in tests] == pytest.approx(rows["statistic"].tolist())


def test_hegy_holds_its_size_and_tells_the_frequencies_apart():
    def rates(series):
        return np.mean([[test.rejects() for test in st.hegy(y, 4).tests] for y in series], axis=0)

    assert rates(draws(400, seasons=4, seasonal_root=1)) == pytest.approx([0.05] * 5, abs=0.03)
    zero, *seasonal = rates(draws(40, unit_roots=1, seasons=4, amplitude=3))
    assert zero < 0.2
    assert seasonal == [1, 1, 1, 1]


def test_hegy_takes_the_seasons_from_the_dates():
    y = np.log(st.example("nondurables"))
    result = st.hegy(y)
    assert result.tests == st.hegy(y.to_numpy(), seasons=4).tests
    assert result.pvalue == result.tests[-2].pvalue
    assert len(json.loads(json.dumps(result.to_dict()))["tests"]) == 5
    assert "1/4" in result.summary()
    with pytest.raises(st.InputError, match="give seasons"):
        st.hegy(y.to_numpy())
    with pytest.raises(st.InputError, match="12 seasons"):
        st.hegy(y[:50], 12)


def by_a_double_loop(y, lags, window):
    steps, best = np.diff(y), -np.inf
    for first in range(lags, len(steps) - window + 1):
        for stop in range(first + window, len(steps) + 1):
            lagged = (steps[first - lag : stop - lag] for lag in range(1, lags + 1))
            x = np.column_stack([y[first:stop], np.ones(stop - first), *lagged])
            slopes, squares = np.linalg.lstsq(x, steps[first:stop])[:2]
            variance = squares[0] / (len(x) - x.shape[1]) * np.linalg.inv(x.T @ x)[0, 0]
            best = max(best, slopes[0] / np.sqrt(variance))
    return best


@pytest.mark.parametrize("lags", [0, 2])
@pytest.mark.parametrize(
    "parts", [{"unit_roots": 1}, {"root": 1.08, "bubble": 20, "at": 0.6}], ids=str
)
def test_gsadf_is_the_largest_of_all_windows(lags, parts):
    y = draws(1, 60, **parts)[0]
    result = st.bubbles(y, lags, bootstrap=0)
    assert result.details["window"] == 14
    assert result.statistic == pytest.approx(by_a_double_loop(y, lags, 14))


def test_an_episode_is_dated_and_a_walk_has_none():
    y = 100 + draws(1, 200, unit_roots=1)[0]
    y[100:120] *= 1.03 ** np.arange(1, 21)
    quarters = pd.period_range("1950Q1", periods=200, freq="Q")
    result = st.bubbles(pd.Series(y, quarters), seed=1)
    ((first, last),) = result.details["positions"]
    assert 100 <= first <= 106
    assert last == 119
    assert result.details["episodes"] == ((str(quarters[first]), "1979Q4"),)
    walks = [
        st.bubbles(w, bootstrap=39, seed=n)
        for n, w in enumerate(draws(100, 80, unit_roots=1, slope=0.3))
    ]
    assert sum(result.rejects() for result in walks) <= 10
    assert all(bool(result.details["episodes"]) == result.rejects() for result in walks)


def test_phillips_perron_refuses_a_line():
    with pytest.raises(st.InputError, match="exact rule"):
        st.phillips_perron(np.arange(90.0))


def test_a_flat_stretch_is_no_bubble():
    y = draws(1, unit_roots=1)[0]
    y[40:90] = y[40]
    assert np.isfinite(st.bubbles(y, 1, bootstrap=0).statistic)
    with pytest.raises(st.InputError, match="exact rule"):
        st.bubbles(np.arange(60.0))


def test_zivot_andrews_warns_of_a_break_under_its_null():
    time = np.arange(160)
    for added, sign in (
        (20 * (time >= 80), "a new level from index 80"),
        ((time - 80).clip(min=0), "slope"),
    ):
        results = [st.zivot_andrews(y + added, "ct") for y in draws(20, unit_roots=1)]
        rejections = [result for result in results if result.rejects()]
        assert sum(sign in "".join(result.warnings) for result in rejections) > len(rejections) / 2
    assert "without a break" in results[0].null
    plain = map(st.zivot_andrews, draws(10, unit_roots=1))
    assert not any(result.warnings for result in plain if not result.rejects())


def test_hegy_keeps_a_lag_that_the_levels_could_stand_in_for():
    walks = draws(60, ar=[0.4], seasons=12, seasonal_root=1)
    assert np.mean([st.hegy(y, 12).lags > 0 for y in walks]) > 0.9

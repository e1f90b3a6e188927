import numpy as np
import pandas as pd
import pytest

import stationarity as st
from stationarity.simulation.synthetic_series import Process


def noise(nobs, seed=1):
    return np.random.default_rng(seed).standard_normal(nobs)


def dated(values, frequency):
    return pd.Series(values, pd.date_range("2015-01-01", periods=len(values), freq=frequency))


def sine(nobs, length):
    return 20 * np.sin(2 * np.pi * np.arange(nobs) / length)


@pytest.mark.parametrize(
    ("nobs", "length", "frequency", "shown"),
    [
        (1096, 365.25, "D", 365.25),
        (130, 52.18, "W", 52.18),
        (36, 12, "MS", 12),
        (800, 260.9, "B", 261),
        (96, 24, "SMS", 24),
    ],
)
def test_a_smooth_yearly_pattern(nobs, length, frequency, shown):
    for seed in range(3):
        d = st.diagnose(dated(sine(nobs, length) + 2 * noise(nobs, seed), frequency))
        assert (d.conclusion, d.found.season_lengths) == ("stationary", (shown,))
        assert d.components["seasonal"].to_numpy() == pytest.approx(sine(nobs, length), abs=2.5)


@pytest.mark.parametrize("seasons", ["auto", [7, 365]])
def test_two_patterns_at_once(seasons):
    week = np.resize([5.0, 1, 0, -1, 2, -3, -4], 1096)
    d = st.diagnose(dated(sine(1096, 365.25) + week + 2 * noise(1096), "D"), seasons=seasons)
    assert (d.conclusion, d.found.season_lengths, d.found.seasons) == ("stationary", (7, 365.25), 7)
    assert "7 and 365.25" in d.summary()


def test_given_lengths_are_all_fitted_or_refused():
    y = sine(240, 12) + sine(240, 13) + noise(240)
    assert st.diagnose(y, seasons=[12, 13]).found.season_lengths == (12, 13)
    assert st.diagnose(y[:24], seasons=12).found.seasons == 12
    with pytest.raises(st.InputError, match="cannot tell seasons of 57 from 58"):
        st.diagnose(y, seasons=[57, 58])


@pytest.mark.parametrize("frequency", [None, "QS"])
def test_a_seasonal_walk_needs_a_seasonal_difference(frequency):
    walks = Process(seasons=4, seasonal_root=1).draw(np.random.default_rng(1), 15, 160)
    found = [st.diagnose(dated(y, frequency) if frequency else y) for y in walks]
    assert [(d.seasonal_differences, d.found.seasons) for d in found] == [(1, 4)] * 15
    assert "seasonal difference" in found[0].summary()


def test_a_seasonal_walk_of_the_differences_needs_both():
    series = Process(unit_roots=1, seasons=12, seasonal_root=1).draw(
        np.random.default_rng(1), 10, 160
    )
    assert [(st.ndiffs(y, m=12), st.nsdiffs(y, m=12)) for y in series].count((1, 1)) >= 8


def test_a_jump_is_found_beside_a_wandering_pattern():
    y = Process(seasons=4, seasonal_root=1, level_break=12).draw(np.random.default_rng(1), 1, 160)[
        0
    ]
    d = st.diagnose(y, seasons=4)
    assert (d.seasonal_differences, d.found.breaks) == (1, (80,))


@pytest.mark.parametrize("unit_roots", [0, 1])
def test_a_fixed_pattern_needs_none(unit_roots):
    series = Process(unit_roots=unit_roots, seasons=4, amplitude=3).draw(
        np.random.default_rng(1), 15, 160
    )
    assert [st.nsdiffs(y, m=4) for y in series] == [0] * 15


def test_many_seasons_in_a_short_sample_are_no_change_of_variance():
    found = [st.diagnose(noise(130, seed), seasons=52).found for seed in range(15)]
    assert sum(own.changing_variance for own in found) <= 1


def test_a_length_that_was_not_tried_is_not_denied():
    d = st.diagnose(dated(noise(400), "D"))
    assert "no seasons of 7 periods" in " ".join(d.summary().split())
    assert "365.25 periods needs two full cycles" in d.warnings[0]
    assert "no seasons" not in st.diagnose(noise(100), seasons=0).summary()


@pytest.mark.parametrize("seasons", [-4, 1.5, "12", True, np.nan, [4, "x"]])
def test_bad_lengths(seasons):
    with pytest.raises(st.InputError, match="seasons must be"):
        st.diagnose(noise(100), seasons=seasons)


def test_the_command_takes_lengths_that_are_not_whole(command, tmp_path):
    pd.Series(sine(200, 17.5) + noise(200), name="y").to_csv(tmp_path / "y.csv", index=False)
    out = command("diagnose", tmp_path / "y.csv", "--seasons", 17.5)[1]
    assert "Stationary" in out
    assert "pattern of 17.5 periods" in " ".join(out.split())


def test_the_cited_tests_do_not_see_a_pattern_whose_length_is_not_whole():
    y = noise(200, 0)
    with_wave = y + 10 * np.sin(2 * np.pi * np.arange(200) / 12.5)
    tests = {test.name: test for test in st.diagnose(with_wave, seasons=12.5, seed=1).tests}
    assert tests["breitung"].statistic == pytest.approx(st.breitung(y).statistic, rel=0.1)

"""The diagnosis's intermediate steps, against closed forms."""

import numpy as np
import oracles
import pandas as pd
import pytest
from scipy import signal, stats

import stationarity as st
from stationarity.bayes import prior, spectra
from stationarity.bayes.blocks import Atom, plain_blocks
from stationarity.bayes.cleaning import seasonal_movement, seasons
from stationarity.bayes.forecasting.mixture import Scenario, quantile_of
from stationarity.bayes.grid import first_grid
from stationarity.bayes.intervals import _central
from stationarity.bayes.marginal_likelihood import Sample, Term, moving_sums
from stationarity.bayes.prior import KINDS
from stationarity.simulation.synthetic_series import Process

TIME, ONE = np.arange(160), np.ones(1)
NOISE = np.random.default_rng(1).standard_normal(160)


def test_a_central_interval_leaves_equal_weight_on_both_sides():
    values = np.random.default_rng(1).permutation(np.linspace(0, 1, 2001))
    # The weights make this a Beta(2, 1) law, whose quantiles are square roots.
    assert _central([values], [values], 0.8) == pytest.approx(np.sqrt([0.1, 0.9]), abs=1e-3)


@pytest.mark.parametrize("probability", [0.05, 0.5, 0.95])
def test_a_band_ends_at_a_quantile_of_the_mixture(probability):
    means, scales, weights = np.array([[0.0], [3]]), np.array([[1.0], [2]]), np.array([0.7, 0.3])
    end = quantile_of([*map(Scenario, weights, means, scales**2)], probability, 5)
    assert weights @ stats.t.cdf(end, 5, means, scales) == pytest.approx([probability])


@pytest.mark.parametrize("kind", KINDS[:3])
def test_a_grid_and_its_split_cells_keep_the_priors_weight(kind):
    grid = first_grid(kind, 160, airline=True)
    weight = sum(family.weight for family in prior.FAMILIES if family.kind == kind)
    assert np.exp(grid.log_prior).sum() == pytest.approx(weight)
    cells = np.flatnonzero(grid.can_split)[::37]
    before, finer = np.exp(grid.log_prior[cells]), grid.split(cells)
    assert np.exp(finer.log_prior).sum() == pytest.approx(before.sum())
    assert np.exp(finer.log_prior) @ finer.centres == pytest.approx(before @ grid.centres[cells])


def test_only_the_models_that_are_not_stationary_have_a_lasting_shock():
    for kind in KINDS[:3]:
        models = first_grid(kind, 160).likelihoods.models
        assert ((models.spectrum(np.zeros(1)) > 0) == (kind != "stationary")).all()
        assert ((np.abs(models.roots).max(axis=1) > 0.999) == (kind == "two unit roots")).all()


def test_a_component_models_spectrum_is_the_sum_of_its_parts():
    angles = np.linspace(0.1, 3, 7)
    x, cycle = 2 - 2 * np.cos(angles), np.abs(signal.freqz([1], [1, -0.6], angles)[1]) ** 2
    walk = 0.5**2 / (1 - 0.6) ** 2
    assert spectra.walk_plus([0.6 * ONE], 0.5 * ONE).spectrum(x)[0] == pytest.approx(
        walk + x * cycle
    )
    sloping = spectra.sloping(0.6, 2 * ONE, 3 * ONE).spectrum(x)[0]
    assert sloping == pytest.approx(1 + 4 * cycle + 9 * x)


def test_the_largest_root_of_a_cycle_is_its_modulus():
    cycle = spectra.pair(0.7 * ONE, 2.5 * ONE)
    models = [spectra.stationary(cycle), spectra.stationary([0.3 * ONE, -0.6 * ONE])]
    models += [spectra.reverting(spectra.integrated(cycle), root * ONE) for root in (0.5, 0.8)]
    assert spectra.Models.join(models).largest_root == pytest.approx([0.7, -0.6, 0.7, 0.8])


def test_a_walks_break_and_drift_are_a_ridge_regressions():
    terms, steps = [Term("level", 40, 3.0), Term("slope", 90, 0.2)], NOISE[1:] + 0.5
    block = plain_blocks(Sample(steps, {0.7: 1.0}), terms, seasonal_movement.FIXED)[1]
    columns = np.array([TIME[1:] == 40, TIME[1:] >= 90, TIME[1:] > 0], dtype=float)
    expected = np.linalg.inv(columns @ columns.T + np.diag(np.array([3.0, 0.2, 0.7]) ** -2))
    means, covariance = Atom(block, spectra.integrated(), 0.7, 1.0, 1.0).effects()
    assert covariance == pytest.approx(expected)
    assert means == pytest.approx(expected @ columns @ steps)


def test_sums_of_differences_are_seasonal_differences():
    assert moving_sums(np.diff(NOISE), 4) == pytest.approx(NOISE[4:] - NOISE[:-4])


@pytest.mark.parametrize(
    ("movement", "numerator", "denominator"),
    [
        (prior.Movement(0.5, 0.0, 1, echo=True), [1], [1, 0, 0, 0, -0.5]),
        (prior.Movement(0.9**4, 0.5**4, 1), 0.5 ** np.arange(4), 0.9 ** np.arange(4)),
    ],
)
def test_a_movements_spectrum_is_its_filters_gain(movement, numerator, denominator):
    angles = np.linspace(0, np.pi, 9)
    expected = np.abs(signal.freqz(numerator, denominator, angles)[1]) ** 2
    assert seasonal_movement.movement_spectrum(movement, 4, 160, angles) == pytest.approx(expected)


def test_a_pattern_that_moves_and_returns_needs_no_seasonal_difference():
    d = st.diagnose(oracles.autoregression(1, 400, 0, 0, 0, 0.6), seasons=4)
    assert (d.found.seasonal, d.seasonal_differences) == ("moving", 0)


def test_fewer_than_four_cycles_cannot_show_a_pattern_wander():
    y = Process(seasons=12, seasonal_root=1).draw(np.random.default_rng(1), 1, 120)[0]
    assert [st.nsdiffs(y[:nobs], m=12) for nobs in (47, 120)] == [0, 1]


def test_a_seasonal_walks_lasting_shock_is_spread_over_its_seasons():
    # One season in four keeps a shock, so the mean level keeps a quarter of it.
    series = Process(seasons=4, seasonal_root=1).draw(np.random.default_rng(1), 5, 400)
    middles = [np.mean(st.diagnose(8 * y, seasons=4).permanent(0.5)) for y in series]
    assert np.median(middles) == pytest.approx(2, rel=0.1)


def test_without_dates_a_pattern_is_named_by_its_whole_length():
    y = NOISE + 3 * np.resize([5.0, -4, 3, -5, 1, 0, 2, -6, 4, -3, 6, -3], 160)
    found = st.diagnose(y).found
    assert (found.seasons, found.season_lengths, found.seasons_too_long) == (12, (12,), ())


@pytest.mark.parametrize(
    ("frequency", "nobs", "tried", "too_long"),
    [
        ("YS", 50, (), ()),
        ("QS", 50, (4,), ()),
        ("MS", 23, (), (12,)),
        ("MS", 24, (12,), ()),
        ("B", 600, (5, 261), ()),
        ("h", 200, (24,), (168, 8766)),
    ],
)
def test_the_calendars_cycles_are_tried_once_the_sample_has_two(frequency, nobs, tried, too_long):
    lengths = seasons.lengths_to_try(pd.date_range("2001", periods=nobs, freq=frequency))
    assert (lengths.tried, lengths.too_long) == (tried, too_long)


def test_a_gap_is_filled_at_its_expectation_and_not_by_a_line():
    y = oracles.autoregression(1, 400, -0.7)
    at = 100 + int(np.abs(y[99:299] + y[101:301]).argmax())
    d = st.diagnose(np.where(np.arange(400) == at, np.nan, y), seasons=0, outliers=None)
    expected = -0.7 / (1 + 0.7**2) * (y[at - 1] + y[at + 1])
    assert d._in_units(d._cleaned.values)[at] == pytest.approx(expected, rel=0.15)
    assert dict(d.rows())["Sample"] == "399 observations, and 1 missing"
    assert d.to_dict(tests=False)["nobs"] == 399


def test_a_break_is_expected_again_as_often_and_as_large():
    d = st.diagnose(NOISE + 100 * (TIME >= 80), "c", 0)
    band = d.forecast(40)
    expected = np.arange(1, 41) / 160
    chance = 1 - np.exp(-expected)
    half = (band["upper"] - band["lower"]).to_numpy() / 2
    beyond = (1 - chance) * stats.norm.sf(half)
    beyond += chance * stats.norm.sf(half, scale=100 * np.sqrt(expected / chance))
    assert beyond == pytest.approx(0.05, abs=0.02)
    assert half[0] < 2 and half[-1] > 50


def test_an_explosion_keeps_the_seasons_that_it_has_and_gains_none():
    y = Process(root=1.05).draw(np.random.default_rng(1), 1, 120)[0]
    for size, length in ((0, 0), (20, 4)):
        d = st.diagnose(y + size * np.resize([-1, 0.5, -0.5, 1], 120))
        assert (d.conclusion, d.found.seasons) == ("explosive", length)


def test_of_two_whole_lengths_the_longer_is_the_seasons():
    assert st.diagnose(NOISE, seasons=[5, 7]).found.seasons == 7

"""From draws to p-values and decisions, on draws that can be counted by hand."""

import math
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import oracles
import pytest

import stationarity as st
from stationarity.bootstrap.decisions import Plan, decide, distribution
from stationarity.bootstrap.resampler import SCHEMES, Resampler
from stationarity.bootstrap.stopping import most_exceedances
from stationarity.inference.bootstrapping import from_draws
from stationarity.models.estimates import Estimates

RANKS = np.random.default_rng(1).permutation(np.arange(1.0, 100))
KEY, FIRST = np.ones(1, dtype=np.uint64), np.zeros(1, dtype=np.int64)
NOISE = oracles.autoregression(1, 30, 0.0)


@pytest.mark.parametrize(("tail", "sign"), [("large", 1), ("small", -1)])
def test_a_pvalue_counts_the_sample_and_its_ties(tail, sign):
    found = [from_draws(sign * value, sign * RANKS, "", tail) for value in (200, 96.5, 96, 0)]
    assert [own["pvalue"] for own in found] == [0.01, 0.04, 0.05, 1]
    assert found[2]["mc_se"] == pytest.approx(math.sqrt(0.05 * 0.95 / 99))
    assert found[0]["critical_values"] == {"1%": sign * 99, "5%": sign * 95, "10%": sign * 90}
    assert (found[0]["distribution"], found[0]["rejects_when"]) == (tuple(sign * RANKS), tail)


@pytest.mark.parametrize(("tail", "sign"), [("large", 1), ("small", -1)])
def test_too_few_draws_or_undefined_ones_never_help_to_reject(tail, sign):
    few = from_draws(0.0, sign * np.arange(19.0), "", tail)["critical_values"]
    assert few == {"1%": sign * math.inf, "5%": sign * 18, "10%": sign * 17}
    assert from_draws(sign * 9.0, np.array([np.nan, 0, 0]), "", tail)["pvalue"] == 0.5


@pytest.mark.parametrize("level", ["0.01", "0.05", "0.1", "0.29"])
def test_the_most_exceedances_are_those_of_exact_arithmetic(level):
    for draws in range(1, 300):
        most = most_exceedances(draws, float(level))
        assert Fraction(most + 1, draws + 1) <= Fraction(level) < Fraction(most + 2, draws + 1)


@pytest.mark.parametrize("draws", [RANKS, np.sort(RANKS), np.sort(RANKS)[::-1]])
def test_a_decision_counts_ties_and_every_draw_in_whatever_order(draws):
    def columns(rows, first, count):
        return np.tile(draws[first : first + count], (len(rows), 2, 1))

    source, observed = SimpleNamespace(nobs=2, columns=columns), np.array([[0, 90, 91, 95, 96.0]])
    found = decide(source, [[lambda batch: batch.series[:, 0]]], observed, Plan(99, (0.1, 0.05)))
    assert found[0].astype(int).tolist() == [[0, 0, 1, 1, 1], [0, 0, 0, 0, 1]]


def resampler(y, scheme):
    return Resampler(Estimates(st.LocalLevel().surface(len(y)), y[None]), scheme, KEY)


def test_a_distribution_made_in_parts_is_that_of_one_batch():
    source = resampler(NOISE, "gaussian")
    found = distribution(source, lambda batch: batch.series[:, -1], 7000)
    assert np.array_equal(found, source.draw(FIRST, 0, 7000)[:, -1])


def test_white_noise_is_resampled_from_its_centred_residuals():
    pool = np.sort(NOISE[1:])  # the first period only fixes the level
    pool -= pool.mean()
    drawn = np.unique(resampler(NOISE, "innovations").draw(FIRST, 0, 50)[:, 1:].round(10))
    assert drawn / drawn.max() == pytest.approx(pool / pool.max())


def test_a_wild_draw_of_white_noise_has_each_residual_in_its_own_period():
    draws = resampler(NOISE, "wild").draw(FIRST, 0, 400)[:, 1:]
    ratios = draws / (NOISE - NOISE.mean())[1:]
    assert np.abs(ratios) == pytest.approx(abs(ratios[0, 0]))
    assert abs(np.sign(ratios).mean()) < 0.03


def test_the_seed_settles_the_draws_and_a_fresh_one_is_reported():
    def kpss(**options):
        return st.kpss(NOISE, ar=0, bootstrap=19, **options)

    fresh = kpss()
    assert kpss(seed=fresh.seed).distribution == fresh.distribution
    assert kpss(seed=1).distribution != kpss(seed=2).distribution


@pytest.mark.parametrize(
    ("options", "unused"), [({}, []), ({"seed": 0}, ["seed"]), ({"draws": "gaussian"}, ["draws"])]
)
def test_an_argument_that_needs_a_bootstrap_is_not_ignored_in_silence(options, unused):
    warnings = st.adf(oracles.walk(1, 100), **options).warnings
    assert [warning.split()[2] for warning in warnings if "no effect" in warning] == unused


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_gap_in_the_data_is_a_gap_in_every_draw(scheme):
    y = np.where(np.isin(np.arange(30), [7, 20]), np.nan, NOISE)
    estimates = st.LocalLevel().fit(y)._estimates
    assert (np.isnan(Resampler(estimates, scheme, KEY).draw(FIRST, 0, 9)) == np.isnan(y)).all()


def test_a_series_is_refused_if_its_draws_would_often_be_constant():
    rare = 1.0 * (np.arange(30) == 9)
    draws = resampler(rare, "innovations").draw(FIRST, 0, 4000)[:, 1:]
    chance = resampler(rare, "innovations").chance_of_no_variation()
    assert chance == pytest.approx(np.mean(np.ptp(draws, axis=1) < 1e-9), abs=0.03)
    with pytest.raises(st.InputError, match="would be constant"):
        st.kpss(rare, ar=0, bootstrap=19)
    assert st.kpss(rare, ar=0, bootstrap=19, seed=1, draws="gaussian").bootstrap == 19

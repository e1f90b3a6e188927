"""From probabilities to a call, its intervals and its advice, on cases whose answer is known."""

import copy
import math
from dataclasses import replace

import numpy as np
import oracles
import pytest
from scipy import stats

import stationarity as st
from stationarity.analysis.diagnosis import words
from stationarity.bayes.intervals import Interval, Persistence, half_life

CALM, WALK = oracles.autoregression(3, 160, 0.5), oracles.walk(4, 160)
KINDS = ("stationary", "unit root", "two unit roots", "explosive")
STATIONARY, ONE_ROOT, TWO_ROOTS, EXPLOSIVE = np.eye(4)


@pytest.fixture(scope="module")
def calm():
    return st.diagnose(CALM)


def told(diagnosis, probabilities, level=0.05, wanders=False, **found):
    """The diagnosis with other probabilities and findings, so that one rule acts at a time."""
    posterior, cleaned = copy.copy(diagnosis._posterior), diagnosis._cleaned
    posterior.probabilities = dict(zip(KINDS, map(float, probabilities), strict=True))
    if wanders:
        cleaned = replace(cleaned, movement=cleaned.movement._replace(ar=1.0))
    changed = replace(diagnosis, level=level, _posterior=posterior, _cleaned=cleaned)
    vars(changed)["found"] = replace(diagnosis.found, **found)
    return changed


@pytest.mark.parametrize(
    ("probabilities", "level", "call", "likeliest"),
    [
        ((0.67, 0.33, 0, 0), 0.05, ("stationary", 0), "stationary"),
        ((0.66, 0.34, 0, 0), 0.05, ("undecided", None), "stationary"),
        ((0.34, 0.66, 0, 0), 0.05, ("undecided", None), "unit root"),
        ((0.3, 0.36, 0.34, 0), 0.05, ("unit root", 1), "unit root"),
        ((0.3, 0.34, 0.36, 0), 0.05, ("unit root", 2), "two unit roots"),
        ((0.4, 0.31, 0.29, 0), 0.05, ("undecided", None), "unit root"),
        ((0, 0.3, 0, 0.7), 0.05, ("explosive", 2), "explosive"),
        ((0, 0.4, 0, 0.6), 0.05, ("undecided", None), "explosive"),
        ((0.875, 0.125, 0, 0), 0.01, ("stationary", 0), "stationary"),
        ((0.865, 0.135, 0, 0), 0.01, ("undecided", None), "stationary"),
        ((0.55, 0.45, 0, 0), 0.1, ("stationary", 0), "stationary"),
        ((0.535, 0.465, 0, 0), 0.1, ("undecided", None), "stationary"),
        ((0.49, 0.3, 0, 0.21), 0.2, ("undecided", None), "stationary"),
    ],
)
def test_a_call_needs_the_documented_probability(calm, probabilities, level, call, likeliest):
    d = told(calm, probabilities, level)
    assert ((d.conclusion, d.differences), d.likeliest) == (call, likeliest)
    assert (d.doubt is None) == (d.conclusion != "undecided")
    assert d.has_permanent_size == (likeliest in KINDS[:2])


def test_an_undecided_series_is_told_why(calm):
    slow, split = st.diagnose(oracles.autoregression(1, 400, 0.85)), (0.4, 0.6, 0, 0)
    assert "slow mean reversion" in words.headline(told(slow, split))
    assert "small permanent part" in words.headline(told(calm, split))
    assert words.headline(told(calm, split)).startswith("Undecided (60% a unit root)")
    for probabilities in ((0, 0.6, 0, 0.4), (0, 0.4, 0, 0.6)):
        assert "speeds up" in words.headline(told(calm, probabilities))
    assert "speeds up" not in words.headline(told(calm, (0.3, 0.5, 0, 0.2)))


@pytest.mark.parametrize(
    ("probabilities", "found", "start"),
    [
        (
            (0.8, 0.2, 0, 0),
            {},
            "Stationary around a constant level (probability 80%): shocks fade.",
        ),
        (STATIONARY, {"trend": "ct"}, "Stationary around a trend (probability over 99%)"),
        (STATIONARY, {"breaks": (9,)}, "Stationary around a level with a break ("),
        (STATIONARY, {"breaks": (9, 50)}, "Stationary around a level with breaks ("),
        (STATIONARY, {"breaks": (9,), "trend": "ct"}, "Stationary around a broken trend ("),
        (STATIONARY, {"seasons": 4}, "Stationary around a constant level and its seasons ("),
        ((0.1, 0.86, 0.04, 0), {}, "One unit root (probability 90%)"),
        ((0.1, 0.83, 0.07, 0), {}, "A unit root, or two (probability 90%)"),
        ((0.1, 0.07, 0.83, 0), {}, "A unit root, or more likely two (probability 90%)"),
        (TWO_ROOTS, {}, "Two unit roots ("),
        (EXPLOSIVE, {}, "Explosive ("),
    ],
)
def test_the_headline_names_the_call(calm, probabilities, found, start):
    assert words.headline(told(calm, probabilities, **found)).startswith(start)


LEVEL, SLOPE = ({"breaks": (9,), "break_kinds": (kind,)} for kind in ("level", "slope"))
WANDERS = {"seasons": 4, "wanders": True}
STEPS = (
    *("no further differencing", "Detrend", "it once", "it twice", "seasonal difference"),
    *("ordinary difference", "Allow for its seasons", "the break", "the outlier", "break again"),
    *("latest drift", "both in levels", "take logarithms", "diagnose the differences"),
)


@pytest.mark.parametrize(
    ("probabilities", "found", "steps"),
    [
        (STATIONARY, {}, {"no further differencing"}),
        (STATIONARY, {"trend": "ct"}, {"Detrend"}),
        (STATIONARY, {"trend": "ct"} | SLOPE, {"the break", "break again"}),
        (ONE_ROOT, {"trend": "ct"}, {"it once"}),
        (ONE_ROOT, {"seasons": 4}, {"it once", "Allow for its seasons"}),
        (ONE_ROOT, {"outliers": (3,)}, {"it once", "the outlier"}),
        (ONE_ROOT, LEVEL, {"it once", "the break"}),
        (ONE_ROOT, SLOPE, {"it once", "the break", "latest drift"}),
        (ONE_ROOT, WANDERS, {"seasonal difference"}),
        (TWO_ROOTS, {}, {"it twice"}),
        (TWO_ROOTS, WANDERS, {"seasonal difference", "ordinary difference"}),
        (EXPLOSIVE, {}, {"take logarithms"}),
        ((0.5, 0.5, 0, 0), {}, {"both in levels"}),
        ((0.5, 0.5, 0, 0), WANDERS, {"both in levels", "seasonal difference"}),
        ((0, 0.5, 0, 0.5), {}, {"diagnose the differences", "take logarithms"}),
    ],
)
def test_the_advice_has_the_steps_that_the_series_needs_and_no_others(
    calm, probabilities, found, steps
):
    advice = words.advice(told(calm, probabilities, **found))
    assert {step for step in STEPS if step in advice} == steps


def test_the_evidence_is_listed_from_the_likeliest_and_is_never_certain(calm):
    line = words.probabilities(told(calm, (0.2, 0.775, 0.005, 0.02)))
    assert line == "one unit root 78%, stationary 20%, explosive 2%"
    shown = [words.percent(p) for p in (0.004, 0.02, 0.98, 0.996)]
    assert shown == ["under 1%", "2%", "98%", "over 99%"]


def test_the_findings_are_put_in_words(calm):
    assert words.features(told(calm, STATIONARY, trend="ct")).startswith("a trend")
    assert words.features(told(calm, ONE_ROOT, trend="ct")).startswith("a drift")
    assert "growth from the start" in words.features(told(calm, EXPLOSIVE, explosive_from=0))
    assert "from about index 70" in words.features(told(calm, EXPLOSIVE, explosive_from=70))
    many = told(calm, STATIONARY, outliers=tuple(range(1, 8)))
    assert "outliers at index 1, 2, 3, 4, 5 and 2 more" in words.features(many)
    shift = told(calm, STATIONARY, changing_variance=True, variance_from=9, variance_ratio=0.25)
    assert "shocks 0.25 times as large from index 9" in words.features(shift)


@pytest.mark.parametrize(
    ("life", "text"),
    [
        ((math.inf, math.inf), "never fades"),
        ((0, 0.01), "is gone at once"),
        ((0, math.inf), "at once, or never"),
        ((12, math.inf), "after 12 periods, or later, or never"),
        ((0.5, 12), "after 0.5 to 12 periods"),
    ],
)
def test_a_half_life_is_put_in_words(calm, life, text):
    d = told(calm, STATIONARY)
    vars(d)["persistence"] = lambda: Persistence(Interval(0.25, 0.75), Interval(*life))
    assert text in dict(d.rows())["Persistence"]
    assert "0.250 to 0.750" in dict(d.rows())["Persistence"]


def test_a_half_life_halves_a_shock():
    roots = (0, 0.5, -0.5, 0.5**0.1, 1, 1.05)
    assert [*map(half_life, roots)] == pytest.approx([0, 1, 1, 10, math.inf, math.inf])


def test_a_root_that_may_have_either_sign_may_leave_nothing_of_a_shock():
    root, life = st.diagnose(oracles.autoregression(2, 400, 0.0)).persistence()
    assert root.low < 0 < root.high
    assert life.low == 0
    assert max(-root.low, root.high) ** life.high == pytest.approx(0.5)


@pytest.mark.parametrize("coverage", [0.6, 0.9])
def test_a_walks_permanent_shock_has_the_chi_square_interval(coverage):
    y = 5 * oracles.walk(4, 400)
    steps, tails = np.diff(y), np.array([1 + coverage, 1 - coverage]) / 2
    # The rival models hold a little of the posterior, so the walk's own blocks are taken.
    d = st.diagnose(y, "c", 0, None)
    posterior = copy.copy(d._posterior)
    block = next(block for block in posterior.blocks if block.kind == "unit root")
    alone = np.where(block.grid.can_split, -1e300, block.log_posterior)
    posterior.blocks = [replace(block, log_posterior=alone)]
    found = replace(d, _posterior=posterior).permanent(coverage)
    assert found == pytest.approx(np.sqrt(steps @ steps / stats.chi2.ppf(tails, 399)), rel=0.01)


def test_a_stationary_series_has_no_permanent_shock(calm):
    assert calm.permanent() == (0, 0)


def test_the_flat_record_agrees_with_the_diagnosis():
    d = st.diagnose(WALK + 30 * (np.arange(160) == 40), seed=5)
    row, (root, life) = d.row(), d.persistence()
    assert (row["conclusion"], row["differences"], row["nobs"]) == ("unit root", 1, 160)
    assert (row["outliers"], row["breaks"], row["seed"]) == ("40", "", 5)
    assert [row[f"p_{kind.replace(' ', '_')}"] for kind in KINDS] == [*d.probabilities.values()]
    for name, ends in (("root", root), ("half_life", life), ("permanent", d.permanent())):
        assert (row[f"{name}_low"], row[f"{name}_high"]) in (ends, (None, None))
    doubtful = st.diagnose(WALK[:40]).row()
    assert doubtful["half_life_low"] < doubtful["half_life_high"] == math.inf


@pytest.mark.parametrize(
    ("nobs", "probabilities", "warns"),
    [(99, ONE_ROOT, True), (100, ONE_ROOT, False), (99, STATIONARY, False)],
)
def test_a_unit_root_in_a_short_sample_comes_with_a_warning(nobs, probabilities, warns):
    warnings = told(st.diagnose(CALM[:nobs]), probabilities).warnings
    assert any(f"In only {nobs} observations" in warning for warning in warnings) == warns

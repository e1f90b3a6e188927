"""The reading of given p-values, and the objections to a specification, one rule at a time."""

from dataclasses import replace

import numpy as np
import oracles
import pandas as pd
import pytest

import stationarity as st
from stationarity.analysis import interpretation
from stationarity.analysis.misspecification import objections
from stationarity.analysis.preparation import prepared
from stationarity.analysis.results import Evidence
from stationarity.inference.cointegration.ranks import RankResult
from stationarity.inference.registry import TESTS
from stationarity.inference.result import Result
from stationarity.simulation.synthetic_series import Process

TIME, CALM = np.arange(160), oracles.autoregression(3, 160, 0.5)
SEASONAL = CALM + np.tile([-4, 1, 0, 3], 40)


def result(name, pvalue, **fields):
    texts = dict.fromkeys(("title", "method", "null", "alternative"), "")
    fields = {"statistic": 0.0, "critical_values": {}, "nobs": 100, "trend": "c"} | fields
    return Result(name=name, pvalue=pvalue, **texts, **fields)


def evidence(*results, y=CALM, **fields):
    plain = Evidence(prepared(y), "c", {own.name: own for own in results}, None, [], 1, {})
    return replace(plain, **fields)


def given(**pvalues):
    return evidence(*(result(name, p) for name, p in pvalues.items() if p is not None))


@pytest.mark.parametrize(
    ("ratio", "kpss", "adf", "dfgls", "verdict", "meaning"),
    [
        (0.05, 0.01, 0.5, 0.5, "points to a unit root", "points to a permanent component"),
        (0.01, 0.5, 0.5, 0.5, "points to a unit root", "points to a permanent component"),
        (0.06, 0.06, 0.5, 0.05, "points to stationarity", "stationarity around a constant"),
        (0.01, 0.01, 0.01, 0.01, "both nulls rejected", "neither simple description fits"),
        (0.5, 0.5, 0.5, 0.06, "neither null rejected", "cannot tell a unit root"),
        (0.5, 0.05, 0.5, 0.5, "leans to a unit root", "leans to a unit"),
        (0.5, 0.01, 0.5, 0.01, "tests conflict", "Neither is proven"),
        # ADF overrules DF-GLS only at half the level, as two tests are two chances.
        (0.5, 0.5, 0.025, 0.5, "points to stationarity", "ADF rejects a unit root (p = 0.025)"),
        (0.5, 0.5, 0.03, 0.5, "neither null rejected", "DF-GLS does not reject a unit root"),
        (0.5, 0.5, 0.01, 0.0009, "points to stationarity", "GLS rejects a unit root (p < 0.001)"),
        (0.5, 0.5, 0.04, None, "points to stationarity", "ADF rejects"),
        (None, 0.01, 0.5, 0.5, "points to a unit root", "KPSS rejects stationarity (p = 0.010)"),
        (0.01, 0.5, None, None, "stationarity rejected", "or to a break"),
        (0.5, 0.5, None, None, "stationarity not rejected", "not proof of stationarity"),
    ],
)
def test_the_verdict_follows_the_leading_tests(ratio, kpss, adf, dfgls, verdict, meaning):
    found = given(likelihood_ratio=ratio, kpss=kpss, adf=adf, dfgls=dfgls)
    assert interpretation.verdict(found) == verdict
    assert meaning in interpretation.paragraphs(found)[0]
    objected = replace(found, objections=("a trend",))
    assert interpretation.verdict(objected) == "specification does not fit"
    assert "no conclusion is drawn" in interpretation.paragraphs(objected)[0]


def test_breitungs_test_leads_only_without_a_dickey_fuller_test():
    assert interpretation.verdict(given(kpss=0.5, breitung=0.01)) == "points to stationarity"
    assert interpretation.verdict(given(kpss=0.5, breitung=0.01, adf=0.5)).startswith("neither")


@pytest.mark.parametrize(("lags", "start"), [(20, "leans"), (21, "neither")])
def test_kpss_has_no_say_with_too_wide_a_window(lags, start):
    others = result("likelihood_ratio", 0.5), result("dfgls", 0.5)
    found = evidence(result("kpss", 0.01, lags=lags), *others)
    assert interpretation.verdict(found).startswith(start)


def test_a_disagreement_is_named_within_its_family_and_weak_tests_make_none():
    def remarks(**pvalues):
        return interpretation.paragraphs(given(**pvalues))[1:]

    assert remarks(kpss=0.5, adf=0.01, dfgls=0.01, bierens=0.5) == []
    (roots,) = remarks(kpss=0.5, adf=0.5, dfgls=0.01)
    assert "unit root tests disagree: a unit root is rejected by DF-GLS, but not by ADF." in roots
    (levels,) = remarks(kpss=0.01, likelihood_ratio=0.5, adf=0.5)
    assert "stationarity tests disagree: stationarity is rejected by KPSS, but not by" in levels


@pytest.mark.parametrize(("nobs", "warns"), [(49, True), (50, False)])
def test_a_short_sample_is_said_to_be(nobs, warns):
    text = interpretation.paragraphs(evidence(result("kpss", 0.5, nobs=nobs)))
    assert (f"only {nobs} observations" in text[-1]) == warns


def test_each_warning_and_refusal_is_given_once_with_its_tests():
    tests = result("kpss", 0.5, warnings=("A.", "B.")), result("adf", 0.5, warnings=("A.",))
    found = evidence(*tests, refused={"dfgls": "C.", "breitung": "D.", "adf": "C."})
    assert interpretation.warnings(found) == ["KPSS and ADF: A.", "KPSS: B."]
    assert interpretation.refusals(found) == [
        "DF-GLS and ADF: C.",
        f"{TESTS['breitung'].title}: D.",
    ]


def ranked(rank, alone=()):
    tests = tuple(result("johansen", 0.01 if r < rank else 0.5) for r in range(3))
    return RankResult(tests, 0.05, ("a", "b", "c"), stationary_alone=alone)


@pytest.mark.parametrize(
    ("breitung", "johansen", "text"),
    [
        (ranked(0), 0, "Both tests select rank 0: no evidence of cointegration"),
        (ranked(1), 1, "at least 1 stationary combination of"),
        (ranked(2), 2, "at least 2 stationary combinations of"),
        (ranked(3), 3, "every series appears stationary"),
        (ranked(1, ("a",)), 1, "'a' appears stationary alone, and no relation is needed"),
        (ranked(2, ("a",)), 2, "the rank is 1 higher"),
        (ranked(0), 2, "Breitung's selects rank 0: no evidence"),
        (ranked(0), 2, "Johansen's selects rank 2: evidence of at least 2"),
    ],
)
def test_a_rank_is_explained(breitung, johansen, text):
    assert text in interpretation.rank_paragraphs([breitung, ranked(johansen)])[0]


@pytest.mark.parametrize(
    ("y", "fields", "expected"),
    [
        (SEASONAL, {"seasons": 8}, []),
        (SEASONAL, {"seasons": 6}, ["--seasons 4"]),
        (SEASONAL + 0.1 * TIME, {}, ["--seasons 4", "--trend ct"]),
        (CALM, {"trend": "ct"}, []),
        (CALM + 9 * (TIME >= 100), {"breaks": (100,)}, []),
        (CALM * np.where(TIME >= 80, 2, 1), {}, []),
        (CALM * np.where(TIME >= 80, 4, 1), {}, ["times as large"]),
        (CALM[:15] + 9 * TIME[:15], {}, []),
        (Process(root=1.05).draw(np.random.default_rng(1), 1, 160)[0], {}, ["explosive"]),
        (
            Process(seasons=4, seasonal_root=1).draw(np.random.default_rng(1), 1, 160)[0],
            {"seasons": 4},
            ["wanders"],
        ),
    ],
)
def test_only_what_the_specification_lacks_is_objected_to(y, fields, expected):
    found = objections(evidence(y=y, **fields))
    assert len(found) == len(expected)
    assert all(words in objection for words, objection in zip(expected, found, strict=True))


@pytest.mark.parametrize("nobs", [15, 160])
@pytest.mark.parametrize(
    ("pvalue", "correlated", "order", "objects"),
    [(0.01, False, 2, False), (0.01, True, 2, True), (0.01, False, 3, True), (0.5, True, 3, False)],
)
def test_too_few_lags_put_only_a_rejection_in_doubt(nobs, pvalue, correlated, order, objects):
    ratio = result("likelihood_ratio", pvalue, details={"correlated_residuals": correlated})
    found = objections(evidence(ratio, y=CALM[:nobs], model=st.TrendCycle(ar=2), order=order))
    assert ["raise --lags" in objection for objection in found] == [True] * objects


def test_the_settings_say_what_was_tested_and_how():
    y = pd.Series(CALM, pd.period_range("1980Q1", periods=160, freq="Q"))
    ratio = result("likelihood_ratio", 0.5, model="AR(2)", bootstrap=1999, seed=7)
    tests = ratio, result("kpss", 0.5, lags=0), result("adf", 0.5, lags=3)
    text = interpretation.settings(evidence(*tests, y=y, seasons=4, breaks=(y.index[80],)))
    assert text.startswith("160 observations, 1980Q1 to 2019Q4. Trend: c (a constant")
    assert "and 4 seasons and a break at 2000Q1). Lags: KPSS 0, ADF 3. Model: AR(2)." in text
    assert text.endswith("1,999 draws, seed 7.")
    assert interpretation.settings(given(kpss=0.5)).startswith("160 observations. Trend")

"""The arithmetic of the papers' claims, on rates whose differences are known."""

import math

import pandas as pd
import pytest

from stationarity.replication.reporting import claims

RATES = pd.DataFrame(
    [
        ("LR", 50, 0.50, 0.03, 0.7),
        ("LR", 99, 0.60, 0.05, 0.7),
        ("LR", 200, 0.90, 0.01, 0.7),
        ("KPSS", 99, 0.70, 0.12, 0.4),
        ("KPSS", 50, 0.20, 0.04, 0.4),
    ],
    columns=["test", "T", "value", "mc_se", "published"],
)


def gains(*values):
    return pd.DataFrame({"gain": values, "margin": 3.0})


def test_a_gain_pairs_the_designs_and_has_the_errors_of_both_tests():
    found = claims.gain_over(RATES, "LR", "KPSS", ["T"])
    assert found["T"].tolist() == [50, 99]
    assert found["gain"].tolist() == pytest.approx([0.3, -0.1])
    assert found["margin"].tolist() == pytest.approx([3 * 0.05, 3 * 0.13])
    theirs = claims.gain_over(claims.as_published(RATES), "LR", "KPSS", ["T"])
    assert theirs["gain"].tolist() == pytest.approx([0.3, 0.3])


def test_a_gain_over_a_fixed_number_has_one_error():
    found = claims.excess(RATES["value"] - 0.5, RATES)
    assert found.iloc[1].tolist() == pytest.approx([0.1, 3 * 0.05])


def test_a_mean_of_four_designs_has_half_their_error():
    assert claims.mean_of(gains(0, 1, 2, 9)).to_dict("records") == [{"gain": 3, "margin": 1.5}]
    assert claims.judged(claims.mean_of(gains(1)[:0])) == "not run"


@pytest.mark.parametrize(
    ("gain", "outcome"),
    [
        (2.01, "holds"),
        (1.99, "too close to call"),
        (-2.99, "too close to call"),
        (-3.01, "does not hold"),
    ],
)
def test_a_claim_holds_by_two_errors_and_fails_by_three_in_any_comparison(gain, outcome):
    assert claims.judged(gains(9), gains(9, gain)) == outcome


@pytest.mark.parametrize(
    ("checks", "outcome"), [([], "not run"), ([1, 1], "holds"), ([1, 0], "does not hold")]
)
def test_an_exact_claim_needs_all_of_its_checks(checks, outcome):
    assert claims.outcome(pd.Series(checks, dtype=bool)) == outcome


def test_the_evidence_runs_from_the_least_to_the_most():
    assert claims.span(RATES["value"]) == "20.0% to 90.0%"
    assert claims.span(pd.Series([0.501, 0.499]), 0) == "50%"
    assert claims.points(pd.Series([0.3, -0.1])) == "−10.0 to +30.0 points"
    assert claims.percent(math.nan) == "n/a"
    claim = claims.Claim.beside("It works.", "holds", ["ours", "theirs"], "p. 3")
    assert (claim.evidence, claim.published, claim.place) == ("ours", "theirs", "p. 3")

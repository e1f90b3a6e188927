"""The rule that stops a bootstrap early, against exact probabilities."""

import numpy as np
import pytest
from scipy import stats

from stationarity.bootstrap.decisions import decide
from stationarity.bootstrap.stopping import RISK, Plan, looks, most_exceedances

PLANS = [(19, 0.05), (99, 0.05), (199, 0.05), (499, 0.05), (500, 0.1), (999, 0.01), (1000, 0.1)]


def chances_of_a_change(draws, level):
    """For each final count of exceedances, by following every order in which they may come."""
    limit = most_exceedances(draws, level)
    finals, counts = np.arange(draws + 1), np.arange(limit + 2)
    open_ = np.zeros((len(finals), len(counts)))
    open_[:, 0] = 1
    changed = np.zeros(len(finals))
    at = {look.draws: look for look in looks(Plan(draws, (level,), stop_early=True))}
    for done in range(draws):
        exceeds = open_ * np.clip((finals[:, None] - counts) / (draws - done), 0, 1)
        open_ -= exceeds
        open_[:, 1:] += exceeds[:, :-1]
        if look := at.get(done + 1):
            rejects, accepts = counts <= look.rejects_up_to, counts >= look.accepts_from
            changed += np.where(finals <= limit, open_ @ accepts, open_ @ rejects)
            open_[:, rejects | accepts] = 0
    assert open_.sum() == pytest.approx(0, abs=1e-9)
    return changed


@pytest.mark.parametrize(("draws", "level"), PLANS)
def test_under_one_decision_in_two_thousand_changes_at_any_power(draws, level):
    changed = chances_of_a_change(draws, level)
    edges = np.arange(draws + 2) / (draws + 1)
    for shift in np.arange(0, 4, 0.25):  # the p-values of a normal test, of a power up to 99%
        shares = np.diff(stats.norm.cdf(stats.norm.ppf(edges) + shift))
        assert shares @ changed < 1 / 2000


def test_the_edges_are_scipys_hypergeometric_tails():
    for look in looks(Plan(499, (0.05,), stop_early=True))[:-1]:
        (low,), (high,), done = look.rejects_up_to, look.accepts_from, look.draws
        assert stats.hypergeom.cdf(low, 499, 25, done) < RISK
        assert stats.hypergeom.cdf(low + 1, 499, 25, done) >= RISK
        assert stats.hypergeom.sf(high - 1, 499, 24, done) < RISK
        assert stats.hypergeom.sf(high - 2, 499, 24, done) >= RISK


class Uniform:
    nobs = 1
    taken = 0

    def columns(self, rows, first, count):
        self.taken += len(rows) * count
        return np.random.default_rng(first).uniform(-1, 0, (2000, 1, count))[rows]


def test_it_saves_most_draws_and_takes_statistics_of_any_sign():
    observed = -np.linspace(0, 1, 2000)[None]
    taken, rejected = {}, {}
    for stop_early in (False, True):
        source = Uniform()
        plan = Plan(999, (0.1,), stop_early=stop_early)
        rejected[stop_early] = decide(source, [[lambda batch: batch.series[:, 0]]], observed, plan)
        taken[stop_early] = source.taken
    assert rejected[False].mean() == pytest.approx(0.1, abs=0.005)
    assert (rejected[True] != rejected[False]).sum() <= 2
    assert taken[True] < 0.3 * taken[False]

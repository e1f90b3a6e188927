"""When a bootstrap test may stop drawing, if only its decision is wanted."""

import functools
import math
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats, Integers

RISK = 0.002  # at each look; over all looks, fewer than 1 decision in 2,000 then changes

_FEWEST_BETWEEN_LOOKS = 8  # enough to fill a vector unit
_PRETEST_LEVEL = 0.05


class Plan(NamedTuple):
    """A bootstrap test with this many `draws`, decided at each of the `levels`.

    With `pretest`, it stops at that many draws if the p-value differs significantly from the
    level (Davidson and MacKinnon 2000). With `stop_early`, it also stops once the decision is all
    but certain (Fay, Kim and Hachey 2007; Gandy 2009).
    """

    draws: int
    levels: tuple[float, ...]
    pretest: int = 0
    stop_early: bool = False


class Look(NamedTuple):
    """After `draws` draws, the counts of exceedances that settle the test, one for each level."""

    draws: int
    rejects_up_to: Integers
    accepts_from: Integers


def most_exceedances(draws: int, level: float) -> int:
    """The p-value (1 + exceedances) / (1 + draws) is at most `level` up to this count."""
    return math.floor(level * (draws + 1) + 1e-9) - 1


@functools.lru_cache(maxsize=32)
def looks(plan: Plan) -> tuple[Look, ...]:
    """The looks depend on the plan alone, so no test's decision depends on another test."""
    found = []
    for done in _schedule(plan):
        edges = np.array([_edges(plan, done, level) for level in plan.levels])
        found.append(Look(done, rejects_up_to=edges[:, 0], accepts_from=edges[:, 1]))
    return tuple(found)


def _schedule(plan: Plan) -> list[int]:
    """The gaps between looks grow with the draws, as each look adds to the risk."""
    places = {plan.draws}
    if 0 < plan.pretest < plan.draws:
        places.add(plan.pretest)
    done = _FEWEST_BETWEEN_LOOKS
    while done < plan.draws:
        places.add(done)
        done += _FEWEST_BETWEEN_LOOKS * (1 + done // 64)
    return sorted(places)


def _edges(plan: Plan, done: int, level: float) -> tuple[int, int]:
    """The highest count that rejects after `done` draws, and the lowest that accepts."""
    limit = most_exceedances(plan.draws, level)
    counts = np.arange(done + 1)
    rejects = counts + (plan.draws - done) <= limit
    accepts = counts > limit
    if done == plan.pretest < plan.draws:
        chances = _binomial(done, level)
        rejects |= _at_most(chances) < _PRETEST_LEVEL
        accepts |= _at_least(chances) < _PRETEST_LEVEL
    if plan.stop_early and limit >= 0:
        # Each decision is held against the nearest final count that would reverse it.
        rejects |= _at_most(_hypergeometric(plan.draws, limit + 1, done)) < RISK
        accepts |= _at_least(_hypergeometric(plan.draws, limit, done)) < RISK
    return counts[rejects].max(initial=-1), counts[accepts].min(initial=done + 1)


def _at_most(chances: Floats) -> Floats:
    return np.cumsum(chances)


def _at_least(chances: Floats) -> Floats:
    return np.cumsum(chances[::-1])[::-1]


def _binomial(done: int, chance: float) -> Floats:
    """The chance of each count from 0 to `done`."""
    counts = np.arange(done + 1)
    logs = counts * math.log(chance) + (done - counts) * math.log1p(-chance)
    return np.exp(_log_choose(done, counts) + logs)


def _hypergeometric(draws: int, final: int, done: int) -> Floats:
    """The chance of each count among the first `done` draws, if `final` of all `draws` exceed."""
    counts = np.arange(done + 1)
    ways = _log_choose(final, counts) + _log_choose(draws - final, done - counts)
    return np.exp(ways - _log_choose(draws, np.array(done)))


def _log_choose(total: int, chosen: Integers) -> Floats:
    """This is minus infinity where more are chosen than there are."""
    from scipy.special import gammaln  # scipy.stats would add a second to each job's start

    return gammaln(total + 1) - gammaln(chosen + 1) - gammaln(total - chosen + 1)

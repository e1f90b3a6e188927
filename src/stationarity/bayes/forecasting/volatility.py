"""How large the next shocks will be, given how large the latest were.

Each period's expected absolute shock follows a GARCH in absolute values (Taylor 1986), which one
wild period does not dominate. A few such rules are averaged by their likelihood, and one of them
is a constant variance.
"""

from typing import NamedTuple

import numpy as np
from scipy import signal

from stationarity.arrays import Floats


class Rule(NamedTuple):
    """size(t + 1) = (1 - persistence) usual + persistence size(t) + news (|shock| - size(t))."""

    news: float
    persistence: float
    weight: float


_RULES = (
    Rule(0.0, 0.0, 0.9),
    Rule(0.04, 0.995, 0.025),
    Rule(0.1, 0.97, 0.025),
    Rule(0.2, 0.95, 0.025),
    Rule(0.35, 0.85, 0.025),
)
_FREEDOM = 6  # of the Student's t by which the rules are compared
_MEAN_SIZE = np.sqrt(2 / np.pi)  # of a standard normal shock
_WILDEST = 6.0  # standard deviations; a larger shock says no more about the next
_LEAST_SIZE = 0.05  # of the usual one: a calm spell is no certainty


def future_deviations(shocks: Floats, horizon: int) -> Floats:
    """The s.d. of the next shocks, where the model's own for the past `shocks` is one."""
    shocks = shocks.clip(-_WILDEST, _WILDEST)
    usual = max(float(np.abs(shocks).mean()), 1e-9)
    scores = []
    paths = []
    for rule in _RULES:
        memory = rule.persistence - rule.news
        excess = signal.lfilter([0.0, rule.news], [1.0, -memory], np.abs(np.r_[shocks, 0]) - usual)
        sizes = (usual + excess).clip(min=_LEAST_SIZE * usual)
        scores.append(np.log(rule.weight) + _log_likelihood(shocks, sizes[:-1]))
        later = usual + (sizes[-1] - usual) * rule.persistence ** np.arange(horizon)
        paths.append(later / _MEAN_SIZE if rule.news else np.ones(horizon))
    weights = np.exp(scores - np.max(scores))
    return weights @ paths / weights.sum()


def _log_likelihood(shocks: Floats, sizes: Floats) -> float:
    """Student's t has about the mean absolute value of its scale."""
    tails = np.log1p((shocks / sizes) ** 2 / _FREEDOM)
    return float(-np.sum(np.log(sizes) + (_FREEDOM + 1) / 2 * tails))

"""A root above one, from the start or from a later date.

From that date on, each difference gains (root - 1) times the level before it. Taking that out has
a unit Jacobian, so what is left is scored like any series with one unit root.
"""

from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes import prior
from stationarity.bayes.marginal_likelihood import Sample, Term, in_deviations, log_sum

_SHORTEST = 8  # periods
_NODES = np.arange(-3.0, 3.5)  # standard errors around the least squares estimate
_SLUMP = 4.0  # standard errors of a mean; the first growth rate has twice that error
_HOPELESS = -4.0  # log odds against a plain random walk


class Explosion(NamedTuple):
    """For each of a few roots: its prior weight, and the differences that it leaves."""

    start: int  # the first explosive period
    roots: Floats
    log_priors: Floats
    steps: Floats
    terms: tuple[Term, ...]  # the level from which it grows is unknown, which adds a slope


def explosions(sample: Sample) -> list[Explosion]:
    """At the start, and at the best later date, which stands for all; unless hopeless."""
    steps, length = sample.steps, sample.length
    levels, first = np.cumsum(steps) - steps, np.arange(length - _SHORTEST + 1)
    squared, centred = np.broadcast_to(sample.weights, length) ** 2, steps - steps.mean()
    moments = squared * np.array(
        [levels**0, levels, centred, levels**2, levels * centred, centred**2]
    )
    after = np.cumsum(moments[:, ::-1], axis=1)[:, ::-1][:, first]
    before = np.cumsum(moments, axis=1)[:, first] - moments[:, first]
    count, x, z, xx, xz, zz = after
    xx, xz = (xx - x * x / count).clip(min=1e-12 * xx + 1e-300), xz - x * z / count
    null = zz[0] - z[0] ** 2 / count[0]
    squares = zz[0] - before[2] ** 2 / before[0].clip(min=1e-300) - z * z / count - xz**2 / xx
    squares = squares.clip(min=1e-15 * zz[0] + 1e-300)
    excess, errors = xz / xx, np.sqrt(squares / length / xx)

    # Growth that first slumps and then recovers is no bubble.
    risen = x / count - levels[first]
    onset = z / count - excess * risen - before[2] / before[0].clip(min=1e-300)
    slumps = np.sign(risen) * onset < -_SLUMP * np.sqrt(squares / length / count)
    dates = np.where((first < _SHORTEST) | slumps, -1e6, np.log(0.5 / len(first)))
    dates[0] = np.log(0.5)
    nodes = excess[:, None] + errors[:, None] * _NODES
    log_priors = _log_density(nodes, (length - first)[:, None]) + np.log(errors)[:, None]
    log_priors += dates[:, None] + np.log(prior.EXPLOSION)
    fits = length / 2 * np.log((null + 1e-300) / squares)[:, None] - _NODES**2 / 2
    scores = np.logaddexp.reduce(log_priors + fits, axis=1)

    late, found = 1 + int(scores[1:].argmax()), []
    for at in (at for at in (0, late) if scores[at] > _HOPELESS):
        pooled = float(log_sum(scores[1:]) - scores[at]) if at else 0.0
        grown = (levels - levels[at]) * (np.arange(length) >= at)
        left = steps - np.outer(nodes[at], grown)
        middle = left[len(left) // 2]
        size = max(2.0, in_deviations(middle[at:].mean(), middle[:at])) if at else 0.0
        terms = (Term("slope", at + 1, size),) * bool(at)
        found.append(Explosion(at + 1, 1 + nodes[at], log_priors[at] + pooled, left, terms))
    return found


def _log_density(excess: Floats, duration: np.ndarray) -> Floats:
    """Of the root less one. Growth by less than a factor of e in all is no explosion."""
    median, spread = prior.GROWTH
    growth = (excess * duration).clip(min=1.0)
    logs = -0.5 * (np.log(growth / median) / spread) ** 2
    logs += np.log(duration / (growth * spread * np.sqrt(2 * np.pi)))
    return np.where(growth > 1, logs, -1e6)

"""Whether a seasonal pattern stays as it is, moves and returns, or wanders."""

import functools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes import prior
from stationarity.bayes.likelihoods import Likelihoods, sine_transform
from stationarity.bayes.marginal_likelihood import log_sum
from stationarity.bayes.prior import Movement
from stationarity.bayes.spectra import Models

FIXED = prior.MOVEMENTS[0]
SEASONAL_WALK = next(m for m in prior.MOVEMENTS if (m.ar, m.ma) == (1, 0))
_FEWEST_CYCLES = 4
_LONGEST = 336  # the half hours of a week
_PLAIN_ECHO = 2.5  # standard errors of an autocorrelation
_ENOUGH = 1500  # of the latest periods
_NEAREST_ROOT = 5.0  # over the number of cycles: a pattern that reverts more slowly wanders


class Moving(NamedTuple):
    """A pattern's likeliest movement, and the chances that it is fixed and that it wanders."""

    movement: Movement = FIXED
    fixed: float = 1.0
    wandering: float = 0.0


def how_it_moves(steps: Floats, length: float, models: Models, odds: float) -> Moving:
    """`odds` are those that there is a pattern of this length at all.

    Each movement is filtered out in time, with the first pattern and the drift left free.
    """
    lag, steps = round(length), steps[-_ENOUGH:]
    cycles = (len(steps) + 1) / length
    if cycles < _FEWEST_CYCLES or lag > _LONGEST:
        return Moving()
    slowest = max(1 - _NEAREST_ROOT / cycles, 0.5)
    choices = [m for m in prior.MOVEMENTS if (m.ma if m.wanders else m.ar) <= slowest]
    seasons = np.arange(len(steps)) % lag == np.arange(lag)[:, None]
    size = 2 ** (3 * len(steps)).bit_length()  # so that the filters' tails do not wrap round
    transformed = np.fft.rfft(np.vstack([seasons, steps]), size)
    judges, scores = Likelihoods(models, len(steps) + 1), []
    for movement in choices:
        filtered = np.fft.irfft(transformed * _response(movement, lag, size))
        columns = sine_transform(filtered[:, : len(steps)])
        gram = judges.precisions.times(columns) @ columns.T
        gram[:, -1, -1] *= 1 + 1e-12
        logs = np.log(np.linalg.cholesky(gram).diagonal(axis1=1, axis2=2))
        fit = logs[:, :-1].sum(axis=1) + (len(steps) - lag) * logs[:, -1]
        weight = movement.weight * (1.0 if movement == FIXED else odds)
        scores.append(np.log(weight) + log_sum(-fit - judges.log_determinant(None) / 2))
    shares = np.exp(scores - log_sum(np.array(scores)))
    wanders = np.array([movement.wanders for movement in choices])
    wandering = float(shares[wanders].sum())
    best = choices[np.where(wanders == (wandering > 0.5), shares, 0).argmax()]
    if best.wanders:  # whether that brings a second unit root is for the posterior to say
        best = best._replace(echo=False)
    return Moving(best, float(shares[choices.index(FIXED)]), wandering)


def strongest_echo(steps: Floats, lengths: Sequence[float]) -> list[float]:
    """The length at which the differences' autocorrelation has its highest peak, if that is plain.

    Smooth growth and slow cycles are autocorrelated too, but as much at the next lags.
    """
    centred = steps - steps.mean()

    def peak(lag: int) -> float:
        before, own, after = (centred[k:] @ centred[:-k] for k in (lag - 1, lag, lag + 1))
        return float(min(own, own - (before + after) / 2))

    peaks = {length: peak(round(length)) for length in lengths}
    least = _PLAIN_ECHO * (centred @ centred) / np.sqrt(len(steps))
    plain = [length for length in lengths if peaks[length] > least]
    return [max(plain, key=peaks.__getitem__)] if plain else []


@functools.lru_cache(maxsize=64)
def _response(movement: Movement, lag: int, size: int) -> Any:
    """Of the filter that undoes a movement."""

    def factor(root: float) -> Floats:
        """1 - root L^lag; unless it is an echo, without its factor at frequency zero."""
        if movement.echo:
            return np.r_[1.0, np.zeros(lag - 1), -root]
        return root ** (np.arange(lag) / lag)

    return np.fft.rfft(factor(movement.ar), size) / np.fft.rfft(factor(movement.ma), size)


def movement_spectrum(movement: Movement, length: float, nobs: int, angles: Floats) -> Floats:
    """What the movement multiplies a model's spectrum by."""
    lag = round(length)

    def gain(root: float) -> Floats:
        whole = 1 + root**2 - 2 * root * np.cos(lag * angles)
        own = 0.0 if movement.echo else root ** (1 / lag)
        return whole / ((1 - own) ** 2 + 4 * own * np.sin(angles / 2) ** 2)

    # A root of one would put a pole on a frequency; this one cannot be told from it.
    return gain(movement.ma) / gain(min(movement.ar, 1 - 0.5 * lag / nobs))

"""The predictive distribution: a mixture over models, and over what may still happen."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes.cleaning.sample import Cleaned
from stationarity.bayes.forecasting.mixture import Scenario, mean_of, quantile_of
from stationarity.bayes.forecasting.one_model import Forecaster, Outlook
from stationarity.bayes.forecasting.volatility import future_deviations
from stationarity.bayes.posterior import Posterior

_ATOMS = 64
_ENDINGS = 6  # dates at which an explosion may end

# What is left of a late jump after one period, as a ratio that repeats, and its probability.
_FATES_OF_A_JUMP = {1.0: 0.45, 0.75: 0.25, 0.0: 0.3}
_AFTERSHOCKS = 0.15  # the s.d. of the next step, as a share of the jump
_CALMING = 0.8  # of their variance, each period

# After a shock of so many s.d., and for so many periods, all the models may be wrong.
_UPHEAVAL = 5.0
_UPHEAVAL_LASTS = 12
_ALL_WRONG = 0.25


class Forecast(NamedTuple):
    mean: Floats
    lower: Floats
    upper: Floats


def predictive(posterior: Posterior, cleaned: Cleaned, horizon: int, coverage: float) -> Forecast:
    """The mean and the two ends of a central band, without the fixed seasonal pattern."""
    atoms = posterior.atoms(_ATOMS)
    forecaster = Forecaster(cleaned, horizon)
    likeliest = max(atoms, key=lambda atom: atom.weight)
    shocks = forecaster.past_shocks(likeliest)
    deviations = future_deviations(shocks, horizon)
    scenarios = []
    for atom in atoms:
        outlook = forecaster.outlook(atom, deviations)
        for plain in _with_endings(outlook):
            scenarios += _with_new_levels(plain, outlook.jumps, len(cleaned.values))
    if cleaned.late_jump.any():
        jump = float(np.asarray(cleaned.excess)[-1])
        scenarios = [own for plain in scenarios for own in _with_the_jump(plain, jump)]
    if np.abs(shocks[-_UPHEAVAL_LASTS:]).max() > _UPHEAVAL:
        doubt = _ALL_WRONG * (1 - posterior.probabilities["stationary"])
        scenarios = [own._replace(weight=own.weight * (1 - doubt)) for own in scenarios]
        scenarios.append(_plain_walk(cleaned, horizon, doubt))
    freedom = likeliest.block.sample.freedom
    tail = (1 - coverage) / 2
    lower, upper = (quantile_of(scenarios, share, freedom) for share in (tail, 1 - tail))
    return Forecast(mean_of(scenarios), lower, upper)


def _with_endings(outlook: Outlook) -> Iterator[Scenario]:
    """An explosion ends in each period with the chance 1 - 1 / root.

    At that rate a rational bubble bursts (Blanchard and Watson 1982). It then goes on as a walk.
    One that began within the sample falls back, half the time, to the level at which it began.
    """
    atom = outlook.atom
    block = atom.block
    if block.root <= 1:
        yield Scenario(atom.weight, *outlook.levels())
        return
    survivals = (np.arange(_ENDINGS) + 0.5) / _ENDINGS
    may_collapse = block.start > 1
    weight = atom.weight / _ENDINGS / (1 + may_collapse)
    for duration in np.rint(-np.log(survivals) / np.log(block.root)).astype(int):
        means, variances = outlook.levels(explosive_periods=int(duration))
        yield Scenario(weight, means, variances)
        if may_collapse:
            has_ended = np.arange(len(means)) >= duration
            yield Scenario(weight, np.where(has_ended, outlook.origin, means), variances)


def _with_new_levels(plain: Scenario, jumps: Floats, nobs: int) -> list[Scenario]:
    """A level that broke can break again, as often and by as much, in either direction.

    The breaks come as a Poisson process. Those within a horizon, if there are any, add up to about
    a normal variable. So a rare break widens a band only once it is likelier than the band's tails.
    """
    if not len(jumps):
        return [plain]
    expected = len(jumps) / nobs * np.arange(1, len(plain.means) + 1)
    chance = -np.expm1(-expected)
    variances = plain.variances + np.mean(jumps**2) * expected / chance
    return [
        plain._replace(weight=plain.weight * (1 - chance)),
        Scenario(plain.weight * chance, plain.means, variances),
    ]


def _with_the_jump(plain: Scenario, jump: float) -> Iterator[Scenario]:
    """The models have not seen the jump. It may last, fade or be gone at once.

    One that is gone was a bad value, but one that stays is news, and more may follow.
    """
    periods = np.arange(1, len(plain.means) + 1)
    aftershocks = (_AFTERSHOCKS * jump) ** 2 * np.cumsum(_CALMING ** (periods - 1))
    for ratio, probability in _FATES_OF_A_JUMP.items():
        means = plain.means + jump * ratio**periods
        variances = plain.variances + aftershocks if ratio else plain.variances
        yield Scenario(plain.weight * probability, means, variances)


def _plain_walk(cleaned: Cleaned, horizon: int, weight: float) -> Scenario:
    """A walk with the sample's drift, from the last value as it was observed.

    The models take an upheaval for momentum or a new seasonal pattern, and would repeat it.
    """
    steps = np.diff(cleaned.values)
    periods = np.arange(1, horizon + 1)
    last = (cleaned.values + cleaned.excess)[-1]
    return Scenario(weight, last + steps.mean() * periods, steps.var() * periods)

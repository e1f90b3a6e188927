"""How likely the posterior finds a test's null, and its best account of the series under it."""

import functools
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bayes.cleaning.seasonal_movement import Moving, how_it_moves
from stationarity.bayes.fitting import Fitted, Given, fitted
from stationarity.bayes.found import Found, found_in
from stationarity.bayes.prior import Kind
from stationarity.bayes.spectra import Models
from stationarity.inference.second_opinion.question import Hypothesis, Question
from stationarity.threads import one_thread

_KINDS_UNDER: dict[Hypothesis, tuple[Kind, ...]] = {
    "stationary": ("stationary",),
    "unit root": ("unit root", "two unit roots", "explosive"),
    "no cointegration": ("unit root", "two unit roots", "explosive"),
    "no explosion": ("stationary", "unit root", "two unit roots"),
    "no wandering slope": ("stationary", "unit root"),
}
_WORTH_AN_ACCOUNT = 0.01  # of the posterior
_GLS_ROUNDS = 3


class Account(NamedTuple):
    """What the series has under one kind of process, and that kind's likeliest model."""

    kind: Kind
    found: Found
    model: Models


class Evidence(NamedTuple):
    probability: float  # of the null
    account: Account


class _Summary(NamedTuple):
    """What is kept of a posterior, so that all the tests of one series can share it."""

    probabilities: dict[Kind, float]
    accounts: dict[Kind, Account]
    moving: Moving


@dataclass(frozen=True)
class _Subject:
    """A series as the key of a cache."""

    values: bytes
    seasons: int
    labels: pd.Index = field(compare=False)
    some_labels: tuple[str, ...]  # the first two and the last stand for all


def evidence_on(question: Question) -> Evidence:
    """An `InputError` means that the series is one that a diagnosis refuses."""
    summary = _summary(_subject(question))
    probabilities = summary.probabilities
    kinds = _KINDS_UNDER.get(question.null, tuple(probabilities))
    if question.null == "seasonal unit roots":
        probability = summary.moving.wandering
    elif question.null == "fixed seasons":
        probability = summary.moving.fixed
    else:
        probability = sum(probabilities[kind] for kind in kinds)
    known = [kind for kind in kinds if kind in summary.accounts] or [*summary.accounts]
    return Evidence(probability, summary.accounts[max(known, key=probabilities.__getitem__)])


def _subject(question: Question) -> _Subject:
    values = _without_regressors(question)
    labels = pd.RangeIndex(len(values)) if question.labels is None else question.labels
    seasons = question.seasons
    if question.stands_still:
        values = values[np.diff(values, prepend=np.nan) != 0]
        labels = pd.RangeIndex(len(values))
    if len(values) > inputs.LONGEST_FIT:
        # Means of whole cycles keep the low frequencies, which decide.
        size = -(-len(values) // inputs.LONGEST_FIT) * max(seasons, 1)
        count = len(values) // size
        values = values[: count * size].reshape(count, size).mean(axis=1)
        labels = pd.RangeIndex(0, count * size, size)
        seasons = 0
    some_labels = tuple(map(repr, labels[[0, 1, -1]]))
    return _Subject(values.tobytes(), seasons, labels, some_labels)


def _without_regressors(question: Question) -> Floats:
    """Their effects are fitted by Cochrane and Orcutt's iteration.

    Least squares on the levels would let them take up part of a random walk.
    """
    if not question.regressors:
        return question.values
    nobs = len(question.values)
    regressors = np.column_stack(question.regressors)
    regressors = regressors / np.abs(regressors).max(axis=0)
    known = ~np.isnan(question.values)
    columns = np.column_stack([regressors, np.vander(np.linspace(-1, 1, nobs), 2)])[known]
    values = question.values[known]
    root = 1.0
    for _ in range(_GLS_ROUNDS):
        filtered = columns[1:] - root * columns[:-1]
        effects = np.linalg.lstsq(filtered, values[1:] - root * values[:-1])[0]
        errors = values - columns @ effects
        errors -= errors.mean()
        root = float(errors[1:] @ errors[:-1] / (errors @ errors))
    return question.values - regressors @ effects[: regressors.shape[1]]


@functools.lru_cache(maxsize=256)
def _summary(subject: _Subject) -> _Summary:
    series = pd.Series(np.frombuffer(subject.values), subject.labels)
    fit = fitted(series, Given(seasons=subject.seasons or "auto"))
    probabilities = fit.posterior.probabilities
    likely = [kind for kind, share in probabilities.items() if share > _WORTH_AN_ACCOUNT]
    accounts = {kind: _account(fit, kind, subject.labels) for kind in likely}
    moving = _moving(fit, subject.seasons) if subject.seasons else Moving()
    return _Summary(probabilities, accounts, moving)


def _account(fit: Fitted, kind: Kind, labels: pd.Index) -> Account:
    block = fit.posterior.account(kind)
    return Account(kind, found_in(labels, fit.cleaned, fit.lengths, block), block.likeliest(1))


def _moving(fit: Fitted, seasons: int) -> Moving:
    cleaned = fit.cleaned
    with one_thread():
        return how_it_moves(np.diff(cleaned.values), seasons, cleaned.judges.models, odds=1.0)

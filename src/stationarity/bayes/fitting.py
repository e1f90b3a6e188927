"""From a series, and what the user knows of it, to the posterior."""

import math
from itertools import pairwise
from numbers import Real
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Flags
from stationarity.bayes.cleaning.outliers import is_intermittent
from stationarity.bayes.cleaning.sample import Choices, Cleaned, clean
from stationarity.bayes.cleaning.seasons import (
    Lengths,
    are_distinct,
    lengths_to_try,
    shortest_sample,
)
from stationarity.bayes.marginal_likelihood import Term
from stationarity.bayes.posterior import Posterior
from stationarity.bayes.searching.breaks import Scope
from stationarity.bayes.searching.search import posterior_of
from stationarity.errors import InputError
from stationarity.inputs.dates.calendars import label_text
from stationarity.inputs.dates.seasons import calendar_of, phase_of, yearly_length
from stationarity.threads import one_thread

SHORTEST = 20
_LONGEST_GAP = 0.05  # of the sample, but two periods always pass
_MOST_MISSING = 0.2
_GIVEN_SIZE = 25.0  # the prior s.d. of a break that the user names

Auto = Literal["auto"]


class Given(NamedTuple):
    """The arguments of `diagnose` that describe the series. They are not yet checked."""

    trend: Any = "auto"
    seasons: Any = "auto"
    breaks: Any = "auto"
    outliers: Any = "auto"
    variance: Any = "auto"


class Fitted(NamedTuple):
    scaled: inputs.Observations
    lengths: Lengths
    cleaned: Cleaned
    posterior: Posterior


def fitted(series: pd.Series, given: Given) -> Fitted:
    labels = series.index
    scaled = inputs.observations(series, inputs.LONGEST_FIT, gaps=True)
    gaps = np.isnan(scaled.values)
    inputs.require_length(int((~gaps).sum()), SHORTEST, "a diagnosis")
    _require_short_gaps(gaps, labels)
    calendar = calendar_of(labels)
    choices = _checked(given, labels, calendar)
    scope = Scope(anywhere=is_auto(given.breaks), slopes=given.trend != "c")
    if is_intermittent(scaled.values[~gaps]):
        outliers = np.zeros_like(gaps) if choices.outliers is None else choices.outliers
        choices = choices._replace(
            outliers=outliers, changing_variance=bool(choices.changing_variance)
        )
        scope = scope._replace(anywhere=False)
    with one_thread():
        return Fitted(scaled, choices.lengths, *_weighed(scaled, calendar, choices, scope))


def _checked(given: Given, labels: pd.Index, calendar: pd.Index) -> Choices:
    variance = None if is_auto(given.variance) else inputs.flag(given.variance, "changing_variance")
    return Choices(
        trend=inputs.one_of(given.trend, "trend", ("auto", *inputs.TRENDS)),
        breaks=_given_breaks(given.breaks, given.trend, labels),
        lengths=_lengths(given.seasons, calendar),
        outliers=_given_outliers(given.outliers, labels),
        changing_variance=variance,
    )


def _weighed(
    data: inputs.Observations, calendar: pd.Index, choices: Choices, scope: Scope
) -> tuple[Cleaned, Posterior]:
    cleaned = clean(data, calendar, choices)
    posterior = posterior_of(cleaned.blocks, choices.breaks, scope)
    if cleaned.patterns and posterior.probabilities["explosive"] > 0.5:
        # The seasons were judged by models that cannot explode, so look again without the growth.
        steps = posterior.atoms(1, ["explosive"])[0].block.sample.steps
        calm = data._replace(values=np.cumsum(np.r_[0.0, steps]) + cleaned.pattern, resolution=0.0)
        if not clean(calm, calendar, choices).patterns:
            return _weighed(data, calendar, choices._replace(lengths=Lengths(())), scope)
    return cleaned, posterior


def is_auto(choice: Any) -> bool:
    return isinstance(choice, str) and choice == "auto"


def _given_breaks(breaks: Any, trend: str, labels: pd.Index) -> list[Term]:
    """Each is a new level. With a trend it is a new slope too, and with "auto" it may be."""
    dates = [] if is_auto(breaks) else inputs.listed(breaks)
    known = sorted({inputs.break_position(date, labels) for date in dates})
    if (np.diff([0, *known, len(labels)]) < 3).any():
        raise InputError("Each break needs at least three periods on both sides.")
    inputs.require_length(len(labels), SHORTEST + 4 * len(known), f"{len(known)} breaks")
    slopes = [Term("slope", at, _GIVEN_SIZE) for at in known if trend == "ct"]
    return [*(Term("level", at, _GIVEN_SIZE) for at in known), *slopes]


def _lengths(seasons: Any, labels: pd.Index) -> Lengths:
    if is_auto(seasons):
        return lengths_to_try(labels)
    lengths = []
    year = yearly_length(labels)
    for length in inputs.listed(seasons):
        is_number = isinstance(length, Real) and not isinstance(length, bool)
        if not (is_number and (length in (0, 1) or 2 <= length < math.inf)):
            raise InputError(f"seasons must be 0, or a length of at least 2, not {length!r}.")
        if length > 1:
            inputs.require_length(len(labels), shortest_sample(length), f"{length:g} seasons")
            # 52 weeks and 365 days are meant as the year that the dates have.
            lengths.append(year if abs(length - year) < 0.01 * year else float(length))
            phase_of(labels, lengths[-1])  # refuses a length that the dates contradict
    lengths = sorted(set(lengths))
    for shorter, longer in pairwise(lengths):
        if not are_distinct(shorter, longer, len(labels)):
            raise InputError(
                f"{len(labels)} observations cannot tell seasons of {shorter:g} from {longer:g}."
            )
    return Lengths(tuple(lengths))


def _given_outliers(outliers: Any, labels: pd.Index) -> Flags | None:
    if is_auto(outliers):
        return None
    flags = np.zeros(len(labels), dtype=bool)
    flags[[inputs.position(date, labels, "outlier") for date in inputs.listed(outliers)]] = True
    if flags.mean() > _MOST_MISSING:
        raise InputError("outliers may name at most a fifth of the periods.")
    return flags


def _require_short_gaps(gaps: Flags, labels: pd.Index) -> None:
    starts, ends = np.flatnonzero(np.diff(gaps, prepend=False, append=False)).reshape(-1, 2).T
    allowed = max(int(_LONGEST_GAP * len(gaps)), 2)
    if len(starts) and (longest := int((ends - starts).max())) > allowed:
        first = label_text(labels[starts[(ends - starts).argmax()]])
        raise InputError(
            f"The series has {longest} missing values in a row from {first}, and a diagnosis"
            f" bridges at most {allowed} here: take the stretch on one side."
        )
    if gaps.mean() > _MOST_MISSING:
        raise InputError(
            f"{gaps.mean():.0%} of the series is missing, and a diagnosis bridges at most"
            f" {_MOST_MISSING:.0%}."
        )

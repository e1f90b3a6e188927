"""The warning of a second opinion: the likelier cause of a rejection, and what to run instead."""

from collections.abc import Iterator
from typing import Any, NamedTuple, cast

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.bayes.found import Found
from stationarity.errors import InputError
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.evidence import Account, evidence_on
from stationarity.inference.second_opinion.question import Hypothesis, Question
from stationarity.inputs.dates.calendars import label_text
from stationarity.statistics.hegy import MOST_SEASONS

# A rejection is in doubt if the posterior gives the null more than this.
_DOUBT = 0.2
_OTHER_DOUBTS: dict[Hypothesis, float] = {
    "no cointegration": 0.07,  # the combination was chosen to look stationary
    "no explosion": 0.5,  # the prior gives an explosion so little that it is seldom sure of one
}

_NO_SHOCKS = 1e-6  # a ratio of standard deviations
_SLOW = 0.6  # a largest root
_NOISY = 0.6  # the spectrum at zero of a random walk's differences is one
_MOMENTUM = 1.5
_DIAGNOSE = "st.diagnose(y)"
_ITS_TESTS = "st.diagnose(y).tests, which allow for it"
_NULLS: dict[Hypothesis, str] = {
    "stationary": "stationarity",
    "unit root": "a unit root",
    "no cointegration": "a unit root in the fitted combination",
    "no explosion": "a series that does not explode",
    "no wandering slope": "a slope that does not wander",
    "seasonal unit roots": "a seasonal pattern that wanders",
    "fixed seasons": "a fixed seasonal pattern",
}


class Cause(NamedTuple):
    words: str
    remedy: str


_CHANCE = Cause("chance, as the evidence is weak", _DIAGNOSE)
_PEG = Cause("a spell in which the series stands still", "the test without that spell")
_WILD = 'the test with bootstrap=999 and draws="wild"'


def doubts(question: Question, result: Result) -> list[str]:
    """No warning, or one."""
    try:
        probability, account = evidence_on(question)
    except InputError as error:
        if question.stands_still:
            return [f"The likely cause of this rejection is {_PEG.words}. Run {_PEG.remedy}."]
        return [f"This rejection could get no second opinion. {error}"]
    if probability <= _OTHER_DOUBTS.get(question.null, _DOUBT):
        return []
    cause = next(_causes(question, account, is_wild="wild" in result.method), _CHANCE)
    remedy = _for_a_system(cause, result) if question.null == "no cointegration" else cause.remedy
    chance = "over 99%" if probability > 0.99 else f"{probability:.0%}"
    return [
        f"A second opinion doubts this rejection: the diagnosis gives {_NULLS[question.null]} a"
        f" probability of {chance}. The likelier cause is {cause.words}. Run {remedy}."
    ]


def _causes(question: Question, account: Account, is_wild: bool) -> Iterator[Cause]:
    """The causes that fit the account, the most harmful first."""
    found = account.found
    if question.stands_still:
        yield _PEG
    yield from _left_out_terms(question, found)
    if found.changing_variance and not is_wild:
        start = _period(found.variance_from, question)
        if found.variance_ratio < _NO_SHOCKS:
            yield _PEG
        yield Cause(f"shocks {found.variance_ratio:.2g} times as large from {start}", _WILD)
    if question.null == "seasonal unit roots":
        other = f"st.seasonal_stability(y, {question.seasons}), whose null is a fixed pattern"
        yield Cause("a pattern that wanders slowly under noise", other)
    elif question.null == "no explosion":
        yield from _of_a_false_bubble(account)
    elif question.null in ("unit root", "no cointegration"):
        yield from _of_false_reversion(account)
    else:
        yield from _of_a_false_walk(account)


def _left_out_terms(question: Question, found: Found) -> Iterator[Cause]:
    # Outliers look like reversion, and so cannot make a test of stationarity reject.
    odd = (*found.outliers, *found.late_jump)
    if odd and question.null != "stationary":
        yield Cause(f"an outlier at {_period(odd[0], question)}", _ITS_TESTS)
    if found.seasons and not question.seasons:
        yield _of_seasons(question, found)
    for period, shift in zip(found.breaks, found.break_kinds, strict=True):
        yield Cause(f"a new {shift} from {_period(period, question)}", _ITS_TESTS)
    for bend in found.bends:
        start = _period(bend.first, question)
        yield Cause(f"a gradual change of {bend.shift} from {start}", _ITS_TESTS)
    if question.null == "stationary" and found.trend == "ct" != question.trend:
        yield Cause("a trend", _again_with('trend="ct"', question))


def _of_seasons(question: Question, found: Found) -> Cause:
    if found.seasonal == "wandering":
        remedy = f"st.hegy(y, {found.seasons})" if found.seasons <= MOST_SEASONS else _DIAGNOSE
        return Cause("a seasonal pattern that wanders", remedy)
    if question.null == "no explosion":
        return Cause("a seasonal pattern", "the test on the series without it")
    return Cause("a seasonal pattern", _again_with(f"seasons={found.seasons}", question))


def _again_with(argument: str, question: Question) -> str:
    place = " in its model" if question.has_model else ""
    return f"the test with {argument}{place}"


def _of_false_reversion(account: Account) -> Iterator[Cause]:
    if account.kind == "two unit roots":
        yield Cause("a slope that changes", _DIAGNOSE)
    if account.model.roots.imag.any():
        yield Cause(
            "a cycle on top of a random walk", "st.likelihood_ratio(y, st.TrendCycle(ar=2))"
        )
    if _long_run_variance(account) < _NOISY:
        yield Cause("noise on top of a random walk", 'st.dfgls(y, lags="maic")')


def _of_a_false_bubble(account: Account) -> Iterator[Cause]:
    if account.kind == "two unit roots" or _long_run_variance(account) > _MOMENTUM:
        yield Cause("growth with momentum", 'the test with lags="bic"')


def _of_a_false_walk(account: Account) -> Iterator[Cause]:
    if account.kind != "stationary":
        yield Cause("a random walk in the level", _DIAGNOSE)
    if account.model.largest_root[0] > _SLOW:
        yield Cause("slow mean reversion", "st.calibrate(y), to see which tests keep their size")


def _long_run_variance(account: Account) -> float:
    """That of the differences, as a multiple of the variance of a one-step forecast error."""
    return float(account.model.spectrum(np.zeros(1))[0, 0])


def _for_a_system(cause: Cause, result: Result) -> str:
    """The remedies for one series do not take several."""
    if cause.remedy.startswith("the test with") and not result.bootstrap:
        return cause.remedy
    if result.bootstrap or cause.remedy == _ITS_TESTS:
        return "st.diagnose on each series and on their combination"
    return "the test with bootstrap=999"


def _period(label: Any, question: Question) -> str:
    """A whole number is a position, unless it is one of labels such as years."""
    labels = question.labels
    if question.names is not None or (labels is not None and len(labels) > inputs.LONGEST_FIT):
        labels = labels if question.names is None else question.names
        label = cast(pd.Index, labels)[[label]].tolist()[0]  # the diagnosis was given positions
    is_named = labels is not None and labels.dtype.kind in "iu" and labels[0] > 1
    return f"index {label}" if isinstance(label, int) and not is_named else label_text(label)

"""How a result gets its second opinion, at no cost until its warnings are read."""

from functools import partial
from typing import TypeVar

from stationarity.inference.result import Result
from stationarity.inference.second_opinion.question import Question

LEVEL = 0.05  # a rejection at this level gets a second opinion

AnyResult = TypeVar("AnyResult", bound=Result)


def with_second_opinion(result: AnyResult, question: Question) -> AnyResult:
    """If the result is a rejection, it will ask the question when its warnings are read."""
    return result.deferring(partial(_doubts, question)) if result.pvalue <= LEVEL else result


def _doubts(question: Question, result: Result) -> list[str]:
    """Until now, the posterior's code has not even been imported."""
    from stationarity.inference.second_opinion.causes import doubts

    return doubts(question, result)

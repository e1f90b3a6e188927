"""The results of every test on one series, before they are put into words."""

from dataclasses import dataclass
from typing import Any

from stationarity.analysis.preparation import Prepared
from stationarity.inference.result import Result
from stationarity.models.structural import TrendCycle


@dataclass(frozen=True, repr=False)
class Evidence:
    data: Prepared
    trend: str
    tests: dict[str, Result]
    model: TrendCycle | None  # none for a series that is too long to fit
    notes: list[str]
    seed: int
    refused: dict[str, str]  # the tests that cannot take this series, with the cause
    seasons: int = 0
    breaks: tuple[Any, ...] = ()
    order: int = 0  # of the autoregression, of which the model's cycle may have only a part
    objections: tuple[str, ...] = ()  # what the series has, and the specification lacks

"""What a test asks the posterior, should its warnings ever be read."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from stationarity.arrays import Floats
from stationarity.inference.terms import CheckedSeries

Hypothesis = Literal[
    "stationary",
    "unit root",
    "no cointegration",
    "no explosion",
    "no wandering slope",
    "seasonal unit roots",
    "fixed seasons",
]


_LONGEST_PAUSE = 5  # periods


@dataclass(frozen=True, eq=False, kw_only=True)
class Question:
    """The null hypothesis, and the series of which the test has rejected it.

    For several series, `values` is the combination that the test took for stationary.
    """

    null: Hypothesis
    values: Floats
    labels: pd.Index | None
    trend: str
    seasons: int = 0
    regressors: tuple[Floats, ...] = ()
    names: pd.Index | None = None  # for the periods, if `labels` had to be left out
    has_model: bool = False  # whether the trend and the seasons are a model's arguments

    @property
    def stands_still(self) -> bool:
        """Whether a price is pegged for a while. Its first moves after that look explosive."""
        if self.null != "no explosion":
            return False
        moves = np.flatnonzero(np.diff(self.values, prepend=np.nan, append=np.nan))
        return bool(np.diff(moves).max() > _LONGEST_PAUSE)


def about(series: CheckedSeries, null: Hypothesis) -> Question:
    return Question(
        null=null,
        values=series.data.values,
        labels=series.data.labels,
        trend=series.trend,
        seasons=series.seasons,
        regressors=tuple(series.regressors.values()),
    )

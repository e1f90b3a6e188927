"""A checked series together with the deterministic terms that a test removes."""

from typing import Any, NamedTuple

from stationarity.arrays import Floats
from stationarity.likelihood.systems import seasonal_contrasts
from stationarity.models import inputs
from stationarity.models.base import checked_seasons
from stationarity.models.inputs import Observations
from stationarity.statistics.regression import TREND_TERMS, deterministic

AROUND = {"n": "zero", "c": "a constant", "ct": "a linear trend"}


class Terms(NamedTuple):
    data: Observations
    trend: str
    basis: Floats  # orthonormal: the trend, then any seasons, then the user's regressors
    extra: Floats | None  # the part of `basis` that changes the null distribution

    @property
    def batch(self) -> Floats:
        """The series as a batch of one. Only a test without a constant sees its level."""
        data = self.data
        return data.batch + data.centre / data.scale if self.trend == "n" else data.batch

    @property
    def stationary(self) -> str:
        others = " and the regressors" if self.extra is not None else ""
        return f"The series is stationary around {AROUND[self.trend]}{others}"


def with_terms(
    y: Any,
    trend: Any,
    regressors: Any = None,
    seasons: Any = 0,
    trends: tuple[str, ...] = ("c", "ct"),
    longest: int = inputs.LONGEST,
    name: str = "The series",
) -> Terms:
    inputs.one_of(trend, "trend", trends)
    data = inputs.observations(y, longest, name=name)
    own = {} if regressors is None else inputs.regressor_columns(regressors, data.index)
    seasons = checked_seasons(seasons)
    count = TREND_TERMS[trend] + max(seasons - 1, 0) + len(own)
    inputs.require_length(data.nobs, count + 5, "its deterministic terms", name)
    basis = deterministic(
        data.nobs, trend, seasonal_contrasts(seasons, data.nobs) if seasons else None
    )
    basis = inputs.independent_basis(basis, own, "regressor")
    if count > 1:
        line = trend == "ct" and count == 2
        shape = "straight line" if line else "sum of the deterministic terms"
        inputs.require_variation(data.values, basis, data.resolution, shape, name)
    return Terms(data, trend, basis, basis[:, count - len(own) :] if own else None)

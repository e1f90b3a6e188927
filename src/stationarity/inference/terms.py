"""The deterministic terms that a test removes, and a checked series together with them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.inputs import Observations, OptionalTrend
from stationarity.likelihood.surface import Surface
from stationarity.likelihood.systems import seasonal_contrasts
from stationarity.models.base import Model, checked_seasons, season_of_each
from stationarity.models.structural import TrendCycle, leybourne_mccabe_model
from stationarity.statistics.collinearity import independent_basis, require_variation
from stationarity.statistics.regression import TREND_TERMS, deterministic

MOST_SEASONS = 336  # the half hours of a week; a model takes fewer
AROUND = {"n": "zero", "c": "a constant", "ct": "a linear trend"}


@dataclass(frozen=True, eq=False, kw_only=True)
class Terms:
    """The deterministic terms of all the series of a batch."""

    trend: Any
    basis: Floats  # orthonormal: the trend, then any seasons, then the user's regressors
    extra: Floats | None = None  # the part of `basis` that changes the null distribution
    seasons: int = 0
    regressors: Mapping[str, Floats] = field(default_factory=dict)
    labels: pd.Index | None = None
    _surfaces: dict[Model, Surface] = field(default_factory=dict, init=False)
    _arimas: dict[int, Model] = field(default_factory=dict, init=False)
    _autoregressions: dict[int, TrendCycle] = field(default_factory=dict, init=False)

    @property
    def nobs(self) -> int:
        return len(self.basis)

    @property
    def stationary(self) -> str:
        others = " and fixed seasons" * bool(self.seasons)
        others += " and the regressors" * (self.extra is not None)
        return f"The series is stationary around {AROUND[self.trend]}{others}"

    def surface(self, model: Model) -> Surface:
        """The same one each time, so that the tests of a batch share their fits."""
        if model not in self._surfaces:
            self._surfaces[model] = model.surface(self.nobs, self.labels)
        return self._surfaces[model]

    def arima(self, lags: int) -> Model:
        """The ARIMA(lags,1,1) with these terms, likewise the same one each time."""
        if lags not in self._arimas:
            self._arimas[lags] = leybourne_mccabe_model(
                lags, self.trend, self.seasons, self.regressors or None
            )
        return self._arimas[lags]

    def autoregression(self, lags: int) -> TrendCycle:
        """The model whose null is a stationary autoregression around these terms."""
        if lags not in self._autoregressions:
            self._autoregressions[lags] = TrendCycle(
                lags, trend=self.trend, seasons=self.seasons, regressors=self.regressors or None
            )
        return self._autoregressions[lags]


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckedSeries(Terms):
    data: Observations

    @property
    def batch(self) -> Floats:
        """The series as a batch of one. Only a test without a constant sees its level."""
        data = self.data
        return data.batch + data.centre / data.scale if self.trend == "n" else data.batch


def trend_terms(nobs: int, trend: str, extra: Floats | None = None) -> Terms:
    """For simulated series, which need no checks."""
    return Terms(trend=trend, basis=deterministic(nobs, trend, extra), extra=extra)


def with_terms(
    y: Any,
    trend: Any,
    regressors: Any = None,
    seasons: Any = 0,
    trends: tuple[OptionalTrend, ...] = inputs.TRENDS,
    longest: int = inputs.LONGEST,
    name: str = "The series",
) -> CheckedSeries:
    inputs.one_of(trend, "trend", trends)
    data = inputs.observations(y, longest, name=name)
    own = {} if regressors is None else inputs.regressor_columns(regressors, data.index)
    seasons = checked_seasons(seasons, most=MOST_SEASONS)
    count = TREND_TERMS[trend] + max(seasons - 1, 0) + len(own)
    inputs.require_length(data.nobs, count + 5, "its deterministic terms", name)
    contrasts = (
        seasonal_contrasts(seasons, season_of_each(data.index, seasons)) if seasons else None
    )
    basis = deterministic(data.nobs, trend, contrasts)
    basis = independent_basis(basis, own, "regressor")
    if count > 1:
        line = trend == "ct" and count == 2
        shape = "straight line" if line else "sum of the deterministic terms"
        require_variation(data.values, basis, data.resolution, shape, name)
    extra = basis[:, count - len(own) :] if own else None
    return CheckedSeries(
        data=data,
        trend=trend,
        basis=basis,
        extra=extra,
        seasons=seasons,
        regressors=own,
        labels=data.labels,
    )

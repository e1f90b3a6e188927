"""One model fitted to one series, in the user's units."""

from __future__ import annotations

import math
from functools import cached_property, lru_cache, partial
from typing import Any, Generic, Protocol, TypeVar

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.likelihood.engines import kalman
from stationarity.likelihood.search import local_maxima
from stationarity.likelihood.systems import System
from stationarity.models import components, natural_parameters
from stationarity.models.estimates import Estimates, innovations
from stationarity.models.problem import Problem

FLAT = 0.2

_index = lru_cache(maxsize=64)(lambda *names: pd.Index(names))  # slow to build


class _NamesParameters(Protocol):
    def own_parameters(self, fractions: list[float]) -> dict[str, float]: ...


FittedModel = TypeVar("FittedModel", bound=_NamesParameters)


class Fit(Generic[FittedModel]):
    """What a model's ``fit`` returns. Everything but the maximum is computed when first read.

    Attributes
    ----------
    model : model
        The model that was fitted.
    stationary : bool
        Whether the null hypothesis was imposed.
    loglik : float
        The exact log-likelihood of the differenced series.
    nobs : int
        The number of observations that are not missing.

    Examples
    --------
    >>> import stationarity as st
    >>> fit = st.LocalLevel().fit(st.example("inflation"))
    >>> fit.nobs, round(fit.loglik, 1)
    (84, -76.3)
    >>> fit.components[["trend", "trend_lower", "trend_upper"]].shape
    (84, 3)
    """

    def __init__(
        self,
        model: FittedModel,
        problem: Problem,
        estimates: Estimates,
        stationary: bool,
        summit: int | None = None,  # which local maximum, if not the highest
    ) -> None:
        self.model, self.stationary = model, stationary
        self._problem, self._data = problem, problem.data
        self._surface = problem.surface.null if stationary else problem.surface
        maxima = estimates.null if stationary else estimates.alternative
        self._estimates, self._maxima = estimates, maxima
        self._point, loglik = maxima.point, maxima.loglik[0]
        if summit is not None:
            self._point, loglik = maxima.local.points[[summit]], maxima.local.logliks[summit]
        self.nobs = int(np.count_nonzero(self._surface.observed))
        differences = self.nobs - self._surface.diffuse.shape[1]
        self.loglik = float(loglik) - differences * math.log(self._data.scale)

    @cached_property
    def _system(self) -> System:
        return self._surface.system(self._point)

    @cached_property
    def _solution(self) -> kalman.Solution:
        return self._surface.solve(self._system, self._data.batch)

    @cached_property
    def _natural(self) -> natural_parameters.Natural:
        return natural_parameters.Natural(self._surface, self._point[0], self._scale)

    @property
    def _scale(self) -> float:
        """Without regressors the filter would give nothing else, and the recursion is quicker."""
        surface, estimates = self._surface, self._estimates
        if self._problem.regressors or not surface.is_banded:
            return float(self._solution.scale[0])
        at = self._point[:, None], estimates.rows
        return float(surface.evaluate_by_recursion(estimates.sample, *at)[0, 0, 1])

    @cached_property
    def params(self) -> pd.Series:
        """Standard deviations of the shocks, then the cycle's and the regressors' coefficients."""
        own = self.model.own_parameters(self._natural.extra)
        coefficients = np.empty(0)
        if self._problem.regressors:
            coefficients = self._solution.coefficients[0, self._surface.diffuse.shape[1] :]
        return self._labelled(self._natural.values, own, coefficients)

    @cached_property
    def bse(self) -> pd.Series:
        """Standard errors. A parameter on a boundary has none, and is held fixed for the rest."""
        errors, extra = self._natural.standard_errors(self._data.batch)
        zero = self.model.own_parameters([0.0] * len(extra))
        own = {name: value - zero[name] for name, value in self.model.own_parameters(extra).items()}
        covariance = self._solution.scale[0] * np.linalg.inv(self._solution.information[0])
        return self._labelled(
            errors, own, np.sqrt(np.diag(covariance))[self._surface.diffuse.shape[1] :]
        )

    def _labelled(
        self, values: dict[str, float], own: dict[str, float], betas: Floats
    ) -> pd.Series:
        scale = self._data.scale
        labelled = {k: v * scale if k.startswith("sigma_") else v for k, v in values.items()} | own
        for (name, column), beta in zip(self._problem.regressors.items(), betas, strict=True):
            labelled[name] = beta * scale / np.abs(column - column.mean()).max()
        return pd.Series(
            np.array([*labelled.values()], float), _index(*labelled).view(), copy=False
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        """A sentence for each estimate on a boundary."""
        return tuple(self._natural.boundaries.values())

    @cached_property
    def rivals(self) -> tuple[Fit[FittedModel], ...]:
        """The other local maxima that the search met within three points, highest first."""
        return tuple(
            Fit(self.model, self._problem, self._estimates, self.stationary, rival)
            for rival in local_maxima.rivals(self._maxima, 3.0)
        )

    @cached_property
    def flat(self) -> tuple[str, ...]:
        """The parameters of the shocks and the cycle that the likelihood does not determine.

        Each can move by 0.2 at a cost of less than 0.01 in the log-likelihood. A standard
        deviation is measured for this in units of the largest.
        """
        surface, levels = self._surface, self._data.batch
        objective = partial(surface.evaluate, self._estimates.sample)
        points = local_maxima.ridge(objective, self._point[0], surface.upper)
        scales = surface.solve(surface.system(points), levels.repeat(len(points), axis=0)).scale
        along = pd.DataFrame(
            natural_parameters.Natural(surface, *pair).values
            for pair in zip(points, scales, strict=True)
        )
        largest = along.filter(like="sigma_").max(axis=None)
        unit = [largest if name.startswith("sigma_") else 1.0 for name in along]
        return tuple(along.columns[along.max() - along.min() > FLAT * np.array(unit)])

    @cached_property
    def components(self) -> pd.DataFrame:
        """Smoothed and filtered components, each with its standard error and 95% band."""
        return components.decompose(self._problem, self._surface, self._system, self._solution)

    @cached_property
    def residuals(self) -> pd.Series:
        """Innovations with unit variance; missing where y is, and for the diffuse start."""
        values = innovations(self._surface, self._point, self._data.batch)[0][0]
        values /= math.sqrt(self._solution.scale[0])
        values[~self._surface.observed] = np.nan
        values[kalman.identifying(self._surface.diffuse, self._surface.observed)] = np.nan
        return pd.Series(values, self._data.index, name="residual")

    def ljung_box(self, lags: int = 8) -> tuple[float, float]:
        """The statistic and its p-value, with a degree of freedom lost for each shape parameter."""
        from statsmodels.stats.diagnostic import acorr_ljungbox

        lost = self._surface.structure.dimension
        lags = inputs.whole_number(lags, "lags", lost + 1, int(self.residuals.count()) - 1)
        test = acorr_ljungbox(self.residuals.dropna().to_numpy(), [lags], model_df=lost)
        return float(test["lb_stat"].iloc[0]), float(test["lb_pvalue"].iloc[0])

    def plot(self, axes: Any = None) -> Any:
        """The series with its trend, and the cycle, with bands. Returns the matplotlib figure."""
        from stationarity.models.plot import plot_components

        return plot_components(self.components, axes)

    def summary(self) -> str:
        """The estimates and their standard errors, as text."""
        table = pd.DataFrame({"estimate": self.params, "std. error": self.bse})
        hypothesis = ", under the null" if self.stationary else ""
        lines = [
            f"{self.model!r}{hypothesis}",
            f"{self.nobs} observations, log-likelihood {self.loglik:.3f}",
            table.to_string(float_format="{:.5g}".format, na_rep="-"),
        ]
        return "\n".join(lines + [f"Warning: {warning}" for warning in self.warnings])

    def __repr__(self) -> str:
        return self.summary()

"""Harvey and Streibel's parametric LBI test of stationarity."""

from dataclasses import replace
from functools import partial
from typing import Any

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.resampler import Scheme
from stationarity.errors import InputError
from stationarity.inference import bootstrapping, cautions, pvalues
from stationarity.inference.batches import Arguments
from stationarity.inference.declaration import Declaration
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result
from stationarity.inference.stationarity.model_results import (
    checked_problem,
    is_users_own,
    model_procedure,
    model_result,
)
from stationarity.inference.terms import Terms
from stationarity.likelihood.surface import Surface
from stationarity.models.base import Model
from stationarity.models.estimates import Batch, Estimates, innovations
from stationarity.models.problem import Problem
from stationarity.models.structural import SmoothTrend, StochasticSeasonal
from stationarity.statistics import lbi
from stationarity.statistics.collinearity import independent_basis
from stationarity.statistics.regression import deterministic


def harvey_streibel(
    y: Any,
    model: Model,
    bootstrap: int = 0,
    seed: int | None = None,
    *,
    draws: Scheme = "innovations",
) -> Result:
    r"""Harvey and Streibel's parametric test that a model's random walk has no variance.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    model : LocalLevel, TrendCycle or StateSpace
        The model of the series, which may have missing values.
    bootstrap : int
        The number of bootstrap draws; 0 for a p-value without them.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"innovations", "gaussian", "wild", "busetti"}
        The bootstrap's shocks: the null fit's innovations resampled, normal numbers, each period's
        own innovation with a random sign (for a changing variance), or Busetti's scheme.

    Returns
    -------
    Result
        The statistic, its p-value and critical values, and any warnings.

    Notes
    -----
    The model is fitted without restriction. It is then filtered with no trend variance, from the
    initial level that this restricted filter estimates. With the standardised innovations
    :math:`v_t`, large values of this reject:

    .. math::

        \frac{\sum_{t=1}^T \big(\sum_{s=1}^t v_s\big)^2}{T \sum_{t=1}^T v_t^2}

    References
    ----------
    Busetti, F. (2003). On bootstrapping the likelihood ratio test of stationarity. Preliminary
    draft, Banca d'Italia.

    Examples
    --------
    >>> import stationarity as st
    >>> inflation = st.example("inflation")
    >>> round(st.harvey_streibel(inflation, st.TrendCycle(ar=1)).statistic, 2)
    1.29
    """
    plan = bootstrapping.checked_bootstrap(bootstrap, seed, draws)
    problem = checked_problem(y, model)
    if isinstance(model, SmoothTrend | StochasticSeasonal):
        raise InputError(
            f"harvey_streibel tests for a random walk; use likelihood_ratio for {model!r}."
        )
    batch = Batch(problem.data.batch, polish=True)
    surface = problem.surface
    estimates = batch.estimates(surface)
    redraw = partial(harvey_streibel_statistic, surface=surface)
    value = float(redraw(batch)[0])
    warnings = cautions.without_bootstrap(plan.unused)
    if plan.samples:
        fields = bootstrapping.bootstrapped(value, redraw, estimates, plan)
    else:
        terms = _observed_terms(model, problem)
        fields = HARVEY_STREIBEL.distribution(terms).judge(value)
    result = model_result(
        HARVEY_STREIBEL.name, "Harvey-Streibel test", model, problem, estimates, fields
    )
    at = partial(harvey_streibel_at, estimates)
    return result.changed(warnings + cautions.rival_maximum(estimates.alternative, at, result))


def harvey_streibel_statistic(batch: Batch, surface: Surface) -> Floats:
    estimates = batch.estimates(surface)
    return harvey_streibel_at(estimates, estimates.alternative.point, estimates.rows)


def harvey_streibel_at(estimates: Estimates, points: Floats, rows: Integers) -> Floats:
    """The LBI statistic of the innovations when the trend variance alone is set to zero."""
    surface = estimates.surface
    restricted = points[:, surface.structure.tested :]
    errors = innovations(surface.null, restricted, estimates.sample.levels[rows])[0]
    return lbi.kpss(errors[:, surface.observed])


def _observed_terms(model: Model, problem: Problem) -> Terms:
    """The trend, breaks and user's columns, which unlike seasonals shape the limit distribution."""
    observed = problem.surface.observed
    columns = {
        name: column[observed] for name, column in problem.regressors.items() if is_users_own(name)
    }
    trend = deterministic(int(observed.sum()), model.trend)
    basis = independent_basis(trend, columns, "regressor")
    return Terms(
        trend=model.trend, basis=basis, extra=basis[:, trend.shape[1] :] if columns else None
    )


def _procedure(arguments: Arguments) -> Procedure:
    model = arguments["model"]
    problem = model.problem(arguments["y"])
    statistic = partial(harvey_streibel_statistic, surface=problem.surface)
    procedure = model_procedure(model, problem.surface, statistic, arguments)
    if procedure.bootstrap:
        return procedure
    return replace(procedure, null=HARVEY_STREIBEL.distribution(_observed_terms(model, problem)))


HARVEY_STREIBEL = Declaration(
    function=harvey_streibel,
    title="Harvey-Streibel",
    null="stationary",
    rejects_when="large",
    statistic=lambda batch, terms, model: harvey_streibel_statistic(batch, terms.surface(model)),
    lags="model",
    pvalue=pvalues.cramer_von_mises,
    in_command=True,
    procedure=_procedure,
)

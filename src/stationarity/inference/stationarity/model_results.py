"""What the tests on a user's state space model share."""

from typing import Any

import numpy as np

from stationarity.errors import InputError
from stationarity.inference import cautions
from stationarity.inference.result import Result
from stationarity.models.base import Model
from stationarity.models.estimates import Estimates, ar_coefficients
from stationarity.models.fit import Fit
from stationarity.models.problem import Problem
from stationarity.statistics import residual_checks
from stationarity.statistics.regression import residuals


def null_ar_sum(estimates: Estimates) -> float:
    return float(ar_coefficients(estimates.surface.null, estimates.null.point).sum())


def checked_problem(y: Any, model: Any) -> Problem:
    if not isinstance(model, Model):
        raise InputError(
            f"model must be a model such as LocalLevel() or TrendCycle(), not {model!r}."
        )
    return model.problem(y)


def model_result(
    name: str,
    title: str,
    model: Model,
    problem: Problem,
    estimates: Estimates,
    fields: dict[str, Any],
) -> Result:
    fit = Fit(model, problem, estimates, stationary=False)
    restricted = Fit(model, problem, estimates, stationary=True)
    correlated = leaves_correlation(model, problem, fit, 2 * (fit.loglik - restricted.loglik))
    return Result(
        name=name,
        title=title,
        null=model.null,
        alternative=model.alternative,
        nobs=fit.nobs,
        trend=model.trend,
        model=repr(model),
        warnings=(
            *fit.warnings,
            *(f"Under the null: {w}" for w in restricted.warnings),
            *cautions.correlated_residuals(correlated),
        ),
        details={
            "loglik": fit.loglik,
            "loglik_null": restricted.loglik,
            "correlated_residuals": correlated,
        },
        **fields,
    )


def leaves_correlation(model: Model, problem: Problem, fit: Fit[Any], ratio: float) -> bool:
    structure, surface = model.structure, problem.surface
    errors = fit.residuals.to_numpy()
    if residual_checks.autocorrelated(errors[~np.isnan(errors)], structure.dimension):
        return True
    plain = structure.shocks == ("trend", "cycle") and not (structure.ma or model.cycle)
    if not (plain and surface.observed.all()):
        return False
    basis = np.linalg.qr(np.hstack([surface.diffuse, surface.regressors]))[0]
    return residual_checks.more_lags_explain(
        residuals(problem.data.values, basis), structure.ar, ratio
    )

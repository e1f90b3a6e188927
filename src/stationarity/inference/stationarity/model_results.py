"""What the tests on a user's state space model share."""

from typing import Any

import numpy as np

from stationarity.bootstrap.decisions import Statistic
from stationarity.bootstrap.sources import FromModel
from stationarity.errors import InputError
from stationarity.inference.batches import Arguments, exact_recurrences
from stationarity.inference.procedure import Nested, Procedure, one_nest
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.second_opinion.question import Hypothesis, Question
from stationarity.inference.terms import Terms
from stationarity.likelihood.surface import Surface
from stationarity.models.base import Model
from stationarity.models.estimates import Estimates, ar_coefficients
from stationarity.models.fit import Fit
from stationarity.models.problem import Problem
from stationarity.models.structural import SmoothTrend, StochasticSeasonal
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


def model_procedure(
    model: Model,
    surface: Surface,
    statistic: Statistic,
    arguments: Arguments,
    least: float = -np.inf,
) -> Procedure:
    """For a statistic of the model's fit. A bootstrap draws from the same model's null."""
    columns = np.hstack([surface.diffuse, surface.regressors])[surface.observed]
    terms = Terms(trend=model.trend, basis=np.linalg.qr(columns)[0])
    structure = surface.structure
    check = None
    if structure.dimension > 1 and surface.observed.all():
        check = exact_recurrences(terms, structure.ar)
    bootstrap = None
    if arguments["bootstrap"]:
        nests = one_nest(FromModel(surface, arguments["draws"]), statistic, fits=surface)
        bootstrap = Nested(arguments["bootstrap"], nests, least)
    return Procedure(terms=terms, statistic=statistic, bootstrap=bootstrap, check=check)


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
    result = Result(
        name=name,
        title=title,
        null=model.null,
        alternative=model.alternative,
        nobs=fit.nobs,
        trend=model.trend,
        model=repr(model),
        details={
            "loglik": fit.loglik,
            "loglik_null": restricted.loglik,
            "correlated_residuals": correlated,
        },
        **fields,
    )
    return with_second_opinion(result, _question(model, problem))


def _question(model: Model, problem: Problem) -> Question:
    structure = model.structure
    null: Hypothesis = "stationary"
    if isinstance(model, StochasticSeasonal):
        null = "fixed seasons"
    elif isinstance(model, SmoothTrend):
        null = "no wandering slope"
    regressors = problem.regressors
    return Question(
        null=null,
        values=problem.data.values,
        labels=problem.data.labels,
        trend=model.trend,
        seasons=model.fixed_seasons or structure.seasons,
        regressors=tuple(regressors[name] for name in regressors if is_users_own(name)),
        has_model=null == "stationary",
    )


def is_users_own(regressor: str) -> bool:
    """Whether a model's regressor is a break or a column that the user gave."""
    return not regressor.startswith(("drift", "season["))


def leaves_correlation(model: Model, problem: Problem, fit: Fit[Any], ratio: float) -> bool:
    structure = model.structure
    surface = problem.surface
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

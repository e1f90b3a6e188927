"""Tests on a state space model: the bootstrap likelihood ratio, and Harvey and Streibel's LBI."""

from functools import partial
from typing import Any

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.errors import InputError
from stationarity.inference import batched, cautions, pvalues
from stationarity.inference.result import Result
from stationarity.models import inputs
from stationarity.models.base import Model, Problem
from stationarity.models.catalogue import SmoothTrend, StochasticSeasonal
from stationarity.models.estimates import Batch, Estimates, ar_coefficients
from stationarity.models.fit import Fit
from stationarity.statistics.regression import deterministic

_SAFE_DISTANCE = 60.0  # the least T (1 - sum of AR coefficients), by Busetti's Tables 2 and 4


def likelihood_ratio(
    y: Any,
    model: Model,
    bootstrap: int = 999,
    seed: int | None = None,
    *,
    draws: str = "innovations",
) -> Result:
    """The bootstrap LR test that the model's permanent shock has no variance.

    The series and every draw get the same global search. `bootstrap=0` gives the statistic alone.
    `draws` is "innovations", "gaussian" (Morley and Sinclair 2008) or "busetti" (Busetti 2003).

    >>> likelihood_ratio(y, TrendCycle(ar=2, correlated=True, trend="ct"), seed=1)  # doctest: +SKIP
    """
    return _likelihood_ratio("likelihood_ratio", y, model, bootstrap, seed, draws)


def smooth_trend(
    y: Any,
    bootstrap: int = 999,
    seed: int | None = None,
    *,
    draws: str = "innovations",
    **model: Any,
) -> Result:
    """The LR test of a straight line against an integrated random walk. Options: `SmoothTrend`."""
    return _likelihood_ratio("smooth_trend", y, SmoothTrend(**model), bootstrap, seed, draws)


def seasonal_stability(
    y: Any,
    seasons: int,
    bootstrap: int = 999,
    seed: int | None = None,
    *,
    draws: str = "innovations",
    **model: Any,
) -> Result:
    """The LR test of fixed against nonstationary seasonality. Options: `StochasticSeasonal`."""
    seasonal = StochasticSeasonal(seasons, **model)
    return _likelihood_ratio("seasonal_stability", y, seasonal, bootstrap, seed, draws)


def _likelihood_ratio(
    name: str, y: Any, model: Model, bootstrap: Any, seed: Any, draws: Any
) -> Result:
    plan = pvalues.checked_bootstrap(bootstrap, seed, draws)
    problem = _problem(y, model)
    estimates = Estimates(problem.surface, problem.data.batch)
    value = float(estimates.likelihood_ratio[0])
    statistic = partial(batched.likelihood_ratio, surface=problem.surface)
    if plan.samples:
        fields = pvalues.bootstrapped(value, statistic, estimates, plan)
    else:
        fields = pvalues.statistic_alone(value)

    def ratio_at(points: Floats, rows: Integers) -> Floats:
        logliks = problem.surface.evaluate(estimates.sample, points[:, None], rows)[:, 0]
        return (2 * (logliks - estimates.null.loglik[0])).round(6).clip(min=0) + 0.0

    warnings = cautions.rival_maximum(estimates.alternative, ratio_at, fields)
    if model.structure.ar and model.structure.shocks[0] == "trend" and fields["pvalue"] > 0.05:
        warnings += cautions.little_power(_null_ar_sum(estimates), problem.data.nobs)
    return _result(name, "Likelihood ratio test", model, problem, estimates, warnings, fields)


def harvey_streibel(
    y: Any, model: Model, bootstrap: int = 0, seed: int | None = None, *, draws: str = "innovations"
) -> Result:
    """The parametric LBI test (Harvey and Streibel 1997), as described in Busetti (2003).

    The model is fitted without restriction, and then filtered with no trend variance, from the
    initial level that this restricted filter estimates.

    >>> harvey_streibel(y, TrendCycle(ar=1)).pvalue  # doctest: +SKIP
    """
    plan = pvalues.checked_bootstrap(bootstrap, seed, draws)
    problem, surface = (checked := _problem(y, model)), checked.surface
    if isinstance(model, SmoothTrend | StochasticSeasonal):
        raise InputError(
            f"harvey_streibel tests for a random walk; use likelihood_ratio for {model!r}."
        )
    batch = Batch(problem.data.batch)
    estimates, statistic = (
        batch.estimates(surface),
        partial(batched.harvey_streibel, surface=surface),
    )
    value, warnings = float(statistic(batch)[0]), []
    if plan.samples:
        fields = pvalues.bootstrapped(value, statistic, estimates, plan)
    else:
        nobs = int(surface.observed.sum())
        fields = pvalues.asymptotic(value, model.trend, nobs, _unusual_terms(model, problem))
        if surface.structure.ar:
            safe = max(1 - _SAFE_DISTANCE / nobs, 0.3)
            warnings = cautions.persistence(_null_ar_sum(estimates), safe, "AR coefficients sum to")
    at = partial(batched.harvey_streibel_at, estimates)
    warnings += cautions.rival_maximum(estimates.alternative, at, fields)
    return _result(
        "harvey_streibel", "Harvey-Streibel test", model, problem, estimates, warnings, fields
    )


def _null_ar_sum(estimates: Estimates) -> float:
    return float(ar_coefficients(estimates.surface.null, estimates.null.point).sum())


def _unusual_terms(model: Model, problem: Problem) -> Floats | None:
    """Breaks and the user's columns, which unlike seasonals change the limit distribution."""
    observed = problem.surface.observed
    columns = {
        name: column[observed]
        for name, column in problem.regressors.items()
        if not name.startswith(("drift", "season["))
    }
    basis = deterministic(int(np.sum(observed)), model.trend)
    return (
        inputs.independent_basis(basis, columns, "regressor")[:, basis.shape[1] :]
        if columns
        else None
    )


def _problem(y: Any, model: Any) -> Problem:
    if not isinstance(model, Model):
        raise InputError(
            f"model must be a model such as LocalLevel() or TrendCycle(), not {model!r}."
        )
    return model.problem(y)


def _result(
    name: str,
    title: str,
    model: Model,
    problem: Problem,
    estimates: Estimates,
    warnings: list[str],
    fields: dict[str, Any],
) -> Result:
    fit = Fit(model, problem, estimates, stationary=False)
    restricted = Fit(model, problem, estimates, stationary=True)
    return Result(
        name=name,
        title=title,
        null=model.null,
        alternative=model.alternative,
        nobs=fit.nobs,
        trend=model.trend,
        model=repr(model),
        warnings=(*fit.warnings, *(f"Under the null: {w}" for w in restricted.warnings), *warnings),
        details={"loglik": fit.loglik, "loglik_null": restricted.loglik},
        **fields,
    )

"""The Leybourne-McCabe test of stationarity."""

import math
from dataclasses import replace
from functools import partial
from typing import Any, Literal

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.resampler import Scheme
from stationarity.errors import InputError
from stationarity.inference import bootstrapping, cautions, pvalues
from stationarity.inference.autoregressive import ar_order, chosen_orders
from stationarity.inference.batches import Arguments, declared_procedure, terms_of
from stationarity.inference.declaration import Declaration
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result
from stationarity.inference.stationarity.arima_results import parametric_result
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.stationarity.model_results import model_procedure
from stationarity.inference.terms import Terms, with_terms
from stationarity.inputs import Criterion, Trend
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch, Estimates, ar_coefficients
from stationarity.models.fit import Fit
from stationarity.models.structural import TrendCycle
from stationarity.statistics import lbi


def leybourne_mccabe(
    y: Any,
    trend: Trend = "c",
    lags: int | Criterion = "bic",
    *,
    seasons: int = 0,
    regressors: Any = None,
    variance: Literal[1994, 1999] = 1994,
    model: TrendCycle | None = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Scheme = "innovations",
) -> Result:
    r"""The Leybourne-McCabe test of a stationary autoregression against an added random walk.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"c", "ct"}
        A constant, or a constant and a linear trend.
    lags : int or {"bic", "aic"}
        The autoregressive order p, or the criterion that picks it for the levels.
    seasons : int
        The length of a fixed seasonal pattern to remove, such as 4 for quarters; 0 for none.
        Seasons follow the dates, if there are any.
    regressors : table, optional
        Further deterministic columns, such as a break dummy.
    variance : {1994, 1999}
        The variance estimator, by the year of its paper.
    model : TrendCycle, optional
        A model whose unrestricted fit gives the AR coefficients instead, as in Morley and Sinclair.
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
    This ARIMA model is fitted at the global maximum of its exact likelihood:

    .. math::

        \phi(L)(1 - L) y_t = \beta + (1 - \theta L) \zeta_t

    The statistic is that of `kpss` without lags, applied to :math:`\hat\phi(L) y_t`. Large values
    reject.

    References
    ----------
    Leybourne, S. J. and McCabe, B. P. M. (1994). A consistent test for a unit root. *Journal of
    Business & Economic Statistics* 12, 157-166.

    Leybourne, S. J. and McCabe, B. P. M. (1999). Modified stationarity tests with data-dependent
    model-selection rules. *Journal of Business & Economic Statistics* 17, 264-270.

    Examples
    --------
    >>> import stationarity as st
    >>> inflation = st.example("inflation")
    >>> round(st.leybourne_mccabe(inflation, lags=1).statistic, 2)
    1.3
    """
    plan = bootstrapping.checked_bootstrap(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, longest=inputs.LONGEST_FIT)
    if variance not in (1994, 1999):
        raise InputError(f"variance must be 1994 or 1999, not {variance!r}.")
    if model is not None:
        _check_model(model, series, lags, variance)
    fitted = model or series.arima(ar_order(series, lags))
    problem = fitted.problem(y)
    batch = Batch(series.batch, polish=True)
    if model and (set(problem.regressors) - {"drift"} or model.structure.seasons):
        raise InputError(
            "With a model, this test takes no seasons, breaks or regressors; harvey_streibel does."
        )
    estimates = batch.estimates(problem.surface)
    redraw = partial(filtered_statistic, terms=series, surface=problem.surface, variance=variance)
    fit = Fit(model, problem, estimates, False) if model else None
    result = parametric_result(
        LEYBOURNE_MCCABE,
        series,
        estimates,
        float(redraw(batch)[0]),
        redraw,
        plan,
        fit,
    )
    warnings = []
    if math.isinf(result.statistic):
        warnings.append(
            "The 1999 variance is zero when theta is, so the statistic is infinite; the 1994 one"
            " is not."
        )
    if result.lags:
        at = partial(leybourne_mccabe_at, estimates, series.basis, variance)
        warnings += cautions.rival_maximum(estimates.alternative, at, result)
    return result.changed(warnings)


def _check_model(model: Any, series: Terms, lags: Any, variance: int) -> None:
    if not isinstance(model, TrendCycle) or model.trend != series.trend or variance != 1994:
        raise InputError("model must be a TrendCycle with the test's trend, and variance 1994.")
    if series.seasons or series.regressors:
        raise InputError("model goes with neither seasons nor regressors.")
    order = model.structure.ar
    if (lags != "bic") if isinstance(lags, str) else inputs.whole_number(lags, "lags") != order:
        raise InputError(f"With this model, lags must be left out or be {order}, not {lags!r}.")


def leybourne_mccabe_statistic(
    batch: Batch, terms: Terms, lags: int, variance: int = 1994
) -> Floats:
    return filtered_statistic(batch, terms, terms.surface(terms.arima(lags)), variance)


def filtered_statistic(
    batch: Batch, terms: Terms, surface: Surface, variance: int = 1994
) -> Floats:
    """With the AR coefficients of any model's unrestricted fit."""
    if not surface.structure.ar and variance == 1994:
        return kpss_statistic(batch, terms, 0)
    estimates = batch.estimates(surface)
    points = estimates.alternative.point
    return leybourne_mccabe_at(estimates, terms.basis, variance, points, estimates.rows)


def leybourne_mccabe_at(
    estimates: Estimates, basis: Floats, variance: int, points: Floats, rows: Integers
) -> Floats:
    """At any points. The 1999 version divides by the noise variance, theta times the ARIMA's."""
    surface = estimates.surface
    series = estimates.sample.levels[rows]
    errors = lbi.prefiltered_residuals(series, ar_coefficients(surface, points), basis)
    if variance == 1994:
        return lbi.kpss(errors)
    scale = surface.evaluate_by_recursion(estimates.sample, points[:, None], rows)[:, 0, 1]
    with np.errstate(divide="ignore"):
        ratio = (errors**2).mean(axis=1) / (scale * surface.parameters(points).variances["cycle"])
    return lbi.kpss(errors) * ratio


def _procedure(arguments: Arguments) -> Procedure:
    terms = terms_of(arguments)
    model = arguments["model"]
    if model is None:
        options = {"lags": arguments["lags"], "variance": arguments["variance"]}
        return declared_procedure(LEYBOURNE_MCCABE, terms, arguments, options)
    surface = model.problem(arguments["y"]).surface
    statistic = partial(filtered_statistic, terms=terms, surface=surface)
    procedure = model_procedure(model, surface, statistic, arguments)
    if procedure.bootstrap:
        return procedure
    return replace(procedure, null=LEYBOURNE_MCCABE.distribution(terms))


LEYBOURNE_MCCABE = Declaration(
    function=leybourne_mccabe,
    title="Leybourne-McCabe",
    null="stationary",
    rejects_when="large",
    statistic=leybourne_mccabe_statistic,
    lags="order",
    lag_rule=chosen_orders,
    pvalue=pvalues.cramer_von_mises,
    bootstrap=True,
    in_command=True,
    procedure=_procedure,
)

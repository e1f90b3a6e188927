"""The bootstrap likelihood ratio test, and its two extensions."""

from collections.abc import Callable
from functools import partial
from typing import Any

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.decisions import Bounded, Statistic
from stationarity.bootstrap.resampler import Scheme
from stationarity.inference import bootstrapping, cautions
from stationarity.inference.batches import Arguments
from stationarity.inference.declaration import Declaration
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result
from stationarity.inference.stationarity.model_results import (
    checked_problem,
    model_procedure,
    model_result,
    null_ar_sum,
)
from stationarity.likelihood import statistic_bounds
from stationarity.likelihood.surface import Surface
from stationarity.models.base import Model
from stationarity.models.estimates import Batch, Estimates
from stationarity.models.structural import SmoothTrend, StochasticSeasonal


def likelihood_ratio(
    y: Any,
    model: Model,
    bootstrap: int = 999,
    seed: int | None = None,
    *,
    draws: Scheme = "innovations",
) -> Result:
    r"""The bootstrap likelihood ratio test that a model's permanent shock has no variance.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    model : model
        Any of the library's models, such as `TrendCycle`. The series may have missing values.
    bootstrap : int
        The number of bootstrap draws; 0 gives the statistic alone.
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
    The series and every draw from the fit under the null get the same global search. With :math:`B`
    draws,

    .. math::

        LR = 2 (\hat\ell - \hat\ell_0), \qquad p = \frac{1 + \#\{LR^* \ge LR\}}{1 + B}

    References
    ----------
    Busetti, F. (2003). On bootstrapping the likelihood ratio test of stationarity. Preliminary
    draft, Banca d'Italia.

    Morley, J. and Sinclair, T. M. (2008). Bootstrap tests of stationarity. RPF Working Paper
    2008-011, The George Washington University.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> gdp = 100 * np.log(st.example("gdp"))
    >>> model = st.TrendCycle(ar=2, correlated=True, trend="ct")
    >>> result = st.likelihood_ratio(gdp, model, bootstrap=199, seed=1)
    >>> round(result.statistic, 1), result.rejects()
    (5.9, True)
    """
    return _likelihood_ratio("likelihood_ratio", y, model, bootstrap, seed, draws)


def smooth_trend(
    y: Any,
    bootstrap: int = 999,
    seed: int | None = None,
    *,
    draws: Scheme = "innovations",
    **model: Any,
) -> Result:
    r"""The bootstrap likelihood ratio test of a straight line against a wandering slope.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    bootstrap : int
        The number of bootstrap draws; 0 gives the statistic alone.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"innovations", "gaussian", "wild", "busetti"}
        The bootstrap's shocks: the null fit's innovations resampled, normal numbers, each period's
        own innovation with a random sign (for a changing variance), or Busetti's scheme.
    **model
        The arguments of `SmoothTrend`.

    Returns
    -------
    Result
        The statistic, its p-value and critical values, and any warnings.

    Notes
    -----
    This is `likelihood_ratio` for the null :math:`\sigma_\zeta = 0` in

    .. math::

        y_t = \mu_t + \psi_t, \qquad (1 - L)^2 \mu_t = \zeta_t

    References
    ----------
    Busetti, F. (2003). On bootstrapping the likelihood ratio test of stationarity. Preliminary
    draft, Banca d'Italia.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> gdp = 100 * np.log(st.example("gdp"))
    >>> st.smooth_trend(gdp, bootstrap=99, seed=1).pvalue
    0.01
    """
    return _likelihood_ratio("smooth_trend", y, SmoothTrend(**model), bootstrap, seed, draws)


def seasonal_stability(
    y: Any,
    seasons: int,
    bootstrap: int = 999,
    seed: int | None = None,
    *,
    draws: Scheme = "innovations",
    **model: Any,
) -> Result:
    r"""The bootstrap likelihood ratio test of a fixed seasonal pattern against a changing one.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    seasons : int
        The length s of the pattern, such as 4 for quarters.
    bootstrap : int
        The number of bootstrap draws; 0 gives the statistic alone.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"innovations", "gaussian", "wild", "busetti"}
        The bootstrap's shocks: the null fit's innovations resampled, normal numbers, each period's
        own innovation with a random sign (for a changing variance), or Busetti's scheme.
    **model
        The other arguments of `StochasticSeasonal`.

    Returns
    -------
    Result
        The statistic, its p-value and critical values, and any warnings.

    Notes
    -----
    This is `likelihood_ratio` for the null :math:`\sigma_\omega = 0` in

    .. math::

        y_t = \mu_t + \gamma_t + \psi_t, \qquad \gamma_t + \dots + \gamma_{t-s+1} = \omega_t

    References
    ----------
    Busetti, F. (2003). On bootstrapping the likelihood ratio test of stationarity. Preliminary
    draft, Banca d'Italia.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> spending = np.log(st.example("nondurables"))
    >>> st.seasonal_stability(spending, 4, bootstrap=99, seed=1).pvalue
    0.01
    """
    seasonal = StochasticSeasonal(seasons, **model)
    return _likelihood_ratio("seasonal_stability", y, seasonal, bootstrap, seed, draws)


def ratio_for_decisions(surface: Surface) -> Statistic:
    """With bounds, where the model has them."""
    exact: Statistic = partial(ratio_statistic, surface=surface)
    bounds = statistic_bounds.ratio_bounds(surface)
    return Bounded(exact, bounds) if bounds else exact


def ratio_statistic(batch: Batch, surface: Surface) -> Floats:
    return batch.estimates(surface).likelihood_ratio


def _likelihood_ratio(
    name: str, y: Any, model: Model, bootstrap: Any, seed: Any, draws: Any
) -> Result:
    plan = bootstrapping.checked_bootstrap(bootstrap, seed, draws)
    problem = checked_problem(y, model)
    estimates = Estimates(problem.surface, problem.data.batch, polish=True)
    value = float(estimates.likelihood_ratio[0])
    if plan.samples:
        redraw = partial(ratio_statistic, surface=problem.surface)
        fields = bootstrapping.bootstrapped(value, redraw, estimates, plan)
    else:
        fields = bootstrapping.statistic_alone(value)
    result = model_result(name, "Likelihood ratio test", model, problem, estimates, fields)

    def ratio_at(points: Floats, rows: Integers) -> Floats:
        logliks = problem.surface.evaluate(estimates.sample, points[:, None], rows)[:, 0]
        return (2 * (logliks - estimates.null.loglik[0])).round(6).clip(min=0) + 0.0

    warnings = cautions.without_bootstrap(plan.unused)
    warnings += cautions.rival_maximum(estimates.alternative, ratio_at, result)
    if model.structure.ar and model.structure.shocks[0] == "trend" and result.pvalue > 0.05:
        warnings += cautions.little_power(null_ar_sum(estimates), problem.data.nobs)
    return result.changed(warnings)


def _procedure(model: Model, arguments: Arguments) -> Procedure:
    surface = model.problem(arguments["y"]).surface
    return model_procedure(model, surface, ratio_for_decisions(surface), arguments, least=0.0)


PROCEDURES: dict[Callable[..., Any], Callable[[Arguments], Procedure]] = {
    smooth_trend: lambda given: _procedure(SmoothTrend(**given["model"]), given),
    seasonal_stability: lambda given: _procedure(
        StochasticSeasonal(given["seasons"], **given["model"]), given
    ),
}
LIKELIHOOD_RATIO = Declaration(
    function=likelihood_ratio,
    title="LR",
    null="stationary",
    rejects_when="large",
    statistic=lambda batch, terms, model: ratio_statistic(batch, terms.surface(model)),
    lags="model",
    pvalue=None,
    bootstrap=True,
    in_command=True,
    procedure=lambda given: _procedure(given["model"], given),
)

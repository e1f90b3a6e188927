"""What the Leybourne-McCabe and Lanne-Saikkonen tests share: a result from an ARIMA fit."""

import math
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.bootstrap.decisions import Statistic
from stationarity.bootstrap.sieve import recursion
from stationarity.inference import bootstrapping, cautions
from stationarity.inference.declaration import Declaration
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.second_opinion.question import about
from stationarity.inference.stationarity.model_results import leaves_correlation
from stationarity.inference.terms import CheckedSeries
from stationarity.models.base import Model
from stationarity.models.estimates import Estimates, ar_coefficients
from stationarity.models.fit import Fit
from stationarity.statistics import lbi, regression, residual_checks


def parametric_result(
    test: Declaration,
    series: CheckedSeries,
    estimates: Estimates,
    value: float,
    redraw: Statistic,
    plan: bootstrapping.Bootstrap,
    fit: Fit[Any] | None = None,
) -> Result:
    """`fit` is that of a user's model, if one takes the ARIMA's place."""
    surface, nobs, maxima = estimates.surface, series.nobs, estimates.alternative
    lags, ar = surface.structure.ar, ar_coefficients(surface, maxima.point)[0]
    details: dict[str, Any] = {"ar": tuple(ar.tolist()), "ar_sum": float(ar.sum())}
    if fit is None:
        share = float(surface.parameters(maxima.point).variances["trend"][0])
        details["theta"] = theta_from_share(share)
        correlated = _leaves_correlation(series, ar, details["theta"])
    else:
        ratio = float(estimates.likelihood_ratio[0])
        correlated = leaves_correlation(
            fit.model, fit.model.problem(series.data.values), fit, ratio
        )
    details["correlated_residuals"] = correlated
    details["loglik"] = float(maxima.loglik[0]) - (nobs - 1) * math.log(series.data.scale)

    if plan.samples:
        autoregression = series.surface(series.autoregression(lags))
        null = estimates if fit else Estimates(autoregression, series.batch)
        fields = bootstrapping.bootstrapped(value, redraw, null, plan)
    else:
        fields = test.distribution(series).judge(value)
    result = Result(
        name=test.name,
        title=f"{test.title} test",
        null=series.stationary,
        alternative=Model.alternative,
        nobs=nobs,
        trend=series.trend,
        lags=lags,
        model=repr(fit.model) if fit else f"ARIMA({lags},1,1)",
        warnings=cautions.without_bootstrap(plan.unused),
        details=details,
        **fields,
    )
    return with_second_opinion(result, about(series, "stationary"))


def _leaves_correlation(series: CheckedSeries, ar: Floats, theta: float) -> bool:
    filtered = lbi.prefiltered_residuals(series.batch, ar[None], series.basis)[0]
    start = np.average(filtered, weights=theta ** np.arange(len(filtered)))
    errors = recursion(np.array([theta]), np.diff(filtered, prepend=start))
    if residual_checks.autocorrelated(errors, len(ar) + 1):
        return True
    without_walk = regression.autoregression(series.batch, series.basis, len(ar))[0, -1, -1] ** 2
    gain = len(errors) * math.log(without_walk / (errors @ errors))
    return residual_checks.more_lags_explain(
        regression.residuals(series.batch[0], series.basis), len(ar), gain
    )


def theta_from_share(share: float) -> float:
    """The MA root of a random walk and noise whose variances are `share` and 1 - `share`."""
    return 2 * (1 - share) / (2 - share + math.sqrt(share * (4 - 3 * share)))

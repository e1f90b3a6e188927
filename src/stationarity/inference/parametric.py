"""The Leybourne-McCabe test, and Lanne and Saikkonen's modification of it."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.decisions import Statistic
from stationarity.errors import InputError
from stationarity.inference import batched, cautions, pvalues
from stationarity.inference.autoregressive import ar_order, ar_sum
from stationarity.inference.result import Result
from stationarity.inference.terms import Terms, with_terms
from stationarity.models import inputs
from stationarity.models.base import Model
from stationarity.models.catalogue import TrendCycle, leybourne_mccabe_model
from stationarity.models.estimates import Batch, Estimates, ar_coefficients
from stationarity.models.fit import Fit

# The least T (1 - sum of AR coefficients) at which a 5% test still rejects less than about 10%,
# by Tables 1 and 2 of Lanne and Saikkonen. With a trend the modification does not help.
_SAFE_DISTANCE = {"leybourne_mccabe": 30.0, "lanne_saikkonen": 15.0}


def leybourne_mccabe(
    y: Any,
    trend: str = "c",
    lags: int | str = "bic",
    *,
    variance: int = 1994,
    model: Model | None = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: str = "innovations",
) -> Result:
    """Leybourne and McCabe's test, at the global maximum of the exact ARIMA(p,1,1) likelihood.

    `variance` is 1994 or 1999, for the estimator in their paper of that year. With a `model`,
    its unrestricted fit gives the AR coefficients instead, as in Morley and Sinclair (2008).

    >>> leybourne_mccabe(y, lags=2).warnings  # doctest: +SKIP
    """
    plan = pvalues.checked_bootstrap(bootstrap, seed, draws)
    terms = with_terms(y, trend, longest=inputs.LONGEST_FIT)
    if variance not in (1994, 1999):
        raise InputError(f"variance must be 1994 or 1999, not {variance!r}.")
    if model is None:
        model = leybourne_mccabe_model(ar_order(terms, lags), trend)
    elif not isinstance(model, TrendCycle) or model.trend != trend or variance != 1994:
        raise InputError("model must be a TrendCycle with the test's trend, and variance 1994.")
    problem, batch = model.problem(y), Batch(terms.batch)
    if set(problem.regressors) - {"drift"} or model.structure.seasons:
        raise InputError("This test takes no seasons, breaks or regressors; harvey_streibel does.")
    estimates = batch.estimates(problem.surface)
    return _test(
        "leybourne_mccabe",
        "Leybourne-McCabe test",
        terms,
        batch,
        estimates,
        partial(
            batched.leybourne_mccabe, surface=problem.surface, basis=terms.basis, variance=variance
        ),
        partial(batched.leybourne_mccabe_at, estimates, terms.basis, variance),
        plan,
        Fit(model, problem, estimates, False) if isinstance(model, TrendCycle) else None,
    )


def lanne_saikkonen(
    y: Any,
    trend: str = "c",
    lags: int | str = "bic",
    *,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: str = "innovations",
) -> Result:
    """The Leybourne-McCabe test corrected for the error in its AR estimates (2000, equation 10).

    >>> lanne_saikkonen(y, lags=4).pvalue  # doctest: +SKIP
    """
    plan = pvalues.checked_bootstrap(bootstrap, seed, draws)
    terms = with_terms(y, trend, longest=inputs.LONGEST_FIT)
    surface = leybourne_mccabe_model(ar_order(terms, lags), trend).problem(y).surface
    batch = Batch(terms.batch)
    estimates = batch.estimates(surface)
    return _test(
        "lanne_saikkonen",
        "Lanne-Saikkonen test",
        terms,
        batch,
        estimates,
        partial(batched.lanne_saikkonen, surface=surface, basis=terms.basis),
        partial(batched.lanne_saikkonen_at, estimates, terms.basis),
        plan,
        None,
    )


def _test(
    name: str,
    title: str,
    terms: Terms,
    batch: Batch,
    estimates: Estimates,
    statistic: Statistic,
    statistic_at: Callable[[Floats, Integers], Floats],
    plan: pvalues.Bootstrap,
    fit: Fit | None,
) -> Result:
    surface, nobs = estimates.surface, terms.data.nobs
    lags, value, maxima = surface.structure.ar, float(statistic(batch)[0]), estimates.alternative
    ar = ar_coefficients(surface, maxima.point)[0]
    details: dict[str, Any] = {"ar": tuple(ar.tolist()), "ar_sum": float(ar.sum())}
    if fit is None:
        details["theta"] = theta_from_share(
            float(surface.parameters(maxima.point).variances["trend"][0])
        )
        warnings = _boundaries(details["theta"], maxima.point[0, 1:], surface.upper[1:])
    else:
        warnings = list(fit.warnings)
    if math.isinf(value):
        warnings.append(
            "The 1999 variance is zero when theta is, so the statistic is infinite; the 1994 one"
            " is not."
        )
    details["loglik"] = float(maxima.loglik[0]) - (nobs - 1) * math.log(terms.data.scale)

    if plan.samples:
        null = (
            estimates
            if fit
            else Estimates(TrendCycle(lags, trend=terms.trend).surface(nobs), batch.series)
        )
        fields = pvalues.bootstrapped(value, statistic, null, plan)
    else:
        fields = pvalues.asymptotic(value, terms.trend, nobs)
        distance = _SAFE_DISTANCE[name if terms.trend == "c" else "leybourne_mccabe"]
        if lags:
            safe = max(1 - distance / nobs, 0.3)
            warnings += cautions.persistence(ar_sum(terms, lags), safe, "AR coefficients sum to")
    if lags:
        warnings += cautions.rival_maximum(maxima, statistic_at, fields)
    if lags and name == "lanne_saikkonen":
        first = np.zeros(1, dtype=np.int64)
        regression = batched.auxiliary_regression(estimates, terms.basis, maxima.point, first)
        second_stage = partial(batched.modified_statistic, regression)
        warnings += cautions.rival_maximum(regression.maximise(), second_stage, fields)
    return Result(
        name=name,
        title=title,
        null=terms.stationary,
        alternative=Model.alternative,
        nobs=nobs,
        trend=terms.trend,
        lags=lags,
        model=repr(fit.model) if fit else f"ARIMA({lags},1,1)",
        warnings=tuple(warnings),
        details=details,
        **fields,
    )


def theta_from_share(share: float) -> float:
    """The MA root of a random walk and noise whose variances are `share` and 1 - `share`."""
    return 2 * (1 - share) / (2 - share + math.sqrt(share * (4 - 3 * share)))


def _boundaries(theta: float, ar_positions: Floats, upper: Floats) -> list[str]:
    warnings = []
    if theta in (0, 1):
        meaning = "no random walk" if theta else "no noise beside the random walk"
        warnings.append(f"Theta is estimated as {theta:.0f} ({meaning}), which is on a boundary.")
    if ((ar_positions <= 0) | (ar_positions >= upper)).any():
        warnings.append("The estimated autoregression has a unit root, which is on a boundary.")
    return warnings

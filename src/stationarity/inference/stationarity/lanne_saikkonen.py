"""Lanne and Saikkonen's modification of the Leybourne-McCabe test."""

from functools import partial
from typing import Any

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.resampler import Scheme
from stationarity.inference import bootstrapping, cautions, pvalues
from stationarity.inference.autoregressive import ar_order, chosen_orders
from stationarity.inference.declaration import Declaration
from stationarity.inference.result import Result
from stationarity.inference.stationarity.arima_results import parametric_result
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.terms import Terms, with_terms
from stationarity.inputs import Criterion, Trend
from stationarity.likelihood.auxiliary_regression import AuxiliaryRegression
from stationarity.models.estimates import Batch, Estimates, ar_coefficients
from stationarity.statistics import lbi
from stationarity.statistics.regression import residuals, trimmed


def lanne_saikkonen(
    y: Any,
    trend: Trend = "c",
    lags: int | Criterion = "bic",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Scheme = "innovations",
) -> Result:
    r"""The Leybourne-McCabe test, corrected for the error in its AR estimates.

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
    The filtered series is regressed on lagged differences, with moving average errors (equation 9).
    Large values of equation 10 reject, where :math:`\hat w` holds that regression's :math:`n`
    residuals:

    .. math::

        \frac{\hat w' V \hat w}{n \, \hat w' \hat w}, \qquad V_{ij} = \min(i, j)

    References
    ----------
    Lanne, M. and Saikkonen, P. (2000). Reducing size distortions of parametric stationarity tests.
    SFB 373 Discussion Paper 2000,12, Humboldt University Berlin.

    Examples
    --------
    >>> import stationarity as st
    >>> inflation = st.example("inflation")
    >>> round(st.lanne_saikkonen(inflation, lags=1).statistic, 2)
    0.67
    """
    plan = bootstrapping.checked_bootstrap(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, longest=inputs.LONGEST_FIT)
    order = ar_order(series, lags)
    estimates = Estimates(series.arima(order).problem(y).surface, series.batch, polish=True)
    redraw = partial(lanne_saikkonen_statistic, terms=series, lags=order)

    def judged(value: Floats) -> Result:
        return parametric_result(LANNE_SAIKKONEN, series, estimates, float(value[0]), redraw, plan)

    if not order:
        return judged(redraw(Batch(series.batch)))
    first = estimates.alternative
    regression = auxiliary_regression(estimates, series.basis, first.point, estimates.rows)
    second = regression.maximise(polish=True)
    result = judged(modified_statistic(regression, second.point, estimates.rows))
    return result.changed(
        cautions.rival_maximum(first, partial(lanne_saikkonen_at, estimates, series.basis), result)
        + cautions.rival_maximum(second, partial(modified_statistic, regression), result),
    )


def lanne_saikkonen_statistic(batch: Batch, terms: Terms, lags: int) -> Floats:
    if not lags:
        return kpss_statistic(batch, terms, 0)
    estimates = batch.estimates(terms.surface(terms.arima(lags)))
    points = estimates.alternative.point
    return lanne_saikkonen_at(estimates, terms.basis, points, estimates.rows, estimates.polish)


def lanne_saikkonen_at(
    estimates: Estimates, basis: Floats, points: Floats, rows: Integers, polish: bool = False
) -> Floats:
    regression = auxiliary_regression(estimates, basis, points, rows)
    return modified_statistic(regression, regression.maximise(polish).point, np.arange(len(rows)))


def auxiliary_regression(
    estimates: Estimates, basis: Floats, points: Floats, rows: Integers
) -> AuxiliaryRegression:
    series = residuals(estimates.sample.levels[rows], basis)
    ar = ar_coefficients(estimates.surface, points)
    return AuxiliaryRegression(series, lbi.prefilter(series, ar), trimmed(basis, 2 * ar.shape[1]))


def modified_statistic(regression: AuxiliaryRegression, points: Floats, rows: Integers) -> Floats:
    """Equation 10. Its matrix min(i, j) sums the residuals from the end of the sample."""
    return lbi.kpss(regression.residuals(points, rows)[:, ::-1])


LANNE_SAIKKONEN = Declaration(
    function=lanne_saikkonen,
    title="Lanne-Saikkonen",
    null="stationary",
    rejects_when="large",
    statistic=lanne_saikkonen_statistic,
    lags="order",
    lag_rule=chosen_orders,
    pvalue=pvalues.cramer_von_mises,
    in_command=True,
)

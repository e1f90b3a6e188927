"""The Phillips-Perron test of a unit root."""

import math
from typing import Any

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap.sieve import Shocks
from stationarity.inference import pvalues
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.declaration import Declaration
from stationarity.inference.result import Result
from stationarity.inference.terms import Terms, with_terms
from stationarity.inference.unit_root.results import unit_root_result
from stationarity.inputs import OPTIONAL_TRENDS, OptionalTrend
from stationarity.models.estimates import Batch
from stationarity.statistics import lbi
from stationarity.statistics.regression import require_pivots, residuals, triangular_factor, trimmed


def phillips_perron(
    y: Any,
    trend: OptionalTrend = "c",
    lags: int | None = None,
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""The Phillips-Perron test of a unit root.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
    lags : int, optional
        The width of the Bartlett window. By default 12 (T/100)^(1/4), rounded up.
    seasons : int
        The length of a fixed seasonal pattern to remove, such as 4 for quarters; 0 for none.
        Seasons follow the dates, if there are any.
    regressors : table, optional
        Further deterministic columns, such as a break dummy.
    bootstrap : int
        The number of bootstrap draws; 0 for a p-value without them.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"wild", "innovations", "gaussian"}
        The shocks of the bootstrap's autoregression: each period's own residual with a random sign,
        which allows for a changing variance; resampled residuals; or normal numbers.

    Returns
    -------
    Result
        The statistic, its p-value and critical values, and any warnings.

    Notes
    -----
    The Dickey-Fuller regression without lags has :math:`n` residuals, with the variance
    :math:`\hat\sigma^2` and the long-run variance :math:`\hat\omega^2`. Its t ratio :math:`t` is
    corrected, where :math:`S` is the sum of squares of the detrended :math:`y_{t-1}`:

    .. math::

        Z_\tau = \frac{\hat\sigma}{\hat\omega} t
        - \frac{n (\hat\omega^2 - \hat\sigma^2)}{2 \hat\omega \sqrt{S}}

    Small values reject. The p-value is MacKinnon's asymptotic one.

    References
    ----------
    Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression.
    *Biometrika* 75, 335-346.

    MacKinnon, J. G. (1994). Approximate asymptotic distribution functions for unit-root and
    cointegration tests. *Journal of Business & Economic Statistics* 12, 167-176.

    Examples
    --------
    >>> import stationarity as st
    >>> unemployment = st.example("unemployment")
    >>> round(st.phillips_perron(unemployment).statistic, 2)
    -2.52
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, trends=OPTIONAL_TRENDS, longest=plan.longest)
    lags = usual_window(series.nobs) if lags is None else inputs.whole_number(lags, "lags")
    inputs.require_length(series.nobs, lags + 1, f"{lags} lags")
    return unit_root_result(PHILLIPS_PERRON, "Phillips-Perron test", series, plan, lags=lags)


def usual_window(nobs: int) -> int:
    return min(math.ceil(12 * (nobs / 100) ** 0.25), nobs - 1)


def _z_tau(batch: Batch, terms: Terms, lags: int | None = None) -> Floats:
    detrended, fixed = residuals(batch.series, terms.basis), trimmed(terms.basis, 1)
    level, change = residuals(detrended[:, :-1], fixed), residuals(np.diff(detrended), fixed)
    factor = triangular_factor(level[:, None], change[:, None])
    spread, explained, unexplained = factor[:, 0, 0], factor[:, 1, 0], factor[:, 1, 1]
    require_pivots(unexplained, np.square(np.diff(batch.series)).sum(axis=1))
    errors, count = change - (explained / spread)[:, None] * level, level.shape[1]
    window = usual_window(terms.nobs) if lags is None else lags
    long_run = np.sqrt(lbi.long_run_squares(errors.cumsum(axis=1), window) / count)
    t_ratio = explained / unexplained * math.sqrt(count - fixed.shape[1] - 1)
    short_run = unexplained / math.sqrt(count)
    correction = count * (long_run**2 - short_run**2) / (2 * long_run * spread)
    return short_run / long_run * t_ratio - correction


PHILLIPS_PERRON = Declaration(
    function=phillips_perron,
    title="Phillips-Perron",
    null="unit root",
    rejects_when="small",
    statistic=_z_tau,
    lags="own",
    pvalue=pvalues.mackinnon,
)

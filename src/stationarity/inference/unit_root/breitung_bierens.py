"""Breitung's (1999) nonparametric tests of a unit root. None has lags to choose."""

from functools import partial
from typing import Any

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap.sieve import Shocks
from stationarity.inference import pvalues
from stationarity.inference.batches import Arguments, declared_procedure, terms_of
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import Distribution
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result
from stationarity.inference.terms import Terms, with_terms
from stationarity.inference.unit_root.results import unit_root_result
from stationarity.inputs import OPTIONAL_TRENDS, OptionalTrend
from stationarity.models.estimates import Batch
from stationarity.statistics import variance_ratios

_USUAL_FREQUENCY = 4
_HIGHEST_FREQUENCY = 200


def breitung(
    y: Any,
    trend: OptionalTrend = "c",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""Breitung's variance ratio test of a unit root. It has no lags to choose.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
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
    With residuals :math:`u_t` from the deterministic terms and their partial sums :math:`U_t`,
    small values of this reject. It is equation 7 on the scale of Table A.1:

    .. math::

        \varrho = \frac{\sum_t U_t^2}{T^2 \sum_t u_t^2}

    References
    ----------
    Breitung, J. (1999). Some nonparametric tests for unit roots and cointegration. SFB 373
    Discussion Paper 1999,36, Humboldt University Berlin.

    Examples
    --------
    >>> import stationarity as st
    >>> unemployment = st.example("unemployment")
    >>> round(st.breitung(unemployment).statistic, 4)
    0.0159
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, trends=OPTIONAL_TRENDS, longest=plan.longest)
    return unit_root_result(BREITUNG, "Breitung variance ratio test", series, plan)


def partial_sum_regression(
    y: Any,
    trend: OptionalTrend = "c",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""Breitung's test of a unit root by regressing partial sums on levels. It has little power.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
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
    With :math:`u_t` measured from the first observation, and its partial sums :math:`U_t`, small
    values of equation 6 reject:

    .. math::

        \alpha = \frac{\sum_t U_t u_t}{T \sum_t u_t^2}

    References
    ----------
    Breitung, J. (1999). Some nonparametric tests for unit roots and cointegration. SFB 373
    Discussion Paper 1999,36, Humboldt University Berlin.

    Examples
    --------
    >>> import stationarity as st
    >>> unemployment = st.example("unemployment")
    >>> round(st.partial_sum_regression(unemployment).statistic, 2)
    0.31
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, trends=OPTIONAL_TRENDS, longest=plan.longest)
    return unit_root_result(PARTIAL_SUM_REGRESSION, "Partial sum regression test", series, plan)


def bierens(
    y: Any,
    trend: OptionalTrend = "c",
    k: int = _USUAL_FREQUENCY,
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""Breitung's stylised version of Bierens's test of a unit root. It has little power.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
    k : int
        The number of cosine waves in the weights.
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
    With residuals :math:`u_t` from the deterministic terms, large values of equation 4 reject:

    .. math::

        \tau = \frac{T \big(\sum_{t=2}^T \cos(2 \pi k t / T) \, \Delta u_t\big)^2}{\sum_t u_t^2}

    References
    ----------
    Breitung, J. (1999). Some nonparametric tests for unit roots and cointegration. SFB 373
    Discussion Paper 1999,36, Humboldt University Berlin.

    Examples
    --------
    >>> import stationarity as st
    >>> unemployment = st.example("unemployment")
    >>> round(st.bierens(unemployment).statistic, 2)
    1.05
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, trends=OPTIONAL_TRENDS, longest=plan.longest)
    k = inputs.whole_number(k, "k", 1, _HIGHEST_FREQUENCY)
    inputs.require_length(series.nobs, 2 * k, f"k={k}")
    distribution = partial(_bierens_null, series, k)
    return unit_root_result(BIERENS, "Bierens test", series, plan, distribution, k=k)


def _bierens_statistic(batch: Batch, terms: Terms, k: int = _USUAL_FREQUENCY) -> Floats:
    return variance_ratios.bierens(batch.series, terms.basis, k)


def _bierens_null(terms: Terms, k: int) -> Distribution:
    return BIERENS.distribution(terms, least=20 * k, k=k)


def _bierens_procedure(arguments: Arguments) -> Procedure:
    terms = terms_of(arguments)
    distribution = partial(_bierens_null, terms, arguments["k"])
    return declared_procedure(BIERENS, terms, arguments, {"k": arguments["k"]}, distribution)


BREITUNG = Declaration(
    function=breitung,
    title="Breitung",
    null="unit root",
    rejects_when="small",
    statistic=lambda batch, terms: variance_ratios.variance_ratio(batch.series, terms.basis),
    lags="own",
    pvalue=pvalues.Simulated(),
    in_command=True,
)
BIERENS = Declaration(
    function=bierens,
    title="Bierens",
    null="unit root",
    rejects_when="large",
    statistic=_bierens_statistic,
    lags="own",
    pvalue=pvalues.Simulated({"k": _USUAL_FREQUENCY}),
    in_command=True,
    procedure=_bierens_procedure,
)
PARTIAL_SUM_REGRESSION = Declaration(
    function=partial_sum_regression,
    title="Partial sums",
    null="unit root",
    rejects_when="small",
    statistic=lambda batch, terms: variance_ratios.partial_sum_regression(
        batch.series, terms.basis
    ),
    lags="own",
    pvalue=pvalues.Simulated(lowest=lambda nobs: 0.5 / nobs, seasons_change_the_limit=True),
    in_command=True,
)

"""The augmented Dickey-Fuller test of a unit root, and its GLS version."""

from functools import partial
from typing import Any, Literal, get_args

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.sieve import Shocks
from stationarity.errors import InputError
from stationarity.inference import pvalues
from stationarity.inference.batches import Arguments, declared_procedure, terms_of
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import MacKinnon
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result
from stationarity.inference.terms import CheckedSeries, Terms, with_terms
from stationarity.inference.unit_root.results import unit_root_result
from stationarity.inputs import OPTIONAL_TRENDS, OptionalTrend, Trend
from stationarity.models.estimates import Batch
from stationarity.statistics import dickey_fuller
from stationarity.statistics.regression import by_group

LagCriterion = Literal["bic", "aic", "maic"]

_MOST_LAGS = 400
_MOST_SEARCHED_LAGS = 48


def adf(
    y: Any,
    trend: OptionalTrend = "c",
    lags: int | LagCriterion = "bic",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
    asymptotic: bool = False,
) -> Result:
    r"""The augmented Dickey-Fuller test of a unit root.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
    lags : int or {"bic", "aic", "maic"}
        The number of lagged differences, or the criterion that picks it. "maic" is that of Ng and
        Perron, for changes that tend to be reversed at once.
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
    asymptotic : bool
        Whether to use MacKinnon's limit, as statsmodels does, in place of the distribution at this
        sample size.

    Returns
    -------
    Result
        The statistic, its p-value and critical values, and any warnings.

    Notes
    -----
    The statistic is the t ratio of :math:`\gamma`, and small values reject:

    .. math::

        \Delta y_t = d_t' \delta + \gamma y_{t-1} + \sum_{j=1}^k b_j \Delta y_{t-j} + e_t

    References
    ----------
    Said, S. E. and Dickey, D. A. (1984). Testing for unit roots in autoregressive-moving average
    models of unknown order. *Biometrika* 71, 599-607.

    MacKinnon, J. G. (1994). Approximate asymptotic distribution functions for unit-root and
    cointegration tests. *Journal of Business & Economic Statistics* 12, 167-176.

    Examples
    --------
    >>> import stationarity as st
    >>> unemployment = st.example("unemployment")
    >>> round(st.adf(unemployment, lags=4).statistic, 2)
    -2.67
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, trends=OPTIONAL_TRENDS, longest=plan.longest)
    if inputs.flag(asymptotic, "asymptotic") and (series.regressors or plan.samples):
        raise InputError("asymptotic=True goes without regressors and without a bootstrap.")
    limit = partial(MacKinnon, trend) if asymptotic else None
    title = "Augmented Dickey-Fuller test"
    return unit_root_result(ADF, title, series, plan, limit, **checked_lags(series, lags))


def dfgls(
    y: Any,
    trend: Trend = "c",
    lags: int | LagCriterion = "bic",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""The DF-GLS test of a unit root.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"c", "ct"}
        A constant, or a constant and a linear trend.
    lags : int or {"bic", "aic", "maic"}
        The number of lagged differences, or the criterion that picks it. "maic" is that of Ng and
        Perron, for changes that tend to be reversed at once.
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
    The deterministic terms are estimated from quasi-differences, with :math:`\bar c = 7`, or 13.5
    with a trend:

    .. math::

        y_t - (1 - \bar c / T) \, y_{t-1}

    The statistic is that of `adf` on what they leave, and small values reject. A criterion picks
    the lags on the OLS-detrended series.

    References
    ----------
    Elliott, G., Rothenberg, T. J. and Stock, J. H. (1996). Efficient tests for an autoregressive
    unit root. *Econometrica* 64, 813-836.

    Examples
    --------
    >>> import stationarity as st
    >>> unemployment = st.example("unemployment")
    >>> round(st.dfgls(unemployment, lags=4).statistic, 2)
    -1.83
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    series = with_terms(y, trend, regressors, seasons, longest=plan.longest)
    return unit_root_result(
        DFGLS, "DF-GLS test", series, plan, **checked_lags(series, lags, gls=True)
    )


def adf_statistic(batch: Batch, terms: Terms, lags: int | str) -> Floats:
    series = batch.series
    basis = terms.basis
    if isinstance(lags, int):
        return dickey_fuller.adf(series, basis, lags)
    return by_group(
        chosen_lags(series, terms, lags),
        lambda rows, count: dickey_fuller.adf(series[rows], basis, count),
    )


def dfgls_statistic(batch: Batch, terms: Terms, lags: int | str) -> Floats:
    detrended = dickey_fuller.gls_detrend(batch.series, terms.basis, terms.trend)
    nothing = terms.basis[:, :0]
    if isinstance(lags, int):
        return dickey_fuller.adf(detrended, nothing, lags)
    return by_group(
        chosen_lags(batch.series, terms, lags, gls=True),
        lambda rows, count: dickey_fuller.adf(detrended[rows], nothing, count),
    )


def chosen_lags(series: Floats, terms: Terms, criterion: str, gls: bool = False) -> Integers:
    most = dickey_fuller.most_lags(terms.nobs, terms.basis.shape[1], _MOST_SEARCHED_LAGS)
    return dickey_fuller.choose_lags(series, terms.basis, most, criterion, gls)


def checked_lags(series: CheckedSeries, lags: Any, gls: bool = False) -> dict[str, Any]:
    """The `lags` for this series, and the `criterion` that chose them, if any did."""
    nobs, count = series.basis.shape
    if not isinstance(lags, str):
        lags = inputs.whole_number(lags, "lags", 0, max(_MOST_LAGS, nobs))
        inputs.require_length(nobs, 2 * lags + count + 5, f"{lags} lags")
        return {"lags": inputs.whole_number(lags, "lags", 0, _MOST_LAGS)}
    if lags not in get_args(LagCriterion):
        raise InputError(f"lags must be a whole number, 'bic', 'aic' or 'maic', not {lags!r}.")
    return {"lags": int(chosen_lags(series.batch, series, lags, gls)[0]), "criterion": lags}


def _adf_procedure(arguments: Arguments) -> Procedure:
    limit = partial(MacKinnon, arguments["trend"]) if arguments["asymptotic"] else None
    options = {"lags": arguments["lags"]}
    return declared_procedure(ADF, terms_of(arguments), arguments, options, limit)


ADF = Declaration(
    function=adf,
    title="ADF",
    null="unit root",
    rejects_when="small",
    statistic=adf_statistic,
    lag_rule=chosen_lags,
    lags="differences",
    pvalue=pvalues.Simulated({"lags": 0}),
    in_command=True,
    procedure=_adf_procedure,
)
DFGLS = Declaration(
    function=dfgls,
    title="DF-GLS",
    null="unit root",
    rejects_when="small",
    statistic=dfgls_statistic,
    lag_rule=partial(chosen_lags, gls=True),
    lags="differences",
    pvalue=pvalues.Simulated({"lags": 0}, trends=inputs.TRENDS),
    in_command=True,
)

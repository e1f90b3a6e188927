"""Tests whose null hypothesis is a unit root."""

from typing import Any

from stationarity.errors import InputError
from stationarity.inference import cautions
from stationarity.inference.nulls import null_distribution
from stationarity.inference.result import LEVELS, Result
from stationarity.inference.terms import Terms, with_terms
from stationarity.models import inputs
from stationarity.statistics import breitung as nonparametric
from stationarity.statistics import dickey_fuller

_TRENDS = ("n", "c", "ct")
_MOST_LAGS = 400
MOST_SEARCHED_LAGS = 48
_HIGHEST_FREQUENCY = 200


def breitung(y: Any, trend: str = "c", *, regressors: Any = None) -> Result:
    """Breitung's (1999) variance ratio test, on the scale of his Table A.1. It has no lags.

    `regressors` are further deterministic terms; the null distribution is then simulated for them.

    >>> breitung(y, trend="ct").pvalue  # doctest: +SKIP
    """
    terms = with_terms(y, trend, regressors, trends=_TRENDS)
    statistic = nonparametric.variance_ratio(terms.batch, terms.basis)[0]
    return _simulated("breitung", "Breitung variance ratio test", terms, statistic)


def partial_sum_regression(y: Any, trend: str = "c", *, regressors: Any = None) -> Result:
    """The regression of partial sums on levels (Breitung 1999, equation 6). It has little power."""
    terms = with_terms(y, trend, regressors, trends=_TRENDS)
    statistic = nonparametric.partial_sum_regression(terms.batch, terms.basis)[0]
    return _simulated("partial_sum_regression", "Partial sum regression test", terms, statistic)


def bierens(y: Any, trend: str = "c", k: int = 4, *, regressors: Any = None) -> Result:
    """Breitung's (1999, equation 4) stylised Bierens test, with `k` cosine waves as weights."""
    terms = with_terms(y, trend, regressors, trends=_TRENDS)
    k = inputs.whole_number(k, "k", 1, _HIGHEST_FREQUENCY)
    inputs.require_length(terms.data.nobs, 2 * k, f"k={k}")
    statistic = nonparametric.bierens(terms.batch, terms.basis, k)[0]
    distribution = null_distribution("bierens", trend, terms.data.nobs, terms.extra, k=k)
    return _result(
        "bierens", "Bierens test", terms, details={"k": k}, **distribution.judge(statistic)
    )


def adf(y: Any, trend: str = "c", lags: int | str = "bic", *, regressors: Any = None) -> Result:
    """The augmented Dickey-Fuller test. `lags` counts lagged differences, or is "bic" or "aic".

    >>> adf(y, trend="ct", lags=4).statistic  # doctest: +SKIP
    """
    terms = with_terms(y, trend, regressors, trends=_TRENDS)
    lags = _lags(terms, lags)
    statistic = float(dickey_fuller.adf(terms.batch, terms.basis, lags)[0])
    title = "Augmented Dickey-Fuller test"
    if terms.extra is not None:
        return _simulated("adf", title, terms, statistic, lags=lags)

    from statsmodels.tsa.adfvalues import mackinnoncrit, mackinnonp

    critical = mackinnoncrit(1, trend, terms.data.nobs - lags - 1)
    return _result(
        "adf",
        title,
        terms,
        statistic=statistic,
        pvalue=float(mackinnonp(statistic, trend)),
        critical_values=dict(zip(LEVELS, map(float, critical), strict=True)),
        method="MacKinnon's asymptotic p-value and finite-sample critical values",
        rejects_when="small",
        lags=lags,
    )


def dfgls(y: Any, trend: str = "c", lags: int | str = "bic") -> Result:
    """The DF-GLS test (Elliott, Rothenberg and Stock 1996). `lags` as for `adf`.

    A criterion is applied to the OLS-detrended series, as Perron and Qu (2007) advise.
    """
    terms = with_terms(y, trend)
    lags = _lags(terms, lags, gls=True)
    detrended = dickey_fuller.gls_detrend(terms.batch, terms.basis, trend)
    statistic = dickey_fuller.adf(detrended, terms.basis[:, :0], lags)[0]
    return _simulated("dfgls", "DF-GLS test", terms, statistic, lags=lags)


def _lags(terms: Terms, lags: Any, gls: bool = False) -> int:
    nobs, count = terms.basis.shape
    if not isinstance(lags, str):
        lags = inputs.whole_number(lags, "lags", 0, max(_MOST_LAGS, nobs))
        inputs.require_length(nobs, 2 * lags + count + 5, f"{lags} lags")
        return inputs.whole_number(lags, "lags", 0, _MOST_LAGS)
    if lags not in ("bic", "aic"):
        raise InputError(f"lags must be a whole number, 'bic' or 'aic', not {lags!r}.")
    most = dickey_fuller.most_lags(nobs, count, MOST_SEARCHED_LAGS)
    return int(dickey_fuller.choose_lags(terms.batch, terms.basis, most, lags, gls)[0])


def _simulated(name: str, title: str, terms: Terms, statistic: float, **fields: Any) -> Result:
    distribution = null_distribution(name, terms.trend, terms.data.nobs, terms.extra)
    return _result(name, title, terms, **distribution.judge(statistic), **fields)


def _result(name: str, title: str, terms: Terms, **fields: Any) -> Result:
    return Result(
        name=name,
        title=title,
        null="The series has a unit root",
        alternative=terms.stationary,
        nobs=terms.data.nobs,
        trend=terms.trend,
        warnings=tuple(cautions.short_sample(terms.data.nobs) if "lags" in fields else ()),
        **fields,
    )

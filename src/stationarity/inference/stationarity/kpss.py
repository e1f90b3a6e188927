"""The KPSS and LBI tests of stationarity."""

from dataclasses import replace
from functools import partial
from typing import Any

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap.decisions import Bounded
from stationarity.bootstrap.resampler import Scheme
from stationarity.inference import bootstrapping, cautions, pvalues
from stationarity.inference.autoregressive import checked_order, null_autoregression
from stationarity.inference.batches import Arguments, declared_procedure, terms_of
from stationarity.inference.declaration import Declaration
from stationarity.inference.procedure import Nest, Procedure
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.second_opinion.question import about
from stationarity.inference.terms import Terms, with_terms
from stationarity.inputs import Criterion, Trend
from stationarity.likelihood import statistic_bounds
from stationarity.models.estimates import Batch
from stationarity.statistics import lbi
from stationarity.statistics.regression import residuals


def kpss(
    y: Any,
    trend: Trend = "c",
    lags: int | lbi.Rule = "auto",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Scheme = "innovations",
    ar: int | Criterion = "bic",
) -> Result:
    r"""The KPSS test of stationarity against a random walk component.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"c", "ct"}
        A constant, or a constant and a linear trend.
    lags : int or {"auto", "hobijn", "short", "medium", "long"}
        The width of the Bartlett window; 0 gives the LBI test. "auto" is the rule of statsmodels
        and arch, and "hobijn" the one that Morley and Sinclair use. The other three are 4, 8 and 12
        times (T/100)^(1/4). A bootstrap applies the rule to each draw.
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
    ar : int or {"bic", "aic"}
        The order of the autoregression that a bootstrap draws from.

    Returns
    -------
    Result
        The statistic, its p-value and critical values, and any warnings.

    Notes
    -----
    With residuals :math:`e_t` from the deterministic terms and their long-run variance
    :math:`\hat\omega^2`, large values of this reject:

    .. math::

        \eta = \frac{1}{T^2 \hat\omega^2} \sum_{t=1}^T \Big(\sum_{s=1}^t e_s\Big)^2

    References
    ----------
    Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null
    hypothesis of stationarity against the alternative of a unit root. *Journal of Econometrics* 54,
    159-178.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> gdp = 100 * np.log(st.example("gdp"))
    >>> round(st.kpss(gdp, trend="ct").statistic, 2)
    0.39
    """
    plan = bootstrapping.checked_bootstrap(bootstrap, seed, draws)
    checked_order(ar, "ar")
    series = with_terms(y, trend, regressors, seasons, longest=plan.longest)
    errors = residuals(series.batch, series.basis)
    if isinstance(lags, str):
        used = int(lbi.choose_lags(errors, inputs.one_of(lags, "lags", lbi.RULES))[0])
    else:
        used = lags = inputs.whole_number(lags, "lags")
        inputs.require_length(series.nobs, used + 1, f"{used} lags")
    statistic = float(lbi.kpss(errors, used)[0])

    if plan.samples:
        estimates = null_autoregression(y, series, ar)
        redraw = partial(kpss_statistic, terms=series, lags=lags)
        fields = bootstrapping.bootstrapped(statistic, redraw, estimates, plan)
        fields["model"] = f"AR({estimates.surface.structure.ar})"
    else:
        fields = KPSS.distribution(series).judge(statistic)
        unused = plan.unused + ("ar",) * (ar != "bic")
        fields["warnings"] = cautions.wide_window(used, series.nobs) + cautions.without_bootstrap(
            unused
        )
    result = Result(
        name=KPSS.name,
        title="KPSS test" if used else "LBI test (KPSS without lags)",
        null=series.stationary,
        alternative="The series has a random walk component",
        nobs=series.nobs,
        trend=trend,
        lags=used,
        **fields,
    )
    return with_second_opinion(result, about(series, "stationary"))


def kpss_statistic(batch: Batch, terms: Terms, lags: int | str = "auto") -> Floats:
    errors = residuals(batch.series, terms.basis)
    return lbi.kpss(errors, lbi.choose_lags(errors, lags) if isinstance(lags, str) else lags)


def _procedure(arguments: Arguments) -> Procedure:
    terms = terms_of(arguments)
    procedure = declared_procedure(KPSS, terms, arguments, {"lags": arguments["lags"]})
    is_plain_lbi = arguments["lags"] == 0 and terms.basis.shape[1] == 1
    if not (procedure.bootstrap and is_plain_lbi and terms.nobs <= statistic_bounds.LONGEST):
        return procedure
    unbounded = procedure.bootstrap.nests

    def nests(batch: Batch) -> list[Nest]:
        bounded = Bounded(procedure.statistic, statistic_bounds.lbi_bounds)
        return [nest._replace(statistic=bounded) for nest in unbounded(batch)]

    return replace(procedure, bootstrap=procedure.bootstrap._replace(nests=nests))


KPSS = Declaration(
    function=kpss,
    title="KPSS",
    null="stationary",
    rejects_when="large",
    statistic=kpss_statistic,
    lag_rule=lambda series, terms, rule: lbi.choose_lags(residuals(series, terms.basis), rule),
    lags="own",
    pvalue=pvalues.cramer_von_mises,
    bootstrap=True,
    in_command=True,
    procedure=_procedure,
)

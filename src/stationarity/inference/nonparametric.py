"""The KPSS and LBI tests of stationarity."""

from functools import partial
from typing import Any

from stationarity.inference import batched, cautions, pvalues
from stationarity.inference.autoregressive import ar_order
from stationarity.inference.result import Result
from stationarity.inference.terms import with_terms
from stationarity.models import inputs
from stationarity.models.catalogue import TrendCycle
from stationarity.models.estimates import Estimates
from stationarity.statistics import kpss as lbi
from stationarity.statistics.regression import residuals


def kpss(
    y: Any,
    trend: str = "c",
    lags: int | str = "auto",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: str = "innovations",
    ar: int | str = "bic",
) -> Result:
    """The test of Kwiatkowski, Phillips, Schmidt and Shin (1992). `lags=0` is the LBI test.

    `lags` is a number or a rule: "auto" (as in statsmodels and arch), "hobijn" (the pilot
    bandwidth that Morley and Sinclair use), or "short", "medium" and "long" for the nearest
    integer to 4, 8 and 12 times (T/100)^(1/4). A bootstrap draws from an autoregression of
    order `ar`, and applies the rule to each draw.

    >>> kpss(y, trend="ct", bootstrap=999, seed=1).pvalue  # doctest: +SKIP
    """
    plan = pvalues.checked_bootstrap(bootstrap, seed, draws)
    ar = (
        inputs.one_of(ar, "ar", ("bic", "aic"))
        if isinstance(ar, str)
        else inputs.whole_number(ar, "ar")
    )
    longest = inputs.LONGEST_FIT if plan.samples else inputs.LONGEST
    terms = with_terms(y, trend, regressors, seasons, longest=longest)
    errors, nobs = residuals(terms.batch, terms.basis), terms.data.nobs
    if isinstance(lags, str):
        used = int(lbi.choose_lags(errors, inputs.one_of(lags, "lags", lbi.RULES))[0])
    else:
        used = lags = inputs.whole_number(lags, "lags")
        inputs.require_length(nobs, used + 1, f"{used} lags")
    statistic = float(lbi.kpss(errors, used)[0])

    if plan.samples:
        order = ar_order(terms, ar, "ar")
        model = TrendCycle(order, trend=trend, seasons=seasons, regressors=regressors)
        estimates = Estimates(model.problem(y).surface, terms.batch)
        redraw = partial(batched.kpss, basis=terms.basis, lags=lags)
        fields = pvalues.bootstrapped(statistic, redraw, estimates, plan)
        fields["model"] = f"AR({order})"
    else:
        fields = pvalues.asymptotic(statistic, trend, nobs, terms.extra)
        own = errors[0]
        first = float(own[1:] @ own[:-1]) / float(own @ own)
        # Under an AR(1), Bartlett's window misses about 2 rho / ((1 - rho^2) (lags + 1)) of the
        # long-run variance. Beyond 40% of it, a 5% test rejects more than twice too often.
        reach = 0.4 * (used + 1)
        safe = max(((1 + reach**2) ** 0.5 - 1) / reach, 2 / nobs**0.5)
        fields["warnings"] = cautions.persistence(first, safe, "first autocorrelation")
        fields["warnings"] += cautions.wide_window(used, nobs)
    return Result(
        name="kpss",
        title="KPSS test" if used else "LBI test (KPSS without lags)",
        null=terms.stationary,
        alternative="The series has a random walk component",
        nobs=nobs,
        trend=trend,
        lags=used,
        **fields,
    )

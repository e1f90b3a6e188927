"""The Zivot-Andrews test of a unit root against a trend with one break at an unknown date."""

from dataclasses import replace
from functools import partial
from typing import Any, Literal

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.sieve import Shocks
from stationarity.inference import pvalues
from stationarity.inference.batches import Arguments, declared_procedure
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.declaration import Declaration
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result
from stationarity.inference.terms import CheckedSeries, Terms, with_terms
from stationarity.inference.unit_root.dickey_fuller import LagCriterion, checked_lags, chosen_lags
from stationarity.inference.unit_root.results import unit_root_result
from stationarity.inputs.dates.calendars import label_text
from stationarity.models.estimates import Batch
from stationarity.statistics import breaks
from stationarity.statistics.regression import by_group, deterministic, residuals

_USUAL_TRIM = 0.15
_SHIFTS: dict[str, tuple[breaks.Shift, ...]] = {
    "c": ("level",),
    "t": ("slope",),
    "ct": ("level", "slope"),
}


def zivot_andrews(
    y: Any,
    trend: Literal["c", "t", "ct"] = "c",
    lags: int | LagCriterion = "bic",
    *,
    trim: float = _USUAL_TRIM,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""Zivot and Andrews's test of a unit root, against a trend with one break at an unknown date.

    Parameters
    ----------
    y : array_like
        The series, oldest first: a list, an array, or a pandas, polars or xarray object.
    trend : {"c", "t", "ct"}
        What may break: the level, the slope or both. There is always a linear trend.
    lags : int or {"bic", "aic", "maic"}
        The number of lagged differences, or the criterion that picks it. "maic" is that of Ng and
        Perron, for changes that tend to be reversed at once.
    trim : float
        The share of the sample at each end in which no break is sought.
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
        ``details["break"]`` is the first period of the new regime, and ``details["position"]`` its
        position from 0.

    Notes
    -----
    The statistic is the least of the `adf` ratios with a break at each date :math:`b`. Small values
    reject. A criterion picks the lags once, without a break.

    .. math::

        \min_b t_\gamma(b)

    References
    ----------
    Zivot, E. and Andrews, D. W. K. (1992). Further evidence on the great crash, the oil-price
    shock, and the unit-root hypothesis. *Journal of Business & Economic Statistics* 10, 251-270.

    Examples
    --------
    >>> import stationarity as st
    >>> unemployment = st.example("unemployment")
    >>> st.zivot_andrews(unemployment, lags=4).details["break"]
    '1970Q1'
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    shifts = _SHIFTS[inputs.one_of(trend, "trend", _SHIFTS)]
    trim = inputs.significance_level(trim, 0.01, 0.4, "trim")
    series = with_terms(y, "ct", regressors, seasons, longest=plan.longest)
    chosen = checked_lags(series, lags)
    _require_room(series, chosen["lags"])
    breaking, options = _what_breaks(series, trend, trim)
    null = partial(ZIVOT_ANDREWS.distribution, breaking, **options)
    result = unit_root_result(
        ZIVOT_ANDREWS, "Zivot-Andrews test", breaking, plan, null, **chosen, **options
    )
    dates = breaks.candidates(series.nobs, trim)
    position = int(
        breaks.zivot_andrews(series.batch, series.basis, chosen["lags"], shifts, dates)[1][0]
    )
    return result.changed(
        trend=trend,
        null="The series has a unit root, without a break",
        alternative=f"The series is stationary around a trend with a new {' and '.join(shifts)}",
        details={
            "break": label_text(series.data.index[position]),
            "position": position,
            "trim": trim,
        },
    )


def _require_room(terms: Terms, lags: int) -> None:
    inputs.require_length(terms.nobs, 2 * lags + terms.basis.shape[1] + 12, "a break")


def _what_breaks(
    series: CheckedSeries, trend: str, trim: float
) -> tuple[CheckedSeries, dict[str, Any]]:
    """The terms and the options that tell `_least_ratio` what the user's `trend` means."""
    options: dict[str, Any] = {"trim": trim}
    if trend == "t":
        options["slope_only"] = True
    return replace(series, trend="c") if trend == "c" else series, options


def _procedure(arguments: Arguments) -> Procedure:
    series = with_terms(arguments["y"], "ct", arguments["regressors"], arguments["seasons"])
    breaking, options = _what_breaks(series, arguments["trend"], arguments["trim"])
    null = partial(ZIVOT_ANDREWS.distribution, breaking, **options)
    lags = arguments["lags"]
    procedure = declared_procedure(
        ZIVOT_ANDREWS, breaking, arguments, {"lags": lags, **options}, null
    )
    if not isinstance(lags, str):
        return procedure

    def lags_with_room(samples: Floats) -> Integers:
        chosen = chosen_lags(samples, series, lags)
        _require_room(series, int(chosen.max()))
        return chosen

    return replace(procedure, lag_rule=lags_with_room)


def _least_ratio(
    batch: Batch, terms: Terms, lags: int | str, trim: float = _USUAL_TRIM, slope_only: bool = False
) -> Floats:
    """There is always a linear trend; that of `terms` says what breaks."""
    series = batch.series
    dates = breaks.candidates(terms.nobs, trim)
    shifts = _SHIFTS["t" if slope_only else terms.trend]
    lined = _with_line(terms)
    orders = (
        np.full(len(series), lags) if isinstance(lags, int) else chosen_lags(series, lined, lags)
    )
    return by_group(
        orders, lambda rows, k: breaks.zivot_andrews(series[rows], lined.basis, k, shifts, dates)[0]
    )


def _with_line(terms: Terms) -> Terms:
    rest = residuals(deterministic(terms.nobs, "ct")[:, 1], basis := terms.basis)
    length = np.linalg.norm(rest)
    return Terms(
        trend="ct", basis=np.column_stack([basis, rest / length]) if length > 1e-8 else basis
    )


ZIVOT_ANDREWS = Declaration(
    function=zivot_andrews,
    title="Zivot-Andrews",
    null="unit root",
    rejects_when="small",
    statistic=_least_ratio,
    lag_rule=lambda series, terms, rule: chosen_lags(series, _with_line(terms), rule),
    lags="differences",
    pvalue=pvalues.Simulated({"lags": 0, "trim": _USUAL_TRIM}, trends=inputs.TRENDS),
    procedure=_procedure,
)

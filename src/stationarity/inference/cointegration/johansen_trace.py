"""Johansen's trace test of the cointegration rank."""

from functools import partial
from typing import Any, Literal

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap.sieve import Shocks
from stationarity.errors import InputError
from stationarity.inference.batches import Arguments
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.cointegration import var_lags
from stationarity.inference.cointegration.rank_nulls import trace_distribution
from stationarity.inference.cointegration.ranks import RankResult, RankTest, rank_tests
from stationarity.inference.cointegration.systems import System, checked_system, system_procedure
from stationarity.inference.distributions import Distribution
from stationarity.inference.procedure import Procedure
from stationarity.inference.terms import CheckedSeries
from stationarity.inputs import Criterion
from stationarity.likelihood.systems import seasonal_contrasts
from stationarity.models.estimates import Batch
from stationarity.statistics.collinearity import independent_basis
from stationarity.statistics.johansen import CASES, trace_statistics, vectors
from stationarity.statistics.regression import residuals

_MOST_LAGS = 48
_FEW_COEFFICIENTS = 0.02  # an equation, per observation: up to here the limit is accurate


def johansen(
    Y: Any,
    trend: Literal["n", "rc", "c", "ct"] = "c",
    lags: int | Criterion = 1,
    *,
    drift: bool = False,
    asymptotic: bool = False,
    seasons: int = 0,
    regressors: Any = None,
    level: float = 0.05,
    null_rank: int = 0,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> RankResult:
    r"""Johansen's trace test of the cointegration rank.

    Parameters
    ----------
    Y : table
        One column a series and one row a period, oldest first: an array, a dictionary or a data
        frame.
    trend : {"n", "rc", "c", "ct"}
        No terms; a constant in the cointegrating relations only; a free constant; or that and a
        trend in the relations.
    lags : int or {"bic", "aic"}
        The number of lagged differences, or the criterion that picks it. With too few, the test
        finds cointegration where there is none, and the result warns of that.
    drift : bool
        Whether the series drift, which under "c" gives smaller critical values, as in statsmodels.
    asymptotic : bool
        Whether to take p-values from the limit. That over-rejects in small samples, for which the
        distribution is otherwise simulated.
    seasons : int
        The length of a fixed seasonal pattern to remove, such as 4 for quarters; 0 for none.
        Seasons follow the dates, if there are any.
    regressors : table, optional
        Deterministic effects on the levels, such as a break dummy. Each enters the regression
        unrestricted, with its difference at every lag.
    level : float
        The significance level.
    null_rank : int
        The rank whose test gives the result's own `statistic` and `pvalue`, as `monte_carlo` needs.
    bootstrap : int
        The number of bootstrap draws; 0 for the published test's p-value. The draws come from an
        error correction model, which is fitted under each rank in turn.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"wild", "innovations", "gaussian"}
        The bootstrap's shocks, as in `adf`.

    Returns
    -------
    RankResult
        A test of each rank, and the first rank that is not rejected.

    Notes
    -----
    With the squared canonical correlations :math:`\lambda_1 \ge \lambda_2 \ge \dots` between the
    differences and the lagged levels, over :math:`n` periods, large values of this reject the rank
    :math:`r`:

    .. math::

        -n \sum_{j > r} \log(1 - \lambda_j)

    References
    ----------
    Johansen, S. (1991). Estimation and hypothesis testing of cointegration vectors in Gaussian
    vector autoregressive models. *Econometrica* 59, 1551-1580.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> rng = np.random.default_rng(1)
    >>> walk = rng.standard_normal(200).cumsum()
    >>> pair = {"a": walk, "b": walk + rng.standard_normal(200)}
    >>> st.johansen(pair).rank
    1
    """
    inputs.one_of(trend, "trend", CASES)
    plan = checked_sieve_plan(bootstrap, seed, draws)
    if inputs.flag(asymptotic, "asymptotic") and plan.samples:
        raise InputError("asymptotic=True goes without a bootstrap.")
    if inputs.flag(drift, "drift") and trend != "c":
        raise InputError(f"drift=True applies to trend='c' only, not to {trend!r}.")
    system = checked_system(Y, {"rc": "c"}.get(trend, trend), regressors, seasons)
    names, series, _, terms = system
    lags = var_lags.checked_lags(system, lags)
    nobs, count = terms.basis.shape
    needed = (len(names) + 1) * (lags + 2) + count + len(terms.regressors) * (lags + 1) + 3
    inputs.require_length(nobs, needed, f"{len(names)} series and {lags} lags", "The data")
    inputs.whole_number(lags, "lags", 0, _MOST_LAGS)
    extra = _beside_the_trend(terms, trend)
    warnings: tuple[str, ...] = ()
    if asymptotic and terms.regressors:
        warnings = (
            "The argument asymptotic has no effect with regressors, which change the limit.",
        )
    if not plan.samples:
        warnings += tuple(var_lags.too_few(system, lags))
    test = RankTest(
        name="johansen",
        title="Johansen trace test",
        statistics=partial(_statistics, case=trend, lags=lags, extra=extra),
        directions=vectors(_without(series, extra), trend, lags, extra),
        distribution=partial(
            _distribution, system, "drift" if drift else trend, lags, extra, asymptotic
        ),
        trend=trend,
        lags=lags,
        drifts=drift,
        warnings=warnings,
    )
    return rank_tests(test, system, plan, level, null_rank)


def _statistics(systems: Floats, case: str, lags: int, extra: Floats | None) -> Floats:
    return trace_statistics(_without(systems, extra), case, lags, extra)


def _without(series: Floats, extra: Floats | None) -> Floats:
    """This changes nothing but the rounding, which a large break would spoil."""
    return series if extra is None else residuals(series, extra)


def _distribution(
    system: System, case: str, lags: int, extra: Floats | None, asymptotic: bool, trends: int
) -> Distribution:
    """It is the limit where that is accurate or asked for, unless regressors change it."""
    terms = system.terms
    coefficients = len(system.names) * (lags + 1) + terms.seasons
    are_few = coefficients <= _FEW_COEFFICIENTS * terms.nobs
    in_the_limit = not terms.regressors and (asymptotic or are_few)
    return trace_distribution(case, trends, None if in_the_limit else terms.nobs, lags, extra)


def _procedure(arguments: Arguments) -> Procedure | None:
    """Systems go one by one in a bootstrap, and if a criterion picks the lags of their null."""
    lags = arguments["lags"]
    if isinstance(lags, str) or arguments["bootstrap"]:
        return None
    trend: str = arguments["trend"]
    rank = arguments["null_rank"]
    system = checked_system(
        arguments["Y"], {"rc": "c"}.get(trend, trend), arguments["regressors"], arguments["seasons"]
    )
    extra = _beside_the_trend(system.terms, trend)

    def statistic(batch: Batch) -> Floats:
        return _statistics(batch.series, trend, lags, extra)[:, rank]

    case = "drift" if arguments["drift"] else trend
    trends = len(system.names) - rank
    null = _distribution(system, case, lags, extra, arguments["asymptotic"], trends)
    return system_procedure(system.terms, statistic=statistic, null=null)


PROCEDURES = {johansen: _procedure}


def _beside_the_trend(terms: CheckedSeries, case: str) -> Floats | None:
    """An orthonormal basis of the seasons and regressors.

    Only a free constant may be taken out of them: anything more would change their span.
    """
    columns = dict(terms.regressors)
    if terms.seasons:
        contrasts = seasonal_contrasts(
            terms.seasons, inputs.season_of(terms.data.index, terms.seasons)
        )
        columns |= {f"season[{i + 1}]": column for i, column in enumerate(contrasts.T)}
    free = terms.basis[:, : int(case in ("c", "ct"))]
    return independent_basis(free, columns, "regressor")[:, free.shape[1] :] if columns else None

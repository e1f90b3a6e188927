"""Tests of no cointegration on the residuals of one series' regression on others."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bootstrap.sieve import Shocks
from stationarity.errors import InputError
from stationarity.inference import cautions, nulls
from stationarity.inference.batches import Arguments
from stationarity.inference.bootstrapping import Bootstrap, checked_sieve_plan
from stationarity.inference.cointegration.systems import (
    System,
    bootstrapped,
    checked_system,
    stationary_alone,
    system_procedure,
)
from stationarity.inference.distributions import Distribution
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.terms import trend_terms, with_terms
from stationarity.inference.unit_root.dickey_fuller import (
    LagCriterion,
    adf_statistic,
    checked_lags,
    chosen_lags,
)
from stationarity.inference.unit_root.phillips_perron import usual_window
from stationarity.inputs import OptionalTrend
from stationarity.inputs.containers import one_column
from stationarity.models.estimates import Batch
from stationarity.statistics import lbi
from stationarity.statistics.regression import deterministic, residuals

_MOST_REGRESSORS = 11


class _Test(NamedTuple):
    name: str
    title: str
    on_errors: Callable[..., Floats]  # takes the residuals and the lags
    lags: int | str  # for a bootstrap's draws; a criterion chooses them again for each
    least_lags: int = 0  # of the bootstrap's model


def engle_granger(
    y: Any,
    x: Any,
    trend: OptionalTrend = "c",
    lags: int | LagCriterion = "bic",
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""The Engle-Granger test of no cointegration between one series and others.

    Parameters
    ----------
    y : array_like
        The series to explain, oldest first.
    x : array_like or table
        The other series, one column each.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
    lags : int or {"bic", "aic", "maic"}
        The number of the residuals' lagged differences, or the criterion that picks it.
    seasons : int
        The length of a fixed seasonal pattern to remove; 0 for none.
    regressors : table, optional
        Further deterministic columns, such as a break dummy.
    bootstrap : int
        The number of bootstrap draws; 0 for the published test's p-value. The draws come from a
        vector autoregression in differences, which allows for noise and cycles.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"wild", "innovations", "gaussian"}
        The bootstrap's shocks, as in `adf`.

    Returns
    -------
    Result
        ``details["vector"]`` is the cointegrating vector, with 1 for `y`, and
        ``details["columns"]`` names its entries.

    Notes
    -----
    The statistic is that of `adf`, without deterministic terms, on the least squares residuals

    .. math::

        u_t = y_t - \beta' x_t - \delta' d_t

    Small values reject. The p-value is simulated from independent random walks without a drift.

    References
    ----------
    Engle, R. F. and Granger, C. W. J. (1987). Co-integration and error correction: representation,
    estimation, and testing. *Econometrica* 55, 251-276.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> rng = np.random.default_rng(1)
    >>> x = rng.standard_normal(300).cumsum()
    >>> result = st.engle_granger(2 * x + rng.standard_normal(300), x)
    >>> result.rejects(), np.round(result.details["vector"], 1).tolist()
    (True, [1.0, -2.0])
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    system = _pair(y, x, trend, seasons, regressors)
    errors = _relation(system.series[None], system.terms.basis)[0]
    chosen = checked_lags(with_terms(errors[0], "n", trends=("n",)), lags)["lags"]
    test = _Test("engle_granger", "Engle-Granger test", _t_ratio, lags, least_lags=chosen)
    return _result(test, system, chosen, plan)


def phillips_ouliaris(
    y: Any,
    x: Any,
    trend: OptionalTrend = "c",
    lags: int | None = None,
    *,
    seasons: int = 0,
    regressors: Any = None,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> Result:
    r"""The Phillips-Ouliaris test of no cointegration between one series and others.

    Parameters
    ----------
    y : array_like
        The series to explain, oldest first.
    x : array_like or table
        The other series, one column each.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
    lags : int, optional
        The width of the Bartlett window; by default as in `phillips_perron`.
    seasons : int
        The length of a fixed seasonal pattern to remove; 0 for none.
    regressors : table, optional
        Further deterministic columns, such as a break dummy.
    bootstrap : int
        The number of bootstrap draws; 0 for the published test's p-value. The draws come from a
        vector autoregression in differences, which allows for noise and cycles.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"wild", "innovations", "gaussian"}
        The bootstrap's shocks, as in `adf`.

    Returns
    -------
    Result
        With the details of `engle_granger`.

    Notes
    -----
    The residuals :math:`u_t` of `engle_granger` are regressed on their lag. With its coefficient
    :math:`\alpha`, and the variance :math:`s^2` and long-run variance :math:`\omega^2` of what it
    leaves, small values of this reject:

    .. math::

        Z_t = \frac{(\alpha - 1) \sum u_{t-1}^2 - T (\omega^2 - s^2) / 2}
        {\omega \sqrt{\sum u_{t-1}^2}}

    References
    ----------
    Phillips, P. C. B. and Ouliaris, S. (1990). Asymptotic properties of residual based tests for
    cointegration. *Econometrica* 58, 165-193.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> walks = np.random.default_rng(1).standard_normal((2, 300)).cumsum(axis=1)
    >>> st.phillips_ouliaris(*walks).rejects()
    False
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    system = _pair(y, x, trend, seasons, regressors)
    lags = _checked_window(system.terms.nobs, lags)
    test = _Test("phillips_ouliaris", "Phillips-Ouliaris test", _z_t, lags)
    return _result(test, system, lags, plan)


def _checked_window(nobs: int, lags: Any) -> int:
    lags = min(usual_window(nobs), nobs - 2) if lags is None else inputs.whole_number(lags, "lags")
    inputs.require_length(nobs, lags + 2, f"{lags} lags")
    return int(lags)


def _pair(y: Any, x: Any, trend: Any, seasons: Any, regressors: Any) -> System:
    explained = one_column(y, "y")
    others = inputs.table(x, "columns of x")
    if not 1 <= len(others) <= _MOST_REGRESSORS:
        raise InputError(f"x must have 1 to {_MOST_REGRESSORS} columns, not {len(others)}.")
    name = "y" if explained.name is None else str(explained.name)
    while name in others:
        name = f"{name} (explained)"
    system = checked_system({name: explained} | others, trend, regressors, seasons)
    nobs, count = system.terms.basis.shape
    inputs.require_length(nobs, 2 * len(others) + count + 8, "this regression", "The data")
    return system


def _relation(systems: Floats, basis: Floats) -> tuple[Floats, Floats]:
    """For (system, variable, time): what the others leave of the first, and the vector."""
    detrended = residuals(systems, basis)
    gram = detrended @ detrended.transpose(0, 2, 1)
    slopes = np.linalg.solve(gram[:, 1:, 1:], gram[:, 1:, :1])[..., 0]
    vectors = np.column_stack([np.ones(len(slopes)), -slopes])
    return np.einsum("sv,svt->st", vectors, detrended), vectors


def _t_ratio(errors: Floats, lags: int | str) -> Floats:
    return adf_statistic(Batch(errors), trend_terms(errors.shape[1], "n"), lags)


def _z_t(errors: Floats, lags: int) -> Floats:
    before = errors[:, :-1]
    changes = np.diff(errors)
    squares = np.vecdot(before, before)
    cross = np.vecdot(before, changes)
    left = changes - (cross / squares)[:, None] * before
    long_run = lbi.long_run_squares(left.cumsum(axis=1), lags)
    excess = (long_run - np.vecdot(left, left)) / 2
    return (cross - excess) / np.sqrt(squares * long_run / errors.shape[1])


def _draw(
    shocks: Floats, trend: str, extra: Floats | None, statistic: Callable[..., Floats]
) -> Floats:
    basis = deterministic(shocks.shape[2], trend, extra)
    return statistic(_relation(shocks.cumsum(axis=2), basis)[0], 0)


def _null(system: System, statistic: Callable[..., Floats]) -> Distribution:
    terms = system.terms
    shape = (len(system.names), min(terms.nobs, nulls.LONGEST_SIMULATED))
    return nulls.simulated(_draw, terms.trend, terms.extra, shape, "small", statistic=statistic)


def _procedure(on_errors: Callable[..., Floats], arguments: Arguments) -> Procedure | None:
    """With a bootstrap, the systems go one by one."""
    if arguments["bootstrap"]:
        return None
    system = _pair(*(arguments[name] for name in ("y", "x", "trend", "seasons", "regressors")))
    terms = system.terms
    wanted = arguments["lags"]
    if on_errors is _z_t:
        wanted = _checked_window(terms.nobs, wanted)

    def statistic(batch: Batch, lags: int = wanted) -> Floats:
        return on_errors(_relation(batch.series, terms.basis)[0], lags)

    def lag_rule(systems: Floats) -> Integers:
        errors = _relation(systems, terms.basis)[0]
        return chosen_lags(errors, trend_terms(terms.nobs, "n"), wanted)

    return system_procedure(
        terms,
        statistic=statistic,
        rejects_when="small",
        lag_rule=lag_rule if isinstance(wanted, str) else None,
        null=_null(system, on_errors),
    )


PROCEDURES = {
    engle_granger: partial(_procedure, _t_ratio),
    phillips_ouliaris: partial(_procedure, _z_t),
}


def _result(test: _Test, system: System, lags: int, plan: Bootstrap) -> Result:
    terms = system.terms
    errors, vectors = _relation(system.series[None], terms.basis)
    observed = float(test.on_errors(errors, lags)[0])
    warnings = cautions.stationary_columns(stationary_alone(system))
    warnings += cautions.without_bootstrap(plan.unused)
    if plan.samples:

        def of_draws(draws: Floats) -> Floats:
            return test.on_errors(_relation(draws, terms.basis)[0], test.lags)

        source = system.sieve(np.zeros((len(system.names), 0)), test.least_lags)
        fields = bootstrapped(observed, of_draws, "small", plan, source)
    else:
        fields = _null(system, test.on_errors).judge(observed)
        warnings += cautions.short_sample(terms.nobs)
    result = Result(
        name=test.name,
        title=test.title,
        null="The series are not cointegrated",
        alternative=f"A combination of {system.names[0]!r} and the others is stationary",
        nobs=terms.nobs,
        trend=terms.trend,
        lags=lags,
        warnings=tuple(warnings),
        details={
            "vector": tuple(system.in_units(vectors.T)[:, 0].tolist()),
            "columns": system.names,
        },
        **fields,
    )
    return with_second_opinion(result, system.question(vectors[0]))

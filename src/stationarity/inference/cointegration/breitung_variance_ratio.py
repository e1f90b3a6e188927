"""Breitung's (1999) variance ratio test of the cointegration rank."""

from typing import Any

from stationarity import inputs
from stationarity.bootstrap.sieve import Shocks
from stationarity.inference.batches import Arguments
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.cointegration.rank_nulls import variance_ratio_distribution
from stationarity.inference.cointegration.ranks import RankResult, RankTest, rank_tests
from stationarity.inference.cointegration.systems import checked_system, system_procedure
from stationarity.inference.procedure import Procedure
from stationarity.inputs import OptionalTrend
from stationarity.statistics import variance_ratios


def breitung_rank(
    Y: Any,
    trend: OptionalTrend = "c",
    *,
    seasons: int = 0,
    regressors: Any = None,
    level: float = 0.05,
    null_rank: int = 0,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
) -> RankResult:
    r"""Breitung's test of the cointegration rank. It has no lags to choose.

    Parameters
    ----------
    Y : table
        One column a series and one row a period, oldest first: an array, a dictionary or a data
        frame.
    trend : {"n", "c", "ct"}
        No deterministic terms, a constant, or a constant and a linear trend.
    seasons : int
        The length of a fixed seasonal pattern to remove, such as 4 for quarters; 0 for none.
        Seasons follow the dates, if there are any.
    regressors : table, optional
        Further deterministic columns, such as a break dummy.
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
    With residual vectors :math:`u_t` and their partial sums :math:`U_t`, let :math:`\lambda_1 \le
    \lambda_2 \le \dots` be the eigenvalues of :math:`(\sum u_t u_t')(\sum U_t U_t')^{-1}`. Large
    values of equation 12 reject :math:`q` common trends:

    .. math::

        \Lambda_q = T^2 \sum_{j=1}^q \lambda_j

    References
    ----------
    Breitung, J. (1999). Some nonparametric tests for unit roots and cointegration. SFB 373
    Discussion Paper 1999,36, Humboldt University Berlin.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> rng = np.random.default_rng(1)
    >>> walk = rng.standard_normal(200).cumsum()
    >>> pair = {"a": walk, "b": walk + rng.standard_normal(200)}
    >>> st.breitung_rank(pair).rank
    1
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    system = checked_system(Y, trend, regressors, seasons)
    names, series, _, terms = system
    nobs, count = terms.basis.shape
    inputs.require_length(nobs, 2 * len(names) + count + 4, f"{len(names)} series", "The data")
    test = RankTest(
        name="breitung_rank",
        title="Breitung cointegration rank test",
        statistics=lambda systems: variance_ratios.rank_statistics(systems, terms.basis),
        directions=variance_ratios.rank_vectors(series, terms.basis),
        distribution=lambda trends: variance_ratio_distribution(terms, trends),
        trend=trend,
    )
    return rank_tests(test, system, plan, level, null_rank)


def _procedure(arguments: Arguments) -> Procedure | None:
    """With a bootstrap, the systems go one by one."""
    if arguments["bootstrap"]:
        return None
    system = checked_system(
        arguments["Y"], arguments["trend"], arguments["regressors"], arguments["seasons"]
    )
    terms = system.terms
    rank = arguments["null_rank"]
    return system_procedure(
        terms,
        statistic=lambda batch: variance_ratios.rank_statistics(batch.series, terms.basis)[:, rank],
        null=variance_ratio_distribution(terms, len(system.names) - rank),
    )


PROCEDURES = {breitung_rank: _procedure}

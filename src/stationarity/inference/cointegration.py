"""Tests of the cointegration rank, and its sequential choice."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.escaping import printable
from stationarity.inference import cautions, var_lags
from stationarity.inference.distributions import Distribution
from stationarity.inference.rank_nulls import trace_distribution, variance_ratio_distribution
from stationarity.inference.result import Result, json_value
from stationarity.inference.systems import System, checked_system, stationary_alone
from stationarity.inference.terms import CheckedSeries
from stationarity.inputs import Criterion, OptionalTrend
from stationarity.likelihood.systems import seasonal_contrasts
from stationarity.statistics import variance_ratios
from stationarity.statistics.collinearity import independent_basis
from stationarity.statistics.johansen import CASES, trace_statistics, vectors
from stationarity.statistics.regression import residuals
from stationarity.terminal import plain_table

_MOST_LAGS = 48
_FEW_COEFFICIENTS = 0.02  # an equation, per observation: up to here the limit is accurate


@dataclass(frozen=True, repr=False)
class RankResult:
    """What a rank test returns.

    Attributes
    ----------
    tests : tuple of Result
        ``tests[r]`` tests the null that the rank is r.
    level : float
        The level at which `rank` is chosen.
    columns : tuple of str
        The names of the series.
    vectors : DataFrame
        The cointegrating vectors at that rank: one row a series, and one column a relation, the
        clearest first. Each starts with 1. Any combination of them is a relation too.
    stationary_alone : tuple of str
        The series that look stationary by themselves. Each adds one to the rank.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> rng = np.random.default_rng(1)
    >>> walk = rng.standard_normal(200).cumsum()
    >>> pair = {"a": walk, "b": walk + rng.standard_normal(200)}
    >>> result = st.breitung_rank(pair)
    >>> result.rank, result.tests[0].rejects()
    (1, True)
    """

    tests: tuple[Result, ...]
    level: float
    columns: tuple[str, ...]
    candidates: tuple[tuple[float, ...], ...] = ()  # a vector for each possible relation
    stationary_alone: tuple[str, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of its tests, each once."""
        return tuple(dict.fromkeys(warning for test in self.tests for warning in test.warnings))

    @property
    def rank(self) -> int:
        """The first rank that is not rejected."""
        kept = (r for r, test in enumerate(self.tests) if not test.rejects(self.level))
        return next(kept, len(self.tests))

    @property
    def vectors(self) -> pd.DataFrame:
        chosen = enumerate(self.candidates[: self.rank], start=1)
        return pd.DataFrame({f"relation {n}": vector for n, vector in chosen}, [*self.columns])

    def to_dict(self) -> dict[str, Any]:
        """The rank and every test, as plain JSON values."""
        return {
            "name": self.tests[0].name,
            "rank": self.rank,
            "level": self.level,
            "columns": list(self.columns),
            "vectors": json_value(self.candidates[: self.rank]),
            "stationary_alone": list(self.stationary_alone),
            "tests": [test.to_dict() for test in self.tests],
        }

    def summary(self) -> str:
        """A table of the tests, and the rank that they select."""
        rows = [["Null rank", "Statistic", "5% critical value", "P-value"]]
        rows += [
            [str(rank), f"{t.statistic:.5g}", f"{t.critical_values['5%']:.5g}", f"{t.pvalue:.3g}"]
            for rank, t in enumerate(self.tests)
        ]
        choice = f"Selected rank at {100 * self.level:g}%: {self.rank}"
        warnings = (f"Warning: {warning}" for warning in self.tests[0].warnings)
        relations = [
            f"Relation {n}: "
            + " ".join(f"{x:+.4g} {printable(repr(name))}" for name, x in vector.items())
            for n, (_, vector) in enumerate(self.vectors.items(), start=1)
            if self.rank < len(self.columns)
        ]
        return "\n".join([self.tests[0].title, plain_table(rows, 0), choice, *relations, *warnings])

    def __repr__(self) -> str:
        return self.summary()


def breitung_rank(
    Y: Any,
    trend: OptionalTrend = "c",
    *,
    seasons: int = 0,
    regressors: Any = None,
    level: float = 0.05,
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
    system = checked_system(Y, trend, regressors, seasons)
    names, series, _, terms = system
    nobs, count = terms.basis.shape
    inputs.require_length(nobs, 2 * len(names) + count + 4, f"{len(names)} series", "The data")
    return _sequence(
        "breitung_rank",
        "Breitung cointegration rank test",
        variance_ratios.rank_statistics(series[None], terms.basis)[0],
        variance_ratios.rank_vectors(series, terms.basis),
        lambda trends: variance_ratio_distribution(terms, trends),
        system,
        level,
        nobs=nobs,
        trend=trend,
    )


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
    asymptotic = inputs.flag(asymptotic, "asymptotic")
    if inputs.flag(drift, "drift") and trend != "c":
        raise InputError(f"drift=True applies to trend='c' only, not to {trend!r}.")
    system = checked_system(Y, {"rc": "c"}.get(trend, trend), regressors, seasons)
    names, series, _, terms = system
    lags, (nobs, count) = var_lags.checked_lags(system, lags), terms.basis.shape
    needed = (len(names) + 1) * (lags + 2) + count + len(terms.regressors) * (lags + 1) + 3
    inputs.require_length(nobs, needed, f"{len(names)} series and {lags} lags", "The data")
    inputs.whole_number(lags, "lags", 0, _MOST_LAGS)
    case, extra = "drift" if drift else trend, _beside_the_trend(terms, trend)
    few = len(names) * (lags + 1) + terms.seasons <= _FEW_COEFFICIENTS * nobs
    in_the_limit = not terms.regressors and (asymptotic or few)
    warnings: tuple[str, ...] = ()
    if asymptotic and not in_the_limit:
        warnings = (
            "The argument asymptotic has no effect with regressors, which change the limit.",
        )
    if extra is not None:  # changes nothing but the rounding, which a large break would spoil
        series = residuals(series, extra)
    statistics = trace_statistics(series[None], trend, lags, extra)[0]
    return _sequence(
        "johansen",
        "Johansen trace test",
        statistics,
        vectors(series, trend, lags, extra),
        lambda trends: trace_distribution(
            case, trends, None if in_the_limit else nobs, lags, extra
        ),
        system,
        level,
        nobs=nobs,
        trend=trend,
        lags=lags,
        warnings=(*warnings, *var_lags.too_few(system, lags)),
    )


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


def _sequence(
    name: str,
    title: str,
    statistics: Floats,
    directions: Floats,
    distribution: Callable[[int], Distribution],
    system: System,
    level: float,
    warnings: tuple[str, ...] = (),
    **fields: Any,
) -> RankResult:
    level, columns = inputs.significance_level(level), system.names
    alone = stationary_alone(system)
    fields["warnings"] = (
        *warnings,
        *cautions.stationary_columns(alone if len(columns) > 1 else ()),
    )
    tests = [
        Result(
            name=name,
            title=title,
            null=f"The cointegration rank is {rank}",
            alternative=f"The cointegration rank is above {rank}",
            details={"rank": rank},
            **distribution(len(columns) - rank).judge(statistic),
            **fields,
        )
        for rank, statistic in enumerate(statistics)
    ]
    return RankResult(
        tuple(tests),
        level,
        columns,
        tuple(map(tuple, system.in_units(directions).T.tolist())),
        alone,
    )

"""Tests of the cointegration rank, and its sequential choice."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.inference.nulls import Distribution, null_distribution, trace_distribution
from stationarity.inference.result import Result
from stationarity.inference.terms import Terms, with_terms
from stationarity.models import inputs
from stationarity.statistics import breitung
from stationarity.statistics.johansen import CASES, trace_statistics
from stationarity.statistics.regression import residuals

MOST_SERIES = 24
_FEW_COEFFICIENTS = 0.02  # an equation, per observation: up to here the limit is accurate


@dataclass(frozen=True, repr=False)
class RankResult:
    """`tests[r]` tests the null that the rank is r; `rank` is the first that is not rejected."""

    tests: tuple[Result, ...]
    level: float
    columns: tuple[str, ...]

    @property
    def rank(self) -> int:
        kept = (r for r, test in enumerate(self.tests) if not test.rejects(self.level))
        return next(kept, len(self.tests))

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.tests[0].name,
            "rank": self.rank,
            "level": self.level,
            "columns": list(self.columns),
            "tests": [test.to_dict() for test in self.tests],
        }

    def summary(self) -> str:
        lines = [self.tests[0].title, "  Null rank   Statistic   5% critical value   P-value"]
        lines += [
            f"  {rank:>9}{test.statistic:>12.5g}{test.critical_values['5%']:>20.5g}"
            f"{test.pvalue:>10.3g}"
            for rank, test in enumerate(self.tests)
        ]
        return "\n".join([*lines, f"  Selected rank at {100 * self.level:g}%: {self.rank}"])

    def __repr__(self) -> str:
        return self.summary()


def breitung_rank(
    Y: Any, trend: str = "c", *, regressors: Any = None, level: float = 0.05
) -> RankResult:
    """Breitung's (1999, section 6) rank test on the columns of `Y`. It has no lags.

    >>> breitung_rank(frame[["money", "income"]]).rank  # doctest: +SKIP
    """
    names, system, terms = _system(Y, trend, regressors, ("n", "c", "ct"))
    nobs, count = terms.basis.shape
    inputs.require_length(nobs, 2 * len(names) + count + 4, f"{len(names)} series", "The data")
    return _sequence(
        "breitung_rank",
        "Breitung cointegration rank test",
        breitung.rank_statistics(system[None], terms.basis)[0],
        lambda trends: null_distribution("breitung_rank", trend, nobs, terms.extra, trends),
        names,
        level,
        nobs=nobs,
        trend=trend,
    )


def johansen(
    Y: Any,
    trend: str = "c",
    lags: int = 1,
    *,
    drift: bool = False,
    asymptotic: bool = False,
    regressors: Any = None,
    level: float = 0.05,
) -> RankResult:
    """Johansen's trace test with `lags` lagged differences.

    `trend` is "n", "rc" (a constant in the cointegrating relations only), "c" (a free constant)
    or "ct" (that, and a trend in the relations). Under "c" the p-values assume series without a
    drift; `drift=True` gives the smaller critical values for drifting series, as in statsmodels.
    In small samples the limit over-rejects, so unless `asymptotic` is set, the null distribution
    is then simulated for this sample size and these lags.
    """
    inputs.one_of(trend, "trend", CASES)
    if drift and trend != "c":
        raise InputError(f"drift=True applies to trend='c' only, not to {trend!r}.")
    names, system, terms = _system(Y, {"rc": "c"}.get(trend, trend), regressors, CASES)
    lags, (nobs, count) = inputs.whole_number(lags, "lags"), terms.basis.shape
    needed = (len(names) + 1) * (lags + 2) + count + 3
    inputs.require_length(nobs, needed, f"{len(names)} series and {lags} lags", "The data")
    inputs.whole_number(lags, "lags", 0, 48)
    case, extra = "drift" if drift else trend, None
    if own := inputs.regressor_columns(regressors, terms.data.index):
        # Only terms that are free may be taken out of them, or their span would change.
        free = terms.basis[:, : int(trend in ("c", "ct"))]
        extra = inputs.independent_basis(free, own, "regressor")[:, free.shape[1] :]
    in_the_limit = extra is None and (
        asymptotic or len(names) * (lags + 1) <= _FEW_COEFFICIENTS * nobs
    )
    return _sequence(
        "johansen",
        "Johansen trace test",
        trace_statistics(system[None], trend, lags, extra)[0],
        lambda trends: trace_distribution(
            case, trends, None if in_the_limit else nobs, lags, extra
        ),
        names,
        level,
        nobs=nobs,
        trend=trend,
        lags=lags,
    )


def _system(
    data: Any, trend: str, regressors: Any, trends: tuple[str, ...]
) -> tuple[tuple[str, ...], Floats, Terms]:
    columns = inputs.table(data, "series")
    if not 1 <= len(columns) <= MOST_SERIES:
        raise InputError(f"A rank test takes 1 to {MOST_SERIES} series, not {len(columns)}.")
    checked = {
        name: with_terms(column, trend, regressors, trends=trends, name=f"The column {name!r}")
        for name, column in columns.items()
    }
    if len({terms.data.nobs for terms in checked.values()}) > 1:
        raise InputError("The series have different lengths.")
    first = next(iter(checked.values()))
    for name, terms in checked.items():
        inputs.require_same_dates(
            terms.data.index, first.data.index, f"The column {name!r}", "the first"
        )
    detrended = {name: residuals(terms.batch[0], first.basis) for name, terms in checked.items()}
    inputs.independent_basis(first.basis, detrended, "column", tolerance=1e-6)
    return tuple(columns), np.vstack([terms.batch for terms in checked.values()]), first


def _sequence(
    name: str,
    title: str,
    statistics: Floats,
    distribution: Callable[[int], Distribution],
    columns: tuple[str, ...],
    level: float,
    **fields: Any,
) -> RankResult:
    if not (isinstance(level, float) and 0 < level < 1):
        raise InputError(f"level must be between 0 and 1, not {level!r}.")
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
    return RankResult(tuple(tests), level, columns)

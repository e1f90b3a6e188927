"""The HEGY tests of unit roots at frequency zero and at the seasonal frequencies."""

import functools
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.errors import InputError
from stationarity.inference import nulls
from stationarity.inference.batches import Arguments, declared_procedure
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import Distribution
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result, Tail
from stationarity.inference.terms import Terms, with_terms
from stationarity.inputs import Criterion, Trend
from stationarity.likelihood.systems import seasonal_contrasts
from stationarity.models.estimates import Batch
from stationarity.statistics import regression
from stationarity.tables.layout import pvalue_text
from stationarity.terminal import plain_table
from stationarity.threads import one_thread

_MOST_SEASONS = 24
_FEWEST_CYCLES = 5
_REPLICATIONS = 10_000
_SEASONAL = -2  # the place of the joint test of all seasonal frequencies


@dataclass(frozen=True, kw_only=True, repr=False)
class SeasonalResult(Result):
    """What `hegy` returns: the joint test of the seasonal frequencies, with all the others.

    Attributes
    ----------
    tests : tuple of Result
        Frequency zero; half a cycle a period, if the seasons are even in number; each pair of
        complex roots, slowest first; all the seasonal frequencies; and all frequencies.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> tests = st.hegy(np.log(st.example("nondurables")), trend="ct").tests
    >>> [test.details["frequency"] for test in tests]
    ['0', '1/2', '1/4', 'seasonal', 'all']
    """

    tests: tuple[Result, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The joint test's fields, and every test under ``tests``."""
        return super().to_dict() | {"tests": [test.to_dict() for test in self.tests]}

    def summary(self) -> str:
        """A table of the tests."""
        rows = [["Unit root at", "Statistic", "5% critical value", "P-value"]]
        for test in self.tests:
            numbers = (f"{x:.4g}" for x in (test.statistic, test.critical_values["5%"]))
            rows.append([test.details["frequency"], *numbers, pvalue_text(test.pvalue)])
        note = f"Frequencies are in cycles a period. Trend: {self.trend}. Lags: {self.lags}."
        return "\n".join(["HEGY test", plain_table(rows, 1), note])

    def _rows(self) -> list[tuple[str, str]]:
        each = [(f"Frequency {t.details['frequency']}", f"p = {t.pvalue:.3g}") for t in self.tests]
        return [*super()._rows(), *each]


def hegy(
    y: Any, seasons: int | None = None, trend: Trend = "c", lags: int | Criterion = "bic"
) -> SeasonalResult:
    r"""The HEGY tests of seasonal unit roots.

    Parameters
    ----------
    y : array_like
        The series, oldest first, of at least five cycles.
    seasons : int, optional
        The length of a cycle, from 2 to 24, such as 4 for quarters. By default the dates give it.
    trend : {"c", "ct"}
        A constant, or a constant and a linear trend. Seasonal means are always fitted.
    lags : int or {"bic", "aic"}
        The number of lagged seasonal differences, or the criterion that picks it.

    Returns
    -------
    SeasonalResult
        The joint test of the seasonal frequencies. Its ``tests`` start with frequency zero.

    Notes
    -----
    The seasonal difference is regressed on its lags and, for each frequency
    :math:`\omega = 2 \pi k / s`, on

    .. math::

        \sum_{j=1}^s \cos(j \omega) \, y_{t-j}, \qquad \sum_{j=1}^s \sin(j \omega) \, y_{t-j}

    A real root has a t ratio, of which small values reject, and the other tests have an F
    statistic. The p-values are simulated from seasonal random walks. A seasonal difference is
    needed only if no frequency rejects.

    References
    ----------
    Hylleberg, S., Engle, R. F., Granger, C. W. J. and Yoo, B. S. (1990). Seasonal integration and
    cointegration. *Journal of Econometrics* 44, 215-238.

    Beaulieu, J. J. and Miron, J. A. (1993). Seasonal unit roots in aggregate U.S. data. *Journal of
    Econometrics* 55, 305-328.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> result = st.hegy(np.log(st.example("nondurables")), seasons=4, trend="ct")
    >>> result.tests[0].rejects()
    False
    """
    seasons = _checked_seasons(y, seasons)
    series = with_terms(y, trend, None, seasons)
    nobs = series.nobs
    inputs.require_length(nobs, max(_FEWEST_CYCLES * seasons, 20), f"{seasons} seasons")
    if isinstance(lags, str):
        lags = int(
            _chosen_lags(series.batch, series, inputs.one_of(lags, "lags", ("bic", "aic")))[0]
        )
    lags = inputs.whole_number(lags, "lags")
    inputs.require_length(nobs, 3 * seasons + 2 * lags + 5, f"{lags} lags")
    statistics = _statistics(series.batch, series.basis, seasons, lags)[0]
    judged = zip(_hypotheses(seasons), _nulls(*_design(series)), statistics, strict=True)
    tests = tuple(
        Result(
            name="hegy",
            title=f"HEGY test, frequency {frequency}",
            null=f"The series has {_ROOTS.get(frequency, f'a unit root at frequency {frequency}')}",
            alternative="It has not",
            nobs=nobs,
            trend=trend,
            lags=lags,
            details={"frequency": frequency, "seasons": seasons},
            **null.judge(statistic),
        )
        for frequency, null, statistic in judged
    )
    return SeasonalResult(**vars(tests[_SEASONAL]), tests=tests)


def _checked_seasons(y: Any, seasons: Any) -> int:
    if seasons is None:
        if not (known := inputs.calendar_seasons(inputs.as_series(y).index)):
            raise InputError("The series has no dates with seasons: give seasons, such as 4 or 12.")
        seasons = known[0]
    return inputs.whole_number(seasons, "seasons", 2, _MOST_SEASONS)


_ROOTS = {"seasonal": "a unit root at every seasonal frequency", "all": "all the roots of 1 - L^s"}


def _hypotheses(seasons: int) -> dict[str, list[int]]:
    """Each one's columns among the `_filters`."""
    real = {"0": [0]} | ({"1/2": [1]} if seasons % 2 == 0 else {})
    pairs = {
        str(Fraction(k, seasons)): [len(real) + 2 * k - 2, len(real) + 2 * k - 1]
        for k in range(1, (seasons + 1) // 2)
    }
    return real | pairs | {"seasonal": [*range(1, seasons)], "all": [*range(seasons)]}


def _filters(seasons: int) -> Floats:
    """(column, lag), for the lags 1 to `seasons`."""
    angles = 2 * np.pi * np.arange(1, seasons + 1) / seasons
    real = [np.cos(k * angles) for k in (0, seasons / 2) if k % 1 == 0]
    pairs = [wave(k * angles) for k in range(1, (seasons + 1) // 2) for wave in (np.cos, np.sin)]
    return np.array([*real, *pairs])


def _columns(series: Floats, basis: Floats, seasons: int, lags: int) -> tuple[Floats, ...]:
    """The terms, the filtered levels, and the seasonal difference with its lags."""
    errors = regression.residuals(series, basis)
    levels = _filters(seasons) @ regression.lag_matrix(errors, seasons)[:, 1:, lags:]
    changes = regression.lag_matrix(errors[:, seasons:] - errors[:, :-seasons], lags)
    return regression.trimmed(basis, seasons + lags).T, levels, changes


def _statistics(series: Floats, basis: Floats, seasons: int, lags: int) -> Floats:
    """(series, hypothesis)"""
    fixed, levels, changes = _columns(series, basis, seasons, lags)
    factor = regression.triangular_factor(fixed, changes[:, 1:], levels, changes[:, :1])
    spread = factor[:, -1, -1] / np.sqrt(levels.shape[2] - factor.shape[1] + 1)
    inverse = np.linalg.inv(factor[:, -seasons - 1 : -1, -seasons - 1 : -1])
    slopes = np.einsum("sij,si->sj", inverse, factor[:, -1, -seasons - 1 : -1]) / spread[:, None]
    covariance = inverse.transpose(0, 2, 1) @ inverse
    found = []
    for frequency, own in _hypotheses(seasons).items():
        part = covariance[:, own][:, :, own]
        if _tail(frequency) == "small":
            found.append(slopes[:, own[0]] / np.sqrt(part[:, 0, 0]))
        else:
            solved = np.linalg.solve(part, slopes[:, own, None])[..., 0]
            found.append(np.vecdot(solved, slopes[:, own]) / len(own))
    return np.column_stack(found)


def _tail(frequency: str) -> Tail:
    return "small" if frequency in ("0", "1/2") else "large"


def _chosen_lags(series: Floats, terms: Terms, criterion: str) -> Integers:
    """Those of the best regression, with the levels or without.

    The levels can stand in for a first lag. Beside them alone a criterion often drops it, and the
    test then rejects a true null.
    """
    seasons = terms.seasons
    most = min(max(2 * seasons, 8), max((terms.nobs - 3 * seasons - 5) // 4, 0))
    fixed, levels, changes = _columns(series, terms.basis, seasons, most)
    length = levels.shape[2]
    scores = []
    penalty = np.log(length) if criterion == "bic" else 2
    for given in ([fixed], [fixed, levels]):
        factor = regression.triangular_factor(*given, changes[:, 1:], changes[:, :1])
        squares = np.cumsum(factor[:, -1, ::-1] ** 2, axis=1)[:, most::-1]
        counts = factor.shape[1] - most + np.arange(most + 1)
        scores.append(length * np.log(squares) + penalty * counts)
    return np.minimum(*scores).argmin(axis=1)


def _design(terms: Terms) -> tuple[int, int, str]:
    return min(terms.nobs, nulls.LONGEST_SIMULATED), terms.seasons, terms.trend


@functools.lru_cache(maxsize=32)
def _nulls(nobs: int, seasons: int, trend: str) -> list[Distribution]:
    """All from the same seasonal walks."""
    contrasts = seasonal_contrasts(seasons, np.arange(nobs) % seasons)
    basis = regression.deterministic(nobs, trend, contrasts)
    rng = np.random.default_rng(nobs)
    draws = []
    with one_thread():
        for _ in range(_REPLICATIONS // 100):
            walks = rng.standard_normal((100, nobs // seasons + 1, seasons)).cumsum(axis=1)
            draws.append(_statistics(walks.reshape(100, -1)[:, :nobs], basis, seasons, 0))
    columns = zip(_hypotheses(seasons), np.vstack(draws).T, strict=True)
    return [nulls.from_simulation(column, _tail(frequency)) for frequency, column in columns]


def _seasonal_statistic(batch: Batch, terms: Terms, seasons: int, lags: int) -> Floats:
    return _statistics(batch.series, terms.basis, seasons, lags)[:, _SEASONAL]


def _procedure(arguments: Arguments) -> Procedure:
    seasons = _checked_seasons(arguments["y"], arguments["seasons"])
    terms = with_terms(arguments["y"], arguments["trend"], None, seasons)
    options = {"seasons": seasons, "lags": arguments["lags"]}
    return declared_procedure(HEGY, terms, arguments, options)


HEGY = Declaration(
    function=hegy,
    title="HEGY",
    null="unit root",
    rejects_when="large",
    statistic=_seasonal_statistic,
    lags="differences",
    lag_rule=_chosen_lags,
    pvalue=lambda test, terms: _nulls(*_design(terms))[_SEASONAL],
    procedure=_procedure,
)

"""The HEGY tests of unit roots at frequency zero and at the seasonal frequencies."""

import functools
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bootstrap import sieve
from stationarity.bootstrap.sieve import Shocks
from stationarity.errors import InputError
from stationarity.inference import cautions, nulls
from stationarity.inference.batches import Arguments, declared_procedure
from stationarity.inference.bootstrapping import Bootstrap, checked_sieve_plan, from_a_sieve
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import Distribution
from stationarity.inference.procedure import Procedure, groups_of
from stationarity.inference.result import Result, Tail
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.second_opinion.question import about
from stationarity.inference.terms import CheckedSeries, Terms, with_terms
from stationarity.inputs import Criterion, Trend
from stationarity.likelihood.systems import seasonal_contrasts
from stationarity.models.estimates import Batch
from stationarity.statistics import regression
from stationarity.statistics.hegy import (
    MOST_SEASONS,
    chosen_lags,
    hypotheses,
    is_real,
    statistics,
)
from stationarity.tables.layout import pvalue_text
from stationarity.terminal import plain_table
from stationarity.threads import one_thread

_MOST_FILLED = 0.1  # as a share, without a warning
_FEWEST_CYCLES = 5
_REPLICATIONS = 10_000
_SEASONAL = -2  # the place of the joint test of all seasonal frequencies
_NULLS = {
    "seasonal": "The series has a unit root at every seasonal frequency",
    "all": "The series has all the roots of 1 - L^s",
}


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
        warnings = dict.fromkeys(
            f"Warning: {text}" for test in self.tests for text in test.warnings
        )
        return "\n".join(["HEGY test", plain_table(rows, 1), note, *warnings])

    def _rows(self) -> list[tuple[str, str]]:
        each = [(f"Frequency {t.details['frequency']}", f"p = {t.pvalue:.3g}") for t in self.tests]
        return [*super()._rows(), *each]


def hegy(
    y: Any,
    seasons: int | None = None,
    trend: Trend = "c",
    lags: int | Criterion = "bic",
    *,
    bootstrap: int = 0,
    seed: int | None = None,
    draws: Shocks = "wild",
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
    bootstrap : int
        The number of bootstrap draws; 0 for the published test's p-value. The draws come from an
        autoregression in seasonal differences, and a criterion picks the lags for each.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"wild", "innovations", "gaussian"}
        The bootstrap's shocks, as in `adf`.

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

    If the dates skip periods, such as holidays, each gets its season's last value, so that the
    seasons stay in step. ``details["filled"]`` counts them.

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
    plan = checked_sieve_plan(bootstrap, seed, draws)
    seasons = _checked_seasons(y, seasons)
    given = with_terms(y, trend, None, seasons, longest=plan.longest)
    series = _in_step(given)
    inputs.require_length(given.nobs, max(_FEWEST_CYCLES * seasons, 20), f"{seasons} seasons")
    used = _checked_lags(series, lags)
    observed = statistics(series.batch, series.basis, seasons, used)[0].tolist()
    frequencies = [*hypotheses(seasons)]
    if plan.samples:
        drawn, model = _drawn_statistics(series, lags if isinstance(lags, str) else used, plan)
        verdicts = [
            from_a_sieve(statistic, values, plan, _tail(frequency), model)
            for statistic, values, frequency in zip(observed, drawn.T, frequencies, strict=True)
        ]
    else:
        pairs = zip(_nulls(*_design(series)), observed, strict=True)
        verdicts = [null.judge(statistic) for null, statistic in pairs]
    warnings = cautions.without_bootstrap(plan.unused)
    if (filled := series.nobs - given.nobs) > _MOST_FILLED * series.nobs:
        warnings.append(f"The dates skip {filled} periods, and filling so many costs power.")
    each = [
        {
            "name": "hegy",
            "title": f"HEGY test, frequency {frequency}",
            "null": _NULLS.get(frequency, f"The series has a unit root at frequency {frequency}"),
            "alternative": "It has not",
            "nobs": given.nobs,
            "trend": trend,
            "lags": used,
            "warnings": warnings,
            "details": {
                "frequency": frequency,
                "seasons": seasons,
                "filled": filled,
            },
            **verdict,
        }
        for frequency, verdict in zip(frequencies, verdicts, strict=True)
    ]
    of_seasons = about(series, "seasonal unit roots")
    if series is not given:
        of_seasons = replace(of_seasons, names=given.data.index.repeat(np.r_[_skips(given) + 1, 1]))
    questions = [about(given, "unit root"), *[of_seasons] * (len(each) - 1)]
    tests = tuple(map(with_second_opinion, [Result(**fields) for fields in each], questions))
    return with_second_opinion(SeasonalResult(**each[_SEASONAL], tests=tests), of_seasons)


def _checked_lags(series: CheckedSeries, lags: Any) -> int:
    if isinstance(lags, str):
        criterion = inputs.one_of(lags, "lags", ("bic", "aic"))
        lags = int(_chosen_lags(series.batch, series, criterion)[0])
    count = inputs.whole_number(lags, "lags")
    inputs.require_length(series.nobs, 3 * series.seasons + 2 * count + 5, f"{count} lags")
    return count


def _skips(series: CheckedSeries) -> Integers:
    """The number of seasons that are absent after each period but the last."""
    if series.data.labels is None:
        return np.zeros(series.nobs - 1, dtype=np.int64)
    return (np.diff(inputs.season_of(series.data.index, series.seasons)) - 1) % series.seasons


def _in_step(series: CheckedSeries) -> CheckedSeries:
    """The series with a value for each period that its dates skip.

    Its season's last value is what a seasonal random walk expects, so the null stays true.
    """
    seasons = series.seasons
    skips = _skips(series)
    if not skips.any():
        return series
    places = np.r_[0, np.cumsum(skips + 1)]
    whole = pd.Series(series.data.values, places).reindex(range(places[-1] + 1))
    by_season = whole.groupby(whole.index % seasons)
    filled = by_season.ffill().fillna(by_season.bfill())
    return with_terms(filled.to_numpy(), series.trend, None, seasons)


def _checked_seasons(y: Any, seasons: Any) -> int:
    if seasons is None:
        if not (known := inputs.calendar_seasons(inputs.as_series(y).index)):
            raise InputError("The series has no dates with seasons: give seasons, such as 4 or 12.")
        seasons = known[0]
    return inputs.whole_number(seasons, "seasons", 2, MOST_SEASONS)


def _tail(frequency: str) -> Tail:
    return "small" if is_real(frequency) else "large"


def _chosen_lags(series: Floats, terms: Terms, criterion: str) -> Integers:
    return chosen_lags(series, terms.basis, terms.seasons, criterion)


def _drawn_statistics(
    series: CheckedSeries, lags: int | str, plan: Bootstrap
) -> tuple[Floats, str]:
    """The statistics (draw, hypothesis) with all the roots of 1 - L^s, and the model's name."""
    seasons = series.seasons
    detrended = regression.residuals(series.batch[0], series.basis)
    source = sieve.under_seasonal_roots(detrended, seasons, 0 if isinstance(lags, str) else lags)
    parts = []
    with one_thread():
        rng = np.random.default_rng(plan.seed)
        for draws in source.parts(rng, plan.samples, cast(Shocks, plan.scheme)):
            if isinstance(lags, str):
                each = _chosen_lags(draws, series, lags)
            else:
                each = np.full(len(draws), lags)
            for count, rows in groups_of(each):
                parts.append(statistics(draws[rows], series.basis, seasons, count))
    return np.vstack(parts), f"AR({len(source.ar)})"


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
            draws.append(statistics(walks.reshape(100, -1)[:, :nobs], basis, seasons, 0))
    columns = zip(hypotheses(seasons), np.vstack(draws).T, strict=True)
    return [nulls.from_simulation(column, _tail(frequency)) for frequency, column in columns]


def _seasonal_statistic(batch: Batch, terms: Terms, seasons: int, lags: int) -> Floats:
    return statistics(batch.series, terms.basis, seasons, lags)[:, _SEASONAL]


def _procedure(arguments: Arguments) -> Procedure | None:
    """Samples go one by one in a bootstrap, and if their dates skip periods."""
    seasons = _checked_seasons(arguments["y"], arguments["seasons"])
    terms = with_terms(arguments["y"], arguments["trend"], None, seasons)
    if arguments["bootstrap"] or _in_step(terms) is not terms:
        return None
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
    hypothesis="seasonal unit roots",
)

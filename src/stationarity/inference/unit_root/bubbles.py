"""The GSADF test of explosive episodes, and their dates."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap import sieve
from stationarity.bootstrap.sources import FromEachSample
from stationarity.errors import InputError, SingularError
from stationarity.inference import bootstrapping
from stationarity.inference.batches import Arguments
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.declaration import Declaration
from stationarity.inference.procedure import Nested, Procedure, one_nest
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.second_opinion.question import Question
from stationarity.inference.terms import CheckedSeries, Terms, with_terms
from stationarity.inputs import Criterion
from stationarity.inputs.dates.calendars import label_text
from stationarity.jit import kernel
from stationarity.models.estimates import Batch
from stationarity.statistics import dickey_fuller

_SHORTEST = 30
_LONGEST = 5_000
_MOST_LAGS = 12
_MOST_SEARCHED_LAGS = 6  # the time grows with their cube
_MOST_DRAWS = 20_000
_DRAWS_AT_ONCE = 64


def bubbles(
    y: Any,
    lags: int | Criterion = 0,
    *,
    window: int | None = None,
    bootstrap: int = 999,
    seed: int | None = None,
    draws: sieve.Shocks = "wild",
    level: float = 0.05,
) -> Result:
    r"""The GSADF test of a unit root against explosive episodes.

    Parameters
    ----------
    y : array_like
        The series, oldest first, of 30 to 5,000 observations.
    lags : int or {"bic", "aic"}
        The number of lagged differences, or the criterion that picks it on the whole sample.
        Without lags, growth with momentum passes for a bubble.
    window : int, optional
        The fewest observations in a regression; by default T (0.01 + 1.8 / sqrt(T)).
    bootstrap : int
        The number of bootstrap draws; 0 for the statistic alone.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    draws : {"wild", "innovations", "gaussian"}
        The bootstrap's shocks, as in `adf`. Wild ones allow for a changing variance.
    level : float
        The level at which episodes are dated.

    Returns
    -------
    Result
        ``details["episodes"]`` holds the first and last period of each, if the test rejects.

    Notes
    -----
    With the statistic of `adf` and a constant on the periods :math:`s` to :math:`t`, large values
    of this reject:

    .. math::

        \max_t B_t, \qquad B_t = \max_s \text{ADF}(s, t)

    The draws keep the series' drift. An episode is a run of periods in which :math:`B_t` is above
    its own critical value. It counts only if its largest :math:`B_t` would make the test reject,
    since among so many periods some run is often high by chance. The time grows with :math:`T^2`.

    References
    ----------
    Phillips, P. C. B., Shi, S. and Yu, J. (2015). Testing for multiple bubbles: historical episodes
    of exuberance and collapse in the S&P 500. *International Economic Review* 56, 1043-1078.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> y = 100 + np.random.default_rng(1).standard_normal(150).cumsum()
    >>> y[120:] *= 1.04 ** np.arange(1, 31)
    >>> result = st.bubbles(y, seed=1)
    >>> result.rejects(), result.details["episodes"][-1][1]
    (True, '149')
    """
    plan = checked_sieve_plan(bootstrap, seed, draws)
    level = inputs.significance_level(level)
    inputs.whole_number(plan.samples, "bootstrap", 0, _MOST_DRAWS)
    series = with_terms(y, "c", longest=_LONGEST)
    lags = _checked_lags(series, lags)
    nobs = series.nobs
    inputs.require_length(nobs, _SHORTEST + 3 * lags, f"this test with {lags} lags")
    if window is None:
        window = _usual_window(nobs, lags)
    window = inputs.whole_number(window, "window", lags + 4, nobs - lags - 1)
    path = _backward_sups(series.batch, lags, window)[0]
    if not np.isfinite(statistic := float(path.max())):
        raise SingularError("The series follows an exact rule, so nothing random is left to test.")
    fields = bootstrapping.statistic_alone(statistic)
    episodes = []
    if plan.samples:
        paths = _drawn_paths(series.batch[0], lags, window, plan)
        fields = bootstrapping.from_draws(statistic, paths.max(axis=1), f"a {plan.scheme} sieve")
        fields["seed"] = plan.seed
        episodes = _episodes(path, paths, level)
    labels = series.data.index
    result = Result(
        name="bubbles",
        title="GSADF test",
        null="The series has a unit root throughout",
        alternative="It is explosive at some time",
        nobs=nobs,
        trend="c",
        lags=lags,
        details={
            "episodes": tuple((label_text(labels[a]), label_text(labels[b])) for a, b in episodes),
            "positions": tuple(episodes),
            "window": window,
        },
        **fields,
    )
    # The diagnosis knows only explosions that last, so it gets the series up to the peak.
    end = max(int(path.argmax()) + 1, _SHORTEST)
    question = Question(
        null="no explosion", values=series.data.values[:end], labels=labels[:end], trend="c"
    )
    return with_second_opinion(result, question)


def _checked_lags(series: CheckedSeries, lags: Any) -> int:
    """A criterion chooses them once, in the regression on the whole sample."""
    if not isinstance(lags, str):
        return inputs.whole_number(lags, "lags", 0, _MOST_LAGS)
    if lags not in ("bic", "aic"):
        raise InputError(f"lags must be a whole number, 'bic' or 'aic', not {lags!r}.")
    most = min(max((series.nobs - _SHORTEST) // 10, 0), _MOST_SEARCHED_LAGS)
    return int(dickey_fuller.choose_lags(series.batch, series.basis, most, lags)[0])


def _usual_window(nobs: int, lags: int) -> int:
    return max(math.floor(0.01 * nobs + 1.8 * math.sqrt(nobs)), 2 * lags + 6)


def _draws(y: Floats, seed: int, *, lags: int, count: int, scheme: Any) -> Iterator[Floats]:
    """They have the series' own drift, and come a few at a time."""
    source = sieve.under_a_unit_root(y, lags)
    rng = np.random.default_rng(seed)
    line = np.diff(y).mean() * np.arange(len(y))
    for first in range(0, count, _DRAWS_AT_ONCE):
        yield source.draw(rng, min(_DRAWS_AT_ONCE, count - first), scheme) + line


def _drawn_paths(y: Floats, lags: int, window: int, plan: bootstrapping.Bootstrap) -> Floats:
    parts = _draws(y, plan.seed, lags=lags, count=plan.samples, scheme=plan.scheme)
    return np.vstack([_backward_sups(part, lags, window) for part in parts])


def _episodes(path: Floats, drawn: Floats, level: float) -> list[tuple[int, int]]:
    is_high = path > np.quantile(drawn, 1 - level, axis=0, method="lower")
    runs = np.flatnonzero(np.diff(is_high, prepend=False, append=False)).reshape(-1, 2)
    peaks = drawn.max(axis=1)
    return [
        (int(first), int(end) - 1)
        for first, end in runs
        if (1 + np.sum(peaks >= path[first:end].max())) / (1 + len(peaks)) <= level
    ]


def _backward_sups(series: Floats, lags: int, window: int) -> Floats:
    """(series, last period): the largest t ratio over the first periods; -inf if there is none."""
    found = np.full(series.shape, -np.inf)
    _fill_sups(np.ascontiguousarray(series), lags, window, found)
    return found


@kernel("void(float64[:, ::1], int64, int64, float64[:, ::1])")
def _fill_sups(series: Floats, lags: int, window: int, found: Floats) -> None:
    """Each step is vectorised over the windows that end at one period.

    The columns are a constant, the lagged differences, the level and the difference. A window's
    level is measured from its first value, which keeps the digits of a series that grows.
    """
    nobs = series.shape[1]
    size = lags + 3
    sums = np.empty((size, size, nobs))
    work = np.empty((size, size, nobs))
    row = np.empty((size, nobs))
    ratios = np.empty(nobs)
    for number in range(len(series)):
        y = series[number]
        sums[:] = 0.0
        for t in range(lags + 1, nobs):
            count = t - lags  # of the windows that have begun
            row[0, :count], row[-1, :count] = 1.0, y[t] - y[t - 1]
            for lag in range(1, lags + 1):
                row[lag, :count] = y[t - lag] - y[t - lag - 1]
            for s in range(count):
                row[-2, s] = y[t - 1] - y[lags + s]
            full = max(count - window + 1, 0)
            for i in range(size):
                for j in range(i + 1):
                    own = sums[i, j]
                    copy = work[i, j]
                    left = row[i]
                    right = row[j]
                    for s in range(count):
                        own[s] += left[s] * right[s]
                        copy[s] = own[s]
            for k in range(size - 2):
                pivots = work[k, k]
                for i in range(k + 1, size):
                    for s in range(full):  # a column that adds nothing is left out
                        ratios[s] = work[i, k, s] / pivots[s] if pivots[s] > 1e-24 else 0.0
                    for j in range(k + 1, i + 1):
                        own = work[i, j]
                        other = work[j, k]
                        for s in range(full):
                            own[s] -= ratios[s] * other[s]
            level = work[-2, -2]
            cross = work[-1, -2]
            change = work[-1, -1]
            whole = sums[-1, -1]
            for s in range(full):
                left_over = level[s] * change[s] - cross[s] ** 2
                is_sound = left_over > 1e-12 * level[s] * whole[s] and level[s] > 1e-24
                ratio = cross[s] * math.sqrt((count - s - size + 1) / abs(left_over))
                ratios[s] = ratio if is_sound else -np.inf
            if full:
                found[number, t] = ratios[:full].max()


def _statistic(batch: Batch, terms: Terms, lags: int = 0, window: int | None = None) -> Floats:
    return _backward_sups(batch.series, lags, window or _usual_window(terms.nobs, lags)).max(axis=1)


def _procedure(arguments: Arguments) -> Procedure | None:
    """Samples go one by one if a criterion picks their lags, which their draws then keep."""
    lags = arguments["lags"]
    if isinstance(lags, str):
        return None
    terms = with_terms(arguments["y"], "c")
    statistic = partial(_statistic, terms=terms, lags=lags, window=arguments["window"])
    bootstrap = None
    if count := arguments["bootstrap"]:
        source = FromEachSample(partial(_draws, lags=lags, count=count, scheme=arguments["draws"]))
        bootstrap = Nested(count, one_nest(source, statistic))
    return Procedure(terms=terms, statistic=statistic, bootstrap=bootstrap)


BUBBLES = Declaration(
    function=bubbles,
    title="GSADF",
    null="unit root",
    rejects_when="large",
    statistic=_statistic,
    lags="own",
    pvalue=None,
    procedure=_procedure,
    hypothesis="no explosion",
)

"""Every test on one series, under the specification that the user gives."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd

from stationarity import inputs
from stationarity.analysis import interpretation
from stationarity.analysis.misspecification import objections
from stationarity.analysis.preparation import prepared
from stationarity.analysis.results import Evidence
from stationarity.errors import InputError, SingularError
from stationarity.inference.autoregressive import ar_order
from stationarity.inference.bootstrapping import MOST_DRAWS
from stationarity.inference.declaration import Declaration, Specification
from stationarity.inference.registry import IN_COMMAND, TESTS
from stationarity.inference.result import Result
from stationarity.inference.specification import MOST_CYCLE_LAGS, break_regressors, specify
from stationarity.inference.terms import MOST_SEASONS, with_terms
from stationarity.inputs import Criterion, Trend
from stationarity.inputs.dates.calendars import label_text
from stationarity.models.base import MOST_SEASONS as MODEL_SEASONS
from stationarity.models.base import checked_seasons
from stationarity.tables.layout import pvalue_text
from stationarity.terminal import plain_table, section

FEWEST_DRAWS = 19  # with fewer, no p-value can reach 5%


class Analysis(Evidence):
    """What `analyse` returns.

    Attributes
    ----------
    objections : tuple of str
        What the series plainly has and the specification lacks. With any, the text draws no
        conclusion.
    tests : dict of Result
        By the name of the test.
    model : TrendCycle or None
        The model of the likelihood ratio test; None if the series is too long to fit.
    data
        Its ``series`` is what was tested, after any logarithms and differences.
    refused : dict of str
        The tests that cannot take this series, with the cause.
    notes : list of str
        What was done to the series, and what was left out.
    trend, seed
        The settings.

    Examples
    --------
    >>> import stationarity as st
    >>> analysis = st.analyse(st.example("inflation"), lags=1, bootstrap=99, seed=1)
    >>> analysis.tests["adf"].lags
    0
    """

    @property
    def verdict(self) -> str:
        """The interpretation in a few words, such as "points to a unit root"."""
        return interpretation.verdict(self)

    @property
    def warnings(self) -> list[str]:
        """Each warning once, with the tests that carry it."""
        return interpretation.warnings(self)

    def settings(self) -> dict[str, Any]:
        """What was tested, and how."""
        return {
            "column": self.data.name,
            "tested": self.data.description,
            "nobs": int(self.data.series.count()),
            "trend": self.trend,
            "seasons": self.seasons,
            "breaks": [*map(label_text, self.breaks)],
            "model": repr(self.model) if self.model else None,
        }

    def to_dict(self) -> dict[str, Any]:
        """What ``stationarity test --json`` prints."""
        return self.settings() | {
            "tests": [test.to_dict() for test in self.tests.values()],
            "verdict": self.verdict,
            "reading": interpretation.paragraphs(self),
            "notes": self.notes,
            "seed": self.seed,
            "refused": self.refused,
            "objections": list(self.objections),
        }

    def summary(self, width: int | None = None) -> str:
        """What ``stationarity test`` prints, with its prose wrapped at `width`."""
        parts = [
            section("", [f"Tests on {self.data.description}"], bullet=""),
            results_table(self.tests.values()),
            section("Interpretation", interpretation.paragraphs(self), width),
            section("Not run", interpretation.refusals(self), width),
            section("Settings", [interpretation.settings(self)], width),
            section("Warnings", self.warnings, width),
            section("Notes", self.notes, width),
        ]
        return "\n\n".join(filter(None, parts))

    def plot(self) -> Any:
        """Draw the series, its trend and cycle, and the bootstrap draws. Returns the figure."""
        from matplotlib import pyplot

        from stationarity.analysis import plots

        return plots.draw_tests(self, pyplot.figure)

    def __repr__(self) -> str:
        return self.summary(100)


def results_table(results: Iterable[Result]) -> str:
    rows = [
        [
            TESTS[test.name].title + (" (bootstrap)" if test.bootstrap else ""),
            interpretation.null_of(test),
            f"{test.statistic:.4g}",
            pvalue_text(test.pvalue),
            "yes" if test.rejects() else "no",
        ]
        for test in results
    ]
    headings = ["Test", "Null hypothesis", "Statistic", "P-value", "Rejected at 5%"]
    return plain_table([headings, *rows], 2)


def without_a_fit(series: pd.Series, wanted: Specification) -> Iterator[Result]:
    """Those results of `analyse` that need no compiled code."""
    for test in (test for test in IN_COMMAND if not test.fits):
        with suppress(InputError):
            yield test.run(series, wanted)


def analyse(
    y: Any,
    trend: Trend = "c",
    lags: int | Criterion = "bic",
    bootstrap: int | None = None,
    seed: int | None = None,
    *,
    seasons: int = 0,
    breaks: Sequence[Any] = (),
    log: bool = False,
    diff: bool = False,
) -> Analysis:
    """Run the ten tests of ``stationarity test`` on one series, and interpret them.

    Parameters
    ----------
    y : array_like
        The series, oldest first. With missing values, only the tests that take them are run.
    trend : {"c", "ct"}
        A constant, or a constant and a linear trend.
    lags : int or {"bic", "aic"}
        The AR order in levels, or the criterion that picks it. The Dickey-Fuller tests get one
        lagged difference fewer.
    bootstrap : int, optional
        The draws of the likelihood ratio test. By default 999.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    seasons : int
        The length of a fixed seasonal pattern to remove, such as 4 for quarters; 0 for none.
        Seasons follow the dates, if there are any.
    breaks : sequence
        The first period of each new level and, with a trend, new slope: a date, or a position from
        0.
    log : bool
        Whether to take logarithms first.
    diff : bool
        Whether to take first differences, after any logarithms.

    Returns
    -------
    Analysis
        Every test's result, and what they say together.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> gdp = 100 * np.log(st.example("gdp"))
    >>> st.analyse(gdp, trend="ct", bootstrap=199, seed=1).verdict
    'points to a unit root'
    """
    data = prepared(y, log, diff)
    seed = inputs.checked_seed(seed)
    if bootstrap is not None:
        inputs.whole_number(bootstrap, "bootstrap", FEWEST_DRAWS, MOST_DRAWS)
    notes = list(data.notes)
    inputs.one_of(trend, "trend", inputs.TRENDS)
    seasons = checked_seasons(seasons, most=MOST_SEASONS)
    breaks = tuple(inputs.listed(breaks))
    regressors = break_regressors(data.series, trend, breaks)
    wanted = Specification(trend, lags, seasons=seasons, regressors=regressors)
    specification, tests, refused = _plan(data.series, wanted, notes)
    model = specification.model
    results = {}
    drawing = {"bootstrap": bootstrap or 999, "seed": seed}
    for test in tests:
        try:
            results[test.name] = test.run(
                data.series, specification, **{} if test.pvalue else drawing
            )
        except InputError as error:
            refused[test.name] = str(error)
    if not results:
        raise InputError(next(iter(refused.values())))
    model = model if "likelihood_ratio" in results else None
    analysis = Analysis(
        data, trend, results, model, notes, seed, refused, seasons, breaks, specification.order
    )
    return replace(analysis, objections=tuple(objections(analysis)))


def _plan(
    series: pd.Series, wanted: Specification, notes: list[str]
) -> tuple[Specification, list[Declaration], dict[str, str]]:
    """The specification, the tests to run, and those for which no AR order could be found."""
    gaps = int(series.isna().sum())
    closed_form = [test for test in IN_COMMAND if not test.fits]
    lags = wanted.lags
    if (len(series) > inputs.LONGEST_FIT or wanted.seasons > MODEL_SEASONS) and not gaps:
        ar_order(
            with_terms(series, wanted.trend), 0 if lags in ("bic", "aic") else lags
        )  # only to check
        notes.append(
            f"The tests that fit a model take at most {inputs.LONGEST_FIT:,} observations and"
            f" {MODEL_SEASONS} seasons, and were left out."
        )
        return wanted, closed_form, {}
    try:
        specification = specify(series, wanted)
    except SingularError as error:
        refused = {test.name: str(error) for test in IN_COMMAND if test.fits}
        return wanted, closed_form, refused
    if (order := specification.order) > MOST_CYCLE_LAGS and isinstance(lags, str):
        notes.append(
            f"{lags.upper()} picks {order} lags, but the model's cycle has {MOST_CYCLE_LAGS}, for"
            f" speed; --lags {order} lifts that. Many lags can be a sign of seasonality."
        )
    if gaps:
        notes.append(f"With {gaps} missing values, only the tests that take gaps were run.")
    return specification, [test for test in IN_COMMAND if test.takes_gaps or not gaps], {}

"""The public diagnosis: its arguments, and what it returns."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from functools import cached_property
from typing import Any

import pandas as pd

from stationarity import inputs
from stationarity.analysis.diagnosis import words
from stationarity.analysis.diagnosis.cautions import cautions
from stationarity.analysis.diagnosis.posterior_summary import Facts
from stationarity.analysis.preparation import prepared
from stationarity.bayes.fitting import Auto, Given, fitted, is_auto
from stationarity.inference.result import json_value
from stationarity.inputs.dates.calendars import label_text, with_absent_periods
from stationarity.terminal import labelled, section

ROW_COLUMNS = (
    *("column", "nobs", "conclusion", "differences", "trend", "seasons", "changing_variance"),
    *("breaks", "outliers", "root_low", "root_high", "half_life_low", "half_life_high"),
    *("permanent_low", "permanent_high", "advice", "seed", "seasonal_differences"),
    *("p_stationary", "p_unit_root", "p_two_unit_roots", "p_explosive", "bends", "late_jump"),
)


class Diagnosis(Facts):
    """What `diagnose` returns.

    Attributes
    ----------
    probabilities : dict
        Of "stationary", "unit root", "two unit roots" and "explosive". They sum to one.
    conclusion : {"stationary", "unit root", "explosive", "undecided"}
        The likeliest answer, if it is likely enough; one or two unit roots count as one answer.
        Stationary means around what was found, seasons aside.
    differences : int or None
        The number of unit roots: 0, 1 or 2, or None if undecided. An explosive series gets 2, as
        in `ndiffs`, although no number of differences makes it stationary.
    seasonal_differences : int
        1 if the seasonal pattern itself wanders, and otherwise 0. A seasonal difference also
        removes one of the unit roots.
    found
        Its ``trend``, ``seasons`` (0 for none), ``season_lengths``, ``seasonal`` ("fixed", "moving"
        or "wandering"), ``changing_variance``, ``breaks``, ``bends`` (gradual breaks),
        ``outliers``, ``late_jump`` and ``gaps``. Periods are labels of the series, or positions
        from 0 if it has none.
    tests : tuple of Result
        The tests of ``stationarity test`` under the specification found. They are run when first
        asked for, and the conclusion does not rest on them.
    warnings : tuple of str
        Reasons for care.
    level, seed
        The settings.

    Examples
    --------
    >>> import stationarity as st
    >>> found = st.diagnose(st.example("gdp"), log=True, diff=True)
    >>> found.probabilities["stationary"] > 0.9
    True
    >>> found.forecast(2).index.astype(str).tolist()
    ['2007Q1', '2007Q2']
    """

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        return tuple(cautions(self))

    def rows(self) -> list[tuple[str, str]]:
        """The summary's lines, each with its label."""
        return [*words.rows(self), *(("Warning", warning) for warning in self.warnings)]

    def summary(self, verbose: bool = False, width: int | None = None) -> str:
        """About ten lines, wrapped at `width`. `verbose` adds each test."""
        title = section("", [f"Diagnosis of {self.data.description}"], bullet="")
        parts = [f"{title}\n{labelled(self.rows(), width)}"]
        if inputs.flag(verbose, "verbose"):
            parts += [test.summary() for test in self.tests]
        parts.append(section("Notes", self.data.notes, width))
        return "\n\n".join(filter(None, parts))

    def to_dict(self, tests: bool = True) -> dict[str, Any]:
        """What ``stationarity diagnose --json`` prints. None stands for an infinite bound.

        The `tests` take most of the time; without them their list is empty.
        """
        found = asdict(self.found)
        for name in ("breaks", "outliers", "gaps", "late_jump"):
            found[name] = tuple(map(_as_json, found[name]))
        found["bends"] = [
            {"shift": bend.shift, "first": _as_json(bend.first), "last": _as_json(bend.last)}
            for bend in self.found.bends
        ]
        found |= {name: _as_json(found[name]) for name in ("variance_from", "explosive_from")}
        return json_value(
            {
                "column": self.data.name,
                "tested": self.data.description,
                "nobs": int(self.data.series.count()),
                "conclusion": self.conclusion,
                "probabilities": self.probabilities,
                "differences": self.differences,
                "seasonal_differences": self.seasonal_differences,
                "found": found,
                "persistence": self.persistence()._asdict(),
                "permanent": self.permanent() if self.has_permanent_size else None,
                "reading": words.headline(self),
                "advice": words.advice(self),
                "tests": [test.to_dict() for test in (self.tests if tests else ())],
                "warnings": self.warnings,
                "notes": self.data.notes,
                "level": self.level,
                "seed": self.seed,
            }
        )

    def plot(self) -> Any:
        """Draw the series, what was found in it, and the forecast. Returns the figure."""
        from matplotlib import pyplot

        from stationarity.analysis.diagnosis.figure import draw_diagnosis

        return draw_diagnosis(self, pyplot.figure)

    def row(self) -> dict[str, Any]:
        """The main facts as one flat record, as in ``stationarity diagnose --csv``."""
        document = self.to_dict(tests=False)
        found, intervals = document["found"], document["persistence"]
        record = {key: document[key] for key in ("column", "nobs", "conclusion", "differences")}
        record |= {key: found[key] for key in ("trend", "seasons", "changing_variance")}
        record |= {key: "; ".join(map(str, found[key])) for key in ("breaks", "outliers")}
        for name in ("root", "half_life", "permanent"):
            low, high = intervals.get(name) or document.get(name) or (None, None)
            high = math.inf if high is None and low is not None else high
            record |= {f"{name}_low": low, f"{name}_high": high}
        record |= {"advice": document["advice"], "seed": self.seed}
        record["seasonal_differences"] = self.seasonal_differences
        record |= {f"p_{k.replace(' ', '_')}": p for k, p in self.probabilities.items()}
        record["bends"] = "; ".join("{first} to {last}".format(**bend) for bend in found["bends"])
        record["late_jump"] = "; ".join(map(str, found["late_jump"]))
        return record

    def __repr__(self) -> str:
        return self.summary(width=100)


def _as_json(label: Any) -> Any:
    return label if label is None or isinstance(label, int) else label_text(label)


def diagnose(
    y: Any,
    trend: Auto | inputs.Trend = "auto",
    seasons: Auto | float | Sequence[float] = "auto",
    breaks: Auto | Sequence[Any] | None = "auto",
    *,
    outliers: Auto | Sequence[Any] | None = "auto",
    changing_variance: Auto | bool = "auto",
    level: float = 0.05,
    seed: int | None = None,
    log: bool = False,
    diff: bool = False,
) -> Diagnosis:
    r"""Find what a series needs, and say whether it has a permanent component.

    Parameters
    ----------
    y : array_like
        The series, oldest first, of 20 to 20,000 observations. Short gaps are bridged.
    trend : {"auto", "c", "ct"}
        A constant, a linear trend as well, or whichever the series needs.
    seasons : "auto", number or sequence
        The length of a seasonal pattern, which need not be whole, or several lengths; 0 for none.
    breaks : "auto", sequence or None
        The first period of each new regime, as a date or a position from 0; None for no break. By
        default they are sought.
    outliers : "auto", sequence or None
        The periods to leave out, likewise.
    changing_variance : "auto" or bool
        Whether the shocks change in size, once.
    level : float
        A lower one is stricter. At 0.05 a conclusion needs a probability of two in three.
    seed : int, optional
        Makes the bootstrap of ``tests`` repeatable. Nothing else is random.
    log : bool
        Whether to take logarithms first.
    diff : bool
        Whether to take first differences, after any logarithms.

    Returns
    -------
    Diagnosis
        The conclusion and its probability, what was found, intervals, and a forecast.

    Notes
    -----
    The probability of each kind of process sums over its models :math:`m`, and over the drift and
    the breaks :math:`b`, with their coefficients and the scale integrated out:

    .. math::

        P(\text{kind} \mid y) \propto \sum_{m \in \text{kind}} \sum_b
        P(m) \, P(b) \, p(\Delta y \mid m, b)

    Beyond 200 observations, the kinds are weighed by the 100 lowest frequencies of
    :math:`\Delta y` alone. The manual's page on the diagnosis gives the prior and the measured
    error rates.

    References
    ----------
    Phillips, P. C. B. and Ploberger, W. (1994). Posterior odds testing for a unit root with
    data-based model selection. *Econometric Theory* 10, 774-808.

    Müller, U. K. and Watson, M. W. (2008). Testing models of low-frequency variability.
    *Econometrica* 76, 979-1016.

    Stock, J. H. (1994). Deciding between I(1) and I(0). *Journal of Econometrics* 63, 105-131.

    de Jong, P. and Penzer, J. (1998). Diagnosing shocks in time series. *Journal of the American
    Statistical Association* 93, 796-806.

    Examples
    --------
    >>> import stationarity as st
    >>> found = st.diagnose(st.example("gdp"), log=True, diff=True)
    >>> found.conclusion, found.differences
    ('stationary', 0)
    """
    y = with_absent_periods(y) if isinstance(y, pd.Series) else y
    data, seed = prepared(y, log, diff), inputs.checked_seed(seed)
    level = inputs.significance_level(level, 0.005, 0.2)
    given = Given(trend, seasons, breaks, outliers, changing_variance)
    names = tuple(name for name, choice in given._asdict().items() if not is_auto(choice))
    return Diagnosis(data, level, seed, names, *fitted(data.series, given))

"""What every model shares: deterministic terms, the checks on a series, and `fit`."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import Any, Literal, Self

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Flags, Floats, Integers
from stationarity.errors import InputError
from stationarity.likelihood import systems
from stationarity.likelihood.structure import Structure
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Estimates
from stationarity.models.fit import Fit
from stationarity.models.problem import Problem
from stationarity.statistics import regression
from stationarity.statistics.collinearity import independent_basis, require_variation

MOST_SEASONS = 52
MOST_LAGS = 24
_LARGEST_KEPT = 200_000  # bytes of regressors

SeasonalForm = Literal["fixed", "stochastic"]


class Model:
    """A permanent component, a stationary one, and deterministic terms estimated by GLS."""

    null = "The series is stationary"
    alternative = "The series has a random walk component"
    cycle: systems.CycleBuilder | None = None

    def __init__(
        self,
        structure: Structure,
        trend: inputs.Trend,
        fixed_seasons: int,
        regressors: Any,
        breaks: Sequence[Any],
        slope_breaks: Sequence[Any],
        /,
        **shown: Any,
    ) -> None:
        self.structure = structure
        self.trend = inputs.one_of(trend, "trend", inputs.TRENDS)
        self.fixed_seasons = fixed_seasons
        self.regressors = regressors
        self.breaks, self.slope_breaks = inputs.listed(breaks), inputs.listed(slope_breaks)
        optional = {"breaks": self.breaks, "slope_breaks": self.slope_breaks}
        self._shown = shown | {name: dates for name, dates in optional.items() if dates}

    def __repr__(self) -> str:
        arguments = [f"{name}={value!r}" for name, value in self._shown.items()]
        arguments += ["regressors=..."] * (self.regressors is not None)
        return f"{type(self).__name__}({', '.join(arguments)})"

    def fit(self, y: Any, stationary: bool = False) -> Fit[Self]:
        """Fit the model at the global maximum of its exact Gaussian likelihood.

        Parameters
        ----------
        y : array_like
            The series, oldest first. It may have missing values.
        stationary : bool
            Whether to impose the null hypothesis.

        Returns
        -------
        Fit
            The estimates, components and residuals.
        """
        stationary, problem = inputs.flag(stationary, "stationary"), self.problem(y)
        estimates = Estimates(problem.surface, problem.data.batch, polish=True)
        return Fit(self, problem, estimates, stationary)

    def surface(self, nobs: int, labels: pd.Index | None = None) -> Surface:
        """The likelihood for complete series of this length, whose terms follow `labels`."""
        return self._surface(self._regressors(nobs, labels), np.ones(nobs, dtype=bool))

    def problem(self, y: Any) -> Problem:
        data = inputs.observations(y, inputs.LONGEST_FIT, gaps=True)
        observed, columns = ~np.isnan(data.values), self._regressors(data.nobs, data.labels)
        surface = self._surface(columns, observed)
        structure, terms = surface.structure, surface.diffuse.shape[1] + len(columns)
        needed = terms + 2 * structure.dimension + structure.ar + 5
        if (count := int(np.count_nonzero(observed))) < needed:
            inputs.require_length(count, needed, f"the model {self!r}")
        if self.fixed_seasons:
            season_of_each(data.index, self.fixed_seasons, observed)
        elif structure.seasons:
            _require_unbroken_calendar(data.index, structure.seasons, observed)
        known = {name: column[observed] for name, column in columns.items()}
        basis = independent_basis(surface.diffuse_basis, known, "regressor")
        if terms > 1:
            line = terms == 2 and (self.trend == "ct" or structure.integration == 2)
            shape = "straight line" if line else "sum of the model's deterministic terms"
            require_variation(data.values[observed], basis, data.resolution, shape)
        if structure.dimension > 1 and observed.all():
            # Raises on an exact recurrence, where the likelihood has no maximum.
            regression.autoregression(data.batch, basis, structure.ar + 1)
        return Problem(data, surface, columns)

    def own_parameters(self, fractions: list[float]) -> dict[str, float]:
        """The parameters of a user's own cycle, from their positions within their bounds."""
        return {}

    def _surface(self, columns: dict[str, Floats], observed: Flags) -> Surface:
        stored = np.array([*columns.values()], dtype=float).tobytes()
        is_small = self.cycle is None and len(stored) < _LARGEST_KEPT
        build = _kept_surface if is_small else _new_surface
        return build(self.structure, stored, observed.tobytes(), self.cycle)

    def _regressors(self, nobs: int, labels: pd.Index | None) -> dict[str, Floats]:
        time, index = np.arange(nobs, dtype=float), _positions(nobs) if labels is None else labels
        columns = {"drift": time} if self.trend == "ct" and self.structure.integration == 1 else {}
        for date in self.breaks:
            columns[f"break[{date}]"] = 1.0 * (time >= inputs.break_position(date, index))
        for date in self.slope_breaks:
            columns[f"slope_break[{date}]"] = (time - inputs.break_position(date, index) + 1).clip(
                min=0
            )
        if self.fixed_seasons:
            contrasts = systems.seasonal_contrasts(
                self.fixed_seasons, inputs.season_of(index, self.fixed_seasons)
            )
            columns |= {f"season[{i + 1}]": column for i, column in enumerate(contrasts.T)}
        own = inputs.regressor_columns(self.regressors, index)
        return columns | {f"beta[{name}]": column for name, column in own.items()}


def _new_surface(
    structure: Structure, columns: bytes, flags: bytes, cycle: systems.CycleBuilder | None
) -> Surface:
    observed = np.frombuffer(flags, dtype=bool).copy()
    matrix = (
        np.frombuffer(columns).reshape(-1, len(observed)).T
        if columns
        else np.empty((len(observed), 0))
    )
    centred = matrix - matrix.mean(axis=0)
    spread = np.abs(centred).max(axis=0)
    return Surface(structure, centred / np.where(spread, spread, 1), observed, cycle)


# To prepare a surface takes longer than a small fit, and a loop of fits needs the same one.
_kept_surface = functools.lru_cache(maxsize=16)(_new_surface)
_positions = functools.lru_cache(maxsize=16)(pd.RangeIndex)


def checked_seasons(seasons: Any, least: int = 0, most: int = MOST_SEASONS) -> int:
    """Zero for no seasonal; one season a year is the same thing."""
    count = inputs.whole_number(seasons, "seasons", least, most)
    return 0 if count == 1 else count


def season_of_each(
    index: pd.Index, seasons: int, observed: Flags | slice = slice(None)
) -> Integers:
    season = inputs.season_of(index, seasons)
    if len(np.unique(season[observed])) < seasons:
        raise InputError("The series has no observation at all in one of the seasons.")
    return season


def _require_unbroken_calendar(index: pd.Index, seasons: int, observed: Flags) -> None:
    """A stochastic seasonal moves on by one season a row. It can follow the slow drift of weeks."""
    by_row = season_of_each(pd.RangeIndex(len(index)), seasons, observed)
    off = inputs.season_of(index, seasons) != by_row
    if off.any() and inputs.calendar_seasons(index) != (52,):
        raise InputError(
            f"The dates pass over or repeat a season at row {np.argmax(off) + 1}, which a"
            " stochastic seasonal cannot follow: put holidays in as missing values, give times in"
            " UTC, or use fixed seasons."
        )


def checked_orders(ar: Any, ma: Any) -> tuple[int, int]:
    return inputs.whole_number(ar, "ar", 0, MOST_LAGS), inputs.whole_number(ma, "ma", 0, MOST_LAGS)


def seasonal_form(seasons: Any, seasonal: Any) -> tuple[int, int]:
    """The periods of the fixed and of the stochastic seasonal; at most one is not zero."""
    count = checked_seasons(seasons)
    if inputs.one_of(seasonal, "seasonal", ("fixed", "stochastic")) == "fixed":
        return count, 0
    if not count:
        raise InputError('seasonal="stochastic" needs seasons, such as 4 for quarters.')
    return 0, count


def shocks(first: str, stochastic_seasons: int, noise: Any) -> tuple[str, ...]:
    """The cycle comes last, so that it takes whatever variance the others leave."""
    return (
        first,
        *["seasonal"] * bool(stochastic_seasons),
        *["noise"] * inputs.flag(noise, "noise"),
        "cycle",
    )

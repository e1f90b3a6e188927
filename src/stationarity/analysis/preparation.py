"""From a column of a file to the series that is tested."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.errors import InputError
from stationarity.files import Column
from stationarity.inputs.dates.calendars import date_label


class Prepared(NamedTuple):
    series: pd.Series
    name: str
    transformation: str  # as words to put before the name
    notes: list[str]

    @property
    def is_dated(self) -> bool:
        """Whether its labels say more than positions would."""
        index = self.series.index
        return not (isinstance(index, pd.RangeIndex) and index.start <= 1)

    @property
    def description(self) -> str:
        return f"{self.transformation}{self.name!r}"


def prepared(y: Any, log: bool = False, diff: bool = False) -> Prepared:
    """From any series, which may have gaps; one that is prepared already stays as it is."""
    log, diff = inputs.flag(log, "log"), inputs.flag(diff, "diff")
    if isinstance(y, Prepared):
        if log or diff:
            raise InputError("log and diff do not apply to a series that is prepared already.")
        return y
    series = inputs.as_series(y)
    column = Column(series, np.arange(1, len(series) + 1), list(series.attrs.get("notes", [])))
    return prepare(column, log, diff, gaps=True)


def prepare(column: Column, log: bool = False, diff: bool = False, gaps: bool = False) -> Prepared:
    series, name = column.series, str(column.series.name)

    def first(flags: pd.Series) -> str:
        position = int(np.argmax(flags))
        dated = not isinstance(series.index, pd.RangeIndex)
        date = f" ({date_label(series.index, position)})" * dated
        return f"row {column.rows[position]}{date}"

    if series.isna().any() and not gaps:
        raise InputError(
            f"The column {name!r} has a missing value in {first(series.isna())}, a gap that most"
            " tests cannot take (stationarity test --allow-gaps runs those that can)."
        )
    if log and (series <= 0).any():
        raise InputError(
            f"The column {name!r} has {series[series <= 0].iloc[0]:g} in {first(series <= 0)},"
            " and a value that is not positive has no logarithm."
        )
    inputs.observations(series, gaps=True, name=f"The column {name!r}")
    if log:
        series = np.log(series)
    if diff:
        rounding = 8 * np.finfo(float).eps * max(series.abs().max(), float(log))
        series = series.diff().iloc[1:]
        if series.std() <= rounding:
            raise InputError(f"The differences of {name!r} are constant, but for rounding error.")
    words = "the differences of " * diff + "the logarithm of " * log
    return Prepared(series, name, words, list(column.notes))

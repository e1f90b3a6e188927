"""Several series side by side: a system, or regressors."""

from typing import Any

import numpy as np
import pandas as pd

from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.inputs.containers import RawColumn, columns_of
from stationarity.inputs.dates.labels import as_dates, checked_dates
from stationarity.inputs.series import LONGEST, as_numbers, place


def table(data: Any, what: str) -> dict[str, RawColumn]:
    """By name, or as x1, x2, ... Those that have no dates get the dates of the others."""
    found = columns_of(data, f"The {what}")
    columns = {f"x{i + 1}" if c.name is None else str(c.name): c for i, c in enumerate(found)}
    if len(columns) < len(found):
        raise InputError(f"The {what} have two columns with the same name.")
    if len({len(column.values) for column in found}) > 1:
        raise InputError(f"The {what} have different lengths.")
    labelled = [c.labels for c in found if c.labels is not None and as_dates(c.labels) is not None]
    if not labelled:
        return columns
    for name, column in columns.items():
        require_same_dates(column.labels, labelled[0], f"The column {name!r}", "the first")
    return {name: column._replace(labels=labelled[0]) for name, column in columns.items()}


def regressor_columns(regressors: Any, index: pd.Index) -> dict[str, Floats]:
    columns = {}
    for name, column in ({} if regressors is None else table(regressors, "regressors")).items():
        label = f"The regressor {name!r}"
        values, own_index, _ = as_numbers(column, label, LONGEST)
        if len(values) != len(index):
            raise InputError(f"{label} has {len(values)} rows, but the series has {len(index)}.")
        require_same_dates(own_index, index, label, "the series")
        if (unusable := ~np.isfinite(values)).any():
            fault = "a missing" if np.isnan(values[unusable][0]) else "an infinite"
            raise InputError(f"{label} has {fault} value at {place(index, unusable)}.")
        columns[name] = values
    return columns


def require_same_dates(
    labels: pd.Index | None, other: pd.Index, name: str, other_name: str
) -> None:
    if labels is other:
        return
    ours, theirs = checked_dates(labels), as_dates(other)
    if ours is None or theirs is None:
        return
    periods = [dates for dates in (ours, theirs) if isinstance(dates, pd.PeriodIndex)]
    if len(periods) == 1:  # a day may stand for its quarter
        ours, theirs = (
            dates if dates is periods[0] else dates.tz_localize(None).to_period(periods[0].freq)
            for dates in (ours, theirs)
        )
    if not _same(ours, theirs):
        raise InputError(f"{name} has other dates than {other_name}.")


def _same(ours: pd.Index, theirs: pd.Index) -> bool:
    try:
        return bool((ours == theirs).all())
    except (TypeError, ValueError):  # other frequencies, or only one has a time zone
        return False

"""The public way from a file to a series."""

import os
import warnings
from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any, Literal

import pandas as pd

from stationarity.errors import InputError
from stationarity.files.read_options import ReadOptions
from stationarity.files.sheet import Column, read_sheet
from stationarity.inputs.dates.calendars import date_label


def read(
    path: str | os.PathLike[str],
    column: str | int | Sequence[str | int] | None = None,
    *,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: Literal[".", ","] | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    date_column: str | None = None,
    header_row: int | None = None,
    sheet: str | None = None,
    frequency: str | None = None,
    missing: str | float | None = None,
    layout: str | None = None,
) -> pd.Series | pd.DataFrame:
    r"""Read a series from a file, as the command does.

    Whatever is not given is detected. Where a guess could change the numbers, the file is
    refused with the cause.

    Parameters
    ----------
    path : str or path
        A text table, a workbook, or a Stata or Parquet file, perhaps zipped; "-" is standard input.
    column : str, int or list, optional
        A series' name, code or label, or its number from 1. It is needed if the file has several.
        A list gives a data frame of the periods that they all cover.
    encoding : str, optional
        Such as "cp1252".
    separator : str, optional
        One character, "tab" or "space".
    decimal : {".", ","}, optional
        The decimal mark.
    date_order : {"dmy", "mdy", "ymd"}, optional
        How to read 01/02/2003.
    date_column : str, optional
        The column of dates, or "none".
    header_row : int, optional
        The row of names, from 1; 0 says that there is none.
    sheet : str, optional
        The sheet of a workbook, by name or number, or the file of a zip archive.
    frequency : str, optional
        Such as "annual", "quarterly" or "monthly", if a series has several. By default the finest.
    missing : str or float, optional
        The code of a missing value, such as -99.99, or "none".
    layout : {"down", "long", "grid", "across", "rows"}, optional
        Where the series are, if a table can be read in several ways.

    Returns
    -------
    pandas.Series or pandas.DataFrame
        Oldest first, with its dates. ``attrs["notes"]`` lists what was done to read it.

    Examples
    --------
    >>> import stationarity as st
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "sales.csv")
    ...     _ = path.write_text("year;sales\n2002;4,5\n2001;3,5\n2000;3\n")
    ...     st.read(path).tolist()
    [3.0, 3.5, 4.5]
    """
    options = ReadOptions(
        encoding, separator, decimal, date_order, date_column, header_row, sheet, frequency, missing
    )
    table = read_sheet(path, replace(options, layout=layout))
    if isinstance(column, Sequence) and not isinstance(column, str):
        columns = [table.column(str(name)) for name in column]
        found, notes = side_by_side(columns)
    else:
        only = table.column(None if column is None else str(column))
        found, notes = only.series, only.notes
    found.attrs["notes"] = [*table.notes, *notes]
    return found


def read_all(path: str | os.PathLike[str], **options: Any) -> dict[str, pd.Series]:
    r"""Read every series of a file, ready for `screen`.

    Parameters
    ----------
    path : str or path
        As in `read`.
    **options
        The keywords of `read`.

    Returns
    -------
    dict of pandas.Series
        By name. Each has its own dates and notes, and a missing value for any period that its
        dates skip. A series that cannot be read is left out, with a warning that gives the cause.

    Examples
    --------
    >>> import stationarity as st
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "sales.csv")
    ...     _ = path.write_text("year,north,south\n2000,3,\n2001,4,7\n2002,6,5\n")
    ...     {name: len(series) for name, series in st.read_all(path).items()}
    {'north': 3, 'south': 2}
    """
    if unknown := options.keys() - {field.name for field in fields(ReadOptions)}:
        raise InputError(f"read_all takes no argument {min(unknown)!r}.")
    table = read_sheet(path, ReadOptions(**options), gaps=True)
    found, problems = {}, []
    for name, column in table.columns(table.every_name):
        if isinstance(column, InputError):
            problems.append(f"{name!r} was left out. {column}")
        else:
            found[name] = column.series
            found[name].attrs["notes"] = [*table.notes, *column.notes]
    if not found:
        raise InputError(f"No series can be read. {problems[0]}")
    if problems:
        warnings.warn("\n".join(problems), stacklevel=2)
    return found


def side_by_side(columns: Sequence[Column]) -> tuple[pd.DataFrame, list[str]]:
    """The rows that all the columns cover, and the notes on them."""
    names = [column.series.name for column in columns]
    if len(set(names)) < max(len(names), 1):
        raise InputError(f"Choose one or more different columns, not {names}.")
    undated = columns[0].series.index.dtype.kind in "iu"
    parts = [c.series.set_axis(c.rows) if undated else c.series for c in columns]
    if len({part.index.dtype for part in parts}) > 1:
        raise InputError(f"The series {names} have different frequencies.")
    frame = pd.concat(parts, axis=1, join="inner")
    notes = list(dict.fromkeys(note for column in columns for note in column.notes))
    if 0 < len(frame) < max(map(len, parts)):
        first, last = (date_label(frame.index, end) for end in (0, -1))
        span = f"{'rows' if undated else 'the periods'} {first} to {last}"
        notes.append(f"Only {span}, which all columns cover, were used.")
    return frame.reset_index(drop=True) if undated else frame, notes

"""The command `read`: what a file holds, as it was understood."""

import csv
import sys
from types import SimpleNamespace as Flags
from typing import Any

from stationarity.cli import file_flags, output
from stationarity.errors import InputError
from stationarity.escaping import printable, spreadsheet
from stationarity.files import Column, Sheet
from stationarity.inputs.dates.calendars import date_label, has_times, label_text
from stationarity.terminal import plain_table

_MOST_SHOWN = 200
_HEADINGS = {"name": "Series", "first": "From", "last": "To", "nobs": "Length", "gaps": "Gaps"}
_HEADINGS |= {"first_value": "First value", "last_value": "Last value"}


def run(flags: Flags) -> int:
    if flags.json and flags.csv:
        raise InputError("Give either --json or --csv.")
    sheet = file_flags.read(flags, gaps=True)
    names = flags.column or sheet.every_name
    if flags.csv:
        return _print_values(sheet, names)
    shown = names if flags.json else names[:_MOST_SHOWN]
    series = [_facts(name, column) for name, column in sheet.columns(shown)]
    if flags.json:
        output.print_json({"layouts": sheet.layouts, "notes": sheet.notes, "series": series})
    else:
        _print_overview(sheet, series, len(names))
    return int(any("error" in facts for facts in series))


def _facts(name: str, column: Column | InputError) -> dict[str, Any]:
    if isinstance(column, InputError):
        return {"name": name, "error": str(column)}
    y = column.series
    values = (y.name, date_label(y.index, 0), date_label(y.index, -1), len(y), int(y.isna().sum()))
    ends = y.iloc[[0, -1]].tolist()
    return dict(zip(_HEADINGS, (*values, *ends), strict=True)) | {"notes": column.notes}


def _print_overview(sheet: Sheet, series: list[dict[str, Any]], count: int) -> None:
    print(f"Layout: {'; '.join(dict.fromkeys(sheet.layouts))}\n")
    read = [facts for facts in series if "error" not in facts]
    if rows := [
        [printable(label_text(facts[key], with_midnight=True)) for key in _HEADINGS]
        for facts in read
    ]:
        print(plain_table([[*_HEADINGS.values()], *rows], text_columns=3))
    if count > len(series):
        print(f"... and {count - len(series):,} more, which --json lists.")
    output.print_section(
        "Notes", [*sheet.notes, *dict.fromkeys(n for facts in read for n in facts["notes"])]
    )
    for facts in series:
        if "error" in facts:
            _refuse(facts["name"], facts["error"])


def _print_values(sheet: Sheet, names: list[str]) -> int:
    """Notes go to standard error, so that the output is a table and nothing else."""
    writer, notes, status = csv.writer(sys.stdout, lineterminator="\n"), list[str](), 0
    writer.writerow(["series", "date", "value"])
    for name, column in sheet.columns(names):
        if isinstance(column, InputError):
            status = _refuse(name, str(column))
            continue
        y, label = column.series, spreadsheet(str(column.series.name))
        values, timed = y.astype(object).where(y.notna(), ""), has_times(y.index)
        writer.writerows((label, label_text(date, timed), value) for date, value in values.items())
        notes += column.notes
    for note in dict.fromkeys([*sheet.notes, *notes]):
        print(f"Note: {printable(note)}", file=sys.stderr)
    return status


def _refuse(name: str, cause: str) -> int:
    print(printable(f"Error: {name!r} cannot be read. {cause}"), file=sys.stderr)
    return 1

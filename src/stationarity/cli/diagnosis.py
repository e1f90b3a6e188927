"""The command `diagnose`, for one column or for all."""

import csv
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from types import SimpleNamespace as Flags
from typing import Any, NamedTuple

import pandas as pd

from stationarity import inputs
from stationarity.analysis.diagnosis.diagnose import Diagnosis, diagnose
from stationarity.analysis.diagnosis.words import percent
from stationarity.analysis.preparation import prepare
from stationarity.cli import file_flags, output
from stationarity.errors import InputError
from stationarity.escaping import printable, spreadsheet
from stationarity.files import Column, Sheet
from stationarity.parallel import in_parallel
from stationarity.terminal import plain_table, still_working

_WORTH_A_PROCESS = 50  # diagnoses, which take as long as one does to start
_VARIANCES = {"auto": "auto", "constant": False, "changing": True}


class _Outcome(NamedTuple):
    """What a worker sends back. A column that was refused has its error in both."""

    document: dict[str, Any]
    row: dict[str, Any]
    summary: str = ""


def run(flags: Flags) -> int:
    inputs.one_of(flags.variance, "--variance", tuple(_VARIANCES))
    if flags.json and flags.csv:
        raise InputError("Give either --json or --csv.")
    if flags.plot:
        from stationarity.analysis import plots

        plots.check_target(flags.plot)
    if flags.all_columns:
        if flags.column:
            raise InputError("--all-columns does not go with --column.")
        return _all_columns(file_flags.read(flags, gaps=True), flags)
    sheet = file_flags.read(flags, gaps=True)
    column = sheet.column(flags.column)
    with still_working("Diagnosing"):
        diagnosis = _diagnose(replace(column, notes=[*sheet.notes, *column.notes]), flags)
        document = diagnosis.to_dict(tests=flags.json or flags.verbose)
    if flags.plot:
        from stationarity.analysis.diagnosis.figure import draw_diagnosis

        plots.save(draw_diagnosis(diagnosis), flags.plot)
    if flags.json:
        output.print_json(document)
    elif flags.csv:
        _print_csv([diagnosis.row()], diagnosis.data.notes)
    else:
        print(diagnosis.summary(flags.verbose, output.width()))
    return 0


def _diagnose(column: Column, flags: Flags) -> Diagnosis:
    variance: Any = _VARIANCES[flags.variance]
    return diagnose(
        prepare(column, flags.log, flags.diff, gaps=True),
        flags.trend,
        flags.seasons or "auto",
        file_flags.periods(flags.breaks) if flags.breaks else "auto",
        outliers=file_flags.periods(flags.outliers) if flags.outliers else "auto",
        changing_variance=variance,
        level=flags.level,
        seed=flags.seed,
    )


def _attempt(flags: Flags, name: str, column: Column | InputError, width: int | None) -> _Outcome:
    try:
        if isinstance(column, InputError):
            raise column
        diagnosis = _diagnose(column, flags)
        summary = diagnosis.summary(True, width) if flags.verbose and not flags.csv else ""
        return _Outcome(
            diagnosis.to_dict(tests=flags.json), diagnosis.row() | {"error": ""}, summary
        )
    except InputError as error:
        refusal = {"column": name, "error": str(error)}
        return _Outcome(refusal, refusal)


def _outcomes(sheet: Sheet, flags: Flags) -> Iterator[_Outcome]:
    """On the workers of `screen`. The columns keep the file's notes and row numbers."""
    width = output.width()
    tasks = [(flags, name, column, width) for name, column in sheet.columns(sheet.every_name)]
    with_tests = flags.json or flags.verbose
    jobs = min(flags.jobs, len(tasks) if with_tests else math.ceil(len(tasks) / _WORTH_A_PROCESS))
    return in_parallel(_attempt, tasks, jobs, "Diagnosing")


def _all_columns(sheet: Sheet, flags: Flags) -> int:
    documents, rows, summaries = zip(*_outcomes(sheet, flags), strict=True)
    if flags.plot:
        from stationarity.analysis import plots
        from stationarity.analysis.screening.figure import draw_overview

        plots.save(draw_overview(pd.DataFrame(rows).set_index("column")), flags.plot)
    notes = sheet.notes + [
        text if text.startswith(repr(document["column"])) else f"{document['column']!r}: {text}"
        for document in documents
        for text in (*document.get("notes", ()), *document.get("warnings", ()))
    ]
    if flags.json:
        output.print_json({"columns": documents, "seed": flags.seed, "notes": sheet.notes})
    elif flags.csv:
        _print_csv(rows, notes)
    else:
        print(plain_table([_HEADINGS, *map(_cells, rows)], len(_HEADINGS)))
        guide = "The intervals are 90%. --column NAME says more, and what to do next."
        output.print_section("", [guide], bullet="")
        output.print_section("Notes", notes)
        for summary in filter(None, summaries):
            print(f"\n{summary}")
    failed = {row["column"]: row["error"] for row in rows if row["error"]}
    output.print_errors(failed)
    return bool(failed)


_HEADINGS = ["Column", "Conclusion", "Probability", "T", "Found", "Largest root", "Permanent s.d."]


def _cells(row: dict[str, Any]) -> list[str]:
    if row["error"]:
        return [row["column"], "not diagnosed", *[""] * (len(_HEADINGS) - 2)]

    def interval(name: str, style: str) -> str:
        low = row[f"{name}_low"]
        high = row[f"{name}_high"]
        if low is None:
            return ""
        return f"{low:{style}} " + ("or more" if math.isinf(high) else f"to {high:{style}}")

    found = {
        "trend": row["trend"] == "ct",
        f"{row['seasons']} {'wandering ' * row['seasonal_differences']}seasons": row["seasons"],
        f"break {row['breaks']}": row["breaks"],
        "outliers": row["outliers"],
        "variance": row["changing_variance"],
    }
    return [
        row["column"],
        "two unit roots" if row["differences"] == 2 else row["conclusion"],
        percent(
            max(
                row["p_stationary"],
                row["p_unit_root"] + row["p_two_unit_roots"],
                row["p_explosive"],
            )
        ),
        str(row["nobs"]),
        ", ".join(label for label, present in found.items() if present),
        interval("root", ".3f"),
        interval("permanent", ".3g"),
    ]


def _print_csv(rows: Sequence[dict[str, Any]], notes: Iterable[str]) -> None:
    writer = csv.DictWriter(sys.stdout, sorted(rows, key=len)[-1], lineterminator="\n")
    writer.writeheader()
    for row in rows:
        writer.writerow(
            {k: spreadsheet(v) if isinstance(v, str) and v else v for k, v in row.items()}
        )
    for note in notes:
        print(printable(f"Note: {note}"), file=sys.stderr)

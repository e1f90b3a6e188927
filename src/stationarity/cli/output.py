"""What the commands print. Everything passes through `printable`, and no markup is interpreted."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from stationarity.errors import InputError
from stationarity.inference.cointegration import RankResult
from stationarity.reporting.escaping import printable
from stationarity.simulation.batteries import TITLES
from stationarity.simulation.calibration import Calibration
from stationarity.studies.own_series import reading
from stationarity.studies.own_series.analysis import Analysis
from stationarity.studies.own_series.preparation import Prepared

_WIDE_FILE_TESTS = ("likelihood_ratio", "kpss", "adf", "dfgls", "breitung")


def table(rows: Sequence[Sequence[str]], text_columns: int) -> None:
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    for row in cells:
        pairs = enumerate(zip(row, widths, strict=True))
        print(
            "  ".join(
                c.ljust(w) if i < text_columns else c.rjust(w) for i, (c, w) in pairs
            ).rstrip()
        )


def _section(heading: str, paragraphs: Iterable[str], bullet: str = "- ") -> None:
    width = min(shutil.get_terminal_size().columns, 100) if sys.stdout.isatty() else sys.maxsize
    indent = " " * len(bullet)
    lines = [
        textwrap.fill(printable(text), width, initial_indent=bullet, subsequent_indent=indent)
        for text in paragraphs
    ]
    if lines:
        print("\n".join(["", *[heading] * bool(heading), *lines]))


def _json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def _pvalue(value: float) -> str:
    return f"{value:.3f}" if value >= 0.001 else "<0.001"


def _document(result: Analysis) -> dict[str, Any]:
    return result.settings() | {
        "tests": [test.to_dict() for test in result.tests.values()],
        "verdict": reading.verdict(result),
        "reading": reading.paragraphs(result),
        "notes": result.notes,
    }


def analysis(result: Analysis, notes: list[str], seed: int, as_json: bool) -> None:
    if as_json:
        _json(_document(result) | {"seed": seed, "notes": notes + result.notes})
        return
    print(printable(f"Tests on {result.data.description}"), end="\n\n")
    rows = [
        [
            TITLES[test.name] + " (bootstrap)" * bool(test.bootstrap),
            reading.null_of(test),
            f"{test.statistic:.4g}",
            _pvalue(test.pvalue),
            "yes" if test.rejects() else "no",
        ]
        for test in result.tests.values()
    ]
    table([["Test", "Null hypothesis", "Statistic", "P-value", "Rejected at 5%"], *rows], 2)
    _section("Reading", reading.paragraphs(result))
    _section("Settings", [reading.settings(result)])
    _section("Warnings", reading.warnings(result))
    _section("Notes", notes + result.notes)


def all_columns(
    outcomes: Mapping[str, Analysis | InputError],
    notes: list[str],
    trend: str,
    seed: int,
    as_json: bool,
) -> None:
    failed = {name: str(error) for name, error in outcomes.items() if isinstance(error, InputError)}
    done = {name: result for name, result in outcomes.items() if isinstance(result, Analysis)}
    if as_json:
        columns = [
            _document(done[n]) if n in done else {"column": n, "error": failed[n]} for n in outcomes
        ]
        _json({"columns": columns, "trend": trend, "seed": seed, "notes": notes})
    else:
        rows = [
            ["Column", "Reading", "T", "AR", *(TITLES[n] for n in _WIDE_FILE_TESTS), "Warnings"]
        ]
        for name in outcomes:
            cells = _wide_row(done[name]) if name in done else ["not tested"]
            rows.append([name, *cells, *[""] * (len(rows[0]) - len(cells) - 1)])
        table(rows, 2)
        explanation = (
            f"P-values, with trend {trend} and seed {seed}. The null of LR and KPSS is"
            " stationarity,"
            " that of the others a unit root; a failure to reject is not proof. --column NAME shows"
            " every test and warning."
        )
        _section("", [explanation], bullet="")
        _section(
            "Notes", notes + [f"{name!r}: {note}" for name, r in done.items() for note in r.notes]
        )
    sys.stdout.flush()
    for name, message in failed.items():
        print(printable(f"Error in column {name!r}: {message}"), file=sys.stderr)


def _wide_row(result: Analysis) -> list[str]:
    pvalues = [
        _pvalue(result.tests[n].pvalue) if n in result.tests else "" for n in _WIDE_FILE_TESTS
    ]
    order = str(result.model.structure.ar) if result.model else ""
    count = str(len(reading.warnings(result)))
    return [reading.verdict(result), str(result.data.series.count()), order, *pvalues, count]


def calibration(result: Calibration, data: Prepared, notes: list[str], as_json: bool) -> None:
    if as_json:
        _json(
            result.to_dict()
            | {"column": data.name, "tested": data.description, "notes": notes + data.notes}
        )
        return
    print(printable(f"Calibration for {data.description}"), result.summary(), sep="\n")
    _section("Notes", notes + data.notes)


def ranks(results: Sequence[RankResult], notes: list[str], as_json: bool) -> None:
    words = reading.rank_paragraphs(results)
    if as_json:
        tests = [test.to_dict() for result in results for test in result.tests]
        chosen = {result.tests[0].name: result.rank for result in results}
        _json(
            {
                "columns": results[0].columns,
                "rank": chosen,
                "tests": tests,
                "reading": words,
                "notes": notes,
            }
        )
        return
    print(printable(f"Cointegration of {', '.join(map(repr, results[0].columns))}"))
    for result in results:
        print(f"\n{result.summary()}")
    _section("Reading", words)
    _section("Notes", notes)

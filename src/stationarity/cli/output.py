"""What the commands print. Everything passes through `printable`, and no markup is interpreted."""

import json
import shutil
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from stationarity.analysis import interpretation
from stationarity.analysis.calibration import Calibration
from stationarity.analysis.every_test import Analysis
from stationarity.analysis.preparation import Prepared
from stationarity.errors import InputError
from stationarity.escaping import printable
from stationarity.inference.cointegration.ranks import RankResult
from stationarity.inference.registry import TESTS
from stationarity.tables.layout import pvalue_text
from stationarity.terminal import plain_table, section

_WIDE_FILE_TESTS = ("likelihood_ratio", "kpss", "adf", "dfgls", "breitung")


def width() -> int | None:
    return min(shutil.get_terminal_size().columns, 100) if sys.stdout.isatty() else None


def print_section(heading: str, paragraphs: Iterable[str], bullet: str = "- ") -> None:
    if text := section(heading, paragraphs, width(), bullet):
        print(f"\n{text}")


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def analysis(result: Analysis, notes: list[str], as_json: bool) -> None:
    result = replace(result, notes=notes + result.notes)
    if as_json:
        print_json(result.to_dict())
    else:
        print(result.summary(width()))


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
            done[n].to_dict() if n in done else {"column": n, "error": failed[n]} for n in outcomes
        ]
        print_json({"columns": columns, "trend": trend, "seed": seed, "notes": notes})
    else:
        rows = [
            [
                "Column",
                "Verdict",
                "T",
                "AR",
                *(TESTS[n].title for n in _WIDE_FILE_TESTS),
                "Warnings",
            ]
        ]
        for name in outcomes:
            cells = _wide_row(done[name]) if name in done else ["not tested"]
            rows.append([name, *cells, *[""] * (len(rows[0]) - len(cells) - 1)])
        print(plain_table(rows, 2))
        explanation = (
            f"P-values, with trend {trend} and seed {seed}. The null of LR and KPSS is"
            " stationarity, that of the others a unit root; a failure to reject is not proof."
            " --column NAME shows every test and warning."
        )
        print_section("", [explanation], bullet="")
        print_section(
            "Notes",
            notes
            + [
                f"{name!r}: {note}"
                for name, r in done.items()
                for note in (*r.notes, *interpretation.refusals(r))
            ],
        )
    print_errors(failed)


def print_errors(failed: Mapping[str, str]) -> None:
    sys.stdout.flush()
    for name, message in failed.items():
        print(printable(f"Error in column {name!r}: {message}"), file=sys.stderr)


def _wide_row(result: Analysis) -> list[str]:
    pvalues = [
        pvalue_text(result.tests[n].pvalue) if n in result.tests else "" for n in _WIDE_FILE_TESTS
    ]
    order = str(result.model.structure.ar) if result.model else ""
    count = str(len(interpretation.warnings(result)))
    return [interpretation.verdict(result), str(result.data.series.count()), order, *pvalues, count]


def calibration(result: Calibration, data: Prepared, notes: list[str], as_json: bool) -> None:
    if as_json:
        print_json(
            result.to_dict()
            | {"column": data.name, "tested": data.description, "notes": notes + data.notes}
        )
        return
    print(printable(f"Calibration for {data.description}"), result.summary(), sep="\n")
    print_section("Notes", notes + data.notes)


def ranks(results: Sequence[RankResult], seasons: int, notes: list[str], as_json: bool) -> None:
    words = interpretation.rank_paragraphs(results)
    if as_json:
        tests = [test.to_dict() for result in results for test in result.tests]
        chosen = {result.tests[0].name: result.rank for result in results}
        print_json(
            {
                "columns": results[0].columns,
                "rank": chosen,
                "seasons": seasons,
                "vectors": {r.tests[0].name: r.to_dict()["vectors"] for r in results},
                "stationary_alone": results[0].stationary_alone,
                "tests": tests,
                "reading": words,
                "notes": notes,
            }
        )
        return
    print(printable(f"Cointegration of {', '.join(map(repr, results[0].columns))}"))
    for result in results:
        print(f"\n{result.summary()}")
    print_section("Interpretation", words)
    print_section("Notes", notes)

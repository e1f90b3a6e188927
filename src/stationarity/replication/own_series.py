"""A series listed in the workflow's config, as tables and text for the report."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from stationarity.analysis import interpretation
from stationarity.analysis.calibration import Calibration, calibrate
from stationarity.analysis.diagnosis.diagnose import diagnose
from stationarity.analysis.every_test import Analysis, analyse
from stationarity.analysis.preparation import Prepared, prepare
from stationarity.analysis.screening.screen import screen
from stationarity.errors import InputError
from stationarity.files import ReadOptions, Sheet, read_sheet
from stationarity.inference.registry import TESTS
from stationarity.replication.engine.findings import (
    FIT_COLUMNS,
    Entry,
    Findings,
    Table,
    series_columns,
)

_KINDS = {
    "p_stationary": "Stationary",
    "p_unit_root": "One root",
    "p_two_unit_roots": "Two roots",
    "p_explosive": "Explosive",
}


def own_findings(spec: Mapping[str, Any], seed: int, quick: bool) -> Findings:
    options = ReadOptions(**{f.name: spec[f.name] for f in fields(ReadOptions) if f.name in spec})
    sheet = read_sheet(spec["file"], options, spec.get("all_columns", False))
    given = {key: spec[key] for key in ("trend", "seasons", "breaks") if key in spec}
    if spec.get("all_columns", False):
        return _screened(spec, sheet, given)
    column = sheet.column(str(spec["column"]) if "column" in spec else None)
    data = prepare(column, spec.get("log", False), spec.get("diff", False))
    analysis = analyse(data, bootstrap=99 if quick else 999, seed=seed, **given)
    tables = [_tests(spec["name"], analysis)]
    text = [
        *_diagnosis(data, given, seed),
        *interpretation.paragraphs(analysis),
        *interpretation.warnings(analysis),
        *interpretation.refusals(analysis),
        *sheet.notes,
        *analysis.notes,
    ]
    if spec.get("calibrate", False):
        calibration = calibrate(
            data.series, replications=100 if quick else 1000, seed=seed, **given
        )
        tables.append(_scores(spec["name"], calibration))
        text += calibration.advice
    if analysis.model is None:
        series = {data.description: series_columns(data.series.to_frame("observed"), ["observed"])}
    else:
        series = {
            data.description: series_columns(
                analysis.model.fit(data.series).components, FIT_COLUMNS
            )
        }
    return Findings(tables, series, text, study=spec["name"], edition="own")


def _screened(spec: Mapping[str, Any], sheet: Sheet, given: Mapping[str, Any]) -> Findings:
    outcomes = dict(sheet.columns(sheet.every_name))
    columns = {n: c.series for n, c in outcomes.items() if not isinstance(c, InputError)}
    problems = {name: str(error) for name, error in outcomes.items() if name not in columns}
    if not columns:
        raise InputError(f"No column of the file can be read: {next(iter(problems.values()))}")
    transformations = {key: spec.get(key, False) for key in ("log", "diff")}
    table = screen(columns, progress=False, **given, **transformations)
    problems |= {name: problem for name, problem in table["problem"].items() if problem}
    done = table[table["problem"] == ""]
    entries = []
    if done.empty:
        raise InputError(f"No column of the file can be diagnosed: {next(iter(problems.values()))}")
    for name, row in done.iterrows():
        labels = [
            name,
            "two unit roots" if row.fillna(0)["differences"] == 2 else row["conclusion"],
        ]
        entries.append(Entry(labels, ["T"], row["nobs"], f"{name} T", digits=0))
        entries += [
            Entry(labels, ["Probability", kind], row[key], f"{name} {kind}", digits=2)
            for key, kind in _KINDS.items()
        ]
    steps = {"diff": "the differences of ", "log": "the logarithm of "}
    words = "".join(text for key, text in steps.items() if transformations[key])
    note = "A conclusion needs a probability of two in three; one or two unit roots count as one."
    if problems:
        note += f" Not diagnosed: {', '.join(problems)}."
    result = Table(
        f"series_{spec['name']}_screen",
        f"The diagnosis of {words}each series",
        ["Series", "Conclusion"],
        entries,
        note,
    )
    text = [f"{name!r} was not diagnosed. {problem}" for name, problem in problems.items()]
    series = {"probabilities": series_columns(done, _KINDS)}
    return Findings([result], series, [*text, *sheet.notes], study=spec["name"], edition="own")


def _diagnosis(data: Prepared, given: Mapping[str, Any], seed: int) -> list[str]:
    """A series that is too short or too long for it still gets its tests."""
    try:
        rows = diagnose(data, seed=seed, **given).rows()
    except InputError as error:
        return [f"No diagnosis: {error}"]
    lines = [f"{label}: {text.removesuffix('.')}." for label, text in rows[1:]]
    return [
        f"Diagnosis. {rows[0][1]}",
        *lines,
        "The tests under the config's specification follow.",
    ]


def _tests(name: str, analysis: Analysis) -> Table:
    entries = []
    for test in analysis.tests.values():
        row = [TESTS[test.name].title, interpretation.null_of(test)]
        entries.append(
            Entry(row, ["Statistic"], test.statistic, f"{test.name} statistic", digits=4)
        )
        entries.append(
            Entry(
                row,
                ["P-value"],
                test.pvalue,
                f"{test.name} p-value",
                kind="rate" if test.bootstrap else "statistic",
                digits=4,
                replications=test.bootstrap or None,
                sampling_se=test.mc_se,
            )
        )
    title = f"Tests on {analysis.data.description}"
    sentences = [
        interpretation.settings(analysis),
        interpretation.distrust(analysis),
        *interpretation.warnings(analysis),
        *interpretation.refusals(analysis),
    ]
    note = " ".join(filter(None, sentences))
    return Table(f"series_{name}_tests", title, ["Test", "Null"], entries, note)


def _scores(name: str, calibration: Calibration) -> Table:
    entries = [
        Entry(
            [score.title, score.null],
            [label],
            value,
            f"{score.title} {label}",
            kind="rate",
            digits=1,
            replications=calibration.replications,
            sampling_se=error,
        )
        for score in calibration.scores
        for label, value, error in (
            ("Size", score.size, score.size_se),
            ("Size-adjusted power", score.power, score.power_se),
        )
    ]
    note = (
        f"In percent, at 5%, from {calibration.replications:,} replications of {calibration.model}."
        f" The process with a unit root is {calibration.alternative}."
    )
    return Table(
        f"series_{name}_calibration",
        "Size and power on processes fitted to the series",
        ["Test", "Null"],
        entries,
        note,
        True,
    )

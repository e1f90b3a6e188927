"""A Monte Carlo study that the workflow's config describes, as a table for the report."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from stationarity.analysis.monte_carlo.grid import Grid, Keywords, check_keys
from stationarity.analysis.monte_carlo.run import monte_carlo
from stationarity.errors import InputError
from stationarity.replication.engine import user_code
from stationarity.replication.engine.design import QUICK_DRAWS, QUICK_REPLICATIONS, USUAL_LEVEL
from stationarity.replication.engine.findings import Entry, Findings, Table
from stationarity.tables import tidy
from stationarity.tables.table import listed

_USUAL_REPLICATIONS = 1000
_FOR_THE_TESTS = ("trend", "null_rank")


def check_study(spec: Mapping[str, Any]) -> None:
    """This refuses what can be refused without drawing a sample."""
    grid = Grid(_grid(spec))
    try:
        takers = {"the process": Keywords.of(user_code.process_named(spec["process"]), leading=2)}
    except TypeError:
        raise InputError("The process must take a generator, a count and the keys.") from None
    check_keys(grid.keys, takers | {"a test": Keywords([*_FOR_THE_TESTS], [], takes_any=False)})
    tests = user_code.named_tests(spec["tests"])
    counts = {key: len({cell.labels[key] for cell in grid.cells()}) for key in grid.keys}
    counts |= {"test": len(tests), "level": len(spec.get("levels", [USUAL_LEVEL]))}
    layout = spec.get("table", {})
    placed = [*listed(layout.get("rows")), *listed(layout.get("columns", "test"))]
    placed += listed(layout.get("panels"))
    for key in [*placed, *layout.get("adjust_at", {})]:
        if key not in counts:
            raise InputError(f"The table names the key {key!r}, and the study has {[*counts]}.")
    for key, count in counts.items():
        if count > 1 and key not in placed and "rows" in layout:
            raise InputError(f"The table leaves out {key!r}, which has several values.")


def study_findings(spec: Mapping[str, Any], config: Mapping[str, Any], n_jobs: int) -> Findings:
    is_quick = config["scale"] == "quick"
    replications = QUICK_REPLICATIONS if is_quick else spec.get("replications", _USUAL_REPLICATIONS)
    study = monte_carlo(
        user_code.process_named(spec["process"]),
        _tests(spec, {"draws": QUICK_DRAWS} if is_quick else {}),
        _grid(spec),
        replications=math.ceil(replications * config["multiplier"]),
        levels=spec.get("levels", [USUAL_LEVEL]),
        seed=config["seed"],
        n_jobs=n_jobs,
        progress=False,
        stop_early=config["stop_early"],
    )
    layout = spec.get("table", {})
    rates = study.rates(layout.get("adjust_at"))
    keys = [key for key in rates if key not in ("rate", "se", "failed")]
    columns = listed(layout.get("columns", "test"))
    panels = listed(layout.get("panels"))
    left = [k for k in keys if rates[k].nunique(False) > 1 and k not in [*columns, *panels]]
    rows = listed(layout.get("rows", left))
    made = study.table(rows, columns, panels=panels, adjust_at=layout.get("adjust_at"))
    records = made.frame.to_dict("records")
    shown = tidy.Numbers(["rate"], error=None, digits=1, percent=True, pvalues=[])
    entries = [
        Entry(
            row=[*place.row],
            column=[*place.column],
            value=record["rate"],
            cell=" ".join(f"{key}={record[key]}" for key in keys),
            panel=place.panel,
            kind="rate",
            digits=1,
            replications=study.replications - record["failed"],
            sampling_se=record["se"],
        )
        for record, place in zip(
            records, tidy.place(records, rows, columns, panels, shown), strict=True
        )
    ]
    name = f"study_{spec['name']}"
    title = spec.get("title") or f"{made.title} (study {spec['name']})"
    # The workflow adds the sentences on errors, replications and the seed itself.
    remarks = made.note.partition("parentheses. ")[2].rpartition(" Replications:")[0]
    note = f"The process is {spec['process']}. {remarks}"
    return Findings(
        [Table(name, title, rows, entries, note, percent=True)], study=name, is_users=True
    )


def _grid(spec: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A value that names a function in the user's file keeps that name as its label."""

    def values_of(given: Any) -> Any:
        values = given if isinstance(given, list) else [given]
        if not any(map(user_code.file_of, values)):
            return given
        return user_code.with_functions({str(value): value for value in values})

    grids = spec["grid"] if isinstance(spec["grid"], list) else [spec["grid"]]
    return [{key: values_of(given) for key, given in grid.items()} for grid in grids]


def _tests(spec: Mapping[str, Any], setting: Mapping[str, Any]) -> Callable[..., dict[str, Any]]:
    tests = user_code.named_tests(spec["tests"])

    def of_a_cell(trend: str | None = None, null_rank: int | None = None) -> dict[str, Any]:
        given = {"trend": trend, "null_rank": null_rank}
        own = {key: value for key, value in given.items() if value is not None}
        return {test.name: test.given({**setting, **own}) for test in tests}

    return of_a_cell

"""A variant of a table: its designs from the config's changes, and its table from their results."""

import csv
import inspect
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from stationarity.errors import InputError
from stationarity.replication.engine.design import Cell, Experiment, combinations, distinct
from stationarity.replication.engine.findings import Entry, Table
from stationarity.replication.engine.study import TableFunction, Trial

_LABELS = ("series", "scenario", "label")  # these only name cells, so their values pick cells


class Panel(NamedTuple):
    """A variant has one for each value of the keys that its table's own labels do not show."""

    label: str
    designs: list[Experiment]


def keys_of(trial: Trial) -> list[str]:
    """Those that a design may give to this trial."""
    names = list(inspect.signature(trial).parameters)[2:]
    return [name for name in names if name != "judge"]


def panels_of(
    table: TableFunction, originals: Sequence[Experiment], changes: Mapping[str, Any]
) -> list[Panel]:
    """`originals` are the table's experiments at the full scale."""
    own = [d._replace(cells=[*filter(table.takes, d.cells)]) for d in originals]
    known = {
        key for design, trial in zip(own, table.of, strict=True) for key in _keys(design, trial)
    }
    for key in changes:
        if key not in known:
            raise InputError(f"{table.name} has no key {key!r}. It has {', '.join(sorted(known))}.")
    choices = {key: _choices(key, value, own) for key, value in changes.items()}
    apart = {
        key: values
        for key, values in choices.items()
        if len(values) > 1 and not (key in table.shows and _is_in_cells(key, own))
    }
    panels = []
    for chosen in combinations(apart):
        here = choices | {key: [value] for key, value in chosen.items()}
        designs = [_changed(d, trial, table, here) for d, trial in zip(own, table.of, strict=True)]
        panels.append(Panel(in_words(chosen), designs))
    return panels


def _keys(design: Experiment, trial: Trial) -> set[str]:
    nested = {key for cell in design.cells for inner in _inner(cell).values() for key in inner}
    stated = {key for cell in design.cells for key in cell} | {*design.settings, *design.summary}
    return {*keys_of(trial), *stated, *nested}


def _inner(cell: Cell) -> dict[str, dict[str, Any]]:
    """A cell may hold a process's own keys, one level down."""
    return {key: value for key, value in cell.items() if isinstance(value, dict)}


def _is_in_cells(key: str, designs: Sequence[Experiment]) -> bool:
    return any(key in cell for design in designs for cell in design.cells)


def _choices(key: str, given: Any, designs: Sequence[Experiment]) -> list[Any]:
    """A list gives several values, unless the design's own values of the key are lists."""
    listed = given if isinstance(given, list) else [given]
    if not listed:
        raise InputError(f"The key {key!r} is given no value.")
    if any(isinstance(value, list) for value in listed):
        return listed
    places = [
        place
        for design in designs
        for cell in design.cells
        for place in (cell, design.settings, design.summary, *_inner(cell).values())
    ]
    lists = [place[key] for place in places if isinstance(place.get(key), list)]
    if not lists:
        return listed
    is_one_lag = key == "phi" and all(len(value) == 1 for value in lists)
    return [[value] for value in listed] if is_one_lag else [listed]


def _changed(
    design: Experiment, trial: Trial, table: TableFunction, choices: Mapping[str, list[Any]]
) -> Experiment:
    """A key that no cell has goes to the settings, which leaves the cells' seeds as they were."""
    cells = design.cells
    settings = design.settings | dict(table.alone)
    summary = dict(design.summary)
    for key, values in choices.items():
        if key in _LABELS:
            cells = _picked(cells, key, values)
        elif _is_in_cells(key, [design]):
            cells = [cell | {key: value} for cell in cells for value in values]
        elif key in summary:
            summary[key] = values[0]
        elif key in settings or key in keys_of(trial):
            settings[key] = values[0]
        else:
            cells = [_changed_inside(cell, key, values[0]) for cell in cells]
    if table.null:
        cells = [
            cell | dict(table.null) for cell in cells if not _has_null(cell, cells, table)
        ] + cells
    return design._replace(
        cells=distinct(cells), settings=settings, summary=summary, changed=list(choices)
    )


def _picked(cells: Sequence[Cell], key: str, values: Sequence[Any]) -> list[Cell]:
    known = list(dict.fromkeys(cell[key] for cell in cells))
    for value in values:
        if value not in known:
            raise InputError(f"There is no {key} {value!r}, but {'; '.join(known)}.")
    return [cell for cell in cells if cell[key] in values]


def _has_null(cell: Cell, cells: Sequence[Cell], table: TableFunction) -> bool:
    return cell | dict(table.null) in cells


def _changed_inside(cell: Cell, key: str, value: Any) -> Cell:
    return cell | {name: own | {key: value} for name, own in _inner(cell).items() if key in own}


def changed_settings(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Those of an empirical table."""
    known = [*settings, "start", "end"]
    for key in changes:
        if key not in known:
            raise InputError(f"The analysis has no key {key!r}. It has {', '.join(known)}.")
    return {**settings, **changes}


def in_words(values: Mapping[str, Any]) -> str:
    return "; ".join(f"{key} = {_shown(value)}" for key, value in values.items())


def _shown(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"({in_words(value)})"
    if not isinstance(value, list):
        return str(value)
    return ", ".join(f"({_shown(v)})" if isinstance(v, list) else _shown(v) for v in value)


def variant_table(
    name: str,
    spec: Mapping[str, Any],
    source: str,
    parts: Mapping[str, Table],
    released: Path | None,
) -> Table:
    """`parts` has each panel's table under its label, and `source` names the original in words.

    Each number gets the original's beside it, where the `released` table has the same cell.
    """
    first = next(iter(parts.values()))
    originals = _released_values(released) if released else {}

    def moved(entry: Entry, label: str) -> Entry:
        return replace(
            entry,
            cell=f"{label} {entry.cell}".strip(),
            panel=", ".join(filter(None, [label, entry.panel])),
            source="",
            reading="",
            scope="",
            original=originals.get(entry.cell),
            keys=entry.keys | {"variant": label},
        )

    changes = [in_words(spec.get("set", {}))]
    if "replications" in spec:
        changes.append("its own number of replications")
    if spec.get("tests"):
        changes.append("further tests, each judged by its own p-value")
    what = "; ".join(filter(None, changes))
    opening = f"A variant of {source}, with {what or 'nothing changed'}. It is no replication."
    notes = dict.fromkeys([spec.get("note", ""), *(table.note for table in parts.values())])
    return replace(
        first,
        name=name,
        title=spec.get("title") or f"{first.title} (variant {spec['name']})",
        entries=[moved(entry, label) for label, table in parts.items() for entry in table.entries],
        note=" ".join(filter(None, [opening, *notes])),
    )


def _released_values(path: Path) -> dict[str, float]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file)
        return {row["cell"]: float(row["reproduced"]) for row in rows if row["reproduced"]}

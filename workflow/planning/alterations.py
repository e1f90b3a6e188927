"""Which tables an edited design has made other than the paper's, going by the release's record.

A new cell needs no such care, as no published number has its name.
"""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from planning.designs import Design
from stationarity.replication.engine.design import Cell, Experiment, cell_key
from stationarity.replication.engine.study import Study, TableFunction
from stationarity.replication.engine.summaries import design_names
from stationarity.replication.engine.variants import in_words

# These add numbers or make ours more precise, and change none that the paper has.
_HARMLESS = ("levels", "labels")
_HARMLESS_ON_DATA = ("draws", "countries", "pandemic", "years_apart")


def altered_tables(study: Study, design: Design, manifest: Path) -> dict[str, str]:
    """For each such table, its differences in words."""
    designs = json.loads(manifest.read_text())["designs"] if manifest.is_file() else {}
    released = designs.get(study.name, {})
    found = {}
    for table in study.table_functions if released else ():
        changes: dict[str, Any] = {}
        if table.analysis:
            changes |= _on_data(design.empirical, released["empirical"])
        for name, trial in zip(design_names(table, design.full), table.of, strict=False):
            if trial.__name__ in released:
                changes |= _simulated(table, design.full[name], released[trial.__name__])
        if changes and table.published:
            found[table.name] = in_words(changes)
    return found


def _on_data(now: Mapping[str, Any], released: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in now.items():
        if key in _HARMLESS_ON_DATA or key not in released:
            continue
        if isinstance(value, Mapping):
            yield from ((f"{key}.{k}", v) for k, v in _on_data(value, released[key]))
        elif value != released[key]:
            yield key, value


def _simulated(table: TableFunction, now: Experiment, released: Mapping[str, Any]) -> Cell:
    def in_full(cell: Cell, design: Mapping[str, Any]) -> Cell:
        keys = {"shocks": "normal"} | design["summary"] | design["settings"] | cell
        unlabelled = (set(design["settings"]) & set(table.shows)) | set(_HARMLESS)
        return {key: value for key, value in keys.items() if key not in unlabelled}

    def label(cell: Cell) -> str:
        return cell_key(
            [cell.get(key) for key in table.shows if not isinstance(cell.get(key), dict)]
        )

    theirs: dict[str, list[Cell]] = {}
    for cell in filter(table.takes, released["cells"]):
        theirs.setdefault(label(in_full(cell, released)), []).append(in_full(cell, released))
    changes = {}
    for cell in (in_full(cell, now._asdict()) for cell in now.cells if table.takes(cell)):
        namesakes = theirs.get(label(cell), [])
        if namesakes and cell not in namesakes:
            for key in {*cell, *namesakes[0]}:
                if all(cell.get(key) != other.get(key) for other in namesakes):
                    changes[key] = cell.get(key, "its default")
    return dict(sorted(changes.items()))

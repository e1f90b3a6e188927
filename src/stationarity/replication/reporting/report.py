"""The main text and its supplement. Typst gets JSON strings, so no text can become markup."""

import json
import re
import shutil
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import matplotlib
import pandas as pd

from stationarity import escaping
from stationarity.analysis.style import TYPEFACE
from stationarity.replication.engine.findings import Entry, Table, for_edition
from stationarity.replication.engine.study import Study
from stationarity.replication.reporting import readings
from stationarity.replication.reporting.claims import claims_of
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import best_edition, facts, scorecards
from stationarity.replication.reporting.stamp import Stamp
from stationarity.replication.reporting.tables.compared import beside
from stationarity.replication.reporting.tables.layout import Judged, layouts, number
from stationarity.tables.layout import Cell, Layout
from stationarity.version import __version__


def in_words(table: Table, entry: Entry) -> str:
    """Where a number stands in its table. A bare value takes the name of its stub."""
    row = (
        f"{stub} = {label}" if re.fullmatch(r"[-−\d.,()% ]+", label) else label
        for stub, label in zip(table.stubs, entry.row, strict=True)
    )
    return "; ".join(filter(None, [entry.panel, *row, " ".join(entry.column).strip()]))


def open_differences(run: Collection, comparison: pd.DataFrame) -> list[dict[str, Any]]:
    """Those on data are in the nearest edition. Rates are in percent where their table's are."""
    places = {
        (part.study, entry.source, entry.cell): (table, entry)
        for part in run.findings
        for table in part.tables
        for entry in table.entries
        if not entry.reading
    }
    once = best_edition(comparison)
    found = []
    for row in once[(once["account"] == "open") & once["informative"]].itertuples():
        table, entry = places[row.paper, row.table, row.cell]
        percent = table.percent and entry.kind == "rate"
        printed = run.published.numbers[row.paper, row.table, row.cell].printed.replace("-", "−")
        ours = (number(value, entry.digits, percent) for value in (row.reproduced, row.as_run))
        found.append(
            {
                "paper": row.paper,
                "table": row.table,
                "cells": [in_words(table, entry), printed, *ours],
            }
        )
    return found


def tables_of(run: Collection, study: Study, edition: str = "bundled") -> list[str]:
    """The paper's own come first, each followed by its other versions.

    The simulated ones go with the bundled edition.
    """
    names = [
        for_edition(table.name, part.edition)
        for part in run.findings
        for table in part.tables
        if part.study == study.name and (part.edition or "bundled") == edition
    ]
    return sorted(names, key=lambda name: name.replace("_as_run", "") if "_table" in name else "~")


def _for_typst(layout: Layout) -> dict[str, Any]:
    def fields(cell: Cell) -> list[str]:
        if isinstance(cell, Judged):
            return [cell.text, cell.error, cell.published, cell.verdict]
        return [cell.text, cell.error, "", "heading" if cell.is_heading else ""]

    panels = [
        (panel.title, [(line.labels, [*map(fields, line.cells)]) for line in panel.lines])
        for panel in layout.panels
    ]
    return layout._asdict() | {"panels": panels}


def contents(
    run: Collection,
    comparison: pd.DataFrame,
    studies: Sequence[Study],
    stamp: Stamp,
    record: Mapping[str, Any],
) -> dict[str, Any]:
    published = run.published
    headline = comparison[comparison["edition"] != "archive"]
    has_archive = any(part.edition == "archive" for part in run.findings)
    shown = {
        layout.name: beside(layout) if layout.name.startswith("variant_") else layout
        for part in run.findings
        for layout in layouts(part, published, stamp)
    }
    return {
        "quick": stamp.is_quick,
        "version": __version__,
        "typeface": TYPEFACE,
        "papers": published.titles,
        "studies": [
            {
                "name": study.name,
                "title": study.title,
                "in_main_text": study.in_main_text,
                "tables": tables_of(run, study),
                "archive_tables": tables_of(run, study, "archive"),
            }
            for study in studies
        ],
        "scorecards": {
            paper: scorecards(comparison[comparison["paper"] == paper])
            for paper in published.titles
        },
        "not_run": len(published.numbers) - len(headline),
        "claims": [] if stamp.is_quick else claims_of(run.bundled(), studies),
        "archive_claims": claims_of(run, studies) if has_archive and not stamp.is_quick else [],
        "facts": facts(run, comparison, studies),
        "tables": {name: _for_typst(layout) for name, layout in shown.items()},
        "own": [part.tables[0].name for part in run.findings if part.is_users],
        "open": open_differences(run, comparison),
        "readings": readings.fits(run.findings, published).to_dict("records"),
        "declared": {study.name: dict(study.readings) for study in studies},
        "series": [
            {
                "name": part.study,
                "tables": [table.name for table in part.tables],
                "text": [*map(escaping.printable, part.text)],
            }
            for part in run.findings
            if part.edition == "own"
        ],
        "record": record,
    }


def compile_report(
    document: Mapping[str, Any], files: Iterable[str], sections: Mapping[str, str]
) -> dict[str, bytes]:
    """Each PDF by its name. `files` are their sources and the figures.

    `sections` are by their study. The machine's fonts are not used.
    """
    import typst

    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        for path in files:
            shutil.copy(path, root)
        for name, section in sections.items():
            shutil.copy(section, root / f"{name}.typ")
        (root / "contents.json").write_text(json.dumps(document))
        for font in Path(matplotlib.get_data_path(), "fonts", "ttf").glob(f"{TYPEFACE}*"):
            shutil.copy(font, root)
        fonts: dict[str, Any] = {"font_paths": [folder], "ignore_system_fonts": True}
        return {
            f"{name}.pdf": typst.compile(str(root / f"{name}.typ"), root=folder, **fonts)
            for name in ("report", "supplement")
        }

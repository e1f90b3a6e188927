"""All the files of a part's tables, through the library's `Table`."""

import math
from typing import Any

from stationarity.replication.engine.findings import Entry, Findings
from stationarity.replication.reporting.comparison import compare, verdict_on
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp
from stationarity.replication.reporting.tables.compared import compared
from stationarity.replication.reporting.tables.layout import layouts
from stationarity.tables.table import file_content, from_layout
from stationarity.version import __version__


def table_files(findings: Findings, published: Published, stamp: Stamp) -> dict[str, str | bytes]:
    rows = compare(findings, published)

    def record(entry: Entry) -> dict[str, Any]:
        """Rates are fractions. `published` is empty where there is no partner."""
        partner = rows.get((entry.source, entry.cell))
        return {
            "cell": entry.cell,
            "panel": entry.panel,
            "row": " / ".join(entry.row),
            "column": " / ".join(filter(None, entry.column)),
            "reproduced": entry.value,
            "mc_se": entry.mc_se,
            "replications": entry.replications,
            "published": partner.published if partner else math.nan,
            "verdict": verdict_on(entry, partner, published) if partner else "",
            "edition": findings.edition,
            "scale": stamp.scale,
            "seed": stamp.seed,
            "version": __version__,
            "remark": entry.remark,
        }

    files: dict[str, str | bytes] = {}
    for found, layout in zip(findings.tables, layouts(findings, published, stamp), strict=True):
        records = [record(entry) for entry in found.entries]
        tables = dict.fromkeys(
            (f"{layout.name}{suffix}" for suffix in (".csv", ".tex", ".md")),
            from_layout(layout, records),
        )
        if paper := published.titles.get(findings.study):
            twin = compared(layout, paper)
            tables |= dict.fromkeys(
                (f"{twin.name}.tex", f"{twin.name}.md"), from_layout(twin, records)
            )
        files |= {name: file_content(table, name) for name, table in tables.items()}
    return files

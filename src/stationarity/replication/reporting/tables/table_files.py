"""All the files of a part's tables, through the library's `Table`."""

import math
from typing import Any

from stationarity.replication.engine.findings import Entry, Findings
from stationarity.replication.reporting.comparison import compare, verdict_on
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp
from stationarity.replication.reporting.tables.compared import beside, compared
from stationarity.replication.reporting.tables.layout import layouts
from stationarity.tables.table import file_content, from_layout
from stationarity.version import __version__


def table_files(findings: Findings, published: Published, stamp: Stamp) -> dict[str, str | bytes]:
    rows = compare(findings, published)
    is_variant = findings.is_users and findings.study.startswith("variant_")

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
        } | ({"original": entry.original} if is_variant else {})

    files: dict[str, str | bytes] = {}
    for found, layout in zip(findings.tables, layouts(findings, published, stamp), strict=True):
        records = [record(entry) for entry in found.entries]
        shown = {f"{layout.name}{suffix}": layout for suffix in (".csv", ".tex", ".md")}
        twin = beside(layout) if is_variant else None
        if paper := published.titles.get(findings.study):
            twin = compared(layout, paper, stamp.is_quick)
        if twin:
            shown |= {f"{twin.name}{suffix}": twin for suffix in (".tex", ".md")}
        for name, own in shown.items():
            files[name] = file_content(from_layout(own, records), name)
    return files

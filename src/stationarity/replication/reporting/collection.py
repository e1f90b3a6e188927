"""A run's findings, each number joined with its verdict, for figures and prose to select from."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from stationarity.replication.engine.findings import Entry, Findings, for_edition
from stationarity.replication.reporting.agreement import difference_se
from stationarity.replication.reporting.comparison import Row, compare, verdict_on
from stationarity.replication.reporting.published import Published


class Collection:
    def __init__(self, findings: Iterable[Findings], published: Published) -> None:
        self.findings, self.published = list(findings), published
        self._frames: dict[str, pd.DataFrame] = {}
        for part in self.findings:
            rows = compare(part, published)
            for table in part.tables:
                records = [
                    self._record(entry, rows.get((entry.source, entry.cell)))
                    for entry in table.entries
                ]
                self._frames[for_edition(table.name, part.edition)] = pd.DataFrame(records)

    def _record(self, entry: Entry, row: Row | None) -> dict[str, Any]:
        record = entry.keys | {"cell": entry.cell, "value": entry.value, "kind_": entry.kind}
        record |= {"mc_se": entry.mc_se, "reading_": entry.reading, "floor": entry.floor}
        if row is None:
            return record | {
                "published": math.nan,
                "verdict": "",
                "account": "",
                "informative": False,
                "gap_se": math.nan,
            }
        error = difference_se(entry, self.published.numbers[row[:3]])
        return record | {
            "published": row.published,
            "verdict": verdict_on(entry, row, self.published),
            "account": row.account,
            "informative": row.informative,
            "rejects_at": entry.rejects_at,
            "published_rejects_at": self.published.numbers[row[:3]].rejects_at,
            "gap_se": error if entry.kind == "rate" else math.nan,
        }

    def __contains__(self, table: str) -> bool:
        return table in self._frames

    def select(self, *tables: str, **keys: Any) -> pd.DataFrame:
        """The entries of these tables with the given keys, as columns beside `value`, `mc_se`,
        `published`, `verdict`, `account` and `gap_se`, the difference's standard error."""
        frame = pd.concat([self._frames[table] for table in tables], ignore_index=True)
        for key, wanted in keys.items():
            if len(frame):
                frame = frame.loc[[bool(found == wanted) for found in frame[key]]]
        return frame

    def value(self, table: str, column: str = "value", /, **keys: Any) -> float:
        """Missing if the design has no such cell."""
        found = self.select(table, **keys)
        return float(found[column].iloc[0]) if len(found) else math.nan

    def bundled(self) -> "Collection":
        """What a run without the archive edition has."""
        return Collection((f for f in self.findings if f.edition != "archive"), self.published)

    def nearest(self, table: str) -> str:
        """The name of an empirical table in the archive edition, where the run has it."""
        archive = for_edition(table, "archive")
        return archive if archive in self else table

"""A run's findings, each number joined with its verdict, for figures and prose to select from."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from stationarity.reporting.comparison import compare, difference_se
from stationarity.reporting.published import Published
from stationarity.studies.catalogue import for_edition
from stationarity.studies.findings import Findings


class Collection:
    def __init__(self, findings: Iterable[Findings], published: Published) -> None:
        self.findings = list(findings)
        self._frames: dict[str, pd.DataFrame] = {}
        for part in self.findings:
            rows = compare(part, published)
            for table in part.tables:
                records = []
                for entry in table.entries:
                    record = entry.keys | {
                        "cell": entry.cell,
                        "value": entry.value,
                        "kind_": entry.kind,
                    }
                    record |= {
                        "mc_se": entry.mc_se,
                        "published": math.nan,
                        "verdict": "",
                        "note": "",
                        "gap_se": math.nan,
                    }
                    if row := rows.get((entry.source, entry.cell)):
                        record |= {
                            "published": row.published,
                            "verdict": row.verdict,
                            "note": row.note,
                        }
                        if entry.kind == "rate":
                            number = published.numbers[row[:3]]
                            record["gap_se"] = difference_se(
                                entry, number, entry.value, entry.sampling_se or 0.0
                            )
                    records.append(record)
                self._frames[for_edition(table.name, part.edition)] = pd.DataFrame(records)

    def __contains__(self, table: str) -> bool:
        return table in self._frames

    def select(self, *tables: str, **keys: Any) -> pd.DataFrame:
        """The entries of these tables with the given keys, as columns beside `value`, `mc_se`,
        `published`, `verdict`, `note` and `gap_se`, the standard error of the difference."""
        frame = pd.concat([self._frames[table] for table in tables], ignore_index=True)
        for key, wanted in keys.items():
            if len(frame):
                frame = frame.loc[[bool(found == wanted) for found in frame[key]]]
        return frame

    def value(self, table: str, column: str = "value", /, **keys: Any) -> float:
        """Missing if the design has no such cell."""
        found = self.select(table, **keys)
        return float(found[column].iloc[0]) if len(found) else math.nan

    def tables_of(self, study: str) -> list[str]:
        parts = [part for part in self.findings if part.study == study and not part.edition]
        return [table.name for part in parts for table in part.tables]

"""The papers' numbers as printed, and the known causes of differences from them."""

import csv
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from stationarity.replication.engine.folders import StudyFiles


class Number(NamedTuple):
    """`printed` is empty where our copy of the paper cannot be read, or ends in … where only its
    start can. A test has the level that it `rejects_at`, and a critical value the `statistic`
    that the paper holds against it."""

    printed: str
    unit: str
    replications: int | None
    rejects_at: str = ""
    statistic: float | None = None

    @property
    def value(self) -> float:
        if not self.printed or self.printed.endswith("…"):
            return math.nan
        return round(float(self.printed.lstrip("<")) * self._scale, 12)

    def nearest(self, ours: float) -> "Number":
        """Of the numbers that begin as a partly legible one does, the nearest to ours."""
        if not self.printed.endswith("…"):
            return self
        start = self._replace(printed=self.printed[:-1])
        value = min(max(ours, start.value), start.value + 2 * start.rounding)
        return self._replace(printed=f"{value / self._scale:.6f}")

    @property
    def rounding(self) -> float:
        return 0.5 * 10.0 ** -len(self.printed.partition(".")[2]) * self._scale

    @property
    def _scale(self) -> float:
        return 0.01 if self.unit == "%" else 1.0


class Cause(NamedTuple):
    text: str = ""
    misprint: bool = False  # the text says where the paper contradicts itself


class Published:
    """`titles` maps the papers' names to their citations, in the order of the report."""

    def __init__(self, root: str | Path, titles: Mapping[str, str]) -> None:
        self.titles = titles
        self.numbers: dict[tuple[str, str, str], Number] = {}
        self._causes: dict[str, list[dict[str, Any]]] = {}
        self.terms: dict[str, dict[str, str]] = {}  # what each paper's abbreviations mean
        for paper in titles:
            files = StudyFiles(Path(root), paper)
            if files.terms.is_file():
                self.terms[paper] = yaml.safe_load(files.terms.read_text(encoding="utf-8"))
            if files.causes.is_file():
                causes = yaml.safe_load(files.causes.read_text(encoding="utf-8")) or []
                # Version 0.3.0 had one file for all the papers.
                self._causes[paper] = causes.get(paper, []) if isinstance(causes, dict) else causes
            with files.published.open(newline="", encoding="utf-8") as file:
                rows = {(row["table"], row["cell"]): row for row in csv.DictReader(file)}
            for (table, cell), row in rows.items():
                tested = rows[table, row["decides"]] if row.get("decides") else None
                self.numbers[paper, table, cell] = Number(
                    row["printed"],
                    row["unit"],
                    int(row["replications"]) if row["replications"] else None,
                    row.get("rejects_at") or "",
                    float(tested["printed"]) if tested else None,
                )

    def cause(self, paper: str, table: str, cell: str) -> Cause:
        """The first listed cause whose patterns match, or an empty one."""
        for known in self._causes.get(paper, []):
            if re.fullmatch(str(known["table"]), table) and re.search(known["cell"], cell):
                text = " ".join(known["cause"].split())
                return Cause(text, known.get("misprint", False))
        return Cause()

"""What a study hands to the reporting layer: tables of estimates, and series to draw."""

import json
import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Self

from stationarity.errors import InputError
from stationarity.simulation.rates import Simulated

FORMAT = 1
TENFOLD = "a run ten times as large"
FLAT_NOTE = (
    "An estimate is flat if it can move by 0.2, or by a fifth if it is large, at a cost of under"
    " 0.01 in the log-likelihood."
)


@dataclass
class Entry:
    """One number and its place in a table.

    `source` and `cell` name its published partner, if it may have one. `kind` selects the
    comparison's tolerance. `data` is "same" as the paper's, a later "vintage", or a "stand-in".
    An entry with a `reading` is the same cell as the paper's program seems to have computed it;
    the cell as written must be among the same findings. If the reading is `adopted`, it alone
    answers for the cell. `variants` gives the number under readings that were tried and have no
    table, and in a run ten times as large (`TENFOLD`).
    """

    row: list[str]
    column: list[str]  # a label, or a group and a label
    value: float
    cell: str
    panel: str = ""
    source: str = ""
    kind: str = "statistic"
    digits: int = 3
    replications: int | None = None
    sampling_se: float | None = None
    critical_se: float = 0.0
    data: str = "same"
    variants: dict[str, list[float]] = field(default_factory=dict)
    size_cell: str = ""  # for a power: the cell with the same test's size
    bound: list[float] = field(default_factory=list)  # the highest power at each of BOUND_SIZES
    keys: dict[str, Any] = field(default_factory=dict)  # for figures and prose to select by
    reading: str = ""  # a name in the study's `readings`
    scope: str = ""  # the paper's column, where a reading covers several and is judged on each
    adopted: bool = True
    by_construction: bool = False  # such as a textbook value: its agreement tests nothing
    rejects_at: str = ""  # for a test: the strictest of the paper's levels that does, or "none"
    floor: float = 0.0  # for a standard error: the least that an inverse Hessian can give
    remark: str = ""  # shown in place of a value that would mean nothing
    stars: str = ""  # shown after the value
    original: float | None = None  # in a variant: the same cell of the released table

    @property
    def is_pvalue(self) -> bool:
        return self.cell.endswith("p-value")

    @property
    def mc_se(self) -> float | None:
        return None if self.sampling_se is None else math.hypot(self.sampling_se, self.critical_se)


BOUND_SIZES = [0, 0.005, *(k / 100 for k in range(1, 20)), *(k / 20 for k in range(4, 21))]


def simulated(row: list[str], column: list[str], found: Simulated, cell: str, **more: Any) -> Entry:
    fields: dict[str, Any] = {**found._asdict(), "kind": "rate", **more}
    return Entry(row=row, column=column, cell=cell, **fields)


def level_text(level: float) -> str:
    """As in the names of cells: two decimals, or more if it has them."""
    return f"{level:.2f}" if round(level, 2) == level else f"{level:g}"


def variant(found: Simulated | float) -> list[float]:
    """The value, its error and its replications."""
    if isinstance(found, Simulated):
        return [found.value, found.sampling_se, found.replications]
    return [float(found), 0.0, 0]


def unless_flat(value: float, is_flat: bool) -> dict[str, Any]:
    """An entry's fields for an estimate that the likelihood may not determine."""
    return {"value": math.nan, "remark": "flat"} if is_flat else {"value": value}


@dataclass
class Table:
    name: str
    title: str
    stubs: list[str]  # the headings of the row labels
    entries: list[Entry]
    note: str = ""
    percent: bool = False  # show rates times 100


def new_table(
    title: str, stubs: list[str], entries: Iterable[Entry], note: str = "", percent: bool = False
) -> Table:
    """For a declared function, which gives the table its own name."""
    return Table("", title, stubs, list(entries), note, percent)


@dataclass
class Findings:
    """`series` maps a name to columns of equal length, the first of them the periods.

    `text` holds paragraphs for the report.
    """

    tables: list[Table]
    series: dict[str, dict[str, list[Any]]] = field(default_factory=dict)
    text: list[str] = field(default_factory=list)
    study: str = ""
    edition: str = ""
    is_users: bool = False  # a variant or a study that the config describes
    extracts: dict[str, str] = field(default_factory=dict)  # the checksums of the data it used

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT, **asdict(self)})

    @classmethod
    def load(cls, path: str | Path) -> Self:
        try:
            stored = json.loads(Path(path).read_text())
        except ValueError as error:
            raise InputError(f"{path} is damaged ({error}): delete it, and run again.") from error
        if (version := stored.pop("format")) != FORMAT:
            raise InputError(f"{path} has format {version}, not {FORMAT}.")
        tables = [
            Table(**table | {"entries": [Entry(**entry) for entry in table["entries"]]})
            for table in stored.pop("tables")
        ]
        return cls(tables, **stored)


def series_columns(frame: Any, columns: Iterable[str]) -> dict[str, list[Any]]:
    return {"period": [*map(str, frame.index)]} | {name: frame[name].tolist() for name in columns}


FIT_COLUMNS = ["observed"] + [
    name + suffix for name in ("trend", "cycle") for suffix in ("", "_lower", "_upper")
]


def for_edition(name: str, edition: str) -> str:
    """Outputs of the bundled edition, of simulations and of variants have the plain name."""
    return f"{name}_archive" if edition == "archive" and not name.startswith("variant_") else name

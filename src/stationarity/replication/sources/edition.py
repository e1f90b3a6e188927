"""An edition: the series that the studies use, with their provenance, stored as one file."""

import hashlib
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

import pandas as pd

from stationarity.errors import InputError
from stationarity.storage import write_atomically

FORMAT = 1
NEWEST = "newest/"  # before the name of a US series in the files' last vintage
PROVENANCE_COLUMNS = [
    "series",
    "description",
    "source",
    "vintage",
    "first",
    "last",
    "rights",
    "sha256",
]


@dataclass(frozen=True, eq=False)
class Edition:
    """Raw levels as published, on a monthly or quarterly PeriodIndex.

    `name` is "bundled" or "archive". `provenance` has one row a series.
    """

    name: str
    series: dict[str, pd.Series]
    provenance: pd.DataFrame
    _extracts: dict[str, set[str]] = field(default_factory=dict, init=False, repr=False)

    def extract(self, name: str, first: str, last: str) -> pd.Series:
        """A series from the quarter `first` to `last`, or as far as it goes.

        An analysis takes its data through this, so that `checksums` covers just what it used.
        """
        if name not in self.series:
            raise InputError(f"The {self.name} edition has no series {name!r}.")
        series = self.series[name]
        quarters = series.index.asfreq("Q")
        part = series[(quarters >= pd.Period(first, "Q")) & (quarters <= pd.Period(last, "Q"))]
        if part.empty:
            raise InputError(
                f"{name} has no value for {first} to {last}; it runs from {series.index[0]} to"
                f" {series.index[-1]}."
            )
        lines = (f"{period},{value:.10g}" for period, value in part.items())
        self._extracts.setdefault(name, set()).update(lines)
        return part

    def checksums(self) -> dict[str, str]:
        """For each series, that of the values which have been extracted."""
        return {
            name: hashlib.sha256("\n".join(sorted(lines)).encode()).hexdigest()[:16]
            for name, lines in sorted(self._extracts.items())
        }

    @classmethod
    def assemble(cls, name: str, entries: Iterable[tuple[pd.Series, Mapping[str, str]]]) -> Self:
        """Build an edition from named series, each with its provenance less name and span."""
        series = {}
        rows = []
        for values, record in entries:
            series[str(values.name)] = values
            span = {"first": str(values.index[0]), "last": str(values.index[-1])}
            rows.append({**record, **span, "series": values.name})
        return cls(name, series, pd.DataFrame(rows, columns=PROVENANCE_COLUMNS))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        series = {name: values for part in parts for name, values in part.series.items()}
        rows = pd.concat([part.provenance for part in parts], ignore_index=True)
        return cls(parts[0].name, series, rows)

    def entry(self, name: str) -> tuple[pd.Series, dict[str, str]]:
        """A series and its provenance, as `assemble` takes them."""
        (record,) = self.provenance[self.provenance["series"] == name].to_dict("records")
        return self.series[name], record

    def save(self, path: str | Path) -> None:
        """Write one JSON file, whose bytes depend on the edition alone."""
        document = {
            "format": FORMAT,
            "name": self.name,
            "provenance": self.provenance.to_dict("records"),
            "series": {name: _encode(values) for name, values in self.series.items()},
        }
        text = json.dumps(document, indent=1, allow_nan=False) + "\n"
        write_atomically(Path(path), text.encode())

    @classmethod
    def load(cls, path: str | Path) -> Self:
        """Read a file that `save` wrote."""
        try:
            document = json.loads(Path(path).read_bytes())
            version = document["format"]
            if version == FORMAT:
                return cls(
                    document["name"],
                    {name: _decode(name, stored) for name, stored in document["series"].items()},
                    pd.DataFrame(document["provenance"], columns=PROVENANCE_COLUMNS),
                )
        except OSError as error:
            raise InputError(f"{path} cannot be read ({error.strerror}).") from error
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise InputError(f"{path} is damaged or is not a saved edition.") from error
        raise InputError(f"{path} has format {version}, but this version reads format {FORMAT}.")


def _encode(series: pd.Series) -> dict[str, Any]:
    values = {str(period): None if math.isnan(x) else x for period, x in series.items()}
    return {"frequency": series.index.freqstr, "values": values}


def _decode(name: str, stored: dict[str, Any]) -> pd.Series:
    index = pd.PeriodIndex(list(stored["values"]), freq=stored["frequency"])
    return pd.Series(list(stored["values"].values()), index=index, dtype=float, name=name)

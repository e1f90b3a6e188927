"""The bundled edition: small CSV files that come with the workflow and need no network."""

import hashlib
import json
from pathlib import Path

import pandas as pd

from stationarity.errors import InputError
from stationarity.replication.sources.edition import Edition
from stationarity.replication.sources.publishers.table import read_dated_csv

PROVENANCE_FILE = "provenance.json"
_FIELDS = ("series", "file", "column", "description", "source", "vintage", "rights", "sha256")


def load_bundled(folder: Path) -> Edition:
    """Read every series that the folder's provenance file lists, verifying its checksum."""
    folder = Path(folder)
    records = _records(folder / PROVENANCE_FILE)
    entries = [(_series(folder, record), record) for record in records]
    # Busetti's example needs the US index under a name that the archive edition does not replace.
    unadjusted = {"description": "US consumer price index, not seasonally adjusted."}
    entries += [
        (series.rename("us_cpi_unadjusted"), record | unadjusted)
        for series, record in entries
        if series.name == "cpi/United States"
    ]
    return Edition.assemble("bundled", entries)


def bundled_folder() -> Path | None:
    """That of the clone which holds this package, or else of the current folder."""
    folders = (root / "workflow/data" for root in (Path(__file__).parents[4], Path()))
    return next((folder for folder in folders if (folder / PROVENANCE_FILE).is_file()), None)


def _records(path: Path) -> list[dict[str, str]]:
    content = _read(path)
    try:
        return [{key: entry[key] for key in _FIELDS} for entry in json.loads(content)["series"]]
    except (ValueError, LookupError, TypeError) as error:
        raise InputError(f"The bundled file {path} is damaged.") from error


def _series(folder: Path, record: dict[str, str]) -> pd.Series:
    path = folder / record["file"]
    column = record["column"]
    content = _read(path)
    origin = f"The bundled file {path}"
    if hashlib.sha256(content).hexdigest() != record["sha256"]:
        raise InputError(
            f"{origin} does not match its checksum in {PROVENANCE_FILE}; restore or rebuild it."
        )
    return read_dated_csv(content, [column], origin)[column].rename(record["series"])


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"The bundled file {path} cannot be read ({error.strerror}).") from error

"""The archive edition: the publishers' own files, downloaded or from a folder."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd

from stationarity.errors import InputError
from stationarity.replication.sources.download import Downloader, Patience
from stationarity.replication.sources.edition import Edition
from stationarity.replication.sources.register import (
    COUNTRIES,
    LAST_IMF_MONTH,
    PREPARED_COLUMNS,
    SOURCES,
    Columns,
    Source,
)
from stationarity.replication.sources.transform import linked

_RIGHTS = "The publisher's terms apply; the file is not distributed with this project."
_LATEST = "as supplied; see the last period"

# name: description, source of the vintage, source of the years before the vintage starts
_US_SERIES = {
    "us_gdp": ("US real GDP", "vintage_gdp", None),
    "us_unemployment": ("US unemployment rate", "vintage_unemployment", None),
    "us_cpi": ("US consumer price index", "vintage_cpi", "fred_cpi"),
    "us_employment": ("US nonfarm payroll employment", "vintage_employment", "fred_employment"),
}
_UK_SERIES = {
    "uk_tobacco": ("tobacco", "ADIU"),
    "uk_alcohol_tobacco": ("alcohol and tobacco", "ADIS"),
}

Entry = tuple[pd.Series, dict[str, str]]


@dataclass(frozen=True)
class _File:
    """A source that has been read and checked."""

    label: str
    sha256: str
    columns: Columns

    def only_series(self) -> pd.Series:
        (series,) = self.columns.values()
        return series


def load_archive(
    source: str | Path,
    cache: Path,
    *,
    addresses: Mapping[str, str] | None = None,
    patience: Patience | None = None,
) -> Edition:
    """Read the archive edition from a folder or, for "download", from the publishers.

    Only downloads use `cache`. `addresses` replaces registered ones, by their keys in `SOURCES`.
    """
    if source == "download":
        files = _download(Downloader(Path(cache), patience), addresses or {})
    else:
        files = _read_folder(Path(source))
    return Edition.assemble("archive", [*_us(files), *_prices(files), *_uk(files)])


def archive_files(folder: str | Path) -> list[Path]:
    """The files that `load_archive` reads in `folder`. Raises InputError if one is missing."""
    return [Path(folder) / path for path in _locate(Path(folder)).values()]


def _locate(folder: Path) -> dict[str, str]:
    if not folder.is_dir():
        raise InputError(f"The data folder {folder} does not exist.")
    unused = {"imf_prices", "prepared_prices"}
    if (folder / SOURCES["imf_prices"].path).is_file():
        unused = {"prepared_prices"}
    elif (folder / SOURCES["prepared_prices"].path).is_file():
        unused = {"imf_prices", "bis_prices"}
    located = {}
    for key, source in SOURCES.items():
        if key in unused:
            continue
        candidates = [path for path in (source.preferred_path, source.path) if path]
        present = [path for path in candidates if (folder / path).is_file()]
        if not present:
            raise InputError(f"The data folder {folder} has no {' or '.join(candidates)}.")
        located[key] = present[0]
    return located


def _read_folder(folder: Path) -> dict[str, _File]:
    files = {}
    for key, path in _locate(folder).items():
        origin = f"{SOURCES[key].publisher} file {folder / path}"
        try:
            content = (folder / path).read_bytes()
        except OSError as error:
            raise InputError(f"{origin} cannot be read ({error.strerror}).") from error
        files[key] = _parse(SOURCES[key], path, origin, content)
    return files


def _download(downloader: Downloader, overrides: Mapping[str, str]) -> dict[str, _File]:
    addresses = {key: source.address for key, source in SOURCES.items() if source.address}
    if unknown := sorted(overrides.keys() - addresses.keys()):
        raise InputError(f"There is no download {unknown[0]!r}; they are {', '.join(addresses)}.")
    files = {}
    for key, address in {**addresses, **overrides}.items():
        source = SOURCES[key]
        origin = f"{source.publisher} file {Path(source.path).name} at {address}"
        parse = partial(_parse, source, source.path, origin)
        files[key] = downloader.fetch(address, source.path, origin, parse, source.named)
    return files


def _parse(source: Source, path: str, origin: str, content: bytes) -> _File:
    label = f"{source.publisher}, {Path(path).name}"
    return _File(label, hashlib.sha256(content).hexdigest(), source.read(content, origin))


def _entry(name: str, series: pd.Series, description: str, vintage: str, *files: _File) -> Entry:
    return series.rename(name), {
        "description": description,
        "source": "; ".join(file.label for file in files),
        "vintage": vintage,
        "rights": _RIGHTS,
        "sha256": "; ".join(file.sha256 for file in files),
    }


def _us(files: Mapping[str, _File]) -> Iterator[Entry]:
    for name, (description, vintage_key, early_key) in _US_SERIES.items():
        used = [files[vintage_key]]
        series = used[0].only_series()
        vintage = f"August 2007 ({series.name})"
        description += ", in the vintage that we take for Morley and Sinclair's"
        if early_key:
            # Both have the same units, so the early years join on without rescaling.
            start = series.index[0]
            early = files[early_key].only_series().loc[: start - 1]
            if len(early):
                series = pd.concat([early, series])
                used.append(files[early_key])
                description += f"; values before {start} are from a later vintage, FRED's"
        yield _entry(name, series, description + ".", vintage, *used)
    fred = files["fred_cpi"]
    description = "US consumer price index, seasonally adjusted; a later vintage than Busetti's."
    yield _entry("us_cpi_latest", fred.only_series(), description, _LATEST, fred)


def _prices(files: Mapping[str, _File]) -> Iterator[Entry]:
    if "prepared_prices" in files:
        file, columns = files["prepared_prices"], PREPARED_COLUMNS
    else:
        file, columns = files["bis_prices"], COUNTRIES
    for country, column in columns.items():
        series = file.columns[column]
        description = (
            f"Monthly consumer prices, {country}; a stand-in for Lanne and Saikkonen's IMF extract"
        )
        used = [file]
        if "imf_prices" in files:
            used.insert(0, files["imf_prices"])
            series = linked(used[0].columns[country], series, LAST_IMF_MONTH)
            description += f", linked to the BIS's after {LAST_IMF_MONTH}"
        if series.index[0].year > 1957:
            description += f" that starts only in {series.index[0]}"
        yield _entry(f"cpi/{country}", series, description + ".", _LATEST, *used)


def _uk(files: Mapping[str, _File]) -> Iterator[Entry]:
    file = files["ons_spending"]
    for name, (goods, code) in _UK_SERIES.items():
        description = (
            f"UK real household spending on {goods} ({code}), not seasonally adjusted; "
            "a stand-in for Busetti's tobacco series of 1980-1996."
        )
        yield _entry(name, file.columns[code], description, _LATEST, file)

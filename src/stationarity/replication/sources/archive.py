"""The archive edition: the publishers' own files, downloaded or from a folder."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache as cached
from functools import partial
from pathlib import Path

import pandas as pd

from stationarity.errors import InputError
from stationarity.replication.sources.bundled import bundled_folder, load_bundled
from stationarity.replication.sources.download import Downloader, Patience
from stationarity.replication.sources.edition import NEWEST, Edition
from stationarity.replication.sources.register import (
    COUNTRIES,
    GROUPS,
    LAST_IMF_MONTH,
    PREPARED_COLUMNS,
    SOURCES,
    TERMS,
    Columns,
    Source,
)
from stationarity.replication.sources.transform import linked

_LATEST = "as supplied; see the last period"
_BUNDLED_TWINS = {"fred_cpi": "us_cpi_latest", "fred_employment": "us_employment"}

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
    terms: str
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
    contact: str = "",
    groups: Iterable[str] = tuple(GROUPS),
) -> Edition:
    """Read the archive edition from a folder or, for "download", from the publishers.

    Only downloads use `cache`, and give the publishers your `contact`. `addresses` replaces
    registered ones, by their keys in `SOURCES`. Each of the `groups` is tried, whichever fails.
    """
    if source == "download":
        known = _addresses(addresses or {})
        read = partial(_download, Downloader(Path(cache), patience, contact), known)
    else:
        known = _locate(Path(source))
        read = partial(_read_file, Path(source), known)
    folder = bundled_folder()
    bundled = load_bundled(folder) if folder else None

    @cached
    def file(key: str) -> _File:
        return _from_bundled(bundled, key) if bundled and key in _BUNDLED_TWINS else read(key)

    series_of = {
        "unrevised": partial(_unrevised, file, bundled),
        "us": partial(_us, file),
        "prices": partial(_prices, file, known),
        "uk": partial(_uk, file),
    }
    entries: list[Entry] = []
    failures = []
    for group in groups:
        try:
            entries += series_of[group]()
        except InputError as error:
            failures.append(str(error))
    if failures:
        raise InputError(" ".join(dict.fromkeys(failures)))
    return Edition.assemble("archive", entries)


def archive_files(folder: str | Path, groups: Iterable[str] = tuple(GROUPS)) -> list[Path]:
    """The files in `folder` that the workflow reads for these groups."""
    keys = {key for group in groups for key in GROUPS[group]} - set(_BUNDLED_TWINS)
    return [Path(folder) / path for key, path in _locate(Path(folder)).items() if key in keys]


def _locate(folder: Path) -> dict[str, str]:
    """The sources that the folder has, without those that another of its files replaces."""
    if not folder.is_dir():
        raise InputError(f"The data folder {folder} does not exist.")
    located = {}
    for key, source in SOURCES.items():
        if present := [path for path in _places(source) if (folder / path).is_file()]:
            located[key] = present[0]
    if not located:
        raise InputError(f"The data folder {folder} has none of the publishers' files.")
    if "imf_prices" in located:
        located.pop("prepared_prices", None)
    elif "prepared_prices" in located:
        located.pop("bis_prices", None)
    return located


def _places(source: Source) -> list[str]:
    return [path for path in (source.preferred_path, source.path) if path]


def _read_file(folder: Path, located: Mapping[str, str], key: str) -> _File:
    source = SOURCES[key]
    if key not in located:
        raise InputError(f"The data folder {folder} has no {' or '.join(_places(source))}.")
    origin = f"{source.publisher} file {folder / located[key]}"
    try:
        content = (folder / located[key]).read_bytes()
    except OSError as error:
        raise InputError(f"{origin} cannot be read ({error.strerror}).") from error
    return _parse(source, located[key], origin, content)


def _addresses(overrides: Mapping[str, str]) -> dict[str, str]:
    addresses = {key: source.address for key, source in SOURCES.items() if source.address}
    if unknown := sorted(overrides.keys() - addresses.keys()):
        raise InputError(f"There is no download {unknown[0]!r}; they are {', '.join(addresses)}.")
    return {**addresses, **overrides}


def _download(downloader: Downloader, addresses: Mapping[str, str], key: str) -> _File:
    source = SOURCES[key]
    origin = f"{source.publisher} file {Path(source.path).name} at {addresses[key]}"
    parse = partial(_parse, source, source.path, origin)
    return downloader.fetch(addresses[key], source.path, origin, parse, source.named)


def _from_bundled(bundled: Edition, key: str) -> _File:
    series, record = bundled.entry(_BUNDLED_TWINS[key])
    return _File(record["source"], record["sha256"], record["rights"], {key: series})


def _parse(source: Source, path: str, origin: str, content: bytes) -> _File:
    label = f"{source.publisher}, {Path(path).name}"
    checksum = hashlib.sha256(content).hexdigest()
    return _File(label, checksum, TERMS[source.publisher], source.read(content, origin))


def _entry(name: str, series: pd.Series, description: str, vintage: str, *files: _File) -> Entry:
    return series.rename(name), {
        "description": description,
        "source": "; ".join(file.label for file in files),
        "vintage": vintage,
        "rights": " ".join(dict.fromkeys(file.terms for file in files)),
        "sha256": "; ".join(file.sha256 for file in files),
    }


def _unrevised(file: Callable[[str], _File], bundled: Edition | None) -> Iterator[Entry]:
    """Busetti's years are the same in every vintage since 2002."""
    prices = file("fred_cpi")
    description = "US consumer price index, seasonally adjusted."
    yield _entry("us_cpi_latest", prices.only_series(), description, _LATEST, prices)
    if bundled:
        yield bundled.entry("us_cpi_unadjusted")


def _us(file: Callable[[str], _File]) -> Iterator[Entry]:
    for name, (description, vintage_key, early_key) in _US_SERIES.items():
        vintages = file(vintage_key)
        early = file(early_key) if early_key else None
        columns = list(vintages.columns.values())
        theirs = f"{description}, in the vintage that we take for Morley and Sinclair's"
        yield _vintage(
            name, columns[0], theirs, f"August 2007 ({columns[0].name})", vintages, early
        )
        newest = f"{description}, in the newest vintage"
        yield _vintage(NEWEST + name, columns[-1], newest, str(columns[-1].name), vintages, early)


def _vintage(
    name: str, series: pd.Series, description: str, vintage: str, own: _File, early: _File | None
) -> Entry:
    """Both files have the same units, so the early years join on without rescaling."""
    start = series.index[0]
    if early is None or early.only_series().index[0] >= start:
        return _entry(name, series, f"{description}.", vintage, own)
    series = pd.concat([early.only_series().loc[: start - 1], series])
    description += f"; values before {start} are from a later vintage, FRED's."
    return _entry(name, series, description, vintage, own, early)


def _prices(file: Callable[[str], _File], known: Mapping[str, str]) -> Iterator[Entry]:
    if "prepared_prices" in known:
        prices = file("prepared_prices")
        columns = PREPARED_COLUMNS
    else:
        prices = file("bis_prices")
        columns = COUNTRIES
    for country, column in columns.items():
        series = prices.columns[column]
        description = (
            f"Monthly consumer prices, {country}; a stand-in for Lanne and Saikkonen's IMF extract"
        )
        used = [prices]
        if "imf_prices" in known:
            used.insert(0, file("imf_prices"))
            series = linked(used[0].columns[country], series, LAST_IMF_MONTH)
            description += f", linked to the BIS's after {LAST_IMF_MONTH}"
        if series.index[0].year > 1957:
            description += f" that starts only in {series.index[0]}"
        yield _entry(f"cpi/{country}", series, description + ".", _LATEST, *used)


def _uk(file: Callable[[str], _File]) -> Iterator[Entry]:
    spending = file("ons_spending")
    for name, (goods, code) in _UK_SERIES.items():
        description = (
            f"UK real household spending on {goods} ({code}), not seasonally adjusted; "
            "a stand-in for Busetti's tobacco series of 1980-1996."
        )
        yield _entry(name, spending.columns[code], description, _LATEST, spending)

"""The register of the archive edition's files: their addresses, places and required contents."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from stationarity.errors import InputError
from stationarity.replication.sources.publishers.bis import read_bis_prices
from stationarity.replication.sources.publishers.culver_papell import read_culver_papell
from stationarity.replication.sources.publishers.fred import read_fred
from stationarity.replication.sources.publishers.ons import read_consumer_trends
from stationarity.replication.sources.publishers.philadelphia import read_vintages
from stationarity.replication.sources.publishers.table import read_dated_csv
from stationarity.replication.sources.transform import window

_FRED = "https://fred.stlouisfed.org/graph/fredgraph.csv?id="
_PHILADELPHIA = (
    "https://www.philadelphiafed.org/-/media/frbp/assets/surveys-and-data/real-time-data"
    "/data-files/xlsx/"
)
_BIS = "https://data.bis.org/static/bulk/WS_LONG_CPI_csv_col.zip"
_CULVER_PAPELL = (
    "https://raw.githubusercontent.com/r-forge/punitroots"
    "/989518cf5f334b5e8637532b9c12facd3abfa159/pkg/data/OECDcpi.rda"
)
LAST_IMF_MONTH = "1994-09"  # the end of their last whole quarter
_ONS = (
    "https://www.ons.gov.uk/file?uri=/economy/nationalaccounts/satelliteaccounts/datasets"
    "/consumertrends/current/ct.csv"
)

# Lanne and Saikkonen's countries, in their spelling, with the BIS's area codes.
COUNTRIES = {
    "Belgium": "BE",
    "Canada": "CA",
    "Finland": "FI",
    "France": "FR",
    "Germany": "DE",
    "Italy": "IT",
    "Japan": "JP",
    "Luxemburg": "LU",
    "Netherlands": "NL",
    "Norway": "NO",
    "Spain": "ES",
    "United Kingdom": "GB",
    "United States": "US",
}
PREPARED_COLUMNS = {country: country for country in COUNTRIES} | {"Luxemburg": "Luxembourg"}

Columns = dict[str, pd.Series]


@dataclass(frozen=True)
class Source:
    """One file. `samples` gives, for each series in it, the span that must have no gap."""

    publisher: str
    path: str  # in a data folder or the cache
    address: str | None
    reader: Callable[[bytes, str], Columns]
    samples: dict[str, tuple[str, str]]
    preferred_path: str | None = None  # another format of the same file, read if a folder has it
    named: bool = True  # whether requests name this program and a contact, as the ONS asks

    def read(self, content: bytes, origin: str) -> Columns:
        """Parse the file and check that it holds the samples."""
        columns = self.reader(content, origin)
        for name, (first, last) in self.samples.items():
            series = columns[name]
            if series.index.freq != pd.Period(first).freq:
                raise InputError(f"{origin} has {series.name} at the wrong frequency.")
            try:
                window(series, first, last)
            except InputError as error:
                raise InputError(f"{origin} is incomplete: {error}") from error
        return columns


def _fred(series_id: str, first: str) -> Source:
    return Source(
        "FRED",
        f"fred/{series_id}.csv",
        _FRED + series_id,
        lambda content, origin: {series_id: read_fred(content, series_id, origin)},
        {series_id: (first, "2006-12")},
        named=False,  # FRED is reported to stall clients that it does not know
    )


def _vintage(file: str, column: str, first: str, last: str) -> Source:
    return Source(
        "Philadelphia Fed",
        f"philadelphia-fed/{file}",
        _PHILADELPHIA + file,
        lambda content, origin: read_vintages(content, column, origin),
        {column: (first, last)},
    )


SOURCES = {
    # The bundled files have the same values, so these two serve only outside a clone.
    "fred_cpi": _fred("CPIAUCSL", "1947-01"),
    "fred_employment": _fred("PAYEMS", "1939-01"),
    "vintage_gdp": _vintage("ROUTPUTQvQd.xlsx", "ROUTPUT07Q3", "1947Q1", "2006Q4"),
    "vintage_unemployment": _vintage("rucQvMd.xlsx", "RUC07Q3", "1948-01", "2006-12"),
    "vintage_cpi": _vintage("cpiQvMd.xlsx", "CPI07Q3", "1948-01", "2006-12"),
    "vintage_employment": _vintage("employMvMd.xlsx", "EMPLOY07M8", "1947-01", "2006-12"),
    "bis_prices": Source(
        "BIS",
        "bis/WS_LONG_CPI_csv_col.zip",
        _BIS,
        lambda content, origin: read_bis_prices(content, COUNTRIES.values(), origin),
        dict.fromkeys(COUNTRIES.values(), ("1957-01", "1997-09")) | {"NL": ("1965-01", "1997-09")},
        preferred_path="bis/WS_LONG_CPI_csv_col.csv",
    ),
    "imf_prices": Source(
        "Culver and Papell",
        "culver-papell/OECDcpi.rda",
        _CULVER_PAPELL,
        read_culver_papell,
        dict.fromkeys(COUNTRIES, ("1957-01", LAST_IMF_MONTH)),
    ),
    "prepared_prices": Source(
        "Prepared series",
        "series/cpi13.csv",
        None,
        lambda content, origin: read_dated_csv(content, PREPARED_COLUMNS.values(), origin),
        dict.fromkeys(PREPARED_COLUMNS.values(), ("1957-01", "1997-09")),
    ),
    "ons_spending": Source(
        "ONS",
        "ons/ct.csv",
        _ONS,
        lambda content, origin: read_consumer_trends(content, ["ADIU", "ADIS"], origin),
        # Busetti's own years are not in these files; this is what the 2014 release covers.
        dict.fromkeys(["ADIU", "ADIS"], ("1997Q1", "2013Q4")),
        preferred_path="ons/ct.xlsx",
    ),
}

# The sources whose series go together. If one fails, the tables of the other groups are still made.
GROUPS = {
    "unrevised": ("fred_cpi",),
    "us": ("fred_cpi", "fred_employment", *(key for key in SOURCES if key.startswith("vintage"))),
    "prices": ("bis_prices", "imf_prices", "prepared_prices"),
    "uk": ("ons_spending",),
}
TERMS = {
    "FRED": "The BLS's data are in the public domain. FRED's terms restrict storing its content.",
    "Philadelphia Fed": "The BEA's and the BLS's data, under the Philadelphia Fed's terms of use.",
    "BIS": "The BIS's terms for its statistics, which ask for credit.",
    "Culver and Papell": "The IMF's data, from R's punitroots, which is under GPL-2.",
    "Prepared series": "Those of whoever prepared it.",
    "ONS": "Open Government Licence.",
}

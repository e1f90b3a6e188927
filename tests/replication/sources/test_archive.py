import hashlib
import shutil
import sys
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import xarray

from stationarity.errors import InputError
from stationarity.replication.sources import archive
from stationarity.replication.sources.archive import archive_files, load_archive
from stationarity.replication.sources.bundled import load_bundled
from stationarity.replication.sources.download import Patience
from stationarity.replication.sources.publishers import culver_papell
from stationarity.replication.sources.publishers.philadelphia import read_vintages
from stationarity.replication.sources.register import COUNTRIES, SOURCES
from stationarity.replication.sources.transform import window

REAL = Path(__file__).parents[4] / "shared/data"
needs_real_files = pytest.mark.skipif(not REAL.is_dir(), reason="no copy of the publishers' files")
US = ["us_gdp", "us_unemployment", "us_cpi", "us_employment"]
NAMES = [
    "us_cpi_latest",
    *(vintage + name for name in US for vintage in ("", "newest/")),
    *(f"cpi/{country}" for country in COUNTRIES),
    "uk_tobacco",
    "uk_alcohol_tobacco",
]


def table(first, last, date_format, **columns):
    periods = pd.period_range(pd.Period(first), pd.Period(last))
    return pd.DataFrame(columns, index=periods.strftime(date_format), dtype=float)


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    """A file for each download. Each series is a constant that tells where it came from."""
    root = tmp_path_factory.mktemp("publishers")
    for name in ("fred", "philadelphia-fed", "bis", "ons"):
        (root / name).mkdir()
    for code, first, value in [("CPIAUCSL", "1947-01", 1), ("PAYEMS", "1939-01", 2)]:
        fred = table(first, "2025-12", "%Y-%m-01", **{code: value})
        fred.loc["2025-10-01"] = np.nan
        fred.to_csv(root / f"fred/{code}.csv", index_label="observation_date", lineterminator="\n")
    for file, column, first, last, value in [
        ("ROUTPUTQvQd", "ROUTPUT07Q3", "1947Q1", "2007Q2", 3),
        ("rucQvMd", "RUC07Q3", "1948-01", "2007-07", 4),
        ("cpiQvMd", "CPI07Q3", "1948-01", "2007-07", 5),
        ("employMvMd", "EMPLOY07M8", "1947-01", "2007-07", 6),
    ]:
        vintages = table(
            first,
            last,
            "%Y:Q%q" if "Q" in first else "%Y:%m",
            X=0,
            **{column: value},
            NEWEST=10 * value,
        )
        vintages.to_excel(root / f"philadelphia-fed/{file}.xlsx", index_label="DATE")
    keys = {f"M:{area}:628": 10 + i for i, area in enumerate(COUNTRIES.values())}
    prices = table("1950-01", "2022-03", "%Y-%m", **keys)
    prices.loc[:"1964-12", "M:NL:628"] = np.nan
    with zipfile.ZipFile(root / "bis/WS_LONG_CPI_csv_col.zip", "w") as zipped:
        zipped.writestr("prices.csv", prices.T.to_csv(index_label="Series"))
    spending = table("1997Q1", "2014Q2", "%Y Q%q", ADIU=7, ADIS=8)
    spending.to_csv(root / "ons/ct.csv", index_label="CDID")
    return root


@pytest.fixture
def folder(originals, tmp_path, request, monkeypatch):
    """Its FRED files are read as outside a clone, unless a test asks to be `in_a_clone`."""
    if "in_a_clone" not in request.fixturenames:
        monkeypatch.setattr(archive, "bundled_folder", lambda: None)
    return shutil.copytree(originals, tmp_path / "folder")


@pytest.fixture
def in_a_clone():
    return load_bundled(Path(__file__).parents[3] / "workflow/data")


def add_imf_prices(folder, monkeypatch):
    """A stand-in for the R file, whose real reading is tested on the real one."""
    (folder / "culver-papell").mkdir()
    (folder / SOURCES["imf_prices"].path).write_bytes(b"prices")
    prices = xarray.DataArray(pd.DataFrame(dict.fromkeys(COUNTRIES, 50.0), range(454)))
    monkeypatch.setattr(culver_papell, "SHA256", hashlib.sha256(b"prices").hexdigest())
    monkeypatch.setitem(
        sys.modules, "rdata", SimpleNamespace(read_rda=lambda *_, **__: {"OECDcpi": prices})
    )


@pytest.fixture
def download(folder, tmp_path, monkeypatch):
    """Loads the edition with every address pointing at a local server of `folder`."""
    add_imf_prices(folder, monkeypatch)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        base = f"http://127.0.0.1:{server.server_port}"
        local = {key: f"{base}/{source.path}" for key, source in SOURCES.items() if source.address}
        patience = Patience(retries=0, interval=0)
        yield partial(
            load_archive, "download", tmp_path / "cache", addresses=local, patience=patience
        )
        server.shutdown()


def test_each_series_comes_from_its_source(folder, tmp_path):
    edition = load_archive(folder, tmp_path / "cache")
    assert (edition.name, edition.provenance["series"].tolist()) == ("archive", NAMES)
    last_values = [edition.series[name].iloc[-1] for name in NAMES]
    assert last_values == [1, 3, 30, 4, 40, 5, 50, 6, 60, *range(10, 23), 7, 8]
    assert edition.series["us_cpi"]["1947-01":"1948-01"].tolist() == [1] * 12 + [5]
    assert edition.series["us_employment"]["1939-01":"1947-01"].tolist() == [2] * 96 + [6]
    assert np.isnan(edition.series["us_cpi_latest"]["2025-10"])
    assert not (tmp_path / "cache").exists()


def test_provenance_names_joins_late_starts_and_checksums(folder, tmp_path):
    provenance = load_archive(folder, tmp_path).provenance.set_index("series")
    files = [folder / "philadelphia-fed/cpiQvMd.xlsx", folder / "fred/CPIAUCSL.csv"]
    checksums = [hashlib.sha256(file.read_bytes()).hexdigest() for file in files]
    assert provenance.loc["us_cpi", "sha256"].split("; ") == checksums
    assert "before 1948-01 are from a later vintage" in provenance.loc["us_cpi", "description"]
    assert "starts only in 1965-01" in provenance.loc["cpi/Netherlands", "description"]
    assert str(tmp_path) not in provenance.to_csv()


def test_prepared_prices_and_the_ons_workbook_take_precedence(folder, tmp_path):
    assert set(archive_files(folder)) == set(folder.glob("[!f]*/*"))
    (folder / "series").mkdir()
    countries = [country.replace("Luxemburg", "Luxembourg") for country in COUNTRIES]
    prices = table("1957-01", "1997-09", "%Y-%m-01", **dict.fromkeys(countries, 50))
    prices.to_csv(folder / "series/cpi13.csv", index_label="date")
    spending = table("1985Q1", "2021Q3", "%Y Q%q", ADIU=70, ADIS=80)
    spending.to_excel(folder / "ons/ct.xlsx", index_label="CDID")
    series = load_archive(str(folder), tmp_path).series
    assert (series["cpi/Luxemburg"].iloc[0], series["uk_tobacco"]["1985Q1"]) == (50, 70)
    unread = set(folder.glob("[!f]*/*")) - set(archive_files(folder))
    assert {path.name for path in unread} == {"ct.csv", "WS_LONG_CPI_csv_col.zip"}


def test_missing_input_is_named(folder, tmp_path):
    with pytest.raises(InputError, match="nowhere does not exist"):
        load_archive(tmp_path / "nowhere", tmp_path)
    (folder / "ons/ct.csv").unlink()
    with pytest.raises(InputError, match=r"has no ons/ct\.xlsx or ons/ct\.csv"):
        load_archive(folder, tmp_path)


def test_a_clone_asks_nothing_of_fred(in_a_clone, download, folder, tmp_path):
    shutil.rmtree(folder / "fred")
    series = download().series
    assert not (tmp_path / "cache/fred").exists()
    assert series["us_cpi_latest"].equals(in_a_clone.series["us_cpi_latest"])
    early = series["us_employment"]["1939":"1946"]
    assert early.equals(in_a_clone.series["us_employment"]["1939":"1946"])


def test_one_publishers_failure_leaves_the_others_series(download, folder, tmp_path):
    (folder / SOURCES["vintage_gdp"].path).unlink()
    with pytest.raises(InputError, match=r"^Philadelphia Fed .*404\.$"):
        download()
    assert (tmp_path / "cache" / SOURCES["ons_spending"].path).exists()
    assert "cpi/Italy" in download(groups=["prices"]).series


def test_download_cache_and_folder_give_one_edition(download, folder, tmp_path):
    load_archive(folder, tmp_path).save(tmp_path / "folder.json")
    download().save(tmp_path / "fresh.json")
    shutil.rmtree(folder)
    download().save(tmp_path / "cached.json")
    load_archive(tmp_path / "cache", tmp_path).save(tmp_path / "cache_as_folder.json")
    assert len({path.read_bytes() for path in tmp_path.glob("*.json")}) == 1


def test_a_misspelt_address_key_is_refused(download):
    addresses = download.keywords["addresses"]
    with pytest.raises(InputError, match=r"no download 'fred'.*fred_cpi"):
        download(addresses=addresses | {"fred": addresses["fred_cpi"]})


def quarters_only(content):
    header, *rows = content.splitlines(keepends=True)
    return b"".join([header, *rows[::3]])


@pytest.mark.parametrize(
    ("key", "damage", "message"),
    [
        ("fred_cpi", lambda c: c[: c.index(b"1990-01")], "no value for 1990-01"),
        ("fred_cpi", lambda c: c.replace(b"1980-05-01,1.0", b"1980-05-01,."), "for 1980-05"),
        ("fred_cpi", lambda c: c.replace(b"1980-05-01,1.0\n", b""), "no value for 1980-05"),
        ("fred_cpi", quarters_only, "wrong frequency"),
        ("fred_employment", lambda c: c[:-2], "truncated"),
        ("vintage_gdp", lambda c: c[: len(c) // 2], "truncated"),
        ("vintage_cpi", lambda c: b"<!doctype html><p>Moved", "HTML page"),
        ("bis_prices", lambda c: c[:-100], "truncated"),
        ("imf_prices", lambda c: c + b"!", "is not the archived file"),
        ("ons_spending", lambda c: c.replace(b"ADIU", b"ABCD"), "no series ADIU"),
    ],
)
def test_a_bad_file_is_named_and_never_cached(download, folder, tmp_path, key, damage, message):
    source = SOURCES[key]
    file = folder / source.path
    file.write_bytes(damage(file.read_bytes()))
    for load in (download, partial(load_archive, folder, tmp_path)):
        with pytest.raises(InputError, match=f"^{source.publisher} .*{file.name}.*{message}"):
            load()
    assert not (tmp_path / "cache" / source.path).exists()


@needs_real_files
def test_real_files_cover_the_papers_samples(tmp_path):
    series = load_archive(REAL, tmp_path).series
    assert set(series) == {*NAMES, "us_cpi_unadjusted"}
    assert str(series["newest/us_gdp"].dropna().index[-1]) == "2023Q4"
    assert len(window(series["us_employment"], "1939Q1", "2006Q4")) == 3 * 272
    assert len(window(series["us_cpi"], "1947Q1", "2006Q4")) == 3 * 240
    assert str(series["uk_tobacco"].index[0]) == "1985Q1"
    # A join in the wrong units would be a jump far beyond any real month's.
    for name in ("us_cpi", "us_employment"):
        assert np.log(series[name]).diff().abs().max() < 0.06


@needs_real_files
def test_real_files_without_the_preferred_ones(tmp_path):
    ignore = shutil.ignore_patterns("cpi13.csv", "ct.xlsx", "*.rda")
    copy = shutil.copytree(REAL, tmp_path / "copy", ignore=ignore)
    first = load_archive(copy, tmp_path).provenance.set_index("series")["first"]
    assert (first["cpi/Netherlands"], first["uk_tobacco"]) == ("1965-01", "1997Q1")


@needs_real_files
def test_the_linked_prices_are_the_prepared_ones(tmp_path):
    ignore = shutil.ignore_patterns("*.rda")
    prepared = load_archive(shutil.copytree(REAL, tmp_path / "copy", ignore=ignore), tmp_path)
    linked = load_archive(REAL, tmp_path)
    assert "Culver and Papell" in linked.provenance.set_index("series").loc["cpi/Italy", "source"]
    for name in (f"cpi/{country}" for country in COUNTRIES):
        expected = prepared.series[name]
        assert linked.series[name][expected.index].tolist() == pytest.approx(
            expected.tolist(), 1e-8
        )


@needs_real_files
def test_busettis_prices_have_not_been_revised_since_he_wrote(in_a_clone):
    content = (REAL / SOURCES["vintage_cpi"].path).read_bytes()
    then = read_vintages(content, "CPI03Q2", "the file")["CPI03Q2"]["1969-10":"1990-12"]
    assert then.tolist() == in_a_clone.series["us_cpi_latest"]["1969-10":"1990-12"].tolist()

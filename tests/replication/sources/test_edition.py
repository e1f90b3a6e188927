import os

import numpy as np
import pandas as pd
import pytest

from stationarity.errors import InputError
from stationarity.replication.sources.edition import PROVENANCE_COLUMNS, Edition


@pytest.fixture
def edition():
    months = pd.period_range("1913-11", periods=4, freq="M")
    quarters = pd.period_range("1947Q4", periods=2, freq="Q")
    series = [
        pd.Series([0.1 + 0.2, np.nan, 1e-300, np.pi], months, name="cpi/Curaçao"),
        pd.Series([1.0, 2.0], quarters, name="a_gdp"),
    ]
    record = dict.fromkeys(["description", "source", "vintage", "rights", "sha256"], "2007")
    return Edition.assemble("archive", [(values, record) for values in series])


def test_provenance_gives_each_span(edition):
    assert list(edition.provenance) == PROVENANCE_COLUMNS
    assert edition.provenance[["series", "first", "last"]].to_numpy().tolist() == [
        ["cpi/Curaçao", "1913-11", "1914-02"],
        ["a_gdp", "1947Q4", "1948Q1"],
    ]


def test_round_trip_is_exact_and_deterministic(edition, tmp_path):
    edition.save(tmp_path / "new" / "a.json")
    loaded = Edition.load(tmp_path / "new" / "a.json")
    assert (loaded.name, list(loaded.series)) == ("archive", list(edition.series))
    for name, series in edition.series.items():
        pd.testing.assert_series_equal(loaded.series[name], series, check_exact=True)
    pd.testing.assert_frame_equal(loaded.provenance, edition.provenance)
    loaded.save(tmp_path / "b.json")
    assert (tmp_path / "b.json").read_bytes() == (tmp_path / "new" / "a.json").read_bytes()


def test_failed_save_keeps_the_earlier_file(edition, tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError("no space")

    path = tmp_path / "edition.json"
    path.write_text("earlier")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="no space"):
        edition.save(path)
    assert path.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 1, "na', "damaged"),
        ("[]", "damaged"),
        ('{"format": 1}', "damaged"),
        ('{"format": 2}', "has format 2"),
        (None, "cannot be read"),
    ],
)
def test_unreadable_files_are_named(tmp_path, text, message):
    path = tmp_path / "edition.json"
    if text:
        path.write_text(text)
    with pytest.raises(InputError, match=f"edition.json.*{message}"):
        Edition.load(path)


def test_a_checksum_covers_the_values_that_were_extracted_and_no_others():
    def checksum(changed):
        values = pd.Series(1.0, pd.period_range("1990-01", "1999-12", freq="M"), name="x")
        values[changed] = 2.0
        edition = Edition.assemble("bundled", [(values, {})])
        assert len(edition.extract("x", "1991Q1", "1995Q4")) == 60
        return edition.checksums()["x"]

    assert checksum("1990-12") == checksum("1996-01") != checksum("1995-12")

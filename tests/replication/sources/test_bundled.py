import shutil
from pathlib import Path

import pytest

from stationarity.errors import InputError
from stationarity.replication.sources.bundled import load_bundled
from stationarity.replication.sources.transform import log_difference, quarterly, window

FOLDER = Path(__file__).parents[3] / "workflow/data"
COUNTRIES = "Belgium,Canada,France,Germany,Italy,Japan,Netherlands,Norway,United Kingdom"
SAMPLES = {
    "us_gdp": ("1947Q1", "2006Q4"),
    "us_unemployment": ("1948-01", "2006-12"),
    "us_cpi": ("1947-01", "2006-12"),
    "us_employment": ("1939-01", "2006-12"),
    "us_cpi_latest": ("1969-10", "1990-12"),
    "us_cpi_unadjusted": ("1969-10", "2000-12"),
    "cpi/United States": ("1957-01", "1997-09"),
    "uk_nondurables": ("1955Q1", "1988Q4"),
} | {f"cpi/{country}": ("1973Q1", "1998Q4") for country in COUNTRIES.split(",")}


@pytest.fixture(scope="module")
def edition():
    return load_bundled(FOLDER)


def test_every_series_covers_its_sample_at_its_frequency(edition):
    assert (edition.name, set(edition.series)) == ("bundled", set(SAMPLES))
    for name, (first, last) in SAMPLES.items():
        sample = window(edition.series[name], first, last)
        assert (sample.name, sample.dtype, str(sample.index[0])) == (name, float, first)


@pytest.mark.parametrize(
    ("name", "period", "value"),
    [
        ("us_gdp", "1947Q1", 2034.45),
        ("us_unemployment", "1982-11", 10.8),
        ("us_cpi", "1947-01", 21.48),
        ("us_employment", "1939-01", 29923),
        ("cpi/United States", "1973-01", 42.6),
        ("uk_nondurables", "1988Q4", 61978),
    ],
)
def test_values_are_the_published_decimals(edition, name, period, value):
    assert edition.series[name][period] == value


def test_prices_are_levels_with_the_right_dates(edition):
    inflation = log_difference(quarterly(edition.series["cpi/United Kingdom"], "last"))
    assert str(inflation.idxmax()) == "1975Q2"
    assert inflation.max() == pytest.approx(0.0996, abs=1e-4)


def test_provenance_is_complete_and_admits_to_other_data(edition):
    assert edition.provenance["series"].tolist() == list(edition.series)
    assert edition.provenance.map(len).gt(0).all(axis=None)
    revised = edition.provenance.query("series != 'us_cpi_unadjusted'")  # which is never revised
    assert revised["description"].str.contains("stand-in|later vintage").all()


@pytest.mark.parametrize(
    ("file", "damage", "message"),
    [
        ("unrate.csv", lambda p: p.write_text(p.read_text().replace("3.4", "3.5")), "checksum"),
        ("unrate.csv", Path.unlink, "cannot be read"),
        ("provenance.json", lambda p: p.write_text('{"series": [{}]}'), "damaged"),
    ],
)
def test_damage_is_named(tmp_path, file, damage, message):
    copy = shutil.copytree(FOLDER, tmp_path / "data")
    damage(copy / file)
    with pytest.raises(InputError, match=f"{file}.*{message}"):
        load_bundled(copy)

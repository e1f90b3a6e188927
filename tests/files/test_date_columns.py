"""Dates: their spellings, their order, and telling them from data."""

import pandas as pd
import pytest

from stationarity.errors import InputError
from stationarity.files import ReadOptions, read_sheet

QUARTERS = pd.period_range("1998Q3", periods=14, freq="Q")
MONTHS = pd.period_range("1999-08", periods=18, freq="M")
YEARS = pd.period_range("1990", periods=9, freq="Y")


@pytest.fixture
def read(tmp_path):
    def read(dates, header="date,y", **options):
        rows = [f"{date},{i * i}.5" for i, date in enumerate(dates)]
        (tmp_path / "data.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
        return read_sheet(tmp_path / "data.csv", ReadOptions(**options))

    return read


def starts(periods, spelling):
    return periods.to_timestamp().strftime(spelling)


def ends(periods, spelling):
    return periods.to_timestamp(how="end").strftime(spelling)


QUARTER_SPELLINGS = "%YQ%q|%Y Q%q|Q%q %Y|%Y-Q%q|%Y:%q|%Y:0%q|%Y.%q|%Y%q|%qQ%y|%Y:Q%q|%Y-%m"
MONTH_SPELLINGS = "%YM%m|%Y%m|%Y-%m|%Y:%m|%Y.%m|%b %Y|%b-%y|%B %Y|%m/%Y|%m.%Y|%Y %b"
DAY_SPELLINGS = "%Y-%m-%d|%Y%m%d|%d/%m/%Y|%m/%d/%Y|%d.%m.%y|%d %b %Y|%Y-%m-%dT00:00:00Z"
SPELLED = [
    *((QUARTERS, QUARTERS.strftime(each)) for each in QUARTER_SPELLINGS.split("|")),
    *((MONTHS, MONTHS.strftime(each)) for each in MONTH_SPELLINGS.split("|")),
    *((QUARTERS, starts(QUARTERS, each)) for each in DAY_SPELLINGS.split("|")),
    *((MONTHS, ends(MONTHS, each)) for each in DAY_SPELLINGS.split("|")),
    (QUARTERS, [f"{q.year + (q.quarter - 1) / 4:g}" for q in QUARTERS]),
    (MONTHS, [f"{m.year + (m.month - 1) / 12:.3f}" for m in MONTHS]),
    (MONTHS, [f"{m.year + m.month / 100:g}" for m in MONTHS]),
    (YEARS, YEARS.year),
    (YEARS, [f'"{year:,}"' for year in YEARS.year]),
    (YEARS, [f"{year}/{year % 100 + 1}" for year in YEARS.year]),
]


@pytest.mark.parametrize(("periods", "dates"), SPELLED, ids=[str(d[1]) for _, d in SPELLED])
def test_spellings_with_any_header_and_in_either_direction(read, periods, dates):
    values = [i * i + 0.5 for i in range(len(dates))]
    series = read(dates).column().series
    assert series.index.equals(periods)
    assert series.tolist() == values
    sheet = read(dates[::-1], header="when,y")
    assert sheet.column().series.index.equals(periods)
    assert sheet.column().series.tolist() == values[::-1]
    assert sheet.column().rows[-1] == 2
    assert "reversed" in sheet.notes[-1]


@pytest.mark.parametrize(
    ("header", "periods", "dates"),
    [
        ("year,quarter,y", QUARTERS, QUARTERS.strftime("%Y,%q")),
        ("a,b,y", QUARTERS, QUARTERS.strftime("%Y,%q")),
        ("Year,Period,y", MONTHS, MONTHS.strftime("%Y,M%m")),
        ("month,year,y", MONTHS, MONTHS.strftime("%b,%Y")),
        ("year,month,day,y", MONTHS, starts(MONTHS, "%Y,%m,%d")),
        ("date,year,month,y", MONTHS, starts(MONTHS, "%Y-%m-%d,%Y,%m")),
        (
            "year,quarter,y",
            QUARTERS[2:],
            [f"{q.year if q.quarter == 1 else ''},Q{q.quarter}" for q in QUARTERS[2:]],
        ),
        ("date,y", MONTHS, (MONTHS.to_timestamp() - pd.Timestamp("1899-12-30")).days),
    ],
)
def test_dates_in_parts_or_as_serial_numbers(read, header, periods, dates):
    sheet = read(dates, header)
    assert sheet.names == ["y"]
    assert sheet.column().series.index.equals(periods)
    assert len(sheet.column().series) == len(periods)


def test_finer_dates(read):
    days = pd.bdate_range("2020-01-01", periods=30)
    hours = pd.date_range("2020-10-24 20:00", periods=12, freq="h")
    local = hours.tz_localize("UTC").tz_convert("Europe/Paris")  # summer time ends
    for expected, sheet in [
        (days, read(days.strftime("%m/%d/%Y"))),
        (hours, read(hours.strftime("%m/%d/%Y %I:%M %p"))),
        (hours, read(hours.strftime("%Y-%m-%d,%H:%M"), "date,time,y")),
        (local, read(local)),
    ]:
        assert sheet.column().series.index.tolist() == expected.tolist()


def test_two_digit_years_run_across_the_century(read):
    months = pd.period_range("1947-01", "2024-12", freq="M")
    assert read(months.strftime("%b-%y")).column().series.index.equals(months)


def test_an_unclear_order_that_changes_no_value_is_a_note(read):
    dates = [f"01/{month:02}/1990" for month in range(1, 13)]
    assert any("--date-order" in note for note in read(dates).notes)
    assert read(dates).column().series.index[-1] == pd.Period("1990-12")
    assert read(dates, date_order="mdy").column().series.index[-1] == pd.Timestamp("1990-01-12")


def test_a_series_near_2000_is_data(read):
    assert read([1998, 2003, 2001, 2002, 2010, 1995], "price,y").names == ["price", "y"]
    assert read([1990.1, 1990.7, 1991.3, 1992.9], "price,y").names == ["price", "y"]
    assert read([101, 103, 102, 107], "index,y").names == ["index", "y"]
    assert read(YEARS.year, "price,y", date_column="none").names == ["price", "y"]


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        ("1990Q1 1990Q2 1990Q2 1990Q3", "'1990Q2' in row 4 is a duplicate of row 3"),
        ("1990Q1 1990Q3 1990Q2 1990Q4", "out of order: '1990Q2' in row 4"),
        ("1990Q1 1990Q2 1990Q4 1991Q1", "skip from '1990Q2' to '1990Q4' in row 4"),
        ("1995 1994 1993 1991 1990", "skip from '1991' to '1993' in row 4"),
        ("1990-01-31 1990-02-30 1990-03-31", "'1990-02-30' in row 3"),
        ("1988 1989 1990Q1 1990Q2 1990Q3", "change their form.*row 4"),
        ("1 2 3 4 5 7 8", "from '5' to '7' in row 7"),
        ("spring summer autumn", "'spring' in row 2.*--date-column none"),
        ("02/01/1990 01/02/1990", "--date-order"),
    ],
)
def test_refusals(read, dates, message):
    with pytest.raises(InputError, match=message):
        read(dates.split()).column()
    assert len(read(dates.split(), date_column="none").column("y").series) == len(dates.split())


def test_a_second_column_of_dates_begins_a_table_or_needs_a_choice(read):
    dates = [f"{quarter},1,{quarter + 4}" for quarter in QUARTERS]
    assert read(dates, "date,x,date,y").column("y").series.index.equals(QUARTERS + 4)
    with pytest.raises(InputError, match="--date-column"):
        read(dates, "date,x,revised,y")
    assert read(dates, "date,x,date,y", date_column="3").column("y").series.index[0].year == 1999


@pytest.mark.parametrize("header", ["year,y", "when,y"])
@pytest.mark.parametrize(
    ("first", "message"),
    [
        (["", 1991], "missing in row 2"),
        (["199O", 1991], "'199O' in row 2"),
        ([1991, 1990], "row 3"),
    ],
)
def test_faulty_years_do_not_become_data(read, header, first, message):
    with pytest.raises(InputError, match=message):
        read([*first, *range(1992, 1998)], header)

"""Dates in several columns, across the top, and on a local clock."""

import io

import numpy as np
import oracles
import pandas as pd
import pytest
from monthly_table import MONTHS, VALUES, assert_same, lines, notes

import stationarity as st

HOURS = pd.date_range("2021-03-26", periods=96, freq="h")


@pytest.mark.parametrize(
    ("header", "dates", "expected"),
    [
        ("Day,Hour", HOURS.strftime("%Y-%m-%d,%H"), HOURS),
        (
            "Date,Hour ending",
            [f"{t:%m/%d/%Y},{t.hour + 1}" for t in HOURS],
            HOURS + pd.Timedelta("1h"),
        ),
        (
            "Day,Hour",
            (HOURS + pd.Timedelta("7D")).strftime("%m/%d/%Y,%H"),
            HOURS + pd.Timedelta("7D"),
        ),
        ("MTU", HOURS.strftime("%d.%m.%Y %H:%M - %d.%m.%Y %H:59"), HOURS),
        ("YYYY,MM,DD,hh", HOURS.strftime("%Y,%m,%d,%H"), HOURS),
        (
            "Date,Period",
            [f"2021-03-{26 + n // 48},{n % 48 + 1}" for n in range(96)],
            pd.date_range("2021-03-26", periods=96, freq="30min"),
        ),
        (
            "year,doy",
            [f"2020,{n}" for n in range(40, 136)],
            pd.date_range("2020-02-09", periods=96),
        ),
        (
            "year,week",
            [f"{2018 + n // 52},{n % 52 + 1}" for n in range(96)],
            pd.date_range("2018-01-01", periods=96, freq="7D"),
        ),
        (
            "year,season",
            [f"{1990 + n // 4},{['Spring', 'Summer', 'Fall', 'Winter'][n % 4]}" for n in range(96)],
            pd.period_range("1990Q1", periods=96, freq="Q"),
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_dates_in_several_columns(read, header, dates, expected):
    series = read("\n".join([f"{header},y", *(f"{d},{n * n}.5" for n, d in enumerate(dates))]))
    assert series.index.tolist() == expected.tolist()
    assert series.tolist() == [n * n + 0.5 for n in range(96)]


@pytest.mark.parametrize("start", ["2021-03-24", "2021-10-27"])
@pytest.mark.parametrize("spelling", ["%Y-%m-%dT%H:%M%z", "%d.%m.%Y %H:%M"])
def test_seasons_follow_the_local_clock_in_files_and_in_pandas(read, start, spelling):
    times = pd.date_range(start, periods=200, freq="h", tz="Europe/Vienna")
    y = pd.Series(oracles.autoregression(0, 200) + 5 * np.sin(times.hour * np.pi / 12), times)
    as_text = y.set_axis(times.strftime(spelling))
    from_file = read(as_text.to_csv())
    assert "clock changes" in notes(from_file)
    for series in (from_file, as_text):
        found = st.adf(series, lags=1, seasons=24).statistic
        assert found == pytest.approx(st.adf(y, lags=1, seasons=24).statistic)


@pytest.mark.parametrize("spelling", ["%qQ%y", "%b-%y", "%Y:%q", "%Y.%q", "%Y%m", "%d.%m.%y"])
def test_pandas_knows_the_dates_that_files_know(spelling):
    quarters = pd.period_range("1990Q1", periods=60, freq="Q")
    y = pd.Series(oracles.walk(0, 60), quarters.strftime(spelling).rename("date"))
    for series in (y, pd.read_csv(io.StringIO(y.to_csv()), index_col=0).iloc[:, 0]):
        assert st.adf(series).statistic == pytest.approx(st.adf(y.to_numpy()).statistic)
        with pytest.raises(st.InputError, match="oldest first"):
            st.adf(series[::-1])


def test_dates_in_an_unknown_spelling_are_not_passed_over(read):
    content = "moment,y\n" + lines("kuu %m v%Y,{}")
    with pytest.raises(st.InputError, match="not a date: if the rows are all there"):
        read(content)
    with pytest.raises(st.InputError, match=r"not a date\.$"):
        read(content + "vuosi v1986,7\n")


def across(headings):
    return f"Item;{';'.join(headings)}\nCoal;{';'.join(map(str, VALUES))}\n"


@pytest.mark.parametrize("start", ["1,9", "1 9", "1'9", "1\u00a09", "１９"])
def test_dates_that_are_formatted_as_numbers(read, start):
    dates = [start + date[2:] for date in MONTHS.strftime("%Y.%m")]
    assert_same(read(across(dates)))
    assert_same(
        read("month;y\n" + "".join(f"{d};{v}\n" for d, v in zip(dates, VALUES, strict=True)))
    )


@pytest.mark.parametrize("first", ["1.98401E+03", "１９８４．０１", "1,984.01"])
def test_a_first_date_in_another_format_keeps_its_value(read, first):
    assert_same(read(across([first, *MONTHS[1:].strftime("%Y.%m")])))


@pytest.mark.parametrize("spelling", ["%Y.%m", "%Y-%m", "%b %Y"])
@pytest.mark.parametrize("end", [0, -1])
def test_a_damaged_date_at_either_end_is_named(read, spelling, end):
    dates = [*MONTHS.strftime(spelling)]
    dates[end] = dates[end].replace("19", "l9")
    with pytest.raises(st.InputError, match=f"'{dates[end]}' in row 1"):
        read(across(dates))


def test_numbers_after_the_last_date_are_skipped_with_a_note(read):
    top, row = across(MONTHS.strftime("%Y-%m")).splitlines()
    assert_same(series := read(f"{top};Change in %\n{row};2.5\n"))
    assert "Skipped the numbers under 'Change in %'" in notes(series)

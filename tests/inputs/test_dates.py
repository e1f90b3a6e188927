"""The grammar of dates and the calendars, against dates that pandas makes."""

import numpy as np
import pandas as pd
import pytest

from stationarity.errors import InputError
from stationarity.inputs.dates import calendars, seasons
from stationarity.inputs.dates.future import continued
from stationarity.inputs.dates.labels import as_dates, break_position, position
from stationarity.inputs.dates.parsing import Written, parses
from stationarity.inputs.dates.parts import period_of

WORKDAYS = pd.bdate_range("2021-01-04", periods=60)


def times(*cells, order=None):
    return pd.DatetimeIndex(parses(Written("", [*cells], np.arange(len(cells))), order)[0].times)


SPELLINGS = {
    "1990-H2": "1990-07",
    "S2 1990": "1990-07",
    "1990 III": "1990-07",
    "IV/1990": "1990-10",
    "1990 II": "1990-04",
    "3rd quarter 1990": "1990-07",
    "FY1990 Q2": "1990-04",
    "1990K4": "1990-10",
    "Jan-Mar 1990": "1990-03",
    "1990年3月": "1990-03",
    "1990年3月4日": "1990-03-04",
    "2020-060": "2020-02-29",
    "Sun, March 4th, 1990": "1990-03-04",
    "1990-11*": "1990-11",
    "19900304T05:06": "1990-03-04 05:06",
    "1990-03-04 12:30 AM": "1990-03-04 00:30",
    "1990-03-04 12:30 PM": "1990-03-04 12:30",
    "1990-03-04 1:30 pm": "1990-03-04 13:30",
    "1990-03-04 24:00": "1990-03-05",
    "1990-03-04 05:06:07.25": "1990-03-04 05:06:07.25",
    "1000000000": "2001-09-09 01:46:40",
    "1000000000500": "2001-09-09 01:46:40.5",
    "36526.75": "2000-01-01 18:00",
    "1990-03-04 24:01": None,
    "1990-03-04 05:60": None,
    "1990-02-29": None,
    "1990Q5": None,
    "1990M00": None,
}


@pytest.mark.parametrize("text", SPELLINGS)
def test_a_spelling_means_its_time_or_none(text):
    assert list(times(text)) == list(pd.DatetimeIndex([SPELLINGS[text]]))


@pytest.mark.parametrize(
    "names",
    [
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
        "ene feb mar abr may jun jul ago sep oct nov dic",
        "gen feb mar apr mag giu lug ago set ott nov dic",
        "jan fev mar abr mai jun jul ago set out nov dez",
        "jan feb mrt apr mei jun jul aug sep okt nov dec",
    ],
)
def test_the_months_of_each_language(names):
    assert times(*(f"{name} 1990" for name in names.split())).month.tolist() == [*range(1, 13)]


def test_weeks_are_those_of_iso_8601():
    mondays = pd.date_range("2014-12-01", periods=400, freq="7D")
    assert list(times(*mondays.strftime("%G-W%V"))) == list(mondays)


def test_a_number_after_the_year_counts_what_its_range_shows():
    for count, frequency in ((2, "6MS"), (4, "QS"), (12, "MS")):
        cells = [f"{1990 + n // count}:{n % count + 1}" for n in range(24)]
        assert list(times(*cells)) == list(pd.date_range("1990", periods=24, freq=frequency))
    assert times("1998/99", "1999/00", "2000/01").year.tolist() == [1998, 1999, 2000]


def test_short_years_follow_a_full_one_or_the_order_given():
    assert times("Dec 1899", "Jan 00", "Feb 00").year.tolist() == [1899, 1900, 1900]
    found = [str(times("01/02/03", order=order)[0].date()) for order in ("dmy", "mdy", "ymd")]
    assert found == ["2003-02-01", "2003-01-02", "2001-02-03"]
    with pytest.raises(InputError, match="end with the year"):
        times("01/02/2003", order="ymd")


@pytest.mark.parametrize(
    ("zone", "start"),
    [
        ("America/New_York", "2021-03-13"),
        ("America/St_Johns", "2021-11-06"),
        ("Australia/Adelaide", "2021-04-03"),
    ],
)
def test_offsets_from_utc_give_the_instants_and_the_local_clock(zone, start):
    hours = pd.date_range(start, periods=72, freq="h", tz=zone)
    found = as_dates(hours.strftime("%Y-%m-%dT%H:%M%z"))
    assert (found == hours).all()
    assert found.hour.tolist() == hours.hour.tolist()


def test_an_offset_that_never_changes_or_dates_a_whole_day_leaves_the_clock_alone():
    hours = pd.date_range("2021-03-26", periods=5, freq="h")
    assert list(as_dates(hours.strftime("%Y-%m-%d %H:%M-05:00"))) == list(hours)
    days = pd.date_range("2021-03-26", periods=5, tz="Europe/Berlin")
    assert list(as_dates(days.strftime("%Y-%m-%d %H:%M%z"))) == list(days.tz_localize(None))


def test_the_parts_of_a_year_have_many_names():
    names = ("T2", "2nd quarter", "II", "Spring", "M02", "Feb.", "M13", "Annual", "sales")
    assert [*map(period_of, names)] == [*["Q2"] * 4, "M2", "M2", "", "", None]


@pytest.mark.parametrize("frequency", ["YS", "QE", "MS", "ME", "W", "2W", "D", "h", "15min"])
def test_one_absent_period_is_found_and_can_be_put_back(frequency):
    whole = pd.Series(1.0, pd.date_range("2001-01-01", periods=200, freq=frequency))
    short = whole.drop(whole.index[40])
    assert calendars.skipped(whole.index).tolist() == []
    assert calendars.skipped(short.index).tolist() == [40]
    filled = calendars.with_absent_periods(short)
    assert (len(filled), np.flatnonzero(filled.isna()).tolist()) == (200, [40])


def test_a_market_may_close_for_two_weeks_and_no_longer():
    assert calendars.skipped(WORKDAYS.delete(range(20, 30))).tolist() == []
    longer = WORKDAYS.delete(range(20, 31))
    assert calendars.skipped(longer).tolist() == [20]
    assert list(calendars.with_absent_periods(pd.Series(1.0, longer)).index) == list(WORKDAYS)


def test_a_clock_may_stop_for_the_weekend_only_if_it_always_does():
    hours = pd.date_range("2021-01-04", periods=24 * 28, freq="h")
    assert calendars.skipped(hours[hours.day_of_week < 5]).tolist() == []
    assert calendars.skipped(hours.delete(range(120, 168))).tolist() == [120]


@pytest.mark.parametrize(
    ("labels", "known"),
    [
        (WORKDAYS.delete(7), 40),
        (WORKDAYS.delete(7).to_period("D"), 41),
        (pd.date_range("2021-01-04 09:00", periods=120, freq="bh").delete(3), 100),
        (pd.date_range("2001", periods=70, freq="MS") + pd.Timedelta(days=14), 50),
        (pd.period_range("2001", periods=30, freq="M")[::6], 3),
        (pd.Index(range(1900, 2000, 5)), 12),
        (pd.Index(1990 + np.arange(30) / 4), 12),
    ],
    ids=["workdays", "as periods", "trading hours", "mid-month", "half-years", "fives", "decimal"],
)
def test_a_timetable_goes_on(labels, known):
    assert continued(labels[:known], len(labels) - known).tolist() == labels.tolist()


def test_labels_that_run_backwards_go_on_as_positions():
    assert continued(pd.Index([9, 8, 7]), 2).tolist() == [0, 1, 2, 3, 4]


@pytest.mark.parametrize(
    ("frequency", "length"), [("QS", 4), ("W", 365.25 / 7), ("D", 365.25), ("B", 261), ("h", 8766)]
)
def test_a_year_has_the_calendars_number_of_periods(frequency, length):
    labels = pd.date_range("2001", periods=400, freq=frequency)
    assert seasons.yearly_length(labels) == pytest.approx(length)


def test_a_date_is_the_first_observation_in_it_or_the_period_that_holds_it():
    months = pd.period_range("2000-01", periods=36, freq="M")
    dates = (5, 2001, "2001Q2", "Q2 2001", "2001-04-15", "Apr 2001", months[35])
    assert [position(date, months, "break") for date in dates] == [5, 12, 15, 15, 15, 15, 35]
    assert position("2021-02", WORKDAYS, "break") == 20
    assert position(1902, pd.Index(range(1900, 1950)), "break") == 2
    for date in (-1, 36, True, "1999-12", "2003-01", "2000-01"):
        with pytest.raises(InputError, match="not a period"):
            break_position(date, months)
    with pytest.raises(InputError, match="not a period"):
        position("2021-01-09", WORKDAYS, "break")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([0, 1, 3, 2, 4], "out of order at 2021-01-06 (row 4)"),
        ([0, 1, 2, 2, 3], "2021-01-06 is a duplicate (row 4)"),
        ([0, 1, 2, 40, 41], "skip from 2021-01-06 to 2021-03-01 (row 4)"),
        ([0, 1, 2, -1, 4], "missing in row 4"),
    ],
)
def test_a_fault_in_an_index_is_named_by_its_date_and_row(rows, message):
    with pytest.raises(InputError) as refusal:
        calendars.check_dates(WORKDAYS.take(rows, fill_value=pd.NaT))
    assert message in str(refusal.value)


@pytest.mark.parametrize("week", [5, 6])
def test_closed_days_and_holidays_are_no_gaps_unless_they_are_too_many(week):
    days = pd.date_range("2021-01-04", periods=210)
    closed = days.day_of_week >= week
    for holidays, are_closed in (([10, 11, 100], True), (range(1, 210, 3), False)):
        blank = closed | np.isin(np.arange(210), holidays)
        found = calendars.days_without_trading(np.where(blank, np.nan, 1.0), days)
        assert np.array_equal(found, blank if are_closed else closed)


@pytest.mark.parametrize(
    "labels",
    [
        pd.MultiIndex.from_product([range(2001, 2004), range(1, 5)]),
        pd.MultiIndex.from_product([range(2001, 2004), range(1, 5)], names=["year", "quarter"]),
        pd.MultiIndex.from_product([range(2001, 2004), [1, 4, 7, 10]], names=["year", "month"]),
        pd.Index(2001 + np.arange(12) / 4, name="date"),
        pd.interval_range(pd.Timestamp("2001"), periods=12, freq="QS"),
    ],
    ids=["unnamed", "quarters", "months", "decimal years", "intervals"],
)
def test_labels_of_any_kind_give_the_quarters_that_they_mean(labels):
    found = calendars.local_times(as_dates(labels))
    assert list(found) == list(pd.date_range("2001", periods=12, freq="QS"))

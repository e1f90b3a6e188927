"""The reader's smaller decisions and its notes, each beside a file that must not get them."""

import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from monthly_table import MONTHLY, MONTHS, VALUES, assert_same, by_year, lines, notes, with_code

import stationarity as st

PLAIN = "month,y\n" + lines("%Y-%m,{}")


def table(header, labels, values=None):
    values = [n * n % 17 + 0.5 for n in range(len(labels))] if values is None else values
    return "\n".join([header, *(f"{a},{b}" for a, b in zip(labels, values, strict=True))])


def test_a_plain_file_gets_no_note_but_its_dates(read):
    assert read(PLAIN).attrs["notes"] == ["The dates are from 'month', read as months."]


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("y\n1\n2\n4\n", "No dates were found"),
        ("t,y\n1,5\n2,7\n3,6\n", "'t' counts the periods"),
        ("id,month,y\n" + lines("{0},%Y-%m,5.{0}", range(36)), "'id' numbers the rows"),
        ("date,year,y\n" + lines("%Y-%m,%Y,{}"), "'year' holds dates or their parts"),
        ("month,y,who\n" + lines("%Y-%m,{},me"), "no numbers: 'who'"),
        ("month,y\n" + lines("%Y-%m,{}%%"), "The sign '%' was dropped"),
        ("month,y\n" + lines("%Y-%m,{} p"), "Status flags"),
        ("year,y\n1990,1.234\n1991,1.250\n", "read as a decimal point"),
        ('year,y\n1990,"1,234"\n1991,"1,250"\n', "marking thousands"),
        ("12,5\n17,25\n11,5\n", "one number each"),
        (
            "month,y\n1983-12,\n" + lines("%Y-%m,{}"),
            "starts later than the file, in row 3 (1984-01)",
        ),
        (PLAIN + "1987-01,\n", "ends earlier than the file, in row 37 (1986-12)"),
        (PLAIN.replace("1985-01", "\n1985-01"), "Skipped the empty row 14"),
        (PLAIN.replace("y\n", "y\n,(bn)\n"), "row 2 between the names and the data"),
        (PLAIN.replace("y\n", "y\n1950-01,3\n1970-01,4\n"), "2 scattered values"),
        (PLAIN + "1984,1\n1985,2\n", "monthly values were read; --frequency annual"),
        ("geo,month,y\n" + lines("A,%Y-%m,{}", VALUES, MONTHS[np.r_[5:36, :5]]), "sorted by date"),
        (table("time,y", [f"2021-01-04 09:{m:02}" for m in (0, 1, 3, 7, 8)]), "not evenly spaced"),
        (by_year(), "'column 2' to 'column 13' were read as one series"),
        ("y\n1\n2\n4\n8\n15\n", "Row 6 was kept, but is the sum"),
    ],
    ids=lambda text: "" if "\n" in text else text,
)
def test_what_was_done_or_guessed_is_noted(read, content, note):
    assert note in notes(read(content))


@pytest.mark.parametrize("values", ["1 2 4 8 15.01", "1 2 4 7", "1 -1 2 -2 0"])
def test_a_near_a_short_or_a_zero_sum_is_no_total(read, values):
    assert "sum of the others" not in notes(read("y\n" + values.replace(" ", "\n")))


@pytest.mark.parametrize("label", ["Total", "Average", "Mean", "Summe", "Grand total", "Max"])
def test_a_summary_row_is_no_observation(read, label):
    assert_same(read(f"{PLAIN}{label},7\n"))


def test_periods_that_count_down_are_reversed(read):
    assert read(table("t,y", range(36, 0, -1), VALUES[::-1])).tolist() == VALUES


def test_several_columns_keep_the_rows_that_all_cover(read):
    rows = ["1.5,", "2.5,7", "4.5,9", "3.5,8", ",6"]
    dated = read(table("year,a,b", range(1990, 1995), rows), ["b", "a"])
    undated = read("\n".join(["a,b", *rows]), ["b", "a"])
    for frame in (dated, undated):
        assert frame.to_numpy().tolist() == [[7, 2.5], [9, 4.5], [8, 3.5]]
    assert "Only the periods 1991 to 1993" in notes(dated)
    assert "Only rows 3 to 5" in notes(undated)
    with pytest.raises(st.InputError, match="different columns"):
        read(PLAIN, ["y", "Y"])


def test_a_column_is_chosen_by_its_exact_name_before_its_case_or_its_number(read):
    content = "month,y,Y,2\n" + lines("%Y-%m,1.5,2.5,3.5")
    assert [read(content, name).iloc[0] for name in ("y", "Y", 2, 3)] == [1.5, 2.5, 3.5, 2.5]


def test_every_series_has_its_absent_periods_as_missing(tmp_path):
    (tmp_path / "data").write_text(PLAIN.replace(f"1984-10,{VALUES[9]}\n", ""))
    (series,) = st.read_all(tmp_path / "data").values()
    assert_same(series, MONTHLY.mask(np.arange(36) == 9))
    assert "skip 1 of the periods" in notes(series)


def test_a_gap_of_a_year_is_no_sign_of_benchmarks(read):
    values = [value if not 3 <= at < 15 else "" for at, value in enumerate(VALUES)]
    assert_same(read("month,y\n" + lines("%Y-%m,{}", values)), MONTHLY.mask(np.equal(values, "")))


@pytest.mark.parametrize(
    ("step", "name"),
    [
        ("B", "daily"),
        ("W", "weekly"),
        ("MS", "monthly"),
        ("QS", "quarterly"),
        ("6MS", "half-yearly"),
        ("YS", "annual"),
    ],
)
def test_a_series_has_one_frequency(read, step, name):
    content = table("date,y", pd.date_range("2001", periods=12, freq=step).date)
    assert len(read(content, frequency=name)) == 12
    with pytest.raises(st.InputError, match=f"give --frequency {name}"):
        read(content, frequency="annual" if name == "daily" else "daily")


QUARTER_HOURS = pd.date_range("2021-01-04", periods=192, freq="15min")


@pytest.mark.parametrize(
    ("header", "labels"),
    [
        ("date,period", [f"{t.date()},{n % 96 + 1}" for n, t in enumerate(QUARTER_HOURS)]),
        ("date,hhmm", QUARTER_HOURS.strftime("%Y-%m-%d,%H%M")),
        ("date,hour,minute", QUARTER_HOURS.strftime("%Y-%m-%d,%H,%M")),
        ("date,time", QUARTER_HOURS.strftime("%Y-%m-%d,%H:%M - %H:59")),
        ("timestamp", QUARTER_HOURS.as_unit("s").asi8),
        ("time", QUARTER_HOURS.as_unit("ms").asi8),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_ways_to_write_a_time_of_day(read, header, labels):
    assert list(read(table(f"{header},y", labels)).index) == list(QUARTER_HOURS)


def test_dates_every_six_weeks_are_no_months(read):
    dates = pd.date_range("2001-01-01", periods=12, freq="42D")
    assert list(read(table("date,y", dates.date)).index) == list(dates)


@pytest.mark.parametrize(
    "mark", ["NA", "n/a", "NaN", "null", "None", "..", ":", "?", "#N/A", "n.d."]
)
def test_the_usual_marks_are_missing_values(read, mark):
    series = read("month,y\n" + lines("%Y-%m,{}", with_code(mark)))
    assert_same(series, MONTHLY.mask(np.arange(36) == 9))


@pytest.mark.parametrize("code", [-99, -99.99, -9, 999.9, 9999, 8888, 7777, -32768, 1e20])
def test_a_code_far_from_the_other_values_is_refused_until_it_is_declared(read, code):
    content = "month,y\n" + lines("%Y-%m,{}", with_code(code))
    with pytest.raises(st.InputError, match="far from its other values"):
        read(content)
    assert read(content, missing=code).isna().sum() == 1
    assert read(f"# No data: {code}\n{content}").isna().sum() == 1


def test_a_plain_code_needs_only_be_named_and_a_value_that_is_near_or_no_code_is_data(read):
    assert read("month,y\n" + lines("%Y-%m,{}", with_code(9999)) + "Code: 9999").count() == 35
    assert read("month,y\n" + lines("%Y-%m,{}", with_code(12345))).max() == 12345
    assert read(table("year,y", range(1990, 1997), [60, 70, 99, 65, 80, 75, 61])).max() == 99
    both = "month,y\n" + lines("%Y-%m,{}", with_code(-99)).replace("41.0", "x")
    assert read(both, missing="x -99").count() == 34


def test_a_hidden_sheet_is_read_only_by_name_or_number(tmp_path):
    book = openpyxl.Workbook()
    for sheet, name in ((book.active, "shown"), (book.create_sheet("Old"), "hidden")):
        for row in ([name], [1.5], [4], [2], [8]):
            sheet.append(row)
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    found = [st.read(tmp_path / "a.xlsx", sheet=sheet) for sheet in (None, "old", "2", "1")]
    assert [series.name for series in found] == ["shown", "hidden", "hidden", "shown"]
    assert "The sheet 'Old' was read" in notes(found[1])


def test_an_archives_companions_are_passed_over(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name in ("__MACOSX/a.csv", ".hidden", "README.txt", "notes.pdf", "folder/"):
            archive.writestr(name, "")
        archive.writestr("folder/a.csv", PLAIN)
    assert_same(series := st.read(tmp_path / "a.zip"))
    assert "'folder/a.csv' was read" in notes(series)


def test_a_missing_value_in_a_binary_table_stays_missing(tmp_path):
    expected = MONTHLY.mask(np.arange(36) == 9)
    expected.to_frame("y").to_parquet(tmp_path / "a.parquet")
    assert_same(st.read(tmp_path / "a.parquet"), expected)


@pytest.mark.parametrize(
    ("frequency", "step"), [("quarterly", "QS"), ("weekly", "7D"), ("half_hourly", "30min")]
)
def test_a_first_date_and_a_frequency_date_every_value(read, frequency, step):
    head = f"@attribute name string\n@attribute start date\n@frequency {frequency}\n@data\n"
    series = read(f"{head}A:2001-01-01 00-00-00:{','.join(map(str, VALUES))}\n")
    expected = pd.date_range("2001", periods=36, freq=step)
    assert list(series.index) == list(expected.to_period("Q") if step == "QS" else expected)


def test_aligned_text_keeps_a_value_under_its_name_when_a_cell_is_blank(read):
    rows = lines("%Y-%m {0:7}    1.25    7.75").replace("    1.25", " " * 8, 1)
    content = "month         a       b       c\n" + rows
    assert (len(read(content, "b")), read(content, "c").tolist()) == (35, [7.75] * 36)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"y": [1, 2]}', "JSON"),
        ("%PDF-1.4 1 2 3", "PDF"),
        ("year\n1990\n1991\n1992\n", "--date-column none"),
        ("month,y\n" + lines("%Y-%m,{}").replace("1984-05,", "1984Q2,"), "change their form"),
    ],
)
def test_what_is_no_table_of_numbers_is_named(read, content, cause):
    with pytest.raises(st.InputError, match=cause):
        read(content)

"""Encodings, separators and the rows around a table."""

import io
import sys

import numpy as np
import pandas as pd
import pytest

from stationarity.errors import InputError
from stationarity.files import ReadOptions, read_sheet

VALUES = [1234.5, 1240.25, -3.0, 1260.75, 1300.0]
ROWS = "".join(
    f"{q},{v}\n" for q, v in zip(pd.period_range("1990Q1", "1991Q1", freq="Q"), VALUES, strict=True)
)
CLEAN = "date,gdp\n" + ROWS
BARE = "".join(f"{value}\n" for value in VALUES)


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "data.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_sheet(path, ReadOptions(**options))

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(CLEAN.replace("\n", end) for end in ("\r", "\r\n", "\r\r\n", ",\n", "\n\n")),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", " ", "    ", ", ")),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", " ").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Output, quarterly\n\n" + CLEAN,
        "Exported:,2024-01-05\nRows:,5\n" + CLEAN,
        "2024-01-05\n" + CLEAN,
        ",Accounts\n" + CLEAN,
        "# made by hand\n" + CLEAN.replace("1990Q3", "# revised\n1990Q3"),
        "date,gdp\n,billions of dollars\n" + ROWS,
        ",gdp\n,(bn)\n" + ROWS,
        "```csv\n" + CLEAN + "```\n",
        "date,gdp\n,-\n" + ROWS,
        CLEAN + "Total,5032.5\n",
        CLEAN + "Source: the statistical office, 2024\n",
        CLEAN + ",\n,\n\n1,Provisional\n",
        "".join(f",{line}\n" for line in CLEAN.splitlines()),
        "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
        "gdp\n" + ROWS.replace(",", " "),
        ",date,gdp\n" + "".join(f"{i},{row}\n" for i, row in enumerate(ROWS.split())),
        "country,date,gdp\n" + "".join(f"Total EU,{row}\n" for row in ROWS.split()),
    ],
)
def test_variants_give_the_clean_series(read, content):
    series = read(content).column().series
    expected = pd.Series(VALUES, pd.period_range("1990Q1", periods=5, freq="Q"), name="gdp")
    pd.testing.assert_series_equal(series, expected)


@pytest.mark.parametrize(
    "content",
    [
        BARE,
        "gdp\n" + BARE,
        "gdp\n(bn)\n" + BARE,
        "Output\n\ngdp\n" + BARE + "Source: the office\n",
        BARE.replace(".", ","),
        "gdp\n" + BARE.replace(".", ","),
        "gdp\n" + BARE + "\n\n",
        BARE.replace("\n", "\n\n"),
        "gdp\n1,234.5\n1,240.25\n-3\n1,260.75\n1,300\n",
        "gdp\n1 234,5\n1 240,25\n-3\n1 260,75\n1 300\n",
        ",0\n" + "".join(f"{i},{value}\n" for i, value in enumerate(VALUES)),
        "# t gdp\n" + "".join(f"{i} {value}\n" for i, value in enumerate(VALUES)),
    ],
)
def test_undated_columns(read, content):
    series = read(content).column().series
    assert series.tolist() == VALUES
    assert isinstance(series.index, pd.RangeIndex)


@pytest.mark.parametrize("header", ["", "year,n\n"])
def test_years_and_integers_are_not_decimal_commas(read, header):
    assert read(header + "1990,5\n1991,7\n1992,6\n").column().series.tolist() == [5, 7, 6]


def test_a_blank_line_in_a_bare_column_is_a_missing_value(read):
    sheet = read("y\n1.5\n\n2.5\n3.5\n\n")
    np.testing.assert_equal(sheet.column().series.to_numpy(), [1.5, np.nan, 2.5, 3.5])
    assert sheet.column().rows.tolist() == [2, 3, 4, 5]
    assert "Took the empty row 3 as missing." in sheet.notes


def test_skipped_rows_are_noted(read):
    notes = " ".join(read("Output\n\n" + CLEAN + "Total,1\n").notes)
    assert "row 1 above the table ('Output')" in notes
    assert "row 9 below the table ('Total 1')" in notes


def test_columns_keep_their_own_span_and_faults(read):
    sheet = read("DATE,a,b,c,who\n1990,.,1,1,x\n1991,2,,oops,y\n1992,3,3,3,z\n1993,,4,4,x\n")
    assert sheet.names == ["a", "b", "c"]
    a = sheet.column("a")
    assert (a.series.tolist(), a.rows.tolist(), len(a.notes)) == ([2, 3], [3, 4], 2)
    assert sheet.column("B").series.isna().tolist() == [False, True, False, False]
    for name, message in {
        "c": "'oops' in row 3",
        None: "'a', 'b', 'c'.*--column",
        "DATE": "holds dates",
        "who": "has no numbers",
        "d": "no column 'd'",
    }.items():
        with pytest.raises(InputError, match=message):
            sheet.column(name)


@pytest.mark.parametrize("name", ["=1+1", r"\input{x}", "[red]x[/red]", "\x1b[31mx", "#x", "2020"])
def test_names_stay_text(read, name):
    assert read(CLEAN.replace("gdp", name)).names == [name]


@pytest.mark.parametrize(
    ("name", "encoding"), [("Größe €", "cp1252"), ("Валовой внутренний продукт", "cp1251")]
)
def test_a_code_page_is_guessed_with_a_note(read, name, encoding):
    content = CLEAN.replace("gdp", name).encode(encoding)
    assert read(content).names == read(content, encoding=encoding).names == [name]
    assert "--encoding" in read(content).notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("1234.5", "oops"), "'oops' in row 2"),
        (CLEAN.replace("1300.0", "see the note below it"), "in row 6"),
        (CLEAN.replace("1990Q1", "first"), "'first' in row 2"),
        (CLEAN.replace("1991Q1", "last"), "'last' in row 6"),
        (CLEAN + ",5032.5\n", "date is missing in row 7"),
        ("y\noops\n" + BARE, "Row 2 .*--header-row"),
        ("12.5p\n" + BARE, "Row 1 .*--header-row"),
        ("inf\n" + BARE, "row 1, which is infinite"),
        ("y\n" + BARE + "oops\n", "'oops' in row 7"),
        ("y\n" + BARE + "#DIV/0!\n", "in row 7"),
        ("y\n1\n\x1b[2J\n3\n", r"'\\x1b\[2J' in row 3"),
        (CLEAN.replace("1240.25", "1,240.25"), "Row 3 has 3 cells"),
        (CLEAN.replace(",1240.25", ""), "Row 3 has 1 cell "),
        (CLEAN.replace("1240.25", '"1240.25'), "Row 3 opens a quotation"),
        ("GDP, real\n12,5\n17,25\n11,5\n", "--decimal"),
        ("date,gdp\n", "no rows"),
        ("", "empty"),
        (" \n\n", "empty"),
        (bytes(range(256)), "binary"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xls"),
        ("<!DOCTYPE html><p>1</p>", "HTML"),
    ],
)
def test_refusals_name_the_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content).column()


def test_options_settle_the_layout(read):
    assert read("Output\ngdp\n" + BARE, header_row=2).names == ["gdp"]
    assert read("2020\n" + BARE, header_row=1).column("2020").series.tolist() == VALUES
    assert read("12,5\n17,25\n11,5\n", separator=",").names == ["column 1", "column 2"]
    assert read(CLEAN.replace(",", "\t"), separator="tab").names == ["gdp"]
    with pytest.raises(InputError, match="'oops' in row 1"):
        read("oops\n" + BARE, header_row=0).column()


@pytest.mark.parametrize(
    "option",
    [
        {"encoding": "klingon"},
        {"separator": "::"},
        {"decimal": ";"},
        {"date_order": "ydm"},
        {"date_column": "when"},
        {"header_row": -1},
        {"header_row": 99},
    ],
)
def test_a_bad_option_is_named(read, option):
    with pytest.raises(InputError, match="--" + next(iter(option)).replace("_", "-")):
        read(CLEAN, **option)


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode("utf-16"))))
    assert read_sheet("-").column().series.tolist() == VALUES


def test_paths_and_limits(read, tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_sheet(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="directory"):
        read_sheet(tmp_path)
    with pytest.raises(InputError, match="1,000,000 observations"):
        read("1\n" * 1_100_000)
    with (tmp_path / "large.csv").open("wb") as stream:
        stream.truncate(200_000_001)
    with pytest.raises(InputError, match="200 MB"):
        read_sheet(tmp_path / "large.csv")


@pytest.mark.parametrize("direction", [1, -1])
def test_a_year_before_a_comma_is_no_whole_part_of_a_number(read, direction):
    values = [61, 19, 33, 14, 47, 80, 25, 12]
    series = (
        read("".join([f"{2013 + at},{v}\n" for at, v in enumerate(values)][::direction]))
        .column(None)
        .series
    )
    assert (series.tolist(), str(series.index[0])) == (values, "2013")

import io
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from numpy import nan

from stationarity.errors import InputError
from stationarity.replication.sources.publishers.bis import read_bis_prices
from stationarity.replication.sources.publishers.fred import read_fred
from stationarity.replication.sources.publishers.ons import read_consumer_trends
from stationarity.replication.sources.publishers.philadelphia import read_vintages

REAL = Path(__file__).parents[4] / "shared/data"
needs_real_files = pytest.mark.skipif(not REAL.is_dir(), reason="no copy of the publishers' files")

BIS = b"""Area,Series,2000-01,2000-02,2000-03,1999
Belgium,M:BE:771,1,2,3,
Belgium,A:BE:628,,,,7
"Belgium, Kingdom of",M:BE:628,,91.5,92,
"""


def assert_series(actual, start, values):
    index = pd.period_range(pd.Period(start), periods=len(values))
    pd.testing.assert_series_equal(actual, pd.Series(values, index, float), check_names=False)


def workbook(rows):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes come first"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("header", ["observation_date,X", "DATE,X", "DATE,VALUE", "\ufeffDATE,X"])
@pytest.mark.parametrize(("missing", "newline"), [(".", "\r\n"), ("", "\n")])
def test_fred_formats_keep_a_gap(header, missing, newline):
    lines = [header, "2025-09-01,4.4", f"2025-10-01,{missing}", "2025-11-01,4.6", ""]
    assert_series(read_fred(newline.join(lines).encode(), "X", "F"), "2025-09", [4.4, nan, 4.6])


def test_fred_quarters_are_recognised():
    content = b"DATE,X\n1947-04-01,1\n1947-07-01,.\n1947-10-01,3\n"
    assert_series(read_fred(content, "X", "F"), "1947Q2", [1, nan, 3])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\n <!DOCTYPE html><html></html>", "is an HTML page"),
        (b'{"error": 1}\n', "FRED's header"),
        (b"DATE,X\n2000-01-01,168.8\n2000-02-01,16", "is truncated"),
        (b"DATE,X\n2000-01-01,1\n2000-0\n", "has 1 fields, not 2"),
        (b"DATE,Y\n2000-01-01,1\n", "no series X"),
        (b"DATE,X\n", "no values for X"),
        (b"DATE,X\n2000-01-01,inf\n", "not a number, for X in 2000-01"),
        (b"DATE,X\n2000-01-01,n/a\n", "not a number"),
        (b"DATE,X\n2000-01-01,1\n2000-01-01,2\n", "2000-01 twice"),
        (b"DATE,X\n2000-01-15,1\n", "where a month or a quarter should be"),
        (b"DATE,X\n2000-01-01,1\n2000Q2,2\n", "mixes months and quarters"),
    ],
)
def test_bad_csv_files_are_named(content, message):
    with pytest.raises(InputError, match=f"^The source .*{message}"):
        read_fred(content, "X", "The source")


@pytest.mark.parametrize("column", [1, 26, 27])  # B, AA and AB: one letter ends another's name
def test_one_vintage_is_picked_from_many(column):
    content = workbook(
        [
            ["DATE", *(f"V{i}" for i in range(1, 30))],
            ["1947:Q1", *["#N/A"] * 29],
            ["1947:Q2", *range(1, 30)],
            ["1947:Q3"],
            ["1947:Q4", *(i + 0.5 for i in range(1, 30))],
        ]
    )
    assert_series(
        read_vintages(content, f"V{column}", "P")[f"V{column}"],
        "1947Q2",
        [column, nan, column + 0.5],
    )


def test_bad_workbooks_are_named():
    content = workbook([["DATE", "V1"], ["1947:01", 1]])
    with pytest.raises(InputError, match="P has no series V2"):
        read_vintages(content, "V2", "P")
    with pytest.raises(InputError, match="P is an HTML page"):
        read_vintages(b"<html>Moved</html>", "V1", "P")
    for length in range(1, len(content), 97):
        with pytest.raises(InputError, match="P is truncated"):
            read_vintages(content[:length], "V1", "P")


@pytest.mark.parametrize("content", [BIS, zipped({"prices.csv": BIS})], ids=["csv", "zip"])
def test_bis_takes_the_monthly_index(content):
    assert_series(read_bis_prices(content, ["BE"], "B")["BE"], "2000-02", [91.5, 92])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (BIS.replace(b"BE", b"CA"), "no series M:BE:628"),
        (BIS[:-3] + b"\n", "is damaged"),
        (b"a,b\n", "no months"),
        (zipped({"prices.csv": BIS})[:-30], "is truncated"),
        (zipped({"prices.csv": BIS}).replace(b"91.5", b"19.5"), "damaged"),
        (zipped({"readme.txt": ""}), "holds 0 CSV files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_bis_files_are_named(content, message):
    with pytest.raises(InputError, match=f"^B .*{message}"):
        read_bis_prices(content, ["BE"], "B")


def test_ons_layouts_give_the_quarters():
    body = [["1997", 9, 30], ["1996 Q4", 9, ""], ["1997 Q1", 9, 7], ["1997 Q2", 9, 8]]
    new = [["Title", "Other", "Tobacco £m"], ["CDID", "ABCD", "ADIU"], ["Unit", "m", "m"], *body]
    old = [["", "ABCD", "ADIU"], *body, [], ["© Crown Copyright"], ["", "price='CONS'"]]
    texts = ["".join(",".join(map(str, row)) + "\n" for row in rows) for rows in (new, old)]
    for content in (workbook(new), texts[0].encode(), texts[1].encode("latin-1")):
        assert_series(read_consumer_trends(content, ["ADIU"], "O")["ADIU"], "1997Q1", [7, 8])
        with pytest.raises(InputError, match="O has no series ADIS"):
            read_consumer_trends(content, ["ADIU", "ADIS"], "O")


@needs_real_files
@pytest.mark.parametrize(
    "file", ["GDPC1", "UNRATE", "older-headers/UNRATE", "older-headers/CPIAUCNS"]
)
def test_real_fred_files_match_pandas(file):
    path = REAL / "fred" / f"{file}.csv"
    table = pd.read_csv(path, index_col=0, parse_dates=True)
    start = table.index[0].to_period("Q" if file == "GDPC1" else "M")
    assert_series(read_fred(path.read_bytes(), path.stem, "F"), start, table.iloc[:, 0].tolist())


@needs_real_files
def test_real_vintage_matches_a_general_reader():
    path = REAL / "philadelphia-fed/ROUTPUTQvQd.xlsx"
    expected = pd.read_excel(path, engine="openpyxl")["ROUTPUT07Q3"].dropna().tolist()
    assert_series(
        read_vintages(path.read_bytes(), "ROUTPUT07Q3", "P")["ROUTPUT07Q3"], "1947Q1", expected
    )

"""Blocks, ties between layouts, dates in parts, and what a file says about its own values."""

import datetime
import io
import json
import pkgutil
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import oracles
import pandas as pd
import pytest

import stationarity as st
from stationarity.files import layouts, read_sheet

MONTHS = pd.period_range("1984-01", periods=36, freq="M")
VALUES = [round(41 + 0.3 * i + (i * i) % 7, 1) for i in range(36)]
MONTHLY = pd.Series(VALUES, MONTHS)


def lines(template, values=VALUES, periods=MONTHS):
    pairs = zip(periods, values, strict=True)
    return "".join(period.strftime(template).format(value) + "\n" for period, value in pairs)


def by_year(values=VALUES):
    rows = (values[at : at + 12] for at in range(0, len(values), 12))
    return "".join(
        f"{1984 + n:5}" + "".join(f"{v:8}" for v in row) + "\n" for n, row in enumerate(rows)
    )


@pytest.fixture
def read(tmp_path):
    def read(content, column=None, **options):
        (tmp_path / "data").write_text(content, encoding="utf-8")
        return st.read(tmp_path / "data", column, **options)

    return read


def assert_same(series, expected=MONTHLY):
    assert series.index.equals(expected.index)
    np.testing.assert_array_equal(series, expected)


def notes(series):
    return " ".join(series.attrs["notes"])


NAMES = "".join(f"{name:>8}" for name in MONTHS[:12].strftime("%b"))
SEASONS = ["DJFMAMJJASONDJ"[month : month + 3] for month in range(12)] * 3
KINDS = {
    "a number as its code": ("Name;Rents\nNumber;004711\n" + lines("%Y-%m;{}"), "Rents"),
    "a long code as a name": ("Name;Rents\nNumber;00471199\n" + lines("%Y-%m;{}"), "00471199"),
    "units under the names": (";rents\n;Stück\n" + lines("%Y%m;{}"), "rents"),
    "a grid under a title": ("Height of the river at the old mill\n" + by_year(), None),
    "a grid under its span": (" 1984 1987\n" + by_year([*VALUES, *[-999] * 12]) + "-999\n", None),
    "no name over the years": (
        f"     {NAMES}    Year\n" + by_year().replace("\n", "    45.0\n"),
        None,
    ),
    "blank months before the mean": (
        f" Year{NAMES}    Mean\n" + by_year().replace("\n", "    45.0\n") + f" 1987{45.0:104}\n",
        None,
    ),
    "season labels": (
        "yr,season,y\n"
        + "".join(f"{p.year},{s},{v}\n" for p, s, v in zip(MONTHS, SEASONS, VALUES, strict=True)),
        None,
    ),
    "decimal months across": (
        f"Item,{','.join(MONTHS.strftime('%Y.%m'))}\nCoal,{','.join(map(str, VALUES))}\n",
        "Coal",
    ),
    "remarks and marks": (
        "year month rain\n" + lines("%Y %m {}*").replace("*\n1986", "  first estimate\n1986"),
        "rain",
    ),
    "a total among the keys": (
        "month,part,y\n" + lines("%Y%m,east,1\n%Y%m,Total,{}"),
        "Total",
    ),
    "the same with the dates last": (
        "y,part,month\n" + lines("1,east,%Y%m\n{},Total,%Y%m"),
        "Total",
    ),
    "averages among Dutch months": (
        "nr;wanneer;y\n" + lines("0;%YMM%m;{}") + "0;1984JJ00;1\n",
        "y",
    ),
    "a thirteenth month": ("yyyymm,y\n" + lines("%Y%m,{}") + "198413,1\n198513,2\n", None),
    "months in a far column": ("year,area,code,part,y\n" + lines("%Y,DE,x,%B,{}"), None),
    "minus signs that touch": ("month y z\n" + lines("%Y-%m {}-0.5"), "y"),
    "names again in a comment": (
        "# year month y\n" + lines("%Y %m {}") + "\n# year month y\n" + lines("%Y %m 1.5"),
        "y",
    ),
    "a name without its unit": ("month,Rain (mm),Sun (h)\n" + lines("%Y-%m,{},1"), "rain"),
    "a name over nothing": ("month,y,area 5\n" + lines("%Y-%m,{}"), None),
    "a column that starts late": (
        "land,month,y,z\n" + lines("A,%Y-%m,{},") + lines("B,%Y-%m,1,1999.5"),
        "A,y",
    ),
    "benchmarks": ("month,y\n1950-01,3\n1970-01,4\n1980-01,7\n" + lines("%Y-%m,{}"), None),
    "blank months between benchmarks": (
        "month,y\n1982-01,3\n" + lines("%Y-%m,", range(23), MONTHS[:23] - 23) + lines("%Y-%m,{}"),
        None,
    ),
    "a table under another": (
        "North\nmonth,y\n" + lines("%Y-%m,1") + "\nSouth\nmonth,y\n" + lines("%Y-%m,{}"),
        "South",
    ),
    "a table beside a longer one": (
        "year,a,,month,y\n"
        + "".join(
            f"{1950 + n},{n}.5,,{row}\n"
            for n, row in enumerate([*lines("%Y-%m,{}").split(), *[","] * 9])
        ),
        "y",
    ),
    "first dates and a frequency": (
        "@attribute name string\n@attribute start date\n@frequency monthly\n@data\n"
        f"A:2001-01-01 00-00-00:1,2,3\nB:1984-01-01 00-00-00:{','.join(map(str, VALUES))}\n",
        "B",
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_kinds_of_table(read, kind):
    assert_same(read(*KINDS[kind]))


@pytest.mark.parametrize(
    "above",
    [",AB.C1\n,Rate\nEinheit,EUR\nStand vom,gestern\n", "Title,AB.C1\nSource,us\nUnit,EUR\n"],
)
def test_the_title_or_code_names_a_series_and_no_other_fact(read, above):
    assert read(above + lines("%Y-%m,{}")).name == "AB.C1"


def test_series_in_rows_win_or_tie(read):
    def table(lengths):
        rows = ([f"S{n}", *VALUES[:k], *[""] * (36 - k)] for n, k in enumerate(lengths))
        return pd.DataFrame(rows).add_prefix("V").to_csv(index=False)

    assert read(table([30, 36, 22] * 4), 2).tolist() == VALUES
    even = table([36] * 12)
    for column in (None, 3):
        with pytest.raises(st.InputError, match=r"--layout down .* or --layout rows"):
            read(even, column)
    assert read(even, "S2").tolist() == read(even, 3, layout="rows").tolist() == VALUES
    assert read(even, "V2").tolist() == read(even, 3, layout="down").tolist() == [VALUES[1]] * 12


def test_a_first_date_that_does_not_exist_is_named(read):
    with pytest.raises(st.InputError, match="'1984-13-01 00:00:00' in row 6"):
        read(KINDS["first dates and a frequency"][0].replace("1984-01", "1984-13"), "B")


def test_four_unnamed_columns_may_be_quarters(read):
    content = "".join(f"{1990 + n},{str(VALUES[4 * n : 4 * n + 4])[1:-1]}\n" for n in range(9))
    with pytest.raises(st.InputError, match=r"--layout down .* or --layout grid"):
        read(content)
    assert read(content, layout="grid").tolist() == VALUES
    assert read(content, 2).tolist() == VALUES[::4]
    with pytest.raises(st.InputError, match="must be one of across, down"):
        read(content, layout="spiral")


def test_a_new_layout_is_one_new_module(read, tmp_path, monkeypatch):
    (tmp_path / "diagonal.py").write_text(
        '"""Along the diagonal."""\n'
        "import numpy as np\n"
        "from stationarity.files.tables.catalogue import Catalogue, Fit, Located\n"
        "def fit(block, table):\n"
        "    at = Located(block.grid, np.arange(3), np.arange(3), None, None)\n"
        "    return Fit(9, lambda: Catalogue(names=['d'], locate=lambda _: at, notes=[]))\n"
    )
    monkeypatch.setattr(layouts, "__path__", [*layouts.__path__, str(tmp_path)])
    assert "diagonal" in [module.name for module in pkgutil.iter_modules(layouts.__path__)]
    assert read("7,0,0\n0,9,0\n0,0,8\n").tolist() == [7, 9, 8]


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


def with_code(code):
    return [code if at == 9 else value for at, value in enumerate(VALUES)]


def test_a_code_is_missing_if_the_file_says_so_and_is_never_data_unasked(read):
    expected = MONTHLY.mask(np.arange(36) == 9)
    plain = "month,y\n" + lines("%Y-%m,{}", with_code(-9999))
    flagged = "month,y,flag\n" + lines("%Y-%m,{},ok", with_code(999)).replace("999,ok", "999,X")
    declared = "# Missing values are -1234\nmonth,y\n" + lines("%Y-%m,{}", with_code(-1234))
    for content in (plain + "Code: -9999\n", flagged, declared):
        assert_same(series := read(content), expected)
        assert "as the file marks it" in notes(series)
        assert read(content, missing="none").count() == 36
    with pytest.raises(st.InputError, match="-9999 in row 11, far from"):
        read(plain)
    assert_same(read(plain, missing=-9999), expected)
    with pytest.raises(st.InputError, match="far from"):
        read("Table 99\nmonth,y\n" + lines("%Y-%m,{}", with_code(99)))


def test_a_dash_is_zero_only_if_the_file_says_so(read):
    content = "month,y\n" + lines("%Y-%m,{}", with_code("-"))
    assert "if it means zero" in notes(read(content))
    assert read(content).isna().sum() == read(content.replace(",-", ",---")).isna().sum() == 1
    for legend in ("- = nichts vorhanden", "Symbols: - nil or negligible"):
        assert read(content + legend).iloc[9] == 0
        assert np.isnan(read(content + legend, missing="-").iloc[9])
    assert np.isnan(read(content + "Rates 1984 - 1986 are near zero").iloc[9])


def test_a_workbooks_dates_before_1900(tmp_path):
    book, months = openpyxl.Workbook(), pd.period_range("1898-06", periods=36, freq="M")
    for month, value in zip(months, VALUES, strict=True):
        book.active.append([datetime.date(month.year, month.month, 1), value])
    book.save(tmp_path / "early.xlsx")
    assert_same(st.read(tmp_path / "early.xlsx"), pd.Series(VALUES, months))


def test_stata_labels_replace_numbers_only_if_all_have_one(tmp_path):
    frame = pd.DataFrame({"land": [1] * 9 + [2] * 9, "year": [*range(1990, 1999)] * 2})
    frame["count"] = np.arange(18) % 5
    labels = {"land": {1: "North", 2: "South"}, "count": {0: "none at all"}}
    frame.to_stata(tmp_path / "a.dta", write_index=False, value_labels=labels)
    assert st.read(tmp_path / "a.dta", "South").tolist() == frame["count"][9:].tolist()


def test_parquet_periods_in_a_fresh_process(tmp_path):
    MONTHLY.to_frame("y").to_parquet(tmp_path / "a.parquet")
    code = "import sys, stationarity as st; print(st.read(sys.argv[1]).index[-1])"
    command = [sys.executable, "-c", code, tmp_path / "a.parquet"]
    assert subprocess.run(command, capture_output=True, text=True).stdout == "1986-12\n"


@pytest.mark.parametrize(("rows", "columns"), [(2_000_000, 1), (5000, 1000)])
def test_an_ods_file_cannot_repeat_a_cell_past_the_limits(tmp_path, rows, columns):
    pd.DataFrame([[7]]).to_excel(tmp_path / "one.ods", index=False, header=False, engine="odf")
    repeats = {
        "table-row": f'rows-repeated="{rows}"',
        "table-cell": f'columns-repeated="{columns}"',
    }
    with zipfile.ZipFile(tmp_path / "one.ods") as one, zipfile.ZipFile(tmp_path / "x", "w") as many:
        for name in one.namelist():
            text = one.read(name).decode()
            for tag, count in repeats.items():
                text = text.replace(f"<table:{tag}", f"<table:{tag} table:number-{count}")
            many.writestr(name, text)
    with pytest.raises(st.InputError, match="limit of"):
        st.read(tmp_path / "x")


def test_every_series_of_a_file_is_ready_for_a_screen(tmp_path):
    text = KINDS["a table beside a longer one"][0] + "\nyear,=b,c\n"
    text += "".join(f"{1900 + n},{n * n % 11},{'oops' if n == 3 else n}\n" for n in range(30))
    (tmp_path / "data").write_text(text)
    with pytest.warns(UserWarning, match="'c' was left out.*'oops'"):
        found = st.read_all(tmp_path / "data")
    assert_same(found["y"])
    assert st.screen(found, st.kpss)["nobs"].to_dict() == {"a": 45, "y": 36, "=b": 30}
    assert read_sheet(tmp_path / "data").names == ["a", "y"]


def test_the_command_shows_what_it_understood(command, tmp_path):
    content = "Rents\nmonth,=y,z\n" + lines("%Y-%m,{},1", with_code("")).replace(",1\n", ",x\n", 1)
    (path := tmp_path / "data").write_text(content)
    status, shown, errors = command("read", path)
    assert status == 1
    assert "Layout: one column a series" in shown
    assert "=y 1984-01 1986-12 36 1 41 51.5" in " ".join(shown.split())
    assert "Skipped row 1 above the table" in shown
    assert "'z' cannot be read" in errors
    assert json.loads(command("read", path, "--json")[1])["series"][0]["gaps"] == 1
    status, table, _ = command("read", path, "--csv", "--column", "=y")
    assert (status, table.splitlines()[1]) == (0, "'=y,1984-01,41.0")
    path.write_text(table)
    assert_same(st.read(path), MONTHLY.mask(np.arange(36) == 9))

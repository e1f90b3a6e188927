"""The layouts of statistical offices: fixtures, random tables, and the hints of refusals."""

import json
import re
import shlex

import numpy as np
import oracles
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as draw

import stationarity as st
from stationarity.files import read_sheet

MONTHS = pd.period_range("2001-01", periods=24, freq="M")
VALUES = [round(300 + 0.7 * i + (i * i) % 5, 2) for i in range(24)]
EXPECTED = pd.Series(VALUES, MONTHS)


def rows(template, values=VALUES, periods=MONTHS):
    """The template is a format of strftime, with {} for the value."""
    return "".join(
        p.strftime(template).format(v, v + 9) + "\n" for p, v in zip(periods, values, strict=True)
    )


def across(values, separator=","):
    return separator.join(map(str, values))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("layouts") / "data"


def read(path, content, column=None, **options):
    path.write_text(content, encoding="utf-8")
    return st.read(path, column, **options)


def assert_same(series, expected=EXPECTED):
    assert series.index.equals(expected.index)
    np.testing.assert_array_equal(series, expected)


NAMES = across(MONTHS[:12].strftime("%b"))
GRID = f"2001,{across(VALUES[:12])},7\n2002,{across(VALUES[12:])},8\n"
SEVERAL = (
    "Title,Prices\nCode,PX01\nUnit,Index\nRelease date,01-02-2003\n2001,5\n2002,6\n"
    + rows("%Y Q%q,{}", range(8), MONTHS[::3])
    + rows("%Y %b,{}")
)
KEYED = "area,Area name,measure,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n" + "".join(
    rows(f'{code},"{name}",{measure},%Y-%m,{{{int((code, measure) != ("KR", "nominal"))}}},')
    for code, name in (("JP", "Japan"), ("KR", "Korea, Rep."))
    for measure in ("real", "nominal")
)
LAYOUTS = {
    "wide": (
        f"Source,An office\n\nName,Code,{across(MONTHS)},\nA,X1{',1' * 24},\n"
        f"B,Y2,{across(VALUES)},\nC,Z3{',' * 25}\n",
        ["B", "y2", 2],
    ),
    "packed keys and flags": (
        "unit,geo\\TIME\t"
        + across(MONTHS[::-1].strftime("%YM%m "), "\t")
        + "\t2000M12\nEUR,SE"
        + "\t1" * 25
        + "\nEUR,FI\t"
        + across(VALUES[::-1], " p\t")
        + "\t: c\n",
        ["FI", "EUR,FI", "geo=FI"],
    ),
    "long": (KEYED, ["KR,nominal", "nominal, Korea, Rep.", "area=KR,measure=nominal", 4]),
    "a constant stamp": (
        "LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE\n" + rows("01/02/20 11:00:00,SE,%Y-%m,{}"),
        [None, "OBS_VALUE", "SE"],
    ),
    "numeric attributes": (
        "REF_DATE,GEO,UOM_ID,COORDINATE,VALUE,STATUS,DECIMALS\n"
        + rows("%Y-%m,Yukon,17,1.1,{1},,1\n%Y-%m,Quebec,17,2.1,{0},E,1"),
        ["Quebec"],
    ),
    "a numeric key": ("id,year,month,y\n" + rows("7,%Y,%m,{1}") + rows("9,%Y,%m,{0}"), ["9"]),
    "annual averages": (
        "id\tyear\tperiod\tvalue\n"
        + rows("S1\t%Y\tM%m\t{}")
        + "S1\t2001\tM13\t5\nS1\t2002\tM13\t6\n"
        + rows("S2\t%Y\tM%m\t{1}"),
        ["S1"],
    ),
    "year by month": (f"Year,{NAMES},Annual\n{GRID}", [None]),
    "a year that is not over": (
        f"Year,{NAMES},Annual\n{GRID}2003,***\n".replace(",", "  "),
        [None],
    ),
    "frequencies": (SEVERAL, [None, "Prices", "PX01"]),
    "a second table": (
        "Made in 2003 from our files\n\n  A  B\n"
        + rows("%Y%m  {}  {}")
        + "\nAnnual figures\n  A  B\n2001 1 2\n2002 3 4\n",
        ["A"],
    ),
    "repeated names": (
        "date,y\n" + rows("%Y-%m,{}").replace("2002-01", "\ndate,y\n2002-01"),
        [None],
    ),
    "codes": ("when,a,b\nTransform:,5,2\n" + rows("%m/%d/%Y,{},{}"), ["a"]),
    "metadata": (
        ",Sales; total,Costs\nUnit,$m,$m\nSeries Start,Jan-2001,Jan-2001\n"
        "No. Obs,24,24\nSeries ID,A12B,A34C\n" + rows("%b-%Y,{},{}"),
        ["Sales; total", "A12B"],
    ),
    "a code in the title": (
        "DATE,Rate (EXR.M.X),Other (EXR.M.Y)\n" + rows("%Y-%m,{},{}"),
        ["EXR.M.X", "Rate"],
    ),
    "a header like metadata": ("Release date,y\n" + rows("%Y-%m,{}"), ["y"]),
    "percent comments": (
        "% Some words on it\n%\n% Year, Month, y, z\n" + rows("  %Y %m {} {}"),
        ["y"],
    ),
    "names over some columns": (
        "# made on 5 May\n#           mean      other\n" + rows("%Y %m  {:7.2f}    {:7.2f}"),
        ["mean"],
    ),
    "a label over two lines": (f'Name,{across(MONTHS)}\n"Real\noutput",{across(VALUES)}\n', [None]),
    "codes with labels": (
        "AREA,TIME,Value\n" + rows("SE: Sweden,%Y-%m,{0}\nFI: Finland,%Y-%m,{1}"),
        ["SE", "Sweden"],
    ),
    "series end to end": (
        "series_id,date,y\n" + rows("OLD,%Y-%m,{1}", VALUES, MONTHS - 24) + rows("NEW,%Y-%m,{}"),
        ["NEW"],
    ),
    "years over months": (
        f"Line,,2001{',' * 12}2002{',' * 11}\n,,{NAMES},{NAMES}\n1,Output,{across(VALUES)}\n",
        ["Output"],
    ),
    "a rule over the footer": (
        "date;y;z\n" + rows("%Y-%m;{};{}") + "________\nAs of today\n",
        ["y"],
    ),
    "labelled lines above": (
        "Title:  Real output\nDate Range:  2001-01 to 2002-12\n"
        "Notes:  Some words about it\n\nDATE  VALUE\n" + rows("%Y-%m-%d  {}"),
        ["VALUE"],
    ),
    "duplicate names": ("date,y,z,z\n" + rows("%Y-%m,{0},{1},{1}"), ["y"]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(path, layout):
    content, names = LAYOUTS[layout]
    for name in names:
        assert_same(read(path, content, name))


def test_what_else_a_layout_offers(path):
    assert read(path, SEVERAL, frequency="annual").tolist() == [5, 6]
    assert read(path, LAYOUTS["year by month"][0], "Annual").tolist() == [7, 8]
    assert read(path, KEYED, ["JP,real", "KR,nominal"]).shape == (24, 2)
    path.write_text(LAYOUTS["wide"][0])
    assert read_sheet(path).names == ["A", "B"]
    with pytest.raises(st.InputError, match="'C' has no values"):
        st.read(path, "C")


def test_prose_is_no_header(path):
    path.write_text("# four words of prose\n# and\n# some\n# more\n" + rows("%Y %m {} {}"))
    assert read_sheet(path).names == ["column 3", "column 4"]


def test_dates_across_are_names_beside_a_column_of_dates(path):
    content = f"date,{across(range(2010, 2020))}\n" + rows("%Y-%m,{0}" + ",{1}" * 9)
    assert_same(read(path, content, "2010"))


@pytest.mark.parametrize("layout", ["wide", "bracketed", "long", "grid", "months down"])
@given(draw.sampled_from("YQM"), draw.sampled_from(",;\t"), draw.integers(0, 2**32))
def test_random_tables_come_back(path, layout, frequency, separator, seed):
    rng = np.random.default_rng(seed)
    frequency = {"bracketed": "Y", "grid": frequency.replace("Y", "M"), "months down": "M"}.get(
        layout, frequency
    )
    periods = pd.period_range(
        str(rng.integers(1900, 2000)), periods=12 * rng.integers(8, 11), freq=frequency
    )
    table = pd.DataFrame(rng.normal(size=(len(periods), 4)).round(4) * 10, periods, list("WXYZ"))
    table = table.mask(rng.random(table.shape) < 0.05).rename_axis(index="TIME", columns="key")
    wanted = table["Y"].loc[table["Y"].first_valid_index() : table["Y"].last_valid_index()]
    if layout == "long":
        written = table.reset_index().melt("TIME").sample(frac=1, random_state=rng).set_index("key")
    elif layout in ("wide", "bracketed"):
        written = table.T.rename(columns=lambda p: f"{p} [YR{p}]" if layout == "bracketed" else p)
    else:
        names = periods[: 12 if frequency == "M" else 4].strftime(
            "%b" if frequency == "M" else "Q%q"
        )
        written = pd.DataFrame(
            table["Y"].to_numpy().reshape(-1, len(names)),
            periods.year.unique().rename("Year"),
            names,
        )
        written = written.T.rename_axis("Month") if layout == "months down" else written
    column = None if layout in ("grid", "months down") else "Y"
    assert_same(read(path, written.to_csv(sep=separator), column), wanted)


def daily(days, blank):
    values = pd.Series(np.arange(len(days)) + 0.5, days).mask(blank)
    return values, values.rename_axis("date").rename("y").to_csv()


def test_days_without_trading_are_dropped_and_other_blanks_are_gaps(path):
    days = pd.date_range("2021-03-01", "2021-09-30")
    closed = (days.day_of_week > 4) | ((days >= "2021-05-03") & (days <= "2021-05-14"))
    values, content = daily(days, closed | (days == "2021-07-05"))
    assert read(path, content).tolist() == values.dropna().tolist()
    assert st.adf(read(path, values.dropna().to_csv())).nobs == values.count()
    assert read(path, daily(days, days == "2021-07-05")[1]).isna().sum() == 1
    assert read(path, daily(days, closed | (days.month == 7))[1]).isna().sum() == 22


CODED = [-999 if i in (5, 9) else value for i, value in enumerate(VALUES)]


def test_missing_codes(path):
    content = "date,y\n" + rows("%Y-%m,{}", CODED)
    assert read(path, content, missing="none").min() == -999
    assert read(path, content.replace("-999", "x"), missing="x").isna().sum() == 2
    assert read(path, "y\n" + "\n".join(map(str, [-999, -999, -1400, 700, -20]))).count() == 5


def followed(message):
    """The options that a message offers first, where it gives the value too."""
    if choice := re.search(
        r"--column one of '([^']+)'|\('([^']+)'.*choose one with --column", message
    ):
        return {"column": choice[1] or choice[2]}
    flag = re.search(r"--([a-z-]+) ('[^']*'|[^\s)]*[^\s).])", message)
    return flag and {flag[1].replace("-", "_"): shlex.split(flag[2])[0]}


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (KEYED, {"column": "KR"}, [v + 9 for v in VALUES]),
        (KEYED, {}, [v + 9 for v in VALUES]),
        (LAYOUTS["duplicate names"][0], {"column": "z"}, [v + 9 for v in VALUES]),
        (LAYOUTS["codes"][0], {"column": "when"}, VALUES),
        (SEVERAL, {"frequency": "daily"}, VALUES),
        ("date,y\n" + rows("%Y-%m,{}"), {"frequency": "annual"}, VALUES),
        ("date,y\n" + rows("%Y-%m,{}", CODED), {}, [np.nan if v < 0 else v for v in CODED]),
        ("date,y\nspring,1\nsummer,2\nautumn,4\n", {}, [1, 2, 4]),
        ("date,gdp\n1990,1\n1991,2\n1992,4\n", {"column": "cpi"}, [1, 2, 4]),
        ("Output\ngdp\n1.5\n2\n4\n", {}, [1.5, 2, 4]),
        ("GDP, real\n12,5\n17,25\n11,5\n", {}, [12.5, 17.25, 11.5]),
        ("date;y\n1990;1.234\n1991;2.345\n1992;3.456\n", {}, [1.234, 2.345, 3.456]),
    ],
)
def test_following_a_hint_gives_the_right_series(path, content, options, expected):
    with pytest.raises(st.InputError) as refusal:
        read(path, content, **options)
    hint = {
        key: int(value) if key == "header_row" else value
        for key, value in followed(str(refusal.value)).items()
    }
    np.testing.assert_array_equal(read(path, content, **options | hint), expected)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("date,y\n" + rows("%Y-%m,{}") * 2, "duplicate"),
        ("date,y\n" + rows("%Y-%m,{}").replace("2001-05", "2001-55"), "'2001-55' in row 6"),
        ("date,y\n" + rows("%Y-%m,{}").replace("2001-05", ""), "missing in row 6"),
        ("date,y\n" + rows("%Y-%m,{}", VALUES[1:], MONTHS.delete(4)), "skip"),
        ("date,y\n" + rows("%Y-%m,{}", VALUES, MONTHS[[1, 0, *range(2, 24)]]), "out of order"),
        ("date,y\n" + rows("%Y-%m,{}").replace("2001-05,", "2001-05,1,"), "Row 6 has 3 cells"),
        (f"Name,{across(MONTHS)}\nA,{across(VALUES[1:])}\n", "Row 2 .* has 24 cells"),
        (f"Name,{across(MONTHS).replace('2001-05', 'oops')}\nA,{across(VALUES)}\n", "'oops'"),
        ("geo,date,y\n" + rows("SE,%Y-%m,{}", VALUES[1:], MONTHS.delete(4)[::-1]), "skip"),
    ],
)
def test_a_fault_that_no_flag_mends_gets_no_hint(path, content, cause):
    with pytest.raises(st.InputError, match=cause) as refusal:
        read(path, content)
    assert "--" not in str(refusal.value)


@oracles.needs_shared
@pytest.mark.parametrize("name", ["files", "misread-files"])
def test_the_samples_of_publishers_layouts(command, name):
    folder = oracles.SHARED / name
    for case in json.loads((folder / "cases.json").read_text()):
        flags, expected = case["flags"], case["expected"]
        options = {flag[2:]: value for flag, value in zip(flags[::2], flags[1::2], strict=True)}
        series = st.read(folder / case["file"], **options)
        assert (len(series), series.isna().sum()) == (expected["nobs"], expected.get("gaps", 0))
        for end, at in (("first", 0), ("last", -1)):
            assert series.iloc[at] == expected[f"{end}_value"]
            assert str(series.index[at]).startswith(expected[f"{end}_date"])
        assert command("diagnose", folder / case["file"], *flags, "--seed", 1)[0] == 0

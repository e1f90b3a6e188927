"""Blocks, kinds of table, and ties between layouts."""

import json
import pkgutil

import numpy as np
import pandas as pd
import pytest
from monthly_table import MONTHLY, MONTHS, VALUES, assert_same, by_year, lines, with_code

import stationarity as st
from stationarity.files import layouts, read_sheet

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


def test_read_writes_midnight_like_the_other_hours(command, tmp_path):
    hours = pd.date_range("2022-02-07", periods=36, freq="h", name="time")
    pd.Series(VALUES, hours, name="load").to_csv(tmp_path / "a.csv")
    table = command("read", tmp_path / "a.csv", "--csv")[1]
    assert [line.split(",")[1] for line in table.splitlines()[1:]] == [*map(str, hours)]
    assert "2022-02-07 00:00:00" in command("read", tmp_path / "a.csv")[1]

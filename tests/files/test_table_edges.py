"""Where a table begins and ends, which columns are its series, and where a refusal points."""

import numpy as np
import pandas as pd
import pytest
from monthly_table import MONTHLY, MONTHS, VALUES, assert_same, by_year, lines, notes, with_code

import stationarity as st
from stationarity.files import read_sheet

BODY = lines("%Y-%m,{}")
BARE = "".join(f"{value}\n" for value in VALUES)
LONG = lines("A,%Y-%m,1.5") + lines("B,%Y-%m,{}")
ACROSS = f"{','.join(map(str, MONTHS))}\n", f"{','.join(map(str, VALUES))}\n"


@pytest.fixture
def sheet(tmp_path):
    def sheet(content):
        (tmp_path / "data").write_text(content, encoding="utf-8")
        return read_sheet(tmp_path / "data")

    return sheet


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (BODY, ["column 2"]),
        ("when,2020\n" + BODY, ["2020"]),
        ("when,0.95\n" + BODY, ["0.95"]),
        ("when,2020,2021\n" + lines("%Y-%m,{},1.5"), ["2020", "2021"]),
        ("month,y,\n" + lines("%Y-%m,{},1.5"), ["y", "column 3"]),
        ("month,y,y\n" + lines("%Y-%m,{},1.5"), ["y (column 2)", "y (column 3)"]),
        ("y z\n" + lines("%Y-%m {} 1.5"), ["y", "z"]),
        ("month,y\nMultiplier,1000\nDecimals,1\n" + BODY, ["y"]),
        ("A title\nAnother,line\n\nmonth,y\n" + BODY, ["y"]),
        (",month,y\n" + lines("{0},%Y-%m,{0}", range(36)).replace("\n", ".5\n"), ["y"]),
    ],
)
def test_the_first_series_has_its_name_and_every_row(sheet, content, names):
    found = sheet(content)
    assert found.names == names
    assert found.column(names[0]).series.index.equals(MONTHS)


@pytest.mark.parametrize(
    "footer",
    [
        "* provisional\n",
        "(a) revised in 1990\n",
        "Last updated 2024-01-05\n",
        "Note: 5 values are estimates\n",
        "\nAll figures were checked\n",
        "Total,7\nMean,3\n",
        "# the end\n",
    ],
)
def test_a_footer_is_skipped_with_or_without_dates(read, footer):
    assert_same(read("month,y\n" + BODY + footer))
    pairs = "".join(f"x,{value}\n" for value in VALUES)
    assert read("who,y\n" + pairs + footer).tolist() == VALUES


@pytest.mark.parametrize("last", ["51.5x", "~51.5", "5l.5"])
def test_a_damaged_last_value_is_no_footer(read, last):
    with pytest.raises(st.InputError, match="in row 38"):
        read(f"y\n{BARE}{last}\n")


def test_an_empty_row_is_a_gap_only_where_nothing_else_marks_the_periods(read):
    rows = [f"{value},1.5\n" for value in VALUES]
    for empty, count in ((",\n", 37), ("\n", 36)):
        assert len(read("y,z\n" + "".join([*rows[:9], empty, *rows[9:]]), "y")) == count
    assert_same(read("month,y\n" + BODY.replace("1985-01", ",\n1985-01")))


@pytest.mark.parametrize(
    ("content", "column", "cause"),
    [
        ("month,who,y\n" + lines("%Y-%m,me,{}"), 1, "'month' holds dates"),
        ("month,who,y\n" + lines("%Y-%m,me,{}"), 2, "'who' has no numbers"),
        ("month,who,y\n" + lines("%Y-%m,me,{}"), 4, "no column '4'"),
        ("month,who\n" + lines("%Y-%m,me"), None, "'who' has 'me' in row 2"),
        ("month,y\n" + lines("%Y-%m,{}", with_code("x")), None, "row 11.*--missing x"),
        ("year;y\n1990;7\n1991;1,234\n1992;1,250\n", None, "'1,234' in row 3"),
        ("year,y\n1990,5\n1991,5%\n1992,6\n", None, "'5%' in row 3"),
        ("geo,month,y\n" + LONG, None, r"several series \('A', 'B'\).*differ in 'geo'"),
        ("month,y,z\n" + lines("%Y-%m,{},1").replace(",41.0,1", ",41.0"), "y", "Row 2 has 2 cells"),
        (f"Item,{ACROSS[0]}Coal,7,{ACROSS[1]}", None, "Row 2 .* has 38 cells"),
        ("date,y\n28/01/1990,1\n29/01/1990,2\n32/01/1990,4\n", None, "row 4 does not exist"),
    ],
)
def test_a_refusal_points_at_its_cell(read, content, column, cause):
    with pytest.raises(st.InputError, match=cause):
        read(content, column)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("year,y\n1990,7\n1991,1.234\n1992,1.250\n", "dot in '1.234'"),
        ("year,y\n1990,7\n1991,8 p\n1992,9\n", "as in '8 p'"),
        ("month,y\n" + lines("%Y-%m,{}", with_code("-")), "dash, in row 11"),
        (f"Item,{ACROSS[0]}Coal,{ACROSS[1]}", "dates run across row 1"),
        (f"Item,{ACROSS[0]}Coal,{ACROSS[1]}Source: us\n", "Skipped row 3 ('Source: us')"),
        ("month,y\n" + BODY.replace("1985-01", "# new\n1985-01"), "row 14 as comments"),
    ],
    ids=lambda text: "" if "\n" in text else text,
)
def test_a_note_points_at_its_cell(read, content, note):
    assert note in notes(read(content))


def test_tables_under_each_other_are_told_apart_by_title_or_place(sheet, read):
    content = f"North\nmonth,y\n{lines('%Y-%m,1')}\nSouth\nmonth,y\n{BODY}"
    found = sheet(content)
    assert (found.names, found.every_name) == (["y"], ["y", "y (table 2)"])
    assert "2 tables" in " ".join(found.notes)
    assert found.column("y (table 2)").rows[[0, -1]].tolist() == [42, 77]
    assert read(content).max() == read(content, "North").max() == 1
    with pytest.raises(st.InputError, match="holds dates"):
        read(content, "month")


def test_a_second_row_of_dates_begins_a_table(read):
    later = ",".join(map(str, MONTHS + 36))
    content = f"Item,{ACROSS[0]}Coal,{ACROSS[1]}\nItem,{later}\nOil,{ACROSS[1]}"
    assert_same(read(content, "Coal"))
    assert_same(read(content, "Oil"), MONTHLY.set_axis(MONTHS + 36))


def test_a_table_beside_another_keeps_the_sheets_column_numbers(sheet):
    rows = [f"{1950 + n},{n}.5,,{row}\n" for n, row in enumerate(BODY.split())]
    found = sheet("year,a,,month,y\n" + "".join(rows))
    assert [found.column(number).series.name for number in ("2", "5")] == ["a", "y"]


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ("geo,month,y\n" + LONG, ["A", "B"]),
        (
            "geo,name,month,y\n" + LONG.replace("A,", "A,Alpha,").replace("B,", "B,Beta,"),
            ["A", "B"],
        ),
        ("geo,month,y,z\n" + LONG.replace("\n", ",2.5\n"), ["A,y", "A,z", "B,y", "B,z"]),
        ("geo,month,value,decimals\n" + LONG.replace("\n", ",1\n"), ["A", "B"]),
        ("flag,geo,month,y\n" + LONG.replace("A,", "p,A,").replace("B,", "e,B,"), ["A", "B"]),
        ("symbol,month,y\n" + LONG, ["A", "B"]),
    ],
    ids=["plain", "two labels", "two values", "a value", "a flag", "a symbol"],
)
def test_a_long_tables_series_are_named_by_the_fewest_keys(sheet, content, names):
    found = sheet(content)
    assert found.names == names
    assert_same(found.column(names[len(names) // 2]).series)


def test_a_row_keeps_the_labels_after_its_dates(read):
    content = f"Item,{ACROSS[0].strip()},Code\nOil{',1' * 36},X1\nCoal,{ACROSS[1].strip()},X2\n"
    assert_same(read(content, "X2"))


def test_a_thirteenth_column_is_a_years_only_if_it_is_its_sum_or_mean(read):
    years = np.reshape(VALUES, (3, 12))

    def with_last(values):
        return "".join(
            f"{a} {b:.1f}\n" for a, b in zip(by_year().splitlines(), values, strict=True)
        )

    for summary in (years.sum(axis=1), years.mean(axis=1)):
        assert_same(read(with_last(summary)))
    with pytest.raises(st.InputError, match="2 ways"):
        read(with_last([7, 300, 90]))


def test_a_grid_with_keys_has_a_series_for_each(read):
    names = ",".join(MONTHS[:12].strftime("%b"))
    rows = [",".join(row.split()) for row in by_year().splitlines()]
    other = [f"A,{1984 + n}{',1.5' * 12}" for n in range(3)]
    assert_same(read("\n".join([f"geo,year,{names}", *other, *(f"B,{r}" for r in rows)]), "B"))


def test_a_few_long_rows_are_series_with_or_without_labels(read):
    ones = "1.5," * 35 + "2.5\n"
    assert read(ACROSS[1]).tolist() == read(ones + ACROSS[1], 2).tolist() == VALUES
    assert read(f"a,{ones}b,{ACROSS[1]}", "b").tolist() == VALUES


def test_of_two_columns_of_dates_the_finer_dates_the_rows(read):
    assert_same(read("updated,month,y\n" + lines("%Y-12-31,%Y-%m,{}")))
    assert_same(read("a,b,y\n" + lines("2024-01-05,%Y%m,{}")))


def test_a_series_that_is_named_like_a_date_is_data_if_its_values_are_none(sheet):
    found = sheet("month,time,day,index\n" + lines("%Y-%m,{0},{0},{0}"))
    assert found.names == ["time", "day", "index"]


def test_years_across_may_step_by_five_and_be_decorated(read):
    years = range(1950, 2000, 5)
    content = f"Item,{','.join(f'X{y}' for y in years)}\nCoal,{','.join(map(str, VALUES[:10]))}\n"
    assert read(content).index.tolist() == [pd.Period(str(year), "Y") for year in years]


def test_aligned_text_may_have_names_of_several_words_and_short_rows_at_its_end(read):
    rows = (
        lines("%Y-%m  {0:9}       1.25       7.75") + "1987-01                             8.75\n"
    )
    content = "month    real rent  old price  new price\n" + rows
    assert_same(read(content, "real rent"))
    assert read(content, "new price").iloc[-2:].tolist() == [7.75, 8.75]


def test_a_comma_between_two_numbers_follows_the_header_or_the_option(read):
    rows = "12,5\n17,25\n11,5\n"
    assert read("a,b\n" + rows, "b").tolist() == [5, 25, 5]
    assert read("a\n" + rows).tolist() == read(rows, decimal=",").tolist() == [12.5, 17.25, 11.5]


def test_a_leading_zero_in_any_column_shows_the_decimal_mark(read):
    assert read("a;b\n1,234;0,125\n1,250;1,500\n", "a").tolist() == [1.234, 1.25]


def test_a_first_row_with_a_word_is_names_only_if_most_of_it_is_words(read):
    rows = "".join(f"{value},1.5,2.5\n" for value in VALUES)
    assert read("a,b,2020\n" + rows, "a").tolist() == VALUES
    with pytest.raises(st.InputError, match=r"Row 1 .* could be column names"):
        read("a,7.5,2.5\n" + rows, 1)


def test_without_names_a_short_row_is_refused_beside_a_column_with_gaps(read):
    content = lines("%Y-%m,1.5,{}", with_code("")).replace("1985-01,1.5,", "1985-01,")
    with pytest.raises(st.InputError, match="Row 13 has 2 cells where most rows have 3"):
        read(content, 2)


def test_a_short_number_above_a_column_is_not_its_name(read):
    content = "month,y,z\nDecimals,3,1\n" + lines("%Y-%m,1.5,{}")
    assert_same(read(content, 3))


def test_the_first_row_of_words_over_facts_names_the_series(read):
    content = "Series,Rents,Wages\nUnit,Euro a month,Euro an hour\n" + lines("%Y-%m,{},1.5")
    assert read(content, 2).name == "Rents"

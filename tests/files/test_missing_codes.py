"""What a file says about its own values."""

import numpy as np
import pytest
from monthly_table import MONTHLY, assert_same, lines, notes, with_code

import stationarity as st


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


def test_a_negative_code_is_suspect_even_among_values_that_vary_more(read):
    def rain(*values):
        return "year,rain\n" + "".join(f"{2000 + at},{value}\n" for at, value in enumerate(values))

    with pytest.raises(st.InputError, match="--missing -99"):
        read(rain(12, 250, 80, -99, 140, 33, 190, 61))
    assert read(rain(12, 250, -80, -99, 140, 33, -190, 61)).count() == 8

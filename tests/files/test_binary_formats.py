"""Dates, labels and limits in workbooks, Stata and Parquet files."""

import datetime
import struct
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from monthly_table import MONTHLY, VALUES, assert_same

import stationarity as st
from stationarity.files import source


@pytest.mark.parametrize(
    ("epoch", "first"),
    [("1899-12-30", "1898-06"), ("1904-01-01", "1898-06"), ("1904-01-01", "1902-06")],
)
def test_a_workbooks_dates_before_its_epoch(tmp_path, epoch, first):
    book, months = openpyxl.Workbook(), pd.period_range(first, periods=36, freq="M")
    book.epoch = datetime.datetime.fromisoformat(epoch)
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


def test_an_xlsx_file_cannot_share_a_text_past_the_limits(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    for month, value in MONTHLY.items():
        book.active.append([str(month), value, "x" * 30_000 if month.year == 1984 else "y"])
    book.save(tmp_path / "a.xlsx")
    monkeypatch.setattr(source, "LARGEST_FILE", 400_000)
    assert_same(st.read(tmp_path / "a.xlsx"))
    monkeypatch.setattr(source, "LARGEST_FILE", 300_000)
    with pytest.raises(st.InputError, match="limit of"):
        st.read(tmp_path / "a.xlsx")


def test_an_xlsb_file_cannot_span_a_rectangle_past_the_limits(tmp_path):
    def number_at(row, column):
        return struct.pack("<BBI13xBBIId", 0, 17, row, 5, 16, column, 0, 1.5)

    with zipfile.ZipFile(tmp_path / "a.xlsb", "w") as book:
        book.writestr("xl/workbook.bin", b"")
        sheet = b"\x91\x01\x00" + number_at(0, 16_000) + number_at(900_000, 0)
        book.writestr("xl/worksheets/sheet1.bin", sheet)
    with pytest.raises(st.InputError, match="more than 50,000,000 cells"):
        st.read(tmp_path / "a.xlsb")

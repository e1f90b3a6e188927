"""What a workbook's markup shows and calamine does not: its size, and cells it would misread."""

import datetime
import io
import re
from typing import Any
from xml.etree import ElementTree

import numpy as np

from stationarity.files import source
from stationarity.files.cells import UNCALCULATED
from stationarity.inputs.dates.parsing import SERIAL_EPOCH

_FILLED = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_ERROR_OR_FORMULA = re.compile(rb' t="e"|<(\w+:)?f[ >/]')
_SHARED_TEXT = re.compile(rb't="s"[^<]*<(?:\w+:)?v>(\d{1,9})')
_FROM_1904 = re.compile(rb"""date1904\s*=\s*["'](1|true)""")
_RECORD = re.compile(rb"([\x80-\xff]?[\0-\x7f])([\x80-\xff]{0,3}[\0-\x7f])")
_ODS_TAG = re.compile(rb"<[\w-]+:(?:covered-)?table(-row|-cell)?(?=[\s/>])([^<>]*)>")
_REPEATS = re.compile(rb"number-(?:rows|columns)-repeated\s*=\s*[\"'](\d{1,18})")


def require_small_xlsx(markup: bytes) -> None:
    """calamine holds a sheet's whole rectangle in memory."""
    if re.search(rb'r="([A-Z]+\d{6}|[A-Z]{3}\d{4}|[A-Z]{2}\d{5})', markup):
        last = _FILLED.match(markup, max(markup.rfind(b"<c "), 0))
        source.require_size(int(last[2]) if last else 0)
        places = _FILLED.findall(markup)
        height = max((int(row) for _, row in places), default=0)
        width = max(map(_column_number, {letters.decode() for letters, _ in places}), default=0)
        source.require_size(height, height * width)


def require_small_texts(markup: bytes, shared: bytes) -> None:
    """calamine copies a shared text into each cell of an xlsx file that refers to it."""
    sizes = np.array([*map(len, re.split(rb"</(?:\w+:)?si>|<(?:\w+:)?si/>", shared))])
    if sizes.max() * markup.count(b't="s"') > source.LARGEST_FILE:
        used = np.array([*map(int, _SHARED_TEXT.findall(markup))], dtype=int)
        if sizes.take(used, mode="clip").sum() > source.LARGEST_FILE:
            raise source.above_the_limit()


def require_small_xlsb(records: bytes) -> None:
    """A record is a kind and a length, in seven bits a byte. Rows and cells begin with a number."""
    at = row = width = 0
    while head := _RECORD.match(records, at):
        kind, number = head[1][0], int.from_bytes(records[head.end() : head.end() + 4], "little")
        at = head.end() + sum((byte & 127) << 7 * place for place, byte in enumerate(head[2]))
        if kind == 0:
            row = number + 1
        elif 2 <= kind <= 11:  # a cell with a value
            width = max(width, number + 1)
            source.require_size(row, row * width)


def require_small_ods(markup: bytes) -> None:
    """A few bytes can repeat a cell over millions."""
    source.require_size(max(s.count(b"</table:table-row>") for s in markup.split(b"<table:table ")))
    rows = columns = height = width = size = copies = repeats = position = 0
    for tag in _ODS_TAG.finditer(markup):
        size += copies * (tag.start() - position)
        count = int(found[1]) if (found := _REPEATS.search(tag[2])) else 1
        copies, position = 0, tag.start()
        if not tag[1]:
            rows = width = 0
        elif tag[1] == b"-row":
            rows, columns, repeats = rows + count, 0, count
        else:
            columns += count
            if b"value" in tag[2] or not tag[2].endswith(b"/"):
                height, width, copies = rows, max(width, columns), count * repeats
                source.require_size(height, height * width)
        if size + 50 * copies > source.LARGEST_FILE:
            raise source.above_the_limit()


def epoch(workbook: bytes) -> np.datetime64:
    """The day from which a workbook counts its dates."""
    return np.datetime64("1904-01-01") if _FROM_1904.search(workbook) else SERIAL_EPOCH


def misread_cells(
    markup: bytes, rows: list[list[Any]], start: np.datetime64
) -> dict[int, dict[int, str]]:
    """By row and column. Errors and uncalculated formulas come as empty, early dates as times."""
    found: dict[int, dict[int, str]] = {}
    is_needed = _ERROR_OR_FORMULA.search(markup) or (rows and b"v>-" in markup)
    for _, cell in ElementTree.iterparse(io.BytesIO(markup)) if is_needed else ():
        if cell.tag.endswith("}row"):
            cell.clear()
        elif cell.tag.endswith("}c") and (at := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))):
            value, kind = cell.findtext("{*}v") or "", cell.get("t")
            row, column = int(at[2]) - 1, _column_number(at[1]) - 1
            # A formula whose result is the empty text has no value either, but has the type "str".
            if kind == "e" or (cell.find("{*}f") is not None and not value and kind != "str"):
                found.setdefault(row, {})[column] = value or UNCALCULATED
            elif rows and _is_early_date(
                value, [own[column] for own in rows[row : row + 2] if column < len(own)]
            ):
                time = start + np.timedelta64(round(float(value) * 86_400), "s")
                found.setdefault(row, {})[column] = str(time.item()).removesuffix(" 00:00:00")
    return found


def _is_early_date(value: str, downwards: list[Any]) -> bool:
    """Zero is midnight, unless a date follows it."""
    is_epoch = value == "0" and any(isinstance(cell, datetime.date) for cell in downwards[1:])
    return (value[:1] == "-" or is_epoch) and isinstance(downwards[0], datetime.time)


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1]))

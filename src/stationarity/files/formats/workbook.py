"""From an xlsx, xls or ods workbook to a grid."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any
from xml.etree import ElementTree

from stationarity.errors import InputError
from stationarity.files import source
from stationarity.files.cells import is_value
from stationarity.files.formats import sheet_markup
from stationarity.files.formats.archives import is_zip
from stationarity.files.grid import Grid, Stored, build_grid
from stationarity.inputs.quoting import listed, quoted

_PREVIEW_ROWS = 200


def is_workbook(content: bytes) -> bool:
    return is_zip(content) or content.startswith(b"\xd0\xcf\x11\xe0")


def read_workbook(content: bytes, sheet: str | None, notes: list[str]) -> Grid:
    with opened(content) as book:
        title = _choose_sheet(book, sheet)
        if len(book.titles) > 1:
            notes.append(f"The sheet {quoted(title)} was read.")
        return build_grid(enumerate(book.rows(title), 1), None)


class Workbook:
    def __init__(self, content: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._archive = zipfile.ZipFile(io.BytesIO(content)) if is_zip(content) else None
        members = self._archive.infolist() if self._archive else []
        if sum(member.file_size for member in members) > source.LARGEST_FILE:
            raise source.above_the_limit()
        sheet_markup.require_small_ods(b"".join(self._parts(r"content\.xml")))
        for records in self._parts(r"xl/worksheets/sheet[^/]*\.bin"):
            sheet_markup.require_small_xlsb(records)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.titles = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    def rows(self, title: str) -> Iterator[list[str]]:
        markup = self._markup(title)
        sheet_markup.require_small_xlsx(markup)
        sheet_markup.require_small_texts(markup, b"".join(self._parts(r"xl/sharedStrings\.xml")))
        rows = self._book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        has_times = any(datetime.time in map(type, row) for row in rows)
        epoch = sheet_markup.epoch(b"".join(self._parts(r"xl/workbook\.xml")))
        faults = sheet_markup.misread_cells(markup, rows if has_times else [], epoch)
        source.require_size(max([len(rows), *faults]))
        for number in range(max([len(rows) - 1, *faults]) + 1):
            cells = list(map(_as_text, rows[number])) if number < len(rows) else []
            for column, fault in faults.get(number, {}).items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = fault
            while cells and not cells[-1]:
                cells.pop()
            yield cells

    def _parts(self, pattern: str) -> Iterator[bytes]:
        if archive := self._archive:
            named = (name for name in archive.namelist() if re.fullmatch(pattern, name, re.I))
            yield from map(archive.read, named)

    def _markup(self, title: str) -> bytes:
        """The XML of an xlsx file's sheet, and nothing for other formats."""
        if not self._archive or "xl/workbook.xml" not in self._archive.namelist():
            return b""
        book, links = (
            ElementTree.fromstring(self._archive.read(f"xl/{name}"))
            for name in ("workbook.xml", "_rels/workbook.xml.rels")
        )
        sheet = next(s for s in book.iterfind(".//{*}sheet") if s.get("name") == title)
        key = next(value for name, value in sheet.items() if name.endswith("}id"))
        path = next(link.attrib["Target"] for link in links if link.get("Id") == key)
        return self._archive.read(path[1:] if path.startswith("/") else f"xl/{path}")


@contextmanager
def opened(content: bytes) -> Iterator[Workbook]:
    try:
        yield Workbook(content)
    except (InputError, MemoryError, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            "The file is a damaged, incomplete or password-protected workbook (.xlsx, .xls or"
            " .ods): save it again, or as CSV."
        ) from error


def _choose_sheet(book: Workbook, wanted: str | None) -> str:
    titles = book.titles
    if wanted is not None:
        numbered = {str(number): title for number, title in enumerate(titles, 1)}
        known = numbered | {title.casefold(): title for title in titles}
        if str(wanted).casefold() not in known:
            raise InputError(f"There is no sheet {wanted!r}: give --sheet one of {listed(titles)}.")
        return known[str(wanted).casefold()]
    visible = book.visible or titles
    if len(visible) == 1:
        return visible[0]
    tables = [title for title in visible if _holds_table(book.rows(title))]
    if len(tables) != 1:
        raise InputError(
            f"The workbook has several sheets ({listed(tables or visible)}):"
            " choose one with --sheet."
        )
    return tables[0]


def _holds_table(rows: Iterator[list[str]]) -> bool:
    counts = [sum(map(is_value, cells[:200])) for cells in islice(rows, _PREVIEW_ROWS)]
    return sum(count > 0 for count in counts) >= 4 or sum(count >= 8 for count in counts) >= 2


def _as_text(value: Any) -> str:
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value).removesuffix(".0"))
    return str(value)

"""A table as an Excel workbook or a Word document. Both need the extra `office`."""

import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from stationarity.errors import InputError
from stationarity.escaping import printable
from stationarity.tables.layout import Cell, Layout
from stationarity.tables.records import Records

_PLAIN_NUMBER = re.compile(r"−?\d+(\.(\d+))?")
_WIDEST_COLUMN = 40  # characters
_LARGEST_TYPE = 10.0  # points, as are the next four
_PAGE_WIDTH = 612  # US letter, which is python-docx's
_SMALLEST_TYPE = 5.0
_PAGE_MARGIN = 54
_CELL_MARGINS = 11  # Word's own, on both sides together
_CHARACTER_WIDTH = 0.62  # as a share of the type's size, with room for capitals


class _Box(NamedTuple):
    """One cell of a grid, which may span several columns."""

    cell: Cell
    align: str = "left"
    span: int = 1
    italic: bool = False
    underlined: bool = False


class _Row(NamedTuple):
    boxes: list[_Box]
    rule_above: bool = False
    is_heading: bool = False


def _rows(table: Layout) -> Iterator[_Row]:
    """Both formats have the rules of a table in a journal: horizontal, and few."""
    if table.groups:
        blanks = [_Box(Cell()) for _ in table.stubs]
        groups = [
            _Box(Cell(label), "center", width, underlined=bool(label))
            for label, width in table.groups
        ]
        yield _Row(blanks + groups, rule_above=True, is_heading=True)
    headings = [_Box(Cell(label)) for label in table.stubs]
    headings += [_Box(Cell(label), "right") for label in table.columns]
    yield _Row(headings, rule_above=not table.groups, is_heading=True)
    for panel in table.panels:
        if panel.title:
            yield _Row([_Box(Cell(panel.title), span=table.width, italic=True)], rule_above=True)
        for place, line in enumerate(panel.lines):
            boxes = [_Box(Cell(label)) for label in line.labels]
            boxes += [_Box(cell, "right") for cell in line.cells]
            yield _Row(boxes, rule_above=place == 0 and not panel.title)


def _widths(table: Layout) -> list[int]:
    """Of each column's longest text, in characters."""
    rows = [[*table.stubs, *table.columns]]
    rows += [[*line.labels, *map(str, line.cells)] for line in table.lines]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    first = len(table.stubs)
    for label, span in table.groups:
        for place in range(first, first + span):
            widths[place] = max(widths[place], math.ceil(len(label) / span))
        first += span
    return [min(max(width, 1), _WIDEST_COLUMN) for width in widths]


@contextmanager
def _needing_the_extra(suffix: str) -> Iterator[None]:
    try:
        yield
    except ImportError:
        raise InputError(
            f"Saving {suffix} needs the extra office. In the project's folder, run:"
            ' pip install ".[office]"'
        ) from None


def _saved(document: Any) -> bytes:
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def to_excel(table: Layout, records: Records) -> bytes:
    """The first sheet has the table as printed, and the second a row for each number."""
    with _needing_the_extra(".xlsx"):
        from openpyxl import Workbook

    book = Workbook()
    book.active.title = "Table"
    _fill_sheet(book.active, table)
    numbers = book.create_sheet("Numbers")
    rows = [[*records[0]], *(record.values() for record in records)] if records else []
    for row, values in enumerate(rows, start=1):
        for column, value in enumerate(values, start=1):
            _set_value(numbers.cell(row, column), value)
    return _saved(book)


def _fill_sheet(sheet: Any, table: Layout) -> None:
    from openpyxl.styles import Alignment, Border, Font, Side
    from openpyxl.utils import get_column_letter

    thin = Side(style="thin")
    _set_value(sheet.cell(1, 1), table.title)
    sheet.cell(1, 1).font = Font(name="Calibri", bold=True)
    rows = list(_rows(table))
    for row, (boxes, rule_above, _) in enumerate(rows, start=2):
        column = 1
        for box in boxes:
            target = sheet.cell(row, column)
            _set_cell(target, box.cell)
            target.alignment = Alignment(horizontal=box.align)
            target.font = Font(name="Calibri", italic=box.italic)
            target.border = Border(
                top=thin if rule_above else None, bottom=thin if box.underlined else None
            )
            if box.span > 1:
                sheet.merge_cells(None, row, column, row, column + box.span - 1)
            column += box.span
    widths = [width + 2 for width in _widths(table)]
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    last = len(rows) + 2
    note = sheet.cell(last, 1)
    _set_value(note, table.full_note)
    note.alignment = Alignment(wrap_text=True, vertical="top")
    note.font = Font(name="Calibri", size=9)
    note.border = Border(top=thin)
    sheet.merge_cells(None, last, 1, last, table.width)
    # Excel does not fit a merged row to its text.
    sheet.row_dimensions[last].height = 13 * (1 + len(table.full_note) // sum(widths))
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0


def _set_cell(target: Any, cell: Cell) -> None:
    """A number stays one. Its format shows the digits, and any stars or error after them."""
    match = _PLAIN_NUMBER.match(cell.text)
    if cell.number is None or not match:
        _set_value(target, str(cell))
        return
    target.value = cell.number
    digits = "0." + "0" * len(match[2]) if match[2] else "0"
    rest = str(cell)[match.end() :].replace('"', "")
    target.number_format = f'{digits}"{rest}"' if rest else digits


def _set_value(target: Any, value: Any) -> None:
    if value is None or value == "" or (isinstance(value, float) and math.isnan(value)):
        return
    if isinstance(value, int | float) and math.isfinite(value):
        target.value = value
        return
    target.value = printable(str(value))
    target.data_type = "s"  # or text that starts with = would become a formula


def to_word(table: Layout) -> bytes:
    with _needing_the_extra(".docx"):
        import docx
    from docx.shared import Pt

    document = docx.Document()
    document.core_properties.author = ""
    document.core_properties.comments = ""
    style = document.styles["Normal"]
    style.font.name = "Times New Roman"
    style.paragraph_format.space_after = Pt(2)
    page = document.sections[0]
    page.left_margin = page.right_margin = Pt(_PAGE_MARGIN)
    widths = _widths(table)
    room = _PAGE_WIDTH - 2 * _PAGE_MARGIN - _CELL_MARGINS * table.width
    size = min(max(room / (_CHARACTER_WIDTH * sum(widths)), _SMALLEST_TYPE), _LARGEST_TYPE)
    style.font.size = Pt(math.floor(2 * size) / 2)

    title = document.add_paragraph()
    title.add_run(printable(table.title)).bold = True
    title.paragraph_format.keep_with_next = True
    grid = document.add_table(rows=0, cols=table.width)
    grid.autofit = False
    for column, width in zip(grid.columns, widths, strict=True):
        column.width = Pt(_CHARACTER_WIDTH * size * width + _CELL_MARGINS)
    rows = list(_rows(table))
    for row in rows:
        _add_word_row(grid, row, is_last=row is rows[-1])
    document.add_paragraph().add_run(printable(table.full_note)).font.size = Pt(8)
    return _saved(document)


def _add_word_row(grid: Any, row: _Row, is_last: bool) -> None:
    from docx.enum.text import WD_ALIGN_PARAGRAPH
    from docx.oxml import OxmlElement
    from docx.oxml.ns import qn

    added = grid.add_row()
    if row.is_heading:  # it is repeated on each page
        added._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    targets = added.cells
    column = 0
    for box in row.boxes:
        target = targets[column]
        if box.span > 1:
            target = target.merge(targets[column + box.span - 1])
        paragraph = target.paragraphs[0]
        paragraph.alignment = getattr(WD_ALIGN_PARAGRAPH, box.align.upper())
        paragraph.add_run(printable(str(box.cell))).italic = box.italic
        # python-docx has no interface to borders, so they are written as the format has them.
        borders = OxmlElement("w:tcBorders")
        for side, is_ruled in (("top", row.rule_above), ("bottom", is_last or box.underlined)):
            if is_ruled:
                borders.append(OxmlElement(f"w:{side}", {qn("w:val"): "single", qn("w:sz"): "4"}))
        target._tc.get_or_add_tcPr().append(borders)
        column += box.span

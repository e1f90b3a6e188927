"""Which rows of a block are the names, the table, and the titles and footnotes around it.

A row that might be a damaged observation stays in the table, where it is refused by name.
"""

import re

import numpy as np

from stationarity.errors import InputError
from stationarity.files.cells import BLANK, DATE, MISSING, NUMBER, TEXT
from stationarity.files.tables.block import LONGEST_PREAMBLE, Block
from stationarity.files.tables.vocabulary import FOOTNOTE, METADATA, TITLE, TOTAL, is_unit
from stationarity.inputs.dates.parts import names_dates
from stationarity.inputs.quoting import quoted, rows_named

_DAMAGED_NUMBER = re.compile(r"(^|[\s<>~≈-])\d+[.,]\d|^\W*\d\w?\d\w?\d?\W*\d\w?$|^\W*\d+\W*$")


def find_extent(block: Block, notes: list[str]) -> tuple[int | None, np.ndarray]:
    """The row of names, and the body with its empty rows, which may be missing values."""
    grid, header, first = block.grid, block.given_header, _first_row(block)
    if block.options.header_row is None:
        header, first = _find_header(block, first)
    is_named = header is not None and any(map(names_dates, grid.row(header)))
    dated = block.has_dates or block.has_calendar or is_named
    if block.options.header_row is None and header is not None and not dated:
        _require_plain_header(block, header, first)
    if not block.has_calendar and (header is not None or block.options.header_row == 0):
        first = _first_below(block, header, first, dated)
    rows, end = np.arange(len(grid.lines)), _end_row(block, dated)
    # Dashes with no date beside them are a rule, or stand for absent units.
    aside = block.comment | (dated & (grid.kinds.max(axis=1) == MISSING))
    inside, above = (rows >= first) & (rows < end), rows < (first if header is None else header)
    for skipped, what in (
        (above, "above the table"),
        (~above & (rows < first) & (rows != header), "between the names and the data"),
        (inside & aside, "as comments, rules or repeated names"),
        (rows >= end, "below the table"),
    ):
        if len(found := np.flatnonzero(skipped & ~block.blank)):
            text = quoted(grid.text_of(found[0]))
            notes.append(f"Skipped {rows_named(grid.lines[found])} {what} ({text}).")
    return header, np.flatnonzero(inside & ~aside)


def _first_row(block: Block) -> int:
    top, above = int(block.certain[0]), slice(block.start, block.certain[0])
    set_apart = (block.grid.kinds[above, block.anchor] >= TEXT) & np.roll(block.blank, -1)[above]
    foreign = ~(block.plausible | block.blank | block.comment)[above] | set_apart
    first = block.start + int(np.flatnonzero(foreign).max(initial=-1)) + 1
    for row in range(max(first, top - LONGEST_PREAMBLE), top if block.has_calendar else 0):
        if block.plausible[row] and _is_metadata(block, row):
            first = row + 1
    return first + int(np.argmax(block.plausible[first:]))


def _is_metadata(block: Block, row: int) -> bool:
    """By its label; or whole numbers under a word, above values that look quite otherwise."""
    grid, label = block.grid, block.label(row)
    if METADATA.fullmatch(label) or not label or (re.search(r"\d", label) and len(label) < 20):
        return bool(METADATA.fullmatch(label))
    columns = np.flatnonzero(block.numeric & (grid.kinds[row] == NUMBER))[:50]
    ours, theirs = (
        {grid.shapes[shape] for shape in grid.shape_ids[np.ix_(rows, columns)].ravel()}
        for rows in (np.array([row]), block.certain[:20])
    )
    is_whole = all(map(str.isdigit, ours))
    return is_whole and any("." in shape or "," in shape for shape in theirs) and not ours & theirs


def _find_header(block: Block, first: int) -> tuple[int | None, int]:
    """The row of names, and the first row of data below it."""
    for row in reversed(range(first, min(block.certain[0], first + LONGEST_PREAMBLE) + 1)):
        if _has_numbers_as_names(block, row):
            return row, row + 1
    candidates = (
        r for r in range(max(first - LONGEST_PREAMBLE, 0), first) if _could_name(block, r)
    )
    header = max(candidates, key=lambda row: _rank(block, row, first), default=None)
    kinds = block.grid.kinds[first]
    if header is None and kinds[block.anchor] >= TEXT:
        mostly_text = (kinds[block.numeric] >= TEXT).mean() > 0.5
        if mostly_text or (block.has_dates and not re.search(r"\d", block.label(first))):
            return first, first + 1
        raise _names_or_data(block, first)
    return header, first


def _has_numbers_as_names(block: Block, row: int) -> bool:
    cells = block.grid.row(row)
    if names_dates(cells[block.anchor]):
        return True
    # pandas numbers the columns of an unnamed table from 0, and leaves its index unnamed.
    names = cells[1:] if not cells[0] else cells
    if row or len(cells) < 2 or names != [str(number) for number in range(len(names))]:
        return False
    return not cells[0] or any("." in cell for cell in block.grid.cells[1:20].ravel().tolist())


def _could_name(block: Block, row: int) -> bool:
    grid, count = block.grid, block.used.sum()
    cells, is_spaced = list(filter(None, grid.row(row))), grid.separator == " "
    has_values = is_spaced and np.isin(grid.kinds[row], (NUMBER, DATE)).any()
    if block.comment[row]:  # with a name for each column and no more, and close above the data
        fits = len(cells) - (is_spaced and cells[0] in ("#", "%")) == count
        fits |= not is_spaced and len(cells) == grid.widths[block.certain[0]] > 2
        is_terse = len(grid.text_of(row).split()) <= 2 * count and not cells[0].startswith("```")
        close = block.comment[row + 1 : block.certain[0]].sum() < 3
        return bool(fits and is_terse and close and not has_values)
    if is_spaced:  # the words of a title fall into columns too
        usual = np.median(grid.widths[block.certain[:50]])
        return bool(cells and usual - 1 <= grid.widths[row] <= usual + names_dates(cells[0]))
    named = (grid.kinds[row] != BLANK) & block.used
    return bool(named.any() and not (count > 1 == named.sum() and named[np.argmax(block.used)]))


def _rank(block: Block, row: int, first: int) -> tuple[int, ...]:
    grid, label, filled = block.grid, block.label(row), block.grid.kinds[row] != BLANK
    names, series = list(filter(None, grid.row(row))), block.numeric.copy()
    series[block.anchor] &= not (block.has_calendar and series.sum() > 1)
    fit = int((filled & block.used).sum() - (filled & ~block.used).sum() / 2)
    if grid.separator == " " and block.has_calendar and row + 1 == first:
        fit += grid.widths[row] == block.used.sum() - 1  # the dates need no name
    # Over rows that each give a fact on the series, the first with a word for each names them.
    facts = [block.label(r) for r in range(row + 1, first) if not block.comment[r]]
    heads_facts = sum(map(bool, facts)) > 1 or any(map(METADATA.fullmatch, facts))
    is_title = heads_facts and block.has_calendar and (grid.kinds[row, series] == TEXT).mean() > 0.8
    is_title &= grid.separator != " "
    return (
        any(map(names_dates, names)) and filled[series].mean() >= 0.5,
        not block.comment[row],
        bool(is_title and TITLE.fullmatch(label)),
        not (block.has_calendar and METADATA.fullmatch(label)) or bool(TITLE.fullmatch(label)),
        first - row if is_title else 0,
        not (row and _could_name(block, row - 1) and _is_units(block, row)),
        fit,
        len(set(names)) == len(names),
        row,
    )


def _is_units(block: Block, row: int) -> bool:
    cells = block.grid.row(row)
    if block.has_calendar or names_dates(cells[block.anchor]):
        cells[block.anchor] = ""
    return all(is_unit(cells[column]) for column in np.flatnonzero(block.numeric) if cells[column])


def _require_plain_header(block: Block, header: int, first: int) -> None:
    above = header - 1
    is_stacked = above >= 0 and _could_name(block, above)
    is_tie = is_stacked and _rank(block, above, first)[:-1] == _rank(block, header, first)[:-1]
    if is_tie or (block.used.sum() == 1 and _DAMAGED_NUMBER.search(block.grid.text_of(header))):
        raise _names_or_data(block, header)


def _names_or_data(block: Block, row: int) -> InputError:
    line = block.grid.lines[row]
    return InputError(
        f"Row {line} ({quoted(block.grid.text_of(row))}) could be column names or text among the"
        f" numbers: give --header-row {line} if it is names, or else correct it."
    )


def _first_below(block: Block, header: int | None, first: int, dated: bool) -> int:
    """Of the rows under the names, only units may be left out, or text that has no date."""
    for row in range(0 if header is None else header + 1, first):
        is_text = block.blank[row] or block.comment[row] or dated or _is_units(block, row)
        if (block.has_numbers[row] and not block.comment[row]) or not is_text:
            return row
    if header is not None and not dated and block.blank[header + 1 : first].all():
        return header + 1  # empty rows here may be missing values
    return first


def _end_row(block: Block, dated: bool) -> int:
    last = len(block.certain) - 1
    while last and _is_total(block, block.certain[last]):
        last -= 1
    end = int(block.certain[last]) + 1
    for row in (np.flatnonzero(~(block.blank | block.comment)[end:]) + end).tolist():
        if _is_footer(block, row, dated):
            break
        end = row + 1
    return end


def _is_total(block: Block, row: int) -> bool:
    """Whether a row without a date has a label such as Total, which is no key of many rows."""
    if block.has_calendar and block.is_dated(row):
        return False
    grid, recent = block.grid, block.certain[-5000:]
    labels = ((c, cell) for c, cell in enumerate(grid.row(row)) if TOTAL.match(cell))
    return any((grid.cells[recent, column] == cell).sum() < 3 for column, cell in labels)


def _is_footer(block: Block, row: int, dated: bool) -> bool:
    grid, kinds = block.grid, block.grid.kinds[row]
    if block.has_calendar and block.is_dated(row):
        return False
    if block.has_calendar and np.count_nonzero(kinds) == 1 and block.used.sum() > 3:
        return True
    if kinds[block.numeric | ~block.used].max() < TEXT and block.plausible[row]:
        return row <= block.certain[-1]
    text, is_apart = grid.text_of(row), bool(block.blank[row - 1])
    like_above = np.equal(*grid.shape_ids[[row, block.certain[-1]], block.anchor])
    if _is_total(block, row) or (FOOTNOTE.match(text) and not like_above):
        return True
    if like_above or (not dated and _DAMAGED_NUMBER.search(text) and len(text.split()) < 4):
        return False
    if block.has_numbers[row]:
        is_note = re.fullmatch(r"\d\d? \D+", text) if dated else None
        is_prose = grid.separator == " " and 2 * (kinds >= TEXT).sum() > np.count_nonzero(kinds) > 2
        return bool(is_prose or (is_apart and (is_note or not re.match(r"[-+]?\d", text))))
    return dated or is_apart or len(text.split()) >= 3 + block.used.sum()

"""From text to a grid: which character separates the cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import compress, pairwise, repeat
from typing import Any

from stationarity.errors import InputError
from stationarity.files.cells import MISSING, is_value, kind_of
from stationarity.files.formats.fixed_width import align
from stationarity.files.grid import Grid, build_grid
from stationarity.files.read_options import ReadOptions
from stationarity.files.source import require_size
from stationarity.inputs.quoting import quoted

_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_BARE = ""  # the separator of a file with one column
_SAMPLE_LINES = 300
_SAMPLE_WIDTH = 2_000


def read_delimited(text: str, options: ReadOptions, notes: list[str]) -> Grid:
    text = text.rstrip("\n")
    require_size(text.count("\n"))
    lines = text.split("\n")
    separator = options.delimiter
    if (declared := _DECLARATION.fullmatch(lines[0])) and declared[1] != '"':
        separator, lines[0] = separator or declared[1], ""
    if separator is None:
        separator = _detect_separator(lines, options.decimal, notes)
    require_size(0, text.count(separator) if separator not in " " else 0)
    if separator == " ":
        align(lines)
    elif separator and '"' not in text and max(map(len, lines)) < csv.field_size_limit():
        return build_grid(enumerate(map(str.split, lines, repeat(separator)), 1), separator)
    return build_grid(_records(lines, separator), separator)


def _reader(lines: Iterable[str], separator: str) -> Any:
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    ended = (line + "\n" for line in lines)
    return csv.reader(ended, delimiter=separator or "\x1f", skipinitialspace=True)


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    reader, line = _reader(lines, separator), 1
    try:
        for record in reader:
            # A quoted name may span lines, but a stray quote would swallow observations.
            if reader.line_num > line and any(
                any(map(is_value, _split(swallowed, separator)))
                for cell in record
                for swallowed in cell.split("\n")[1:]
            ):
                raise InputError(f"Row {line} opens a quotation mark that it does not close.")
            yield line, record
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"Row {line} has an unclosed quotation mark or a cell too long to be data."
        ) from None


def _split(line: str, separator: str) -> list[str]:
    return next(_reader([line[:_SAMPLE_WIDTH]], separator), [])


def _detect_separator(lines: list[str], decimal: str | None, notes: list[str]) -> str:
    spread = lines[_SAMPLE_LINES :: len(lines) // _SAMPLE_LINES + 1]
    sample = [line for line in lines[:_SAMPLE_LINES] + spread if line.strip()]
    sample = [line for line in sample if not line.startswith(("#", "%"))] or sample
    numeric = [line for line in sample if re.search(r"\d", line)] or sample
    bare = _fit(numeric, _BARE)
    for separator in "\t;|":  # these never occur inside a number or a date
        if _fit(numeric, separator) > 0 and _divides(numeric, separator):
            return separator
    fits = {each: _fit(numeric, each) for each in ", " if _divides(numeric, each)}
    is_close = fits.get(" ", 0) < fits.get(",", -1) + 0.3
    if is_close and not _commas_are_in_numbers(numeric):
        fits.pop(" ", None)
    best = max(fits, key=lambda each: fits[each], default=_BARE)
    if best == _BARE or fits[best] == 0:
        return "," if bare == 0 and "," in fits else _BARE
    if bare < 0.5 or any(_needs_splitting(line, best) for line in numeric):
        return best
    return best if _has_two_columns(sample, best, decimal, notes) else _BARE


def _divides(lines: list[str], separator: str) -> bool:
    """Most of the digits, so that titles do not outvote a few long lines."""
    digits = [1 + sum(map(str.isdigit, line[:200])) for line in lines]
    divided = (len(_split(line, separator)) > 1 for line in lines)
    return 2 * sum(compress(digits, divided)) > sum(digits)


def _fit(lines: list[str], separator: str) -> float:
    """The average share of a line's cells that are numbers or dates."""
    rows = [
        [c for c in _split(line, separator)[:40] if kind_of(c.strip()) > MISSING] for line in lines
    ]
    return sum(sum(map(is_value, row)) / len(row) for row in rows if row) / len(rows)


def _commas_are_in_numbers(lines: list[str]) -> bool:
    words = [word for line in lines for word in line[:_SAMPLE_WIDTH].split() if "," in word]
    return 2 * sum(map(is_value, words)) > len(words)


def _needs_splitting(line: str, separator: str) -> bool:
    cells = _split(line, separator)
    return len(cells) > 1 and all(map(is_value, cells)) and not is_value(line)


def _has_two_columns(
    sample: list[str], separator: str, decimal: str | None, notes: list[str]
) -> bool:
    """Whether lines such as 12,5 or 1 250 are two numbers rather than one."""
    start = next((row for row, line in enumerate(sample) if is_value(line)), None)
    if start is None:  # only with its quotes removed was a line one value
        return True
    rows = [_split(line, separator) for line in sample[start:_SAMPLE_LINES] if is_value(line)]
    if decimal == separator:
        return False
    header = _split(sample[start - 1], separator) if start else []
    if _counts([row[0] for row in rows]) and (
        len(header) > 1 or len(rows) > 5 or len(rows[0][0]) > 3
    ):
        return True
    if separator == " " or len(header) == 1:
        return False
    if header and ", " not in sample[start - 1]:
        return True
    if header:
        raise InputError(
            f"{quoted(sample[start])} under {quoted(sample[start - 1])} could be one number or two:"
            " give --decimal ',' for one or --separator ',' for two."
        )
    notes.append(
        f"Lines such as {quoted(sample[start])} were read as one number each;"
        " if they are two columns, give --separator ','."
    )
    return False


def _counts(cells: list[str]) -> bool:
    """Whether the cells look like row numbers, years or dates such as 199003."""
    if len(cells) < 3 or not all(re.fullmatch(r"\d{1,8}", cell) for cell in cells):
        return False
    steps = [int(after) - int(before) for before, after in pairwise(cells)]
    if all(re.fullmatch(r"(19|20)\d\d(0[1-9]|1[012])([0-3]\d)?", cell) for cell in cells):
        return True
    return max(steps.count(1), steps.count(-1)) >= 0.8 * len(steps)

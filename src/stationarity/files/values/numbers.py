"""A column's cells as floats: which mark is the decimal one, and what is not a number."""

import re
import shlex

import numpy as np

from stationarity.errors import InputError
from stationarity.files.cells import DATE, INFINITE, NUMBER
from stationarity.files.grid import Grid, Strip
from stationarity.files.number_spellings import GROUPING, NumberSpelling, number_spelling
from stationarity.inputs.quoting import quoted

_PLAIN = {"−": "-", "．": ".", "－": "-"} | dict.fromkeys(GROUPING, "")
_TO_PLAIN = {
    ".": str.maketrans(_PLAIN | {",": "", "，": ""}),
    ",": str.maketrans(_PLAIN | {".": "", "．": "", ",": ".", "，": "."}),
}
_MARK_NAMES = {".": "point", ",": "comma"}
_BELOW_ONE = re.compile(r"\D*0[.,]")  # no grouped number starts with a zero

Spellings = dict[int, NumberSpelling]  # by shape id


def decimal_of_file(grid: Grid, rows: np.ndarray, columns: list[int]) -> str | None:
    """The decimal mark, if some numbers in the file show it and none contradicts them."""
    block = np.ix_(rows, np.array(columns))
    shape_ids = np.where(grid.stored[block], 0, grid.shape_ids[block])
    present = np.zeros(len(grid.shapes), dtype=bool)
    present[shape_ids] = True
    spellings = {i: s for i in np.flatnonzero(present) if (s := number_spelling(grid.shapes[i]))}
    shown = {s.decimals for s in spellings.values() if len(s.decimals) == 1}
    for shape, spelling in spellings.items() if not shown else ():
        if spelling.mark:
            at_row, at_column = np.nonzero(shape_ids == shape)
            cells = grid.cells[rows[at_row], np.array(columns)[at_column]].tolist()
            if any(map(_BELOW_ONE.match, cells)):
                shown.add(spelling.mark)
    return shown.pop() if len(shown) == 1 else None


def read_numbers(
    strip: Strip, given: str | None, of_file: str | None, separator: str | None, notes: list[str]
) -> np.ndarray:
    """The values, with NaN for the missing. The decimal mark is `given` or else inferred."""
    _require_numbers(strip)
    written = (strip.kinds == NUMBER) & ~strip.stored
    spellings = {
        int(shape): spelling
        for shape in np.unique(strip.shape_ids[written])
        if (spelling := number_spelling(strip.shapes[shape]))
    }
    decimal = (
        given
        or _decimal_of_column(strip, written, spellings)
        or of_file
        or _decimal_by_custom(strip, written, spellings, separator, notes)
    )
    foreign = written & _among(
        strip, [i for i, s in spellings.items() if decimal not in s.decimals]
    )
    if foreign.any():
        raise _refusal(
            strip,
            foreign,
            f"which is not a number where the decimal mark is a {_MARK_NAMES[decimal]}",
        )
    _require_one_unit(strip, written, spellings, notes)
    if (flagged := written & _among(strip, [i for i, s in spellings.items() if s.flagged])).any():
        notes.append(f"Status flags, as in {quoted(strip.cells[flagged.argmax()])}, were dropped.")
    values = np.full(len(strip.cells), np.nan)
    cells = np.array(strip.cells, dtype=object)
    values[strip.stored] = cells[strip.stored].astype(float)
    for shape, spelling in spellings.items():
        chosen = written & (strip.shape_ids == shape)
        magnitudes = "\0".join([cell[spelling.magnitude] for cell in cells[chosen]])
        plain = magnitudes.translate(_TO_PLAIN[decimal]).split("\0")
        values[chosen] = spelling.sign * np.array(list(map(float, plain)))
    if np.isinf(values).any():
        raise _refusal(strip, np.isinf(values), "which is too large for floating point")
    return values


def _among(strip: Strip, shapes: list[int]) -> np.ndarray:
    return np.isin(strip.shape_ids, shapes)


def _refusal(strip: Strip, flags: np.ndarray, reason: str) -> InputError:
    at = int(np.argmax(flags))
    return InputError(
        f"The column {quoted(strip.name)} has {quoted(strip.cells[at])} in row {strip.lines[at]},"
        f" {reason}."
    )


def _require_numbers(strip: Strip) -> None:
    bad = strip.kinds >= DATE
    if not bad.any():
        return
    at = int(np.argmax(bad))
    if INFINITE.fullmatch(strip.shapes[strip.shape_ids[at]]):
        raise _refusal(strip, bad, "which is infinite")
    mark = shlex.quote(strip.cells[at])
    is_mark = re.fullmatch(r"\D{1,16}", strip.cells[at]) and strip.cells[at].isprintable()
    hint = f": give --missing {mark} if that stands for a missing value" if is_mark else ""
    raise _refusal(strip, bad, f"which is not a number{hint}")


def _decimal_of_column(strip: Strip, written: np.ndarray, spellings: Spellings) -> str | None:
    votes = {
        mark: (
            written & _among(strip, [i for i, s in spellings.items() if s.decimals == mark])
        ).sum()
        for mark in ".,"
    }
    if any(votes.values()):
        return max(votes, key=lambda mark: votes[mark])
    for at in np.flatnonzero(written & _among(strip, [i for i, s in spellings.items() if s.mark])):
        if _BELOW_ONE.match(strip.cells[at]):
            return spellings[strip.shape_ids[at]].mark
    return None


def _decimal_by_custom(
    strip: Strip, written: np.ndarray, spellings: Spellings, separator: str | None, notes: list[str]
) -> str:
    """Every mark in the file is followed by three digits, as in 1.234 or 1,234."""
    marks = {spelling.mark for spelling in spellings.values()} - {""}
    if not marks:
        return "."
    unclear = written & _among(strip, [i for i, s in spellings.items() if s.mark])
    example = quoted(strip.cells[int(np.argmax(unclear))])
    digits = {strip.shapes[i][spelling.magnitude] for i, spelling in spellings.items()}
    crosses_a_thousand = {"999", "9.999"} <= digits
    if marks == {"."} and (separator == "," or (separator != ";" and not crosses_a_thousand)):
        notes.append(f"The dot in {example} was read as a decimal point (see --decimal).")
        return "."
    if marks == {","} and separator == ",":
        notes.append(f"The comma in {example} was read as marking thousands (see --decimal).")
        return "."
    raise _refusal(
        strip, unclear, "which could have decimals or thousands: give --decimal '.' or ','"
    )


def _require_one_unit(
    strip: Strip, written: np.ndarray, spellings: Spellings, notes: list[str]
) -> None:
    units = sorted({spelling.unit for spelling in spellings.values()} - {""})
    if not units:
        return
    having = {
        unit: written & _among(strip, [i for i, s in spellings.items() if s.unit == unit])
        for unit in units
    }
    unit = max(units, key=lambda each: having[each].sum())
    # Accountants put the currency on the first row only, but 5% beside 0.05 is another scale.
    compared = (strip.kinds == NUMBER) if "%" in unit else np.any(list(having.values()), axis=0)
    others = compared & ~having[unit]
    if others.any():
        odd = others if others.sum() <= having[unit].sum() else having[unit]
        raise _refusal(strip, odd, "whose percent or currency sign differs from other rows'")
    notes.append(f"The sign {quoted(unit)} was dropped, and the numbers kept as written.")

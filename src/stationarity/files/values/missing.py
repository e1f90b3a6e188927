"""Codes and marks that stand for a missing value."""

import re
import shlex
from itertools import takewhile

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.cells import MISSING
from stationarity.files.grid import Strip
from stationarity.inputs.quoting import quoted, rows_named

_CODE = re.compile(r"-?(99+(\.9+)?|888+(\.8+)?|7777+|3276[78]|[\d.]+e\+[23]\d)|-[69](\.?9+)?")
_SAYS_MISSING = re.compile(r"miss|no ?data|not avail|fill|fehl|manqu|falta|ontbre", re.IGNORECASE)
_DASH_IS_ZERO = re.compile(
    r"(?:^|(?<=[:;,.] )|(?<=[\"'(„“]))[-–—](?!\d)[^,;.]{0,25}?"
    r"\b(zero|zéro|nil|null|nul|nihil|néant|cero|nichts vorh)",
    re.IGNORECASE,
)


def without_text_codes(strip: Strip, codes: list[str]) -> Strip:
    if not codes:
        return strip
    coded = pd.Index(strip.cells, dtype=object).isin(codes)
    return strip._replace(kinds=np.where(coded, MISSING, strip.kinds), stored=strip.stored & ~coded)


def with_dashes_settled(
    values: np.ndarray, strip: Strip, codes: list[str], legend: list[str], notes: list[str]
) -> np.ndarray:
    """To some offices a dash is an exact zero."""
    shapes = [i for i, s in enumerate(strip.shapes) if s in ("-", "–", "—") and s not in codes]
    if not (dashes := np.isin(strip.shape_ids, shapes)).any():
        return values
    where = f"A dash, in {rows_named(np.unique(strip.lines[dashes]))}, was taken as"
    if any(map(_DASH_IS_ZERO.search, legend)):
        notes.append(f"{where} zero, as the file says; --missing=- makes it missing.")
        return np.where(dashes, 0.0, values)
    notes.append(f"{where} missing; if it means zero, write 0 in its place.")
    return values


def without_number_codes(
    values: np.ndarray,
    strip: Strip,
    codes: list[str],
    legend: list[str],
    flags: np.ndarray,
    notes: list[str],
) -> np.ndarray:
    """Refuses what looks like a code, unless `codes`, the `legend` or a flag beside it says so."""
    if codes == ["none"]:
        return values
    if codes:
        values = np.where(np.isin(values, _numbers(" ".join(codes))), np.nan, values)
    declared = [x for line in legend if _SAYS_MISSING.search(line) for x in _numbers(line)]
    for code, rest in _suspects(np.unique(values[~np.isnan(values)]), declared):
        is_it, text = values == code, f"{code:.12g}"
        gap, rows = (
            min(abs(code - rest[0]), abs(code - rest[-1])),
            rows_named(np.unique(strip.lines[is_it])),
        )
        is_far = gap / 2 > rest[-1] - rest[0] or (code < -50 and rest[0] > code / 2)
        is_plain = _CODE.fullmatch(text) and (code < -50 or code > 5000 or code in declared)
        is_named = is_plain and any(code in _numbers(line) for line in legend)
        is_flagged = (
            flags[is_it].all() and not np.isin(flags[is_it], flags[np.isin(values, rest)]).any()
        )
        if (is_named and (is_far or code in declared)) or (
            is_far and (code in declared or is_flagged)
        ):
            notes.append(f"The code {text} in {rows} was taken as missing, as the file marks it.")
            values = np.where(is_it, np.nan, values)
        elif is_far:
            raise InputError(
                f"The column {quoted(strip.name)} has {text} in {rows}, far from its other values:"
                f" give --missing {shlex.quote(' '.join([*codes[-1:], text]))} if that stands for a"
                " missing value, or else --missing none."
            )
    return values


def _numbers(text: str) -> list[float]:
    found = re.findall(r"(?<![\w.])-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?", text, re.IGNORECASE)
    return [float(number.replace(",", ".")) for number in found]


def _suspects(distinct: np.ndarray, declared: list[float]) -> list[tuple[float, np.ndarray]]:
    """The values at either end that are written like codes, each with the values between them."""

    def is_code(value: float) -> bool:
        return value in declared or bool(_CODE.fullmatch(f"{value:.12g}"))

    low, high = (len(list(takewhile(is_code, end))) for end in (distinct, distinct[::-1]))
    rest = distinct[low : len(distinct) - high]
    ends = [*distinct[:low], *distinct[len(distinct) - high :]]
    return [(code, rest) for code in ends] if len(rest) > 4 else []

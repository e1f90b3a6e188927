"""The ways of writing one number. Patterns match shapes, in which every digit is a 9."""

import re
from functools import lru_cache
from typing import NamedTuple

GROUPING = " \u00a0\u202f\u2009'’"
_CURRENCY = r"(?:[A-Z]{0,2}\$|[€£¥￥₹₽₩₺₪]|USD|EUR|GBP|JPY|CHF|kr\.?|zł|Kč)"
# Letters for a break, an estimate, a provisional value and so on, but no month and no billion.
_FLAG = r"\s(?!bn|dec|feb|sep)(?:[bcdefnprsuz]{1,3}|[BEFPR])|\s?[(\[][bepfrBEPFR][)\]]|[*#]"
_DECORATED = re.compile(
    rf"'?(?P<before>(?:[-+−–(\s]|{_CURRENCY})*)"
    rf"(?P<digits>[.,]?9(?:[9.,{GROUPING}]*9)?[.]?)(?P<exponent>[eE][-+−]?9+)?"
    rf"(?P<after>(?:[-−)%\s]|{_CURRENCY})*?)(?P<flag>{_FLAG})?"
)
_SIGNS = {"": 1, "+": 1, "-": -1, "()": -1}


def _digits_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"9{{1,3}}([{thousands}{GROUPING}])999(?:\1(?:999))*"
    lakhs = "|9{1,2}(?:,99)+,999" if thousands == "," else ""
    return re.compile(rf"(?:9*|{grouped}{lakhs})(?:[{decimal}]9*)?")


_DIGITS = {".": _digits_pattern(".", ","), ",": _digits_pattern(",", ".")}


class NumberSpelling(NamedTuple):
    magnitude: slice  # of the cell: its digits and exponent
    sign: int
    unit: str  # a percent or currency sign, or nothing
    decimals: str  # the decimal marks under which it is a number: ".", "," or ".,"
    mark: str  # the dot or comma of a number that reads differently under each
    flagged: bool


@lru_cache(maxsize=4096)
def number_spelling(shape: str) -> NumberSpelling | None:
    match = _DECORATED.fullmatch(shape)
    if not match:
        return None
    digits, exponent = match["digits"], match["exponent"] or ""
    decoration = re.sub("[−–]", "-", match["before"] + match["after"])
    sign = "".join(re.findall(r"[-+()]", decoration))
    decimals = "".join(mark for mark, pattern in _DIGITS.items() if pattern.fullmatch(digits))
    if sign not in _SIGNS or not decimals:
        return None
    mark = "".join(mark for mark in ".," if mark in digits) if len(decimals) == 2 else ""
    if mark and exponent:  # nobody groups the thousands of a mantissa
        decimals, mark = mark, ""
    magnitude = slice(match.start("digits"), match.end("digits") + len(exponent))
    unit = re.sub(r"[-+()\s]", "", decoration)
    return NumberSpelling(magnitude, _SIGNS[sign], unit, decimals, mark, bool(match["flag"]))

"""The ways of writing one date. Patterns match shapes, in which every digit is a 9."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

# English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTH_NAMES = [
    "january januar jänner janvier enero gennaio janeiro januari",
    "february februar février fevrier febrero febbraio fevereiro februari",
    "march märz maerz mrz mars marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre decembre diciembre dicembre dezembro",
]
MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, None)
    if name[:length] != "jui"  # June or July
}
# A season such as DJF stands for its middle month.
MONTHS |= {"djfmamjjasondj"[month - 1 : month + 2]: month for month in range(1, 13)}
_THOUSANDS = r"[.,'’\s]"
# A spreadsheet may format a date that is a number as it does any other. These match shapes too.
FORMATTED = re.compile(rf"\d{_THOUSANDS}\d{{3}}([.,]\d+)?|(?P<power>\d[.,]\d+[eE]\+?\d\d?)")
NUMERIC_DATE = re.compile(
    r"(1[5-9]|2[01])\d\d(\d{1,2}|\d{4})?([.,]\d+)?|\d\d?\.(19|20)\d\d"
    rf"|(1{_THOUSANDS}[89]|2{_THOUSANDS}0)\d\d([.,]\d+)?"
)
ROMAN_QUARTERS = {"i": 1, "ii": 2, "iii": 3, "iv": 4}

_TO_ASCII = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")
_TO_SHAPE = str.maketrans("0123456789０１２３４５６７８９．，－", "9" * 20 + ".,-")
_FOOTNOTE_MARK = r"(?: ?(?:\*+|[(\[][\w ]{1,8}[)\]]|[epr]))?"
_PARTS = {
    "Y": "(?P<year>9999)",
    "YY": "(?P<year>9999|99)",
    "M": "(?P<month>99?)",
    "NAME": r"(?P<name>[^\W\d_]{3,10})\.?",
    "D": "(?P<day>99?)(?:st|nd|rd|th)?",
    "Q": "(?:q|qtr|quarter|t|kw?)",
    "ROMAN": "(?P<roman>iv|i{1,3})",
    "_": r"[-\s/.:,_']{0,2}",
    "S": r"[-/.]\s?",
    "WEEKDAY": r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s)?",
    "TIME": r"(?:(?:t|,?\s+)(?P<hour>99?):(?P<minute>99)"
    r"(?::(?P<second>99)(?:[.,](?P<fraction>9{1,6})9*)?)?\s?(?P<meridiem>[ap]m)?"
    r"\s?(?:z|utc|gmt)?(?:(?P<zone>[-+])(?P<zone_hour>99):?(?P<zone_minute>99)?)?"
    r"(?: \(?[a-z]{1,3}t\)?)?)?"
    # A span stands for its start.
    r"(?: (?:-|–|to) 9[9./: -]{7,20}(?:\(?[a-z]{1,3}t\)?)?)?",
}
_TEMPLATES = [
    ("day", "{Y}{S}{M}{S}{D}{TIME}"),
    ("day", "{WEEKDAY}(?P<left>99?){S}(?P<middle>99?){S}{YY}{TIME}"),
    ("day", "{WEEKDAY}{D}{_}{NAME}{_}{YY}{TIME}"),
    ("day", r"{WEEKDAY}{NAME}{_}{D}[-\s/,]+{YY}{TIME}"),
    ("day", r"{Y}{_}{NAME}{_}{D}{TIME}"),
    ("day", "{Y}[年년]{_}{M}[月월]{_}{D}[日일]"),
    ("day", "{Y}(?P<month>99)(?P<day>99)(?=[t ]){TIME}"),
    ("day", "{Y} m{M} {D}{TIME}"),
    ("day", "{Y}-(?P<ordinal>999){TIME}"),
    ("week", "{Y}{_}w(?P<week>99?)"),
    ("quarter", "(?:fy ?)?{YY}{_}{Q}{_}(?P<quarter>99?)"),
    ("quarter", "{Q} ?(?P<quarter>9){_}{YY}"),
    ("quarter", "(?P<quarter>9)(?:st|nd|rd|th)? ?{Q}{_}{YY}"),
    ("quarter", "{Y}{_}(?P<quarter>9)q"),
    ("quarter", "{Y}{_}{ROMAN}"),
    ("quarter", "{ROMAN}{_}{Y}"),
    ("half", "{Y}{_}[hs](?P<half>9)"),
    ("half", "[hs](?P<half>9){_}{Y}"),
    ("month", "{Y}{_}mm?{M}"),
    ("month", "{Y}[年년]{_}{M}[月월]"),
    ("month", "{NAME}{_}{YY}"),
    ("month", "{YY}{_}{NAME}"),
    ("month", "[a-z]{{3,9}} ?(?:-|to) ?{NAME}{_}{Y}"),  # a span stands for its last month
    ("part", r"{Y}[-/:(_](?P<part>99?)\)?"),  # a month, a quarter or the end of a fiscal year
    ("part", "(?P<part>99?)[-/]{Y}"),
    ("year", "(?:fy ?)?{Y}(?:年|년|jj99|[-/–]9999)?"),
]


class DateSpelling(NamedTuple):
    precision: str
    digits: dict[str, tuple[int, int]]  # where in the cell each numeric field stands
    words: dict[str, int]  # the fields that the shape itself settles


def shapes_of(cells: list[str]) -> list[str]:
    """A million numbers or dates have a handful of shapes, so patterns run once a shape."""
    text = "\0".join(cells).translate(_TO_SHAPE)
    if text.count("\0") != len(cells) - 1:
        return [cell.translate(_TO_SHAPE) for cell in cells]
    return text.split("\0")


def plainly(cell: str) -> str:
    """In ASCII digits, and without a thousands mark or an exponent."""
    cell = cell.translate(_TO_ASCII)
    if not (number := FORMATTED.fullmatch(cell)):
        return cell
    if number["power"]:
        return f"{Decimal(cell.replace(',', '.')).normalize():f}"
    return cell if cell[1] == cell[5:6] else cell[0] + cell[2:]


@lru_cache(maxsize=1)
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    return [
        (precision, re.compile(template.format_map(_PARTS) + _FOOTNOTE_MARK, re.IGNORECASE))
        for precision, template in _TEMPLATES
    ]


@lru_cache(maxsize=4096)
def spelling_of(shape: str) -> DateSpelling | None:
    for precision, pattern in _patterns() if "99" in shape and len(shape) < 80 else ():
        if not (match := pattern.fullmatch(shape)):
            continue
        found = {field: text.lower() for field, text in match.groupdict().items() if text}
        words = {}
        if "name" in found:
            if found["name"] not in MONTHS:
                continue
            words["month"] = MONTHS[found["name"]]
        if "roman" in found:
            words["quarter"] = ROMAN_QUARTERS.get(found["roman"], 0)
        if "meridiem" in found:
            words["meridiem"] = 1 if found["meridiem"] == "am" else 2
        if "zone" in found:
            words["zone"] = 1 if found["zone"] == "+" else -1
        if "fraction" in found:
            words["fraction_unit"] = 10 ** (6 - len(found["fraction"]))
        if len(found["year"]) == 2:
            words["short_year"] = 1
        digits = {field: match.span(field) for field, text in found.items() if text[0] == "9"}
        return DateSpelling(precision, digits, words)
    return None

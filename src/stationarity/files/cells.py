"""What a single cell holds, judged by its shape: its text with every digit written as 9."""

import re
from functools import lru_cache

from stationarity.files.number_spellings import number_spelling
from stationarity.inputs.dates.spellings import shapes_of, spelling_of

BLANK, MISSING, NUMBER, DATE, FAULT, TEXT, COMMENT = range(7)  # a FAULT stands in a number's place
UNCALCULATED = "#UNCALCULATED!"  # a workbook's formula that was saved without its value

_MISSING = re.compile(
    r"\.+|…|\*+|[-–—−]+|:( ?@?[a-z]{1,3})?|\?|n/?a|n\.[ad]\.?|nd|nan|nat|null|none"
    r"|[<(]na[>)]|missing|not available|#n/?[abdv]( n/a)?",
    re.IGNORECASE,
)
INFINITE = re.compile(r"[-+−]?(inf|infinity|∞|9\.#inf)", re.IGNORECASE)
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/9¡¿]+[!?]|#{4,}|Err:999")
_LONGEST_VALUE = 400  # the largest float, written in full, has 309 digits


@lru_cache(maxsize=4096)
def kind_of(shape: str) -> int:
    if not shape:
        return BLANK
    if _MISSING.fullmatch(shape):
        return MISSING
    if INFINITE.fullmatch(shape) or _SPREADSHEET_ERROR.fullmatch(shape):
        return FAULT
    if shape.startswith(("#", "%", "//", "```")):
        return COMMENT
    if "9" not in shape or len(shape) > _LONGEST_VALUE:
        return TEXT
    if number_spelling(shape):
        return NUMBER
    return DATE if spelling_of(shape) else TEXT


def is_value(cell: str) -> bool:
    return kind_of(shapes_of([cell.strip()])[0]) in (NUMBER, DATE, FAULT)

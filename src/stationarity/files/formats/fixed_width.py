"""Text in aligned columns, where only its place says which cells a short line has."""

import re
from collections import Counter
from itertools import pairwise

from stationarity.files.cells import is_value

_SAMPLE = 200
_LINES_OF_NAMES = 3
_WORD, _PHRASE = re.compile(r'"[^"]*"|[^\s"]+'), re.compile(r'[^\s"]+( [^\s"]+)*')
_TOUCHING = re.compile(r"(\.\d+)(?=-\d*\.\d+(\s|-|$))")  # a minus sign fills the space before it

Span = tuple[int, int]


def align(lines: list[str]) -> None:
    """Rewrites the short lines, and a comment that stands over some columns, with empty cells."""
    if any(map(_TOUCHING.search, lines[:5000])):
        lines[:] = [_TOUCHING.sub(r"\1 ", line) for line in lines]
    sample = [row for row, line in enumerate(lines[:5000]) if _is_data(line)][:_SAMPLE]
    spans = [[word.span() for word in _WORD.finditer(lines[row])] for row in sample]
    count = max(Counter(map(len, spans)).items(), key=lambda pair: pair[::-1], default=(0, 0))[0]
    full = zip(*(own for own in spans if len(own) == count), strict=True)
    columns = [(min(a for a, _ in own), max(b for _, b in own)) for own in full]
    if not 2 < count < 500 or any(a[1] >= b[0] for a, b in pairwise(columns)):
        return
    above = range(max(sample[0] - _LINES_OF_NAMES, 0), sample[0])
    plain = (_WORD.findall(lines[row].lstrip("#%")) for row in above)
    is_named = any(len(words) == count and not any(map(is_value, words)) for words in plain)
    for row in range(above.start, len(lines)):
        line, cells = lines[row], None
        if row < sample[0] and not is_named and "  " in line.strip():
            line = re.sub("^[#%]", " ", line)
            cells = _names(line, _WORD, columns) or _names(line, _PHRASE, columns)
        elif row >= sample[0] and 1 < len(line.split()) < count and _is_data(line):
            cells = _values(line, columns)
        if cells:
            lines[row] = " ".join(cells.get(c, "").strip('"').join('""') for c in range(count))


def _is_data(line: str) -> bool:
    words = [word.strip('"') for word in _WORD.findall(line[:500])]
    return line[:1] not in "#%" and 2 * sum(map(is_value, words)) >= max(len(words), 1)


def _values(line: str, columns: list[Span]) -> dict[int, str] | None:
    """The first word must be in the first column, and the others end or start where one does."""
    edges = {(0, a): c for c, (a, _) in enumerate(columns)}
    edges |= {(1, b): c for c, (_, b) in enumerate(columns)}
    words = list(_WORD.finditer(line))
    cells = {edges.get((1, w.end()), edges.get((0, w.start()), -1)): w[0] for w in words}
    return cells if len(cells) == len(words) and min(cells, default=-1) == 0 else None


def _names(line: str, pattern: re.Pattern[str], columns: list[Span]) -> dict[int, str] | None:
    words = list(pattern.finditer(line))
    under = [
        [c for c, (a, b) in enumerate(columns) if a < w.end() and w.start() < b] for w in words
    ]
    names = {own[0]: word[0] for own, word in zip(under, words, strict=True) if len(own) == 1}
    return (
        names if len(names) == len(words) > 1 and not any(map(is_value, names.values())) else None
    )

"""Which columns tell apart the series of a table."""

import re
from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from stationarity.files.cells import DATE, NUMBER, TEXT
from stationarity.files.grid import Grid
from stationarity.files.tables.catalogue import Labels, told_apart
from stationarity.files.tables.dating import Dating
from stationarity.files.tables.vocabulary import VALUE
from stationarity.inputs.dates.parts import role_of

_STATUS = re.compile(r"flag|status|note|comment|symbol$|conf\b|update", re.IGNORECASE)
_IDENTIFIER = re.compile(
    r"(series|country|indicator|variable)([ _]?(id|code|name|key))?|entity|geo|location|ref_area"
    r"|ticker|vector|key",
    re.IGNORECASE,
)
_FEWEST_ROWS = 3  # of a series, on average


def combined(count: int, codes: Iterable[np.ndarray]) -> np.ndarray:
    """One code from 0 for each combination, in order of first appearance."""
    found = np.zeros(count, dtype=np.int64)
    for more in codes:
        found = pd.factorize(found * (int(more.max()) + 1) + more)[0]
    return found


def fewest_keys(start: np.ndarray, candidates: Mapping[int, np.ndarray]) -> list[int]:
    """Few of the candidates that, with `start`, tell as many rows apart as all of them do."""

    def distinct(keys: Iterable[int]) -> int:
        return int(combined(len(start), [start, *(candidates[key] for key in keys)]).max()) + 1

    keys, most = list(candidates), distinct(candidates)
    for key in reversed(candidates):
        if distinct(rest := [other for other in keys if other != key]) == most:
            keys = rest
    return keys


def named_rows(labels: Labels, lines: np.ndarray) -> tuple[list[str], list[str]]:
    """A name for each row, from the fewest labels that tell them apart; and those labels."""
    codes = {i: pd.factorize(np.asarray(texts))[0] for i, texts in enumerate(labels.values())}
    chosen = fewest_keys(np.zeros(len(lines), dtype=np.int64), codes) or list(codes)[:1]
    keys = [[*labels][key] for key in chosen]
    names = [",".join(parts) for parts in zip(*(labels[key] for key in keys), strict=True)]
    return told_apart(names or [""] * len(lines), [f"row {line}" for line in lines]), keys


def find_keys(
    grid: Grid, names: list[str], rows: np.ndarray, dating: Dating, values: list[int]
) -> list[int]:
    """Where dates recur, numbers are keys only if text does not suffice."""
    if not dating.parts:
        return []
    stamps = combined(len(rows), (grid.coded(rows, column)[0] for column in dating.parts.values()))
    kinds = grid.kinds[rows]
    if stamps.max() + 2 >= len(rows):  # series whose dates do not overlap show by the key's name
        named = (c for c, name in enumerate(names) if _IDENTIFIER.fullmatch(name))
        counts = {
            c: len(grid.coded(rows, c)[1]) for c in named if c not in values and kinds[:, c].all()
        }
        return [c for c, count in counts.items() if 1 < count <= len(rows) / _FEWEST_ROWS][:1]
    usable = [
        column
        for column, name in enumerate(names)
        if column not in dating.columns
        and role_of(name) in (None, "row")
        # A share's symbol is in every row, and a status symbol is not.
        and (not _STATUS.search(name) or (name.casefold() == "symbol" and kinds[:, column].all()))
    ]
    words = [c for c in usable if c not in values and np.isin(kinds[:, c], (TEXT, DATE)).any()]
    numbers = [c for c in usable if c in values[:-1] and not VALUE.fullmatch(names[c])]
    found: list[int] = []
    for columns in (words, words + [c for c in numbers if (kinds[:, c] >= NUMBER).all()]):
        codes = {column: grid.coded(rows, column)[0] for column in columns}
        varying = {c: own for c, own in codes.items() if 1 <= own.max() < len(rows) / _FEWEST_ROWS}
        keys = fewest_keys(stamps, varying)
        groups = combined(len(rows), (varying[key] for key in keys))
        is_whole = combined(len(rows), [groups, stamps]).max() + 1 == len(rows)
        if keys and groups.max() < len(rows) / _FEWEST_ROWS and (is_whole or columns is words):
            found = keys
            if is_whole:
                break
    return found

"""A file's series, and which of them a name, a code, a label or a number means."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.grid import Grid
from stationarity.inputs.dates.parsing import Written
from stationarity.inputs.quoting import listed, quoted

Labels = dict[str, Sequence[str] | np.ndarray]  # by heading, a text for each series
LOWER, ON_REQUEST = 1, 2  # standings: in a table under the first; and a part of another series
_WITH_CODE = (r"^(.+?)\s*[(\[]([^\s()\[\]]*[._\d][^\s()\[\]]*)[)\]]$", r"^([^\s:]+):\s?(.+)$")


class Located(NamedTuple):
    """The cells of one series, and its dates."""

    grid: Grid
    rows: np.ndarray
    columns: Any  # one, or one for each row
    dates: Written | None
    decimal: str | None  # the mark that its table shows
    any_order: bool = False  # whether it may be sorted by date


class Fit(NamedTuple):
    """How well a layout fits a block: a point for its dates, and more for keys and headings."""

    score: int
    catalogue: Callable[[], "Catalogue"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Catalogue:
    names: list[str]
    locate: Callable[[int], Located]
    notes: list[str]
    labels: Labels = field(default_factory=dict)
    keys: list[str] = field(default_factory=list)  # the labels that tell the series apart
    standing: Sequence[int] = ()  # if it is not 0 for all
    default: int | None = None
    numbers: Sequence[int] = ()  # if they are not 1, 2, ...
    refusals: Mapping[str, str] = field(default_factory=dict)  # for columns that are no series
    shares_dates: bool = False

    @cached_property
    def standings(self) -> np.ndarray:
        return np.array(self.standing or [0] * len(self.names))

    def offered(self, lower: bool) -> list[str]:
        return [self.names[at] for at in np.flatnonzero(self.standings <= (LOWER if lower else 0))]

    def offers(self, wanted: str) -> bool:
        return bool((self.standings[self._matches(wanted)] == 0).any())

    def find(self, wanted: str | None) -> int:
        if wanted is None:
            if len(choices := self.offered(lower=False)) > 1 and self.default is None:
                kind = "series" if self.keys else "columns"
                raise InputError(
                    f"The file has several {kind} ({_in_full(choices)}): choose one with --column."
                    + self._differences(np.flatnonzero(self.standings == 0), " They differ in {}.")
                )
            return self.default or 0
        if len(hits := self._matches(wanted)) == 1:
            return int(hits[0])
        if len(hits):
            raise InputError(
                f"{len(hits):,} series have the same name or label, {quoted(wanted)}."
                + self._differences(hits, " They differ in {}, so add one of each, after commas.")
                + f" Give --column one of {_in_full([self.names[hit] for hit in hits])}."
            )
        problem = self.refusals.get(wanted.strip().casefold(), f"There is no column {wanted!r}")
        raise InputError(f"{problem}: give --column one of {_in_full(self.offered(lower=True))}.")

    def _matches(self, wanted: str) -> np.ndarray:
        if wanted in self._positions:
            return np.array([self._positions[wanted]])
        folded = wanted.strip().casefold()
        hits = np.flatnonzero(_folded(self.names) == folded)
        hits = hits if len(hits) else self._labelled(folded.split(","))
        if not len(hits):
            numbers = self.numbers or range(1, len(self.names) + 1)
            hits = np.flatnonzero([str(number) == wanted for number in numbers])
        if not len(hits):  # a name without its unit, its brackets or its footnote
            plain = re.compile(
                rf"<?{re.escape(folded)}(>| ?[(\[].*| \d)|.*[\])] +{re.escape(folded)}"
            )
            hits = np.flatnonzero([bool(plain.fullmatch(name)) for name in _folded(self.names)])
        return hits[self.standings[hits] == self.standings[hits].min(initial=ON_REQUEST)]

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.names)}

    @cached_property
    def _aliases(self) -> list[tuple[str, np.ndarray]]:
        """Each label, and the two halves of one such as "Output [GDP.R]" or "DE: Germany"."""
        found = []
        for heading, texts in self.labels.items():
            whole = _folded(texts)
            split = pd.Series(whole, dtype=object).str.extract
            halves = (half for pattern in _WITH_CODE for half in split(pattern).to_numpy().T)
            found += [(heading.casefold(), part) for part in (whole, *halves)]
        return found

    def _labelled(self, pieces: list[str]) -> np.ndarray:
        """The series that have every term, which is a label or "heading=label"."""
        fits = np.ones(len(self.names), dtype=bool)
        while pieces:
            for count in range(len(pieces), 0, -1):  # a label may hold commas itself
                if (having := self._having(",".join(pieces[:count]).strip())).any():
                    break
            fits, pieces = fits & having, pieces[count:]
        return np.flatnonzero(fits)

    def _having(self, term: str) -> np.ndarray:
        key, _, value = map(str.strip, term.partition("="))
        having = np.zeros(len(self.names), dtype=bool)
        for heading, texts in self._aliases if term else ():
            having |= (texts == term) | ((texts == value) & bool(value and key == heading))
        return having

    def _differences(self, hits: np.ndarray, sentence: str) -> str:
        parts = []
        for heading in self.keys:
            if len(values := pd.unique(np.asarray(self.labels[heading], dtype=object)[hits])) > 1:
                parts.append(f"{quoted(heading)} ({listed(values.tolist(), 4)})")
        return sentence.format(" and ".join(parts)) if parts else ""


def merged(tables: list[tuple[int, list[str], Catalogue]]) -> Catalogue:
    """From each table's place down the sheet, its titles and its series."""
    if len(tables) == 1:
        return tables[0][2]
    parts, frames, names = [part for _, _, part in tables], [], list[str]()
    for level, titles, part in tables:
        titled = {f"title {n}": title for n, title in enumerate(titles, 1)}
        frames.append(pd.DataFrame(part.labels | titled, range(len(part.names)), dtype=object))
        taken = {*names}
        names += [f"{n} (table {len(frames)})" if level and n in taken else n for n in part.names]
    numbers = [n for part in parts for n in part.numbers or range(1, len(part.names) + 1)]
    firsts = [0, *accumulate(len(part.names) for part in parts)]

    def locate(series: int) -> Located:
        table = bisect_right(firsts, series) - 1
        return parts[table].locate(series - firsts[table])

    standing = [max(s, min(level, LOWER)) for level, _, part in tables for s in part.standings]
    names = told_apart(names, [f"column {number}" for number in numbers])
    lower = [name for name, own in zip(names, standing, strict=True) if own == LOWER]
    notes = [f"The file has {len(tables)} tables, each with its own dates."]
    notes += [f"--column also takes the lower ones' series: {listed(lower, 4)}."] if lower else []
    return Catalogue(
        names=names,
        locate=locate,
        notes=[*dict.fromkeys(notes + [note for part in parts for note in part.notes])],
        labels={key: texts.to_numpy() for key, texts in pd.concat(frames).fillna("").items()},
        keys=parts[0].keys,
        standing=standing,
        default=None if 0 in standing[firsts[1] :] else parts[0].default,
        numbers=numbers,
        refusals=parts[0].refusals,
    )


def _in_full(names: list[str]) -> str:
    """None is shortened, so that each can be given to --column. Long ones leave room for fewer."""
    count = max(int(np.searchsorted(np.cumsum([len(name) + 4 for name in names[:12]]), 200)), 2)
    more = f" and {len(names) - count:,} more" * (len(names) > count)
    return ", ".join(repr(name[:500]) for name in names[:count]) + more


def _folded(texts: Sequence[str] | np.ndarray) -> np.ndarray:
    return np.array([text.casefold() for text in texts], dtype=object)


def told_apart(names: list[str], places: Sequence[str]) -> list[str]:
    """A name that several series have is followed by its place in the file."""
    counts = Counter(names)
    pairs = zip(names, places, strict=True)
    return [
        place if not name else f"{name} ({place})" if counts[name] > 1 else name
        for name, place in pairs
    ]

"""Which columns say when each row was observed, and so are not data."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.files.cells import BLANK, DATE, NUMBER
from stationarity.files.grid import Grid
from stationarity.files.read_options import ReadOptions
from stationarity.inputs.dates.order import step_like_dates
from stationarity.inputs.dates.parts import count_of, names_dates, period_of, role_of
from stationarity.inputs.dates.spellings import NUMERIC_DATE
from stationarity.inputs.quoting import listed, quoted

_PREVIEW = 120  # rows that are enough to tell a calendar from a series
_LARGEST = {"quarter": 4, "month": 12, "week": 53, "day": 366, "hour": 2400, "minute": 59}
_YEAR = re.compile(r"(1[5-9]|2[01])\d\d(\.0)?")
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AaPp][Mm]| ?[-–] ?\d\d?:\d\d)?")


class Dating(NamedTuple):
    parts: dict[str, int]  # columns by role, from the date or year on; or one "counter"; or none
    columns: set[int]  # all that are no data: also row numbers, and the dates again


def find_dating(
    grid: Grid, names: list[str], rows: np.ndarray, options: ReadOptions, notes: list[str]
) -> Dating:
    columns = _Columns(grid, names, rows)
    numbering = {column for column in columns.used if columns.numbers_the_rows(column)}
    if options.ignores_dates:
        return Dating({}, {column for column in numbering if not names[column]})
    given = options.date_column
    chosen = columns.date_column() if given is None else columns.named(str(given))
    parts = {} if chosen is None else columns.with_parts(chosen)
    again = {c for c in columns.used if parts and "counter" not in parts and columns.is_date(c)}
    for group, what in (
        (numbering - {chosen}, "numbers the rows"),
        ({c for role, c in parts.items() if role == "counter"}, "counts the periods"),
        (again - numbering - {*parts.values()}, "holds dates or their parts"),
    ):
        notes += [f"{quoted(columns.shown[c])} {what} and is not data." for c in sorted(group)]
    if not parts:
        notes.append("No dates were found, so the rows are taken as they stand, oldest first.")
    return Dating(parts, {*parts.values(), *again, *numbering})


def shown_names(grid: Grid, names: list[str]) -> list[str]:
    return [name or f"column {c}" for c, name in enumerate(names, grid.first_column + 1)]


def plain_numbers(cells: np.ndarray) -> np.ndarray:
    """NaN for whatever is not written as a plain number."""
    return pd.to_numeric(cells.astype(object), errors="coerce").astype(float)


class _Columns:
    """Judgements on columns from their names and first rows, cheap enough for thousands."""

    def __init__(self, grid: Grid, names: list[str], rows: np.ndarray) -> None:
        self.grid, self.names, self.rows, kinds = grid, names, rows, grid.kinds[rows]
        self.shown, self.roles = shown_names(grid, names), list(map(role_of, names))
        self.distinct = cache(lambda column: grid.coded(rows, column)[1])
        filled = (kinds != BLANK).sum(axis=0)
        self.used: list[int] = np.flatnonzero(filled).tolist()
        self.spelled = 2 * (kinds == DATE).sum(axis=0) > np.maximum(filled, len(rows) / 2)
        self.numeric = 2 * (kinds == NUMBER).sum(axis=0) > filled
        # A column's first number stands for it, so that a slip in row one disguises no dates.
        typical = np.where(self.numeric, np.argmax(kinds == NUMBER, axis=0), 0)
        self.top: list[str] = grid.cells[rows[typical], np.arange(len(names))].tolist()

    def named(self, wanted: str) -> int:
        folded = [name.casefold() for name in self.shown]
        known = {str(c + 1): c for c in range(len(folded))}
        known |= {name: c for c, name in enumerate(folded) if folded.count(name) == 1}
        found = self.shown.index(wanted) if wanted in self.shown else known.get(wanted.casefold())
        if found is None:
            choices = listed([self.shown[column] for column in self.used])
            raise InputError(f"There is no column {wanted!r}: give --date-column one of {choices}.")
        return found

    def preview(self, column: int) -> np.ndarray:
        return self.grid.cells[self.rows[:_PREVIEW], column]

    def numbers_the_rows(self, column: int) -> bool:
        is_unnamed = column == self.used[0] and not self.names[column]
        is_so_named = (is_unnamed or self.roles[column] == "row") and len(self.used) > 1
        if not (self.numeric[column] and is_so_named) or self._steps_like_dates(column):
            return False
        values = plain_numbers(self.grid.cells[self.rows, column])
        if len(values) < 2 or not np.isfinite(values).all():
            return False
        # pandas and R keep the old numbers of rows that were filtered or sorted.
        is_index = is_unnamed and any(self.names) and not (values % 1).any() and values.min() >= 0
        return bool(len({*values}) == len(values) if is_index else (np.diff(values) == 1).all())

    def date_column(self) -> int | None:
        spelled = [column for column in self.used if self.spelled[column]]
        best = self._best_spelled(spelled) if spelled else None
        # Dates that recur and have no such name may be those of a last update.
        is_stamp = best is not None and 2 * len(self.distinct(best)) <= len(self.rows)
        if best is not None and (names_dates(self.names[best]) or not is_stamp):
            return best
        by_role = ("date", "year", "quarter", "month", "week", "day", "time")
        named = [c for role in by_role for c in self.used if self.roles[c] == role]
        for columns, test in (
            (named, self._lives_up_to_name),
            (self.used, lambda c: self._steps_like_dates(c) or self._are_recurring_dates(c)),
            ([] if spelled else self.used, self._hides_dates),
            (named, lambda c: self.roles[c] in ("date", "year") or self._counts(self.preview(c))),
        ):
            if (found := next(filter(test, columns), None)) is not None:
                return found
        return best

    def with_parts(self, chosen: int) -> dict[str, int]:
        """With the columns that complete its dates."""
        top = self.top[chosen]
        if self._is_counter(chosen):
            return {"counter": chosen}
        near = [
            c for c in self.used if abs(c - chosen) == 1 or self.roles[c] or period_of(self.top[c])
        ]
        near = [column for column in near if column != chosen]
        if not self.spelled[chosen] and _YEAR.fullmatch(top):
            parts = {"year": chosen} | self._parts_of_year(near)
        else:
            parts = {"date": chosen}
        if "day" in parts or ("date" in parts and len(top) > 7 and ":" not in top):
            near += [column for column in self.used if column == max(parts.values()) + 1]
            parts |= self._parts_of_day([c for c in near if c not in parts.values()])
        return parts

    def _is_counter(self, column: int) -> bool:
        cells = self.preview(column)
        # Benchmarks may begin in the year 1.
        has_years = self.roles[column] == "year" and any(map(_YEAR.match, cells))
        return bool(self.numeric[column] and self._counts(cells) and not has_years)

    def _parts_of_year(self, columns: list[int]) -> dict[str, int]:
        """A month and perhaps its day, or else one other part."""
        first = {self._role_in_year(column): column for column in reversed(columns)}
        roles = [role for role in ("month", "quarter", "week", "part", "day") if role in first]
        has_both = {"month", "day"} <= {*roles}
        return {role: first[role] for role in (["month", "day"] if has_both else roles[:1])}

    def _parts_of_day(self, columns: list[int]) -> dict[str, int]:
        parts: dict[str, int] = {}
        for role in ("hour", "minute"):
            fitting = (c for c in columns if c not in parts.values() and self._is_of_day(c, role))
            if (found := next(fitting, None)) is None:
                break
            parts[role] = found
        return parts

    def _role_in_year(self, column: int) -> str | None:
        """By its labels, by its name, or by how it cycles."""
        role, cells = self.roles[column], self.preview(column).tolist()
        if not self.numeric[column]:
            periods = [*map(period_of, self.distinct(column)[:_PREVIEW])]
            is_sure = (
                role in _LARGEST or {*periods} >= {"H1", "H2"} or len({*periods} - {"", None}) > 3
            )
            fits = is_sure and periods.count(None) <= 0.1 * len(periods)
            return ("month" if "M1" in periods or role == "month" else "part") if fits else None
        counts = np.array([*map(count_of, cells)])
        if ((counts < 1) | (counts > _LARGEST.get(role or "", 12))).mean() > 0.1:
            return None
        steps, largest = np.diff(counts) % counts.max(), counts.max()
        cycles = largest in (2, 4, 12) and max((steps == s).mean() for s in (1, largest - 1)) >= 0.8
        return role if role in _LARGEST else "part" if cycles and len(self.rows) > 4 else None

    def _is_of_day(self, column: int, role: str) -> bool:
        if role == "hour" and _CLOCK.fullmatch(self.top[column]):
            return True
        counts = {*map(count_of, self.distinct(column))} if self.numeric[column] else {-1}
        is_named = self.roles[column] in (role, "time" if role == "hour" else role)
        is_cycle = 1 < len(counts) <= min(len(self.rows) - 1, 288)
        is_even = is_cycle and len({*np.diff(sorted(counts))}) <= 2
        return is_named and is_even and 0 <= min(counts) <= max(counts) <= _LARGEST[role]

    def _best_spelled(self, spelled: list[int]) -> int:
        counts = {column: len(self.distinct(column)) for column in spelled}
        varying = [column for column in spelled if 4 * counts[column] > max(counts.values())]
        varying = [column for column in varying if counts[column] > 1] or varying
        first, last = varying[0], varying[-1]
        side_by_side = self.numeric[first:last].any() and self.numeric[last:].any()
        if side_by_side and (self.preview(first) != self.preview(last)).any():
            raise InputError(
                f"Columns {first + 1} and {last + 1} hold different dates:"
                " choose those of your series with --date-column."
            )
        return max(varying, key=lambda c: (counts[c], names_dates(self.names[c])))

    def _lives_up_to_name(self, column: int) -> bool:
        role, top = self.roles[column], self.top[column]
        if role == "date" or (role != "time" and NUMERIC_DATE.fullmatch(top)):
            return True
        if not self.numeric[column]:  # dates in an unknown spelling might be newest first
            return len(re.findall(r"\d", top)) >= 4 and not _CLOCK.fullmatch(top)
        if self.names[column].casefold() in ("time", "t") and re.fullmatch(r"1\d{9}(\d{3})?", top):
            return True
        # A long table repeats its dates, in any order.
        once = np.sort(self.distinct(column))[:_PREVIEW].tolist()
        return step_like_dates(self.preview(column).tolist(), True) or step_like_dates(once)

    def _steps_like_dates(self, column: int) -> bool:
        if not (self.numeric[column] and NUMERIC_DATE.fullmatch(self.top[column])):
            return False
        # A slip is refused later, by its row.
        is_number = self.grid.kinds[self.rows[:_PREVIEW], column] == NUMBER
        return step_like_dates(self.preview(column)[is_number].tolist())

    def _are_recurring_dates(self, column: int) -> bool:
        """As those of a long table are, in any order, and years beside their months."""
        if not (self.numeric[column] and NUMERIC_DATE.fullmatch(self.top[column])):
            return False
        once = [*filter(None, np.sort(self.distinct(column)))]
        if 3 * len(once) > 2 * len(self.rows) or not all(map(NUMERIC_DATE.fullmatch, once)):
            return False
        is_even = len(once) < 3 or step_like_dates(once[:_PREVIEW], share=0.95)
        return is_even and (len(once) >= 8 or len(self.with_parts(column)) > 1)

    def _hides_dates(self, column: int) -> bool:
        """Labels in an unknown spelling, whose years recur in order. They are refused."""
        found = [] if self.numeric[column] else [*map(_YEAR.search, self.preview(column))]
        years = [int(year[0][:4]) for year in found if year]
        steps = {*np.diff(years)} if len(years) == len(found) else set()
        return steps in ({0, 1}, {0, -1}) and len(self.distinct(column)) > 2 * len({*years})

    @staticmethod
    def _counts(cells: np.ndarray) -> bool:
        """Whether they move in even steps from near zero, unlike any way of writing dates."""
        values = plain_numbers(cells)
        if len(values) < 3 or not np.isfinite(values).all() or values.min() >= 1000:
            return False
        usual = np.median(steps := np.diff(values))
        is_even = usual and np.isclose(steps, usual, rtol=0.05, atol=0).mean() >= 0.7
        return bool(is_even and not NUMERIC_DATE.fullmatch(cells[0]))

    def is_date(self, column: int) -> bool:
        """Whether a column beside the dates is a year, a month or the like, and no series."""
        role = self.roles[column]
        if not self.numeric[column] or not (role or NUMERIC_DATE.fullmatch(self.top[column])):
            return False
        if role == "date" or (role == "year" and NUMERIC_DATE.fullmatch(self.top[column])):
            return True
        counts = names_dates(self.names[column]) and self._counts(self.preview(column))
        is_part = role in ("quarter", "month", "week", "day") and self._role_in_year(column)
        return bool(counts or is_part or self._steps_like_dates(column))

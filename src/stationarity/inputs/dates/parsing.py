"""Text as dates: every calendar that its spelling allows."""

import datetime
import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np
import pandas as pd

from stationarity.errors import InputError
from stationarity.inputs.dates.spellings import FORMATTED, plainly, shapes_of, spelling_of
from stationarity.inputs.quoting import quoted

_NUMBER = re.compile(r"9{1,13}([.,]9+)?")
_NOT_A_TIME = np.datetime64("NaT", "us")
_SECOND = 10**6  # in microseconds
_DAY = 86_400 * _SECOND
SERIAL_EPOCH = np.datetime64("1899-12-30", "us")
_ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}

Fields = defaultdict[str, np.ndarray]  # zero where a cell lacks the field


class Written(NamedTuple):
    """Dates as text. The name says, for a message, where they are from."""

    name: str
    cells: list[str]
    lines: np.ndarray

    def at(self, position: int) -> str:
        return f"{quoted(self.cells[position])} in row {self.lines[position]}"

    def take(self, positions: np.ndarray) -> "Written":
        return Written(self.name, [self.cells[at] for at in positions], self.lines[positions])


class Parse(NamedTuple):
    times: np.ndarray  # NaT where a cell is no date in this way
    manner: str = ""  # for the note, where the cells do not say it themselves
    order: str = ""  # the --date-order that selects it
    offsets: np.ndarray | None = None  # from UTC, if the text gives them; `times` are then in UTC


def by_shape(cells: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """For each cell a position among the distinct shapes, and those in order of appearance."""
    return pd.factorize(np.array(shapes_of(cells), dtype=object))


def could_be_date(shape: str) -> bool:
    return bool(_NUMBER.fullmatch(shape) or spelling_of(shape))


def parses(dates: Written, order: str | None) -> list[Parse]:
    """The likeliest comes first."""
    ids, shapes = by_shape(dates.cells)
    if any(map(FORMATTED.fullmatch, shapes)):
        dates = dates._replace(cells=[*map(plainly, dates.cells)])
        ids, shapes = by_shape(dates.cells)
    if (foreign := ~np.array([*map(could_be_date, shapes)])[ids]).any():
        raise not_a_date(dates, int(foreign.argmax()), is_like_all=foreign.all())
    if all(map(_NUMBER.fullmatch, shapes)):
        return _of_numbers(dates, shapes)
    precision, fields = _fields(dates, ids, shapes)
    if precision == "day":
        return _of_days(fields, order)
    year = _with_century(fields["year"], fields["short_year"])
    if precision == "part":
        return _of_parts(year, fields["part"], shapes[0] != "9999-99")
    if precision == "week":
        fourth = calendar(year, 1, 4)  # always in week 1
        weekday = (fourth.astype("M8[D]").astype(int) + 3) % 7
        mondays = fourth + (7 * (fields["week"] - 1) - weekday).astype("m8[D]")
        return [Parse(mondays)]
    if precision == "year":
        return [Parse(calendar(year))]
    months = {"half": 6, "quarter": 3, "month": 1}[precision]
    return [Parse(calendar(year, months * (fields[precision] - 1) + 1))]


def calendar(
    year: np.ndarray, month: np.ndarray | int = 1, day: np.ndarray | int = 1
) -> np.ndarray:
    valid = (year >= 1) & (year <= 9999) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    # numpy may refuse to convert a date that is far out of range, so those are set aside first.
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("M8[M]")
    days = months.astype("M8[D]") + np.where(valid, day - 1, 0).astype("m8[D]")
    return np.where(valid & (days.astype("M8[M]") == months), days.astype("M8[us]"), _NOT_A_TIME)


def not_a_date(dates: Written, at: int, is_like_all: bool = False) -> InputError:
    if not re.search(r"\w", dates.cells[at]):
        return InputError(f"The date is missing in row {dates.lines[at]}.")
    hint = ": if the rows are all there and oldest first, give --date-column none"
    # Digits among several kinds of words may be several frequencies, which would then be mixed.
    kinds = {re.sub("9+", "9", shape) for shape in by_shape(dates.cells)[1] if "9" in shape}
    is_hinted = is_like_all and len(kinds) < 2 and len(set(dates.cells)) == len(dates.cells)
    return InputError(
        f"{f'The column {dates.name}' if dates.name else 'The table'} has {dates.at(at)}, which is"
        f" not a date{hint if is_hinted else ''}."
    )


def _fields(dates: Written, ids: np.ndarray, shapes: np.ndarray) -> tuple[str, Fields]:
    fields: Fields = defaultdict(lambda: np.zeros(len(ids), dtype=np.int64))
    cells = np.array(dates.cells, dtype=object)
    groups = np.split(np.argsort(ids, kind="stable"), np.cumsum(np.bincount(ids))[:-1])
    precision = ""
    for shape, rows in zip(shapes, groups, strict=True):
        if not (spelling := spelling_of(shape)):
            raise not_a_date(dates, rows[0])
        precision = precision or spelling.precision
        if spelling.precision != precision:
            raise InputError(
                f"The dates change their form from {quoted(cells[0])} to {dates.at(rows[0])}:"
                " write them one way."
            )
        # Cells of one shape have each field at the same place. A digit is its code's low bits.
        digits = cells[rows].astype(f"U{len(shape)}").view(np.uint32).reshape(len(rows), -1) & 15
        for field, (start, stop) in spelling.digits.items():
            fields[field][rows] = digits[:, start:stop] @ 10 ** np.arange(stop - start)[::-1]
        for field, value in spelling.words.items():
            fields[field][rows] = value
    return precision, fields


def _with_century(year: np.ndarray, short: np.ndarray) -> np.ndarray:
    """Two-digit years run on across a century and end at most ten years from now."""
    if not short.any():
        return year
    running = np.unwrap(year % 100, period=100)
    if not short.all():
        known = int(np.argmin(short))
        return np.where(short, running + year[known] - running[known], year)
    return running + (datetime.date.today().year + 10 - running.max()) // 100 * 100


def _of_days(fields: Fields, order: str | None) -> list[Parse]:
    clock, offsets = _clock(fields)
    left, middle, right, short = (fields[k] for k in ("left", "middle", "year", "short_year"))
    unclear = (left > 0) | (middle > 0)
    if not unclear.any():
        year = _with_century(right, short)
        if "ordinal" in fields:
            days = calendar(year) + (fields["ordinal"] - 1).astype("m8[D]")
        else:
            days = calendar(year, fields["month"], fields["day"])
        return [Parse(days + clock, offsets=offsets)]
    orders = {"dmy": (right, middle, left), "mdy": (right, left, middle)}
    if short[unclear].all():
        orders["ymd"] = (left, middle, right)
    if order and order not in orders:
        raise InputError("The dates end with the year, so --date-order must be dmy or mdy.")
    found = []
    for name in [order] if order else orders:
        year, month, day = (
            np.where(unclear, part, fields[field])
            for part, field in zip(orders[name], ("year", "month", "day"), strict=True)
        )
        times = calendar(_with_century(year, short), month, day) + clock
        found.append(Parse(times, _ORDER_NAMES[name], name, offsets))
    return found


def _clock(fields: Fields) -> tuple[np.ndarray, np.ndarray | None]:
    """The time since midnight, less any offsets from UTC; and those."""
    if "hour" not in fields:
        return np.zeros(1, dtype="m8[us]"), None
    hour, meridiem = fields["hour"], fields["meridiem"]
    hour = np.where(meridiem, hour % 12 + 12 * (meridiem - 1), hour)
    clock = ((hour * 60 + fields["minute"]) * 60 + fields["second"]) * _SECOND
    clock += fields["fraction"] * fields["fraction_unit"]
    valid = (clock <= _DAY) & (fields["minute"] < 60) & (fields["second"] <= 60)
    times = np.where(valid, clock.astype("m8[us]"), np.timedelta64("NaT", "us"))
    if "zone" not in fields or not np.ptp(clock):  # daily data keep their local dates
        return times, None
    offsets = (fields["zone"] * (fields["zone_hour"] * 60 + fields["zone_minute"])).astype("m8[m]")
    return times - offsets, offsets


def _of_parts(year: np.ndarray, part: np.ndarray, any_frequency: bool = True) -> list[Parse]:
    """A year with a number that counts months, quarters or halves, or is the next year."""
    if len(year) > 1 and (part == (year + 1) % 100).all():
        return [Parse(calendar(year), "as fiscal years")]
    found = [Parse(calendar(year, part), "as months")]
    if any_frequency and (part <= 4).mean() > 0.9:
        found.insert(0, Parse(calendar(year, 3 * part - 2), "as quarters"))
    if any_frequency and part.max() == 2 and len(part) > 4:
        found.insert(0, Parse(calendar(year, 6 * part - 5), "as half-years"))
    return found


def _of_numbers(dates: Written, shapes: np.ndarray) -> list[Parse]:
    plain = "\0".join(dates.cells).translate(str.maketrans(",，．", "...")).split("\0")
    values = np.array(list(map(float, plain)))
    whole, typical = values.astype(np.int64), np.median(values)
    fraction = values - whole
    if all(re.fullmatch(r"99?\.9999", shape) for shape in shapes):  # 03.1990
        return _of_parts(np.rint(fraction * 10_000).astype(int), whole)
    if 1000 <= typical < 3000:
        if not fraction.any():
            return [Parse(calendar(whole))]
        suffix = np.array([int(text.partition(".")[2][:9] or 0) for text in plain])
        hundredths = np.rint(fraction * 100).astype(int)  # a spreadsheet shows 1990.10 as 1990.1
        months = np.floor(fraction * 12 + 0.07).astype(int)  # allowing for 1990.08 as February
        return [
            *_of_parts(whole, suffix),
            Parse(calendar(whole, hundredths), "as months"),
            Parse(calendar(whole + months // 12, months % 12 + 1), "as decimal years"),
        ]
    found = []
    if not fraction.any():
        if 1e7 <= typical < 3e7:
            found = [Parse(calendar(whole // 10_000, whole // 100 % 100, whole % 100))]
        elif 1e5 <= typical < 3e5:
            found = _of_parts(whole // 100, whole % 100)
        elif 1e4 <= typical < 3e4 and np.isin(whole % 10, (1, 2, 3, 4)).all():
            found = [Parse(calendar(whole // 10, 3 * (whole % 10) - 2), "as quarters")]
    if values.max() < 1e5 and typical >= 3000:
        seconds = np.rint(values * 86_400).astype(np.int64).astype("m8[s]")
        found.append(Parse(SERIAL_EPOCH + seconds, "as spreadsheet serial numbers"))
    if typical >= 1e8:
        unit = _SECOND if values.max() < 1e10 else _SECOND // 1000
        found.append(
            Parse(np.rint(values * unit).astype(np.int64).astype("M8[us]"), "as Unix time")
        )
    if not found:
        raise not_a_date(dates, 0)
    return found

"""Dates spread over several columns, joined into the text of one."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate

import numpy as np
import pandas as pd

from stationarity.inputs.dates.parsing import Written
from stationarity.inputs.dates.spellings import MONTHS, ROMAN_QUARTERS

_ROLES = {
    "date": "date dates datum fecha datetime timestamp yearmonth yyyymm yyyymmdd yyyyq yearqtr"
    " yearmon дата 日付 日期",
    "year": "year yr yyyy yy jahr année annee año ano anno jaar år rok год 年",
    "quarter": "quarter qtr quartal trimestre kwartaal квартал",
    "month": "month mon mo mm mn monat mois mes mês mese maand месяц 月",
    "week": "week wk woche kw semaine semana",
    "day": "day dd dy doy dayofyear tag jour día dia dag 日",
    "hour": "hour hr hh he hhmm stunde uhrzeit heure hora ora uur",
    "minute": "minute",
    # These may as well name a series, so they count only if the values agree.
    "time": "time t period periode période periodo timeperiod zeit obs observation entry ds"
    " data years",
    "row": "index idx row no nr n id # rownames unnamed0",
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
_QUALIFIED = re.compile(
    r"(?:observation|obs|ref|reference|calendar|fiscal|trade|trading|report|start|end|decimal|iso"
    r"|settlement|delivery)?(date|year|quarter|month|week|hour|period)(?:end|ending|ended|start)?"
)
_WHOLE_YEAR = re.compile(r"m13|q05|s03|a01|annual.*|year(ly)?|total|average|avg|mean")
_NUMBERED = re.compile(r"(q|qtr|quarter|t|m|h|s|w) ?(\d\d?)|([1-4])(?:st|nd|rd|th|\.)? ?(q\w*|t)")
_SEASONS = {"winter": 1, "spring": 2, "summer": 3, "autumn": 4, "fall": 4}
_COUNT = re.compile(r"(\d{1,4})(?:\.0)?")


def role_of(name: str) -> str | None:
    """What a column's name says of it: a key of `_ROLES`, or nothing."""
    word = re.sub(r"\(.*\)|[\s_.:/-]", "", name.casefold())
    word = word.lstrip("#") or word
    return _ROLE_OF.get(qualified[1] if (qualified := _QUALIFIED.fullmatch(word)) else word)


def names_dates(name: str) -> bool:
    return role_of(name) not in (None, "row", "hour", "minute")


def period_of(cell: str) -> str | None:
    """What to write after a year to name this part of it: "M3" or "Q1", or "" for all of it."""
    word = cell.casefold().rstrip(".")
    if _WHOLE_YEAR.fullmatch(word):
        return ""
    if found := _NUMBERED.fullmatch(word):
        letter = (found[1] or found[4])[0].replace("t", "q").upper()
        return f"{letter}{int(found[2] or found[3])}"
    if quarter := ROMAN_QUARTERS.get(word) or _SEASONS.get(word):
        return f"Q{quarter}"
    return f"M{MONTHS[word]}" if word in MONTHS else None


def count_of(cell: str) -> int:
    """The small whole number that it holds, or -1."""
    return int(found[1]) if (found := _COUNT.fullmatch(cell)) else -1


def filled_down(cells: list[str]) -> Iterator[str]:
    """Printed tables give a year only beside its first period."""
    return accumulate(cells, lambda before, cell: cell or before)


def joined(parts: Mapping[str, Written]) -> Written:
    """By role, from the date or the year to the finest part."""
    (_, first), *others = parts.items()
    if not others:
        return _with_whole_years(first)
    pieces = [[cell.removesuffix(".0") for cell in filled_down(first.cells)]]
    for role, part in others:
        codes, distinct = pd.factorize(np.array(part.cells, dtype=object))
        write = _writer(role, parts, max(map(count_of, distinct)))
        pieces.append(np.array([*map(write, distinct)], dtype=object)[codes].tolist())
    if _winter_ends_the_year(pieces[0], others[0][1].cells):
        pieces[1] = [{"1": " Q4", "2": " Q1", "3": " Q2"}.get(p[-1:], " Q3") for p in pieces[1]]
    cells: Iterator[str] = map("".join, zip(*pieces, strict=True))
    return Written(" and ".join(p.name for p in parts.values()), list(cells), first.lines)


def _with_whole_years(dates: Written) -> Written:
    """Among months such as 199012, a thirteenth is the whole year."""
    if len(dates.cells[0]) != 6 or max(cell[4:] for cell in dates.cells) != "13":
        return dates
    return dates._replace(cells=[re.sub(r"^(\d{4})13$", r"\1", cell) for cell in dates.cells])


def _writer(role: str, parts: Mapping[str, Written], largest: int) -> Callable[[str], str]:
    def write(cell: str) -> str:
        if (count := count_of(cell)) < 0:
            if role == "hour":  # of a span such as 08:00 - 09:00, the start
                return " " + re.sub(r"^(\d\d?:\d\d) ?[-–] ?\d\d?:\d\d$", r"\1", cell)
            return f" {cell if (period := period_of(cell)) is None else period}".rstrip()
        if role == "hour" and largest > 100:
            return f" {count // 100}:{count % 100:02}"
        if role == "hour" and largest > 25:  # it counts half or quarter hours from 1
            return " {}:{:02}".format(*divmod((count - 1) * (30 if largest <= 50 else 15), 60))
        return {
            "day": f" {count}" if "month" in parts else f"-{count:03}",
            "hour": f" {count}" if "minute" in parts else f" {count}:00",
            "minute": f":{count:02}",
            "part": f":{count}",
        }.get(role, f" {role[0].upper()}{count}")

    return write


def _winter_ends_the_year(years: list[str], seasons: list[str]) -> bool:
    steps = zip(years, years[1:60], seasons, seasons[1:], strict=False)
    return any(
        year == following and (_SEASONS.get(a.casefold()), _SEASONS.get(b.casefold())) == (4, 1)
        for year, following, a, b in steps
    )

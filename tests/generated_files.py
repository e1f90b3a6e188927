"""A known table, written in a random combination of the ways that publishers have."""

import csv
import gzip
import io
import random
from typing import NamedTuple

import numpy as np
import pandas as pd

DAYS = "%Y-%m-%d|%Y%m%d|%d/%m/%Y|%m/%d/%Y|%d.%m.%Y|%d %b %Y|%d-%b-%y|%Y/%m/%d|%b %d, %Y"
SPELLINGS = {  # a tab separates the parts of a date that has several columns
    "Y": "%Y|%Y|%Y-12-31|FY%Y|01/01/%Y",
    "Q": "%YQ%q|%Y-Q%q|Q%q %Y|%Y:%q|%qQ%y|%Y.%q|%Y Q%q|%Y-%m|%Y\tQ%q|%Y\t%q|" + DAYS,
    "M": "%Y-%m|%YM%m|%Y%m|%b %Y|%b-%y|%m/%Y|%Y.%m|%B %Y|%Y %b|%Y\t%m|%Y\t%b|%Y\tM%m|" + DAYS,
    "W-FRI": DAYS,
    "D": DAYS + "|%Y\t%m\t%d",
    "B": DAYS,
    "h": "%Y-%m-%d %H:%M|%Y-%m-%dT%H:%M:%S|%d.%m.%Y %H:%M|%Y-%m-%d\t%H|%m/%d/%Y\t%H:%M",
}
PARTS = {"%Y": "year", "%q": "quarter", "%m": "month", "%b": "month", "%d": "day", "%H": "hour"}
NAMES = ["GDP", "prices", "Löhne", "FR", "M2SL", "exports_fob", "total", "Real output", "x1"]
TITLES = [
    ["Table 7: Some indicators, 1950 to 2030"],
    ["Statistical Office of Examplia"],
    ["Last updated", "2024-03-05"],
    ["# exported by version 2.1"],
    ["Units: thousands"],
    [],
]
FOOTERS = [
    ["Source: our own survey, 2024"],
    ["(1) Provisional figures"],
    ["© 2024 Examplia"],
    ["Figures may not add up because of rounding."],
    ["__________"],
    [],
]


class Generated(NamedTuple):
    content: bytes
    column: str | None
    series: pd.Series
    recipe: dict


def generate(seed):
    rng = random.Random(seed)
    layout = rng.choice(["down", "down", "long", "across", "grid", "beside", "under", "rows"])
    frequency = rng.choice({"grid": "QM", "across": "YQMD"}.get(layout, [*SPELLINGS]))
    separator = rng.choice([",", ",", ";", "\t", "|", " "])
    if layout in ("beside", "rows") and separator == " ":
        separator = ","
    spellings = SPELLINGS[frequency].split("|")
    recipe = {
        "layout": layout,
        "frequency": frequency,
        "separator": separator,
        "spelling": rng.choice([s for s in spellings if layout != "across" or "\t" not in s]),
        "marks": rng.choice([(".", ""), (".", ""), (",", ""), (".", ","), (",", "."), (",", " ")]),
        "blank": rng.choice(["NA", ".", "..", "n/a", "#N/A"] + [""] * 3 * (separator != " ")),
        "newest_first": layout != "rows" and rng.random() < 0.25,
        "heading": rng.choice(
            ["date", "Date", "TIME", "Period", "when"] + [""] * (separator != " ")
        ),
        "encoding": rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    }
    names = rng.sample(NAMES, rng.randint(2, 4))
    tables = [_table(rng, frequency, names[:1] if layout == "grid" else names)]
    if layout in ("beside", "under"):
        tables = [tables[0][names[:1]], _table(rng, frequency, names[1:])]
    rows = _WRITERS[layout](rng, tables, recipe)
    rows = [*rng.sample(TITLES, rng.choice([0, 0, 1, 3])), *rows]
    rows += rng.sample(FOOTERS, rng.choice([0, 0, 1, 2]))
    name = rng.choice(list(tables[-1] if layout == "grid" else names))
    series = next(table[name] for table in tables if name in table)
    series = series.loc[series.first_valid_index() : series.last_valid_index()]
    series = series.reset_index(drop=True) if layout == "rows" else series
    content = _text(rng, rows, separator).encode(recipe["encoding"])
    content = gzip.compress(content, mtime=0) if rng.random() < 0.05 else content
    return Generated(content, None if layout == "grid" else name, series, recipe)


def _table(rng, frequency, names):
    count = 12 * rng.randint(3, 6)
    start = pd.Timestamp(rng.randint(1950, 1960 if frequency == "Y" else 2010), 1, 1)
    if frequency in "YQM":
        index = pd.period_range(start, periods=count, freq=frequency)
    else:
        start += pd.Timedelta(days=rng.randrange(365))
        index = pd.date_range(start, periods=count, freq=frequency)
    numbers, columns = np.random.default_rng(rng.getrandbits(32)), {}
    for name in names:
        level, spread = rng.choice([(0, 1), (100, 2), (2000, 15), (50_000, 900)])
        values = level + spread * numbers.normal(size=count).cumsum()
        values = values.round(rng.choice([0, 1, 1, 2, 2, 4])) + 0.0
        values[: rng.choice([0, 0, 0, 5])] = values[count - rng.choice([0, 0, 3]) :] = np.nan
        if frequency != "B" and rng.random() < 0.2:
            values[rng.randrange(8, count - 8)] = np.nan
        columns[name] = values
    return pd.DataFrame(columns, index)


def _numbers(values, recipe):
    decimal, thousands = recipe["marks"]
    marks = str.maketrans({".": decimal, ",": thousands})
    is_whole = not (values.dropna() % 1).any()
    texts = [f"{value:,.{0 if is_whole else 4}f}" for value in values]
    spare = 0 if is_whole else min(len(t) - len(t.rstrip("0")) for t in texts if t != "nan")
    return [
        recipe["blank"] if text == "nan" else text[: len(text) - spare].translate(marks)
        for text in texts
    ]


def _dates(index, recipe):
    """The headings, and each date's cells."""
    spelling, pieces = recipe["spelling"], recipe["spelling"].split("\t")
    if isinstance(index, pd.PeriodIndex) and "%d" in spelling:
        index = index.to_timestamp()
    headings = [PARTS.get(piece[-2:], "time") if len(piece) < 4 else "date" for piece in pieces]
    headings = [h.replace("date", "time") if n else h for n, h in enumerate(headings)]
    cells = [text.split("\t") for text in index.strftime(spelling)]
    return headings if len(pieces) > 1 else [recipe["heading"]], cells


def _down(rng, tables, recipe):
    headings, dates = _dates(tables[0].index, recipe)
    columns = [_numbers(values, recipe) for _, values in tables[0].items()]
    rows = [[*date, *cells] for date, *cells in zip(dates, *columns, strict=True)]
    return [[*headings, *tables[0]], *rows[:: -1 if recipe["newest_first"] else 1]]


def _long(rng, tables, recipe):
    (headings, dates), rows = _dates(tables[0].index, recipe), []
    for name, values in tables[0].items():
        cells = _numbers(values, recipe)
        rows += [[name, *date, cell] for date, cell in zip(dates, cells, strict=True)]
    if rng.random() < 0.3:
        rng.shuffle(rows)
    return [[rng.choice(["series", "geo", "Item"]), *headings, "value"], *rows]


def _across(rng, tables, recipe):
    rows = _down(rng, tables, recipe | {"heading": "Name"})
    return [list(row) for row in zip(*rows, strict=True)]


def _grid(rng, tables, recipe):
    ((_, values),) = tables[0].items()
    count = 12 if recipe["frequency"] == "M" else 4
    names = values.index[:count].strftime(rng.choice(["%b", "%B"]) if count == 12 else "Q%q")
    cells = np.reshape(_numbers(values, recipe), (-1, count))
    rows = [[str(year), *own] for year, own in zip(values.index.year[::count], cells, strict=True)]
    return [["Year", *names], *rows[:: -1 if recipe["newest_first"] else 1]]


def _beside(rng, tables, recipe):
    left, right = (_down(rng, [table], recipe) for table in tables)
    height = max(len(left), len(right))
    between = [""] * (rng.random() < 0.6 or "\t" in recipe["spelling"])
    left, right = (rows + [[""] * len(rows[0])] * (height - len(rows)) for rows in (left, right))
    return [[*a, *between, *b] for a, b in zip(left, right, strict=True)]


def _under(rng, tables, recipe):
    upper, lower = (_down(rng, [table], recipe) for table in tables)
    return [*upper, [], *[["Other figures"]] * rng.randint(0, 1), *lower]


def _rows(rng, tables, recipe):
    rows = [[name, *_numbers(values, recipe)] for name, values in tables[0].items()]
    return [[f"V{number + 1}" for number in range(len(rows[0]))], *rows]


_WRITERS = {
    writer.__name__[1:]: writer for writer in (_down, _long, _across, _grid, _beside, _under, _rows)
}


def _text(rng, rows, separator):
    end, stream = rng.choice(["\n", "\n", "\r\n"]), io.StringIO()
    if separator == " ":  # in aligned columns, with titles and footers as prose
        cells = [[f'"{c}"' if " " in c and len(row) > 1 else c for c in row] for row in rows]
        return "".join("  ".join(cell.rjust(14) for cell in row) + end for row in cells)
    if rng.random() < 0.3:  # as a spreadsheet saves it
        width = max(map(len, rows))
        rows = [row + [""] * (width - len(row)) for row in rows]
    quoting = csv.QUOTE_ALL if rng.random() < 0.2 else csv.QUOTE_MINIMAL
    csv.writer(stream, delimiter=separator, lineterminator=end, quoting=quoting).writerows(rows)
    return stream.getvalue()

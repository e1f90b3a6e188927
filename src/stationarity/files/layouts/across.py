"""One row a series, with the dates across the top."""

import numpy as np

from stationarity.errors import InputError
from stationarity.files.cells import BLANK, COMMENT, DATE, MISSING, NUMBER
from stationarity.files.grid import Grid
from stationarity.files.tables.block import Block
from stationarity.files.tables.catalogue import ON_REQUEST, Catalogue, Fit, Labels, Located
from stationarity.files.tables.date_rows import dates_across
from stationarity.files.tables.headings import parts_of_a_year
from stationarity.files.tables.keys import named_rows
from stationarity.files.tables.table import Table
from stationarity.files.values.numbers import decimal_of_file
from stationarity.inputs.dates.parsing import Written
from stationarity.inputs.quoting import listed, quoted, rows_named


def fit(block: Block, table: Table | None) -> Fit | None:
    if (header := block.row_of_dates) is None:
        return None
    grid, dates = block.grid, dates_across(block.grid, header)
    below = np.arange(header + 1, len(grid.lines))
    below = below[grid.kinds[below, 0] != COMMENT]
    kinds = grid.kinds[below][:, [*dates]]
    is_labelled = (grid.kinds[below, : min(dates)] != BLANK).any(axis=1)
    is_empty = is_labelled & (kinds <= MISSING).all(axis=1) & (grid.widths[below] > min(dates))
    filled, empty = below[(kinds == NUMBER).any(axis=1)], below[is_empty]
    return Fit(4, lambda: _catalogue(block, header, dates, filled, empty)) if len(filled) else None


def _catalogue(
    block: Block, header: int, dates: dict[int, str], filled: np.ndarray, empty: np.ndarray
) -> Catalogue:
    grid, rows, columns = block.grid, np.r_[filled, empty], np.array([*dates])
    headings, decimal = grid.row(header), decimal_of_file(grid, rows, [*dates])
    labels = _labels(grid, headings, rows, columns)
    names, keys = named_rows(labels, grid.lines[rows])
    width = max(column for column, heading in enumerate(headings) if heading) + 1
    written = Written("", [*dates.values()], np.full(len(dates), grid.lines[header]))
    notes = [f"The dates run across row {grid.lines[header]}, and each row below is a series."]
    if labels:
        notes.append(f"The labels are from {listed([*labels])}.")
    beside = np.setdiff1d(np.flatnonzero((grid.kinds[filled] == NUMBER).any(axis=0)), columns)
    if unread := [headings[c] for c in beside if c > columns[0] and headings[c] not in labels]:
        notes.append(f"Skipped the numbers under {listed(unread)}, as that is no date.")
    if len(rest := np.setdiff1d(np.flatnonzero(~block.blank), [header, *rows])):
        notes.append(f"Skipped {rows_named(grid.lines[rest])} ({quoted(grid.text_of(rest[0]))}).")

    def locate(series: int) -> Located:
        row = rows[series]
        is_long = grid.kinds[row, max(width, grid.widths[header]) :].any()
        if grid.separator is not None and (grid.widths[row] < width or is_long):
            raise InputError(
                f"Row {grid.lines[row]} ({quoted(names[series])}) has {grid.widths[row]} cells"
                f" where the header has {grid.widths[header]}."
            )
        return Located(grid, np.full(len(columns), row), columns, written, decimal, True)

    standing = [0] * len(filled) + [ON_REQUEST] * len(empty)
    if not (all(len(d) == 4 for d in dates.values()) and (seasons := parts_of_a_year(names))):
        return Catalogue(
            names=names, locate=locate, labels=labels, keys=keys, standing=standing, notes=notes
        )
    # The months run down, and make one series.
    cells = [f"{year} {part}" for year in dates.values() for part in seasons.values()]
    at = np.tile(rows[[*seasons]], len(dates)), columns.repeat(len(seasons))
    stacked = Located(grid, *at, Written("", cells, grid.lines[at[0]]), decimal, True)
    return Catalogue(
        names=["value", *names],
        locate=lambda series: locate(series - 1) if series else stacked,
        standing=[0] + [ON_REQUEST] * len(names),
        notes=[f"The years run across row {grid.lines[header]}, and their parts run down."],
    )


def _labels(grid: Grid, headings: list[str], rows: np.ndarray, dated: np.ndarray) -> Labels:
    """A column headed "freq,unit,geo" holds three."""
    labels: Labels = {}
    for column, heading in enumerate(headings):
        is_after = heading and column > dated[-1] and grid.kinds[rows, column].max() > DATE
        if (column < dated[0] or is_after) and grid.kinds[rows, column].any():
            texts, parts = (
                grid.cells[rows, column].astype(object),
                heading.partition("\\")[0].split(","),
            )
            labels[heading if heading and heading not in labels else f"column {column + 1}"] = texts
            if len(parts) > 1 and all(text.count(",") == len(parts) - 1 for text in texts):
                pieces = np.array([text.split(",") for text in texts], dtype=object).T
                labels |= zip(parts, pieces, strict=True)
    return labels

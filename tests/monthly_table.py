"""One monthly series, and ways to write it as text."""

import numpy as np
import pandas as pd

MONTHS = pd.period_range("1984-01", periods=36, freq="M")
VALUES = [round(41 + 0.3 * i + (i * i) % 7, 1) for i in range(36)]
MONTHLY = pd.Series(VALUES, MONTHS)


def lines(template, values=VALUES, periods=MONTHS):
    pairs = zip(periods, values, strict=True)
    return "".join(period.strftime(template).format(value) + "\n" for period, value in pairs)


def by_year(values=VALUES):
    rows = (values[at : at + 12] for at in range(0, len(values), 12))
    return "".join(
        f"{1984 + n:5}" + "".join(f"{v:8}" for v in row) + "\n" for n, row in enumerate(rows)
    )


def assert_same(series, expected=MONTHLY):
    assert series.index.equals(expected.index)
    np.testing.assert_array_equal(series, expected)


def notes(series):
    return " ".join(series.attrs["notes"])


def with_code(code):
    return [code if at == 9 else value for at, value in enumerate(VALUES)]

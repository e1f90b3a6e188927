"""Four quarterly series that ship with the library, to try the tests on."""

from pathlib import Path

import pandas as pd

from stationarity.data.publishers.table import read_dated_csv
from stationarity.errors import InputError

EXAMPLES = {
    "gdp": "US real GDP, billions of 2012 dollars, 1947Q1-2006Q4 (FRED, October 2022)",
    "unemployment": "US unemployment rate, quarterly means, 1948Q1-2006Q4 (FRED, October 2022)",
    "inflation": "US CPI inflation, percent a quarter, 1970Q1-1990Q4 (FRED, October 2022)",
    "nondurables": "UK real non-durable consumption, seasonal, 1955Q1-1988Q4 (Franses 1998)",
}


def example_path(name: str) -> Path:
    """The example's CSV file, whose columns are `quarter` and its name."""
    if name not in EXAMPLES:
        raise InputError(f"There is no example {name!r}; the examples are {', '.join(EXAMPLES)}.")
    return Path(__file__).with_name("example_series") / f"{name}.csv"


def example(name: str) -> pd.Series:
    """One of `EXAMPLES`, on a quarterly PeriodIndex."""
    return read_dated_csv(example_path(name).read_bytes(), [name], f"The example {name}")[name]

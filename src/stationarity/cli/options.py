"""The commands and their flags."""

import os
import sys
from typing import Annotated, Any

import typer
from typer import Argument, Option

from stationarity.errors import InputError
from stationarity.escaping import printable
from stationarity.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

File = Annotated[
    str | None,
    Argument(
        metavar="FILE",
        help="A text table, a workbook, a Stata or Parquet file, or - for standard input.",
    ),
]
Example = Annotated[
    str | None, Option(metavar="NAME", help="A bundled series in place of FILE: see `examples`.")
]
ColumnName = Annotated[
    str | None, Option("--column", metavar="NAME", help="The series, by name, code or number.")
]
Trend = Annotated[str, Option(metavar="c|ct", help="A constant, or a constant and a linear trend.")]
Log = Annotated[bool, Option("--log", help="Take logarithms.")]
Diff = Annotated[bool, Option("--diff", help="Take first differences, after any logarithms.")]
Lags = Annotated[int | None, Option(metavar="P", help="The AR order in levels. [default: by BIC]")]
Seed = Annotated[int | None, Option(metavar="N", help="Makes the random draws repeatable.")]
Json = Annotated[bool, Option("--json", help="Print only JSON.")]
Seasons = Annotated[
    int | None,
    Option(metavar="N", help="Fixed seasons, such as 12; 0 for none. [default: if they show]"),
]
AllColumns = Annotated[
    bool, Option("--all-columns", help="Take every column, and sum up each in one row.")
]
Jobs = Annotated[
    int | None,
    Option(metavar="N", help="Workers for --all-columns. [default: the cores that it may use]"),
]
_BREAK_HELP = "The first period of a new level, and with a trend of a new slope. Repeat for each."
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="The file's encoding, such as cp1252.")
]
Separator = Annotated[str | None, Option(metavar="CHAR", help="Between fields; also tab or space.")]
Decimal = Annotated[str | None, Option(metavar=".|,", help="The decimal mark.")]
DateOrder = Annotated[str | None, Option(metavar="dmy|mdy|ymd", help="How to read 01/02/2003.")]
DateColumn = Annotated[str | None, Option(metavar="NAME", help="The column of dates, or none.")]
HeaderRow = Annotated[
    int | None, Option(metavar="N", help="The row of column names, or 0 for none.")
]
Sheet = Annotated[
    str | None, Option(metavar="NAME", help="The sheet of a workbook, or the file of a zip.")
]
Frequency = Annotated[
    str | None, Option(metavar="NAME", help="annual, quarterly, monthly. [default: the finest]")
]
Missing = Annotated[
    str | None, Option(metavar="CODE", help="The code of a missing value, such as -99.99, or none.")
]
Layout = Annotated[
    str | None, Option(metavar="NAME", help="down, long, grid, across or rows, if several fit.")
]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"stationarity {__version__}")
        raise typer.Exit


@app.callback()
def _top(
    version: Annotated[
        bool, Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Does a time series have a permanent component?"""


def _run(command: str, flags: dict[str, Any]) -> None:
    from stationarity.cli import commands

    raise typer.Exit(commands.run(command, flags))


@app.command()
def diagnose(
    file: File = None,
    column: ColumnName = None,
    log: Log = False,
    diff: Diff = False,
    trend: Annotated[
        str, Option(metavar="auto|c|ct", help="c: no trend; ct: a linear one.")
    ] = "auto",
    seasons: Annotated[
        list[float] | None,
        Option(
            metavar="N",
            help="A pattern's length, such as 12 or 52.18; 0 for none. Repeat for each.",
        ),
    ] = None,
    breaks: Annotated[
        list[str] | None,
        Option("--break", metavar="DATE", help=f"{_BREAK_HELP} `none` stops the search."),
    ] = None,
    outliers: Annotated[
        list[str] | None,
        Option(
            "--outlier",
            metavar="DATE",
            help="A period to leave out. Repeat for each; `none` for none.",
        ),
    ] = None,
    variance: Annotated[
        str, Option(metavar="auto|constant|changing", help="Whether the shocks change in size.")
    ] = "auto",
    level: Annotated[
        float,
        Option(metavar="P", help="How sure a conclusion must be: 0.05 asks for 67%, 0.01 for 87%."),
    ] = 0.05,
    seed: Annotated[
        int | None, Option(metavar="N", help="For the tests of --verbose and --json.")
    ] = None,
    verbose: Annotated[
        bool, Option("--verbose", help="Also run the tests that one can cite.")
    ] = False,
    json: Json = False,
    csv: Annotated[bool, Option("--csv", help="Print only CSV, one row a series.")] = False,
    plot: Annotated[
        str | None,
        Option(metavar="OUT", help="Draw the series and a forecast, or each column's verdict."),
    ] = None,
    all_columns: AllColumns = False,
    jobs: Jobs = None,
    example: Example = None,
    encoding: Encoding = None,
    separator: Separator = None,
    decimal: Decimal = None,
    date_order: DateOrder = None,
    date_column: DateColumn = None,
    header_row: HeaderRow = None,
    sheet: Sheet = None,
    frequency: Frequency = None,
    missing: Missing = None,
    layout: Layout = None,
) -> None:
    """Say whether a series is stationary.

    It allows for a trend, seasons, breaks and outliers, and looks for those that you do not give.
    """
    _run("diagnose", locals())


@app.command()
def test(
    file: File = None,
    column: ColumnName = None,
    trend: Trend = "c",
    log: Log = False,
    diff: Diff = False,
    lags: Lags = None,
    bootstrap: Annotated[
        int | None,
        Option(metavar="N", help="Draws for the LR test. [default: 999]"),
    ] = None,
    seed: Seed = None,
    json: Json = False,
    plot: Annotated[
        str | None,
        Option(
            metavar="OUT",
            help="Draw the series, its trend and cycle, and the bootstrap distribution.",
        ),
    ] = None,
    seasons: Annotated[int, Option(metavar="N", help="Fixed seasons, such as 12.")] = 0,
    breaks: Annotated[list[str] | None, Option("--break", metavar="DATE", help=_BREAK_HELP)] = None,
    all_columns: AllColumns = False,
    jobs: Jobs = None,
    allow_gaps: Annotated[
        bool, Option("--allow-gaps", help="With missing values, run the tests that take them.")
    ] = False,
    example: Example = None,
    encoding: Encoding = None,
    separator: Separator = None,
    decimal: Decimal = None,
    date_order: DateOrder = None,
    date_column: DateColumn = None,
    header_row: HeaderRow = None,
    sheet: Sheet = None,
    frequency: Frequency = None,
    missing: Missing = None,
    layout: Layout = None,
) -> None:
    """Run ten tests, under the specification that you give."""
    _run("test_all" if all_columns else "test", locals())


@app.command()
def calibrate(
    file: File = None,
    column: ColumnName = None,
    trend: Trend = "c",
    log: Log = False,
    diff: Diff = False,
    lags: Lags = None,
    seasons: Annotated[int, Option(metavar="N", help="Fixed seasons, such as 12.")] = 0,
    breaks: Annotated[list[str] | None, Option("--break", metavar="DATE", help=_BREAK_HELP)] = None,
    replications: Annotated[
        int, Option(metavar="N", help="Series to simulate under each hypothesis.")
    ] = 1000,
    seed: Seed = None,
    json: Json = False,
    example: Example = None,
    encoding: Encoding = None,
    separator: Separator = None,
    decimal: Decimal = None,
    date_order: DateOrder = None,
    date_column: DateColumn = None,
    header_row: HeaderRow = None,
    sheet: Sheet = None,
    frequency: Frequency = None,
    missing: Missing = None,
    layout: Layout = None,
) -> None:
    """Find each test's size and power for this series."""
    _run("calibrate", locals())


@app.command()
def rank(
    file: File = None,
    column: Annotated[
        list[str] | None,
        Option(
            metavar="NAME", help="Repeat for each series. [default: all but those of lower tables]"
        ),
    ] = None,
    trend: Trend = "c",
    log: Log = False,
    diff: Diff = False,
    lags: Annotated[
        int | None,
        Option(metavar="N", help="Lagged differences in Johansen's test. [default: by AIC]"),
    ] = None,
    seasons: Seasons = None,
    drift: Annotated[
        bool, Option("--drift", help="Johansen's p-values for drifting series, with --trend c.")
    ] = False,
    json: Json = False,
    encoding: Encoding = None,
    separator: Separator = None,
    decimal: Decimal = None,
    date_order: DateOrder = None,
    date_column: DateColumn = None,
    header_row: HeaderRow = None,
    sheet: Sheet = None,
    frequency: Frequency = None,
    missing: Missing = None,
    layout: Layout = None,
) -> None:
    """Test the cointegration rank of several columns."""
    _run("rank", locals())


@app.command()
def read(
    file: File = None,
    column: Annotated[
        list[str] | None, Option(metavar="NAME", help="Repeat for each series. [default: all]")
    ] = None,
    csv: Annotated[
        bool, Option("--csv", help="Print only the values, as series,date,value.")
    ] = False,
    json: Json = False,
    example: Example = None,
    encoding: Encoding = None,
    separator: Separator = None,
    decimal: Decimal = None,
    date_order: DateOrder = None,
    date_column: DateColumn = None,
    header_row: HeaderRow = None,
    sheet: Sheet = None,
    frequency: Frequency = None,
    missing: Missing = None,
    layout: Layout = None,
) -> None:
    """Show how a file is understood, without testing anything."""
    _run("read", locals())


@app.command()
def examples() -> None:
    """List the bundled series that --example takes."""
    _run("examples", {})


def main() -> None:
    # Batches are small, and BLAS threads would only compete with the command's own.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        app()
    except (InputError, OSError) as error:
        sys.exit(f"Error: {printable(str(error))}")

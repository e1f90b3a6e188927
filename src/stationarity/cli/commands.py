"""What each command does. Each takes the flags by name and returns the exit status."""

import sys
from types import SimpleNamespace as Flags
from typing import Any

import pandas as pd

from stationarity import inputs
from stationarity.analysis import calibration, every_test
from stationarity.analysis.every_test import FEWEST_DRAWS, Analysis, analyse
from stationarity.analysis.preparation import Prepared, prepare
from stationarity.analysis.seasonality import find_seasons
from stationarity.cli import contents, diagnosis, file_flags, first_run, output
from stationarity.errors import InputError
from stationarity.files import Column
from stationarity.files.examples import EXAMPLES
from stationarity.files.read import side_by_side
from stationarity.inference import bootstrapping
from stationarity.inference.cointegration.breitung_variance_ratio import breitung_rank
from stationarity.inference.cointegration.johansen_trace import johansen
from stationarity.inference.declaration import Specification
from stationarity.inference.specification import break_regressors
from stationarity.parallel import in_parallel
from stationarity.terminal import plain_table, still_working
from stationarity.threads import usable_cores


def run(command: str, flags: dict[str, Any]) -> int:
    if "trend" in flags:
        inputs.one_of(
            flags["trend"], "--trend", ("auto",) * (command == "diagnose") + inputs.TRENDS
        )
    if "seed" in flags:
        flags |= {"seed": inputs.checked_seed(flags["seed"])}
    if "lags" in flags:
        flags |= {
            "lags": "bic" if flags["lags"] is None else inputs.whole_number(flags["lags"], "--lags")
        }
    if flags.get("jobs") is not None:
        inputs.whole_number(flags["jobs"], "--jobs", 1)
    elif flags.get("all_columns"):
        flags |= {"jobs": usable_cores()}
    if flags.get("bootstrap") is not None:
        inputs.whole_number(
            flags["bootstrap"], "--bootstrap", FEWEST_DRAWS, bootstrapping.MOST_DRAWS
        )
    with first_run.announced():
        return int(_COMMANDS[command](Flags(**flags)) or 0)


def _prepare(column: Column, flags: Flags) -> Prepared:
    return prepare(column, flags.log, flags.diff, getattr(flags, "allow_gaps", False))


def _analyse(data: Prepared, flags: Flags) -> Analysis:
    return analyse(
        data,
        flags.trend,
        flags.lags,
        flags.bootstrap,
        flags.seed,
        seasons=flags.seasons,
        breaks=file_flags.periods(flags.breaks),
    )


def _test(flags: Flags) -> None:
    if flags.plot:
        from stationarity.analysis import plots

        plots.check_target(flags.plot)
    sheet = file_flags.read(flags)
    data = _prepare(sheet.column(flags.column), flags)
    if len(data.series) <= inputs.LONGEST_FIT:
        first_run.compile_for_fits(lambda: _show_what_is_ready(data, flags))
    with still_working("Testing"):
        analysis = _analyse(data, flags)
    if flags.plot:
        plots.save(plots.draw_tests(analysis), flags.plot)
    output.analysis(analysis, sheet.notes, flags.json)


def _show_what_is_ready(data: Prepared, flags: Flags) -> None:
    breaks = break_regressors(data.series, flags.trend, file_flags.periods(flags.breaks))
    wanted = Specification(flags.trend, flags.lags, seasons=flags.seasons, regressors=breaks)
    if results := [*every_test.without_a_fit(data.series, wanted)]:
        print("Ready so far:", every_test.results_table(results), "", sep="\n", file=sys.stderr)


def _test_all(flags: Flags) -> int:
    if flags.column or flags.plot:
        raise InputError("--all-columns goes with neither --column nor --plot.")
    sheet = file_flags.read(flags)

    def attempt(column: Column | InputError) -> Analysis | InputError:
        if isinstance(column, InputError):
            return column
        try:
            return _analyse(_prepare(column, flags), flags)
        except InputError as error:
            return error

    tasks = [(column,) for _, column in sheet.columns(sheet.every_name)]
    results = in_parallel(attempt, tasks, flags.jobs, "Testing", threads=True)
    outcomes = dict(zip(sheet.every_name, results, strict=True))
    output.all_columns(outcomes, sheet.notes, flags.trend, flags.seed, flags.json)
    return any(isinstance(outcome, InputError) for outcome in outcomes.values())


def _calibrate(flags: Flags) -> None:
    sheet = file_flags.read(flags)
    data = _prepare(sheet.column(flags.column), flags)
    options = {"replications": flags.replications, "seed": flags.seed}
    options |= {"seasons": flags.seasons, "breaks": file_flags.periods(flags.breaks)}
    progress = sys.stderr.isatty() or not flags.json
    result = calibration.calibrate(
        data.series, flags.trend, flags.lags, progress=progress, **options
    )
    output.calibration(result, data, sheet.notes, flags.json)


def _rank(flags: Flags) -> None:
    sheet = file_flags.read(flags)
    columns = [sheet.column(name) for name in flags.column or sheet.names]
    names = [column.series.name for column in columns]
    if len(set(names)) < max(len(names), 2):
        raise InputError(f"A rank test needs two or more different columns, but has {names}.")
    frame, notes = side_by_side(
        [
            Column(prepare(c, flags.log, flags.diff).series, c.rows[flags.diff :], c.notes)
            for c in columns
        ]
    )
    seasons = _shared_seasons(frame, notes) if flags.seasons is None else flags.seasons
    # Too few lags harm more than too many.
    lags: Any = "aic" if flags.lags == "bic" else flags.lags
    with still_working("Testing"):
        results = [
            breitung_rank(frame, flags.trend, seasons=seasons),
            johansen(frame, flags.trend, lags, seasons=seasons, drift=flags.drift),
        ]
    output.ranks(results, seasons, sheet.notes + notes, flags.json)


def _shared_seasons(frame: pd.DataFrame, notes: list[str]) -> int:
    """The longest pattern that any of the series shows."""
    values = (inputs.observations(c, name=f"The column {n!r}").values for n, c in frame.items())
    seasons = max(find_seasons(column, frame.index) for column in values)
    if seasons:
        notes.append(
            f"The series show a seasonal pattern of {seasons} periods, so both tests allow for"
            " fixed seasons; --seasons 0 leaves them out."
        )
    return seasons


def _examples(flags: Flags) -> None:
    print(plain_table([["Name", "Series"], *map(list, EXAMPLES.items())], text_columns=2))


_COMMANDS: dict[str, Any] = {
    "diagnose": diagnosis.run,
    "test": _test,
    "test_all": _test_all,
    "calibrate": _calibrate,
    "rank": _rank,
    "read": contents.run,
    "examples": _examples,
}

"""The public functions `screen` and `rolling`."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.analysis.diagnosis.diagnose import ROW_COLUMNS, diagnose
from stationarity.analysis.screening.rows import Row, rows_of
from stationarity.errors import InputError
from stationarity.inference.calls import check_options, unwrapped
from stationarity.inference.registry import declaration_of
from stationarity.inputs.many import Block, many_series
from stationarity.parallel import in_parallel

_TEST_COLUMNS = ("statistic", "pvalue", "adjusted_pvalue", "lags", "nobs")
_COUNTS = ("lags", "nobs", "differences", "seasons", "seasonal_differences", "seed")
# A task's size does not depend on the number of workers, so neither does any rounding.
_VALUES_IN_A_TASK = {"batch": 600_000, "fits": 30_000, "singly": 6_000}


def screen(
    data: Any,
    test: Callable[..., Any] = diagnose,
    *,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    n_jobs: int | None = None,
    progress: bool | None = None,
    warnings: bool = False,
    **options: Any,
) -> pd.DataFrame:
    r"""Diagnose or test every series of a table.

    Parameters
    ----------
    data : table
        A pandas, polars or Arrow table, an array or a dictionary, with one column a series. With
        `by` it is long, with one row an observation. Missing values at a series' ends are dropped.
    test : function
        `diagnose`, or a test of one series such as `adf`.
    by : str or list, optional
        In a long table, the columns that name the series.
    time : str, optional
        The column of dates. A long table is sorted by it.
    value : str, optional
        In a long table, the column of values, unless only one is left.
    n_jobs : int, optional
        The number of processes; -1 for all cores. By default joblib's configuration decides, and
        without one the work runs here. The results do not depend on it.
    progress : bool, optional
        Whether to show a progress bar. By default long work does, in a terminal or a notebook.
    warnings : bool
        Whether to add a column of each result's warnings. The series then go one by one, and each
        rejection takes as long as a diagnosis.
    **options
        For `test`, such as ``trend="ct"``. Each series gets the same `seed`.

    Returns
    -------
    DataFrame
        One row a series, under its name: ``Diagnosis.row()``, or ``statistic``, ``pvalue``,
        ``adjusted_pvalue``, ``lags`` and ``nobs``. ``problem`` says why a series could not be
        tested, and is otherwise empty.

    Notes
    -----
    Rejecting where the adjusted p-value is at most 5% holds the expected share of false rejections
    to 5%, if the series are independent or positively dependent. For the i-th smallest of
    :math:`m` p-values, it is

    .. math::

        \min_{j \ge i} \; m \, p_{(j)} / j

    References
    ----------
    Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate. *Journal of the
    Royal Statistical Society B* 57, 289-300.

    Examples
    --------
    >>> import stationarity as st
    >>> table = {name: st.example(name) for name in ("gdp", "unemployment")}
    >>> st.screen(table, st.adf, lags=4)["statistic"].round(2).to_dict()["unemployment"]
    -2.67
    """
    check_options(test, options)
    return _table(*many_series(data, by, time, value), test, options, n_jobs, progress, warnings)


def rolling(
    y: Any,
    test: Callable[..., Any] = diagnose,
    *,
    window: int,
    step: int = 1,
    n_jobs: int | None = None,
    progress: bool | None = None,
    warnings: bool = False,
    **options: Any,
) -> pd.DataFrame:
    """Diagnose or test each window of one series.

    Parameters
    ----------
    y : array_like
        The series, oldest first.
    test : function
        `diagnose`, or a test of one series such as `kpss`.
    window : int
        The number of periods in each.
    step : int
        The periods from one window to the next.
    n_jobs : int, optional
        As in `screen`.
    progress : bool, optional
        As in `screen`.
    warnings : bool
        Whether to add a column of each result's warnings. The series then go one by one, and each
        rejection takes as long as a diagnosis.
    **options
        For `test`.

    Returns
    -------
    DataFrame
        The columns of `screen`, and one row a window, under its last period. Windows overlap, so
        a run of rejections is not so many pieces of evidence.

    Examples
    --------
    >>> import stationarity as st
    >>> windows = st.rolling(st.example("unemployment"), st.kpss, window=120)
    >>> len(windows), str(windows.index[0])
    (117, '1977Q4')
    """
    check_options(test, options)
    if options.get("regressors") is not None:
        raise InputError("rolling takes no regressors, as each window would need its own.")
    series = inputs.as_series(y)
    window = inputs.whole_number(window, "window", 1)
    step = inputs.whole_number(step, "step", 1)
    inputs.require_length(len(series), window, "this window")
    values = np.lib.stride_tricks.sliding_window_view(series.to_numpy(), window)[::step]
    rows = np.arange(len(values))
    block = Block(rows, [series.name] * len(rows), values, series.index, step * rows)
    return _table(
        series.index[window - 1 :: step], [block], test, options, n_jobs, progress, warnings
    )


def _table(
    names: pd.Index,
    blocks: Sequence[Block],
    function: Callable[..., Any],
    options: dict[str, Any],
    n_jobs: int | None,
    progress: bool | None,
    warnings: bool,
) -> pd.DataFrame:
    warnings = inputs.flag(warnings, "warnings")
    function, options = unwrapped(function, options)
    is_diagnosis = function is diagnose
    if is_diagnosis:  # it draws nothing, and a fresh seed in each row would only make tables differ
        options = {"seed": 0} | options
    parts = [part for block in blocks for part in _parts(block, function, options, warnings)]
    tasks = [(part, function, options, warnings) for part in parts]
    rows: list[Row] = [{}] * len(names)
    for done, part in zip(
        in_parallel(rows_of, tasks, n_jobs, "Screening", progress), parts, strict=True
    ):
        for place, row in zip(part.rows, done, strict=True):
            rows[place] = row
    _blame_the_options(rows, function, options)
    columns = [*(ROW_COLUMNS if is_diagnosis else _TEST_COLUMNS), "problem"]
    columns += ["warnings"] * warnings
    table = pd.DataFrame.from_records(rows, columns=columns).set_axis(names)
    if not is_diagnosis:
        table["adjusted_pvalue"] = adjusted(table["pvalue"].to_numpy(dtype=float))
    if warnings:
        table["warnings"] = table["warnings"].fillna("")
    return table.astype({name: "Int64" for name in _COUNTS if name in table})


def _parts(
    block: Block, function: Callable[..., Any], options: dict[str, Any], warnings: bool
) -> list[Block]:
    test = declaration_of(function)
    is_batched = test and test.pvalue and not (options.get("bootstrap") or warnings)
    pace = "singly" if not (test and is_batched) else "fits" if test.fits else "batch"
    size = max(_VALUES_IN_A_TASK[pace] // max(block.values.shape[1], 1), 1)
    return [block.take(slice(start, start + size)) for start in range(0, len(block.rows), size)]


def _blame_the_options(
    rows: list[Row], function: Callable[..., Any], options: dict[str, Any]
) -> None:
    """A refusal that a sound series gets too is the caller's, and is raised."""
    if not all(row["problem"] for row in rows):
        return
    try:
        function(100 + np.random.default_rng(0).standard_normal(500).cumsum(), **options)
    except InputError as error:
        if any(row["problem"] == str(error) for row in rows):
            raise


def adjusted(pvalues: np.ndarray) -> np.ndarray:
    from scipy.stats import false_discovery_control

    found = np.full(len(pvalues), np.nan)
    known = ~np.isnan(pvalues)
    if known.any():
        found[known] = false_discovery_control(pvalues[known])
    return found

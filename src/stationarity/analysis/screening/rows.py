"""The rows for one block of series: as a batch where the test allows it, and else one by one."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from stationarity.analysis.diagnosis.diagnose import Diagnosis
from stationarity.arrays import Integers
from stationarity.errors import InputError
from stationarity.inference.batches import BatchTest
from stationarity.inference.distributions import Distribution
from stationarity.inference.registry import declaration_of
from stationarity.inference.result import Result
from stationarity.inputs.many import Block
from stationarity.threads import one_thread

Row = dict[str, Any]

_VALUES_IN_CACHE = 40_000


def rows_of(block: Block, function: Callable[..., Any], options: Mapping[str, Any]) -> list[Row]:
    """The first series that can be tested shows what the batch must give."""
    rows: dict[int, Row] = {}
    test, count = declaration_of(function), len(block.values)
    with one_thread():
        for row in range(count):
            if row in rows:
                continue
            try:
                outcome = function(y := block.series(row), **options)
            except InputError as error:
                rows[row] = {"problem": str(error)}
                continue
            rows[row] = _row(outcome)
            if test and row + 1 < count and _shares_its_terms(block, options):
                batch, test = BatchTest.like(test, y, options, outcome), None
                if batch and (null := batch.null_like(outcome)):
                    rows |= _batched(batch, null, block, np.arange(row + 1, count), rows[row])
    return [rows[row] for row in range(count)]


def _row(outcome: Any) -> Row:
    if isinstance(outcome, Diagnosis):
        return outcome.row() | {"problem": ""}
    if not isinstance(outcome, Result):
        raise InputError("test must be a test of one series, such as st.adf, or st.diagnose.")
    names = ("statistic", "pvalue", "lags", "nobs")
    return {name: getattr(outcome, name) for name in names} | {"problem": ""}


def _shares_its_terms(block: Block, options: Mapping[str, Any]) -> bool:
    """Windows have their own dates, and so their own seasons and breaks."""
    is_dated = options.get("seasons") or options.get("model")
    return block.values.dtype.kind in "biuf" and (block.offsets is None or not is_dated)


def _batched(
    batch: BatchTest, null: Distribution, block: Block, wanted: Integers, first: Row
) -> dict[int, Row]:
    """Without the series that need a closer look."""
    rows: dict[int, Row] = {}
    size = max(_VALUES_IN_CACHE // block.values.shape[1], 1)
    waiting = [wanted[start : start + size] for start in range(0, len(wanted), size)]
    while waiting:
        own = waiting.pop()
        series, is_fit = batch.standardised(np.ascontiguousarray(block.values[own], dtype=float))
        if not is_fit.all():
            series, own = series[is_fit], own[is_fit]
        if not len(own):
            continue
        try:
            statistics, lags = batch.statistics(series)
        except InputError:  # one of them is singular
            waiting += np.array_split(own, 2) if len(own) > 1 else []
            continue
        chosen = [first["lags"]] * len(own) if lags is None else lags.tolist()
        columns = own.tolist(), statistics.tolist(), null.pvalues(statistics).tolist(), chosen
        for row, statistic, pvalue, count in zip(*columns, strict=True):
            rows[row] = first | {"statistic": statistic, "pvalue": pvalue, "lags": count}
    return rows

"""The rows for one block of series: as a batch where the test allows it, and else one by one."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from stationarity.analysis.diagnosis.diagnose import Diagnosis
from stationarity.arrays import Integers
from stationarity.errors import InputError
from stationarity.inference.calls import procedure_of
from stationarity.inference.procedure import Procedure
from stationarity.inference.registry import declaration_of
from stationarity.inference.result import Result
from stationarity.inference.scaling import Scaled
from stationarity.inputs.many import Block
from stationarity.models.estimates import Batch
from stationarity.threads import one_thread

Row = dict[str, Any]

_VALUES_IN_CACHE = 40_000


def rows_of(
    block: Block, function: Callable[..., Any], options: Mapping[str, Any], warnings: bool = False
) -> list[Row]:
    """The first series that can be tested also checks the options, before any batch runs."""
    rows: dict[int, Row] = {}
    count = len(block.values)
    may_batch = declaration_of(function) is not None and _shares_its_terms(block, options)
    may_batch = may_batch and not warnings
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
            if warnings:
                rows[row]["warnings"] = " ".join(outcome.warnings)
            if may_batch and row + 1 < count and not np.isnan(block.values[row]).any():
                may_batch = False
                procedure = procedure_of(function, y, **options)
                if procedure and procedure.null:
                    rows |= _batched(procedure, block, np.arange(row + 1, count), rows[row])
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


def _batched(procedure: Procedure, block: Block, wanted: Integers, first: Row) -> dict[int, Row]:
    """The rows leave out the series that need a closer look."""
    assert procedure.null is not None
    rows: dict[int, Row] = {}
    size = max(_VALUES_IN_CACHE // block.values.shape[1], 1)
    waiting = [wanted[start : start + size] for start in range(0, len(wanted), size)]
    while waiting:
        own = waiting.pop()
        scaled = Scaled.of(np.ascontiguousarray(block.values[own], dtype=float))
        series = scaled.standardised(procedure.terms)
        if not (is_fit := scaled.vary_plainly(procedure.terms)).all():
            series = series[is_fit]
            own = own[is_fit]
        if not len(own):
            continue
        try:
            if procedure.check:
                procedure.check(series)
            statistics, lags = procedure.with_lags(Batch(series, polish=True))
        except InputError:  # one of them is singular
            waiting += np.array_split(own, 2) if len(own) > 1 else []
            continue
        chosen = [first["lags"]] * len(own) if lags is None else lags.tolist()
        pvalues = procedure.null.pvalues(statistics).tolist()
        for row, statistic, pvalue, count in zip(
            own.tolist(), statistics.tolist(), pvalues, chosen, strict=True
        ):
            if math.isfinite(statistic):
                rows[row] = first | {"statistic": statistic, "pvalue": pvalue, "lags": count}
    return rows

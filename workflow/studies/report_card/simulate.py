"""Each series goes through the public functions, one at a time, as a user's would."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from stationarity.analysis.diagnosis.diagnose import Diagnosis, diagnose
from stationarity.simulation.runner import Outcomes
from stationarity.simulation.synthetic_series import Process
from studies.report_card.peers import pmdarima_rule, usual_rule

RIGHT = 1.0
UNDECIDED = 0.0
WRONG = -1.0


def diagnoses(
    rng: np.random.Generator, count: int, nobs: int, process: Process, frequency: str = ""
) -> Iterator[Diagnosis]:
    """The series are dated: by quarters, unless their seasons are months."""
    frequency = frequency or ("M" if 12 in (process.seasons, process.wave) else "Q")
    dates = pd.period_range("1900", periods=nobs, freq=frequency)
    for y in process.draw(rng, count, nobs):
        yield diagnose(pd.Series(y, dates))


def _mark(conclusion: str, right: bool) -> float:
    return UNDECIDED if conclusion == "undecided" else RIGHT if right else WRONG


def mark(found: Diagnosis, process: Process) -> float:
    """The diagnosis must also count the unit roots, and see a seasonal one."""
    is_right = (found.conclusion, found.differences) == process.truth
    return _mark(found.conclusion, is_right and found.seasonal_differences >= process.wanders)


def _process(parts: Mapping[str, Any], shocks: str | None) -> Process:
    """`shocks` replace those of every process."""
    return Process(**parts) if shocks is None else Process(**parts)._replace(shocks=shocks)


def _verdicts(
    rng: np.random.Generator, count: int, nobs: int, process: Process, frequency: str = ""
) -> Outcomes:
    rows = []
    truth = process.truth[0]
    for found in diagnoses(rng, count, nobs, process, frequency):
        y = found.data.series.to_numpy()
        calls = {"rule": usual_rule(y), "pmdarima": pmdarima_rule(y)}
        calls["informed"] = usual_rule(y, "ct") if process.has_trend else calls["rule"]
        answer, stated = next(iter(found.answers.items()))
        rows.append(
            {"diagnosis": mark(found, process), "stated": stated, "came_true": answer == truth}
            | {judge: _mark(call, call == truth) for judge, call in calls.items()}
        )
    return {name: np.array([row[name] for row in rows], dtype=float) for name in rows[0]}


# The three lengths are separate experiments, so that each has its own number of replications.
def short(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    label: str,
    parts: Any,
    shocks: str | None = None,
) -> Outcomes:
    return _verdicts(rng, count, T, _process(parts, shocks))


def medium(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    label: str,
    parts: Any,
    shocks: str | None = None,
) -> Outcomes:
    return _verdicts(rng, count, T, _process(parts, shocks))


def long(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    label: str,
    parts: Any,
    shocks: str | None = None,
) -> Outcomes:
    return _verdicts(rng, count, T, _process(parts, shocks))


def calendars(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    label: str,
    parts: Any,
    frequency: str,
    shocks: str | None = None,
) -> Outcomes:
    verdicts = _verdicts(rng, count, T, _process(parts, shocks), frequency)
    return {judge: verdicts[judge] for judge in ("diagnosis", "rule")}


def intervals(
    rng: np.random.Generator,
    count: int,
    *,
    T: int,
    label: str,
    parts: Any,
    shocks: str | None = None,
) -> Outcomes:
    """Whether each 90% interval holds the truth. One that is refused does not."""
    process = _process(parts, shocks)
    covered = []
    for found in diagnoses(rng, count, T, process):
        root = found.persistence().root
        low, high = found.permanent() if found.has_permanent_size else (np.nan, np.nan)
        covered.append(
            [root.low <= process.largest_root <= root.high, low <= process.permanent <= high]
        )
    return dict(zip(("root", "permanent"), np.array(covered, dtype=float).T, strict=True))

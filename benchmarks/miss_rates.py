"""The search that the bootstrap uses, against a much larger one on fresh series."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood.search.newton import climb
from stationarity.likelihood.surface import Sample, Surface
from stationarity.models.base import Model
from stationarity.models.estimates import Estimates
from stationarity.models.structural import LocalLevel, TrendCycle, leybourne_mccabe_model
from stationarity.replication.engine.design import Experiment
from stationarity.replication.engine.findings import Entry, Table, simulated
from stationarity.simulation import processes, rates, runner
from studies.morley_sinclair.model import MODEL

TOLERANCE = 0.01
_STARTS = 200


def larger_search(surface: Surface, sample: Sample, starts: int = _STARTS) -> Floats:
    """The best of many climbs from uniform random points, each followed to its end."""
    rng = np.random.default_rng(0)
    rows = np.arange(len(sample.levels))
    objective = partial(surface.evaluate, sample)
    shape = (len(rows), len(surface.upper))
    found = [
        climb(objective, rng.random(shape) * surface.upper, rows, surface.upper)[1]
        for _ in range(starts)
    ]
    return np.max(found, axis=0)


def _cases(morley_sinclair: Experiment) -> Iterator[tuple[str, str, Model, int, Mapping[str, Any]]]:
    walk = {"sigma_trend": 1.0, "sigma_cycle": 0.0}
    for nobs in (25, 100):
        yield "Local level", f"c = 5, T = {nobs}", LocalLevel(), nobs, {"sigma_trend": 5 / nobs}
        for rho, c in (0.5, 0), (0.5, 25), (0.8, 0), (0.8, 50), (-0.5, 10), (-0.95, 10):
            process = {"sigma_trend": c / nobs, "ar": [rho], "zero_start": True}
            yield "AR(1) cycle", f"ρ = {rho}, c = {c}, T = {nobs}", TrendCycle(ar=1), nobs, process
    for ar in [0.6], [0.95], [1.6, -0.64]:
        yield (
            "ARIMA(p,1,1)",
            f"φ = {ar}, T = 100",
            leybourne_mccabe_model(len(ar), "c"),
            100,
            {"ar": ar},
        )
    yield "ARIMA(p,1,1)", "Random walk, T = 100", leybourne_mccabe_model(1, "c"), 100, walk
    for cell in morley_sinclair.cells:
        label = f"{cell['series']}, {'alternative' if 'sigma_trend' in cell['process'] else 'null'}"
        yield "Correlated AR(2) cycle", label, MODEL, cell["T"], cell["process"]
    yield "Correlated AR(2) cycle", "Random walk, T = 240", MODEL, 240, walk


def miss_rates(morley_sinclair: Experiment, seed: int, count: int) -> Table:
    entries = []
    for panel, label, model, nobs, process in _cases(morley_sinclair):
        rng = runner.stream(seed, {"search": [panel, label]})
        estimates = Estimates(
            model.surface(nobs), processes.trend_cycle(rng, count, nobs, **process)
        )
        gaps = larger_search(estimates.surface, estimates.sample) - estimates.alternative.loglik
        key = f"{panel} {label}"
        entries.append(
            simulated(
                [label], ["Missed, %"], rates.rate(gaps > TOLERANCE), key, panel=panel, digits=1
            )
        )
        entries.append(
            Entry(
                [label], ["Largest gap"], max(float(gaps.max()), 0.0), f"{key} gap", panel, digits=2
            )
        )
    note = (
        f"A miss is a log-likelihood more than {TOLERANCE} below the best of {_STARTS} climbs from"
        " random starts."
    )
    return Table(
        "benchmark_search",
        "How often the search misses the maximum",
        ["Process"],
        entries,
        note,
        True,
    )

"""The Neyman-Pearson bound on the powers of Tables 1 to 5."""

import functools

import numpy as np

from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import (
    BOUND_SIZES,
    Entry,
    Table,
    level_text,
    new_table,
    simulated,
)
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.study import simulated_table
from stationarity.simulation.power_envelope import PowerBound, trend_cycle_covariance
from studies.busetti import simulate

_NOTE = (
    "The power, in percent, of the Neyman-Pearson test that knows every parameter but the level,"
    " at the nominal size. With normal shocks, no test that ignores the level can do better."
)


@simulated_table(simulate.local_level, shows=("T", "c", "levels"), published=False)
def busetti_table1_bound(results: Results) -> Table:
    entries = [
        _entry(cell, level, f"Level {100 * level:g}%", results.seed)
        for level in results.levels
        for cell, outcomes in results
        if cell["c"] and level in outcomes.levels
    ]
    return new_table("Power bound, local level", ["T"], entries, _NOTE, percent=True)


@simulated_table(simulate.trend_cycle, shows=("T", "c", "rho", "levels"), published=False)
def busetti_bounds(results: Results) -> Table:
    entries = [
        _entry(cell, level, f"ρ = {cell['rho']:g}, level {100 * level:g}%", results.seed)
        for cell, outcomes in results
        for level in outcomes.levels
        if cell["c"]
    ]
    return new_table("Power bound, AR(1) cycle", ["T"], entries, _NOTE, percent=True)


@functools.cache
def bound_curve(nobs: int, c: float, rho: float | None, seed: int) -> list[float]:
    """The paper does not say how its cycle starts, so the more generous bound is taken."""
    starts = (False,) if rho is None else (False, True)
    curves = [_bound(nobs, c, rho, start, seed).curve(np.array(BOUND_SIZES)) for start in starts]
    return np.max(curves, axis=0).round(5).tolist()


@functools.cache
def _bound(nobs: int, c: float, rho: float | None, zero_start: bool, seed: int) -> PowerBound:
    null, alternative = (
        trend_cycle_covariance(nobs, sigma, [] if rho is None else [rho], zero_start=zero_start)
        for sigma in (0.0, c / nobs)
    )
    return PowerBound(null, alternative, "c", seed)


def _entry(cell: Cell, level: float, panel: str, seed: int) -> Entry:
    rho = cell.get("rho")
    return simulated(
        row=[str(cell["T"])],
        column=[f"c = {cell['c']:g}"],
        found=_bound(cell["T"], cell["c"], rho, rho is not None, seed).power(level),
        cell=f"T={cell['T']} c={cell['c']:g} rho={rho or 0:g} alpha={level_text(level)}",
        panel=panel,
        digits=1,
        keys=cell | {"level": level, "rho": rho},
    )

"""True size and size-adjusted power of every test in every scenario."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from stationarity.simulation import batteries, rates
from stationarity.simulation.bounds import PowerBound, trend_cycle_covariance
from stationarity.simulation.processes import arma_filter
from stationarity.studies.contest.trials import Scenario
from stationarity.studies.design import Cell
from stationarity.studies.findings import Entry, Findings, Table, simulated
from stationarity.studies.jobs import Results

_LEVEL = 0.05


def _scenario(cell: Cell) -> Scenario:
    return Scenario(**{key: value for key, value in cell.items() if key not in ("T", "c")})


def _entry(cell: Cell, column: list[str], found: rates.Simulated, **keys: Any) -> Entry:
    panel = f"T = {cell['T']}" + (f", c = {cell['c']:g}" if cell["c"] else "")
    key = f"{cell['scenario']} T={cell['T']} c={cell['c']:g} {' '.join(column)}".strip()
    keys |= {name: cell[name] for name in ("scenario", "T", "c")}
    scenario = _scenario(cell)
    if scenario.is_gaussian and not scenario.ma and len(scenario.ar) <= 1:
        keys["root"] = sum(scenario.ar)
    return simulated([cell["scenario"]], column, found, key, panel=panel, digits=1, keys=keys)


def _stationarity_bound(cell: Cell, seed: int) -> PowerBound:
    scenario, nobs = _scenario(cell), cell["T"]
    usual = {
        "sigma_trend": scenario.sigma_trend(cell["c"], nobs),
        "ar": scenario.ar,
        "ma": scenario.ma,
    }
    null = trend_cycle_covariance(nobs, 0.0, scenario.ar, scenario.ma)
    alternative = trend_cycle_covariance(nobs, **(scenario.alternative or usual))
    return PowerBound(null, alternative, scenario.trend, seed)


def _unit_root_bound(cell: Cell, seed: int) -> PowerBound:
    scenario, nobs = _scenario(cell), cell["T"]
    shocks = trend_cycle_covariance(nobs, 0.0, scenario.ar, scenario.ma)
    responses = (arma_filter(np.eye(nobs), [root]) for root in (1.0, 1 - cell["c"] / nobs))
    null, alternative = (response.T @ shocks @ response for response in responses)
    return PowerBound(null, alternative, scenario.trend, seed)


def _powers(results: Results, tests: tuple[str, ...], bound: Any, seed: int) -> Iterator[Entry]:
    for cell, outcomes in results:
        if cell["c"]:
            null = results.one(scenario=cell["scenario"], T=cell["T"], c=0)
            for name in tests:
                found = rates.size_adjusted(outcomes[name], null[name], _LEVEL)
                yield _entry(cell, [batteries.TITLES[name]], found, test=name)
            if _scenario(cell).is_gaussian:
                yield _entry(cell, ["Bound"], bound(cell, seed).power(_LEVEL), test="bound")


def scores(stationarity: Results, unit_root: Results, seed: int) -> Findings:
    sizes = [
        _entry(
            cell,
            ["Bootstrap" if bootstrap else "Asymptotic", batteries.TITLES[name]],
            batteries.stationarity_rate(outcomes, name, bootstrap, _scenario(cell).trend, _LEVEL),
            test=name,
            bootstrap=bootstrap,
        )
        for cell, outcomes in stationarity.where(c=0)
        for name, bootstrap in batteries.STATIONARITY
    ]
    root_sizes = [
        _entry(
            cell,
            [batteries.TITLES[name]],
            batteries.unit_root_rate(outcomes, name, _scenario(cell).trend, cell["T"], _LEVEL),
            test=name,
        )
        for cell, outcomes in unit_root.where(c=0)
        for name in batteries.UNIT_ROOT
    ]
    powers = _powers(
        stationarity, (*batteries.ASYMPTOTIC, "likelihood_ratio"), _stationarity_bound, seed
    )
    root_powers = _powers(unit_root, batteries.UNIT_ROOT, _unit_root_bound, seed)
    adjusted = (
        "In percent, with the 5% critical value of the scenario's own null. The bound is that of"
        " Neyman and Pearson, where the process is Gaussian and has no break."
    )
    tables = {
        "stationarity_size": (
            "True size of the stationarity tests at 5%",
            sizes,
            "In percent. The parametric tests assume an AR(1), but no lags for white noise and an"
            " AR(2) in the AR(2) and GDP scenarios. Bootstrap tests use the shortcut of"
            " the calibration.",
        ),
        "stationarity_power": (
            "Size-adjusted power of the stationarity tests",
            list(powers),
            f"{adjusted} The random walk's shocks have c / T times the long-run s.d. of the"
            " stationary part; for GDP the alternative is Morley and Sinclair's, and beside the"
            " root 0.9 it is a"
            " pure random walk.",
        ),
        "unit_root_size": (
            "True size of the unit root tests at 5%",
            root_sizes,
            "In percent. The scenario describes the first differences, and lags are chosen by BIC.",
        ),
        "unit_root_power": (
            "Size-adjusted power of the unit root tests",
            list(root_powers),
            f"{adjusted} The largest root is 1 - c / T, and the series starts at its mean.",
        ),
    }
    return Findings(
        [
            Table(f"contest_{name}", title, ["Scenario"], entries, note, True)
            for name, (title, entries, note) in tables.items()
        ]
    )

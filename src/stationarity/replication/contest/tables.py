"""True size and size-adjusted power of every test in every scenario."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from stationarity.inference.declaration import Declaration
from stationarity.inference.registry import tests_of
from stationarity.inference.terms import trend_terms
from stationarity.replication.contest.trials import Scenario
from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Entry, Findings, Table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.simulation import batteries, rates
from stationarity.simulation.power_envelope import PowerBound, trend_cycle_covariance
from stationarity.simulation.processes import arma_filter

_LEVEL = 0.05


def _scenario(cell: Cell) -> Scenario:
    return Scenario(**{key: value for key, value in cell.items() if key not in ("T", "c")})


def _entry(
    results: Results, cell: Cell, column: list[str], found: rates.Simulated, **keys: Any
) -> Entry:
    panel = f"T = {cell['T']}" + (f", c = {cell['c']:g}" if cell["c"] else "")
    key = f"{cell['scenario']} T={cell['T']} c={cell['c']:g} {' '.join(column)}".strip()
    keys |= {name: cell[name] for name in ("scenario", "T", "c")}
    scenario = _scenario(cell)
    if scenario.is_gaussian and not scenario.ma and len(scenario.ar) <= 1:
        keys["root"] = sum(scenario.ar)
    labels = results.design.summary.get("labels", {}).get(cell["scenario"], {})
    label = labels.get("alternative" if cell["c"] else "null", cell["scenario"])
    return simulated([label], column, found, key, panel=panel, digits=1, keys=keys)


def _stationarity_bound(cell: Cell, seed: int) -> PowerBound:
    scenario, nobs = _scenario(cell), cell["T"]
    usual = {
        "sigma_trend": scenario.sigma_trend(cell["c"], nobs),
        "ar": scenario.ar,
        "ma": scenario.ma,
    }
    null = trend_cycle_covariance(nobs, 0.0, scenario.ar, scenario.ma)
    alternative = trend_cycle_covariance(nobs, **(scenario.alternative or usual))
    return PowerBound(null, alternative, scenario.trend, seed, known_scale=False)


def _unit_root_bound(cell: Cell, seed: int) -> PowerBound:
    scenario, nobs = _scenario(cell), cell["T"]
    shocks = trend_cycle_covariance(nobs, 0.0, scenario.ar, scenario.ma)
    responses = (arma_filter(np.eye(nobs), [root]) for root in (1.0, 1 - cell["c"] / nobs))
    null, alternative = (response.T @ shocks @ response for response in responses)
    return PowerBound(null, alternative, scenario.trend, seed, known_scale=False)


def _powers(results: Results, tests: list[Declaration], bound: Any, seed: int) -> Iterator[Entry]:
    for cell, outcomes in results:
        if cell["c"]:
            null = results.one(scenario=cell["scenario"], T=cell["T"], c=0)
            for test in tests:
                found = rates.size_adjusted(outcomes[test.name], null[test.name], _LEVEL)
                yield _entry(results, cell, [test.title], found, test=test.name)
            if _scenario(cell).is_gaussian:
                yield _entry(
                    results, cell, ["Bound"], bound(cell, seed).power(_LEVEL), test="bound"
                )


def _sizes(results: Results, tests: list[Declaration]) -> Iterator[Entry]:
    grouped = any(test.bootstrap for test in tests)
    for cell, outcomes in results.where(c=0):
        terms = trend_terms(cell["T"], _scenario(cell).trend)
        for contestant in batteries.contestants(tests):
            test, bootstrap = contestant
            column = ["Bootstrap" if bootstrap else "Asymptotic"] * grouped + [test.title]
            found = batteries.rejection_rate(outcomes, contestant, terms, _LEVEL)
            yield _entry(results, cell, column, found, test=test.name, bootstrap=bootstrap)


def scores(stationarity: Results, unit_root: Results, seed: int) -> Findings:
    tests, root_tests = tests_of("stationary"), tests_of("unit root")
    sizes, root_sizes = list(_sizes(stationarity, tests)), list(_sizes(unit_root, root_tests))
    powers = _powers(stationarity, tests, _stationarity_bound, seed)
    root_powers = _powers(unit_root, root_tests, _unit_root_bound, seed)
    adjusted = (
        "In percent, with the 5% critical value of the scenario's own null. The bound is the"
        " power of the best test that knows both processes but, like the others, ignores the level,"
        " any trend and the scale. It is given where the process is Gaussian and has no break."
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
            " stationary part; for GDP the alternative is Morley and Sinclair's, and the pure"
            " random walk has no stationary part.",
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

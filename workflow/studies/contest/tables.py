"""True size and size-adjusted power of every test in every scenario."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from stationarity.inference.declaration import Null
from stationarity.inference.registry import TESTS, tests_of
from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Entry, Table, new_table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.study import TableFunction, Trial, simulated_table
from stationarity.simulation import batteries, rates
from stationarity.simulation.power_envelope import PowerBound, trend_cycle_covariance
from stationarity.simulation.processes import arma_filter
from studies.contest import simulate

_LEVEL = 0.05
_DEFAULTS = {"ar": (), "ma": (), "trend": "c", "shocks": "normal", "shift": 0}
_ADJUSTED = (
    "In percent, with the 5% critical value of the scenario's own null. The bound is the"
    " power of the best test that knows both processes but, like the others, ignores the level,"
    " any trend and the scale. It is given where the process is Gaussian and has no break."
)


def _of_sizes(trial: Trial) -> Callable[[Callable[..., Table]], TableFunction]:
    return simulated_table(
        trial, shows=("scenario", "T"), takes=lambda cell: not cell["c"], more_tests=True
    )


def _of_powers(trial: Trial) -> Callable[[Callable[..., Table]], TableFunction]:
    return simulated_table(trial, shows=("scenario", "T", "c"), null={"c": 0}, more_tests=True)


@_of_sizes(simulate.stationarity)
def contest_stationarity_size(results: Results) -> Table:
    note = (
        "In percent. The parametric tests assume an AR(1), but no lags for white noise and an"
        " AR(2) in the AR(2) and GDP scenarios. Bootstrap tests use the shortcut of"
        " the calibration."
    )
    title = "True size of the stationarity tests at 5%"
    return new_table(title, ["Scenario"], _sizes(results, "stationary"), note, percent=True)


@_of_powers(simulate.stationarity)
def contest_stationarity_power(results: Results) -> Table:
    note = (
        f"{_ADJUSTED} The random walk's shocks have c / T times the long-run s.d. of the"
        " stationary part; for GDP the alternative is Morley and Sinclair's, and the pure"
        " random walk has no stationary part."
    )
    title = "Size-adjusted power of the stationarity tests"
    return new_table(title, ["Scenario"], _powers(results, _stationarity_bound), note, percent=True)


@_of_sizes(simulate.unit_root)
def contest_unit_root_size(results: Results) -> Table:
    note = "In percent. The scenario describes the first differences, and lags are chosen by BIC."
    title = "True size of the unit root tests at 5%"
    return new_table(title, ["Scenario"], _sizes(results, "unit root"), note, percent=True)


@_of_powers(simulate.unit_root)
def contest_unit_root_power(results: Results) -> Table:
    note = f"{_ADJUSTED} The largest root is 1 - c / T, and the series starts at its mean."
    title = "Size-adjusted power of the unit root tests"
    return new_table(title, ["Scenario"], _powers(results, _unit_root_bound), note, percent=True)


def _sizes(results: Results, null: Null) -> Iterator[Entry]:
    tests = tests_of(null)
    is_grouped = any(test.bootstrap for test in tests)
    for cell, outcomes in results:
        for test, bootstrap in batteries.contestants(tests):
            group = "Bootstrap" if bootstrap else "Asymptotic"
            column = [group, test.title] if is_grouped else [test.title]
            if bootstrap:
                found = batteries.pooled_rate(outcomes, test.name, _LEVEL)
            else:
                found = outcomes.rate(test.name, _LEVEL)
            yield _entry(results, cell, column, found, test=test.name, bootstrap=bootstrap)
        for added in (name for name in outcomes.tests if name not in TESTS):
            yield _entry(results, cell, ["Added", added], outcomes.rate(added, _LEVEL), test=added)


def _powers(results: Results, bound: Callable[[Cell, int], PowerBound]) -> Iterator[Entry]:
    for cell, outcomes in (pair for pair in results if pair[0]["c"]):
        null = results.one(scenario=cell["scenario"], T=cell["T"], c=0)
        for test in outcomes.tests:
            title = TESTS[test].title if test in TESTS else f"{test} (added)"
            found = outcomes.adjusted_rate(test, null, _LEVEL)
            yield _entry(results, cell, [title], found, test=test)
        if _is_gaussian(scenario := _scenario(results, cell)):
            found = bound(scenario, results.seed).power(_LEVEL)
            yield _entry(results, cell, ["Bound"], found, test="bound")


def _scenario(results: Results, cell: Cell) -> Cell:
    """The cell with all its keys."""
    return _DEFAULTS | results.design.settings | cell


def _is_gaussian(scenario: Cell) -> bool:
    return scenario["shocks"] == "normal" and not scenario["shift"]


def _entry(
    results: Results, cell: Cell, column: list[str], found: rates.Simulated, **keys: Any
) -> Entry:
    panel = f"T = {cell['T']}" + (f", c = {cell['c']:g}" if cell["c"] else "")
    key = f"{cell['scenario']} T={cell['T']} c={cell['c']:g} {' '.join(column)}".strip()
    keys |= {name: cell[name] for name in ("scenario", "T", "c")}
    scenario = _scenario(results, cell)
    if _is_gaussian(scenario) and not scenario["ma"] and len(scenario["ar"]) <= 1:
        keys["root"] = sum(scenario["ar"])
    labels = results.design.summary.get("labels", {}).get(cell["scenario"], {})
    label = labels.get("alternative" if cell["c"] else "null", cell["scenario"])
    return simulated([label], column, found, key, panel=panel, digits=1, keys=keys)


def _stationarity_bound(scenario: Cell, seed: int) -> PowerBound:
    nobs, ar, ma = (scenario[key] for key in ("T", "ar", "ma"))
    sigma_trend = scenario["c"] / nobs * (1 + sum(ma)) / (1 - sum(ar))
    process = scenario.get("alternative") or {"sigma_trend": sigma_trend, "ar": ar, "ma": ma}
    null = trend_cycle_covariance(nobs, 0.0, ar, ma)
    alternative = trend_cycle_covariance(nobs, **process)
    return PowerBound(null, alternative, scenario["trend"], seed, known_scale=False)


def _unit_root_bound(scenario: Cell, seed: int) -> PowerBound:
    nobs = scenario["T"]
    shocks = trend_cycle_covariance(nobs, 0.0, scenario["ar"], scenario["ma"])
    responses = (arma_filter(np.eye(nobs), [root]) for root in (1.0, 1 - scenario["c"] / nobs))
    null, alternative = (response.T @ shocks @ response for response in responses)
    return PowerBound(null, alternative, scenario["trend"], seed, known_scale=False)

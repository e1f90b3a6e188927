"""Tables 1 to 3 as the paper's program seems to have run."""

from dataclasses import replace
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.inference.result import LEVELS
from stationarity.models.estimates import Batch
from stationarity.replication.engine.bootstrap_entries import strictest
from stationarity.replication.engine.findings import Entry, Table, new_table
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.study import empirical_table, simulated_table
from stationarity.simulation import rates
from stationarity.simulation.runner import bootstrap_keys
from stationarity.statistics.cramer_von_mises import critical_value
from studies.morley_sinclair import empirical, simulate, tables
from studies.morley_sinclair.as_run import prior
from studies.morley_sinclair.as_run.tests import AS_RUN, STATISTICS, GaussianDraws, Statistics
from studies.morley_sinclair.empirical import UsData, UsSeries

SIMULATED = "trend_prior"
EMPIRICAL = "prior_and_rounding"
READINGS = {
    SIMULATED: "Tried on Table 2, and adopted for asymptotic LMC only. The trend starts from a"
    " normal prior, with the first observation as its mean and the variance"
    f" {prior.VARIANCE:g}. That constant was found by matching the log-likelihoods of GDP and"
    " unemployment.",
    EMPIRICAL: "Tables 1 and 3. The same prior, and the quarterly means of unemployment and prices"
    " are rounded to one decimal.",
}
# What the prior fits clearly better. Rounded data hold for a whole table, or not at all.
_ADOPTED = ("Table 1", "Table 2, LMC Asymptotic", "Table 3")
_NAMES = ["sigma_trend", "sigma_cycle", "correlation", "ar1", "ar2", "drift"]


@simulated_table(simulate.size_and_power, shows=tables.KEYS, former_design="with_prior")
def morley_sinclair_table2_as_run(results: Results) -> Table:
    level = results.levels[0]
    entries = []
    for cell, outcomes in results:
        needs_no_fit = outcomes.rate("KPSS" + simulate.ASYMPTOTIC, level)
        entries.append(tables.rate_entry(cell, "KPSS", "Asymptotic", needs_no_fit))
        found = {
            (test, "Bootstrap"): outcomes.rate(test + AS_RUN, level) for test in simulate.TESTS
        }
        lmc = outcomes.statistics("LMC" + AS_RUN)
        found["LMC", "Asymptotic"] = rates.rate(lmc > critical_value(level, "ct"))
        for (test, kind), rate in sorted(found.items()):
            entries.append(_read(tables.rate_entry(cell, test, kind, rate), SIMULATED, rate))
    note = (
        f"Rejection rates in percent at {100 * level:g}% under the reconstruction {SIMULATED}. The"
        " samples and the bootstrap's shocks are those of the table as written. Asymptotic KPSS"
        " needs no fit, and is repeated from there."
    )
    return new_table(f"{tables.TITLE}, as run", ["Test"], entries, note, percent=True)


@empirical_table(UsData)
def morley_sinclair_table1_as_run(data: UsData) -> Table:
    return _as_run(empirical.morley_sinclair_table1(data), _estimates(data))


@empirical_table(UsData)
def morley_sinclair_table3_as_run(data: UsData) -> Table:
    entries = [entry for series in data.each for entry in _tests(series)]
    return _as_run(empirical.morley_sinclair_table3(data), entries)


@empirical_table(UsData)
def morley_sinclair_errors(data: UsData) -> Table:
    """The standard errors of the unobserved components model, each beside its floor."""
    errors = [e for e in _estimates(data) if e.kind == "error" and e.column[0] == "UC"]
    entries = [replace(entry, column=["Std. error"]) for entry in errors if entry.floor > 0]
    entries += [
        Entry(e.row, ["Floor"], e.floor, f"{e.cell} floor", e.panel, digits=e.digits)
        for e in entries
    ]
    note = (
        f"Under the reconstruction {EMPIRICAL}. {data.vintage} The floor is the standard error with"
        " all other parameters known: one over the root of the Hessian's diagonal. An inverse"
        " Hessian of this likelihood cannot give less."
    )
    title = "Standard errors of the unobserved components model, and their floor"
    return new_table(title, ["Parameter"], entries, note)


def _as_run(written: Table, entries: list[Entry]) -> Table:
    note = f"Under the reconstruction {EMPIRICAL}. {written.note}"
    return replace(written, title=f"{written.title}, as run", entries=entries, note=note)


def _read(entry: Entry, reading: str, found: rates.Simulated | float, **more: Any) -> Entry:
    fields: dict[str, Any] = (
        found._asdict() if isinstance(found, rates.Simulated) else {"value": float(found)}
    )
    scope = f"Table {entry.source}"
    if reading == SIMULATED:
        scope += f", {entry.keys['test']} {entry.keys['kind']}"
    fields |= {"reading": reading, "scope": scope, "adopted": scope in _ADOPTED}
    return replace(entry, **fields, variants={}, **more)


def _statistics(series: UsSeries) -> Statistics:
    if series.model.trend != "ct":
        raise InputError("The reconstruction of the paper's program always has a drift.")
    sample = series.rounded.to_numpy()[None]
    return Statistics(sample, Batch(sample, polish=True))


def _estimates(data: UsData) -> list[Entry]:
    entries = []
    for series in data.each:
        y = series.rounded.to_numpy()
        null, free = _statistics(series).fits
        fitted = {"AR(2)": _with_errors(y, null), "UC": _with_errors(y, free)}
        for entry in series.estimates:
            value, error, floor = fitted[entry.column[0]][entry.keys["parameter"]]
            if entry.kind == "error":
                entries.append(_read(entry, EMPIRICAL, error, floor=float(floor)))
            else:
                entries.append(_read(entry, EMPIRICAL, value))
    return empirical.by_parameter(entries)


def _tests(series: UsSeries) -> list[Entry]:
    sample = _statistics(series)
    key = bootstrap_keys(np.random.default_rng(series.seed), 1)
    draws = GaussianDraws(sample.fits[0]).seeded(key, series.draws, len(series.rounded))
    drawn = Statistics(draws, Batch(draws, polish=True))
    entries = []
    for entry in series.tests:
        statistic = STATISTICS[entry.keys["test"]]
        observed = float(statistic(sample)[0])
        pvalue = float(1 + (statistic(drawn) >= observed).sum()) / (1 + series.draws)
        found = rates.Simulated(pvalue, series.draws, rates.binomial_se(pvalue, series.draws))
        verdict = strictest({"5%": pvalue <= LEVELS["5%"]})
        if entry.kind == "rate":
            entries.append(_read(entry, EMPIRICAL, found, rejects_at=verdict))
        else:
            stars = empirical.stars(verdict)
            entries.append(_read(entry, EMPIRICAL, observed, rejects_at=verdict, stars=stars))
    return entries


def _with_errors(y: Floats, fit: prior.Fits) -> dict[str, tuple[float, float, float]]:
    """Each estimate, its standard error and that error's floor, from the numerical Hessian.

    A parameter on a boundary is held fixed, and has no error.
    """
    from statsmodels.tools.numdiff import approx_hess3

    trend, cycle, joint, *ar = fit.shape[0]
    correlation = joint / np.sqrt(trend * cycle) if trend else 0.0
    values = np.array([np.sqrt(trend), np.sqrt(cycle), correlation, *ar, fit.drift[0]])
    free = np.array([trend > 0, True, trend > 0 and abs(correlation) < 1 - 1e-6, True, True, True])

    def loglik(moved: Floats) -> float:
        point = values.copy()
        point[free] = moved
        shape = [point[0] ** 2, point[1] ** 2, point[:3].prod(), *point[3:5]]
        return float(prior.loglik(y, np.array([shape]), point[5:])[0])

    information = -approx_hess3(values[free], loglik, 2e-5)
    errors, floors = np.full((2, len(values)), np.nan)
    with np.errstate(invalid="ignore"):
        errors[free] = np.sqrt(np.diag(np.linalg.inv(information)))
        floors[free] = np.diag(information) ** -0.5
    found = dict(zip(_NAMES, zip(values, errors, floors, strict=True), strict=True))
    return found | {"loglik": (fit.loglik[0], np.nan, np.nan)}

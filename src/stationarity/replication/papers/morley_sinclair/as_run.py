"""Tables 1 to 3 as the paper's program seems to have run."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.bootstrap.resampler import as_series
from stationarity.inference.result import LEVELS
from stationarity.models.estimates import Batch
from stationarity.replication.engine.bootstrap_entries import strictest
from stationarity.replication.engine.findings import Entry, Table, variant
from stationarity.replication.engine.jobs import Results
from stationarity.replication.papers.morley_sinclair import prior
from stationarity.replication.papers.morley_sinclair.as_run_trials import (
    STATISTICS,
    GaussianDraws,
    fits,
)
from stationarity.simulation import rates
from stationarity.simulation.runner import bootstrap_keys
from stationarity.statistics.cramer_von_mises import critical_value

SIMULATED, EMPIRICAL = "trend_prior", "prior_and_rounding"
READINGS = {
    SIMULATED: "Tried on Table 2, and adopted for asymptotic LMC only. The trend starts from a"
    " normal prior, with the first observation as its mean and the variance"
    f" {prior.VARIANCE:g}. That constant was found by matching the log-likelihoods of GDP and"
    " unemployment.",
    EMPIRICAL: "Tables 1 and 3, but not adopted for KPSS or for the standard errors of the"
    " unobserved components model. The same prior, and the quarterly means of unemployment and"
    " prices are rounded to one decimal.",
}
# The columns that the prior fits clearly better; the report shows the fit of each.
_ADOPTED = (
    "Table 1, AR(2) Estimate",
    "Table 1, AR(2) Std. error",
    "Table 1, UC Estimate",
    "Table 2, LMC Asymptotic",
    "Table 3, LMC",
    "Table 3, LR",
)
_NAMES = ["sigma_trend", "sigma_cycle", "correlation", "ar1", "ar2", "drift"]
_FEWER_LAGS = "Asymptotic KPSS in Table 2 with one lag fewer"


def table(written: Table, entries: list[Entry], note: str) -> Table:
    return replace(
        written,
        name=f"{written.name}_as_run",
        title=f"{written.title}, as run",
        entries=entries,
        note=note,
    )


def _read(entry: Entry, reading: str, found: rates.Simulated | float, **more: Any) -> Entry:
    fields: dict[str, Any] = (
        found._asdict() if isinstance(found, rates.Simulated) else {"value": float(found)}
    )
    column = entry.column if entry.source == "1" else [entry.keys["test"], entry.keys.get("kind")]
    scope = f"Table {entry.source}, {' '.join(filter(None, column))}"
    fields |= {"reading": reading, "scope": scope, "adopted": scope in _ADOPTED}
    return replace(entry, **fields, variants={}, **more)


def rejection_rates(written: list[Entry], results: Results, level: float) -> Iterator[Entry]:
    """Also gives the asymptotic KPSS entries as written the variant with one lag fewer."""
    limit = critical_value(level, "ct")
    for entry in written:
        series, what, test, kind = (entry.keys[k] for k in ("series", "what", "test", "kind"))
        for cell, outcomes in results.where(series=series):
            is_power = bool(cell["process"].get("sigma_trend"))
            if is_power != (what == "Power") or not entry.panel.endswith(f"T = {cell['T']}"):
                continue
            if kind == "Bootstrap":
                yield _read(entry, SIMULATED, rates.rate(outcomes[f"{test} nested"]))
            elif kind == "Asymptotic" and test == "KPSS":
                fewer = rates.rate(outcomes["KPSS with one lag fewer"] > limit)
                entry.variants = {_FEWER_LAGS: variant(fewer)}
                yield entry
            elif kind == "Asymptotic":
                yield _read(entry, SIMULATED, rates.rate(outcomes[test] > limit))


def one_series(
    y: Floats, estimates: list[Entry], tests: list[Entry], draws: int, seed: int
) -> tuple[list[Entry], list[Entry]]:
    """The series' entries of Tables 1 and 3."""
    sample = Batch(y[None], polish=True)
    observed = {name: float(statistic(sample)[0]) for name, statistic in STATISTICS.items()}
    null, free = fits(sample)
    fitted = {"AR(2)": _with_errors(y, null), "UC": _with_errors(y, free)}
    resampler = GaussianDraws(null, bootstrap_keys(np.random.default_rng(seed), 1), len(y))
    drawn = Batch(as_series(resampler.columns(sample.origins, 0, draws)), polish=True)
    pvalues = {
        name: float(1 + (statistic(drawn) >= observed[name]).sum()) / (1 + draws)
        for name, statistic in STATISTICS.items()
    }

    def estimate(entry: Entry) -> Entry:
        value, error, floor = fitted[entry.column[0]][entry.keys["parameter"]]
        if entry.kind == "error":
            return _read(entry, EMPIRICAL, error, floor=float(floor))
        return _read(entry, EMPIRICAL, value)

    def test(entry: Entry) -> Entry:
        statistic, pvalue = observed[entry.keys["test"]], pvalues[entry.keys["test"]]
        found = rates.Simulated(pvalue, draws, rates.binomial_se(pvalue, draws))
        verdict = strictest({"5%": pvalue <= LEVELS["5%"]})
        return _read(
            entry, EMPIRICAL, found if entry.kind == "rate" else statistic, rejects_at=verdict
        )

    return [*map(estimate, estimates)], [*map(test, tests)]


def floors_table(estimates: list[Entry], note: str) -> Table:
    """The standard errors of the unobserved components model, each beside its floor."""
    errors = [e for e in estimates if e.kind == "error" and e.column[0] == "UC"]
    entries = [replace(entry, column=["Std. error"]) for entry in errors if entry.floor > 0]
    entries += [
        Entry(e.row, ["Floor"], e.floor, f"{e.cell} floor", e.panel, digits=e.digits)
        for e in entries
    ]
    floor = (
        "The floor is the standard error with all other parameters known: one over the root of the"
        " Hessian's diagonal. An inverse Hessian of this likelihood cannot give less."
    )
    title = "Standard errors of the unobserved components model, and their floor"
    return Table("morley_sinclair_errors", title, ["Parameter"], entries, f"{note} {floor}")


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

"""Tables 1, 2, 3, A.1 and A.2."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from stationarity.errors import InputError
from stationarity.inference.cointegration.rank_nulls import trace_distribution
from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import (
    TENFOLD,
    Entry,
    Table,
    level_text,
    new_table,
    simulated,
    variant,
)
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.outcomes import CellOutcomes
from stationarity.replication.engine.study import TableFunction, simulated_table
from stationarity.simulation import rates
from stationarity.statistics.regression import TREND_TERMS
from studies.breitung import simulate

Declare = Callable[[Callable[..., Table]], TableFunction]

_LEVEL = 0.05
_NULL = {"phi": 1, "beta": 0}
_OSTERWALD_LENUM = (8.18, 17.95)  # at 5%, for one and two trends, with a constant and no drift
_TERMS = {"c": "a constant", "ct": "a linear trend"}
_ADJUSTED = {"c": "mean adjusted", "ct": "trend adjusted"}
_SYMBOLS = {"tau": "Bierens τ", "alpha": "Partial sums α", "rho": "Variance ratio ρ", "Lambda": "Λ"}
_WHOLE_SAMPLE = "Johansen's statistic, with its logarithms, times T rather than T − p"
READINGS = {
    "plain_variance": "The ADF rows of Tables 1 and 2. The residual sum of squares is divided by"
    " the number of residuals, with no degrees of freedom.",
    "sum_of_eigenvalues": "The Johansen rows of Table 3. The statistic is T times the sum of the"
    " eigenvalues, with no logarithm, and the critical values are Osterwald-Lenum's (1992).",
}


# Tables 1 and 2


def _of_unit_roots(trend: str, more_tests: bool) -> Declare:
    return simulated_table(
        simulate.unit_root,
        shows=("T", "phi", "beta", "frequencies", "lags"),
        takes=lambda cell: cell["trend"] == trend,
        null=_NULL,
        more_tests=more_tests,
    )


@_of_unit_roots("c", more_tests=True)
def breitung_table1(results: Results) -> Table:
    return _unit_root_table(results, source="1")


@_of_unit_roots("ct", more_tests=True)
def breitung_table2(results: Results) -> Table:
    return _unit_root_table(results, source="2")


@_of_unit_roots("c", more_tests=False)
def breitung_table1_as_run(results: Results) -> Table:
    return _unit_root_table_as_run(results, source="1")


@_of_unit_roots("ct", more_tests=False)
def breitung_table2_as_run(results: Results) -> Table:
    return _unit_root_table_as_run(results, source="2")


@simulated_table(simulate.unit_root, shows=("trend", "T", "phi", "beta", "lags"), published=False)
def breitung_adf(results: Results) -> Table:
    entries = [
        replace(
            entry,
            row=[_TERMS[entry.keys["trend"]].removeprefix("a "), *entry.row],
            cell=f"{entry.keys['trend']} {entry.cell}",
        )
        for entry in _plain_variance_entries(results, source="")
    ]
    title = "ADF with the residual variance divided by the sample size"
    note = "The same draws and critical values as the ADF rows of Tables 1 and 2."
    return new_table(title, ["Terms", "Test"], entries, note)


def _unit_root_table(results: Results, source: str) -> Table:
    entries = []
    for cell, outcomes in _sizes_first(results):
        null = results.one(trend=cell["trend"], T=cell["T"], **_NULL)
        for test in outcomes.tests:
            is_adjusted = _family(test) in ("tau", "alpha", "rho")
            if is_adjusted:
                found = outcomes.adjusted_rate(test, null, _LEVEL)
            elif _is_papers_adf(test):
                found = _adf_rate(cell, outcomes, test, degrees_of_freedom=True)
            else:
                found = outcomes.rate(test, _LEVEL)
            is_exact = is_adjusted and outcomes is null
            if is_exact:
                found = found._replace(sampling_se=0.0, critical_se=0.0)
            entry = _unit_root_entry(cell, test, found, source)
            entries.append(replace(entry, by_construction=is_exact))
    note = (
        "Rejection rates at 5%. The paper's nonparametric tests take their critical values from the"
        " draws with φ = 1 and β = 0, where their size is therefore exact; ADF takes MacKinnon's."
    )
    return new_table(f"Unit root tests with {_terms(results)}", ["Test"], entries, note)


def _unit_root_table_as_run(results: Results, source: str) -> Table:
    entries = [
        replace(entry, reading="plain_variance")
        for entry in _plain_variance_entries(results, source)
    ]
    note = "Rejection rates at 5% under the reconstruction plain_variance, on the same draws."
    return new_table(f"Unit root tests with {_terms(results)}, as run", ["Test"], entries, note)


def _plain_variance_entries(results: Results, source: str) -> Iterator[Entry]:
    for cell, outcomes in _sizes_first(results):
        for test in filter(_is_papers_adf, outcomes.tests):
            found = _adf_rate(cell, outcomes, test, degrees_of_freedom=False)
            yield _unit_root_entry(cell, test, found, source)


def _sizes_first(results: Results) -> list[tuple[Cell, CellOutcomes]]:
    return sorted(results, key=lambda pair: (pair[0]["trend"], pair[0]["phi"] != 1))


def _unit_root_entry(cell: Cell, test: str, found: rates.Simulated, source: str) -> Entry:
    phi = f"φ = {cell['phi']:g}"
    beta = f"β = {cell['beta']:g}"
    is_size = cell["phi"] == 1
    power_column = f"{phi}, {beta}" if cell["beta"] else phi
    return simulated(
        row=[_label(test)],
        column=[beta if is_size else power_column],
        found=found,
        cell=f"T={cell['T']} phi={cell['phi']:g} beta={cell['beta']:g} {test}",
        panel=f"{'Size' if is_size else 'Power'}, T = {cell['T']}",
        source=source,
        keys=cell | {"test": test},
    )


def _is_papers_adf(test: str) -> bool:
    return bool(re.fullmatch(r"ADF\(\d+\)", test))


def _adf_rate(
    cell: Cell, outcomes: CellOutcomes, test: str, degrees_of_freedom: bool
) -> rates.Simulated:
    """The stored statistic is minus the t ratio."""
    from statsmodels.tsa.adfvalues import mackinnoncrit

    lags = _order(test)
    used = cell["T"] - lags - 1
    values = outcomes.statistics(test)
    if not degrees_of_freedom:
        coefficients = lags + 1 + TREND_TERMS[cell["trend"]]
        values = values * math.sqrt(used / (used - coefficients))
    return rates.rate(values > -mackinnoncrit(1, cell["trend"], used)[1])


# Table 3


def _of_ranks(trend: str, more_tests: bool) -> Declare:
    return simulated_table(
        simulate.rank,
        shows=("T", "rank", "phi1", "phi2", "theta", "orders"),
        takes=lambda cell: cell["trend"] == trend,
        more_tests=more_tests,
        published=trend == "c",
    )


@_of_ranks("c", more_tests=True)
def breitung_table3(results: Results) -> Table:
    return _rank_table(results, source="3")


@_of_ranks("ct", more_tests=True)
def breitung_table3_trend(results: Results) -> Table:
    return _rank_table(results, source="")


@_of_ranks("c", more_tests=False)
def breitung_table3_as_run(results: Results) -> Table:
    if results.where(trend="ct"):
        raise InputError("Breitung's Table 3 as run has critical values for a constant only.")
    entries = []
    for cell, outcomes in results:
        for test in filter(_is_papers_trace, outcomes.tests):
            limit = _OSTERWALD_LENUM[1 - cell["rank"]]
            found = rates.rate(outcomes[f"eigenvalues({_order(test)})"] > limit)
            entry = _rank_entry(cell, test, found, source="3")
            entries.append(replace(entry, reading="sum_of_eigenvalues"))
    title = "Johansen's tests of the cointegration rank, as run"
    note = "Rejection rates at 5% under the reconstruction sum_of_eigenvalues, on the same draws."
    return new_table(title, ["θ", "Test"], entries, note)


def _rank_table(results: Results, source: str) -> Table:
    entries = []
    for cell, outcomes in results:
        trends = 2 - cell["rank"]
        for test in outcomes.tests:
            found = outcomes.rate(test, _LEVEL)
            if test == "Lambda":
                limit = results.design.summary["critical_values"][cell["trend"]][trends - 1]
                found = rates.rate(outcomes.statistics(test) > limit)
            entry = _rank_entry(cell, test, found, source)
            if _is_papers_trace(test):
                rescaled = outcomes.statistics(test) * cell["T"] / (cell["T"] - _order(test))
                limit = trace_distribution(cell["trend"], trends).critical_value(_LEVEL)
                entry.variants = {_WHOLE_SAMPLE: variant(rates.rate(rescaled > limit))}
            entries.append(entry)
    note = (
        "Rejection rates at 5%. Λ takes the paper's critical values from its Table A.2."
        " LR(p) is Johansen's trace test in a VAR(p) with a free constant"
        + (
            " and a restricted trend."
            if results.where(trend="ct")
            else ", for series without drift."
        )
    )
    title = f"Tests of the cointegration rank with {_terms(results)}"
    return new_table(title, ["θ", "Test"], entries, note)


def _rank_entry(cell: Cell, test: str, found: rates.Simulated, source: str) -> Entry:
    design = "T={T} r={rank} phi2={phi2:g} theta={theta:g} phi1={phi1:g}".format(**cell)
    return simulated(
        row=[f"{cell['theta']:g}", _label(test)],
        column=[f"φ1 = {cell['phi1']:g}"],
        found=found,
        cell=f"{design} {test}",
        panel="Null: r = {rank}, with φ2 = {phi2:g} and T = {T}".format(**cell),
        source=source,
        keys=cell | {"test": test},
    )


def _is_papers_trace(test: str) -> bool:
    return bool(re.fullmatch(r"LR\(\d+\)", test))


# The appendix


@simulated_table(simulate.variance_ratio, shows=("trend", "T", "levels"))
def breitung_tableA1(results: Results) -> Table:
    entries = [
        simulated(
            row=[str(cell["T"])],
            column=[f"{100 * level:g}%"],
            found=rates.quantile(-outcomes.statistics("rho"), level),  # stored with its sign turned
            cell=f"T={cell['T']} trend={cell['trend']} alpha={level_text(level)}",
            panel=_ADJUSTED[cell["trend"]].capitalize(),
            source="A.1",
            kind="quantile",
            digits=5,
        )
        for cell, outcomes in results
        for level in outcomes.levels
    ]
    note = "Smaller values reject a unit root."
    return new_table("Critical values of the variance ratio", ["T"], entries, note)


@simulated_table(
    simulate.rank_limit,
    shows=("trend", "T", "trends", "levels"),
    aside=(simulate.rank_limit_tenfold,),
)
def breitung_tableA2(results: Results, tenfold: Results | None = None) -> Table:
    entries = []
    for cell, outcomes in results:
        larger = [own["Lambda"] for _, own in tenfold.where(**cell)] if tenfold else []
        for q, draws in enumerate(outcomes["Lambda"].T, start=1):
            for level in outcomes.levels:
                entry = simulated(
                    row=[str(q)],
                    column=[f"{100 * level:g}%"],
                    found=rates.quantile(draws, 1 - level),
                    cell=f"T={cell['T']} q={q} trend={cell['trend']} alpha={level_text(level)}",
                    panel=f"{_ADJUSTED[cell['trend']].capitalize()}, T = {cell['T']}",
                    source="A.2",
                    kind="quantile",
                    digits=1,
                )
                if larger and q <= larger[0].shape[1]:
                    found = rates.quantile(larger[0][:, q - 1], 1 - level)
                    entry.variants = {TENFOLD: variant(found)}
                entries.append(entry)
    note = "Larger values reject; q is the number of common trends under the null."
    return new_table("Critical values of the rank statistic", ["q"], entries, note)


def _family(test: str) -> str:
    return test.partition("(")[0]


def _order(test: str) -> int:
    return int(test.partition("(")[2].rstrip(")"))


def _label(test: str) -> str:
    family = _family(test)
    return _SYMBOLS.get(family, family) + test.removeprefix(family)


def _terms(results: Results) -> str:
    return _TERMS["ct" if results.where(trend="ct") else "c"]

"""Tables 1 to 5 as written, and the powers that the text quotes from them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from stationarity.replication.engine.findings import TENFOLD, Table, new_table, variant
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.study import TableFunction, simulated_table
from stationarity.simulation import rates
from stationarity.statistics.cramer_von_mises import critical_value
from studies.busetti import simulate
from studies.busetti.as_run.simulate import UNRESTRICTED, local_optimiser
from studies.busetti.bounds import bound_curve
from studies.busetti.entries import (
    cycle_entries,
    cycle_title,
    is_in_table,
    is_quoted,
    rate_entry,
    text_table,
)

_KEYS = ("T", "c", "rho", "levels")
_EVIDENCE = (simulate.kpss_tenfold, simulate.kpss_literal, local_optimiser)
LITERAL = "KPSS with a stationary start and the integer part of its lags"


@simulated_table(simulate.local_level, shows=_KEYS, more_tests=True)
def busetti_table1(results: Results) -> Table:
    entries = [
        replace(
            rate_entry(cell, outcomes, test, level, source="1"),
            column=[f"T = {cell['T']}", test],
            panel=f"Level {100 * level:g}%",
        )
        for level in results.levels
        for cell, outcomes in results
        if level in outcomes.levels
        for test in outcomes.tests
    ]
    note = (
        "Rejection rates in percent; the trend shock has the s.d. c / T. Bootstrap tests use"
        f" {results.design.settings['draws']:,} draws, with the first observation fixed as in"
        " equation 17."
    )
    table = new_table("Tests of the local level model", ["c"], entries, note, percent=True)
    return _with_evidence(table, results)


def _cycle_declaration(number: str) -> Callable[[Callable[..., Table]], TableFunction]:
    return simulated_table(
        simulate.trend_cycle,
        shows=_KEYS,
        takes=partial(is_in_table, number),
        aside=_EVIDENCE,
        more_tests=True,
    )


@_cycle_declaration("2")
def busetti_table2(results: Results, *aside: Results) -> Table:
    return _with_evidence(_cycle_table("2", results), results, *aside)


@_cycle_declaration("3")
def busetti_table3(results: Results, *aside: Results) -> Table:
    return _with_evidence(_cycle_table("3", results), results, *aside)


@_cycle_declaration("4")
def busetti_table4(results: Results, *aside: Results) -> Table:
    return _with_evidence(_cycle_table("4", results), results, *aside)


@_cycle_declaration("5")
def busetti_table5(results: Results, *aside: Results) -> Table:
    return _with_evidence(_cycle_table("5", results), results, *aside)


@simulated_table(simulate.local_level, shows=_KEYS, takes=partial(is_quoted, "1"))
def busetti_table1_text(results: Results) -> Table:
    return _with_evidence(text_table("1", results), results)


@simulated_table(
    simulate.trend_cycle,
    shows=_KEYS,
    takes=partial(is_quoted, "2"),
    aside=_EVIDENCE,
)
def busetti_table2_text(results: Results, *aside: Results) -> Table:
    return _with_evidence(text_table("2", results), results, *aside)


def _cycle_table(number: str, results: Results) -> Table:
    entries = list(cycle_entries(number, results))
    note = (
        "Rejection rates in percent; the trend shock has the s.d. c / T and the cycle starts at"
        f" zero. Bootstrap tests use {results.design.settings['draws']:,} draws. Samples and draws"
        " alike are fitted at the global maximum. That, the null fit's ρ in the draws and the first"
        " level of LBI/PARAM depart from the letter of the paper."
    )
    return new_table(cycle_title(entries, number), ["c"], entries, note, percent=True)


def _with_evidence(
    table: Table,
    results: Results,
    tenfold: Results | None = None,
    literal: Results | None = None,
    program: Results | None = None,
) -> Table:
    """Each entry gets what the comparison may hold against the paper's number."""
    for entry in [] if results.design.is_variant else table.entries:
        place = {key: entry.keys[key] for key in ("T", "c", "rho")}
        test = entry.keys["test"]
        level = entry.keys["level"]
        if place["c"]:
            entry.bound = bound_curve(*place.values(), results.seed)
        for name, other in ((TENFOLD, tenfold), (LITERAL, literal)):
            for _, own in other.where(**place) if other else ():
                if test in own:
                    found = rates.rate(own[test] > critical_value(level, "c"))
                    entry.variants[name] = variant(found)
        for _, run in program.where(**place) if program else ():
            if test + UNRESTRICTED in run and level in run.levels:
                name = f"{test} with ρ from the local unrestricted fit"
                entry.variants[name] = variant(run.rate(test + UNRESTRICTED, level))
    return table

"""Tables 1 to 5, and the bound on their powers."""

import functools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import (
    BOUND_SIZES,
    Entry,
    Findings,
    Table,
    simulated,
)
from stationarity.replication.engine.jobs import Results
from stationarity.replication.papers.busetti import as_run
from stationarity.replication.papers.busetti.trials import KPSS_RULES
from stationarity.simulation.power_envelope import PowerBound, trend_cycle_covariance
from stationarity.simulation.runner import Outcomes

_DESIGNS = {"2": (0.5, 0.10), "3": (0.5, 0.05), "4": (0.8, 0.10), "5": (-0.5, 0.10)}
_TESTS = ["LBI/LM", *KPSS_RULES, "LBI/PARAM", "LBI/BOOT", "LR/BOOT"]
_BOUND_NOTE = (
    "The power, in percent, of the Neyman-Pearson test that knows every parameter but the level,"
    " at the nominal size. No test that ignores the level can do better."
)
# Powers that the text quotes, as (table, T, c); some differ from the paper's own tables.
_QUOTED = [("1", 25, 2.5), ("1", 50, 5), ("1", 100, 10)]
_QUOTED += [("2", 25, 2.5), ("2", 50, 5), ("2", 100, 10), ("2", 50, 25), ("2", 100, 50)]
_QUOTED_RIVALS = ("KPSS(m(8))", "KPSS(m(12))", "LBI/PARAM")


@functools.cache
def _bound(nobs: int, c: float, rho: float | None, zero_start: bool, seed: int) -> PowerBound:
    null, alternative = (
        trend_cycle_covariance(nobs, sigma, [] if rho is None else [rho], zero_start=zero_start)
        for sigma in (0.0, c / nobs)
    )
    return PowerBound(null, alternative, "c", seed)


@functools.cache
def _bound_curve(nobs: int, c: float, rho: float | None, seed: int) -> list[float]:
    """The paper does not say how its cycle starts, so the more generous bound is taken."""
    starts = (False,) if rho is None else (False, True)
    curves = [_bound(nobs, c, rho, start, seed).curve(np.array(BOUND_SIZES)) for start in starts]
    return np.max(curves, axis=0).round(5).tolist()


def _entries(
    cell: Cell, outcomes: Outcomes, levels: list[float], level: float, source: str, seed: int
) -> Iterator[Entry]:
    nobs, c, rho = cell["T"], cell["c"], cell.get("rho")

    def key(c: float, test: str) -> str:
        return f"T={nobs} c={c:g} {'' if rho is None else f'rho={rho:g} '}alpha={level:.2f} {test}"

    for test in (test for test in _TESTS if test in outcomes):
        yield simulated(
            [f"{c:g}"],
            [test],
            as_run.rate(outcomes[test], levels, level),
            key(c, test),
            source=source,
            digits=2,
            size_cell=key(0, test) if c else "",
            bound=_bound_curve(nobs, c, rho, seed) if c else [],
            keys={"T": nobs, "c": c, "rho": rho, "level": level, "test": test},
        )


def _bound_entry(cell: Cell, level: float, panel: str, seed: int) -> Entry:
    nobs, c, rho = cell["T"], cell["c"], cell.get("rho")
    found = _bound(nobs, c, rho, rho is not None, seed).power(level)
    key, keys = f"T={nobs} c={c:g} rho={rho or 0:g} alpha={level:.2f}", {"level": level, "rho": rho}
    return simulated(
        [str(nobs)], [f"c = {c:g}"], found, key, panel=panel, digits=1, keys=cell | keys
    )


def local_level(results: Results, seed: int) -> Findings:
    settings = results.design.settings
    entries, bounds = [], []
    for level in settings["levels"]:
        for cell, outcomes in results:
            panel = f"Level {level:.0%}"
            for entry in _entries(cell, outcomes, settings["levels"], level, "1", seed):
                entries.append(
                    replace(entry, column=[f"T = {cell['T']}", *entry.column], panel=panel)
                )
            bounds += [_bound_entry(cell, level, panel, seed)] if cell["c"] else []
    note = (
        "Rejection rates in percent; the trend shock has the s.d. c / T. Bootstrap tests use"
        f" {settings['draws']:,} draws, with the first observation fixed as in equation 17."
    )
    quoted = [e for e in entries if _is_quoted(e, "1", 0.10)]
    return Findings(
        [
            Table("busetti_table1", "Tests of the local level model", ["c"], entries, note, True),
            Table(
                "busetti_table1_bound", "Power bound, local level", ["T"], bounds, _BOUND_NOTE, True
            ),
            _text_table("busetti_table1_text", quoted),
        ]
    )


def trend_cycle(
    results: Results, tenfold: Results, program: Results, control: Results, seed: int
) -> Findings:
    tabulated = {design: number for number, design in _DESIGNS.items()}
    entries: dict[str, list[Entry]] = {number: [] for number in _DESIGNS}
    bounds = []
    for cell, outcomes in results:
        for level in cell["levels"]:
            source = tabulated.get((cell["rho"], level), "")
            design = f"ρ = {cell['rho']:g}, level {level:.0%}"
            for entry in _entries(cell, outcomes, cell["levels"], level, source, seed):
                entry.panel = f"T = {cell['T']}" + ("" if source else f", {design}")
                entry.variants = as_run.variants(entry, tenfold, program)
                entries[source or "2"].append(entry)
            bounds += [_bound_entry(cell, level, design, seed)] if cell["c"] else []
    note = (
        "Rejection rates in percent; the trend shock has the s.d. c / T and the cycle starts at"
        f" zero. Bootstrap tests use {results.design.settings['draws']:,} draws. Samples and draws"
        " alike are fitted at the global maximum. That, the null fit's ρ in the draws and the first"
        " level of LBI/PARAM depart from the letter of the paper."
    )
    tables = [
        Table(
            f"busetti_table{number}",
            f"Tests with an AR(1) cycle, ρ = {rho:g}, at the {level:.0%} level",
            ["c"],
            entries[number],
            note,
            True,
        )
        for number, (rho, level) in _DESIGNS.items()
    ]
    quoted = [e for e in entries["2"] if _is_quoted(e, "2", 0.10)]
    text = _text_table("busetti_table2_text", quoted)
    return Findings(
        [
            *tables,
            Table("busetti_bounds", "Power bound, AR(1) cycle", ["T"], bounds, _BOUND_NOTE, True),
            *(as_run.table(table, program) for table in (*tables, text)),
            as_run.control_table(program, control),
            text,
        ]
    )


def _is_quoted(entry: Entry, number: str, level: float) -> bool:
    keys = entry.keys
    wanted = (number, keys["T"], keys["c"]) in _QUOTED and keys["level"] == level
    rival = (number, keys["T"], keys["c"]) == ("2", 25, 2.5) and keys["test"] in _QUOTED_RIVALS
    return wanted and entry.source == number and (rival or keys["test"] == "LR/BOOT")


def _text_table(name: str, entries: list[Entry]) -> Table:
    moved = [
        replace(
            e,
            row=[str(e.keys["T"]), *e.row],
            column=[e.keys["test"]],
            panel="",
            source="text",
            keys=e.keys | {"table": e.source},
        )
        for e in entries
    ]
    return Table(
        name,
        f"Powers that the text quotes from Table {name.removeprefix('busetti_table')[0]}",
        ["T", "c"],
        moved,
        "In percent, at 10%.",
        True,
    )

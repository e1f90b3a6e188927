"""Tables 2 to 5 as the paper's program seems to have run, and the control experiment."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from stationarity.replication.engine.findings import Table, new_table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.study import TableFunction, simulated_table
from studies.busetti.as_run.simulate import ZERO, control, local_optimiser
from studies.busetti.entries import (
    DESIGNS,
    cycle_entries,
    cycle_title,
    is_in_table,
    is_quoted,
    text_table,
)

READINGS = {
    "bfgs_from_true_values": "LR/BOOT in Tables 2 to 5. BFGS in logarithms starts each sample at"
    f" the true parameters, and each draw at a trend s.d. of {ZERO}, where the paper says zero."
    " That constant, and the optimiser's details, were found by search on other random numbers.",
    "mixed_model": "LBI/PARAM in Tables 2 to 5, against the text. The first level is smoothed with"
    " the null fit's cycle and the unrestricted fit's trend, and the filter has the null fit's"
    " cycle.",
    "rho_by_ols": "LBI/BOOT in Tables 2 to 5, where the text implies the LR test's draws. Here they"
    " take ρ from least squares on the demeaned series, resample its centred residuals, and start"
    " at its first value. This was found by search among many variants, on other random numbers.",
    "unadjusted_means": "US inflation; tried, and not adopted. Prices are quarterly means of the"
    " index without seasonal adjustment, rounded to one decimal.",
}
_BY_TEST = {
    "LBI/PARAM": "mixed_model",
    "LBI/BOOT": "rho_by_ols",
    "LR/BOOT": "bfgs_from_true_values",
}
_CONTROLS = {
    "as run": "Data and start of the row",
    "null data": "Null data, the row's start",
    "null start": "The row's data, the null's start",
}
_KEYS = ("T", "c", "rho", "levels")


def _cycle_declaration(number: str) -> Callable[[Callable[..., Table]], TableFunction]:
    return simulated_table(local_optimiser, shows=_KEYS, takes=partial(is_in_table, number))


@_cycle_declaration("2")
def busetti_table2_as_run(program: Results) -> Table:
    return _cycle_table("2", program)


@_cycle_declaration("3")
def busetti_table3_as_run(program: Results) -> Table:
    return _cycle_table("3", program)


@_cycle_declaration("4")
def busetti_table4_as_run(program: Results) -> Table:
    return _cycle_table("4", program)


@_cycle_declaration("5")
def busetti_table5_as_run(program: Results) -> Table:
    return _cycle_table("5", program)


@simulated_table(local_optimiser, shows=_KEYS, takes=partial(is_quoted, "2"))
def busetti_table2_text_as_run(program: Results) -> Table:
    return _as_run(text_table("2", program), program)


def _cycle_table(number: str, program: Results) -> Table:
    """The program runs every rho at both levels, and a table keeps to the paper's."""
    entries = [
        entry
        for entry in cycle_entries(number, program)
        if entry.keys["level"] == DESIGNS[number][1] or "levels" in (program.design.changed or ())
    ]
    return _as_run(new_table(cycle_title(entries, number), ["c"], entries), program)


def _as_run(table: Table, program: Results) -> Table:
    entries = [
        replace(entry, reading=_BY_TEST[entry.keys["test"]])
        for entry in table.entries
        if entry.keys["test"] in _BY_TEST
    ]
    note = (
        "Rejection rates in percent under the reconstructions mixed_model, rho_by_ols and"
        f" bfgs_from_true_values, with {program.design.settings['draws']} draws."
    )
    return new_table(f"{table.title}, as run", table.stubs, entries, note, percent=True)


@simulated_table(
    control,
    local_optimiser,
    shows=("T", "c", "rho", "start"),
    published=False,
)
def busetti_optimiser(controls: Results, program: Results) -> Table:
    level = controls.levels[0]
    entries = []
    for nobs, rho in dict.fromkeys((cell["T"], cell["rho"]) for cell, _ in controls):
        design = {"T": nobs, "rho": rho}
        rows = [("as run", cell["c"], outcomes) for cell, outcomes in program.where(**design)]
        rows += [
            ("null start" if cell["c"] else "null data", cell["c"] or cell["start"], outcomes)
            for cell, outcomes in controls.where(**design)
        ]
        entries += [
            simulated(
                row=[_CONTROLS[kind]],
                column=[f"c = {c:g}"],
                found=outcomes.rate("LR/BOOT", level),
                cell=f"T={nobs} c={c:g} rho={rho:g} LR/BOOT {kind}",
                panel=f"T = {nobs}, ρ = {rho:g}",
                digits=1,
                keys=design | {"c": c, "control": kind, "level": level},
            )
            for kind, c, outcomes in rows
        ]
    note = (
        f"Rejection rates in percent at {100 * level:g}% under the reconstruction"
        " bfgs_from_true_values. A column's c gives the data, the start of the sample's fit, or"
        " both."
    )
    title = "Our reconstruction of the paper's program, used as one test"
    return new_table(title, ["Experiment"], entries, note, percent=True)

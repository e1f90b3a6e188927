"""Tables 2 to 5 as the paper's program seems to have run, and the control experiment."""

from dataclasses import replace

from stationarity.arrays import Floats
from stationarity.replication.engine.findings import TENFOLD, Entry, Table, simulated, variant
from stationarity.replication.engine.jobs import Results
from stationarity.replication.papers.busetti.optimiser import ZERO
from stationarity.simulation import rates
from stationarity.statistics.cramer_von_mises import critical_value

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


def rate(values: Floats, levels: list[float], level: float) -> rates.Simulated:
    """Bootstrap tests store their decisions, the others their statistics."""
    if values.ndim == 2:
        return rates.rate(values[:, levels.index(level)])
    return rates.rate(values > critical_value(level, "c"))


def _in_design(results: Results, entry: Entry, name: str) -> rates.Simulated | None:
    keys, levels = entry.keys, results.design.settings.get("levels", [])
    for _, outcomes in results.where(T=keys["T"], c=keys["c"], rho=keys["rho"]):
        if name in outcomes and (outcomes[name].ndim == 1 or keys["level"] in levels):
            return rate(outcomes[name], levels, keys["level"])
    return None


def variants(entry: Entry, tenfold: Results, program: Results) -> dict[str, list[float]]:
    test = entry.keys["test"]
    found = {
        TENFOLD: _in_design(tenfold, entry, test),
        f"{test} with ρ from the local unrestricted fit": _in_design(
            program, entry, f"{test} unrestricted"
        ),
    }
    return {name: variant(value) for name, value in found.items() if value}


def table(written: Table, program: Results) -> Table:
    entries = [
        replace(entry, **found._asdict(), reading=_BY_TEST[test], variants={}, bound=[])
        for entry in written.entries
        if (test := entry.keys["test"]) in _BY_TEST and (found := _in_design(program, entry, test))
    ]
    note = (
        "Rejection rates in percent under the readings mixed_model, rho_by_ols and"
        f" bfgs_from_true_values, with {program.design.settings['draws']} draws."
    )
    return Table(
        f"{written.name}_as_run", f"{written.title}, as run", written.stubs, entries, note, True
    )


def control_table(program: Results, control: Results) -> Table:
    levels, entries = control.design.settings["levels"], []
    for nobs, rho in dict.fromkeys((cell["T"], cell["rho"]) for cell, _ in control):
        design, own_levels = {"T": nobs, "rho": rho}, program.design.settings["levels"]
        rows = [("as run", cell["c"], o, own_levels) for cell, o in program.where(**design)]
        rows += [
            ("null start" if cell["c"] else "null data", cell["c"] or cell["start"], o, levels)
            for cell, o in control.where(**design)
        ]
        entries += [
            simulated(
                [_CONTROLS[kind]],
                [f"c = {c:g}"],
                rate(outcomes["LR/BOOT"], stored, levels[0]),
                f"T={nobs} c={c:g} rho={rho:g} LR/BOOT {kind}",
                panel=f"T = {nobs}, ρ = {rho:g}",
                digits=1,
                keys=design | {"c": c, "control": kind, "level": levels[0]},
            )
            for kind, c, outcomes, stored in rows
        ]
    note = (
        f"Rejection rates in percent at {levels[0]:.0%} under the reading bfgs_from_true_values."
        " A column's c gives the data, the start of the sample's fit, or both."
    )
    title = "Our reconstruction of the paper's program, used as one test"
    return Table("busetti_optimiser", title, ["Experiment"], entries, note, True)

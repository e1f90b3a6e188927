"""Table 2, and the check of the calibration's shortcut against its nested bootstrap."""

from stationarity.inference.terms import trend_terms
from stationarity.replication.engine.findings import Entry, Findings, Table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.replication.papers.morley_sinclair import as_run
from stationarity.replication.papers.morley_sinclair.trials import TESTS
from stationarity.simulation import batteries, rates
from stationarity.simulation.batteries import Contestant

PANELS = {"GDP": "a", "Unemployment": "b", "CPI": "c", "Employment": "d"}


def monte_carlo(results: Results, with_prior: Results, seed: int) -> Findings:
    settings, level = results.design.settings, results.design.settings["level"]
    nulls = {(c["series"], c["T"]): o for c, o in results if not c["process"].get("sigma_trend")}
    entries: list[Entry] = []
    shortcut: list[Entry] = []
    for cell, outcomes in results:
        series, null = cell["series"], nulls.get((cell["series"], cell["T"]))
        what = "Power" if cell["process"].get("sigma_trend") else "Size"
        panel = f"{series}, T = {cell['T']}"
        terms = trend_terms(cell["T"], "ct")
        for declared, test in TESTS.items():
            name, found = declared.name, {}
            if declared.pvalue:
                found["Asymptotic"] = batteries.rejection_rate(
                    outcomes, Contestant(declared, False), terms, level
                )
            found["Bootstrap"] = rates.rate(outcomes[f"{name} nested"])
            if what == "Power" and null is not None:
                found["Size-adjusted"] = rates.size_adjusted(outcomes[name], null[name], level)
            pooled = batteries.rejection_rate(outcomes, Contestant(declared, True), terms, level)
            key = f"{PANELS.get(series, '')} {series} T={cell['T']} {what.lower()} {test}".strip()
            for target, source, columns in (
                (entries, "2", found),
                (shortcut, "", {"Nested": found["Bootstrap"], "Shortcut": pooled}),
            ):
                target += [
                    simulated(
                        [test],
                        [what, kind],
                        value,
                        f"{key} {kind.lower()}",
                        panel=panel,
                        source=source,
                        digits=1,
                        keys={"series": series, "what": what, "test": test, "kind": kind},
                    )
                    for kind, value in columns.items()
                ]
    note = (
        f"Rejection rates in percent at {level:.0%}. Bootstrap tests use up to {settings['draws']}"
        " Gaussian draws, with the stopping rule of Davidson and MacKinnon. Size-adjusted power,"
        " which the paper does not tabulate, takes its critical value from the null process."
    )
    check = (
        f"Rejection rates in percent on the samples of Table 2. The shortcut makes"
        f" {batteries.DRAWS_EACH} draws a sample, and pools those of samples with similar"
        " persistence."
    )
    title = "Size and power on processes fitted to US data"
    written = Table("morley_sinclair_table2", title, ["Test"], entries, note, True)
    own_note = (
        f"Rejection rates in percent at {level:.0%} under the reading {as_run.SIMULATED}, with the"
        " same bootstrap as in the table as written. Asymptotic KPSS needs no fit, and is repeated"
        " from there."
    )
    return Findings(
        [
            written,
            as_run.table(written, [*as_run.rejection_rates(entries, with_prior, level)], own_note),
            Table(
                "morley_sinclair_shortcut",
                "The calibration's shortcut against the nested bootstrap",
                ["Test"],
                shortcut,
                check,
                True,
            ),
        ]
    )

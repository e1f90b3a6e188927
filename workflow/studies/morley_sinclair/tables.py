"""Table 2, and the check of the calibration's shortcut against its nested bootstrap."""

from collections.abc import Iterator

from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Entry, Table, new_table, simulated, variant
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.outcomes import CellOutcomes
from stationarity.replication.engine.study import simulated_table
from stationarity.simulation import batteries, rates
from studies.morley_sinclair import simulate
from studies.morley_sinclair.as_run.tests import AS_RUN, FEWER_LAGS
from studies.morley_sinclair.model import PANELS
from studies.morley_sinclair.simulate import ASYMPTOTIC, TESTS, UNCORRELATED

KEYS = ("series", "T", "process")
TITLE = "Size and power on processes fitted to US data"

_FEWER_LAGS = "Asymptotic KPSS in Table 2 with one lag fewer"


@simulated_table(simulate.size_and_power, shows=KEYS, more_tests=True, alone={"with_prior": False})
def morley_sinclair_table2(results: Results) -> Table:
    nulls = {(cell["series"], cell["T"]): own for cell, own in results if not is_power(cell)}
    settings = results.design.settings
    has_bootstrap = settings.get("bootstrap", True)
    entries = [
        entry
        for cell, outcomes in results
        for entry in _entries(cell, outcomes, nulls.get((cell["series"], cell["T"])))
        if has_bootstrap or entry.keys["kind"] != "Bootstrap"
    ]
    sentences = [f"Rejection rates in percent at {100 * results.levels[0]:g}%."]
    if has_bootstrap:
        rule = ", with the stopping rule of Davidson and MacKinnon" if settings["pretest"] else ""
        sentences.append(f"Bootstrap tests use up to {settings['draws']} Gaussian draws{rule}.")
    sentences.append(
        "Size-adjusted power, which the paper does not tabulate, takes its critical value from the"
        " null process."
    )
    note = " ".join(sentences)
    return new_table(TITLE, ["Test"], entries, note, percent=True)


@simulated_table(simulate.size_and_power, shows=KEYS, published=False, alone={"with_prior": False})
def morley_sinclair_shortcut(results: Results) -> Table:
    level = results.levels[0]
    entries = []
    for cell, outcomes in results:
        for test in TESTS:
            entries.append(rate_entry(cell, test, "Nested", outcomes.rate(test, level), source=""))
            pooled = batteries.pooled_rate(outcomes, test, level)
            entries.append(rate_entry(cell, test, "Shortcut", pooled, source=""))
    note = (
        f"Rejection rates in percent on the samples of Table 2. The shortcut makes"
        f" {batteries.DRAWS_EACH} draws a sample, and pools those of samples with similar"
        " persistence."
    )
    title = "The calibration's shortcut against the nested bootstrap"
    return new_table(title, ["Test"], entries, note, percent=True)


def _entries(cell: Cell, outcomes: CellOutcomes, null: CellOutcomes | None) -> Iterator[Entry]:
    level = outcomes.levels[0]
    for name in (name for name in outcomes.tests if not name.endswith(AS_RUN)):
        test = name.removesuffix(ASYMPTOTIC)
        if name != test:
            entry = rate_entry(cell, test, "Asymptotic", outcomes.rate(name, level))
            if test == "KPSS":
                entry.variants = {_FEWER_LAGS: variant(outcomes.rate(FEWER_LAGS, level))}
            yield entry
            continue
        kind = "Bootstrap" if test in (*TESTS, UNCORRELATED) else "Added"
        yield rate_entry(cell, test, kind, outcomes.rate(test, level))
        if is_power(cell) and null is not None:
            yield rate_entry(cell, test, "Size-adjusted", outcomes.adjusted_rate(test, null, level))


def is_power(cell: Cell) -> bool:
    return bool(cell["process"].get("sigma_trend"))


def rate_entry(
    cell: Cell, test: str, kind: str, found: rates.Simulated, source: str = "2"
) -> Entry:
    series = cell["series"]
    what = "Power" if is_power(cell) else "Size"
    name = f"{PANELS.get(series, '')} {series} T={cell['T']} {what.lower()} {test} {kind.lower()}"
    return simulated(
        row=[test],
        column=[what, kind],
        found=found,
        cell=name.strip(),
        panel=f"{series}, T = {cell['T']}",
        source=source,
        digits=1,
        keys={"series": series, "what": what, "test": test, "kind": kind},
    )

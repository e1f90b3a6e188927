"""The paper's claims, tested against the run, and the numbers that the report quotes."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from stationarity.replication.reporting import later_samples
from stationarity.replication.reporting.agreement import agrees, under_variant
from stationarity.replication.reporting.claims import (
    OTHER_SHOCKS,
    Claim,
    as_published,
    excess,
    gain_over,
    judged,
    near_level,
    percent,
    points,
    span,
    unsigned_points,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.comparison import pairs
from stationarity.replication.reporting.facts import agreeing, decimal, explained
from studies.busetti.tables import LITERAL

CYCLE_TABLES = [f"busetti_table{number}" for number in "2345"]

_NEAR = {"T": 25, "c": 2.5}  # the design nearest to the null
_RECONSTRUCTED = {"Ratio": "LR/BOOT", "Parametric": "LBI/PARAM", "Lbi": "LBI/BOOT"}


def claims(run: Collection) -> Iterator[Claim]:
    level = run.select("busetti_table1").query("c >= 10")
    gains, theirs = (
        gain_over(frame, "LR/BOOT", "LBI/LM", ["T", "c", "level"])
        for frame in (level, as_published(level))
    )
    yield Claim(
        "In the local level model the bootstrap LR test is more powerful than LBI at c ≥ 10.",
        judged(gains),
        f"Gain: {points(gains['gain'])}.",
        f"Gain: {points(theirs['gain'])}.",
        "section 3",
    )
    sizes = run.select("busetti_table2", c=0, rho=0.5, test="LR/BOOT")
    error = sizes["value"] - sizes["level"]
    yield Claim.beside(
        "With an AR(1) cycle its size is very good, apart from some undersizing at T = 25.",
        judged(excess(sizes["level"] / 4 - error.abs().where(sizes["T"] > 25, error), sizes)),
        (
            f"Size at 10%: {', '.join(map(percent, frame['value']))}."
            for frame in (sizes, as_published(sizes))
        ),
        "section 4",
        "For ρ = 0.5, 7.5% to 12.5%; at T = 25, at most 12.5%. We judge our version of the test,"
        " since we lack the paper's.",
    )
    cycle = run.select(*CYCLE_TABLES)
    gains, theirs = (
        gain_over(frame.query("c == 2.5"), "LR/BOOT", "LBI/BOOT", ["T", "rho", "level"])
        for frame in (cycle, as_published(cycle))
    )
    yield Claim(
        "There it is much more powerful than the other tests, even near the null.",
        judged(gains.assign(gain=gains["gain"] - 0.05)),
        f"Gain: {points(gains['gain'])}."
        f" {(cycle['verdict'] == 'impossible').sum()} tabulated powers, with their sizes,"
        " cannot be those of one test.",
        f"Gain: {points(theirs['gain'])}.",
        "abstract and section 6",
        "Five points over the bootstrap LBI test at c = 2.5.",
    )
    yield _with_other_shocks(run)


def _with_other_shocks(run: Collection) -> Claim:
    frame = run.select("busetti_shocks")
    sizes = frame.query("c == 0 and test == 'LR/BOOT'")
    gains = gain_over(frame.query("c >= 10"), "LR/BOOT", "LBI/LM", ["variant", "T", "c", "level"])
    return Claim(
        f"Its gain in the local level model remains {OTHER_SHOCKS}.",
        judged(gains, near_level(sizes)),
        f"Gain: {points(gains['gain'])}. Size at 5%: {span(sizes['value'])}.",
        threshold="At T = 100, with a size within 2.5 points.",
        origin="ours",
    )


def facts(run: Collection) -> dict[str, str]:
    return _as_written(run) | _as_run(run) | _on_data(run)


def _as_written(run: Collection) -> dict[str, str]:
    cycle = run.select(*CYCLE_TABLES)
    ratio = cycle[cycle["test"] == "LR/BOOT"]
    design = ["T", "c", "rho", "level"]
    bounded = ratio.merge(run.select("busetti_bounds"), on=design, suffixes=("", "_bound"))
    errors = np.hypot(bounded["mc_se"], bounded["mc_se_bound"])
    is_above = bounded["value"] - bounded["value_bound"] > 3 * errors
    sizes = run.select("busetti_table2", c=0)
    level = run.select("busetti_table1").query("c >= 10")
    return {
        "BusettiLocalLevelAgree": agreeing(run.select("busetti_table1")),
        "BusettiLocalLevelGain": unsigned_points(
            gain_over(level, "LR/BOOT", "LBI/LM", ["T", "c", "level"])["gain"]
        ),
        "BusettiKpssAgree": agreeing(cycle[cycle["test"].str.startswith("KPSS")]),
        "BusettiKpssLiteral": _agreeing_to_the_letter(run, cycle),
        "BusettiImpossible": str((cycle["verdict"] == "impossible").sum()),
        "BusettiNearNullPublished": percent(
            run.value("busetti_table2", "published", test="LR/BOOT", **_NEAR)
        ),
        "BusettiNearNullPower": percent(run.value("busetti_table2", test="LR/BOOT", **_NEAR)),
        "BusettiNearNullBound": percent(run.value("busetti_bounds", rho=0.5, level=0.1, **_NEAR)),
        "BusettiAboveBound": str(is_above.sum() or "none"),
        "BusettiPublishedSize": span(sizes.query("test == 'LR/BOOT'")["published"]),
        "BusettiParametricSize": span(sizes.query("test == 'LBI/PARAM'")["value"]),
        "ModelSizes": span(run.select("busetti_model_sizes")["value"]),
        **{
            f"Busetti{label}Explained": explained(cycle[cycle["test"] == test])
            for label, test in _RECONSTRUCTED.items()
        },
    }


def _agreeing_to_the_letter(run: Collection, cycle: pd.DataFrame) -> str:
    """Of the same KPSS cells as are counted with our conventions."""
    counted = cycle[cycle["informative"]]["cell"].tolist()
    checks = [
        agrees(under_variant(pair.written, LITERAL), pair.number)
        for part in run.findings
        for pair in pairs(part, run.published)
        if LITERAL in pair.written.variants
        and pair.written.source != "text"
        and pair.written.cell in counted
    ]
    return f"{sum(checks)} of {len(checks)}"


def _as_run(run: Collection) -> dict[str, str]:
    as_run = run.select(*(f"{table}_as_run" for table in CYCLE_TABLES))
    written = run.select(*CYCLE_TABLES, "busetti_table2_text")
    credited = written[written["informative"] & (written["account"] == "as_run")]
    impossible = as_run[as_run["cell"].isin(written.query("verdict == 'impossible'")["cell"])]
    at_negative_root = {"test": "LR/BOOT", **_NEAR}

    def control(kind: str) -> str:
        return percent(run.value("busetti_optimiser", control=kind, rho=0.5, **_NEAR))

    return {
        "BusettiImitatedPower": control("as run"),
        "BusettiNullStartPower": control("null start"),
        "BusettiStuckSize": control("null data"),
        "BusettiImitatedSize": span(run.select("busetti_optimiser", c=0)["value"]),
        "BusettiImpossibleMatched": agreeing(impossible),
        "BusettiNegativeImitated": percent(run.value("busetti_table5_as_run", **at_negative_root)),
        "BusettiNegativePublished": percent(
            run.value("busetti_table5", "published", **at_negative_root)
        ),
        "BusettiAgainstText": str((credited["verdict"] != "agrees").sum()),
        "BusettiLbiShortAsRun": agreeing(as_run.query("test == 'LBI/BOOT' and T == 25")),
        **{
            f"Busetti{label}AsRun": agreeing(as_run[as_run["test"] == test])
            for label, test in _RECONSTRUCTED.items()
        },
    }


def _on_data(run: Collection) -> dict[str, str]:
    def inflation(cell: str, column: str = "value", table: str = "busetti_inflation") -> str:
        return decimal(run.value(table, column, cell=f"inflation {cell}"))

    def by_quarter(cell: str, digits: int = 2) -> str:
        return decimal(run.value("busetti_quarters", cell=cell), digits)

    ratios = run.select("busetti_quarters").query("cell.str.endswith(' LR')")["value"]
    seasonal = run.nearest("busetti_seasonal")
    stand_ins = run.select(seasonal).query("cell.str.endswith(' LR')")
    later = later_samples.pvalues(run, "busetti", "LR").query("when != 'then'")
    return {
        "InflationRatio": inflation("LR"),
        "InflationRatioPublished": inflation("LR", "published"),
        "InflationRatioAsRun": inflation("LR", table="busetti_inflation_as_run"),
        "InflationRatioRange": f"{decimal(ratios.min())} to {decimal(ratios.max())}",
        "InflationCritical": inflation("LR critical value 5%"),
        "InflationRebased": by_quarter("rebased LR"),
        "InflationRebasedP": by_quarter("rebased LR p-value", 3),
        "InflationMeanP": by_quarter("mean LR p-value", 3),
        "InflationLaterP": decimal(later["value"].max(), 3),
        "InflationEnd": later["end"].max() if len(later) else "n/a",
        "TobaccoRatio": " and ".join(map(decimal, stand_ins["value"])),
        "TobaccoRatioPublished": decimal(run.value(seasonal, "published", cell="tobacco LR")),
    }

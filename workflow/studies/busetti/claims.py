"""The paper's claims, tested against the run, and the numbers that the report quotes."""

from collections.abc import Iterator

import pandas as pd

from stationarity.replication.reporting.claims import (
    Claim,
    as_published,
    excess,
    gain_over,
    judged,
    percent,
    points,
    span,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import agreeing, decimal, explained

CYCLE_TABLES = [f"busetti_table{number}" for number in "2345"]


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
        "In Table 2, within a quarter of the level; at T = 25, anything lower too.",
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


def facts(run: Collection) -> dict[str, str]:
    cycle = run.select(*CYCLE_TABLES)
    near = {"T": 25, "c": 2.5}
    ratio = cycle[cycle["test"] == "LR/BOOT"]
    design = ["T", "c", "rho", "level"]
    bounded = ratio.merge(run.select("busetti_bounds"), on=design, suffixes=("", "_bound"))
    above = (bounded["value"] - bounded["value_bound"]) / (
        bounded["mc_se"] ** 2 + bounded["mc_se_bound"] ** 2
    ) ** 0.5
    as_run = run.select(*(f"{table}_as_run" for table in CYCLE_TABLES))

    def control(kind: str) -> str:
        return percent(run.value("busetti_optimiser", control=kind, rho=0.5, **near))

    quarters = run.select("busetti_quarters")
    ratios = quarters[quarters["cell"].str.endswith(" LR")]["value"]
    sizes = run.select("busetti_model_sizes")["value"]
    seasonal = run.nearest("busetti_seasonal")
    stand_ins = run.select(seasonal).query("cell.str.endswith(' LR')")
    credited = pd.concat([as_run, run.select("busetti_table2_text_as_run")]).query(
        "account == 'as_run'"
    )
    return {
        "BusettiLocalLevelAgree": agreeing(run.select("busetti_table1")),
        "BusettiKpssAgree": agreeing(cycle[cycle["test"].str.startswith("KPSS")]),
        "BusettiImpossible": str((cycle["verdict"] == "impossible").sum()),
        "BusettiNearNullPublished": percent(
            run.value("busetti_table2", "published", test="LR/BOOT", **near)
        ),
        "BusettiNearNullPower": percent(run.value("busetti_table2", test="LR/BOOT", **near)),
        "BusettiNearNullBound": percent(run.value("busetti_bounds", rho=0.5, level=0.1, **near)),
        "BusettiAboveBound": str((above > 3).sum() or "none"),
        "BusettiImitatedPower": control("as run"),
        "BusettiImitatedSize": span(run.select("busetti_optimiser", c=0)["value"]),
        "BusettiNullStartPower": control("null start"),
        **{
            f"Busetti{label}AsRun": agreeing(as_run[as_run["test"] == test])
            for label, test in (
                ("Ratio", "LR/BOOT"),
                ("Parametric", "LBI/PARAM"),
                ("Lbi", "LBI/BOOT"),
            )
        },
        "InflationRatioAsRun": decimal(run.value("busetti_inflation_as_run", cell="inflation LR")),
        "BusettiPublishedSize": span(
            run.select("busetti_table2", c=0, test="LR/BOOT")["published"]
        ),
        "BusettiStuckSize": control("null data"),
        "BusettiRatioExplained": explained(ratio),
        "BusettiParametricExplained": explained(cycle[cycle["test"] == "LBI/PARAM"]),
        "BusettiLbiExplained": explained(cycle[cycle["test"] == "LBI/BOOT"]),
        "BusettiParametricSize": span(run.select("busetti_table2", c=0, test="LBI/PARAM")["value"]),
        "InflationRatio": decimal(run.value("busetti_inflation", cell="inflation LR")),
        "InflationRatioPublished": decimal(
            run.value("busetti_inflation", "published", cell="inflation LR")
        ),
        "InflationRatioRange": f"{decimal(ratios.min())} to {decimal(ratios.max())}",
        "BusettiAgainstText": str(credited["informative"].sum()),
        "BusettiLbiShortAsRun": agreeing(as_run.query("test == 'LBI/BOOT' and T == 25")),
        "TobaccoRatio": " and ".join(map(decimal, stand_ins["value"])),
        "TobaccoRatioPublished": decimal(run.value(seasonal, "published", cell="tobacco LR")),
        "InflationCritical": decimal(
            run.value("busetti_inflation", cell="inflation LR critical value 5%")
        ),
        "ModelSizes": span(sizes),
    }

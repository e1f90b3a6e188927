"""The numbers that the report's prose quotes, which are also offered as LaTeX macros."""

import math

import pandas as pd

from stationarity import __version__
from stationarity.reporting import escaping
from stationarity.reporting.claims import CYCLE_TABLES, empirical, percent, span
from stationarity.reporting.collection import Collection
from stationarity.reporting.comparison import UNKNOWN, VERDICTS
from stationarity.reporting.layout import number
from stationarity.reporting.stamp import QUICK, Stamp


def best_edition(comparison: pd.DataFrame) -> pd.DataFrame:
    """Each published number once: in the archive edition, where the run has it."""
    return comparison.drop_duplicates(["paper", "table", "cell"], keep="last")


def facts(run: Collection, comparison: pd.DataFrame) -> dict[str, str]:
    return _counts(comparison) | _busetti(run) | _others(run) | _contest(run)


def macros(found: dict[str, str], stamp: Stamp) -> str:
    lines = [f"% Headline numbers. Seed {stamp.seed}; stationarity {__version__}."] + [
        f"% {QUICK}"
    ] * stamp.is_quick
    for name, text in found.items():
        shown = escaping.latex(text) + " (quick scale)" * stamp.is_quick
        lines.append(rf"\newcommand{{\st{name}}}{{{shown}}}")
    return "\n".join([*lines, ""])


def _decimal(value: float, digits: int = 2) -> str:
    return number(value, digits) or "n/a"


def _counts(comparison: pd.DataFrame) -> dict[str, str]:
    once = best_edition(comparison)
    counts = {"Numbers": len(once), "Unknown": once["note"].str.contains(UNKNOWN).sum()}
    counts |= {v.title().replace("_", ""): (once["verdict"] == v).sum() for v in VERDICTS}
    simulated = (once["replications"].notna() & (once["edition"] == "")).sum()
    counts["ByChance"] = round(simulated * math.erfc(3 / math.sqrt(2)))
    return {name: f"{count:,}" for name, count in counts.items()}


def _agreeing(frame: pd.DataFrame) -> str:
    compared = frame[frame["verdict"] != ""]
    return f"{(compared['verdict'] == 'agrees').sum()} of {len(compared)}"


def _explained(frame: pd.DataFrame) -> str:
    differing = frame[frame["verdict"].isin(["differs", "impossible"])]
    return f"{differing['note'].str.contains('which agrees').sum()} of {len(differing)}"


def _busetti(run: Collection) -> dict[str, str]:
    cycle, near = run.select(*CYCLE_TABLES), {"T": 25, "c": 2.5}
    ratio = cycle[cycle["test"] == "LR/BOOT"]
    design = ["T", "c", "rho", "level"]
    bounded = ratio.merge(run.select("busetti_bounds"), on=design, suffixes=("", "_bound"))
    excess = (bounded["value"] - bounded["value_bound"]) / (
        bounded["mc_se"] ** 2 + bounded["mc_se_bound"] ** 2
    ) ** 0.5
    stuck = {"reading": "LR/BOOT true values, 0", "rho": 0.5}
    quarters = run.select("busetti_quarters")
    ratios = quarters[quarters["cell"].str.endswith(" LR")]["value"]
    sizes = run.select("busetti_model_sizes")["value"]
    return {
        "BusettiLocalLevelAgree": _agreeing(run.select("busetti_table1")),
        "BusettiKpssAgree": _agreeing(cycle[cycle["test"].str.startswith("KPSS")]),
        "BusettiImpossible": str((cycle["verdict"] == "impossible").sum()),
        "BusettiNearNullPublished": percent(
            run.value("busetti_table2", "published", test="LR/BOOT", **near)
        ),
        "BusettiNearNullPower": percent(run.value("busetti_table2", test="LR/BOOT", **near)),
        "BusettiNearNullBound": percent(run.value("busetti_bounds", rho=0.5, level=0.1, **near)),
        "BusettiAboveBound": str((excess > 3).sum() or "none"),
        "BusettiImitatedPower": percent(run.value("busetti_optimiser", **stuck, **near)),
        "BusettiImitatedSize": span(run.select("busetti_optimiser", c=0, **stuck)["value"]),
        "BusettiPublishedSize": span(
            run.select("busetti_table2", c=0, test="LR/BOOT")["published"]
        ),
        "BusettiStuckSize": span(
            run.select("busetti_optimiser", c=0, reading="LR/BOOT global, 0")["value"]
        ),
        "BusettiRatioExplained": _explained(ratio),
        "BusettiParametricExplained": _explained(cycle[cycle["test"] == "LBI/PARAM"]),
        "BusettiLbiExplained": _explained(cycle[cycle["test"] == "LBI/BOOT"]),
        "BusettiParametricSize": span(run.select("busetti_table2", c=0, test="LBI/PARAM")["value"]),
        "InflationRatio": _decimal(run.value("busetti_inflation", cell="inflation LR")),
        "InflationRatioPublished": _decimal(
            run.value("busetti_inflation", "published", cell="inflation LR")
        ),
        "InflationRatioRange": f"{_decimal(ratios.min())} to {_decimal(ratios.max())}",
        "ModelSizes": span(sizes),
    }


def _others(run: Collection) -> dict[str, str]:
    estimates, tests = (empirical(run, f"morley_sinclair_table{n}") for n in "13")
    shortcut = run.select("morley_sinclair_shortcut").pivot(
        index=["series", "what", "test"], columns="kind", values="value"
    )
    gaps = 100 * (shortcut["Shortcut"] - shortcut["Nested"]).abs()
    maxima, unit_root = (
        empirical(run, "lanne_saikkonen_maxima"),
        run.select("breitung_table1", "breitung_table2"),
    )
    parametric, rank = unit_root["test"].str.startswith("ADF"), run.select("breitung_table3")
    return {
        "GdpRatio": _decimal(run.value(tests, cell="GDP LR")),
        "GdpRatioPublished": _decimal(run.value(tests, "published", cell="GDP LR")),
        "GdpCorrelation": _decimal(run.value(estimates, cell="a GDP UC correlation"), 3),
        "EmploymentPermanent": _decimal(run.value(estimates, cell="d Employment UC sigma_trend")),
        "EmploymentPermanentPublished": _decimal(
            run.value(estimates, "published", cell="d Employment UC sigma_trend")
        ),
        "MorleySinclairAgree": _agreeing(run.select("morley_sinclair_table2")),
        "ShortcutSizeGap": _decimal(gaps[gaps.index.get_level_values("what") == "Size"].max(), 1),
        "ShortcutPowerGap": _decimal(gaps[gaps.index.get_level_values("what") == "Power"].max(), 1),
        "LanneSaikkonenAgree": _agreeing(run.select(*(f"lanne_saikkonen_table{n}" for n in "123"))),
        "UsOriginal": _decimal(run.value(maxima, cell="United States Global maximum Original")),
        "UsRival": _decimal(run.value(maxima, cell="United States Rival Original")),
        "UsRivalGap": _decimal(run.value(maxima, cell="United States Rival Points lower")),
        "BreitungNonparametricAgree": _agreeing(
            pd.concat([unit_root[~parametric], rank[rank["test"] == "Lambda"]])
        ),
        "BreitungAdfExplained": _explained(unit_root[parametric]),
        "BreitungJohansenExplained": _explained(rank),
    }


def _contest(run: Collection) -> dict[str, str]:
    def at(table: str, scenario: str, test: str, **keys: object) -> str:
        return percent(
            run.value(f"contest_{table}", scenario=scenario, test=test, **{"T": 240} | keys), 0
        )

    sizes = run.select("contest_stationarity_size", test="likelihood_ratio")
    persistent, size, power = "AR(1) 0.95", "stationarity_size", "stationarity_power"
    return {
        "ContestRatioSize": span(sizes.dropna(subset="root")["value"]),
        "ContestKpssPersistent": at(size, persistent, "kpss", bootstrap=False),
        "ContestKpssBootstrapPersistent": at(size, persistent, "kpss", bootstrap=True),
        "ContestOriginalModerate": at(size, "AR(1) 0.8", "leybourne_mccabe", bootstrap=False),
        "ContestModifiedModerate": at(size, "AR(1) 0.8", "lanne_saikkonen"),
        "ContestRatioWrongLags": at(size, "Wrong lag order", "likelihood_ratio"),
        "ContestKpssWrongLags": at(size, "Wrong lag order", "kpss", bootstrap=True),
        "ContestBreakSize": span(
            run.select("contest_stationarity_size", scenario="Level break")["value"], 0
        ),
        "ContestRatioWalk": at(power, "AR(1) 0.9 or a pure random walk", "likelihood_ratio"),
        "ContestKpssWalk": at(power, "AR(1) 0.9 or a pure random walk", "kpss"),
        "ContestRatioGdp": at(power, "US GDP with trend", "likelihood_ratio"),
        "ContestKpssGdp": at(power, "US GDP with trend", "kpss"),
        "ContestRatioPersistentPower": at(power, persistent, "likelihood_ratio"),
        "ContestKpssPersistentPower": at(power, persistent, "kpss"),
        **{
            f"Contest{label}Power": at("unit_root_power", "White noise", test)
            for label, test in {
                "Dfgls": "dfgls",
                "Adf": "adf",
                "Breitung": "breitung",
                "Bierens": "bierens",
                "Bound": "bound",
            }.items()
        },
        "ContestDfglsReversal": at("unit_root_size", "MA errors -0.5", "dfgls"),
        "ContestBreitungReversal": at("unit_root_size", "MA errors -0.5", "breitung"),
    }

"""The numbers that the report's prose quotes, which are also offered as LaTeX macros."""

import math
from collections.abc import Iterable

import pandas as pd

from stationarity import escaping
from stationarity.replication.engine.study import Study
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.comparison import ACCOUNTS, VERDICTS
from stationarity.replication.reporting.stamp import QUICK, Stamp
from stationarity.replication.reporting.tables.layout import number
from stationarity.version import __version__

_BARE_TABULAR = r"\newcommand{\stTabular}[1]{{\def\stBare{}\input{#1}\unskip}}"


def best_edition(comparison: pd.DataFrame) -> pd.DataFrame:
    """Each published number once: in the archive edition, where the run has it."""
    return comparison.drop_duplicates(["paper", "table", "cell"], keep="last")


def scorecard(comparison: pd.DataFrame) -> dict[str, int]:
    """The informative numbers by their account, and the rest `apart`."""
    once = best_edition(comparison)
    counted = once.loc[once["informative"], "account"]
    counts = {name: int((counted == name).sum()) for name in ACCOUNTS if name != "illegible"}
    return counts | {"apart": len(once) - len(counted)}


def scorecards(comparison: pd.DataFrame) -> dict[str, dict[str, int]]:
    """For the simulated numbers, and for those on each edition of the data that the run has."""
    editions = comparison["edition"].replace("", "simulated")
    return {
        name: scorecard(comparison[editions == name])
        for name in ("simulated", "bundled", "archive")
        if name != "archive" or (editions == name).any()
    }


def facts(run: Collection, comparison: pd.DataFrame, studies: Iterable[Study]) -> dict[str, str]:
    """The headline is that of the bundled data, which every run has.

    A fact that the archive edition changes comes once more, with "Archive" before its name.
    """
    studies = list(studies)

    def of(own: Collection, rows: pd.DataFrame) -> dict[str, str]:
        return _counts(rows) | {k: v for study in studies for k, v in study.facts(own).items()}

    is_archive = comparison["edition"] == "archive"
    headline = of(run.bundled(), comparison[~is_archive])
    if not is_archive.any():
        return headline
    nearest = of(run, comparison)
    return headline | {f"Archive{k}": v for k, v in nearest.items() if v != headline[k]}


def macros(found: dict[str, str], stamp: Stamp) -> str:
    lines = [f"% Headline numbers. Seed {stamp.seed}; stationarity {__version__}."]
    if stamp.is_quick:
        lines.append(f"% {QUICK}")
    for name, text in found.items():
        shown = escaping.latex(text) + " (quick scale)" * stamp.is_quick
        lines.append(rf"\newcommand{{\st{name}}}{{{shown}}}")
    return "\n".join([*lines, _BARE_TABULAR, ""])


def decimal(value: float, digits: int = 2) -> str:
    return number(value, digits) or "n/a"


def _counts(comparison: pd.DataFrame) -> dict[str, str]:
    once = best_edition(comparison)
    counts = {"Numbers": len(once), "Unknown": scorecard(once)["open"]}
    bundled = comparison[comparison["edition"] != "archive"]
    is_simulated = once["edition"] == ""
    groups = {
        "Account": once,
        "Bundled": bundled,
        "Simulated": once[is_simulated],
        "OnData": once[~is_simulated],
    }
    for prefix, rows in groups.items():
        counts[f"{prefix}Informative"] = rows["informative"].sum()
        card = scorecard(rows) | {"illegible": (rows["account"] == "illegible").sum()}
        counts |= {prefix + name.title().replace("_", ""): count for name, count in card.items()}
    counts["Informative"] = once["informative"].sum()
    as_run = once[is_simulated & once["informative"] & (once["account"] == "as_run")]
    counts["SimulatedEitherWay"] = (as_run["verdict"] == "agrees").sum()
    counts |= {v.title().replace("_", ""): (once["verdict"] == v).sum() for v in VERDICTS}
    simulated = (once["replications"].notna() & is_simulated).sum()
    counts["ByChance"] = round(simulated * math.erfc(3 / math.sqrt(2)))
    return {name: f"{count:,}" for name, count in counts.items()}


def agreeing(frame: pd.DataFrame) -> str:
    """Of the cells that test something."""
    compared = frame[frame["informative"]]
    return f"{(compared['verdict'] == 'agrees').sum()} of {len(compared)}"


def explained(frame: pd.DataFrame) -> str:
    differing = frame[frame["informative"] & frame["verdict"].isin(["differs", "impossible"])]
    return f"{(differing['account'] == 'as_run').sum()} of {len(differing)}"

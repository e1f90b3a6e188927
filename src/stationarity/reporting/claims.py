"""Each paper's main claims, tested against the run. Every outcome and figure is computed."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import pandas as pd

from stationarity.reporting.collection import Collection

CYCLE_TABLES = [f"busetti_table{number}" for number in "2345"]


class Claim(NamedTuple):
    paper: str
    claim: str
    outcome: str
    evidence: str


def percent(value: float, digits: int = 1) -> str:
    return "n/a" if math.isnan(value) else f"{100 * value:.{digits}f}%"


def span(values: pd.Series, digits: int = 1) -> str:
    return " to ".join(dict.fromkeys(percent(end, digits) for end in (values.min(), values.max())))


def _outcome(checks: pd.Series) -> str:
    if not len(checks):
        return "not run"
    return "holds" if checks.all() else "holds in part" if checks.mean() >= 0.5 else "does not hold"


def _gain(frame: pd.DataFrame, test: str, over: str, by: list[str]) -> pd.DataFrame:
    """One test's rate less another's, and three standard errors of that, design by design."""
    first, second = (
        frame[frame["test"] == name].set_index(by)[["value", "mc_se"]] for name in (test, over)
    )
    margin = 3 * (first["mc_se"] ** 2 + second["mc_se"] ** 2) ** 0.5
    return (
        pd.DataFrame({"gain": first["value"] - second["value"], "margin": margin})
        .dropna()
        .reset_index()
    )


def _points(values: pd.Series) -> str:
    return f"{100 * values.min():+.1f} to {100 * values.max():+.1f} points".replace("-", "−")


def empirical(run: Collection, table: str) -> str:
    """The archive edition's table where the run has it."""
    return f"{table}_archive" if f"{table}_archive" in run else table


def _busetti(run: Collection) -> Iterator[tuple[str, str, str]]:
    gains = _gain(run.select("busetti_table1"), "LR/BOOT", "LBI/LM", ["T", "c", "level"]).query(
        "c >= 10"
    )
    yield (
        "In the local level model the bootstrap LR test beats the LBI test away from the null.",
        _outcome(gains["gain"] > gains["margin"]),
        f"Gain at c ≥ 10: {_points(gains['gain'])}.",
    )
    cycle = run.select(*CYCLE_TABLES)
    sizes = cycle.query("c == 0 and test == 'LR/BOOT'")
    yield (
        "With an AR(1) cycle it has the right size.",
        _outcome((sizes["value"] / sizes["level"] - 1).abs() < 0.25),
        f"Size at 10%: {span(sizes.query('level == 0.1')['value'])}.",
    )
    gains = _gain(cycle, "LR/BOOT", "LBI/BOOT", ["T", "c", "rho", "level"]).query("c == 2.5")
    yield (
        "There it is far more powerful than any other test, even near the null.",
        _outcome(gains["gain"] > 0.05),
        f"Gain over the bootstrap LBI test at c = 2.5: {_points(gains['gain'])}."
        f" {(cycle['verdict'] == 'impossible').sum()} published powers exceed the Neyman-Pearson"
        " bound.",
    )


def _morley_sinclair(run: Collection) -> Iterator[tuple[str, str, str]]:
    frame = run.select("morley_sinclair_table2")
    sizes = frame.query("what == 'Size' and kind == 'Asymptotic'")
    ratio = frame.query("what == 'Size' and test == 'LR'")
    yield (
        "Asymptotic KPSS and LMC tests over-reject on processes fitted to US data; the bootstrap"
        " LR test does not.",
        _outcome(
            pd.concat(
                [
                    sizes["value"] > 0.05 + 3 * sizes["mc_se"],
                    ratio["value"] < 0.05 + 3 * ratio["mc_se"],
                ]
            )
        ),
        f"Sizes at 5%: {span(sizes['value'])}, against {span(ratio['value'])}.",
    )
    powers = frame.query("kind == 'Size-adjusted'")
    gains = pd.concat([_gain(powers, "LR", other, ["series"]) for other in ("KPSS", "LMC")])
    yield (
        "The bootstrap LR test has the highest size-adjusted power.",
        _outcome(gains["gain"] > 0),
        f"Gain over the other two: {_points(gains['gain'])}.",
    )
    tests = run.select(empirical(run, "morley_sinclair_table3"), test="LR", kind_="rate")
    yield (
        "It rejects trend stationarity for all four series.",
        _outcome(tests["value"] <= 0.05),
        f"P-values from {tests['value'].min():.3f} to {tests['value'].max():.3f}.",
    )


def _lanne_saikkonen(run: Collection) -> Iterator[tuple[str, str, str]]:
    def sizes(suffix: str) -> pd.DataFrame:
        frame = run.select(*(f"lanne_saikkonen_table{n}{suffix}" for n in "12"), level=0.05)
        return frame.assign(
            phi=frame["phi"].map(tuple), first=frame["phi"].str[0], lags=frame["phi"].str.len()
        )

    moderate = sizes("").query("lags == 1 and first <= 0.8")
    original, modified = (moderate[moderate["test"] == name] for name in ("original", "modified"))
    gains = _gain(moderate, "modified", "original", ["T", "phi"])
    yield (
        "The modification cuts the over-rejection at moderate persistence.",
        _outcome(gains["gain"] < 0),
        f"Size at 5% for φ ≤ 0.8: {span(modified['value'])}, against {span(original['value'])}.",
    )
    gains = _gain(sizes("_trend"), "modified", "original", ["T", "phi"])
    yield (
        "With a linear trend it does not help.",
        _outcome(gains["gain"] > -gains["margin"]),
        f"Change in size at 5%: {_points(gains['gain'])}.",
    )


def _breitung(run: Collection) -> Iterator[tuple[str, str, str]]:
    powers = run.select("breitung_table1", "breitung_table2", beta=0).query("phi < 1")
    others = [
        name for name in powers["test"].unique() if name.startswith(("tau", "alpha", "ADF(12)"))
    ]
    gains = pd.concat([_gain(powers, "rho", other, ["T", "trend", "phi"]) for other in others])
    at = {
        test: percent(run.value("breitung_table1", phi=0.9, beta=0, test=test), 0)
        for test in ("rho", "ADF(4)", "ADF(12)", "alpha")
    }
    yield (
        "Of the nonparametric tests, only the variance ratio competes with ADF.",
        _outcome(gains["gain"] > 0),
        f"Power at φ = 0.9: {at['rho']}, against {at['ADF(4)']} for ADF(4), {at['ADF(12)']} for"
        f" ADF(12) and {at['alpha']} for partial sums.",
    )
    frame = run.select("breitung_table3", rank=1).query("phi1 < 1")
    above, below = (
        _gain(frame, *pair, ["T", "theta", "phi1"])
        for pair in (("Lambda", "LR(12)"), ("LR(4)", "Lambda"))
    )
    yield (
        "In testing rank one, its power lies between Johansen's with 12 and with 4 lags.",
        _outcome(pd.concat([above, below]).eval("gain > -margin")),
        f"Gain over LR(12): {_points(above['gain'])}; over LR(4): {_points(-below['gain'])}.",
    )


_BY_PAPER: dict[str, Callable[[Collection], Iterator[tuple[str, str, str]]]] = {
    "busetti": _busetti,
    "morley_sinclair": _morley_sinclair,
    "lanne_saikkonen": _lanne_saikkonen,
    "breitung": _breitung,
}


def claims(run: Collection) -> list[Claim]:
    return [Claim(paper, *fields) for paper, test in _BY_PAPER.items() for fields in test(run)]

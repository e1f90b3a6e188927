"""The paper's claims, tested against the run, and the numbers that the report quotes."""

from collections.abc import Iterator

import pandas as pd

from stationarity.replication.reporting.claims import (
    Claim,
    as_published,
    gain_over,
    judged,
    mean_of,
    points,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import agreeing, explained


def claims(run: Collection) -> Iterator[Claim]:
    powers = run.select("breitung_table1", "breitung_table2", beta=0).query("phi < 1")

    def over_adf(frame: pd.DataFrame, test: str) -> pd.DataFrame:
        return gain_over(frame, test, "ADF(12)", ["T", "trend", "phi"])

    gains, theirs = (over_adf(frame, "rho") for frame in (powers, as_published(powers)))
    yield Claim.beside(
        "The variance ratio test can compete with ADF.",
        judged(gains),
        (f"Gain: {points(frame['gain'])}." for frame in (gains, theirs)),
        "abstract and section 7",
        "More power than ADF with 12 lags.",
    )
    others = [name for name in powers["test"].unique() if name.startswith(("tau", "alpha"))]

    def shortfalls(frame: pd.DataFrame) -> str:
        own = [over_adf(frame, test)["gain"] for test in others]
        means = pd.Series([gain.mean() for gain in own])
        ahead = pd.concat(own) > 0
        return f"Mean gain: {points(means)}. Ahead in {ahead.sum()} of {len(ahead)} cells."

    means = [mean_of(over_adf(powers, test)) for test in others]
    yield Claim.beside(
        "The other nonparametric tests cannot.",
        judged(*(mean.assign(gain=-mean["gain"]) for mean in means)),
        map(shortfalls, (powers, as_published(powers))),
        "abstract and section 8",
        "Each has less power than ADF with 12 lags, on average over the designs.",
    )
    frame = run.select("breitung_table3", rank=1).query("phi1 < 1")

    def between(frame: pd.DataFrame) -> list[pd.DataFrame]:
        pairs = ("Lambda", "LR(12)"), ("LR(4)", "Lambda")
        return [gain_over(frame, *pair, ["T", "theta", "phi1"]) for pair in pairs]

    yield Claim.beside(
        "In testing rank one, the power of Λ lies between Johansen's with 12 and with 4 lags.",
        judged(*between(frame)),
        (
            f"Gain over LR(12): {points(above['gain'])}; over LR(4): {points(-below['gain'])}."
            for above, below in map(between, (frame, as_published(frame)))
        ),
        "section 7",
    )


def facts(run: Collection) -> dict[str, str]:
    unit_root = run.select("breitung_table1", "breitung_table2")
    rank = run.select("breitung_table3")
    parametric = unit_root["test"].str.startswith("ADF")
    return {
        "BreitungNonparametricAgree": agreeing(
            pd.concat([unit_root[~parametric], rank[rank["test"] == "Lambda"]])
        ),
        "BreitungAdfAsRun": agreeing(
            run.select("breitung_table1_as_run", "breitung_table2_as_run")
        ),
        "BreitungAdfAgree": agreeing(unit_root[parametric]),
        "BreitungJohansenAsRun": agreeing(run.select("breitung_table3_as_run")),
        "BreitungJohansenAgree": agreeing(rank[rank["test"] != "Lambda"]),
        "BreitungAdfExplained": explained(unit_root[parametric]),
        "BreitungJohansenExplained": explained(rank),
    }

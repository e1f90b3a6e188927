"""The paper's claims, tested against the run, and the numbers that the report quotes."""

from collections.abc import Iterator

import pandas as pd

from stationarity.replication.reporting.claims import (
    Claim,
    excess,
    gain_over,
    judged,
    mean_of,
    outcome,
    percent,
    points,
    span,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import agreeing, decimal


def claims(run: Collection) -> Iterator[Claim]:
    def sizes(suffix: str) -> pd.DataFrame:
        frame = run.select(*(f"lanne_saikkonen_table{n}{suffix}" for n in "12"))
        return frame.assign(
            phi=frame["phi"].map(tuple), first=frame["phi"].str[0], lags=frame["phi"].str.len()
        )

    moderate = sizes("").query("lags == 1 and first <= 0.8 and level == 0.05")
    original, modified = (moderate[moderate["test"] == name] for name in ("original", "modified"))
    yield Claim.beside(
        "The modification cuts the over-rejection at moderate persistence.",
        judged(mean_of(gain_over(moderate, "original", "modified", ["T", "phi"]))),
        (
            f"Size at 5%: {span(modified[column])}, against {span(original[column])}."
            for column in ("value", "published")
        ),
        "abstract and section 3",
        "On average, for an AR(1) with φ ≤ 0.8.",
    )
    changes = gain_over(sizes("_trend"), "modified", "original", ["T", "phi", "level"])
    means = {level: mean_of(own) for level, own in changes.groupby("level")}
    strict = changes.query("level == 0.01")["gain"]
    yield Claim(
        "With a linear trend its size is about the same as the original test's.",
        judged(*(mean.assign(gain=0.02 - mean["gain"].abs()) for mean in means.values())),
        "Mean change: "
        + ", ".join(f"{points(mean['gain'])} at {level:.0%}" for level, mean in means.items())
        + f". At 1% it is lower in {(strict < 0).sum()} of {len(strict)} designs.",
        "Not tabulated.",
        "sections 2 and 3",
        "Within two points on average, at each level.",
    )
    negative = run.select("lanne_saikkonen_negative", level=0.05, test="original")
    yield Claim(
        "With a negative root the original test's size is very close to the level.",
        judged(excess(0.025 - (negative["value"] - 0.05).abs(), negative)),
        f"Size at 5%: {span(negative['value'])}.",
        "Not tabulated.",
        "section 3",
        "Within 2.5 points.",
    )
    walk = run.select("lanne_saikkonen_random_walk", trend="c", level=0.05).sort_values("T")
    original = walk.query("test == 'original'")
    quoted = walk.dropna(subset="published")
    yield Claim(
        "Its results go against the claim that the original test is inconsistent for a pure"
        " random walk.",
        _consistency(original),
        f"Rejections at 5%: {_by_length(original, 'value')}.",
        f"Modified test: {_by_length(quoted, 'published')}; the original is said to be similar.",
        "section 3",
        "It holds if our longest sample rejects 90%, and fails if the rate rises under two points.",
    )
    written, as_run = (_conflicts(run, suffix, "rejects_at") for suffix in ("", "_as_run"))
    yield Claim(
        "On inflation the modified test conflicts with ADF-GLS less often than the original.",
        outcome(pd.Series([modified < original for modified, original in (written, as_run)])),
        "Conflicts at 10%: {} against {} as written, and {} against {} as run.".format(
            *written, *as_run
        ),
        "Conflicts at 10%: {} against {}.".format(*_conflicts(run, "", "published_rejects_at")),
        "section 4",
    )


def _consistency(rates: pd.DataFrame) -> str:
    """No simulation settles a limit, so a rate that rises slowly is too close to call."""
    ends = rates.iloc[[len(rates) // 2 - 1, -1]] if len(rates) > 1 else rates.iloc[:0]
    if len(ends) and ends["value"].iloc[1] >= 0.9:
        return "holds"
    rise = mean_of(excess(ends["value"] * [-1, 1][: len(ends)] - 0.01, ends))
    return judged(rise).replace("holds", "too close to call")


def _by_length(frame: pd.DataFrame, column: str) -> str:
    pairs = zip(frame[column], frame["T"], strict=True)
    return ", ".join(f"{percent(value, 0)} at T = {nobs:,}" for value, nobs in pairs)


def _rejections(run: Collection, suffix: str, whose: str) -> pd.DataFrame:
    """At 10%, for the countries that the edition has."""
    frame = run.select(run.nearest(f"lanne_saikkonen_table4{suffix}")).dropna(subset="test")
    return frame.pivot(index="country", columns="test", values=whose) != "none"


def _conflicts(run: Collection, suffix: str, whose: str) -> list[int]:
    """The nulls are opposite, so two tests conflict if both reject or neither does."""
    rejected = _rejections(run, suffix, whose)
    return [int((rejected[test] == rejected["ADF-GLS"]).sum()) for test in ("Modified", "Original")]


def _other_verdicts(run: Collection, suffix: str) -> str:
    """The countries that only one of us rejects by the modified test, at 10%."""
    ours, theirs = (
        _rejections(run, suffix, whose)["Modified"]
        for whose in ("rejects_at", "published_rejects_at")
    )
    return ", ".join(ours.index[ours != theirs]) or "no country"


def facts(run: Collection) -> dict[str, str]:
    maxima = run.nearest("lanne_saikkonen_maxima")
    as_run = run.nearest("lanne_saikkonen_table4_as_run")
    return {
        "LanneSaikkonenAgree": agreeing(run.select(*(f"lanne_saikkonen_table{n}" for n in "123"))),
        "UsOriginal": decimal(run.value(maxima, cell="United States Global maximum Original")),
        "UsOriginalAsRun": decimal(run.value(as_run, cell="United States Original")),
        "UsOriginalPublished": decimal(
            run.value(as_run, "published", cell="United States Original")
        ),
        "FranceOriginalAsRun": decimal(run.value(as_run, cell="France Original")),
        "FranceOriginalPublished": decimal(run.value(as_run, "published", cell="France Original")),
        "FinlandDfglsAsRun": decimal(run.value(as_run, cell="Finland ADF-GLS")),
        "ModifiedAsRun": agreeing(run.select(as_run, test="Modified")),
        "ModifiedOtherVerdicts": _other_verdicts(run, "_as_run"),
        "ModifiedOtherVerdictsAsWritten": _other_verdicts(run, ""),
        "UsRival": decimal(run.value(maxima, cell="United States Rival Original")),
        "UsRivalGap": decimal(run.value(maxima, cell="United States Rival Points lower")),
    }

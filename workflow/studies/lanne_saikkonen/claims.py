"""The paper's claims, tested against the run, and the numbers that the report quotes."""

import math
from collections.abc import Iterator

import pandas as pd

from stationarity.replication.reporting import later_samples
from stationarity.replication.reporting.claims import (
    OTHER_SHOCKS,
    UNTESTABLE,
    Claim,
    excess,
    gain_over,
    judged,
    mean_of,
    near_level,
    outcome,
    percent,
    points,
    span,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import agreeing, decimal


def claims(run: Collection) -> Iterator[Claim]:
    yield from _on_size(run)
    yield _on_consistency(run)
    yield _on_inflation(run)
    yield _on_the_first_value(run)
    yield _with_other_shocks(run)


def _sizes(run: Collection, *tables: str) -> pd.DataFrame:
    frame = run.select(*(f"lanne_saikkonen_{table}" for table in tables))
    phi = frame["phi"]
    return frame.assign(phi=phi.map(tuple), first=phi.str[0], lags=phi.str.len())


def _moderate(run: Collection) -> pd.DataFrame:
    return _sizes(run, "table1", "table2").query("lags == 1 and first <= 0.8 and level == 0.05")


def _on_size(run: Collection) -> Iterator[Claim]:
    moderate = _moderate(run)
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
    changes = gain_over(
        _sizes(run, "table1_trend", "table2_trend"), "modified", "original", ["T", "phi", "level"]
    )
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
        judged(near_level(negative)),
        f"Size at 5%: {span(negative['value'])}.",
        "Not tabulated.",
        "section 3",
        "Within 2.5 points.",
    )


def _walk(run: Collection, suffix: str = "") -> pd.DataFrame:
    return run.select(f"lanne_saikkonen_random_walk{suffix}", trend="c", level=0.05).sort_values(
        "T"
    )


def _on_consistency(run: Collection) -> Claim:
    original = _walk(run, "_as_run").query("test == 'original'")
    quoted = _walk(run).dropna(subset="published")
    return Claim(
        "Its results go against the claim that the original test is inconsistent for a pure"
        " random walk.",
        _consistency(original),
        f"Rejections at 5%, as run: {_by_length(original, 'value')}.",
        f"Modified test: {_by_length(quoted, 'published')}; the original is said to be similar.",
        "section 3",
        "It holds if our longest sample rejects 90%, and fails if the rate rises under two points.",
    )


def _on_inflation(run: Collection) -> Claim:
    claim = Claim(
        "On inflation the modified test conflicts with ADF-GLS less often than the original.",
        UNTESTABLE,
        "The bundled prices have the paper's sample for one country only.",
        _published_conflicts(run),
        "section 4",
    )
    if "lanne_saikkonen_table4_archive" not in run:
        return claim
    written, rounded = (_conflicts(run, suffix, "rejects_at") for suffix in ("", "_as_run"))
    return claim._replace(
        outcome=outcome(pd.Series([ours < original for ours, original in (written, rounded)])),
        evidence="Conflicts at 10%: {} against {} as written, and {} against {} on a rounded"
        " index.".format(*written, *rounded),
    )


def _published_conflicts(run: Collection) -> str:
    """For all the paper's countries, whichever of them the edition has."""
    verdicts = {
        tuple(cell.rsplit(" ", 1)): number.rejects_at != "none"
        for (paper, table, cell), number in run.published.numbers.items()
        if (paper, table) == ("lanne_saikkonen", "4") and number.rejects_at
    }
    return "Conflicts at 10%: {} against {}.".format(*_counted(pd.Series(verdicts).unstack()))


def _on_the_first_value(run: Collection) -> Claim:
    frame = run.select("lanne_saikkonen_first_value", level=0.05)
    by_outlier = frame.assign(test=frame["variant"], name=frame["test"])
    falls = gain_over(by_outlier, "outlier = 0", "outlier = 5", ["name"]).set_index("name")
    original = falls.loc["original"]
    modified = falls.loc["modified"]
    difference = {
        "gain": [abs(original["gain"]) - abs(modified["gain"])],
        "margin": [math.hypot(original["margin"], modified["margin"])],
    }
    return Claim(
        "The modified test is less sensitive to the first observation.",
        judged(pd.DataFrame(difference)),
        f"Change in power: {points(pd.Series([-modified['gain']]))}, against"
        f" {points(pd.Series([-original['gain']]))}.",
        "One country's statistics.",
        "section 4",
        "An outlier of five s.d. there changes its power less, against a walk plus noise.",
    )


def _with_other_shocks(run: Collection) -> Claim:
    frame = _sizes(run, "shocks")
    gains = gain_over(frame, "original", "modified", ["variant", "T", "phi"])
    modified, original = (
        frame[frame["test"] == name]["value"] for name in ("modified", "original")
    )
    return Claim(
        f"The cut in over-rejection remains {OTHER_SHOCKS}.",
        judged(*(mean_of(own) for _, own in gains.groupby("variant"))),
        f"Size at 5%: {span(modified)}, against {span(original)}.",
        threshold="On average for each law, for an AR(1) with φ ≤ 0.8.",
        origin="ours",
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
    return _counted(_rejections(run, suffix, whose))


def _counted(rejected: pd.DataFrame) -> list[int]:
    """The nulls are opposite, so two tests conflict if both reject or neither does."""
    return [int((rejected[test] == rejected["ADF-GLS"]).sum()) for test in ("Modified", "Original")]


def _other_verdicts(run: Collection, suffix: str) -> str:
    """The countries that only one of us rejects by the modified test, at 10%."""
    ours, theirs = (
        _rejections(run, suffix, whose)["Modified"]
        for whose in ("rejects_at", "published_rejects_at")
    )
    return " and ".join(ours.index[ours != theirs]) or "no country"


def facts(run: Collection) -> dict[str, str]:
    return _simulated(run) | _on_data(run) | _later(run)


def _simulated(run: Collection) -> dict[str, str]:
    def sizes(frame: pd.DataFrame, test: str) -> str:
        return span(frame[frame["test"] == test]["value"], 0)

    persistent = _sizes(run, "table1").query("first == 0.95 and level == 0.05")
    longest = _walk(run, "_as_run").query("test == 'original'").tail(1)
    return {
        "LanneSaikkonenAgree": agreeing(run.select(*(f"lanne_saikkonen_table{n}" for n in "123"))),
        "ModerateOriginal": sizes(_moderate(run), "original"),
        "ModerateModified": sizes(_moderate(run), "modified"),
        "PersistentModified": sizes(persistent, "modified"),
        "WalkAgree": agreeing(_walk(run)),
        "WalkAsRun": agreeing(_walk(run, "_as_run")),
        "WalkLongest": _by_length(longest, "value"),
    }


def _later(run: Collection) -> dict[str, str]:
    """How many of the countries whose prices go on are rejected at 5%, and the US p-values."""
    found = later_samples.quoted(run, "lanne_saikkonen", "Modified", "United States", "UsModified")
    for test, label in (("Modified", "Modified"), ("Original", "Original"), ("ADF-GLS", "Dfgls")):
        frame = later_samples.pvalues(run, "lanne_saikkonen", test)
        for when in ("then", "before", "now"):
            own = frame[frame["when"] == when]["value"]
            found[f"{label}Rejects{when.title()}"] = f"{(own <= 0.05).sum()} of {len(own)}"
    return found


def _on_data(run: Collection) -> dict[str, str]:
    maxima = run.nearest("lanne_saikkonen_maxima")
    as_run = run.nearest("lanne_saikkonen_table4_as_run")
    return {
        "TableFourAgree": agreeing(run.select(run.nearest("lanne_saikkonen_table4"))),
        "TableFourRounded": agreeing(run.select(as_run)),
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

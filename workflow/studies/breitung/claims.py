"""The paper's claims, tested against the run, and the numbers that the report quotes."""

from collections.abc import Iterator

import pandas as pd

from stationarity.replication.reporting.claims import (
    OTHER_SHOCKS,
    Claim,
    as_published,
    gain_over,
    judged,
    mean_of,
    near_level,
    percent,
    points,
    span,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import agreeing, explained

_OWN_PVALUE = "Variance ratio ρ, Gaussian p-value"  # the test that the variants add


def claims(run: Collection) -> Iterator[Claim]:
    yield from _of_the_tables(run)
    yield from _on_short_runs(run)
    yield _with_other_shocks(run)


def _of_the_tables(run: Collection) -> Iterator[Claim]:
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


def _short_run_sizes(run: Collection, kind: str, test: str = _OWN_PVALUE) -> pd.DataFrame:
    keys = {"variant": f"short_run = {kind}", "test": test, "phi": 1}
    return run.select("breitung_short_runs", **keys).sort_values("T")


def _on_short_runs(run: Collection) -> Iterator[Claim]:
    for kind, place in (("bilinear", "sections 2 and 8"), ("fractional", "section 2")):
        sizes = _short_run_sizes(run, kind)
        pairs = zip(sizes["value"], sizes["T"], strict=True)
        yield Claim(
            f"In a large sample the variance ratio test keeps its size with a {kind} short run.",
            judged(near_level(sizes.tail(1))),
            f"Size at 5%: {', '.join(f'{percent(size)} at T = {nobs:,}' for size, nobs in pairs)}.",
            "Shown in the limit; not simulated.",
            place,
            "Within 2.5 points at T = 1,000, on one process of our choice.",
        )


def _with_other_shocks(run: Collection) -> Claim:
    frame = run.select("breitung_shocks")
    sizes = frame[(frame["test"] == _OWN_PVALUE) & (frame["phi"] == 1)]
    gains = gain_over(frame.query("phi < 1"), "rho", "ADF(12)", ["variant", "T", "phi"])
    return Claim(
        f"The variance ratio test still competes with ADF {OTHER_SHOCKS}.",
        judged(gains, near_level(sizes)),
        f"Gain: {points(gains['gain'])}. Size at 5%: {span(sizes['value'])}.",
        threshold="More power than ADF with 12 lags at φ = 0.9, with a size within 2.5 points.",
        origin="ours",
    )


def facts(run: Collection) -> dict[str, str]:
    return _of_the_replication(run) | _of_the_tests(run)


def _of_the_tests(run: Collection) -> dict[str, str]:
    def rate(test: str, phi: float, beta: float = 0) -> str:
        return percent(run.value("breitung_table1", test=test, phi=phi, beta=beta), 0)

    found = {
        "BreitungRatioPower": rate("rho", 0.9),
        "BreitungFourLagsPower": rate("ADF(4)", 0.9),
        "BreitungTwelveLagsPower": rate("ADF(12)", 0.9),
        "BreitungRatioReversal": rate("rho", 1, 0.8),
        "BreitungTrendReversal": percent(
            run.value("breitung_table2", test="rho", phi=1, beta=0.8), 0
        ),
        "BreitungTwelveLagsReversal": rate("ADF(12)", 1, 0.8),
    }
    for kind in ("bilinear", "fractional"):
        for label, test in (("", _OWN_PVALUE), ("Adf", "ADF(12)")):
            found[f"{kind.title()}{label}Size"] = span(_short_run_sizes(run, kind, test)["value"])
    return found


def _of_the_replication(run: Collection) -> dict[str, str]:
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

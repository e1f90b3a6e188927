"""The paper's claims, tested against the run, and the numbers that the report quotes."""

from collections.abc import Iterator

import pandas as pd

from stationarity.replication.reporting.claims import (
    Claim,
    as_published,
    excess,
    gain_over,
    judged,
    mean_of,
    points,
    span,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import agreeing, decimal


def _spans(label: str, frame: pd.DataFrame) -> list[str]:
    """Ours and the paper's."""
    return [f"{label}: {span(frame[column])}." for column in ("value", "published")]


def claims(run: Collection) -> Iterator[Claim]:
    frame = run.select("morley_sinclair_table2")
    sizes = frame.query("what == 'Size' and kind == 'Asymptotic'")
    yield Claim.beside(
        "Asymptotic KPSS and LMC tests over-reject on processes fitted to US data.",
        judged(excess(sizes["value"] - 0.05, sizes)),
        _spans("Size at 5%", sizes),
        "section 3.1",
    )
    sizes = frame.query("what == 'Size' and kind == 'Bootstrap' and test != 'LR'")
    ours, published = _spans("Size at 5%", sizes)
    below = f" Below 5%: {(sizes['value'] < 0.05).sum()} of {len(sizes)}."
    yield Claim(
        "Their bootstrap versions are always oversized there.",
        judged(excess(sizes["value"] - 0.05, sizes)),
        ours + below,
        published,
        "section 3.1",
    )
    sizes = frame.query("what == 'Size' and test == 'LR'")
    yield Claim.beside(
        "The bootstrap LR test has an accurate size.",
        judged(mean_of(excess(0.025 - (sizes["value"] - 0.05).abs(), sizes))),
        _spans("Size at 5%", sizes),
        "abstract and section 3.1",
        "Within 2.5 points of the level, on average.",
    )
    gains, theirs = (
        pd.concat([gain_over(powers, "LR", other, ["series"]) for other in ("KPSS", "LMC")])
        for powers in (
            frame.query("kind == 'Size-adjusted'"),
            as_published(frame.query("what == 'Power' and kind == 'Bootstrap'")),
        )
    )
    yield Claim(
        "It has the highest size-adjusted power.",
        judged(gains),
        f"Gain: {points(gains['gain'])}.",
        f"Not tabulated. Gain without adjustment: {points(theirs['gain'])}.",
        "section 3.1",
    )
    tests = run.select(run.nearest("morley_sinclair_table3"), test="LR", kind_="rate")
    yield Claim.beside(
        "It rejects trend stationarity for all four series.",
        judged(excess(0.05 - tests["value"], tests)),
        (f"Largest p-value: {tests[column].max():.3f}." for column in ("value", "published")),
        "section 3.3",
    )


def facts(run: Collection) -> dict[str, str]:
    estimates, tests = (run.nearest(f"morley_sinclair_table{n}") for n in "13")
    shortcut = run.select("morley_sinclair_shortcut").pivot(
        index=["series", "what", "test"], columns="kind", values="value"
    )
    gaps = 100 * (shortcut["Shortcut"] - shortcut["Nested"]).abs()
    as_run = run.nearest("morley_sinclair_table1_as_run")
    logliks = run.select(as_run, parameter="loglik")
    matched = logliks[logliks["cell"].str.contains("GDP|Unemployment")]
    errors = run.select(run.nearest("morley_sinclair_errors")).query("floor > 0")
    written = run.select("morley_sinclair_table2")
    under_prior = run.select("morley_sinclair_table2_as_run").query("reading_ != ''")
    lm_sizes = "what == 'Size' and kind == 'Bootstrap' and test != 'LR'"
    sizes, prior_sizes = (frame.query(lm_sizes)["value"] for frame in (written, under_prior))
    return {
        "ErrorsBelowFloor": f"{(errors['published'] < errors['floor'] / 2).sum()} of {len(errors)}",
        "ErrorsAsRun": agreeing(errors),
        "BootstrapLmSizes": span(sizes),
        "BootstrapLmBelow": f"{(sizes < 0.05).sum()} of {len(sizes)}",
        "BootstrapLmBelowAsRun": str((prior_sizes < 0.05).sum()),
        "MorleySinclairBeforePrior": agreeing(written[written["cell"].isin(under_prior["cell"])]),
        "GdpRatio": decimal(run.value(tests, cell="GDP LR")),
        "GdpRatioPublished": decimal(run.value(tests, "published", cell="GDP LR")),
        "GdpCorrelation": decimal(run.value(estimates, cell="a GDP UC correlation"), 3),
        "EmploymentPermanent": decimal(run.value(estimates, cell="d Employment UC sigma_trend")),
        "EmploymentPermanentPublished": decimal(
            run.value(estimates, "published", cell="d Employment UC sigma_trend")
        ),
        "EmploymentPermanentAsRun": decimal(run.value(as_run, cell="d Employment UC sigma_trend")),
        "LoglikGapAsRun": decimal(
            max((matched["value"] - matched["published"]).abs().max(), 1e-6), 6
        ),
        "MorleySinclairAsRun": agreeing(under_prior),
        "MorleySinclairAgree": agreeing(written),
        "ShortcutSizeGap": decimal(gaps[gaps.index.get_level_values("what") == "Size"].max(), 1),
        "ShortcutPowerGap": decimal(gaps[gaps.index.get_level_values("what") == "Power"].max(), 1),
    }

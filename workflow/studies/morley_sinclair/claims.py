"""The paper's claims, tested against the run, and the numbers that the report quotes."""

from collections.abc import Iterator

import pandas as pd

from stationarity.replication.reporting import later_samples
from stationarity.replication.reporting.claims import (
    Claim,
    as_published,
    excess,
    gain_over,
    judged,
    mean_of,
    near_level,
    percent,
    points,
    span,
)
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.facts import agreeing, decimal
from studies.morley_sinclair.later import WILD
from studies.morley_sinclair.model import PANELS
from studies.morley_sinclair.simulate import UNCORRELATED

_FITTED = "correlation = -0.94432"  # the panels of the variant `correlation`
_ZERO = "correlation = 0"


def _spans(label: str, frame: pd.DataFrame) -> list[str]:
    """Ours and the paper's."""
    return [f"{label}: {span(frame[column])}." for column in ("value", "published")]


def claims(run: Collection) -> Iterator[Claim]:
    yield from _on_size(run.select("morley_sinclair_table2"))
    yield from _on_power(run)
    yield from _on_data(run)
    yield from _with_other_shocks(run)


def _on_size(frame: pd.DataFrame) -> Iterator[Claim]:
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
        judged(mean_of(near_level(sizes))),
        _spans("Size at 5%", sizes),
        "abstract and section 3.1",
        "Within 2.5 points of the level, on average.",
    )


def _over_the_others(powers: pd.DataFrame, by: str = "series") -> pd.DataFrame:
    return pd.concat([gain_over(powers, "LR", other, [by]) for other in ("KPSS", "LMC")])


def _with_the_larger_run(frame: pd.DataFrame, larger: pd.DataFrame) -> pd.DataFrame:
    return pd.concat([frame[~frame["series"].isin(larger["series"])], larger])


def _on_power(run: Collection) -> Iterator[Claim]:
    frame = run.select("morley_sinclair_table2")
    adjusted = _with_the_larger_run(
        frame.query("kind == 'Size-adjusted'"),
        run.select("morley_sinclair_close_race", kind="Size-adjusted"),
    )
    gains = _over_the_others(adjusted)
    theirs = _over_the_others(as_published(frame.query("what == 'Power' and kind == 'Bootstrap'")))
    closest = gains.nsmallest(1, "gain").iloc[0]
    yield Claim(
        "It has the highest size-adjusted power.",
        judged(gains),
        f"Gain: {points(gains['gain'])}. The least is for {closest['series'].lower()}, with an"
        f" error of {100 * closest['margin'] / 3:.1f}.",
        f"Not tabulated. Gain without adjustment: {points(theirs['gain'])}.",
        "section 3.1",
    )
    powers = run.select("morley_sinclair_correlation", kind="Size-adjusted")
    ratio = powers.query("test == 'LR'")
    rise = gain_over(ratio.assign(test=ratio["variant"]), _FITTED, _ZERO, ["series"])
    yield Claim(
        "It appears to have more power the more negative the correlation of the shocks is.",
        judged(rise),
        "Size-adjusted power: {} at the fitted correlation, and {} at zero.".format(
            *(_adjusted_power(run, variant, "LR") for variant in (_FITTED, _ZERO))
        ),
        "Not simulated.",
        "section 3.2",
        "At two values, on the GDP process with its other parameters fixed.",
    )
    yield Claim(
        "Imposing a zero correlation on the test reduces its power.",
        judged(gain_over(powers[powers["variant"] == _FITTED], "LR", UNCORRELATED, ["series"])),
        "Size-adjusted power: {} against {}.".format(
            *(_adjusted_power(run, _FITTED, test) for test in (UNCORRELATED, "LR"))
        ),
        "Not simulated.",
        "section 2.2.1",
        "On the GDP process.",
    )


def _adjusted_power(run: Collection, variant: str, test: str) -> str:
    keys = {"kind": "Size-adjusted", "variant": variant, "test": test}
    return percent(run.value("morley_sinclair_correlation", **keys), 0)


def _on_data(run: Collection) -> Iterator[Claim]:
    name = run.nearest("morley_sinclair_table3")
    theirs = tests = run.select(name, test="LR", kind_="rate")
    if name == "morley_sinclair_table3":  # the edition of the run with more draws
        tests = _with_the_larger_run(
            tests, run.select("morley_sinclair_more_draws", test="LR", kind_="rate")
        )
    yield Claim(
        "It rejects trend stationarity for all four series.",
        judged(excess(0.05 - tests["value"], tests)),
        f"Largest p-value: {tests['value'].max():.3f}.",
        f"Largest p-value: {theirs['published'].max():.3f}.",
        "section 3.3",
        "At 5%, on the paper's samples. On the bundled data, GDP's is from a run with more draws.",
    )
    level = run.select("morley_sinclair_level", test="LR", kind_="rate")
    yield Claim(
        "It would reject level stationarity of unemployment too.",
        judged(excess(0.05 - level["value"], level)),
        f"P-value: {level['value'].max():.3f}.",
        "Argued, not computed.",
        "footnote 5",
        "At 5%.",
    )
    later = _with_the_larger_run(
        later_samples.pvalues(run, "morley_sinclair", "LR").query("when == 'before'"),
        run.select("morley_sinclair_later_draws", test="LR", kind_="rate"),
    )
    pairs = zip(later["series"], later["value"], strict=True)
    yield Claim(
        "The four rejections remain on samples that end in 2019.",
        judged(excess(0.05 - later["value"], later)),
        f"P-values: {', '.join(f'{name} {value:.3f}' for name, value in pairs)}.",
        threshold="At 5%.",
        origin="ours",
    )


def _with_other_shocks(run: Collection) -> Iterator[Claim]:
    for law, words in (("t5", "t(5) shocks"), ("garch", "GARCH")):
        frame = run.select("morley_sinclair_shocks", variant=f"shocks = {law}")
        size = frame.query("what == 'Size' and test == 'LR'")
        gains = _over_the_others(frame.query("kind == 'Size-adjusted'"))
        yield Claim(
            f"The LR test's size and its lead in power remain with {words}.",
            judged(gains, near_level(size)),
            f"Size at 5%: {span(size['value'])}. Size-adjusted gain: {points(gains['gain'])}.",
            threshold="On the GDP process, with a size within 2.5 points.",
            origin="ours",
        )


def facts(run: Collection) -> dict[str, str]:
    return _of_the_replication(run) | _beyond_it(run)


def _beyond_it(run: Collection) -> dict[str, str]:
    def bootstrap(what: str, test: str) -> pd.DataFrame:
        return run.select("morley_sinclair_table2", what=what, test=test, kind="Bootstrap")

    def on_prices(what: str, test: str) -> str:
        return span(bootstrap(what, test).query("series == 'CPI'")["value"])

    def under_garch(test: str) -> str:
        keys = {"variant": "shocks = garch", "what": "Size", "test": test}
        return percent(run.value("morley_sinclair_shocks", **keys))

    asymptotic = run.select("morley_sinclair_table2", what="Size", kind="Asymptotic")
    found = {
        "AsymptoticSizes": span(asymptotic["value"], 0),
        "RatioSizes": span(bootstrap("Size", "LR")["value"]),
        "RatioPowers": span(bootstrap("Power", "LR")["value"], 0),
        "CpiKpssSize": on_prices("Size", "KPSS"),
        "CpiKpssPower": on_prices("Power", "KPSS"),
        "CpiRatioPower": on_prices("Power", "LR"),
        "CorrelatedPower": _adjusted_power(run, _FITTED, "LR"),
        "UncorrelatedPower": _adjusted_power(run, _ZERO, "LR"),
        "UncorrelatedTestPower": _adjusted_power(run, _FITTED, UNCORRELATED),
        "GarchSize": under_garch("LR"),
        "GarchWildSize": under_garch("LR, wild draws"),
        "LevelP": decimal(run.value("morley_sinclair_level", test="LR", kind_="rate"), 3),
    }
    for series in PANELS:
        found |= later_samples.quoted(run, "morley_sinclair", "LR", series, series.title())
        found |= later_samples.quoted(run, "morley_sinclair", WILD, series, f"{series.title()}Wild")
    with_more_draws = run.value("morley_sinclair_later_draws", test="LR", kind_="rate")
    return found | {"UnemploymentBefore": decimal(with_more_draws, 3)}


def _of_the_replication(run: Collection) -> dict[str, str]:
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

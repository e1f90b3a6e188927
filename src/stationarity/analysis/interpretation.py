"""The tests' results in plain words. Which tests lead follows the contest (docs/choosing.md)."""

from collections.abc import Iterable, Sequence

from stationarity.analysis.results import Evidence
from stationarity.inference.cautions import SHORT, WIDEST_WINDOW
from stationarity.inference.cointegration.ranks import RankResult
from stationarity.inference.declaration import Declaration
from stationarity.inference.registry import TESTS
from stationarity.inference.result import Result
from stationarity.inference.terms import AROUND
from stationarity.inputs.dates.calendars import date_label, label_text

_WEAK = ("bierens", "partial_sum_regression")
_NO_CALL = "specification does not fit"
_VERDICTS = {
    (True, False): "points to a unit root",
    (False, True): "points to stationarity",
    (True, True): "both nulls rejected",
    (False, False): "neither null rejected",
}


def null_of(test: Result) -> str:
    return TESTS[test.name].null


def _leaders(analysis: Evidence) -> tuple[Result, Result | None]:
    """The bootstrap LR test keeps its size, and DF-GLS has the most power.

    DF-GLS loses that power when the first observation is far from the mean, where ADF gains.
    """
    tests = analysis.tests
    stationarity = tests.get("likelihood_ratio") or tests.get("kpss") or tests["harvey_streibel"]
    adf = tests.get("adf")
    dfgls = tests.get("dfgls")
    if not (adf and dfgls):
        return stationarity, adf or dfgls or tests.get("breitung")
    return stationarity, adf if adf.rejects(0.025) and not dfgls.rejects() else dfgls


def verdict(analysis: Evidence) -> str:
    if analysis.objections:
        return _NO_CALL
    stationarity, unit_root = _leaders(analysis)
    if unit_root is None:
        return "stationarity rejected" if stationarity.rejects() else "stationarity not rejected"
    if _kpss_dissents(analysis):
        return "tests conflict" if unit_root.rejects() else "leans to a unit root"
    return _VERDICTS[stationarity.rejects(), unit_root.rejects()]


def _kpss_dissents(analysis: Evidence) -> bool:
    """KPSS over-rejects, but beside a high AR root or many lags it has more power than LR."""
    kpss = analysis.tests["kpss"]
    usable = (kpss.lags or 0) <= WIDEST_WINDOW * kpss.nobs
    return usable and kpss.rejects() and not _leaders(analysis)[0].rejects()


def _outcome(test: Result) -> str:
    null = "a unit root" if null_of(test) == "unit root" else "stationarity"
    title = (
        f"the bootstrap {TESTS[test.name].title} test" if test.bootstrap else TESTS[test.name].title
    )
    pvalue = f"p = {test.pvalue:.3f}" if test.pvalue >= 0.001 else "p < 0.001"
    return f"{title} {'rejects' if test.rejects() else 'does not reject'} {null} ({pvalue})"


def _around(analysis: Evidence) -> str:
    seasons = f" and {analysis.seasons} seasons" * bool(analysis.seasons)
    breaks = "".join(f" and a break at {label_text(date)}" for date in analysis.breaks)
    return AROUND[analysis.trend] + seasons + breaks


def distrust(analysis: Evidence) -> str:
    """This is empty if the diagnosis has no objection to the specification."""
    if not analysis.objections:
        return ""
    return (
        f"The series has what this specification leaves out: {'; '.join(analysis.objections)}."
        " So the p-values cannot be trusted, and no conclusion is drawn. `stationarity"
        " diagnose` allows for these."
    )


def paragraphs(analysis: Evidence) -> list[str]:
    leaders = [test for test in _leaders(analysis) if test]
    outcomes = f"At the 5% level, {' and '.join(map(_outcome, leaders))}."
    if analysis.objections:
        return [distrust(analysis), outcomes]
    around = _around(analysis)
    meanings = {
        "points to a unit root": "The evidence points to a permanent component. A break in the"
        " level would give the same result.",
        "points to stationarity": f"The evidence points to stationarity around {around}. This is"
        " not proof: a small permanent component could go undetected.",
        "both nulls rejected": "Both nulls are rejected, so neither simple description fits. A"
        " small permanent component under a large transitory one does this, because unit root"
        " tests then over-reject; so do breaks, long memory and a wrong lag order.",
        "neither null rejected": "Neither null is rejected: these data cannot tell a unit root"
        " from a stationary process with slow mean reversion. That is a lack of evidence, not"
        " proof of either.",
        "leans to a unit root": "KPSS does reject stationarity, so the evidence leans to a unit"
        " root. This is the usual outcome for a pure random walk, against which the LR test has"
        " little power. But a stationary series that reverts slowly can give it too: a failure to"
        " reject a unit root is not proof of one.",
        "tests conflict": "But KPSS does reject stationarity, so both nulls are rejected by some"
        " test. The series may be stationary and persistent, which makes KPSS over-reject, or have"
        " a small permanent component or a break, which the others can miss. Neither is proven.",
        "stationarity rejected": "The evidence points to a permanent component, or to a break.",
        "stationarity not rejected": "That is a lack of evidence, not proof of stationarity.",
    }
    text = [f"{outcomes} {meanings[verdict(analysis)]}"]
    text += [words for leader in leaders if (words := _disagreement(analysis, leader))]
    if (nobs := leaders[0].nobs) < SHORT:
        text.append(
            f"With only {nobs} observations, every test has little power and an uncertain size."
        )
    return text


def _listed(tests: Iterable[Result | Declaration]) -> str:
    *rest, last = [TESTS[test.name].title for test in tests]
    return f"{', '.join(rest)} and {last}" if rest else last


def _disagreement(analysis: Evidence, leader: Result) -> str:
    family = [
        t for t in analysis.tests.values() if null_of(t) == null_of(leader) and t.name not in _WEAK
    ]
    rejecting = [test for test in family if test.rejects()]
    others = [test for test in family if not test.rejects()]
    if not (rejecting and others):
        return ""
    if null_of(leader) == "unit root":
        kind = "unit root"
        null = "a unit root"
        advice = (
            "DF-GLS has the most power unless the first observation is far from the mean. Both"
            " Dickey-Fuller tests over-reject when changes tend to be reversed at once, where"
            " Breitung's test is safer but weaker."
        )
    else:
        kind = "stationarity"
        null = "stationarity"
        advice = (
            "Asymptotic p-values over-reject for persistent series, where the bootstrap LR test"
            " keeps its size but can lack power; it also relies on the AR order being high enough."
        )
    return (
        f"The {kind} tests disagree: {null} is rejected by {_listed(rejecting)}, but not by"
        f" {_listed(others)}. {advice} `stationarity calibrate` shows which to trust for this"
        " series."
    )


def settings(analysis: Evidence) -> str:
    lags = ", ".join(
        f"{TESTS[t.name].title} {t.lags}" for t in analysis.tests.values() if t.lags is not None
    )
    y = analysis.data.series
    ratio = analysis.tests.get("likelihood_ratio")
    dated = y.index.dtype.kind not in "iu"
    first, last = (date_label(y.index, end) for end in (0, -1))
    parts = [
        f"{y.count():,} observations" + f", {first} to {last}" * dated,
        f"Trend: {analysis.trend} ({_around(analysis)})",
        f"Lags: {lags}" if lags else "",
        f"Model: {ratio.model}" if ratio else "",
        f"Bootstrap: {ratio.bootstrap:,} draws, seed {ratio.seed}" if ratio else "",
    ]
    return ". ".join(filter(None, parts)) + "."


def warnings(analysis: Evidence) -> list[str]:
    """Each once, with the tests that carry it."""
    carriers: dict[str, list[Result]] = {}
    for test in analysis.tests.values():
        for warning in test.warnings:
            carriers.setdefault(warning, []).append(test)
    return [f"{_listed(tests)}: {warning}" for warning, tests in carriers.items()]


def refusals(analysis: Evidence) -> list[str]:
    """Each cause once, with the tests that it stopped."""
    refused = analysis.refused
    return [
        f"{_listed(TESTS[name] for name in refused if refused[name] == cause)}: {cause}"
        for cause in dict.fromkeys(refused.values())
    ]


def rank_paragraphs(results: Sequence[RankResult]) -> list[str]:
    breitung, johansen = results
    count = len(breitung.columns)
    first = johansen.tests[0]

    def meaning(rank: int) -> str:
        if rank == 0:
            return "no evidence of cointegration, which is not proof that there is none"
        if rank == count:
            return "every series appears stationary by itself"
        if alone := breitung.stationary_alone:
            names = ", ".join(map(repr, alone))
            beyond = rank - len(alone)
            rest = (
                f"the rank is {beyond} higher than that explains"
                if beyond > 0
                else "no relation is needed to explain that rank"
            )
            verb = "each appear" if len(alone) > 1 else "appears"
            return f"{names} {verb} stationary alone, and {rest}"
        return f"evidence of at least {rank} stationary combination{'s' * (rank > 1)} of the series"

    if breitung.rank == johansen.rank:
        text = [f"Both tests select rank {johansen.rank}: {meaning(johansen.rank)}."]
    else:
        text = [
            f"The tests disagree. Breitung's selects rank {breitung.rank}:"
            f" {meaning(breitung.rank)}."
            f" Johansen's selects rank {johansen.rank}: {meaning(johansen.rank)}.",
            "Johansen's test has more power when its lags are right; Breitung's needs none.",
        ]
    return [
        *text,
        f"{first.nobs:,} observations. Trend: {first.trend}. Lagged differences in Johansen's"
        f" test: {first.lags}.",
    ]

"""A diagnosis in words that a non-specialist can act on."""

import math
from collections.abc import Sequence
from typing import Any

from stationarity.analysis.diagnosis.posterior_summary import Facts
from stationarity.bayes.found import Bend, Found
from stationarity.inputs.dates.calendars import label_text

_MOST_LISTED = 5
_AT_ONCE = 0.05  # a half-life that would print as zero
_MEANINGS = {
    "unit root": ("One unit root", "shocks have a permanent effect on its level"),
    "two unit roots": ("Two unit roots", "shocks have a permanent effect on its growth"),
    "explosive": ("Explosive", "its growth feeds on itself"),
}
_ANSWERS = {
    "stationary": "stationary",
    "unit root": "one unit root",
    "two unit roots": "two unit roots",
    "explosive": "explosive",
}
_DOUBTS = {
    "slow reversion": "these data cannot tell a unit root from slow mean reversion",
    "hidden walk": "it could be a stationary series, or one with a small permanent part",
    "speeding up": "its growth speeds up, as in an explosion but also as with a changing drift",
}
_UNDECIDED = (
    "Check your results both in levels and in differences. To forecast, difference it, or use this"
    " diagnosis's forecast, which allows for both."
)
_STEPS = {
    "slow reversion": _UNDECIDED,
    "hidden walk": _UNDECIDED,
    "speeding up": "Difference it, and diagnose the differences.",
    "explosive": "Do not expect one difference to make it stationary, or the growth to last.",
}


def percent(probability: float) -> str:
    """No model is sure enough of itself to print 0% or 100%."""
    return (
        "over 99%"
        if probability > 0.99
        else "under 1%"
        if probability < 0.01
        else f"{probability:.0%}"
    )


def headline(facts: Facts) -> str:
    found, (answer, probability) = facts.found, next(iter(facts.answers.items()))
    if facts.doubt:
        leaning = answer.replace("unit root", "a unit root")
        return f"Undecided ({percent(probability)} {leaning}): {_DOUBTS[facts.doubt]}."
    if facts.likeliest == "stationary":
        around = "a trend" if found.trend == "ct" else "a constant level"
        if found.bends:
            around = "a curved trend" if found.trend == "ct" else "a level that shifts gradually"
        if found.breaks:
            breaks = "breaks" if len(found.breaks) > 1 else "a break"
            around = "a broken trend" if found.trend == "ct" else f"a level with {breaks}"
        name = f"Stationary around {around}{' and its seasons' if found.seasons else ''}"
        meaning = "shocks fade" + (", but for the seasons'" if facts.seasonal_differences else "")
    else:
        name, meaning = _MEANINGS[facts.likeliest]
    if (
        facts.conclusion == "unit root"
        and probability - facts.probabilities[facts.likeliest] > 0.05
    ):
        name = (
            "A unit root, or more likely two" if facts.differences == 2 else "A unit root, or two"
        )
    return f"{name} (probability {percent(probability)}): {meaning}."


def probabilities(facts: Facts) -> str:
    ordered = sorted(facts.probabilities.items(), key=lambda pair: -pair[1])
    return ", ".join(f"{_ANSWERS[kind]} {percent(p)}" for kind, p in ordered if p >= 0.01)


def lengths(values: Sequence[float], word: str) -> str:
    return _listed([f"{value:g}" for value in values], word)


def _listed(items: Sequence[str], word: str) -> str:
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else items[0]


def periods(labels: Sequence[Any], dated: bool) -> str:
    shown = ", ".join(map(label_text, labels[:_MOST_LISTED]))
    more = f" and {len(labels) - _MOST_LISTED} more" * (len(labels) > _MOST_LISTED)
    return f"{'' if dated else 'index '}{shown}{more}"


def outliers(found: Found, dated: bool) -> str:
    noun = "outliers" if len(found.outliers) > 1 else "an outlier"
    return f"{noun} at {periods(found.outliers, dated)}"


def bend(found: Bend, dated: bool) -> str:
    first, last = periods([found.first], dated), label_text(found.last)
    return f"a gradual change of {found.shift} from {first} to {last}"


def late_jump(found: Found, dated: bool) -> str:
    return f"a late jump at {periods(found.late_jump[:1], dated)}"


def variance_change(facts: Facts) -> str:
    start = periods([facts.found.variance_from], facts.data.is_dated)
    ratio = float(f"{facts.found.variance_ratio:.2g}")
    if ratio < 1e-6:
        return f"no shocks from {start}"
    return f"shocks {ratio:g} times as large from {start}"


def _seasons(found: Found) -> str:
    if len(found.season_lengths) > 1:
        moves = "" if found.seasonal == "fixed" else f", one of them {found.seasonal}"
        return f"seasonal patterns of {lengths(found.season_lengths, 'and')} periods{moves}"
    if found.seasons:
        return f"a {found.seasonal} seasonal pattern of {found.season_lengths[0]:g} periods"
    return (
        f"no seasons of {lengths(found.seasons_tried, 'or')} periods" if found.seasons_tried else ""
    )


def features(facts: Facts) -> str:
    found, dated, parts = facts.found, facts.data.is_dated, []
    if found.trend == "ct":
        parts.append("a trend" if facts.likeliest == "stationary" else "a drift")
    for period, kind in zip(found.breaks, found.break_kinds, strict=True):
        parts.append(f"a new {kind} from {periods([period], dated)}")
    parts += [bend(own, dated) for own in found.bends]
    if found.explosive_from is not None:
        is_late = found.explosive_from != facts.data.series.index[0]
        start = f"about {periods([found.explosive_from], dated)}" if is_late else "the start"
        parts.append(f"explosive growth from {start}")
    if found.outliers:
        parts.append(outliers(found, dated))
    if found.late_jump:
        parts.append(late_jump(found, dated))
    if found.changing_variance:
        parts.append(variance_change(facts))
    nothing = "a constant" if facts.given else "no trend, break, outlier or change of variance"
    parts = parts or [nothing]
    return "; ".join(filter(None, [*parts, _seasons(found)]))


def sample(facts: Facts) -> str:
    series, gaps = facts.data.series, len(facts.found.gaps)
    span = (
        f", {label_text(series.index[0])} to {label_text(series.index[-1])}" * facts.data.is_dated
    )
    return f"{series.count():,} observations{span}" + f", and {gaps:,} missing" * bool(gaps)


def _duration(length: float) -> str:
    return f"{_rounded(length)} periods"


def _rounded(length: float) -> str:
    return f"{max(length, 0.1):.1f}" if length < 10 else f"{length:,.0f}"


def _persistence(facts: Facts) -> str:
    root, life = facts.persistence()
    if math.isinf(life.low):
        fading = "a shock never fades"
    elif life.high < _AT_ONCE:
        fading = "a shock is gone at once"
    elif math.isinf(life.high) and life.low < _AT_ONCE:
        fading = "a shock may be gone at once, or never"
    elif math.isinf(life.high):
        fading = f"half of a shock is gone after {_duration(life.low)}, or later, or never"
    else:
        fading = f"half of a shock is gone after {_rounded(life.low)} to {_duration(life.high)}"
    ends = dict.fromkeys(f"{end:.3f}" for end in root)
    return f"largest root {' to '.join(ends)}; {fading} (90% interval)"


def _permanent(facts: Facts) -> str:
    low, high = facts.permanent()
    size = f"an s.d. of {low:.3g} to {high:.3g}" if high else "an s.d. of 0"
    return f"the lasting part of a period's shocks has {size} (90% interval)"


def _differencing(facts: Facts) -> str:
    found, count = facts.found, facts.differences or 0
    if facts.seasonal_differences:
        further = ", and one ordinary difference," if count == 2 else ""
        return f"Take one seasonal difference{further} before you model it."
    if count:
        return f"Difference it {('once', 'twice')[count - 1]} before you model it."
    if found.breaks or found.bends:
        return "Its levels suit a description of the past."
    if found.trend == "ct":
        return "Detrend it, and do not difference it."
    return "Model it as it was tested, with no further differencing."


def advice(facts: Facts) -> str:
    found = facts.found
    if step := _STEPS.get(facts.doubt or facts.conclusion):
        speeds_up = facts.conclusion == "explosive" or facts.doubt == "speeding up"
        if speeds_up and "logarithm" not in facts.data.transformation:
            step += " If it grows by a steady percentage, take logarithms."
        wanders = " Its seasons wander, so take a seasonal difference."
        return step + (wanders if facts.seasonal_differences else "")
    allowances = {
        "its seasons": found.seasons and not facts.seasonal_differences,
        "the breaks" if len(found.breaks) > 1 else "the break": found.breaks,
        "the gradual change": found.bends,
        "the outliers" if len(found.outliers) > 1 else "the outlier": found.outliers,
    }
    sentences = [_differencing(facts)]
    if needed := [name for name, is_there in allowances.items() if is_there]:
        sentences.append(f"Allow for {_listed(needed, 'and')}.")
    shifts = [*found.break_kinds, *(own.shift for own in found.bends)]
    if shifts and facts.conclusion == "stationary":
        sentences.append("But it can break again, so to forecast, difference it.")
    elif any("slope" in shift for shift in shifts):
        sentences.append("Do not count on its latest drift to last.")
    return " ".join(sentences)


def rows(facts: Facts) -> list[tuple[str, str]]:
    lines = {
        "Conclusion": headline(facts),
        "Next": advice(facts),
        "Evidence": probabilities(facts),
        "Sample": sample(facts),
        "Allowed for" if facts.given else "Found": features(facts),
        "Set by you": ", ".join(facts.given),
        "Persistence": _persistence(facts),
        "Permanent": _permanent(facts) if facts.has_permanent_size else "",
    }
    return [(label, text) for label, text in lines.items() if text]

"""How far one of our numbers is from a published one."""

import math
from dataclasses import replace

from stationarity.replication.engine.findings import Entry
from stationarity.replication.reporting.published import Number

STANDARD_ERRORS = 3
TOLERANCES = {
    # kind: (absolute, relative), of which the larger applies, besides the paper's rounding
    "statistic": (0.01, 0.05),
    "coefficient": (0.02, 0.0),
    "error": (0.0, 0.10),
    "loglik": (0.5, 0.0),
    "exact": (0.0, 0.0),
}


def agrees(entry: Entry, number: Number) -> bool:
    return is_close(entry, number) and not other_decision(entry, number)


def is_close(entry: Entry, number: Number) -> bool:
    return abs(entry.value - number.value) <= tolerance(entry, number) + 1e-12


def tolerance(entry: Entry, number: Number) -> float:
    if math.isnan(number.value):
        return math.nan
    return STANDARD_ERRORS * difference_se(entry, number) + number.rounding


def other_decision(entry: Entry, number: Number) -> str:
    """A sentence, if our number decides a test otherwise than the paper's does."""
    if number.statistic is not None:
        if (number.statistic > entry.value) == (number.statistic > number.value):
            return ""
        return f"Our value reverses the verdict on the paper's statistic, {number.statistic:g}."
    if not (entry.rejects_at and number.rejects_at) or entry.rejects_at == number.rejects_at:
        return ""
    ours, theirs = (
        "does not reject" if level == "none" else f"rejects at {level}"
        for level in (entry.rejects_at, number.rejects_at)
    )
    return f"Our test {ours}, and the paper's {theirs}."


def difference_se(entry: Entry, number: Number) -> float:
    """Both runs' errors. The paper's are ours, scaled to its number of replications.

    A number that was not simulated has none, so a third of its tolerance stands in.
    """
    if entry.kind in TOLERANCES:
        absolute, relative = TOLERANCES[entry.kind]
        return max(absolute, relative * abs(number.value)) / STANDARD_ERRORS
    ours, theirs = entry.replications or 1, number.replications or 1
    if entry.kind == "quantile":
        return (entry.sampling_se or 0.0) * math.sqrt(1 + ours / theirs)
    pooled = (entry.value * ours + number.value * theirs) / (ours + theirs)
    variance = pooled * (1 - pooled) * (1 / ours + 1 / theirs)
    return math.sqrt(variance + entry.critical_se**2 * (1 + ours / theirs))


def distance(entry: Entry, number: Number) -> float:
    """In standard errors, among them that of a uniform rounding error."""
    error = math.hypot(difference_se(entry, number), number.rounding / math.sqrt(3))
    return (entry.value - number.value) / error


def under_variant(entry: Entry, name: str) -> Entry:
    value, error, *count = entry.variants[name]  # findings of version 0.1 have no count
    replications = int(count[0]) if count else entry.replications
    return replace(entry, value=value, sampling_se=error, replications=replications, rejects_at="")

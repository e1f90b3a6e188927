"""The warnings of a diagnosis."""

from collections.abc import Iterable

import numpy as np

from stationarity.analysis.diagnosis.posterior_summary import Facts
from stationarity.analysis.diagnosis.words import late_jump, lengths

_SHORT = 100
_PLAIN_DRIFT = 4.0  # standard errors of the differences' mean, were they uncorrelated


def cautions(facts: Facts) -> Iterable[str]:
    series, found = facts.data.series, facts.found
    steps = np.diff(series.dropna() / series.abs().max())
    drifts = abs(steps.mean()) * np.sqrt(len(steps)) > _PLAIN_DRIFT * steps.std()
    if "trend" in facts.given and found.trend == "c" and drifts:
        yield "The series plainly drifts. With a trend allowed for, it may be stationary."
    if found.late_jump:
        yield (
            f"The series has {late_jump(found, facts.data.is_dated)}, and it is too early to say"
            " whether that will last. The verdict leaves it out, and the forecast's band holds both"
            " a lasting and a passing jump. If the values are wrong, name them as outliers."
        )
    if series.count() < _SHORT and facts.conclusion == "unit root":
        yield f"In only {series.count()} observations, slow reversion can look like this too."
    # A year is the calendar's longest cycle, and a few days of data are not expected to show it.
    if missed := [length for length in found.seasons_too_long if len(series) > length / 4]:
        yield (
            f"A pattern of {lengths(missed, 'or')} periods needs two full cycles, and was not"
            " looked for. It could pass for a trend or a unit root."
        )
    quarter = len(series) // 4
    early, late = (float(part.mean()) for part in (series.iloc[:quarter], series.iloc[-quarter:]))
    if found.changing_variance and series.min() > 0 and not facts.data.transformation:
        grows = found.variance_ratio > 1
        if (late / early if grows else early / late) > 2:
            yield "The shocks are larger where the level is higher, so try the logarithm."

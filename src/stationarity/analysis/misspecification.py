"""Where a series plainly breaks the specification under which it was tested."""

from collections.abc import Iterator

from stationarity.analysis.diagnosis import words
from stationarity.analysis.diagnosis.diagnose import Diagnosis, diagnose
from stationarity.analysis.results import Evidence
from stationarity.errors import InputError
from stationarity.inference.terms import MOST_SEASONS
from stationarity.statistics.residual_checks import is_large_shift


def objections(analysis: Evidence) -> list[str]:
    """Each as something that the series has. Too short or too long a series gets no diagnosis."""
    try:
        diagnosis = diagnose(
            analysis.data,
            trend="ct" if analysis.trend == "ct" else "auto",
            breaks=analysis.breaks or "auto",
        )
    except InputError:
        return [*_lags(analysis)]
    return [*_features(analysis, diagnosis)] or [*_lags(analysis)]


def _features(analysis: Evidence, diagnosis: Diagnosis) -> Iterator[str]:
    found, dated = diagnosis.found, analysis.data.is_dated
    if diagnosis.conclusion == "explosive":
        yield "explosive growth, which is neither hypothesis of these tests"
        return
    if diagnosis.seasonal_differences:
        yield "a seasonal pattern that wanders (test its seasonal differences)"
    elif found.seasons > MOST_SEASONS:
        yield f"a seasonal pattern of {found.seasons} periods (`diagnose --verbose` takes it out)"
    elif found.seasons and (not analysis.seasons or analysis.seasons % found.seasons):
        yield f"a seasonal pattern (add --seasons {found.seasons})"
    if found.trend != analysis.trend:
        yield "a trend (add --trend ct)"
    if found.breaks and not analysis.breaks:
        start = words.periods(found.breaks[:1], True)
        yield f"a new {found.break_kinds[0]} from {start} (--break takes a date that you know)"
    yield from (words.bend(bend, dated) for bend in found.bends)
    if found.late_jump:
        yield words.late_jump(found, dated)
    if found.outliers:
        yield words.outliers(found, dated)
    if is_large_shift(found.variance_ratio):
        yield words.variance_change(diagnosis)


def _lags(analysis: Evidence) -> Iterator[str]:
    """Only a rejection is in doubt, as too few lags make the test reject too often."""
    ratio = analysis.tests.get("likelihood_ratio")
    if ratio and analysis.model and ratio.rejects():
        cycle = analysis.model.structure.ar
        if ratio.details["correlated_residuals"] or analysis.order > cycle:
            yield f"more autocorrelation than the model's AR({cycle}) cycle takes up (raise --lags)"

"""Short spells that a series then forgets."""

import numpy as np

from stationarity.arrays import Flags, Floats
from stationarity.statistics.regression import lag_matrix

_LAGS = 3
_OUTLIER = 5.0  # local standard deviations
_WIDEST_PATCH = 3
_MOST_ROUNDS = 8
_MOST_OUTLIERS = 0.05  # of the sample: any more are its nature
_WINDOW = 25  # of the local standard deviation


def bridged(values: Floats, unknown: Flags) -> Floats:
    if not unknown.any():
        return values
    known = np.flatnonzero(~unknown)
    return np.interp(np.arange(len(values)), known, values[known])


def is_intermittent(values: Floats) -> bool:
    """Whether most values are one and the same, such as zero, and the others come in short spells.

    Such rare events are the series' nature, and neither outliers, breaks nor a new variance.
    """
    is_event = values != np.median(values)
    spells = np.count_nonzero(np.diff(is_event, prepend=False) & is_event)
    return bool(is_event.mean() < 0.5 and is_event.sum() <= _WIDEST_PATCH * spells)


def find_outliers(values: Floats, gaps: Flags) -> Flags:
    """Short spells after which the series goes on as if they had not been."""
    found = np.zeros(len(values), dtype=bool)
    for _ in range(_MOST_ROUNDS):
        new = _worst_spells(_gaps_fitted(bridged(values, gaps | found), gaps), gaps | found)
        too_many = (found | new).sum() > max(_MOST_OUTLIERS * len(values), _WIDEST_PATCH)
        if not new.any() or too_many or np.ptp(values[~(gaps | found | new)]) < 1e-9:
            break
        found |= new
    return found


def _gaps_fitted(values: Floats, gaps: Flags) -> Floats:
    """By least squares. Where a straight line is far off, its neighbours would take the blame."""
    gaps = gaps & (np.arange(len(values)) >= _LAGS)  # earlier ones have no residual to fit
    if not gaps.any():
        return values
    from scipy.sparse import diags_array, linalg

    errors, polynomial = _innovations(values)
    filtering = diags_array(polynomial, offsets=-np.arange(_LAGS + 1), shape=(len(values),) * 2)
    fitted = values.copy()
    fitted[gaps] -= linalg.lsqr(filtering.tocsc()[_LAGS:, gaps], errors[_LAGS:], damp=0.1)[0]
    return fitted


def _worst_spells(values: Floats, excluded: Flags) -> Flags:
    """An outlier leaves the autoregression's own coefficients in its residuals.

    This is the statistic of Chang, Tiao and Chen (1988), for spells of several widths. A single
    large residual is a shock that lasts, or a break, and is left alone.
    """
    nobs = len(values)
    errors, polynomial = _innovations(values)
    scale = _local_scale(errors[~excluded], np.flatnonzero(~excluded), nobs)
    scores = np.zeros((_WIDEST_PATCH, nobs))
    for width in range(1, _WIDEST_PATCH + 1):
        trace = np.convolve(polynomial, np.ones(width))
        products = np.correlate(np.pad(errors, (0, len(trace) - 1)), trace, "valid")
        norms = np.cumsum(trace**2)[np.minimum(np.arange(nobs)[::-1], len(trace) - 1)]
        scores[width - 1] = np.abs(products) / np.sqrt(norms)
    # The first periods have no residuals of their own, and so are judged backwards in time.
    backwards = _innovations(values[::-1])[0][::-1]
    scores[:, :_LAGS] = 0.0
    scores[0, :_LAGS] = np.abs(backwards[:_LAGS])
    widths, best = scores.argmax(axis=0) + 1, np.where(excluded, 0.0, scores.max(axis=0))
    nearby = lag_matrix(np.pad(np.abs(errors), _LAGS), 2 * _LAGS).max(axis=0)
    ratios = np.where(best > 0.9 * nearby, best / scale, 0.0)
    spells = np.zeros(nobs, dtype=bool)
    reach, floor = _LAGS + _WIDEST_PATCH, max(_OUTLIER, ratios.max() / 2)
    while ratios[at := int(np.where(ratios > floor, best, 0).argmax())] > floor:
        spells[at : at + widths[at]] = _stands_out(values, at, at + widths[at], scale[at])
        ratios[max(at - reach, 0) : at + reach] = 0.0
    return spells & ~excluded


def _stands_out(values: Floats, start: int, stop: int, scale: float) -> bool:
    """From the periods on both sides, which the last period before a break does not."""
    sides = values[[at for at in (start - 1, stop) if 0 <= at < len(values)]]
    distances = values[start:stop].mean() - sides
    return bool(max(distances.min(), -distances.max()) > _OUTLIER / 2 * scale)


def _innovations(values: Floats) -> tuple[Floats, Floats]:
    """Of an autoregression with a trend, fitted without the periods near the wildest steps."""
    lagged, steps = lag_matrix(values, _LAGS), np.diff(values)
    columns = np.vstack(
        [lagged[1:], np.ones(lagged.shape[1]), np.linspace(-1, 1, lagged.shape[1])]
    ).T
    sizes = np.abs(steps - np.median(steps))
    wild = sizes > 4 * np.sort(sizes)[int(0.9 * len(sizes))]
    calm = ~lag_matrix(wild, _LAGS - 1).any(axis=0)
    calm = calm if calm.mean() > 0.5 else np.ones_like(calm)
    coefficients = np.linalg.lstsq(columns[calm], lagged[0, calm])[0]
    return np.pad(lagged[0] - columns @ coefficients, (_LAGS, 0)), np.r_[1, -coefficients[:_LAGS]]


def _local_scale(errors: Floats, positions: Floats, nobs: int) -> Floats:
    """For each period the robust s.d. of the whole, or that on either side if it is larger."""
    sizes = np.abs(errors)
    overall = max(np.quantile(sizes, 0.9) / 1.645, 1e-6 * sizes.max(), 1e-12)
    width = min(_WINDOW, len(sizes))
    windows = np.sort(lag_matrix(sizes, width - 1), axis=0)[int(0.75 * width)] / 1.15
    ends = np.arange(len(sizes))
    before, after = (windows[(ends - shift).clip(0, len(windows) - 1)] for shift in (width, -1))
    return np.interp(np.arange(nobs), positions, np.maximum(np.maximum(before, after), overall))

"""The stationarity statistics as functions of a `Batch`: one series, its draws, or a Monte Carlo.

Those that rest on a fit also have a form `..._at(points, rows)`, which gives the value at any
local maximum.
"""

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.likelihood.auxiliary import AuxiliaryRegression
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch, Estimates, ar_coefficients, innovations
from stationarity.statistics import kpss as lbi
from stationarity.statistics.regression import residuals, trimmed


def kpss(batch: Batch, basis: Floats, lags: int | str) -> Floats:
    errors = residuals(batch.series, basis)
    return lbi.kpss(errors, lbi.choose_lags(errors, lags) if isinstance(lags, str) else lags)


def likelihood_ratio(batch: Batch, surface: Surface) -> Floats:
    return batch.estimates(surface).likelihood_ratio


def harvey_streibel(batch: Batch, surface: Surface) -> Floats:
    estimates = batch.estimates(surface)
    return harvey_streibel_at(estimates, *_at_maximum(estimates))


def harvey_streibel_at(estimates: Estimates, points: Floats, rows: Integers) -> Floats:
    """The LBI statistic of the innovations when the trend variance alone is set to zero."""
    surface = estimates.surface
    restricted = points[:, surface.structure.tested :]
    errors = innovations(surface.null, restricted, estimates.sample.levels[rows])[0]
    return lbi.kpss(errors[:, surface.observed])


def leybourne_mccabe(batch: Batch, surface: Surface, basis: Floats, variance: int = 1994) -> Floats:
    estimates = batch.estimates(surface)
    if not surface.structure.ar and variance == 1994:
        return kpss(batch, basis, 0)
    return leybourne_mccabe_at(estimates, basis, variance, *_at_maximum(estimates))


def leybourne_mccabe_at(
    estimates: Estimates, basis: Floats, variance: int, points: Floats, rows: Integers
) -> Floats:
    """The 1999 version divides by theta times the ARIMA's shock variance: the noise variance."""
    surface, series = estimates.surface, estimates.sample.levels[rows]
    errors = lbi.prefiltered_residuals(series, ar_coefficients(surface, points), basis)
    if variance == 1994:
        return lbi.kpss(errors)
    scale = surface.evaluate_by_recursion(estimates.sample, points[:, None], rows)[:, 0, 1]
    with np.errstate(divide="ignore"):
        ratio = (errors**2).mean(axis=1) / (scale * surface.parameters(points).variances["cycle"])
    return lbi.kpss(errors) * ratio


def lanne_saikkonen(batch: Batch, surface: Surface, basis: Floats) -> Floats:
    if not surface.structure.ar:
        return kpss(batch, basis, 0)
    estimates = batch.estimates(surface)
    return lanne_saikkonen_at(estimates, basis, *_at_maximum(estimates))


def lanne_saikkonen_at(
    estimates: Estimates, basis: Floats, points: Floats, rows: Integers
) -> Floats:
    regression = auxiliary_regression(estimates, basis, points, rows)
    return modified_statistic(regression, regression.maximise().point, np.arange(len(rows)))


def auxiliary_regression(
    estimates: Estimates, basis: Floats, points: Floats, rows: Integers
) -> AuxiliaryRegression:
    series = residuals(estimates.sample.levels[rows], basis)
    ar = ar_coefficients(estimates.surface, points)
    return AuxiliaryRegression(series, lbi.prefilter(series, ar), trimmed(basis, 2 * ar.shape[1]))


def modified_statistic(regression: AuxiliaryRegression, points: Floats, rows: Integers) -> Floats:
    """Equation 10. Its matrix min(i, j) sums the residuals from the end of the sample."""
    return lbi.kpss(regression.residuals(points, rows)[:, ::-1])


def _at_maximum(estimates: Estimates) -> tuple[Floats, Integers]:
    points = estimates.alternative.point
    return points, np.arange(len(points))

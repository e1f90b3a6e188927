"""Other ways in which the paper's program may have fitted its ARIMA model."""

from functools import partial

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference.stationarity.lanne_saikkonen import modified_statistic
from stationarity.inference.stationarity.leybourne_mccabe import leybourne_mccabe_at
from stationarity.likelihood.auxiliary_regression import AuxiliaryRegression
from stationarity.likelihood.search.grids import Starts
from stationarity.likelihood.search.local_maxima import climb_from, highest
from stationarity.likelihood.search.starts import theta_grid
from stationarity.models.estimates import Estimates, ar_coefficients
from stationarity.models.structural import leybourne_mccabe_model
from stationarity.statistics import lbi
from stationarity.statistics.regression import deterministic


def original_without_a_climb(series: Floats) -> Floats:
    """At the best of the paper's starts: theta = 0, 0.1, ..., 0.9, each with phi by GLS."""
    count, nobs = series.shape
    rows = np.arange(count)
    fits = Estimates(leybourne_mccabe_model(2, "c").surface(nobs), series)
    points = theta_grid(fits.surface, fits.sample).points.reshape(count, -1, 3)[:, :10]
    best = fits.surface.evaluate(fits.sample, np.ascontiguousarray(points), rows).argmax(axis=1)
    return leybourne_mccabe_at(fits, deterministic(nobs, "c"), 1994, points[rows, best], rows)


def ar_with_negative_theta(series: Floats, only_from_zero: bool) -> Floats:
    """Phi of an ARIMA(1,1,1) whose theta may be negative.

    Such a theta is found by a global search, or else only by the climb that starts at zero.
    Negating every other difference negates both phi and theta, so the usual surface serves.
    """
    count, nobs = series.shape
    surface = leybourne_mccabe_model(1, "c").surface(nobs)
    usual = Estimates(surface, series).alternative
    mirrored = Estimates(
        surface, np.cumsum(np.diff(series, prepend=0) * (-1.0) ** np.arange(nobs), axis=1)
    )
    if only_from_zero:
        at_zero = theta_grid(surface, mirrored.sample).points.reshape(count, -1, 2)[:, 0]
        starts = Starts(np.ascontiguousarray(at_zero), np.arange(count))
        objective = partial(surface.evaluate, mirrored.sample)
        negative = highest(climb_from(objective, starts, surface.upper))
    else:
        negative = mirrored.alternative
    return np.where(
        (usual.loglik >= negative.loglik)[:, None],
        ar_coefficients(surface, usual.point),
        -ar_coefficients(surface, negative.point),
    )


def original_given(series: Floats, ar: Floats) -> Floats:
    return lbi.kpss(lbi.prefiltered_residuals(series, ar, deterministic(series.shape[1], "c")))


def modified_given(series: Floats, ar: Floats) -> Floats:
    count, nobs = series.shape
    regression = AuxiliaryRegression(
        series, lbi.prefilter(series, ar), deterministic(nobs - 2, "c")
    )
    return modified_statistic(regression, regression.maximise().point, np.arange(count))

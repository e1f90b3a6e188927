"""Maximum likelihood estimates for a batch of series, each computed once and only if needed."""

from functools import cached_property

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.likelihood.engines import kalman
from stationarity.likelihood.search import global_maximum
from stationarity.likelihood.search.local_maxima import Maxima
from stationarity.likelihood.surface import Surface


class Estimates:
    """`polish` is for estimates that are reported, whose digits must not depend on rounding."""

    def __init__(self, surface: Surface, series: Floats, polish: bool = False) -> None:
        self.surface = surface
        self.polish = polish
        self.sample = surface.sample(series)

    @cached_property
    def null(self) -> Maxima:
        return global_maximum.maximise_null(self.surface, self.sample, self.polish)

    @cached_property
    def alternative(self) -> Maxima:
        if self.surface.structure.filtered_trend:
            return global_maximum.maximise_arima(self.surface, self.sample, self.polish)
        return global_maximum.maximise_alternative(
            self.surface, self.sample, self.null, self.polish
        )

    @property
    def rows(self) -> Integers:
        return np.arange(len(self.sample.levels))

    @property
    def likelihood_ratio(self) -> Floats:
        return 2 * (self.alternative.loglik - self.null.loglik)


class Batch:
    """Series shaped (series, time). Statistics that use the same model share its estimates.

    For bootstrap draws, `origins` gives the sample that each was drawn for.
    """

    def __init__(
        self, series: Floats, polish: bool = False, origins: Integers | None = None
    ) -> None:
        self.series = series
        self.polish = polish
        self.origins = np.arange(len(series)) if origins is None else origins
        self._estimates: dict[Surface, Estimates] = {}
        self._parts: dict[bytes, Batch] = {}

    def take(self, rows: Integers) -> "Batch":
        """Ascending `rows` give the same batch each time, so that tests share its fits too."""
        if len(rows) == len(self.series):
            return self
        key = rows.tobytes()
        if key not in self._parts:
            self._parts[key] = Batch(self.series[rows], self.polish, self.origins[rows])
        return self._parts[key]

    def estimates(self, surface: Surface) -> Estimates:
        if surface not in self._estimates:
            self._estimates[surface] = Estimates(surface, self.series, self.polish)
        return self._estimates[surface]


def ar_coefficients(surface: Surface, points: Floats) -> Floats:
    return np.array(surface.parameters(points).ar).reshape(-1, len(points)).T


def innovations(surface: Surface, points: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """Standardised innovations of the filter started at the smoothed initial state.

    Also returns what that state and the regressors contribute to each series.
    """
    system = surface.system(points)
    coefficients = surface.solve(system, levels).coefficients
    mean = coefficients @ np.hstack([surface.diffuse, surface.regressors]).T
    filters = kalman.gains(system, surface.observed)
    return kalman.whiten(filters, (levels - mean)[..., None])[..., 0], mean

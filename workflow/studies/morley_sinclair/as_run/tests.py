"""The three bootstrap tests under the paper's own likelihood.

A draw here has a twin as written, made from the same shocks. The climbs under the prior start at
the twin's maxima, which spares them a search of their own.
"""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap import random_numbers
from stationarity.bootstrap.sources import FromModel
from stationarity.errors import InputError
from stationarity.inference.procedure import Nest, Nested, Procedure
from stationarity.inference.stationarity.kpss import kpss_statistic
from stationarity.inference.terms import trend_terms
from stationarity.likelihood.engines import kalman
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch
from stationarity.simulation.entrants import Entrant
from stationarity.statistics import lbi
from stationarity.statistics.regression import deterministic, residuals
from studies.morley_sinclair.as_run import prior
from studies.morley_sinclair.model import KPSS_RULE, MODEL

AS_RUN = " as run"  # after a test's name
FEWER_LAGS = "KPSS with one lag fewer" + AS_RUN


class Statistics:
    """Those of some series. The fits start at the diffuse maxima of their `twins`."""

    def __init__(self, series: Floats, twins: Batch) -> None:
        self._series = series
        self._twins = twins
        self._terms = trend_terms(series.shape[1], "ct")

    @cached_property
    def fits(self) -> tuple[prior.Fits, prior.Fits]:
        """Under the null and the alternative."""
        return prior.fit(self._series, self._twins.estimates(MODEL.surface(self._terms.nobs)))

    def kpss(self) -> Floats:
        return kpss_statistic(Batch(self._series), self._terms, KPSS_RULE)

    def lmc(self) -> Floats:
        ar = self.fits[1].shape[:, 3:]
        return lbi.kpss(lbi.prefiltered_residuals(self._series, ar, self._terms.basis))

    def ratio(self) -> Floats:
        null, free = self.fits
        return 2 * (free.loglik - null.loglik)


STATISTICS: dict[str, Callable[[Statistics], Floats]] = {
    "KPSS": Statistics.kpss,
    "LMC": Statistics.lmc,
    "LR": Statistics.ratio,
}


def kpss_with_one_lag_fewer(series: Floats) -> Floats:
    errors = residuals(series, deterministic(series.shape[1], "ct"))
    return lbi.kpss(errors, np.maximum(lbi.choose_lags(errors, KPSS_RULE) - 1, 0))


@dataclass(frozen=True)
class GaussianDraws:
    """From each fitted AR(2) around its trend, in the units of the series."""

    null: prior.Fits

    def seeded(self, key: Integers, count: int, nobs: int) -> Floats:
        """Draws (draw, time) for a fit of one series."""
        shocks = random_numbers.normal(key, 0, count, nobs)[0].T
        return self.from_shocks(np.zeros(count, dtype=np.int64), shocks)

    def from_shocks(self, rows: Integers, shocks: Floats) -> Floats:
        """Each row of standard normal `shocks` becomes a draw from the fit that `rows` names."""
        _, variance, _, lag1, lag2 = self.null.shape[rows].T
        cycle = np.ascontiguousarray(shocks.T) * np.sqrt(variance)
        # The first two values have the stationary law, by the Durbin-Levinson recursion.
        partial = lag1 / (1 - lag2)
        cycle[0] /= np.sqrt((1 - partial**2) * (1 - lag2**2))
        cycle[1] = partial * cycle[0] + cycle[1] / np.sqrt(1 - lag2**2)
        for t in range(2, len(cycle)):
            cycle[t] += lag1 * cycle[t - 1] + lag2 * cycle[t - 2]
        cycle += np.outer(np.arange(len(cycle)), self.null.drift[rows])
        return np.ascontiguousarray(cycle.T)


def entrants(nobs: int, draws: int) -> dict[str, Entrant]:
    """The tests as run, which join the bootstrap of the tests as written."""
    surface = MODEL.surface(nobs)

    def entrant(name: str, statistic: Callable[[Statistics], Floats]) -> Entrant:
        def nests(samples: Batch) -> list[Nest]:
            def of_draws(twins: Batch) -> Floats:
                return statistic(_of_draws(surface, samples, twins))

            rows = np.arange(len(samples.series))
            fits = None if name == "KPSS" else surface
            return [Nest(rows, FromModel(surface, "gaussian"), of_draws, fits)]

        procedure = Procedure(
            terms=trend_terms(nobs, "ct"),
            statistic=lambda samples: statistic(_of_samples(samples)),
            bootstrap=Nested(draws, nests, least=0.0),
        )
        return Entrant(function=_no_single_call, procedure=procedure)

    return {name + AS_RUN: entrant(name, statistic) for name, statistic in STATISTICS.items()}


@functools.lru_cache(maxsize=1)  # the three tests of one block share it
def _of_samples(samples: Batch) -> Statistics:
    return Statistics(samples.series, samples)


@functools.lru_cache(maxsize=1)
def _null_filters(surface: Surface, samples: Batch) -> kalman.Gains:
    points = samples.estimates(surface).null.point
    return kalman.gains(surface.null.system(points), surface.observed)


@functools.lru_cache(maxsize=1)  # LMC and LR share its fits
def _of_draws(surface: Surface, samples: Batch, twins: Batch) -> Statistics:
    """The filter that made the twins gives their shocks back."""
    filters = _null_filters(surface, samples)
    shocks = kalman.whiten(filters, twins.series[..., None], twins.origins)[..., 0]
    draws = GaussianDraws(_of_samples(samples).fits[0]).from_shocks(twins.origins, shocks)
    return Statistics(draws, twins)


def _no_single_call(sample: Any) -> float:
    raise InputError("The likelihood under the prior has no maximum for this sample.")

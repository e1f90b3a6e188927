"""The ways to a p-value without a bootstrap. A `Declaration` names one as its `pvalue`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from stationarity.arrays import Floats
from stationarity.inference import nulls
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import CramerVonMises, Distribution, MacKinnon
from stationarity.inference.terms import Terms, trend_terms
from stationarity.inputs import OPTIONAL_TRENDS, OptionalTrend
from stationarity.likelihood.systems import seasonal_contrasts
from stationarity.models.estimates import Batch
from stationarity.statistics import lbi
from stationarity.statistics.regression import TREND_TERMS, deterministic, residuals

_LBI_LIMITS = {trend: CramerVonMises(trend) for trend in TREND_TERMS}
_MANY_CYCLES = 40  # from here on, fixed seasons leave a distribution as it is


@dataclass(frozen=True, eq=False)
class Simulated:
    """The statistic's own distribution on Gaussian random walks, or noise if that is its null.

    It is read from the null tables where they hold it, and else simulated on the spot.
    """

    options: Mapping[str, Any] = field(default_factory=dict)  # of the simulated statistic
    trends: tuple[OptionalTrend, ...] = OPTIONAL_TRENDS  # to tabulate
    lowest: Callable[[int], float] = lambda nobs: 0.0  # taken off, to make it smooth in 1 / T
    seasons_change_the_limit: bool = False

    def __call__(
        self, test: Declaration, terms: Terms, least: int = 0, **changes: Any
    ) -> Distribution:
        """`changes` replace options. A long sample is simulated at `least` periods or more."""
        options, found = {**self.options, **changes}, None
        few_cycles = terms.nobs < _MANY_CYCLES * terms.seasons
        seasons = terms.seasons * (few_cycles or self.seasons_change_the_limit)
        if terms.extra is None and not seasons and options == self.options:
            found = nulls.tabulated(test.name, terms.trend, terms.nobs, test.rejects_when)
        if found is None:
            length = min(terms.nobs, max(nulls.LONGEST_SIMULATED, least, 10 * seasons))
            extra = _with_seasons(terms, length) if seasons else terms.extra
            found = nulls.simulated(
                self.draw, terms.trend, extra, (length,), test.rejects_when, test=test, **options
            )
        offset = self.lowest(terms.nobs)
        return replace(found, offset=offset) if offset else found

    def draw(
        self, shocks: Floats, trend: str, extra: Floats | None, test: Declaration, **options: Any
    ) -> Floats:
        series = shocks.cumsum(axis=1) if test.null == "unit root" else shocks
        terms = trend_terms(shocks.shape[1], trend, extra)
        return test.statistic(Batch(series), terms, **options) - self.lowest(terms.nobs)


def _with_seasons(terms: Terms, length: int) -> Floats:
    """The seasons and regressors on a sample of `length`, which may be the shorter."""
    if length == terms.nobs:
        return terms.basis[:, TREND_TERMS[terms.trend] :]
    contrasts = seasonal_contrasts(terms.seasons, np.arange(length) % terms.seasons)
    if terms.extra is None:
        return contrasts
    return np.hstack([contrasts, nulls.shortened(terms.extra, length)])


def cramer_von_mises(test: Declaration, terms: Terms) -> Distribution:
    """The limit of the LBI statistic, simulated if there are regressors."""
    if terms.extra is None:
        return _LBI_LIMITS[terms.trend]
    shape = (min(terms.nobs, nulls.LONGEST_SIMULATED),)
    return nulls.simulated(_draw_lbi, terms.trend, terms.extra, shape, "large")


def _draw_lbi(shocks: Floats, trend: str, extra: Floats) -> Floats:
    return lbi.kpss(residuals(shocks, deterministic(shocks.shape[1], trend, extra)))


_WITHOUT_LAGS = Simulated({"lags": 0})


def mackinnon(test: Declaration, terms: Terms) -> Distribution:
    """The Dickey-Fuller limit, for a statistic that is theirs at `lags=0`."""
    return MacKinnon(terms.trend) if terms.extra is None else _WITHOUT_LAGS(test, terms)

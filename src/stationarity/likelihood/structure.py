"""Which shocks a model has, and how a point of the search box becomes their variances."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from stationarity.likelihood import polynomials
from stationarity.likelihood.compiler.lanes import Number, sine_and_cosine
from stationarity.likelihood.coordinates import Axis, partial_axis, to_partial
from stationarity.likelihood.polynomials import DIFFERENCE, Polynomial, multiply

ANGLE_RANGE = 4 * math.pi  # the likelihood has period pi in the angle, so no climb meets an end


class Parameters(NamedTuple):
    """Variances are relative: the common scale is concentrated out of the likelihood."""

    variances: dict[str, Number]
    covariance: Number  # of the trend and cycle shocks
    partials: list[Number]
    ma: list[Number]
    extra: list[Number]

    @property
    def ar(self) -> list[Number]:
        return polynomials.from_partials(self.partials)


@dataclass(frozen=True)
class Structure:
    """y = trend + cycle [+ noise] [+ seasonal]; the first of `shocks` is the one under test.

    A point has, in order: for correlated shocks an angle and an eigenvalue ratio, the share of
    each further shock but the last in what the earlier ones leave, the AR partial
    autocorrelations, those of the MA polynomial, and the parameters of a user's own cycle.
    The null lacks the leading coordinates.
    """

    shocks: tuple[str, ...] = ("trend", "cycle")
    ar: int = 0
    ma: int = 0
    correlated: bool = False
    integration: int = 1  # 2 for an integrated random walk
    seasons: int = 0  # the period of a stochastic seasonal
    filtered_trend: bool = False  # phi(L) y = trend + noise, as in Leybourne and McCabe (1994)
    extra: int = 0  # parameters of a user's own cycle
    stationary: bool = False

    def null(self) -> Structure:
        return replace(self, stationary=True)

    @property
    def tested(self) -> int:
        """How many coordinates the null fixes."""
        return 2 if self.correlated else 1

    @cached_property
    def dimension(self) -> int:
        return len(self.axes(100))

    @property
    def ar_coordinates(self) -> slice:
        end = self.dimension - self.extra - self.ma
        return slice(end - self.ar, end)

    def axes(self, nobs: int) -> list[Axis | None]:
        """One axis a coordinate; None stands for the angle."""
        coarse = min(2 / nobs, 0.1)
        finest = {"trend": 8 / nobs ** (2 * self.integration), "seasonal": 8 / nobs**2}
        shares: list[Axis | None] = [
            Axis(min(finest.get(shock, coarse), 0.1), coarse) for shock in self.shocks[:-1]
        ]
        if self.correlated:
            shares = [None, Axis(coarse, 0.5), *(Axis(8 / nobs**2, coarse) for _ in shares[1:])]
        partials = [partial_axis(nobs)] * (self.ar + self.ma + self.extra)
        return [*shares, *partials][self.tested if self.stationary else 0 :]

    def parameters(self, fractions: list[Number]) -> Parameters:
        """`fractions` are the coordinates mapped to [0, 1], and the angle as it is."""
        values = [0.0] * (self.tested if self.stationary else 0) + list(fractions)
        end = len(values) - self.extra
        count = end - self.ar - self.ma
        shares, rest = values[:count], [to_partial(value) for value in values[count:end]]
        partials, extra = rest[: self.ar], values[end:]
        ma = [-theta for theta in polynomials.from_partials(rest[self.ar :])]
        if self.correlated:
            return Parameters(*self._correlated_variances(shares), partials, ma, extra)

        variances = dict(zip(self.shocks, _break_stick(shares), strict=True))
        if self.ar and not self.filtered_trend:
            # A share of the variance of differences stays finite at a unit root of either sign.
            shape = multiply([1.0, *ma], DIFFERENCE)
            moving = polynomials.lagged_products(shape, shape, len(shape) - 1)
            spread = polynomials.arma_autocovariances(partials, moving, 0)[0]
            variances["cycle"] = 2.0 * variances["cycle"] / spread
        return Parameters(variances, 0.0, partials, ma, extra)

    def _correlated_variances(self, shares: list[Number]) -> tuple[dict[str, Number], Number]:
        """Principal axes of the trend shock and the sum of both shocks.

        The null is then one regular point, and a correlation of +-1 is one smooth edge.
        """
        angle, ratio, *others = shares
        sine, cosine = sine_and_cosine(angle)
        *extra, both = _break_stick(others)
        trend = both * (sine * sine + ratio * cosine * cosine)
        combined = both * (cosine * cosine + ratio * sine * sine)
        joint = both * (sine * cosine * (1.0 - ratio))
        variances = {"trend": trend, "cycle": combined + trend - 2.0 * joint}
        names = [shock for shock in self.shocks if shock not in variances]
        return variances | dict(zip(names, extra, strict=True)), joint - trend

    @property
    def differencing(self) -> Polynomial:
        return multiply(self._trend_roots, self._seasonal_roots)

    @property
    def _trend_roots(self) -> Polynomial:
        return DIFFERENCE if self.integration == 1 else multiply(DIFFERENCE, DIFFERENCE)

    @property
    def _seasonal_roots(self) -> Polynomial:
        return [1.0] * max(self.seasons, 1)

    @property
    def ma_order(self) -> int:
        """The order of the moving average that differencing and the AR filter leave."""
        loadings = self._loadings([0.0] * self.ar, [0.0] * self.ma)
        return max(len(loadings[shock]) for shock in self._active_shocks) - 1

    @property
    def _active_shocks(self) -> tuple[str, ...]:
        return self.shocks[1:] if self.stationary else self.shocks

    def _loadings(self, ar: list[Number], ma: list[Number]) -> dict[str, Polynomial]:
        phi = [1.0] if self.filtered_trend else polynomials.ar_polynomial(ar)
        return {
            "trend": multiply(phi, self._seasonal_roots),
            "cycle": multiply([1.0, *ma], self.differencing),
            "noise": multiply(phi, self.differencing),
            "seasonal": multiply(phi, self._trend_roots),
        }

    def moving_average(self, parameters: Parameters) -> list[Number]:
        """The autocovariances of phi(L) times the differenced series."""
        loadings, order = self._loadings(parameters.ar, parameters.ma), self.ma_order
        terms = [(parameters.variances[shock], shock, shock) for shock in self._active_shocks]
        if self.correlated and not self.stationary:
            terms += [(parameters.covariance, "trend", "cycle")]
            terms += [(parameters.covariance, "cycle", "trend")]
        products = [
            [weight * p for p in polynomials.lagged_products(loadings[a], loadings[b], order)]
            for weight, a, b in terms
        ]
        return [polynomials.total(column) for column in zip(*products, strict=True)]


def _break_stick(shares: list[Number]) -> list[Number]:
    pieces, left = [], 1.0
    for share in shares:
        pieces.append(left * share)
        left = left * (1.0 - share)
    return [*pieces, left]

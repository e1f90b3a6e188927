"""The regressions that the banded recursion is compiled for.

Shared regressors are stored one period after another. `constants` holds each axis's two scales.
"""

from dataclasses import dataclass

from stationarity.likelihood import polynomials
from stationarity.likelihood.compiler.lanes import Number
from stationarity.likelihood.compiler.tracing import Index, Trace
from stationarity.likelihood.coordinates import stretch, to_partial
from stationarity.likelihood.engines import from_both_ends
from stationarity.likelihood.engines.banded import arma_regression
from stationarity.likelihood.structure import Parameters, Structure


def _fraction(inputs: Trace, position: int) -> Number:
    low, high = inputs.constant(2 * position), inputs.constant(2 * position + 1)
    return stretch(inputs.coordinate(position), low, high)


def parameters_at(structure: Structure, inputs: Trace) -> Parameters:
    """From the point, as a position in the structure's box."""
    fractions = [
        _fraction(inputs, position) if axis else inputs.coordinate(position)
        for position, axis in enumerate(structure.axes(100))
    ]
    return structure.parameters(fractions)


def _shared(inputs: Trace, t: Index | int, count: int) -> list[Number]:
    return [inputs.shared(t * count + j) for j in range(count)]


@dataclass(frozen=True)
class Components:
    """The log-likelihood of a differenced series under `structure`, at a point of its box.

    The second output is the variance that multiplies the structure's relative ones.
    """

    structure: Structure
    regressors: int
    both_ends: bool = False  # allowed if any regressor is a drift
    outputs = 2

    def trace(self, inputs: Trace) -> list[Number]:
        parameters = parameters_at(self.structure, inputs)
        arma = parameters.partials, self.structure.moving_average(parameters)

        def columns(t: Index | int) -> list[Number]:
            return [*_shared(inputs, t, self.regressors), inputs.series(t)]

        if self.both_ends:
            fit = from_both_ends.arma_regression(inputs, self.regressors > 0, *arma)
        else:
            fit = arma_regression(inputs, columns, *arma)
        return [fit.loglik, fit.scale]


@dataclass(frozen=True)
class Autoregression:
    """GLS of a series on its own lags, given the errors' autocovariances as the point.

    Returns the log-likelihood, conditional on the first `lags` values, and the AR coefficients.
    """

    lags: int
    ma_order: int
    regressors: int

    @property
    def outputs(self) -> int:
        return 1 + self.lags

    def trace(self, inputs: Trace) -> list[Number]:
        def columns(t: Index | int) -> list[Number]:
            now = t + self.lags
            lagged = [inputs.series(now - lag) for lag in range(1, self.lags + 1)]
            return [*_shared(inputs, now, self.regressors), *lagged, inputs.series(now)]

        moving = [inputs.coordinate(lag) for lag in range(self.ma_order + 1)]
        fit = arma_regression(inputs, columns, [], moving)
        return [fit.loglik, *fit.coefficients[self.regressors :]]


@dataclass(frozen=True)
class SingleSource:
    """GLS for perfectly correlated trend and AR(2) shocks, given theta_1 and theta_2 as the point.

    One shock then drives both parts, and phi(L) = (1 - L) + kappa (theta(L) - (1 - L)) is linear
    in kappa, the inverse of the shock's permanent effect. Returns kappa.
    """

    regressors: int
    outputs = 1

    def trace(self, inputs: Trace) -> list[Number]:
        theta: list[Number] = [1.0, inputs.coordinate(0), inputs.coordinate(1)]

        def columns(t: Index | int) -> list[Number]:
            oldest, previous, now = (inputs.series(t + step) for step in range(3))
            gap = (theta[1] + 1.0) * previous + theta[2] * oldest
            return [*_shared(inputs, t + 2, self.regressors), gap, previous - now]

        moving = polynomials.lagged_products(theta, theta, 2)
        return arma_regression(inputs, columns, [], moving).coefficients[-1:]


@dataclass(frozen=True)
class Auxiliary:
    """Equation 9 of Lanne and Saikkonen (2000), at a point that gives beta(L).

    Given beta the equation is linear in varphi, with the regressors beta(L) dy_(t-1-j). A series
    is the filtered u* followed by the differences from dy_2 on. Returns the log-likelihood and
    the coefficients, the shared regressors' first.
    """

    lags: int
    regressors: int

    @property
    def outputs(self) -> int:
        return 1 + self.regressors + self.lags

    def trace(self, inputs: Trace) -> list[Number]:
        partials = [to_partial(_fraction(inputs, position)) for position in range(self.lags)]
        beta = [-value for value in polynomials.from_partials(partials)]
        weights = regressor_weights(beta)

        def columns(t: Index | int) -> list[Number]:
            newest = inputs.length + t + (2 * self.lags - 2)
            filtered = [
                polynomials.total(
                    w * inputs.series(newest - (j + i)) for i, w in enumerate(weights)
                )
                for j in range(self.lags)
            ]
            return [*_shared(inputs, t, self.regressors), *filtered, inputs.series(t)]

        moving = polynomials.lagged_products([1.0, *beta], [1.0, *beta], self.lags)
        fit = arma_regression(inputs, columns, [], moving)
        return [fit.loglik, *fit.coefficients]


def regressor_weights(beta: list[Number]) -> list[Number]:
    """With one lag the constraint is void, and leaving beta out keeps beta = 0 regular."""
    return beta if len(beta) > 1 else [1.0]

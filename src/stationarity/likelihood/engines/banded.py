"""The exact likelihood of a regression with ARMA errors, by one banded Cholesky recursion.

Filtering all but the first p observations by phi(L) leaves a banded covariance (Ansley 1979).
The moving average enters through its autocovariances alone, so a unit root is an ordinary point.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from stationarity.likelihood import polynomials
from stationarity.likelihood.compiler.lanes import Number, if_less, log
from stationarity.likelihood.compiler.tracing import Index, Trace
from stationarity.likelihood.polynomials import total

Columns = Callable[[Index | int], list[Number]]

_STEPS_BETWEEN_LOGARITHMS = 24  # few enough that a product of variances stays a normal number


class Regression(NamedTuple):
    loglik: Number  # with the scale and the coefficients at their maximum; -inf if not defined
    scale: Number
    coefficients: list[Number]


class State(NamedTuple):
    """What the LDL' recursion carries from one period to the next. Lists run newest first."""

    precisions: list[Number]  # 1 / D of the periods within the band
    factors: list[list[Number]]  # their rows of L, as far as later periods need them
    innovations: list[list[Number]]  # their prediction errors, one for each column
    gram: list[list[Number]]  # the lower triangle of the weighted cross products so far
    determinant: Number  # the product of D since a logarithm was last taken
    smallest_variance: Number  # of all D: not positive where the covariance is not valid


def arma_regression(
    inputs: Trace, columns: Columns, partials: list[Number], moving: list[Number]
) -> Regression:
    """Regress the last of `columns(t)` on the others, over t < inputs.length.

    The errors have the AR partial autocorrelations `partials`, and the autocovariances `moving`
    once filtered. The length must be at least `shortest(p, q)`.
    """
    ar = polynomials.from_partials(partials)
    band = max(len(moving) - 1, len(ar) - 1)
    steady = moving + [0.0] * (band + 1 - len(moving))
    count = len(columns(0))

    def filtered(t: Index | int) -> list[Number]:
        values = columns(t)
        for lag, coefficient in enumerate(ar, start=1):
            values = [z - coefficient * x for z, x in zip(values, columns(t - lag), strict=True)]
        return values

    state = empty_state(band, count)
    first_rows = _first_rows(partials, steady)
    for t, row in enumerate(first_rows):
        state = step(state, row, columns(t) if t < len(ar) else filtered(t))
    state, log_determinant = steady_rows(
        inputs, len(first_rows), inputs.length, steady, filtered, state
    )
    return regression(inputs, state, log_determinant)


def empty_state(band: int, columns: int) -> State:
    return State(
        precisions=[0.0] * band,
        factors=[[0.0] * (band - j) for j in range(1, band + 1)],
        innovations=[[0.0] * columns for _ in range(band)],
        gram=[[0.0] * (i + 1) for i in range(columns)],
        determinant=1.0,
        smallest_variance=1.0,
    )


def steady_rows(
    inputs: Trace, first: int, end: Index, row: list[Number], columns: Columns, state: State
) -> tuple[State, Number]:
    """The periods whose covariances are all `row`. The determinant is returned as its logarithm."""

    def stretch(start: Index, carried: list[Any]) -> list[Any]:
        stop = (start + _STEPS_BETWEEN_LOGARITHMS).at_most(end)
        inner = inputs.loop(start, stop, lambda t, s: step(s, row, columns(t)), carried[0])
        return [inner._replace(determinant=1.0), carried[1] + log(inner.determinant)]

    so_far = log(state.determinant)
    carried = [state._replace(determinant=1.0), so_far]
    state, log_determinant = inputs.loop(first, end, stretch, carried, _STEPS_BETWEEN_LOGARITHMS)
    return state._replace(determinant=1.0), log_determinant


def regression(inputs: Trace, state: State, log_determinant: Number) -> Regression:
    squares, coefficients = _solve(state.gram)
    n = inputs.count()
    loglik = -0.5 * (n * (log(squares / n) + (1 + math.log(2 * math.pi))) + log_determinant)
    smallest = if_less(state.smallest_variance, squares, state.smallest_variance, squares)
    return Regression(if_less(-smallest, 0.0, loglik, -math.inf), squares / n, coefficients)


def shortest(ar_order: int, ma_order: int) -> int:
    """The number of rows before the band becomes constant; these are unrolled."""
    return ar_order + max(ma_order, ar_order - 1) if ar_order else 0


def _first_rows(partials: list[Number], steady: list[Number]) -> list[list[Number]]:
    """Covariances of z_t with z_t, z_(t-1), ... in the rows that involve unfiltered values."""
    p, band = len(partials), len(steady) - 1
    if not p:
        return []
    unfiltered = polynomials.arma_autocovariances(partials, steady, p - 1)
    responses = polynomials.impulse_responses(polynomials.from_partials(partials), band)
    mixed = polynomials.lagged_products(steady, responses, band)

    def entry(t: int, lag: int) -> Number:
        if lag > t:
            return 0.0
        if t < p:
            return unfiltered[lag]
        return mixed[lag] if t - lag < p else steady[lag]

    return [[entry(t, lag) for lag in range(band + 1)] for t in range(shortest(p, band))]


def step(state: State, row: list[Number], values: list[Number]) -> State:
    """One row of the LDL' factor, and the innovations of each column."""
    precisions, factors, innovations, gram, determinant, smallest = state
    band = len(precisions)
    covariances = with_innovations(state, row[1:])
    weights = [c * precision for c, precision in zip(covariances, precisions, strict=True)]
    variance = row[0]
    for j in reversed(range(band)):
        # The newest precision arrives last, so it meets only one multiplication.
        factor, late = (
            (covariances[j], weights[j]) if j else (covariances[j] * covariances[j], precisions[j])
        )
        variance = variance - factor * late
        values = [z - weights[j] * e for z, e in zip(values, innovations[j], strict=True)]
    precision = 1.0 / variance
    scaled = [e * precision for e in values]
    return State(
        precisions=[precision, *precisions][:band],
        factors=[kept[:-1] for kept in [weights, *factors][:band]],
        innovations=[values, *innovations][:band],
        gram=[
            [g + scaled[i] * values[j] for j, g in enumerate(line)] for i, line in enumerate(gram)
        ],
        determinant=determinant * variance,
        smallest_variance=if_less(variance, smallest, variance, smallest),
    )


def with_innovations(state: State, covariances: list[Number]) -> list[Number]:
    """From a value's covariances with the latest periods to those with their innovations."""
    covariances = list(covariances)
    for j in reversed(range(len(covariances))):
        for later, factor in zip(covariances[j + 1 :], state.factors[j], strict=True):
            covariances[j] = covariances[j] - later * factor
    return covariances


def _solve(gram: list[list[Number]]) -> tuple[Number, list[Number]]:
    """The residual sum of squares and the coefficients, from a lower triangle of products."""
    lower = [list(line) for line in gram]
    last = len(lower) - 1
    for j in range(last):
        inverse = 1.0 / lower[j][j]
        column = [line[j] for line in lower[j:]]
        for i in range(j + 1, last + 1):
            lower[i][j] = lower[i][j] * inverse
            for k in range(j + 1, i + 1):
                lower[i][k] = lower[i][k] - lower[i][j] * column[k - j]
    coefficients: list[Number] = [0.0] * last
    for j in reversed(range(last)):
        later = total(lower[i][j] * coefficients[i] for i in range(j + 1, last))
        coefficients[j] = lower[last][j] - later
    return lower[last][last], coefficients

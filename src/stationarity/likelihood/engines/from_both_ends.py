"""The banded likelihood with fewer operations, where the only regressor is a drift.

A stationary series looks the same backwards. So the recursion can start from both ends at once,
and one factorisation, and one column for the drift, serve both halves. They meet in a small dense
block: p unfiltered values in the middle, and on each side the q filtered ones next to them.
"""

from collections.abc import Callable

from stationarity.likelihood import polynomials
from stationarity.likelihood.compiler.lanes import Number, log
from stationarity.likelihood.compiler.tracing import Index, Trace
from stationarity.likelihood.engines import banded
from stationarity.likelihood.engines.banded import State
from stationarity.likelihood.polynomials import total

LARGEST_ORDER = 4  # the dense block grows with its cube

Matrix = list[list[Number]]


def arma_regression(
    inputs: Trace, drift: bool, partials: list[Number], moving: list[Number]
) -> banded.Regression:
    """As `banded.arma_regression` for the series, which needs at least p + 2 q periods."""
    phi, p, q = (
        polynomials.ar_polynomial(polynomials.from_partials(partials)),
        len(partials),
        len(moving) - 1,
    )
    constant, last = [total(phi)] * drift, inputs.length - 1

    def left(t: Index | int) -> Number:
        return total(c * inputs.series(t + lag) for lag, c in enumerate(phi))

    def right(t: Index | int) -> Number:
        return total(c * inputs.series(last - t - lag) for lag, c in enumerate(phi))

    outer = inputs.length - (p + 2 * q)
    shorter, longer = outer // 2, outer - outer // 2
    both, log_determinant = banded.steady_rows(
        inputs,
        0,
        shorter,
        moving,
        lambda t: [*constant, left(t), right(t)],
        banded.empty_state(q, drift + 2),
    )
    on_left, on_right = (_side(both, [0] * drift + [drift + side]) for side in (0, 1))
    on_right = inputs.loop(
        shorter,
        longer,
        lambda t, state: banded.step(state, moving, [*constant, right(t)]),
        on_right,
    )

    blocks = [
        _given_the_outside(on_left, moving, lambda a: [*constant, left(shorter + a)]),
        _given_the_outside(on_right, moving, lambda a: [*constant, right(longer + a)]),
    ]
    values = [[*[1.0] * drift, inputs.series(shorter + (q + i))] for i in range(p)]
    values += blocks[0][1] + blocks[1][1]
    rows = _junction(partials, moving, blocks[0][0], blocks[1][0])
    grams = zip(on_left.gram, on_right.gram, strict=True)
    state = banded.empty_state(len(rows) - 1, drift + 1)._replace(
        gram=[[a + b for a, b in zip(*lines, strict=True)] for lines in grams],
        determinant=on_right.determinant,
        smallest_variance=on_right.smallest_variance,
    )
    for row, value in zip(rows, values, strict=True):
        state = banded.step(state, [*row[::-1], *[0.0] * (len(rows) - len(row))], value)
    return banded.regression(inputs, state, 2.0 * log_determinant + log(state.determinant))


def _side(state: State, columns: list[int]) -> State:
    return state._replace(
        innovations=[[errors[j] for j in columns] for errors in state.innovations],
        gram=[[state.gram[i][j] for j in columns if j <= i] for i in columns],
    )


def _given_the_outside(
    state: State, moving: list[Number], columns: Callable[[int], list[Number]]
) -> tuple[Matrix, Matrix]:
    """The covariances and prediction errors of a side's next q periods, outermost first."""
    q = len(moving) - 1
    links = [banded.with_innovations(state, moving[a + 1 :] + [0.0] * a) for a in range(q)]
    weights = [[c * d for c, d in zip(link, state.precisions, strict=True)] for link in links]
    covariances = [
        [
            moving[a - b] - total(w * c for w, c in zip(weights[a], links[b], strict=True))
            for b in range(a + 1)
        ]
        for a in range(q)
    ]
    errors = [
        [
            z - total(w * e[k] for w, e in zip(weights[a], state.innovations, strict=True))
            for k, z in enumerate(columns(a))
        ]
        for a in range(q)
    ]
    return covariances, errors


def _junction(partials: list[Number], moving: list[Number], left: Matrix, right: Matrix) -> Matrix:
    """The lower triangle of the covariances of the middle, the left and the right block."""
    ar, p, q = polynomials.from_partials(partials), len(partials), len(moving) - 1
    middle = polynomials.arma_autocovariances(partials, moving, p - 1) if p else []
    # Of a filtered value with the unfiltered one that lies so many periods further in.
    mixed = polynomials.lagged_products(moving, polynomials.impulse_responses(ar, q), q)
    mixed += [0.0] * (p + q)
    phi = polynomials.ar_polynomial(ar)

    def across(distance: int) -> Number:
        return total(c * mixed[distance - lag] for lag, c in enumerate(phi))

    rows = [middle[i::-1] for i in range(p)]
    rows += [[mixed[q - a + i] for i in range(p)] + left[a] for a in range(q)]
    for a in range(q):
        row = [mixed[q - a + p - 1 - i] for i in range(p)]
        rows.append(row + [across(2 * q - a - b + p - 1) for b in range(q)] + right[a])
    return rows

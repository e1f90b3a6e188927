"""Compile a traced program once, and run it over many points and series."""

import functools
from collections.abc import Callable

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.likelihood.compiler.tracing import Program

_NOTHING = np.zeros(0)


def run(
    program: Program,
    points: Floats,
    rows: Integers,
    series: Floats,
    length: int,
    shared: Floats = _NOTHING,
    constants: Floats = _NOTHING,
) -> Floats:
    """Evaluate `program` at points[i, s] on series[rows[i]]; returns (i, s, output).

    `points` may have a single first row, which then serves every series.
    """
    out = np.empty((len(rows), points.shape[1], program.outputs))
    arrays = (points, rows, series, shared.ravel(), constants.ravel())
    _compiled(program)(*[a if a.flags.carray else a.copy() for a in arrays], length, out)
    return out


@functools.cache
def _compiled(program: Program) -> Callable[..., None]:
    from stationarity.likelihood.compiler import machine_code  # numba takes long to import

    address = machine_code.compile_program(program).address
    return functools.partial(machine_code.run_in_lanes, address)

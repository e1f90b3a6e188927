"""A traced program as machine code, and the loop that feeds its lanes. This imports numba."""

import functools
import hashlib
import inspect
from pathlib import Path
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import cfunc, types
from numba.core import cgutils
from numba.extending import intrinsic

from stationarity.arrays import Floats, Integers
from stationarity.jit import compile_with, kernel
from stationarity.likelihood.compiler.tracing import WIDTH, Program, Trace

_POINTER = types.CPointer(types.float64)
_SIGNATURE = types.void(_POINTER, _POINTER, _POINTER, _POINTER, types.int64, _POINTER)
_TILE = 8
_FITS_IN_REGISTERS = 13  # numbers carried by a loop, in 16 lanes of AVX-512


_by_name: dict[str, Program] = {}


@functools.cache
def compile_program(program: Program) -> Any:
    name = repr(program)
    _by_name[name] = program

    def likelihood(point: Any, series: Any, shared: Any, fixed: Any, length: int, out: Any) -> None:
        _traced(name, point, series, shared, fixed, length, out)  # type: ignore[call-arg]

    variant = name + _source_digest(getattr(inspect.getmodule(program), "__file__", None))
    return compile_with(functools.partial(cfunc, _SIGNATURE), likelihood, variant)


@functools.cache
def _source_digest(own: str | None) -> str:
    """numba watches this file only, but a trace runs its `own` file and all of `likelihood`."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    sources += [Path(own)] if own and Path(own).is_file() else []  # a notebook has no file
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()


def _lanes_for(program: Program, arguments: list[ir.Type]) -> int:
    """More lanes hide the latency of a division, unless the state then spills out of registers."""
    scratch = ir.Function(ir.Module(), ir.FunctionType(ir.VoidType(), arguments), "scratch")
    inputs = Trace(
        ir.IRBuilder(scratch.append_basic_block()), scratch.args, WIDTH, cgutils.intp_t(0)
    )
    program.trace(inputs)
    is_wide = binding.get_host_cpu_features().get("avx512f", False)
    return WIDTH if is_wide and inputs.most_carried <= _FITS_IN_REGISTERS else WIDTH // 2


@intrinsic(prefer_literal=True)
def _traced(
    _: Any, name: Any, point: Any, series: Any, shared: Any, fixed: Any, length: Any, out: Any
) -> Any:
    def generate(_context: Any, builder: ir.IRBuilder, _signature: Any, arguments: Any) -> None:
        program = _by_name[name.literal_value]
        lanes = _lanes_for(program, [argument.type for argument in arguments[1:]])
        with cgutils.for_range(builder, cgutils.intp_t(WIDTH // lanes)) as part:
            first = builder.mul(part.index, cgutils.intp_t(lanes))
            inputs = Trace(builder, arguments[1:], lanes, first)
            inputs.write(program.trace(inputs))

    return types.void(name, *_SIGNATURE.args), generate


@intrinsic
def _call(
    _: Any, address: Any, point: Any, series: Any, shared: Any, fixed: Any, length: Any, out: Any
) -> Any:
    def generate(context: Any, builder: ir.IRBuilder, signature: Any, arguments: Any) -> None:
        values = [
            context.make_array(kind)(context, builder, value).data
            if isinstance(kind, types.Array)
            else value
            for kind, value in zip(signature.args[1:], arguments[1:], strict=True)
        ]
        kind = ir.FunctionType(ir.VoidType(), [value.type for value in values])
        builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), values)

    return types.void(address, point, series, shared, fixed, length, out), generate


@intrinsic
def _copy_tile(_: Any, series: Any, source: Any, block: Any, lane: Any, time: Any) -> Any:
    """block[time + t, lane + k] = series[source[lane + k], time + t], for t and k below _TILE.

    Shuffling whole vectors is several times as fast as copying number by number.
    """

    def generate(context: Any, builder: ir.IRBuilder, signature: Any, arguments: Any) -> None:
        def address(which: int, *indices: ir.Value) -> ir.Value:
            kind = signature.args[which]
            array = context.make_array(kind)(context, builder, arguments[which])
            return cgutils.get_item_pointer(context, builder, kind, array, indices)

        def vector_at(which: int, *indices: ir.Value) -> ir.Value:
            vector = ir.VectorType(ir.DoubleType(), _TILE)
            return builder.bitcast(address(which, *indices), vector.as_pointer())

        lane, time = arguments[3:]
        steps, half = [cgutils.intp_t(k) for k in range(_TILE)], _TILE // 2
        rows = [builder.load(address(1, builder.add(lane, k))) for k in steps]
        tile = [builder.load(vector_at(0, row, time), align=8) for row in rows]
        mask = ir.VectorType(ir.IntType(32), _TILE)
        zips = [mask([start + k // 2 + k % 2 * _TILE for k in range(_TILE)]) for start in (0, half)]
        for _ in range(3):  # three perfect shuffles transpose an 8 by 8 matrix
            tile = [
                builder.shuffle_vector(tile[k], tile[k + half], z)
                for k in range(half)
                for z in zips
            ]
        for k, vector in zip(steps, tile, strict=True):
            builder.store(vector, vector_at(2, builder.add(time, k), lane), align=8)

    return types.void(series, source, block, lane, time), generate


@kernel("void(i8, f8[:,:,::1], i8[::1], f8[:,::1], f8[::1], f8[::1], i8, f8[:,:,::1])")
def run_in_lanes(
    address: int,
    points: Floats,
    rows: Integers,
    series: Floats,
    shared: Floats,
    constants: Floats,
    length: int,
    out: Floats,
) -> None:
    count, per_row, outputs = out.shape
    dimension = points.shape[2]
    point = np.zeros((dimension + 1, WIDTH))
    block = np.empty((series.shape[1], WIDTH))
    result = np.empty((outputs, WIDTH))
    owner, turn = np.empty(WIDTH, np.int64), np.empty(WIDTH, np.int64)
    source = np.empty(WIDTH, np.uint64)  # unsigned, to spare the check for a negative index
    for first in range(0, count, WIDTH):
        # With fewer rows than lanes, each row takes several lanes and shares out its points.
        filled = min(WIDTH, count - first)
        copies = WIDTH // filled
        for lane in range(WIDTH):
            owner[lane] = first + (lane if copies == 1 and lane < filled else lane % filled)
            turn[lane] = 0 if copies == 1 else min(lane // filled, copies - 1)
            source[lane] = rows[owner[lane]]
        tiled = series.shape[1] - series.shape[1] % _TILE
        for lane in range(0, WIDTH, _TILE):
            for t in range(0, tiled, _TILE):
                _copy_tile(series, source, block, lane, t)  # type: ignore[call-arg]
        for t in range(tiled, series.shape[1]):
            for lane in range(WIDTH):
                block[t, lane] = series[source[lane], t]
        for base in range(0, per_row, copies):
            for lane in range(WIDTH):
                row = owner[lane] if len(points) > 1 else 0
                which = min(base + turn[lane], per_row - 1)
                for j in range(dimension):
                    point[j, lane] = points[row, which, j]
            _call(address, point, block, shared, constants, length, result)  # type: ignore[call-arg]
            for lane in range(WIDTH):
                which = min(base + turn[lane], per_row - 1)
                for j in range(outputs):
                    out[owner[lane], which, j] = result[j, lane]

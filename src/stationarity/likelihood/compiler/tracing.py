"""What a traced program can do besides arithmetic: read its inputs and loop over time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

from llvmlite import ir

from stationarity.likelihood.compiler.lanes import Lanes, Number, as_vector

WIDTH = 16  # the cases of one call, which may be worked through in two halves
_INDEX = ir.IntType(64)

State = TypeVar("State")  # a number, or numbers in lists and named tuples nested to any depth


class Index:
    """A traced integer, the same in every lane."""

    def __init__(self, builder: ir.IRBuilder, value: ir.Value) -> None:
        self.builder, self.value = builder, value

    def __add__(self, other: Index | int) -> Index:
        return Index(self.builder, self.builder.add(self.value, _as_index(other)))

    def __sub__(self, other: Index | int) -> Index:
        return Index(self.builder, self.builder.sub(self.value, _as_index(other)))

    def __floordiv__(self, other: int) -> Index:
        """For an index that is not negative."""
        return Index(self.builder, self.builder.sdiv(self.value, _INDEX(other)))

    def __mul__(self, other: int) -> Index:
        return Index(self.builder, self.builder.mul(self.value, _INDEX(other)))

    __radd__ = __add__

    def at_most(self, limit: Index) -> Index:
        less = self.builder.icmp_signed("<", self.value, limit.value)
        return Index(self.builder, self.builder.select(less, self.value, limit.value))


def _as_index(index: Index | int) -> ir.Value:
    return index.value if isinstance(index, Index) else _INDEX(index)


class Trace:
    """The inputs of one call: in each lane a point and a series, and numbers that all share."""

    def __init__(
        self, builder: ir.IRBuilder, arguments: Sequence[ir.Value], lanes: int, first: ir.Value
    ) -> None:
        """The trace covers `lanes` of the cases, from the one at `first`."""
        self._builder, self._first = builder, first
        self._vector = ir.VectorType(ir.DoubleType(), lanes)
        self.most_carried = 0  # numbers in the state of any loop
        self._point, self._series, self._shared, self._constants, length, self._out = arguments
        self.length = Index(builder, length)

    def coordinate(self, position: int) -> Lanes:
        return self._load(self._point, position)

    def series(self, position: Index | int) -> Lanes:
        return self._load(self._series, position)

    def shared(self, position: Index | int) -> Lanes:
        return self._broadcast(self._shared, position)

    def constant(self, position: int) -> Lanes:
        return self._broadcast(self._constants, position)

    def count(self) -> Lanes:
        """`length` as a floating-point number."""
        return self._spread(self._builder.sitofp(self.length.value, ir.DoubleType()))

    def write(self, outputs: Sequence[Number]) -> None:
        for position, output in enumerate(outputs):
            self._builder.store(
                as_vector(output, self._vector), self._address(self._out, position), align=8
            )

    def loop(
        self,
        start: Index | int,
        stop: Index,
        body: Callable[[Index, State], State],
        state: State,
        stride: int = 1,
    ) -> State:
        """Trace `for t in range(start, stop, stride): state = body(t, state)`."""
        builder = self._builder
        entry = builder.block
        header, inside, after = (builder.append_basic_block() for _ in range(3))
        builder.branch(header)
        builder.position_at_end(header)
        time = builder.phi(_INDEX)
        time.add_incoming(_as_index(start), entry)
        carried = _map(lambda _: Lanes(builder, builder.phi(self._vector)), state)
        _map(
            lambda phi, value: phi.value.add_incoming(as_vector(value, self._vector), entry),
            carried,
            state,
        )
        self.most_carried = max(self.most_carried, len(header.instructions) - 1)
        builder.cbranch(builder.icmp_signed("<", time, stop.value), inside, after)

        builder.position_at_end(inside)
        updated = body(Index(builder, time), carried)
        last = builder.block
        _map(
            lambda phi, value: phi.value.add_incoming(as_vector(value, self._vector), last),
            carried,
            updated,
        )
        time.add_incoming(builder.add(time, _INDEX(stride)), last)
        builder.branch(header)
        builder.position_at_end(after)
        return carried

    def _address(self, array: ir.Value, position: Index | int) -> ir.Value:
        offset = self._builder.add(
            self._builder.mul(_as_index(position), _INDEX(WIDTH)), self._first
        )
        return self._builder.bitcast(self._builder.gep(array, [offset]), self._vector.as_pointer())

    def _load(self, array: ir.Value, position: Index | int) -> Lanes:
        return Lanes(self._builder, self._builder.load(self._address(array, position), align=8))

    def _broadcast(self, array: ir.Value, position: Index | int) -> Lanes:
        return self._spread(self._builder.load(self._builder.gep(array, [_as_index(position)])))

    def _spread(self, scalar: ir.Value) -> Lanes:
        lane = ir.IntType(32)
        first = self._builder.insert_element(self._vector(ir.Undefined), scalar, lane(0))
        everywhere = ir.VectorType(lane, self._vector.count)(None)
        return Lanes(self._builder, self._builder.shuffle_vector(first, first, everywhere))


class Program(Protocol):
    """A frozen dataclass whose repr says everything that its trace depends on."""

    def __hash__(self) -> int: ...

    @property
    def outputs(self) -> int: ...

    def trace(self, inputs: Trace) -> list[Number]: ...


def _map(function: Callable[..., Any], *states: Any) -> Any:
    """Apply `function` to the numbers that stand at the same place in each of `states`."""
    first = states[0]
    if not isinstance(first, list | tuple):
        return function(*states)
    parts = [_map(function, *same) for same in zip(*states, strict=True)]
    return parts if isinstance(first, list) else type(first)(*parts)

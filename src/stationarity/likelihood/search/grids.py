"""Sets of candidate points, and the choice of those that beat their neighbours."""

import functools
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.jit import kernel


class Starts(NamedTuple):
    points: Floats  # (start, coordinate)
    rows: Integers  # the series of each


def for_every_series(points: Floats) -> Starts:
    """From (series, start, coordinate)."""
    count, each, dimension = points.shape
    return Starts(points.reshape(count * each, dimension), np.arange(count).repeat(each))


def merge(*groups: Starts) -> Starts:
    points, rows = (np.concatenate(parts) for parts in zip(*groups, strict=True))
    order = rows.argsort(kind="stable")
    return Starts(points[order], rows[order])


def tensor(*axes: Floats) -> Floats:
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))


@functools.cache
def tensor_neighbours(*shape: int) -> Integers:
    """For each node of a tensor grid the nodes around it, diagonals included."""
    nodes = tensor(*map(np.arange, shape)).astype(np.int64)
    moves = tensor(*[np.array([-1.0, 1.0, 0.0])] * len(shape))[:-1].astype(np.int64)
    return np.ravel_multi_index(tuple((nodes[:, None] + moves).T), shape, mode="clip").T.copy()


@functools.cache
def scattered(count: int, dimension: int) -> tuple[Floats, Integers]:
    """Evenly spread points in the unit cube, and for each its nearest neighbours.

    Multiples of the powers of the generalised golden ratio; scipy.stats takes long to import.
    """
    ratio = 2.0
    for _ in range(40):
        ratio = (1 + ratio) ** (1 / (dimension + 1))
    points = (0.5 + np.outer(np.arange(count), ratio ** -np.arange(1.0, dimension + 1))) % 1
    lengths = (points**2).sum(axis=1)
    distances = lengths[:, None] + lengths - 2 * points @ points.T
    return points, np.argsort(distances, axis=1)[:, 1 : dimension + 3].copy()


def peaks(
    points: Floats, values: Floats, neighbours: Integers, most: int, margin: float = np.inf
) -> Starts:
    """The `most` highest local maxima of each row of `values` within `margin` of its highest.

    `points` is (series, node, coordinate), or has one first row for all series.
    """
    if values.dtype != np.float32:
        values = (values - values.max(axis=1, keepdims=True).clip(min=-1e30)).clip(min=-1e30)
    values = np.ascontiguousarray(values, dtype=np.float32)
    chosen = _choose(values, np.fmax.reduce(values, axis=1), neighbours, most, margin)
    rows, rank = (chosen >= 0).nonzero()
    return Starts(points[rows if len(points) > 1 else 0, chosen[rows, rank]], rows.copy())


@kernel("i8[:,::1](f4[:,::1], f4[::1], i8[:,::1], i8, f8)")
def _choose(
    values: Floats, highest: Floats, neighbours: Integers, most: int, margin: float
) -> Integers:
    chosen = np.full((len(values), most), -1)
    for row in range(len(values)):
        floor = np.float32(highest[row] - margin)
        for node in range(values.shape[1]):
            value = values[row, node]
            if not value >= floor:
                continue
            for k in range(neighbours.shape[1]):
                if values[row, neighbours[node, k]] > value:
                    break
            else:
                moving = node
                for rank in range(most):
                    held = chosen[row, rank]
                    if held < 0 or values[row, held] < values[row, moving]:
                        chosen[row, rank], moving = moving, held
                        if held < 0:
                            break
    return chosen

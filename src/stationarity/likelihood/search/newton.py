"""Many small maximisations at once: trust-region Newton steps in a box, in lockstep.

Derivatives come from a stencil that stays inside the box. The caller evaluates the stencils of
all unfinished climbs in one call, so any vectorised objective will do.
"""

from collections.abc import Callable

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.jit import inlined, kernel

Objective = Callable[[Floats, Integers], Floats]
"""Takes points (i, s, coordinate) and the series that each i belongs to; returns values (i, s)."""

_STEP = 1e-4
_FIRST_RADIUS = 1.0
_LARGEST_RADIUS = 3.0
_GAIN = 1e-4  # the Newton step that promises less is still taken, leaving about 1e-7
_DAMPED_GAIN = 1e-8
_POLISHED_GAIN = 1e-11  # about the rounding error of a likelihood
_SAME_HILL = 0.15  # a climb this near a higher one on the same series is dropped
_HOPELESS = 3.0  # and so is one that levels off this far below the best
_MOST_STEPS = 250
_TIE = 1e-10
_WORTH_TWO_CALLS = 2000  # points


def climb(
    objective: Objective, starts: Floats, rows: Integers, upper: Floats, polish: bool = False
) -> tuple[Floats, Floats]:
    """Climb from starts[i] on series rows[i] (sorted), within [0, upper].

    Returns the maxima and their values. A climb that was dropped has the value -inf.
    With `polish` none is dropped, and each goes on until its gradient, in the metric of the
    Hessian, promises no more than rounding error.
    """
    count, dimension = starts.shape
    point, trial = starts.copy(), starts.copy()
    value, promised = np.full(count, -np.inf), np.zeros(count)
    gradient, curvature = np.zeros((count, dimension)), np.zeros((count, dimension, dimension))
    radius, dropped = np.full(count, _FIRST_RADIUS), np.zeros(count, dtype=bool)
    active = np.arange(count if dimension else 0)
    contests = np.arange(count) if polish else rows
    gains = (_POLISHED_GAIN, _POLISHED_GAIN) if polish else (_GAIN, _DAMPED_GAIN)
    state = (point, trial, value, promised, gradient, curvature, radius, dropped)
    for _ in range(_MOST_STEPS * (4 if polish else 1)):
        if not len(active):
            break
        values = _values(objective, trial[active], rows[active], value[active], upper)
        active = _advance(values, active, contests, upper, *state, *gains)

    kept = (~dropped & ((promised > gains[1]) | ~np.isfinite(value))).nonzero()[0]
    if len(kept):
        last = objective(trial[kept, None], rows[kept])[:, 0]
        better = last > value[kept]
        point[kept[better]], value[kept[better]] = trial[kept[better]], last[better]
    value[dropped] = -np.inf
    return point, value


def compile_climb() -> None:
    """It takes as long as all the other kernels, so a first run gives it a process of its own."""
    climb(lambda points, _: -points[..., 0], np.ones((1, 1)), np.zeros(1, np.int64), np.ones(1))


def _values(
    objective: Objective, centres: Floats, rows: Integers, floor: Floats, upper: Floats
) -> Floats:
    """On each stencil. A centre below its floor will be refused, so the rest of it is skipped."""
    count, dimension = centres.shape
    size = (dimension + 1) * (dimension + 2) // 2
    if dimension < 3 or count * size < _WORTH_TWO_CALLS:
        return np.ascontiguousarray(objective(_stencils(centres, upper, 1), rows))
    values = np.full((count, size), np.nan)
    values[:, :1] = objective(centres[:, None], rows)
    if len(hopeful := np.flatnonzero(values[:, 0] > floor - _TIE)):
        values[hopeful, 1:] = objective(_stencils(centres[hopeful], upper, 0), rows[hopeful])
    return values


@inlined
def _offsets(position: float, upper: float) -> tuple[float, float]:
    if position < _STEP:
        return _STEP, 2 * _STEP
    if position > upper - _STEP:
        return -_STEP, -2 * _STEP
    return _STEP, -_STEP


@kernel("f8[:,:,::1](f8[:,::1], f8[::1], i8)")
def _stencils(centres: Floats, upper: Floats, first: int) -> Floats:
    """The centre if `first` is 1, two points along each axis, and one for each pair of axes."""
    count, dimension = centres.shape
    points = np.empty((count, first + dimension * (dimension + 3) // 2, dimension))
    for slot in range(count):
        for i in range(dimension):
            for s in range(points.shape[1]):
                points[slot, s, i] = centres[slot, i]
        pair = first + 2 * dimension
        for i in range(dimension):
            near, far = _offsets(centres[slot, i], upper[i])
            points[slot, first + 2 * i, i] += near
            points[slot, first + 2 * i + 1, i] += far
            for j in range(i):
                points[slot, pair, i] += near
                points[slot, pair, j] = points[slot, first + 2 * j, j]
                pair += 1
    return points


@kernel(
    "i8[::1](f8[:,::1], i8[::1], i8[::1], f8[::1], f8[:,::1], f8[:,::1], f8[::1], f8[::1],"
    " f8[:,::1], f8[:,:,::1], f8[::1], b1[::1], f8, f8)"
)
def _advance(
    values: Floats,
    active: Integers,
    rows: Integers,
    upper: Floats,
    point: Floats,
    trial: Floats,
    value: Floats,
    promised: Floats,
    gradient: Floats,
    curvature: Floats,
    radius: Floats,
    dropped: Flags,
    least_gain: float,
    least_damped_gain: float,
) -> Integers:
    """Accept or refuse each trial point and propose the next. Returns the unfinished climbs."""
    dimension = point.shape[1]
    step, free = np.empty(dimension), np.empty(dimension, np.bool_)
    factor, spare = np.empty((dimension, dimension)), np.empty(dimension)
    unfinished, remaining = np.empty_like(active), 0
    for slot in range(len(active)):
        k = active[slot]
        check, travelled = 0.0, 0.0
        for s in range(values.shape[1]):
            check += values[slot, s]
        for i in range(dimension):
            travelled += (trial[k, i] - point[k, i]) ** 2
        gained = values[slot, 0] - value[k]
        if np.isfinite(check) and gained > -_TIE:
            if travelled > 0 and gained > 0.6 * promised[k]:
                radius[k] = min(max(radius[k], 2 * np.sqrt(travelled)), _LARGEST_RADIUS)
            elif travelled > 0 and gained < 0.1 * promised[k]:
                radius[k] *= 0.5
            value[k] = values[slot, 0]
            for i in range(dimension):
                point[k, i] = trial[k, i]
            _differentiate(values, slot, k, point, upper, gradient, curvature)
        elif travelled > 0:
            radius[k] = 0.3 * np.sqrt(travelled)
        else:
            continue

        damping = _propose(
            k, point, upper, gradient, curvature, radius[k], step, free, factor, spare
        )
        length, blocked = 1.0, -1
        for i in range(dimension):
            room = upper[i] - point[k, i] if step[i] > 0 else point[k, i]
            if abs(step[i]) * length > room:
                length, blocked = room / abs(step[i]), i
        promised[k] = 0.0
        for i in range(dimension):
            trial[k, i] = min(max(point[k, i] + length * step[i], 0.0), upper[i])
            promised[k] += length * step[i] * gradient[k, i]
            for j in range(dimension):
                promised[k] -= 0.5 * length * length * step[i] * step[j] * curvature[k, i, j]
        if blocked >= 0:
            trial[k, blocked] = upper[blocked] if step[blocked] > 0 else 0.0
        elif not promised[k] > (least_damped_gain if damping else least_gain):
            continue
        predicted_top = value[k] + 3 * promised[k] if blocked < 0 and not damping else np.inf
        dropped[k] = _is_outdone(k, predicted_top, rows, point, value, dropped)
        if not dropped[k]:
            unfinished[remaining] = k
            remaining += 1
    return unfinished[:remaining]


@inlined
def _differentiate(
    values: Floats,
    slot: int,
    k: int,
    point: Floats,
    upper: Floats,
    gradient: Floats,
    curvature: Floats,
) -> None:
    """The gradient and minus the Hessian, from the values on a stencil."""
    dimension, centre = point.shape[1], values[slot, 0]
    pair = 1 + 2 * dimension
    for i in range(dimension):
        near, far = _offsets(point[k, i], upper[i])
        rise = values[slot, 1 + 2 * i] - centre
        bend = (rise / near - (values[slot, 2 + 2 * i] - centre) / far) / (near - far)
        gradient[k, i], curvature[k, i, i] = rise / near - bend * near, -2 * bend
        for j in range(i):
            twist = values[slot, pair] - values[slot, 1 + 2 * j] - rise
            curvature[k, i, j] = -twist / (near * _offsets(point[k, j], upper[j])[0])
            curvature[k, j, i] = curvature[k, i, j]
            pair += 1


@inlined
def _propose(
    k: int,
    point: Floats,
    upper: Floats,
    gradient: Floats,
    curvature: Floats,
    radius: float,
    step: Floats,
    free: Flags,
    factor: Floats,
    spare: Floats,
) -> float:
    """The step of More and Sorensen (1983) in the free coordinates. Returns its damping."""
    dimension = len(step)
    slope = 0.0
    for i in range(dimension):
        free[i] = point[k, i] < upper[i] if gradient[k, i] > 0 else point[k, i] > 0
        slope += gradient[k, i] ** 2 if free[i] else 0.0
    damping, too_little, too_much = 0.0, 0.0, np.inf
    for attempt in range(80):
        deficit = 0.0
        for i in range(dimension):
            for j in range(i + 1):
                entry = curvature[k, i, j] if free[i] and free[j] else 1.0 * (i == j)
                for m in range(j):
                    entry -= factor[i, m] * factor[j, m]
                if j < i:
                    factor[i, j] = entry * factor[j, j]
                elif entry + damping > 0:
                    factor[i, i] = 1 / np.sqrt(entry + damping)
                else:
                    deficit = 1e-9 - entry - damping
            if deficit:
                break
        if deficit:
            too_little = damping
            guess = max(2 * damping, damping + 1e-3 * deficit, 0.5 * np.sqrt(slope) / radius)
            damping = min(guess, (damping + too_much) / 2) if attempt < 40 else guess
            continue

        for i in range(dimension):
            entry = gradient[k, i] if free[i] else 0.0
            for m in range(i):
                entry -= factor[i, m] * step[m]
            step[i] = entry * factor[i, i]
        squared = 0.0
        for i in range(dimension - 1, -1, -1):
            for m in range(i + 1, dimension):
                step[i] -= factor[m, i] * step[m]
            step[i] *= factor[i, i]
            squared += step[i] ** 2
        if squared > 1.5 * radius * radius:
            weight = 0.0
            for i in range(dimension):
                entry = step[i]
                for m in range(i):
                    entry -= factor[i, m] * spare[m]
                spare[i] = entry * factor[i, i]
                weight += spare[i] ** 2
            damping += squared / weight * (np.sqrt(squared) / radius - 1)
            continue
        if squared < 0.2 * radius * radius and damping > 1.02 * too_little and attempt < 20:
            too_much, damping = damping, 0.7 * too_little + 0.3 * damping
            continue

        leaving = False
        for i in range(dimension):
            if (step[i] < 0 and point[k, i] <= 0) or (step[i] > 0 and point[k, i] >= upper[i]):
                free[i], leaving = False, True
        if not leaving:
            return damping
        damping, too_little, too_much = 0.0, 0.0, np.inf
    for i in range(dimension):
        step[i] = 0.0
    return damping


@inlined
def _is_outdone(
    k: int, predicted_top: float, rows: Integers, point: Floats, value: Floats, dropped: Flags
) -> bool:
    other = k
    while other > 0 and rows[other - 1] == rows[k]:
        other -= 1
    while other < len(rows) and rows[other] == rows[k]:
        if other != k and not dropped[other] and value[other] >= value[k]:
            distance = 0.0
            for i in range(point.shape[1]):
                distance += (point[other, i] - point[k, i]) ** 2
            if distance < _SAME_HILL**2 or predicted_top + _HOPELESS < value[other]:
                return True
        other += 1
    return False

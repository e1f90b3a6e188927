"""A local optimiser like the paper's, for a random walk plus an AR(1). It is not for use on data.

A point is (log sigma_u, x, log sigma_eta), where rho = x / sqrt(1 + x^2). The objective is the
diffuse log-likelihood, not concentrated, divided by T. It is one compiled loop, because a table
takes millions of short climbs.
"""

import functools
import math

import numpy as np

from stationarity.arrays import Floats
from stationarity.jit import kernel


def point(sigma_u: Floats | float, rho: Floats | float, sigma_eta: Floats | float) -> Floats:
    parts = np.log(sigma_u), rho / np.sqrt(1 - np.square(rho)), np.log(sigma_eta)
    return np.stack(np.broadcast_arrays(*parts), axis=-1)


def parameters(points: Floats) -> tuple[Floats, Floats, Floats]:
    """sigma_u, rho and sigma_eta, kept where the library's filters can follow."""
    sigma_u, sigma_eta = np.exp(points[:, ::2].clip(-20, 20)).T
    return sigma_u, (points[:, 1] / np.hypot(1, points[:, 1])).clip(-0.99999, 0.99999), sigma_eta


def fit(series: Floats, starts: Floats) -> tuple[Floats, Floats, Floats]:
    """Where the climbs stop under the null and the alternative, and the ratio, which may be < 0."""
    steps = np.ascontiguousarray(np.diff(series))
    transform, tables = _sines(series.shape[1] - 1)
    data = steps, steps @ transform, tables
    starts = np.broadcast_to(starts, (len(series), 3))
    null = starts.copy()
    alternative = starts.copy()
    gain = _climb(*data, alternative, 3) - _climb(*data, null, 2)
    return null, alternative, 2 * series.shape[1] * gain


@functools.lru_cache(maxsize=8)
def _sines(length: int) -> tuple[Floats, Floats]:
    """The sine transform of a series and of its lag; 2 - 2 cos, and the basis's first row."""
    angles = np.pi * np.arange(1, length + 1) / (length + 1)
    basis = np.sqrt(2 / (length + 1)) * np.sin(np.outer(np.arange(1, length + 1), angles))
    transform = np.hstack([basis, np.vstack([basis[1:], np.zeros(length)])])
    return transform, np.array([4 * np.sin(angles / 2) ** 2, basis[0]])


@kernel("f8[::1](f8[:, ::1], f8[:, ::1], f8[:, ::1], f8[:, ::1], i8)", reorder_sums=True)
def _climb(steps: Floats, sines: Floats, tables: Floats, points: Floats, size: int) -> Floats:
    """Moves the first `size` coordinates of `points`. With two, there is no random walk.

    A deviance is minus twice the log-likelihood. It leaves in `kept` what its gradient needs.
    """
    length = steps.shape[1]
    reached = np.empty(len(steps))
    laplacian = tables[0]
    first = tables[1]
    trial = np.empty(3)
    gradient = np.zeros(3)
    sums = np.empty(4)
    kept = np.empty(8)
    slope = np.empty(3)
    change = np.empty(3)
    step = np.empty(3)
    bent = np.empty(3)
    inverse = np.empty((3, 3))
    weights = np.empty(length)
    per_deviance = -0.5 / (length + 1)

    def add_up(case: int) -> None:
        """All that the null needs of a series, which is measured from its first value."""
        level = total = own = lagged = 0.0
        for t in range(length):
            lagged += level * (level + steps[case, t])
            level += steps[case, t]
            total = total + level
            own = own + level**2
        sums[0], sums[1], sums[2], sums[3] = level, total, own, lagged

    def null_deviance(rho: float) -> float:
        last = sums[0]
        total = sums[1]
        own = sums[2]
        lagged = sums[3]
        span = 1 + rho + length * (1 - rho)
        mean = total - rho * (total - last)
        left = own - 2 * rho * lagged + rho**2 * (own - last**2) - mean**2 * (1 - rho) / span
        precision = math.exp(-2 * trial[0])
        rise = 2 * rho * (own - last**2) - 2 * lagged
        rise += 2 * mean * ((total - last) * (1 - rho) + mean / span) / span
        gradient[0] = 2 * length - 2 * left * precision
        gradient[1] = (1 - length) / span - 1 / (1 + rho) + rise * precision
        return 2 * length * trial[0] + math.log(span / (1 + rho)) + left * precision

    def alternative_deviance(case: int, rho: float) -> float:
        """(1 - rho L) times the differences is a moving average of order one. The sine transform
        makes its covariance diagonal, but for a term of rank one that the first period adds."""
        cycle = math.exp(2 * trial[0])
        walk = math.exp(2 * trial[2])
        flat = walk * (1 - rho) ** 2
        tilt = walk * rho + cycle
        corner = -rho * (rho * walk + 2 * cycle / (1 + rho))
        unit = 1 / (flat + 2 * tilt)
        squares = cross = own = 0.0
        product = 1.0
        for k in range(length):
            variance = flat + tilt * laplacian[k]
            weights[k] = weight = 1 / variance
            value = sines[case, k] - rho * sines[case, length + k]
            squares += value * weight * value
            cross += value * weight * first[k]
            own += first[k] * weight * first[k]
            product *= variance * unit
        lift = 1 + corner * own
        kept[0], kept[1], kept[2], kept[3], kept[4] = cycle, walk, corner / lift, cross, lift
        kept[5] = own
        if not (lift > 0 and product > 0):
            return math.inf
        squares -= corner / lift * cross**2
        return math.log(product * lift) - length * math.log(unit) + squares

    def alternative_gradient(case: int, rho: float) -> None:
        cycle = kept[0]
        walk = kept[1]
        gain = kept[2]
        cross = kept[3]
        lift = kept[4]
        own = kept[5]
        by_flat = by_tilt = by_rho = 0.0
        for k in range(length):
            weight = weights[k]
            lagged = sines[case, length + k]
            solved = weight * (sines[case, k] - rho * lagged - gain * cross * first[k])
            by_variance = weight - gain * (weight * first[k]) ** 2 - solved**2
            by_flat += by_variance
            by_tilt += by_variance * laplacian[k]
            by_rho -= 2 * solved * lagged
        by_corner = own / lift - (cross / lift) ** 2
        gradient[0] = 2 * cycle * (by_tilt - by_corner * 2 * rho / (1 + rho))
        gradient[2] = 2 * walk * (by_flat * (1 - rho) ** 2 + by_tilt * rho - by_corner * rho**2)
        by_rho += walk * (by_tilt - 2 * (1 - rho) * by_flat)
        gradient[1] = by_rho - 2 * by_corner * (rho * walk + cycle / (1 + rho) ** 2)

    def search_line(case: int, value: float) -> float:
        """The value after the step, which is halved until it gains."""
        found = value
        for _ in range(26):
            for j in range(3):
                trial[j] = points[case, j] + step[j]
            kept[6] = shrink = 1 / math.sqrt(1 + trial[1] ** 2)
            kept[7] = rho = trial[1] * shrink
            deviance = null_deviance(rho) if size == 2 else alternative_deviance(case, rho)
            found = per_deviance * deviance
            if found > value:
                break
            for j in range(3):
                step[j] /= 2
        return found

    def differentiate(case: int) -> None:
        if size == 3:
            alternative_gradient(case, kept[7])
        gradient[1] *= kept[6] ** 3
        for j in range(size):
            change[j], slope[j] = slope[j] - per_deviance * gradient[j], per_deviance * gradient[j]

    def update() -> None:
        curvature = stretch = 0.0
        for i in range(3):
            bent[i] = 0.0
            for j in range(3):
                bent[i] += inverse[i, j] * change[j]
            curvature += step[i] * change[i]
            stretch += change[i] * bent[i]
        if curvature > 0:
            weight = 1 / curvature
            for i in range(3):
                for j in range(3):
                    both = (1 + stretch * weight) * step[i] * step[j]
                    inverse[i, j] += (both - step[i] * bent[j] - bent[i] * step[j]) * weight

    for case in range(len(steps)):
        for i in range(3):
            slope[i] = step[i] = change[i] = 0.0
            for j in range(3):
                inverse[i, j] = i == j
        if size == 2:
            add_up(case)
        value = search_line(case, -math.inf)
        differentiate(case)
        for _ in range(100):
            for i in range(3):
                step[i] = (
                    inverse[i, 0] * slope[0] + inverse[i, 1] * slope[1] + inverse[i, 2] * slope[2]
                )
            higher = search_line(case, value)
            if not higher > value:
                break
            value = higher
            settled = True
            differentiate(case)
            for j in range(3):
                points[case, j] = trial[j]
                unit = abs(trial[j]) if trial[j] else 1.0
                settled &= abs(slope[j]) * unit <= 1e-4 and abs(step[j]) <= 1e-3 * unit
            if settled:
                break
            update()
        reached[case] = value
    return reached

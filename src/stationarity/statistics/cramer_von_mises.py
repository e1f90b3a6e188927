"""The limits of the LBI, KPSS and Leybourne-McCabe statistics, by Smirnov's formula.

Each limit is a sum of chi-squares with known weights 1 / lambda_k. Its upper tail is an
alternating sum of integrals between the roots lambda_k of a determinant D, and so keeps its
relative accuracy however small it is.
"""

import functools

import numpy as np

from stationarity.arrays import Floats

_INTERVALS = 40
_NODES = 64


def upper_tail(statistic: float, trend: str) -> float:
    nodes, weights = _quadrature(trend)
    if statistic * nodes[-1] < 70:  # the sum has not converged, but the lower tail is below 1e-20
        return 1.0
    used = nodes.searchsorted(nodes[0] + 80 / statistic)  # the rest are smaller by e^-40
    return min(float(weights[:used] @ np.exp(-0.5 * statistic * nodes[:used])), 1.0)


@functools.cache
def critical_value(level: float, trend: str) -> float:
    low, high = 0.0, 50.0
    for _ in range(60):  # bisection, as scipy.optimize would double a short job's start-up
        middle = (low + high) / 2
        low, high = (middle, high) if upper_tail(middle, trend) > level else (low, middle)
    return high


@functools.cache
def _quadrature(trend: str) -> tuple[Floats, Floats]:
    """Gauss-Chebyshev in x = sqrt(lambda), which absorbs the singularity at each root."""
    k = np.arange(1.0, _INTERVALS + 1)[:, None]
    if trend == "c":
        start, end = (2 * k - 1) * np.pi, 2 * k * np.pi
    else:
        start, half = 2 * k * np.pi, (k + 0.5) * np.pi
        for _ in range(40):
            half = k * np.pi + np.arctan(half)
        end = 2 * half
    angle = np.pi * (np.arange(_NODES) + 0.5) / _NODES
    x = (start + end) / 2 - (end - start) / 2 * np.cos(angle)
    if trend == "c":
        determinant = np.sin(x) / x
    else:
        determinant = 24 / x**4 * np.sin(x / 2) * (2 * np.sin(x / 2) - x * np.cos(x / 2))
    weights = (-1) ** (k + 1) * (end - start) * np.sin(angle) / (_NODES * x * np.sqrt(-determinant))
    return (x**2).ravel(), weights.ravel()

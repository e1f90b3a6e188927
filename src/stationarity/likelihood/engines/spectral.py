"""Likelihoods of a random walk plus AR(1) on a whole grid, as three matrix products.

In the DCT-II basis, less its first vector, the random walk's covariance is diagonal and the
AR(1)'s is diagonal plus one rank-one term for even and one for odd frequencies. Single precision
is enough: the values only choose where the climbs start.
"""

import functools
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood.structure import Parameters

LONGEST = 600  # the transform is a dense product


class Weights(NamedTuple):
    """Each node's determinant is folded in, so that its likelihood is -(n/2) log of one sum."""

    diagonal: Floats  # (frequency, node)
    odd: Floats
    even: Floats
    sign: Floats  # (node,) of the rank-one terms; empty without an autoregression


class Covariance(NamedTuple):
    """Its inverse is 1 / variance, plus for each parity gain v v', where v = corner / variance."""

    variance: Floats  # (frequency, node)
    corner: Floats  # (frequency, node)
    gains: list[Floats]  # (node,) for odd and for even frequencies
    fold: Floats  # (node,) the determinant for the differences, to the power 1 / n


def frequencies(nobs: int) -> tuple[Floats, Floats]:
    """The eigenvalues of differencing, and the first row of the basis; both (frequency, 1)."""
    half_angle = np.pi * np.arange(nobs)[:, None] / (2 * nobs)
    first = np.sqrt(2 / nobs) * np.cos(half_angle)
    first[0] /= np.sqrt(2)
    return 4 * np.sin(half_angle) ** 2, first


def covariance(trend: Floats, cycle: Floats, rho: Floats, nobs: int) -> Covariance:
    """From the variances of the two shocks and the AR coefficient at each node."""
    laplacian, first = frequencies(nobs)
    precision = (1 - rho) ** 2 + rho * laplacian
    variance, corner = trend / laplacian[1:] + cycle / precision[1:], (first / precision)[1:]
    log_determinant = np.log(variance * laplacian[1:]).sum(axis=0)
    gains = []
    for parity in (1, 0):
        strength = 2 * rho * (1 - rho)
        strength = cycle * strength / (1 + strength * (first**2 / precision)[parity::2].sum(axis=0))
        remainder = 1 - strength * (corner**2 / variance)[1 - parity :: 2].sum(axis=0)
        log_determinant += np.log(remainder)
        gains.append(strength / remainder)
    return Covariance(variance, corner, gains, np.exp(log_determinant / (nobs - 1)))


def weights(parameters: Parameters, nodes: int, nobs: int) -> Weights:
    trend, cycle = (np.broadcast_to(parameters.variances[k], nodes) for k in ("trend", "cycle"))
    rho = parameters.partials[0] if parameters.partials else np.zeros(nodes)
    variance, corner, gains, fold = covariance(trend, cycle, rho, nobs)
    odd, even = ((corner / variance)[i::2] * np.sqrt(np.abs(gains[i]) * fold) for i in (0, 1))
    sign = np.sign(rho) if parameters.partials else np.zeros(0)
    return Weights(*(array.astype(np.float32) for array in (fold / variance, odd, even, sign)))


def screen(grid: Weights, differences: Floats) -> Floats:
    """Log-likelihoods (series, node), up to a constant for each series."""
    length = differences.shape[1]
    coefficients = differences.astype(np.float32) @ _transform(length)
    squares = coefficients**2 @ grid.diagonal
    if grid.sign.size:
        odd = np.ascontiguousarray(coefficients[:, ::2]) @ grid.odd
        even = np.ascontiguousarray(coefficients[:, 1::2]) @ grid.even
        odd *= odd
        even *= even
        odd += even
        odd *= grid.sign
        squares += odd
    with np.errstate(invalid="ignore", divide="ignore"):
        np.log(squares, out=squares)
    squares *= -length / 2
    return squares


@functools.lru_cache(maxsize=8)
def _transform(length: int) -> Floats:
    """From differences to the DCT-II coefficients of the levels, up to sign."""
    angle = np.pi * np.arange(1, length + 1) / (length + 1)
    sines = np.sqrt(2 / (length + 1)) * np.sin(np.outer(np.arange(1, length + 1), angle))
    return (sines / (2 * np.sin(angle / 2))).astype(np.float32)

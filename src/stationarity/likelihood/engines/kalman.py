"""The general Kalman filter. It serves every model, and is the check on the banded recursion.

The gains do not depend on the data, so they are computed once and then applied to any number of
columns. Diffuse starts are exact: they are regressors without a prior (de Jong 1991).
"""

import math
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.jit import kernel
from stationarity.likelihood.engines import two_states
from stationarity.likelihood.systems import System


class Gains(NamedTuple):
    system: System
    gain: Floats  # (batch, time, state): the update for a standardised innovation
    deviation: Floats  # (batch, time): of the innovation; zero where nothing is learnt
    predicted: Floats  # (batch, time, state, state), if asked for


def gains(system: System, observed: Flags, keep_covariances: bool = False) -> Gains:
    batch, size = system.initial.shape[:2]
    gain = np.zeros((batch, len(observed), size))
    deviation = np.zeros((batch, len(observed)))
    predicted = np.empty((batch, len(observed) * keep_covariances, size, size))
    if size == 2 and not keep_covariances:
        two_states.covariance_recursion(*system[:4], observed, gain, deviation)
    else:
        _covariance_recursion(*system[:4], observed, gain, deviation, predicted)
    return Gains(system, gain, deviation, predicted)


def whiten(filters: Gains, columns: Floats, rows: Integers | None = None) -> Floats:
    """Standardised innovations of columns (batch, time, column); zero where nothing is learnt.

    columns[i] goes through the filter rows[i], by default its own.
    """
    rows = np.arange(len(columns)) if rows is None else rows
    return _apply(filters, rows, np.array(columns, order="C"), inverse=False)


def colour(filters: Gains, rows: Integers, innovations: Floats) -> Floats:
    """The inverse of `whiten`: innovations[i] becomes, in place, a series from filter rows[i]."""
    return _apply(filters, rows, innovations, inverse=True)


def _apply(filters: Gains, rows: Integers, columns: Floats, inverse: bool) -> Floats:
    recursion = two_states.state_recursion if filters.gain.shape[2] == 2 else _state_recursion
    recursion(*filters.system[:2], filters.gain, filters.deviation, rows, columns, inverse)
    return columns


class Solution(NamedTuple):
    loglik: Floats  # with the scale concentrated out
    scale: Floats  # the variance that multiplies the system's relative ones
    coefficients: Floats
    information: Floats  # W' Omega^-1 W of the regressors
    effective: int  # observations, less one for each diffuse state


def solve(filters: Gains, diffuse: Floats, regressors: Floats, series: Floats) -> Solution:
    """GLS on the diffuse effects and the regressors. Missing values must be NaN in `series`.

    The likelihood conditions on the observations that identify the diffuse states, which for a
    complete series makes it that of the differences.
    """
    observed = ~np.isnan(series[0])
    shared = np.hstack([diffuse, regressors])
    columns = np.empty((*series.shape, shared.shape[1] + 1))
    columns[..., :-1], columns[..., -1] = shared, series
    white = whiten(filters, columns)
    gram = white.transpose(0, 2, 1) @ white
    valid: Flags = np.isfinite(gram).all(axis=(1, 2)) & (filters.deviation[:, observed] > 0).all(
        axis=1
    )
    gram[~valid] = np.eye(gram.shape[1])
    information = gram[:, :-1, :-1]
    size = diffuse.shape[1]
    coefficients = np.linalg.solve(information, gram[:, :-1, -1:])
    residuals = white[..., -1] - (white[..., :-1] @ coefficients)[..., 0]
    count = int(observed.sum()) - size
    scale = np.where(valid, (residuals**2).sum(axis=1) / count, 1.0)
    log_determinant = (
        2 * np.log(np.where(valid[:, None], filters.deviation[:, observed], 1.0)).sum(axis=1)
        + np.linalg.slogdet(information[:, :size, :size])[1]
        - 2 * np.linalg.slogdet(diffuse[identifying(diffuse, observed)])[1]
    )
    loglik = -0.5 * (count * (np.log(2 * math.pi * scale) + 1) + log_determinant)
    return Solution(
        np.where(valid, loglik, -np.inf), scale, coefficients[..., 0], information, count
    )


def identifying(diffuse: Floats, observed: Flags) -> list[int]:
    """The earliest observed periods that pin down the diffuse states."""
    periods: list[int] = []
    for t in np.flatnonzero(observed).tolist():
        if np.linalg.matrix_rank(diffuse[[*periods, t]]) > len(periods):
            periods.append(t)
            if len(periods) == diffuse.shape[1]:
                break
    return periods


@kernel(
    "void(f8[:,:,::1], f8[:,:,:,::1], f8[:,:,:,::1], f8[:,:,::1], b1[::1], f8[:,:,::1], f8[:,::1],"
    " f8[:,:,:,::1])"
)
def _covariance_recursion(
    design: Floats,
    transition: Floats,
    covariance: Floats,
    initial: Floats,
    observed: Flags,
    gain: Floats,
    deviation: Floats,
    predicted: Floats,
) -> None:
    size = initial.shape[1]
    current = np.empty((size, size))
    product = np.empty((size, size))
    for b in range(len(initial)):
        for i in range(size):
            for j in range(size):
                current[i, j] = initial[b, i, j]
        for t in range(len(observed)):
            z = min(t, design.shape[1] - 1)
            f = min(t, transition.shape[1] - 1)
            q = min(t, covariance.shape[1] - 1)
            variance = 0.0
            for i in range(size):
                for j in range(size):
                    gain[b, t, i] += current[i, j] * design[b, z, j]
                    if predicted.shape[1]:
                        predicted[b, t, i, j] = current[i, j]
                variance += design[b, z, i] * gain[b, t, i]
            weight = 0.0
            if observed[t] and variance > 0:
                deviation[b, t] = np.sqrt(variance)
                weight = 1 / deviation[b, t]
            for i in range(size):
                gain[b, t, i] *= weight
            for i in range(size):
                for j in range(size):
                    current[i, j] -= gain[b, t, i] * gain[b, t, j]
                    product[i, j] = 0.0
            for i in range(size):
                for k in range(size):
                    if transition[b, f, i, k] != 0:
                        for j in range(size):
                            product[i, j] += transition[b, f, i, k] * current[k, j]
            for i in range(size):
                for j in range(i + 1):
                    entry = covariance[b, q, i, j]
                    for k in range(size):
                        entry += product[i, k] * transition[b, f, j, k]
                    current[i, j] = current[j, i] = entry


@kernel("void(f8[:,:,::1], f8[:,:,:,::1], f8[:,:,::1], f8[:,::1], i8[::1], f8[:,:,::1], b1)")
def _state_recursion(
    design: Floats,
    transition: Floats,
    gain: Floats,
    deviation: Floats,
    rows: Integers,
    values: Floats,
    inverse: bool,
) -> None:
    size = gain.shape[2]
    width = values.shape[2]
    state = np.empty((size, width))
    updated = np.empty((size, width))
    forecast = np.empty(width)
    innovation = np.empty(width)
    for n in range(len(rows)):
        b = rows[n]
        state[:] = 0.0
        for t in range(values.shape[1]):
            z = min(t, design.shape[1] - 1)
            f = min(t, transition.shape[1] - 1)
            forecast[:] = 0.0
            for i in range(size):
                loading = design[b, z, i]
                for c in range(width):
                    forecast[c] += loading * state[i, c]
            spread = deviation[b, t]
            if inverse:
                for c in range(width):
                    innovation[c] = values[n, t, c]
                    values[n, t, c] = forecast[c] + spread * innovation[c]
            else:
                for c in range(width):
                    innovation[c] = (values[n, t, c] - forecast[c]) / spread if spread > 0 else 0.0
                    values[n, t, c] = innovation[c]
            for i in range(size):
                weight = gain[b, t, i]
                for c in range(width):
                    updated[i, c] = state[i, c] + weight * innovation[c]
                    state[i, c] = 0.0
            for i in range(size):
                for k in range(size):
                    weight = transition[b, f, i, k]
                    if weight != 0:
                        for c in range(width):
                            state[i, c] += weight * updated[k, c]

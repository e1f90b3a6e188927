"""Filtered and smoothed states of one series (Durbin and Koopman 2012, sections 4.3 and 4.4)."""

from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood.engines.kalman import Gains, whiten


class States(NamedTuple):
    mean: Floats  # (time, state, column)
    covariance: Floats  # (time, state, state)


def filter_and_smooth(filters: Gains, columns: Floats) -> tuple[States, States]:
    """Both are linear in the data, so they run on all of `columns` (time, column) at once.

    `filters` is a batch of one that has kept its covariances.
    """
    gain, deviation, predicted = filters.gain[0], filters.deviation[0], filters.predicted[0]
    nobs, size = gain.shape
    design = np.broadcast_to(filters.system.design[0], (nobs, size))
    transition = np.broadcast_to(filters.system.transition[0], (nobs, size, size))
    innovations = whiten(filters, columns[None])[0]
    loading = design / np.where(deviation > 0, deviation, np.inf)[:, None]

    forecast = np.zeros((nobs + 1, size, columns.shape[1]))
    updates = gain[:, :, None] * innovations[:, None, :]
    for t in range(nobs):
        forecast[t + 1] = transition[t] @ (forecast[t] + updates[t])
    filtered = States(forecast[:-1] + updates, predicted - gain[:, :, None] * gain[:, None, :])

    carry = transition @ (np.eye(size) - gain[:, :, None] * loading[:, None, :])
    score, information = np.zeros_like(forecast), np.zeros((nobs + 1, size, size))
    score[:-1] = loading[:, :, None] * innovations[:, None, :]
    information[:-1] = loading[:, :, None] * loading[:, None, :]
    for t in reversed(range(nobs)):
        score[t] += carry[t].T @ score[t + 1]
        information[t] += carry[t].T @ information[t + 1] @ carry[t]
    smoothed = States(
        forecast[:-1] + predicted @ score[:-1], predicted - predicted @ information[:-1] @ predicted
    )
    return filtered, smoothed

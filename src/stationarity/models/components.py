"""The trend, cycle and seasonal of a fitted series, with their uncertainty."""

import numpy as np
import pandas as pd

from stationarity.arrays import Floats
from stationarity.likelihood import systems
from stationarity.likelihood.engines import kalman, smoother
from stationarity.likelihood.surface import Surface
from stationarity.models.problem import Problem

_NORMAL_95 = 1.959963984540054
_OWNERS = {"drift": "trend", "break": "trend", "slope_break": "trend", "season": "seasonal"}


def decompose(
    problem: Problem, surface: Surface, system: systems.System, solution: kalman.Solution
) -> pd.DataFrame:
    """The smoothed bands allow for the estimated start and regressors, not for the variances.

    Filtered values use data up to each period, given the full sample's parameters.
    """
    data, known = problem.data, surface.diffuse.shape[1]
    shared = np.hstack([surface.diffuse, surface.regressors])
    owners = [
        name
        for name, effects in systems.diffuse_effects(surface.structure, data.nobs).items()
        for _ in effects.T
    ] + [_OWNERS.get(name.partition("[")[0], "regression") for name in problem.regressors]
    filters = kalman.gains(system.loosened(), surface.observed, keep_covariances=True)
    columns = np.column_stack([shared, data.values])
    filtered, smoothed = smoother.filter_and_smooth(filters, columns)

    coefficients = solution.coefficients[0]
    passes = {
        "": (smoothed, coefficients, np.linalg.inv(solution.information[0])),
        "filtered_": (filtered, *_recursive(surface, filters, columns, coefficients, known)),
    }
    # The surface's regressors are centred; their means belong with them, not with the level.
    means = np.array([c.mean() / np.abs(c - c.mean()).max() for c in problem.regressors.values()])
    offsets = np.concatenate([np.zeros(known), means])
    design = np.broadcast_to(system.design[0], (data.nobs, system.design.shape[2]))
    frame = {"observed": data.centre + data.scale * data.values}
    for prefix, (states, estimate, uncertainty) in passes.items():
        for name in dict.fromkeys([*system.parts, *owners]):
            loading = np.zeros_like(design)
            part = system.parts.get(name, slice(0))
            loading[:, part] = design[:, part]
            effects = (shared + offsets) * (np.array(owners) == name) - offsets * (name == "trend")
            responses = np.einsum("ts,tsc->tc", loading, states.mean)
            exposure = effects - responses[:, :-1]
            mean = responses[:, -1] + (exposure * estimate).sum(axis=1)
            variance = np.einsum("ts,tsr,tr->t", loading, states.covariance, loading)
            variance += (exposure[:, None] @ uncertainty @ exposure[..., None])[:, 0, 0]
            mean = mean * data.scale + data.centre * (name == "trend")
            error = np.sqrt(solution.scale[0] * variance.clip(min=0)) * data.scale
            frame |= {
                prefix + name: mean,
                f"{prefix}{name}_se": error,
                f"{prefix}{name}_lower": mean - _NORMAL_95 * error,
                f"{prefix}{name}_upper": mean + _NORMAL_95 * error,
            }
    return pd.DataFrame(frame, index=data.index)


def _recursive(
    surface: Surface, filters: kalman.Gains, columns: Floats, coefficients: Floats, known: int
) -> tuple[Floats, Floats]:
    """The diffuse states estimated from the data up to each period; missing until identified."""
    white = kalman.whiten(filters, columns[None])[0]
    errors = white[:, -1] - white[:, known:-1] @ coefficients[known:]
    information = np.cumsum(white[:, :known, None] * white[:, None, :known], axis=0)
    score = np.cumsum(white[:, :known] * errors[:, None], axis=0)
    first = kalman.identifying(surface.diffuse, surface.observed)[-1]
    estimate = np.tile(coefficients, (len(white), 1))
    uncertainty = np.zeros((len(white), len(coefficients), len(coefficients)))
    uncertainty[first:, :known, :known] = inverse = np.linalg.inv(information[first:])
    estimate[first:, :known] = (inverse @ score[first:, :, None])[..., 0]
    estimate[:first], uncertainty[:first] = np.nan, np.nan
    return estimate, uncertainty

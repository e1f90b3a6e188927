"""The Kalman recursions written out for two states, as the local level and AR(1) models have.

With so few states, the general kernels spend most of their time on their loops. The arguments are
those of the kernels in kalman.py.
"""

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.jit import kernel


@kernel(
    "void(f8[:,:,::1], f8[:,:,:,::1], f8[:,:,:,::1], f8[:,:,::1], b1[::1], f8[:,:,::1], f8[:,::1])"
)
def covariance_recursion(
    design: Floats,
    transition: Floats,
    covariance: Floats,
    initial: Floats,
    observed: Flags,
    gain: Floats,
    deviation: Floats,
) -> None:
    for n in range(len(initial)):
        p00, p10, p11 = initial[n, 0, 0], initial[n, 1, 0], initial[n, 1, 1]
        for t in range(len(observed)):
            z, f = min(t, design.shape[1] - 1), min(t, transition.shape[1] - 1)
            q, z0, z1 = min(t, covariance.shape[1] - 1), design[n, z, 0], design[n, z, 1]
            k0, k1 = p00 * z0 + p10 * z1, p10 * z0 + p11 * z1
            variance, weight = z0 * k0 + z1 * k1, 0.0
            if observed[t] and variance > 0:
                deviation[n, t] = np.sqrt(variance)
                weight = 1 / deviation[n, t]
            k0, k1 = k0 * weight, k1 * weight
            gain[n, t, 0], gain[n, t, 1] = k0, k1
            p00, p10, p11 = p00 - k0 * k0, p10 - k1 * k0, p11 - k1 * k1
            a, b = transition[n, f, 0, 0], transition[n, f, 0, 1]
            c, d = transition[n, f, 1, 0], transition[n, f, 1, 1]
            upper0, upper1 = a * p00 + b * p10, a * p10 + b * p11
            lower0, lower1 = c * p00 + d * p10, c * p10 + d * p11
            p00 = covariance[n, q, 0, 0] + upper0 * a + upper1 * b
            p10 = covariance[n, q, 1, 0] + lower0 * a + lower1 * b
            p11 = covariance[n, q, 1, 1] + lower0 * c + lower1 * d


@kernel("void(f8[:,:,::1], f8[:,:,:,::1], f8[:,:,::1], f8[:,::1], i8[::1], f8[:,:,::1], b1)")
def state_recursion(
    design: Floats,
    transition: Floats,
    gain: Floats,
    deviation: Floats,
    rows: Integers,
    values: Floats,
    inverse: bool,
) -> None:
    first, second = np.empty(values.shape[2]), np.empty(values.shape[2])
    for case in range(len(rows)):
        n = rows[case]
        first[:], second[:] = 0.0, 0.0
        for t in range(values.shape[1]):
            z, f = min(t, design.shape[1] - 1), min(t, transition.shape[1] - 1)
            z0, z1, spread = design[n, z, 0], design[n, z, 1], deviation[n, t]
            k0, k1 = gain[n, t, 0], gain[n, t, 1]
            a, b = transition[n, f, 0, 0], transition[n, f, 0, 1]
            c, d = transition[n, f, 1, 0], transition[n, f, 1, 1]
            for j in range(values.shape[2]):
                forecast, innovation = z0 * first[j] + z1 * second[j], values[case, t, j]
                if inverse:
                    values[case, t, j] = forecast + spread * innovation
                else:
                    innovation = (innovation - forecast) / spread if spread > 0 else 0.0
                    values[case, t, j] = innovation
                one, other = first[j] + k0 * innovation, second[j] + k1 * innovation
                first[j], second[j] = a * one + b * other, c * one + d * other

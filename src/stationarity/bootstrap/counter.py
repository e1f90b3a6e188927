"""Random numbers addressed by (key, draw, period), from the SplitMix64 generator.

A sample's draw b is the same whether it is made alone or among thousands, early or late. That
is what lets the stopping rules and the batch sizes change no result.
"""

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.jit import kernel


def resample(keys: Integers, pools: Floats, first: int, count: int, length: int) -> Floats:
    """(key, period, draw): values picked with replacement from each key's row of `pools`."""
    return _generate(keys, np.ascontiguousarray(pools), first, count, length)


def normal(keys: Integers, first: int, count: int, length: int) -> Floats:
    """(key, period, draw): standard normal values."""
    from scipy.special import ndtri

    return ndtri(_generate(keys, np.empty((len(keys), 0)), first, count, length))


@kernel("f8[:,:,::1](u8[::1], f8[:,::1], i8, i8, i8)")
def _generate(keys: Integers, pools: Floats, first: int, count: int, length: int) -> Floats:
    """With empty pools, uniform values strictly between 0 and 1."""
    out = np.empty((len(keys), length, count))
    size = np.uint64(pools.shape[1])
    for row in range(len(keys)):
        for t in range(length):
            for draw in range(count):
                z = keys[row] + np.uint64((first + draw) * length + t) * np.uint64(
                    0x9E3779B97F4A7C15
                )
                z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
                z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
                z ^= z >> np.uint64(31)
                if size:
                    out[row, t, draw] = pools[row, (z >> np.uint64(32)) * size >> np.uint64(32)]
                else:
                    out[row, t, draw] = ((z >> np.uint64(12)) + 0.5) * 2.0**-52
    return out

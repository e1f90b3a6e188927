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
    out, bits = np.empty((len(keys), length, count)), np.empty(count, np.uint64)
    size, golden = np.uint64(pools.shape[1]), np.uint64(0x9E3779B97F4A7C15)
    stride = np.uint64(length) * golden
    for row in range(len(keys)):
        for t in range(length):
            start = keys[row] + np.uint64(first * length + t) * golden
            for draw in range(count):
                z = start + np.uint64(draw) * stride
                z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
                z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
                bits[draw] = z ^ (z >> np.uint64(31))
            if size:
                for draw in range(count):
                    pick = (bits[draw] >> np.uint64(32)) * size >> np.uint64(32)
                    out[row, t, draw] = pools[row, pick]
            else:
                for draw in range(count):
                    out[row, t, draw] = ((bits[draw] >> np.uint64(12)) + 0.5) * 2.0**-52
    return out

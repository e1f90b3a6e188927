"""Replications in seeded blocks, so that no result depends on the cores or the chunking."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from stationarity.arrays import Floats, Integers

BLOCK = 250

Outcomes = dict[str, Floats]
"""Named arrays whose first axis is the replication."""

Trial = Callable[[np.random.Generator, int], Outcomes]


def stream(seed: int, description: Mapping[str, Any], block: int = 0) -> np.random.Generator:
    """A generator that depends on what is simulated, not on where it stands in a design."""
    text = json.dumps(canonical(description), sort_keys=True)
    digest = int.from_bytes(hashlib.sha256(text.encode()).digest()[:16])
    return np.random.default_rng([seed, digest, block])


def canonical(value: Any) -> Any:
    """With 5 and 5.0 made the same."""
    if isinstance(value, Mapping):
        return {key: canonical(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [canonical(item) for item in value]
    return float(value) + 0.0 if isinstance(value, int | float) else value


def bootstrap_keys(rng: np.random.Generator, count: int) -> Integers:
    return rng.integers(2**64, size=count, dtype=np.uint64)


def run_blocks(
    trial: Trial, seed: int, description: Mapping[str, Any], start: int, stop: int
) -> Iterator[Outcomes]:
    """Replications start .. stop - 1, a block at a time."""
    if start % BLOCK:
        raise ValueError(f"A chunk must start at a multiple of {BLOCK}, not at {start}.")
    for first in range(start, stop, BLOCK):
        yield trial(stream(seed, description, first // BLOCK), min(BLOCK, stop - first))


def join(parts: Iterable[Outcomes]) -> Outcomes:
    blocks = list(parts)
    return {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}

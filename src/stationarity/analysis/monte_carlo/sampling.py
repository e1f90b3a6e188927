"""One cell's samples, a block at a time."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.errors import InputError
from stationarity.simulation import runner
from stationarity.simulation.entrants import Shape

_TRIAL_SAMPLES = 7  # fewer than any test's least length, so that swapped axes show
_VALUES_IN_A_BLOCK = 200_000
_MOST_IN_A_BLOCK = 1000  # a bootstrap's last looks then still have enough samples for a batch


class Block(NamedTuple):
    samples: Floats
    seeds: Integers


@dataclass(frozen=True, kw_only=True)
class Sampler:
    """`labels` are those of the process's `arguments`. With the seed they fix the samples."""

    process: Callable[..., Any]
    arguments: Mapping[str, Any]
    labels: Mapping[str, Any]
    seed: int
    replications: int
    shape: Shape

    @property
    def values_in_a_sample(self) -> int:
        return self.shape.nobs * max(self.shape.variables, 1)

    @property
    def starts(self) -> range:
        """The first replication of each block. Long samples come in smaller blocks."""
        size = min(max(_VALUES_IN_A_BLOCK // self.values_in_a_sample, 1), _MOST_IN_A_BLOCK)
        return range(0, self.replications, size)

    def block(self, start: int) -> Block:
        size = self.starts.step
        count = min(size, self.replications - start)
        rng = runner.stream(self.seed, self.labels, start // size)
        samples = _drawn(self.process, rng, count, self.arguments)
        variables = (self.shape.variables,) if self.shape.variables else ()
        if samples.shape != (expected := (count, self.shape.nobs, *variables)):
            raise InputError(
                f"The process gave the shape {samples.shape}, where its first call led us to expect"
                f" {expected}."
            )
        return Block(samples, seeds=rng.integers(2**32, size=count))


def shape_of(process: Callable[..., Any], arguments: Mapping[str, Any]) -> Shape:
    """The process is tried on a few samples."""
    if "T" in arguments:
        inputs.whole_number(arguments["T"], "T", 1, inputs.LONGEST)
    samples = _drawn(process, np.random.default_rng(0), _TRIAL_SAMPLES, arguments)
    nobs = arguments.get("T")
    is_right = samples.ndim in (2, 3) and len(samples) == _TRIAL_SAMPLES and samples.size
    if not is_right or (nobs and samples.shape[1] != nobs):
        length = f" and T = {nobs}" if nobs else ""
        raise InputError(
            "The process must give an array shaped (count, T), or (count, T, variables) for a"
            f" system. For count = {_TRIAL_SAMPLES}{length}, it gave the shape {samples.shape}."
        )
    again = _drawn(process, np.random.default_rng(0), _TRIAL_SAMPLES, arguments)
    if not np.array_equal(samples, again, equal_nan=True):
        raise InputError(
            "The process gave other samples from the same generator. It must take all its random"
            " numbers from `rng`, or the study could not be repeated."
        )
    return Shape.of(samples)


def _drawn(
    process: Callable[..., Any], rng: np.random.Generator, count: int, arguments: Mapping[str, Any]
) -> Floats:
    try:
        samples = np.asarray(process(rng, count, **arguments))
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"The process fails with {type(error).__name__}: {error}") from error
    if samples.dtype.kind not in "biuf":
        raise InputError(f"The process must give real numbers, not the type {samples.dtype}.")
    return samples.astype(float)

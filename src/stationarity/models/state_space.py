"""A random walk plus a stationary component given by the user's own system matrices."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from stationarity.arrays import Flags, Floats
from stationarity.errors import InputError
from stationarity.likelihood.structure import Structure
from stationarity.likelihood.surface import Surface
from stationarity.likelihood.systems import Block
from stationarity.models.base import Model, seasonal_form, shocks


class Cycle(NamedTuple):
    """c_t = design' a_t, with a_(t+1) = transition a_t + u_t (Busetti 2003, equations 21-22).

    `covariance` is that of u_t up to a factor, which is estimated. Any of the three may have a
    leading axis with one entry a period. The state starts from the stationary law of the first.
    """

    design: Any
    transition: Any
    covariance: Any


class StateSpace(Model):
    """`cycle` is a `Cycle`, or a function of named parameters that returns one.

    `bounds` gives each parameter's (lowest, highest) value. Other options as for `TrendCycle`.

    >>> StateSpace(lambda rho: Cycle([1], [[rho]], [[1]]), {"rho": (-0.99, 0.99)})  # doctest: +SKIP
    """

    def __init__(
        self,
        cycle: Cycle | Callable[..., Cycle],
        bounds: Mapping[str, tuple[float, float]] | None = None,
        trend: str = "c",
        seasons: int = 0,
        *,
        noise: bool = False,
        seasonal: str = "fixed",
        regressors: Any = None,
        breaks: Sequence[Any] = (),
        slope_breaks: Sequence[Any] = (),
    ) -> None:
        self._cycle = cycle
        self.bounds = dict(bounds or {})
        for name, pair in self.bounds.items():
            if (
                np.shape(pair) != (2,)
                or np.asarray(pair).dtype.kind not in "iuf"
                or not -np.inf < pair[0] < pair[1] < np.inf
            ):
                raise InputError(f"The bounds of {name!r} must be two finite numbers, low to high.")
        self.cycle = self._blocks
        try:
            self._central = self._blocks(np.full((1, len(self.bounds)), 0.5))
        except TypeError as error:
            raise InputError(f"The cycle does not fit the names in bounds: {error}.") from error
        _check(self._central)
        fixed, stochastic = seasonal_form(seasons, seasonal)
        structure = Structure(
            shocks("trend", stochastic, noise), seasons=stochastic, extra=len(self.bounds)
        )
        shown = {"bounds": self.bounds, "trend": trend, "noise": bool(noise), "seasons": seasons}
        super().__init__(structure, trend, fixed, regressors, breaks, slope_breaks, **shown)

    def own_parameters(self, fractions: list[float]) -> dict[str, float]:
        pairs = zip(self.bounds.items(), fractions, strict=True)
        return {name: low + (high - low) * fraction for (name, (low, high)), fraction in pairs}

    def _surface(self, columns: dict[str, Floats], observed: Flags) -> Surface:
        for name, matrix in zip(Block._fields, self._central, strict=True):
            if matrix.shape[1] not in (1, len(observed)):
                raise InputError(
                    f"The cycle's {name} covers {matrix.shape[1]} periods,"
                    f" but the series has {len(observed)}."
                )
        return super()._surface(columns, observed)

    def _blocks(self, fractions: Floats) -> Block:
        """The user's function is slow, and many points share its arguments."""
        distinct, owner = np.unique(fractions, axis=0, return_inverse=True)
        build: Any = self._cycle if callable(self._cycle) else lambda: self._cycle
        built = [build(**self.own_parameters(row)) for row in distinct.tolist()]
        try:
            design, transition, covariance = (
                np.array(matrices, dtype=float) for matrices in zip(*built, strict=True)
            )
            size = transition.shape[-1] if transition.ndim > 1 else 1
            if design.ndim > 1 and design.shape[-1] != size:
                raise ValueError
            arrays: list[Floats] = [design.reshape(len(built), -1, size)]
            arrays += [m.reshape(len(built), -1, size, size) for m in (transition, covariance)]
        except ValueError:
            raise InputError(
                "A cycle needs a design of m numbers and m-by-m transition and covariance matrices."
            ) from None
        return Block(*(array[owner.ravel()] for array in arrays))


def _check(block: Block) -> None:
    if not all(np.isfinite(matrix).all() for matrix in block):
        raise InputError("The cycle's matrices hold a missing or infinite value.")
    if np.abs(np.linalg.eigvals(block.transition[0, 0])).max() >= 1:
        raise InputError("The cycle is not stationary: its transition has a root of 1 or more.")
    covariance = block.covariance[0]
    symmetric = np.allclose(covariance, covariance.transpose(0, 2, 1))
    if not symmetric or np.linalg.eigvalsh(covariance).min() < -1e-10 * np.abs(covariance).max():
        raise InputError("The cycle's covariance is not symmetric and positive semidefinite.")
    if not (covariance.any() and block.design.any()):
        raise InputError("The cycle is zero: its design or its covariance has only zeros.")

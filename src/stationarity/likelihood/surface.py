"""A model's likelihood at one sample size, as a function of a point in the search box."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.likelihood import systems
from stationarity.likelihood.compiler import programs
from stationarity.likelihood.coordinates import Axis
from stationarity.likelihood.engines import from_both_ends, kalman
from stationarity.likelihood.engines.regressions import Components
from stationarity.likelihood.structure import ANGLE_RANGE, Parameters, Structure

_WIDEST_BAND = 16  # beyond this the unrolled recursion takes seconds to compile
_LONGEST_TWICE_DIFFERENCED = 300  # its covariance has a condition number of order T^4
_FILTER_ELEMENTS = 2_000_000  # bounds the general filter's memory


class Sample(NamedTuple):
    """A batch of series. For `differences` any gaps are bridged, which only starts rely on."""

    levels: Floats
    differences: Floats

    def take(self, rows: Integers) -> Sample:
        return Sample(self.levels[rows], self.differences[rows])


@dataclass(frozen=True, eq=False)
class Surface:
    structure: Structure
    regressors: Floats  # (time, regressor), estimated by maximum likelihood
    observed: Flags  # the same periods for every series of a batch
    cycle: systems.CycleBuilder | None = None

    @property
    def nobs(self) -> int:
        return len(self.observed)

    @cached_property
    def _has_gaps(self) -> bool:
        return not self.observed.all()

    @cached_property
    def null(self) -> Surface:
        return replace(self, structure=self.structure.null())

    @cached_property
    def axes(self) -> list[Axis | None]:
        return self.structure.axes(self.nobs)

    @cached_property
    def upper(self) -> Floats:
        return np.array([axis.upper if axis else ANGLE_RANGE for axis in self.axes])

    @cached_property
    def is_banded(self) -> bool:
        structure = self.structure
        size = max(structure.ma_order, structure.ar, self.regressors.shape[1])
        return structure.filtered_trend or bool(
            self.cycle is None
            and self.observed.all()
            and size <= _WIDEST_BAND
            and self.nobs > 2 * size + structure.ar + structure.seasons
            and (structure.integration == 1 or self.nobs <= _LONGEST_TWICE_DIFFERENCED)
        )

    @cached_property
    def diffuse(self) -> Floats:
        return np.hstack([*systems.diffuse_effects(self.structure, self.nobs).values()])

    @cached_property
    def diffuse_basis(self) -> Floats:
        """Orthonormal, over the observed periods."""
        return np.linalg.qr(self.diffuse[self.observed])[0]

    @cached_property
    def differenced_regressors(self) -> Floats:
        """An orthonormal basis: the likelihood depends on their span alone."""
        return np.ascontiguousarray(np.linalg.qr(self._difference(self.regressors.T).T)[0])

    def _difference(self, levels: Floats) -> Floats:
        seasons = max(self.structure.seasons, 1)
        differences = levels[:, seasons:] - levels[:, :-seasons]
        return differences if self.structure.integration == 1 else np.diff(differences)

    def sample(self, series: Floats) -> Sample:
        bridged = series
        if self._has_gaps:
            series = np.where(self.observed, series, np.nan)
            known = np.flatnonzero(self.observed)
            bridged = np.array([np.interp(range(self.nobs), known, y[known]) for y in series])
        differences, basis = self._difference(bridged), self.differenced_regressors
        if basis.size:  # a large drift would otherwise cancel digits inside the recursion
            differences = differences - (differences @ basis) @ basis.T
        return Sample(series, differences)

    def parameters(self, points: Floats) -> Parameters:
        return self.structure.parameters(self.fractions(points))

    def fractions(self, points: Floats) -> list[Floats]:
        columns = zip(self.axes, points.transpose(-1, *range(points.ndim - 1)), strict=True)
        return [axis.fraction(column) if axis else column for axis, column in columns]

    def system(self, points: Floats) -> systems.System:
        return systems.build_system(
            self.structure, self.parameters(points), len(points), self.cycle
        )

    def solve(self, system: systems.System, levels: Floats) -> kalman.Solution:
        filters = kalman.gains(system.loosened(), self.observed)
        return kalman.solve(filters, self.diffuse, self.regressors, levels)

    def evaluate(self, sample: Sample, points: Floats, rows: Integers) -> Floats:
        """The log-likelihood of series rows[i] at points[i, s], or at points[0, s] for every i."""
        if not self.is_banded:
            return self.evaluate_by_filter(sample, points, rows)
        return self.evaluate_by_recursion(sample, points, rows)[..., 0]

    def evaluate_by_recursion(self, sample: Sample, points: Floats, rows: Integers) -> Floats:
        """With a last axis for the log-likelihood and the concentrated scale."""
        differences, shared = sample.differences, self.differenced_regressors
        length = differences.shape[1]
        return programs.run(self._program, points, rows, differences, length, shared, self.scales)

    @cached_property
    def _program(self) -> Components:
        return Components(self.structure, self.regressors.shape[1], self._is_reversible)

    @property
    def _is_reversible(self) -> bool:
        """Whether the recursion may, and had better, start from both ends."""
        basis, structure = self.differenced_regressors, self.structure
        is_small = max(structure.ar, structure.ma_order) <= from_both_ends.LARGEST_ORDER
        return (
            is_small and len(basis) > 20 and bool(np.allclose(basis, basis[:1], rtol=1e-12, atol=0))
        )

    @cached_property
    def scales(self) -> Floats:
        """Each axis's two, for a traced program."""
        return np.array([axis or (0.0, 0.0) for axis in self.axes], dtype=float)

    def evaluate_by_filter(self, sample: Sample, points: Floats, rows: Integers) -> Floats:
        per_row, dimension = points.shape[1:]
        owners = np.repeat(rows, per_row)
        flat = np.broadcast_to(points, (len(rows), per_row, dimension))
        flat = flat.reshape(len(owners), dimension)
        width = 8 + self.diffuse.shape[1] + self.regressors.shape[1]
        step = max(_FILTER_ELEMENTS // (self.nobs * width), 1)
        values = np.empty(len(flat))
        for first in range(0, len(flat), step):
            part = slice(first, first + step)
            values[part] = self.solve(self.system(flat[part]), sample.levels[owners[part]]).loglik
        return values.reshape(len(rows), per_row)

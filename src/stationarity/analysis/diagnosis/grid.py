"""The prior as a grid of models, whose cells can be split where the posterior needs it."""

import functools
import itertools
from typing import NamedTuple

import numpy as np

from stationarity.analysis.diagnosis.likelihoods import Likelihoods
from stationarity.analysis.diagnosis.prior import FAMILIES, Kind, Ranges
from stationarity.analysis.diagnosis.spectra import Models
from stationarity.arrays import Floats, Integers

_MOST_PARAMETERS = 3


class Grid(NamedTuple):
    """A cell is a box in its family's unit cube, and has the model at its centre."""

    families: Integers
    centres: Floats
    widths: Floats
    log_prior: Floats
    likelihoods: Likelihoods

    def split(self, cells: Integers) -> "Grid":
        parts = []
        for family in np.unique(self.families[cells]):
            own, count = cells[self.families[cells] == family], len(FAMILIES[family].nodes)
            nodes = (4,) if count == 1 else (2,) * count
            parts.append(_divided(family, self.centres[own], self.widths[own], nodes))
        return _grid(parts, self.likelihoods.nobs)

    @property
    def can_split(self) -> np.ndarray:
        return self.widths[:, 0] < 1


@functools.lru_cache(maxsize=24)
def first_grid(kind: Kind, nobs: int) -> Grid:
    whole = np.full((1, _MOST_PARAMETERS), 0.5), np.ones((1, _MOST_PARAMETERS))
    own = [(number, row) for number, row in enumerate(FAMILIES) if row.kind == kind]
    return _grid([_divided(number, *whole, row.nodes) for number, row in own], nobs)


@functools.lru_cache(maxsize=24)
def scouts(kind: Kind, nobs: int) -> Models:
    """A few simple models that span the kind. They judge what is too costly to try on all."""
    grid = first_grid(kind, nobs)
    simple = [number for number, row in enumerate(FAMILIES) if row.kind == kind][:2]
    cells = [np.flatnonzero(grid.families == number) for number in simple]
    shares = {"stationary": [0.35, 0.55, 0.75], "unit root": [0.05, 0.45, 0.8]}.get(kind, [0.5])
    chosen = [own[(len(own) * np.array(shares)).astype(int)] for own in cells]
    return grid.likelihoods.models.take(np.unique(np.concatenate(chosen)))


def _divided(
    family: int, centres: Floats, widths: Floats, nodes: tuple[int, ...]
) -> tuple[int, Floats, Floats]:
    counts = (*nodes, *[1] * (_MOST_PARAMETERS - len(nodes)))
    offsets = np.array([*itertools.product(*((np.arange(n) + 0.5) / n - 0.5 for n in counts))])
    inner = (centres[:, None] + widths[:, None] * offsets).reshape(-1, _MOST_PARAMETERS)
    return family, inner, (widths / counts).repeat(len(offsets), axis=0)


def _grid(parts: list[tuple[int, Floats, Floats]], nobs: int) -> Grid:
    models = Models.join(
        FAMILIES[family].models(Ranges(nobs), *centres.T[: len(FAMILIES[family].nodes)])
        for family, centres, _ in parts
    )
    families = np.concatenate([np.full(len(centres), family) for family, centres, _ in parts])
    centres, widths = (np.concatenate([part[i] for part in parts]) for i in (1, 2))
    weights = np.array([row.weight for row in FAMILIES])[families] * widths.prod(axis=1)
    return Grid(families, centres, widths, np.log(weights), Likelihoods(models, nobs))

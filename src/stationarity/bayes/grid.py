"""The prior as a grid of models, whose cells can be split where the posterior needs it."""

import functools
import itertools
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bayes.likelihoods import Likelihoods
from stationarity.bayes.prior import AIRLINE, FAMILIES, Kind, Ranges
from stationarity.bayes.spectra import Models

_MOST_PARAMETERS = 4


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

    @property
    def has_airline(self) -> bool:
        return FAMILIES[self.families[-1]] is AIRLINE


def first_grid(kind: Kind, nobs: int, airline: bool = False, lowest: int | None = None) -> Grid:
    """The kind's families, scored at all frequencies or at the `lowest` alone."""
    return _first_grid(kind, nobs, airline, lowest)  # the cache needs the arguments in one form


@functools.lru_cache(maxsize=36)
def _first_grid(kind: Kind, nobs: int, airline: bool, lowest: int | None) -> Grid:
    if lowest:
        whole = _first_grid(kind, nobs, airline, None)
        return whole._replace(likelihoods=Likelihoods(whole.likelihoods.models, nobs, lowest))
    centre = np.full((1, _MOST_PARAMETERS), 0.5)
    width = np.ones((1, _MOST_PARAMETERS))
    parts = [
        _divided(number, centre, width, family.nodes)
        for number, family in enumerate(FAMILIES)
        if family.kind == kind and (airline or family is not AIRLINE)
    ]
    return _grid(parts, nobs)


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

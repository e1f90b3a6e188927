"""The posterior over kinds of process, their models, a drift and breaks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes.blocks import Atom, Block
from stationarity.bayes.marginal_likelihood import log_sum
from stationarity.bayes.prior import KINDS, Kind

_NEGLIGIBLE = 12.0  # in logarithms
_SPLIT_AT_ONCE = 24


def log_masses(blocks: Sequence[Block]) -> dict[Kind, float]:
    """The logarithm of each kind's sum."""
    masses = dict.fromkeys(KINDS, -np.inf)
    for block in blocks:
        masses[block.kind] = float(np.logaddexp(masses[block.kind], block.log_mass))
    return masses


class Posterior:
    """If the kinds' log masses are `fixed`, the blocks only share them out within each kind."""

    def __init__(self, blocks: Sequence[Block], fixed: Mapping[Kind, float] | None = None) -> None:
        own = log_masses(blocks)
        self._fixed = fixed
        self.log_masses = dict(fixed or own)
        log_total = float(log_sum(np.array([*self.log_masses.values()])))
        self.probabilities = {
            kind: float(np.exp(mass - log_total)) for kind, mass in self.log_masses.items()
        }
        # What a block's logarithms are divided by, to become probabilities.
        self._log_divisors = {
            block.kind: log_total + own[block.kind] - self.log_masses[block.kind]
            for block in blocks
        }
        self.blocks = [block for block in blocks if self.log_share(block) > -_NEGLIGIBLE]
        self._negligible = [block for block in blocks if block not in self.blocks]

    def log_share(self, block: Block) -> float:
        return block.log_mass - self._log_divisors[block.kind]

    def with_masses(self, fixed: Mapping[Kind, float]) -> "Posterior":
        return Posterior([*self.blocks, *self._negligible], fixed)

    def weights(self, block: Block) -> Floats:
        return np.exp(block.log_posterior - self._log_divisors[block.kind])

    def refined(self, largest: float, rounds: int) -> "Posterior":
        """With cells split until none holds more than `largest` of the posterior."""
        if not rounds:
            return self
        grids = {id(block.grid): block.grid for block in self.blocks}
        masses = {key: np.zeros(len(grid.families)) for key, grid in grids.items()}
        for block in self.blocks:
            masses[id(block.grid)] += self.weights(block).sum(axis=0) * block.grid.can_split
        if max(mass.max() for mass in masses.values()) <= largest:
            return self
        blocks = [*self._negligible]
        for key, grid in grids.items():
            own = [block for block in self.blocks if block.grid is grid]
            cells = np.argsort(-masses[key], kind="stable")[:_SPLIT_AT_ONCE]
            cells = cells[masses[key][cells] > 1e-3 * largest]
            if not len(cells):
                blocks += own
                continue
            finer = grid.split(cells)
            for block in own:
                rest = block.log_posterior.copy()
                rest[:, cells] = -1e300
                blocks += [replace(block, log_posterior=rest), block.on(finer)]
        return Posterior(blocks, self._fixed).refined(largest, rounds - 1)

    def account(self, kind: Kind) -> Block:
        """The kind's likeliest set of breaks, on the grid that holds most of it."""
        blocks = [block for block in self.blocks if block.kind == kind]
        masses = dict.fromkeys((block.terms for block in blocks), 0.0)
        for block in blocks:
            masses[block.terms] += float(np.exp(self.log_share(block)))
        return max(blocks, key=lambda block: (masses[block.terms], block.log_mass))

    def atoms(self, count: int, kinds: Sequence[Kind] = KINDS) -> list[Atom]:
        """At most `count`, taken at even steps through the posterior, with their shares of it."""
        blocks = [block for block in self.blocks if block.kind in kinds]
        weights = np.concatenate([self.weights(block).ravel() for block in blocks])
        steps = (np.arange(count) + 0.5) / count * weights.sum()
        picks = np.searchsorted(np.cumsum(weights), steps) if count > 1 else [weights.argmax()]
        ends = np.cumsum([block.log_posterior.size for block in blocks])
        found = []
        for pick, times in zip(*np.unique(picks, return_counts=True), strict=True):
            number = int(np.searchsorted(ends, pick, side="right"))
            block = blocks[number]
            shape = block.log_posterior.shape
            drift, cell = np.unravel_index(pick - ends[number] + np.prod(shape), shape)
            model = block.grid.likelihoods.models.take([cell])
            size = [*block.sample.drifts][drift]
            found.append(
                Atom(block, model, size, float(block.variance[drift, cell]), times / count)
            )
        return found

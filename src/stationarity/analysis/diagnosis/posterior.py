"""The posterior over kinds of process, their models, a drift and breaks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, get_args

import numpy as np

from stationarity.analysis.diagnosis import prior
from stationarity.analysis.diagnosis.breaks import BreakSearch, Candidate, Scope
from stationarity.analysis.diagnosis.explosions import explosions
from stationarity.analysis.diagnosis.grid import Grid, first_grid, scouts
from stationarity.analysis.diagnosis.likelihoods import Likelihoods
from stationarity.analysis.diagnosis.marginal_likelihood import (
    Sample,
    Term,
    evidence,
    in_deviations,
    log_sum,
    widened,
)
from stationarity.analysis.diagnosis.prior import Kind
from stationarity.analysis.diagnosis.spectra import Models
from stationarity.arrays import Floats

KINDS: tuple[Kind, ...] = get_args(Kind)
_ON_GRIDS = KINDS[:3]
_WORTH_ANOTHER_BREAK = -1.2  # the log odds of the last one
_WORTH_THE_WHOLE_GRID = -1.8
_NEGLIGIBLE = 12.0  # in logarithms
_SPLIT_AT_ONCE = 24


@dataclass(frozen=True, eq=False)
class Block:
    """The models of one grid, beside one set of terms."""

    kind: Kind
    grid: Grid
    sample: Sample
    terms: tuple[Term, ...]
    log_prior: float  # of all but the model and the drift
    log_posterior: Floats  # (drift, model), up to a constant that all blocks share
    variance: Floats
    root: float = 1.0  # above one in an explosion,
    start: int = 0  # which begins in this period

    @cached_property
    def log_mass(self) -> float:
        return float(log_sum(self.log_posterior))

    def on(self, grid: Grid) -> "Block":
        found = _block(self.kind, grid, self.sample, self.terms, self.log_prior)
        return replace(found, root=self.root, start=self.start)

    def likeliest(self, count: int) -> Models:
        order = np.argsort(-self.log_posterior.max(axis=0), kind="stable")
        return self.grid.likelihoods.models.take(order[:count])


class Atom(NamedTuple):
    """One model, with its terms and the s.d. of its drift's prior."""

    block: Block
    model: Models
    drift: float
    variance: float
    weight: float

    def effects(self) -> tuple[Floats, Floats]:
        """The means of the terms' and the drift's coefficients, and their covariance over the
        shocks' variance."""
        sample, terms = self.block.sample, self.block.terms
        columns = sample.columns(terms) * sample.gains
        gram = Likelihoods(self.model, sample.nobs).gram(columns)[..., 0]
        sizes = np.array([*(term.size for term in terms), self.drift])
        both = np.outer(sizes, sizes)
        covariance = both * np.linalg.inv(both * gram[:-1, :-1] + np.eye(len(sizes)))
        return covariance @ gram[:-1, -1], covariance


def _block(
    kind: Kind, grid: Grid, sample: Sample, terms: Sequence[Term], log_prior: float
) -> Block:
    found = evidence(grid.likelihoods, sample, terms)
    log_posterior = found.log + grid.log_prior + log_prior
    return Block(kind, grid, sample, tuple(terms), log_prior, log_posterior, found.variance)


def drift_prior(steps: Floats, trend: str) -> dict[float, float]:
    sizes = widened(prior.DRIFT, 2 * in_deviations(steps.mean(), steps), 6.0)
    kept = {s: w for s, w in sizes.items() if trend == "auto" or (trend == "ct") == bool(s)}
    return {size: weight / sum(kept.values()) for size, weight in kept.items()}


class Posterior:
    def __init__(self, blocks: Sequence[Block]) -> None:
        masses = np.array([block.log_mass for block in blocks])
        self._log_total = float(log_sum(masses))
        shares = np.exp(masses - self._log_total)
        self.probabilities: dict[Kind, float] = {
            kind: float(shares[[block.kind == kind for block in blocks]].sum()) for kind in KINDS
        }
        self.blocks = [b for b in blocks if b.log_mass > self._log_total - _NEGLIGIBLE]

    @classmethod
    def of(cls, plain: Sequence[Block], known: Sequence[Term], scope: Scope) -> "Posterior":
        """From `plain_blocks`. Further breaks than the `known`, and an explosion, are sought."""
        paths = [_with_breaks(block, scope, known) for block in plain[:2]]
        walk = max(paths[1], key=lambda block: block.log_mass)
        # Breaks that do not help one unit root will not rescue two.
        is_hopeless = walk is paths[1][0] and plain[2].log_mass < walk.log_mass - _NEGLIGIBLE / 2
        paths.append([plain[2]] if is_hopeless else _with_breaks(plain[2], scope, known))
        blocks = [block for path in paths for block in path]
        return cls([*blocks, *_exploding(walk, len(plain[0].terms))]).refined(0.04, 6)

    def weights(self, block: Block) -> Floats:
        return np.exp(block.log_posterior - self._log_total)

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
        blocks = []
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
        return Posterior(blocks).refined(largest, rounds - 1)

    def atoms(self, count: int, kinds: Sequence[Kind] = KINDS) -> list[Atom]:
        """At most `count`, taken at even steps through the posterior, with their shares of it."""
        blocks = [block for block in self.blocks if block.kind in kinds]
        weights = np.concatenate([self.weights(block).ravel() for block in blocks])
        steps = (np.arange(count) + 0.5) / count * weights.sum()
        picks = np.searchsorted(np.cumsum(weights), steps) if count > 1 else [weights.argmax()]
        ends, found = np.cumsum([block.log_posterior.size for block in blocks]), []
        for pick, times in zip(*np.unique(picks, return_counts=True), strict=True):
            number = int(np.searchsorted(ends, pick, side="right"))
            block, shape = blocks[number], blocks[number].log_posterior.shape
            drift, cell = np.unravel_index(pick - ends[number] + np.prod(shape), shape)
            model, size = block.grid.likelihoods.models.take([cell]), [*block.sample.drifts][drift]
            found.append(
                Atom(block, model, size, float(block.variance[drift, cell]), times / count)
            )
        return found


def plain_blocks(sample: Sample, terms: Sequence[Term], wandering: bool) -> list[Block]:
    """One for each kind but the explosive, with these terms and no others."""
    log_priors = np.log([prior.STILL_STATIONARY if wandering else 1.0, 1.0, 1.0])
    return [
        _block(kind, first_grid(kind, sample.nobs), sample, terms, float(log_prior))
        for kind, log_prior in zip(_ON_GRIDS, log_priors, strict=True)
    ]


def _with_breaks(plain: Block, scope: Scope, known: Sequence[Term]) -> list[Block]:
    """The block, and then the same with one more break at a time, while that seems to pay."""
    path, sample, certain = [plain], plain.sample, plain.terms
    if not (scope.anywhere or known):
        return path
    models = Models.join([scouts(plain.kind, sample.nobs), plain.likeliest(2)])
    nuisance = certain[: len(certain) - len(known)]
    search = BreakSearch(Likelihoods(models, sample.nobs), sample, scope, nuisance)
    found: list[Candidate] = []
    for _ in range(prior.MOST_BREAKS):
        last = path[-1]
        by_size = dict(zip(sample.drifts, log_sum(last.log_posterior, axis=1), strict=True))
        drift = max(by_size, key=lambda size: by_size[size] if size else -np.inf)
        if (new := search.best([*known, *(c.term for c in found)], drift)) is None:
            break
        if new.log_odds < _WORTH_THE_WHOLE_GRID:  # then its small share goes to the last block
            gain = float(np.logaddexp(0, new.log_odds))
            raised = last.log_posterior + gain
            path[-1] = replace(last, log_prior=last.log_prior + gain, log_posterior=raised)
            break
        found.append(new)
        for i in range(len(found) - 1):  # the earlier dates were chosen without the new break
            others = [c.term for c in found if c is not found[i]]
            if found[i].term.position not in (term.position for term in others):
                found[i] = search.best([*known, *others], drift) or found[i]
        terms = [*certain, *(c.term for c in found)]
        log_prior = plain.log_prior + sum(c.log_prior for c in found)
        path.append(_block(plain.kind, plain.grid, sample, terms, log_prior))
        if path[-1].log_mass - last.log_mass < _WORTH_ANOTHER_BREAK:
            break
    return path


def _exploding(walk: Block, certain: int) -> Iterator[Block]:
    """An explosion can pass for jumps and a change of variance, so it is tried both with and
    without those that the likeliest unit root has."""
    given, found = walk.terms[:certain], walk.terms[certain:]
    variants = [(replace(walk.sample, weights=1.0), given, 0.0)]
    jumps = tuple(term for term in found if term.shift == "level")
    if jumps or np.ndim(walk.sample.weights):
        share = walk.log_prior * len(jumps) / max(len(found), 1)
        variants.append((walk.sample, given + jumps, share))
    grid = walk.grid
    for sample, shifts, share in variants:
        for explosion in explosions(sample):
            terms, steps = (*shifts, *explosion.terms), explosion.steps
            left = replace(sample, steps=steps, drifts=drift_prior(steps[len(steps) // 2], "auto"))
            every = evidence(grid.likelihoods, left, terms)
            log_priors = share + explosion.log_priors - log_sum(grid.log_prior)
            for i, root in enumerate(explosion.roots):
                logs = every.log[i] + grid.log_prior + log_priors[i]
                fields = grid, replace(left, steps=steps[i]), terms, log_priors[i], logs
                yield Block("explosive", *fields, every.variance[i], float(root), explosion.start)

"""A block is a grid of models beside one set of terms, and an atom is one model of a block."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes import prior
from stationarity.bayes.grid import Grid, first_grid
from stationarity.bayes.likelihoods import Likelihoods
from stationarity.bayes.marginal_likelihood import (
    Sample,
    Term,
    evidence,
    in_deviations,
    log_sum,
    widened,
)
from stationarity.bayes.prior import KINDS, Kind, Movement
from stationarity.bayes.spectra import Models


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
        found = scored_block(self.kind, grid, self.sample, self.terms, self.log_prior)
        return replace(found, root=self.root, start=self.start)

    def times(self, log_factor: float) -> "Block":
        """The block with its prior weight multiplied."""
        return replace(
            self,
            log_prior=self.log_prior + log_factor,
            log_posterior=self.log_posterior + log_factor,
        )

    def at_lowest(self, count: int) -> "Block":
        """A block on a first grid, scored again at the `count` lowest frequencies alone."""
        grid = first_grid(self.kind, self.sample.nobs, self.grid.has_airline, count)
        sample = self.sample.at_lowest(count)
        return scored_block(self.kind, grid, sample, self.terms, self.log_prior)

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
        sample = self.block.sample
        terms = self.block.terms
        columns = sample.columns(terms) * sample.gains
        gram = Likelihoods(self.model, sample.nobs).gram(columns)[..., 0]
        sizes = np.array([*(term.size for term in terms), self.drift])
        both = np.outer(sizes, sizes)
        covariance = both * np.linalg.inv(both * gram[:-1, :-1] + np.eye(len(sizes)))
        return covariance @ gram[:-1, -1], covariance


def scored_block(
    kind: Kind, grid: Grid, sample: Sample, terms: Sequence[Term], log_prior: float
) -> Block:
    found = evidence(grid.likelihoods, sample, terms)
    log_posterior = found.log + grid.log_prior + log_prior
    return Block(kind, grid, sample, tuple(terms), log_prior, log_posterior, found.variance)


def drift_prior(steps: Floats, trend: str) -> dict[float, float]:
    sizes = widened(prior.DRIFT, 2 * in_deviations(steps.mean(), steps), 6.0)
    kept = {s: w for s, w in sizes.items() if trend == "auto" or (trend == "ct") == bool(s)}
    return {size: weight / sum(kept.values()) for size, weight in kept.items()}


def plain_blocks(sample: Sample, terms: Sequence[Term], movement: Movement) -> list[Block]:
    """One block for each kind but the explosive, with these terms and no others."""
    blocks = []
    for kind in KINDS[:3]:
        airline = kind == prior.AIRLINE.kind and movement.wanders and movement.ma > 0
        weight = prior.STILL_STATIONARY if kind == "stationary" and movement.wanders else 1.0
        grid = first_grid(kind, sample.nobs, airline)
        blocks.append(scored_block(kind, grid, sample, terms, float(np.log(weight))))
    return blocks

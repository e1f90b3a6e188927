"""From the plain blocks to the posterior: breaks and an explosion are sought, and kinds weighed.

The frequencies have two jobs. All of them say which model and which breaks fit within a kind. But
in a long sample the high ones are so many that they would pick whichever kind happens to fit the
short run. So the lowest alone say how likely each kind is, as in Müller and Watson (2008).
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from stationarity.bayes import prior
from stationarity.bayes.blocks import Block, drift_prior, scored_block
from stationarity.bayes.grid import scouts
from stationarity.bayes.likelihoods import Likelihoods
from stationarity.bayes.marginal_likelihood import Term, evidence, log_sum
from stationarity.bayes.posterior import Posterior, log_masses
from stationarity.bayes.prior import Kind
from stationarity.bayes.searching.breaks import BreakSearch, Candidate, Scope
from stationarity.bayes.searching.explosions import explosions
from stationarity.bayes.spectra import Models

_WORTH_IT = -1.0  # the log odds of a break, for it to be scored on the whole grid or added to
_HOPELESS = 6.0  # in log odds
_LARGEST_CELL = 0.04  # of the posterior


def posterior_of(plain: Sequence[Block], known: Sequence[Term], scope: Scope) -> Posterior:
    """`plain` comes from `plain_blocks`. Further breaks than the `known` are sought."""
    stationary, one_root, two_roots = plain
    walks = _with_breaks(one_root, scope, known)
    walk = max(walks, key=lambda block: block.log_mass)
    blocks = [*_with_breaks(stationary, scope, known), *walks]
    # Breaks that do not help one unit root will not rescue two.
    is_hopeless = walk is walks[0] and two_roots.log_mass < walk.log_mass - _HOPELESS
    blocks += [two_roots] if is_hopeless else _with_breaks(two_roots, scope, known)
    blocks += _exploding(walk, len(stationary.terms))
    if walk.sample.nobs > prior.ALL_FREQUENCIES_UP_TO:
        return Posterior(blocks, _by_low_frequencies(blocks)).refined(_LARGEST_CELL, rounds=6)
    posterior = Posterior(blocks).refined(_LARGEST_CELL, rounds=6)
    return posterior.with_masses(_discounted(posterior.log_masses, walk.sample.nobs))


def _discounted(masses: dict[Kind, float], nobs: int) -> dict[Kind, float]:
    """The log masses, with the likeliest answer less sure of itself if the sample is short.

    The posterior takes the seasons, outliers and variance as known, and on the design set it was
    too sure in short samples. So only a share of the log odds beyond two to one counts.
    """
    answers: list[list[Kind]] = [["stationary"], ["unit root", "two unit roots"], ["explosive"]]
    totals = np.array([np.logaddexp.reduce([masses[kind] for kind in own]) for own in answers])
    best = int(totals.argmax())
    log_odds = totals[best] - np.logaddexp.reduce(np.delete(totals, best))
    share = np.clip(nobs / prior.FULL_TRUST_FROM, prior.LEAST_TRUST, 1.0)
    discount = (1 - share) * max(log_odds - np.log(2), 0.0)
    return masses | {kind: masses[kind] - discount for kind in answers[best]}


def _by_low_frequencies(blocks: Sequence[Block]) -> dict[Kind, float]:
    """Each kind's log mass. So few frequencies need no finer grid than the first.

    An explosion is local in time and not in frequency. It keeps the odds that all the frequencies
    give it against the unit roots, whose shocks it has.
    """
    every = log_masses(blocks)
    calm = [block for block in blocks if block.kind != "explosive"]
    calm = [block for block in calm if block.log_mass > every[block.kind] - _HOPELESS]
    masses = log_masses([block.at_lowest(prior.LOWEST_FREQUENCIES) for block in calm])
    odds = every["explosive"] - np.logaddexp(every["unit root"], every["two unit roots"])
    unit_roots = np.logaddexp(masses["unit root"], masses["two unit roots"])
    return masses | {"explosive": float(unit_roots + odds)}


def _with_breaks(plain: Block, scope: Scope, known: Sequence[Term]) -> list[Block]:
    """The block, and then the same with one more break at a time, while that seems to pay."""
    path = [plain]
    sample = plain.sample
    certain = plain.terms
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
        if new.log_odds < _WORTH_IT:  # then its small share goes to the last block
            path[-1] = last.times(float(np.logaddexp(0, new.log_odds)))
            break
        found.append(new)
        for i in range(len(found) - 1):  # the earlier dates were chosen without the new break
            others = [c.term for c in found if c is not found[i]]
            if found[i].term.position not in (term.position for term in others):
                found[i] = search.best([*known, *others], drift) or found[i]
        terms = [*certain, *(c.term for c in found)]
        log_prior = plain.log_prior + sum(c.log_prior for c in found)
        path.append(scored_block(plain.kind, plain.grid, sample, terms, log_prior))
        if path[-1].log_mass - last.log_mass < _WORTH_IT:
            break
    return path


def _exploding(walk: Block, certain: int) -> Iterator[Block]:
    """An explosion can pass for jumps and a change of variance, so it is tried both with and
    without those that the likeliest unit root has."""
    given = walk.terms[:certain]
    found = walk.terms[certain:]
    variants = [(replace(walk.sample, weights=1.0), given, 0.0)]
    jumps = tuple(term for term in found if term.shift == "level")
    if jumps or np.ndim(walk.sample.weights):
        share = walk.log_prior * len(jumps) / max(len(found), 1)
        variants.append((walk.sample, given + jumps, share))
    grid = walk.grid
    for sample, shifts, share in variants:
        for explosion in explosions(sample):
            terms = (*shifts, *explosion.terms)
            steps = explosion.steps
            left = replace(sample, steps=steps, drifts=drift_prior(steps[len(steps) // 2], "auto"))
            every = evidence(grid.likelihoods, left, terms)
            log_priors = share + explosion.log_priors - log_sum(grid.log_prior)
            for i, root in enumerate(explosion.roots):
                logs = every.log[i] + grid.log_prior + log_priors[i]
                fields = grid, replace(left, steps=steps[i]), terms, log_priors[i], logs
                yield Block("explosive", *fields, every.variance[i], float(root), explosion.start)

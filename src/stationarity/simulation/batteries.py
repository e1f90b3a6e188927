"""Several declared tests at once on a batch, and the pooled shortcut to a bootstrap's rate."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.bootstrap.decisions import Statistic
from stationarity.bootstrap.resampler import Resampler, Scheme
from stationarity.errors import InputError
from stationarity.inference.calls import procedure_of
from stationarity.inference.declaration import Declaration, Specification
from stationarity.inference.terms import Terms
from stationarity.likelihood.surface import Surface
from stationarity.models.estimates import Batch, ar_coefficients
from stationarity.simulation import rates
from stationarity.simulation.runner import Outcomes, bootstrap_keys

DRAWS_EACH = 2

Statistics = Mapping[Declaration, Statistic]
"""Each signed so that large values reject."""


class Contestant(NamedTuple):
    """A test with one way to its p-value."""

    test: Declaration
    bootstrap: bool


def contestants(tests: Iterable[Declaration]) -> list[Contestant]:
    """Those without a bootstrap first."""
    tests = list(tests)
    plain = [Contestant(test, False) for test in tests if test.pvalue]
    return plain + [Contestant(test, True) for test in tests if test.bootstrap]


def statistics(tests: Iterable[Declaration], y: Any, specification: Specification) -> Statistics:
    """For batches of series that have the periods of `y`."""
    found = {}
    for test in tests:
        procedure = procedure_of(test.function, y, **test.arguments(specification))
        if procedure is None:
            raise InputError(f"The declaration of {test.name} does not say how it takes a batch.")
        found[test] = procedure.signed
    return found


def evaluate(batch: Batch, battery: Statistics) -> Outcomes:
    return {test.name: statistic(batch) for test, statistic in battery.items()}


def with_a_few_draws(
    rng: np.random.Generator, batch: Batch, surface: Surface, battery: Statistics
) -> Outcomes:
    """Each statistic, and the `few_draws` of the tests that are scored with a bootstrap."""
    drawing = {test.name: statistic for test, statistic in battery.items() if test.bootstrap}
    return evaluate(batch, battery) | few_draws(rng, batch, surface, drawing)


def few_draws(
    rng: np.random.Generator,
    batch: Batch,
    surface: Surface,
    by_name: Mapping[str, Statistic],
    scheme: Scheme = "innovations",
) -> Outcomes:
    """What `pooled_rate` needs besides the samples' own statistics."""
    estimates = batch.estimates(surface)
    resampler = Resampler(estimates, scheme, bootstrap_keys(rng, len(batch.series)))
    draws = Batch(resampler.draw(estimates.rows, 0, DRAWS_EACH))
    outcomes = {
        f"{name} draws": statistic(draws).reshape(-1, DRAWS_EACH)
        for name, statistic in by_name.items()
    }
    persistence = ar_coefficients(surface.null, estimates.null.point).sum(axis=1)
    return outcomes | {"persistence": persistence}


def pooled_rate(outcomes: Mapping[str, Floats], name: str, level: float) -> rates.Simulated:
    draws = outcomes[f"{name} draws"]
    return rates.pooled_bootstrap(outcomes[name], draws, outcomes["persistence"], level)


def rejection_rate(
    outcomes: Outcomes, contestant: Contestant, terms: Terms, level: float
) -> rates.Simulated:
    test = contestant.test
    values = outcomes[contestant.test.name]
    if contestant.bootstrap:
        return pooled_rate(outcomes, test.name, level)
    return rates.rate(test.distribution(terms).rejects(test.sign * values, level))

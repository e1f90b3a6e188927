"""Several checked series side by side, for the tests of cointegration."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple, cast

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap.sieve import Shocks
from stationarity.bootstrap.vector_sieve import VectorSieve, under_a_rank
from stationarity.errors import InputError, SingularError
from stationarity.inference.bootstrapping import Bootstrap, from_a_sieve
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Tail
from stationarity.inference.second_opinion.question import Question, about
from stationarity.inference.terms import CheckedSeries, Terms, with_terms
from stationarity.inference.unit_root.breitung_bierens import BREITUNG
from stationarity.inference.unit_root.dickey_fuller import ADF
from stationarity.inputs import OPTIONAL_TRENDS
from stationarity.models.estimates import Batch
from stationarity.statistics.collinearity import independent_basis
from stationarity.statistics.regression import residuals, triangular_factor
from stationarity.threads import one_thread

MOST_SERIES = 24


class System(NamedTuple):
    names: tuple[str, ...]
    series: Floats  # (variable, time), each divided by its scale
    scales: Floats
    terms: CheckedSeries

    def in_units(self, vectors: Floats) -> Floats:
        """(variable, vector) for the user's series, each with a first entry of one."""
        scaled = vectors * (self.scales[0] / self.scales)[:, None]
        return scaled / scaled[(scaled != 0).argmax(axis=0), np.arange(scaled.shape[1])]

    def sieve(self, vectors: Floats, least: int) -> VectorSieve:
        """The bootstrap's model, with these cointegrating vectors and at `least` so many lags."""
        return under_a_rank(residuals(self.series, self.terms.basis), vectors, least)

    def question(self, vector: Floats) -> Question:
        """For a second opinion on whether this combination of the series is stationary."""
        return replace(about(self.terms, "no cointegration"), values=vector @ self.series)


def checked_system(data: Any, trend: str, regressors: Any, seasons: Any) -> System:
    columns = inputs.table(data, "series")
    if not 1 <= len(columns) <= MOST_SERIES:
        raise InputError(f"A rank test takes 1 to {MOST_SERIES} series, not {len(columns)}.")
    checked = {
        name: with_terms(
            column, trend, regressors, seasons, trends=OPTIONAL_TRENDS, name=f"The column {name!r}"
        )
        for name, column in columns.items()
    }
    first = next(iter(checked.values()))
    detrended = {name: residuals(terms.batch[0], first.basis) for name, terms in checked.items()}
    independent_basis(first.basis, detrended, "column", tolerance=1e-6)
    scales = np.array([terms.data.scale for terms in checked.values()])
    return System(
        tuple(columns), np.vstack([terms.batch for terms in checked.values()]), scales, first
    )


def bootstrapped(
    observed: float,
    statistic: Callable[[Floats], Floats],
    tail: Tail,
    plan: Bootstrap,
    source: VectorSieve,
) -> dict[str, Any]:
    """The fields of a `Result`. `statistic` takes draws shaped (draw, variable, time)."""
    parts = source.parts(np.random.default_rng(plan.seed), plan.samples, cast(Shocks, plan.scheme))
    with one_thread():
        values = np.concatenate([statistic(part) for part in parts])
    return from_a_sieve(observed, values, plan, tail, f"VAR({source.lags + 1})")


def system_procedure(terms: Terms, **fields: Any) -> Procedure:
    """For batches shaped (system, variable, time). It refuses collinear variables."""

    def check(systems: Floats) -> Floats:
        return triangular_factor(residuals(systems, terms.basis))

    return Procedure(terms=terms, check=check, **fields)


def stationary_alone(system: System) -> tuple[str, ...]:
    """Those in which ADF rejects a unit root at 1%, and Breitung's test at 5%.

    Either alone would name too many walks under noise.
    """
    batch = Batch(system.series)
    terms = system.terms
    plain = Terms(trend=terms.trend, basis=terms.basis, extra=terms.extra)
    try:
        by_adf = ADF.distribution(plain).rejects(ADF.statistic(batch, plain, "bic"), 0.01)
    except SingularError:
        return ()
    by_ratio = BREITUNG.distribution(plain).rejects(BREITUNG.statistic(batch, plain), 0.05)
    return tuple(name for name, both in zip(system.names, by_adf & by_ratio, strict=True) if both)

"""How a declaration and a call's arguments become a `Procedure`."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from stationarity.arrays import Floats, Integers
from stationarity.bootstrap import sieve
from stationarity.bootstrap.decisions import Statistic
from stationarity.bootstrap.sources import FromEachSample, FromModel
from stationarity.inference.autoregressive import chosen_orders
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import Distribution
from stationarity.inference.procedure import Nest, Nested, Procedure, groups_of
from stationarity.inference.terms import Terms, with_terms
from stationarity.inputs import OPTIONAL_TRENDS
from stationarity.models.estimates import Batch
from stationarity.statistics import regression

Arguments = Mapping[str, Any]
"""All the arguments of a test's function by name, with their defaults. A call has checked them."""

_SHARED = ("y", "trend", "seasons", "regressors", "bootstrap", "seed", "draws")


def terms_of(arguments: Arguments) -> Terms:
    return with_terms(
        arguments["y"],
        arguments["trend"],
        arguments.get("regressors"),
        arguments.get("seasons", 0),
        OPTIONAL_TRENDS,
    )


def usual_procedure(test: Declaration, arguments: Arguments) -> Procedure | None:
    """This is None if the function has an argument whose effect the declaration does not state."""
    options = {name: value for name, value in arguments.items() if name not in _SHARED}
    if not set(options) <= set(inspect.signature(test.statistic).parameters):
        return None
    if isinstance(options.get("lags"), str) and test.lag_rule is None:
        return None
    return declared_procedure(test, terms_of(arguments), arguments, options)


def declared_procedure(
    test: Declaration,
    terms: Terms,
    arguments: Arguments,
    options: Mapping[str, Any],
    distribution: Callable[[], Distribution] | None = None,
) -> Procedure:
    """The declared statistic with `options`, judged by `distribution` or else as declared."""
    lag_rule = None
    if test.lag_rule and isinstance(rule := options.get("lags"), str):
        lag_rule = partial(_by_rule, test.lag_rule, terms, rule)
    procedure = Procedure(
        terms=terms,
        statistic=partial(test.statistic, terms=terms, **options),
        rejects_when=test.rejects_when,
        lag_rule=lag_rule,
    )
    order = options.get("lags") if test.lags == "order" else arguments.get("ar")
    draws = arguments.get("bootstrap")
    if isinstance(order, int) and order and (draws or test.fits):
        procedure = replace(procedure, check=exact_recurrences(terms, order))
    if not draws:
        return replace(procedure, null=distribution() if distribution else test.distribution(terms))
    if test.null == "unit root":
        nests = partial(_sieve_nests, test, procedure, arguments, options.get("lags"))
    else:
        nests = partial(_autoregressive_nests, test, procedure, arguments["draws"], order)
    return replace(procedure, bootstrap=Nested(draws, nests))


def exact_recurrences(terms: Terms, order: int) -> Callable[[Floats], object]:
    """A check that refuses them, as an autoregression's likelihood then has no maximum."""
    return partial(regression.autoregression, basis=terms.basis, lags=order + 1)


def _by_rule(
    choose: Callable[[Floats, Terms, str], Integers], terms: Terms, rule: str, series: Floats
) -> Integers:
    return choose(series, terms, rule)


def _signed(procedure: Procedure, **options: Any) -> Statistic:
    return lambda batch: procedure.sign * procedure.statistic(batch, **options)


def _autoregressive_nests(
    test: Declaration, procedure: Procedure, scheme: Any, order: Any, batch: Batch
) -> list[Nest]:
    """Each sample's draws come from an autoregression, whose order is chosen once."""
    terms = procedure.terms
    if isinstance(order, str):
        orders = chosen_orders(batch.series, terms, order)
    else:
        orders = np.full(len(batch.series), order)
    nests = []
    for lags, rows in groups_of(orders):
        surface = terms.surface(terms.autoregression(lags))
        source = FromModel(surface, scheme, unpolished=batch.polish)
        if test.lags == "order":
            fits = terms.surface(terms.arima(lags))
            nests.append(Nest(rows, source, _signed(procedure, lags=lags), fits))
        else:
            nests.append(Nest(rows, source, _signed(procedure)))
    return nests


def _sieve_nests(
    test: Declaration, procedure: Procedure, arguments: Arguments, lags: Any, batch: Batch
) -> list[Nest]:
    """Each sample's draws come from a sieve that has at least the test's own lags."""
    if test.lags != "differences":
        least = np.zeros(len(batch.series), dtype=int)
    elif procedure.lag_rule:
        least = procedure.lag_rule(batch.series)
    else:
        least = np.full(len(batch.series), lags)

    def parts(order: int, y: Floats, seed: int) -> Iterator[Floats]:
        source = sieve.of_chosen_order(y, procedure.terms.basis, order)
        rng = np.random.default_rng(seed)
        return source.parts(rng, arguments["bootstrap"], arguments["draws"])

    return [
        Nest(rows, FromEachSample(partial(parts, order)), _signed(procedure))
        for order, rows in groups_of(least)
    ]

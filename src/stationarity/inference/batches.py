"""A declared test on a block of series at once, with the results that single calls give."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.arrays import Flags, Floats, Integers
from stationarity.errors import InputError
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import Distribution
from stationarity.inference.result import Result
from stationarity.inference.terms import CheckedSeries, with_terms
from stationarity.inputs import OPTIONAL_TRENDS
from stationarity.models.estimates import Batch
from stationarity.statistics.regression import by_group, residuals

_TERMS = ("trend", "seasons", "regressors")
_PLAIN_VARIATION = 1e-4  # of a series' largest value; a single call judges anything less


class BatchTest(NamedTuple):
    """`options` are those of the declared statistic."""

    test: Declaration
    terms: CheckedSeries
    options: dict[str, Any]

    @classmethod
    def like(
        cls, test: Declaration, y: pd.Series, options: Mapping[str, Any], single: Result
    ) -> "BatchTest | None":
        """For series with the periods of `y`, on which the public function gave `single`.

        None unless it gives the same statistic there, as it cannot with every option.
        """
        arguments = inspect.signature(test.function).bind(y, **options)
        arguments.apply_defaults()
        taken = inspect.signature(test.statistic).parameters
        if any(name not in taken and name not in _TERMS for name in options):
            return None
        own = {name: value for name, value in arguments.arguments.items() if name in taken}
        own = {k: int(v) if isinstance(v, np.integer) else v for k, v in own.items()}
        if isinstance(own.get("lags"), str) and test.lag_rule is None:
            return None
        seasons = single.details.get("seasons") or options.get("seasons", 0)
        own |= {"seasons": seasons} if "seasons" in taken else {}
        try:
            terms = with_terms(y, single.trend, options.get("regressors"), seasons, OPTIONAL_TRENDS)
            found = cls(test, terms, own)
            statistic = found.statistics(terms.batch)[0][0]
        except InputError:
            return None
        return found if np.isclose(statistic, single.statistic, rtol=1e-6, atol=1e-9) else None

    def statistics(self, series: Floats) -> tuple[Floats, Integers | None]:
        """And each series' lags, if a rule chose them."""
        test, terms, options = self

        def compute(rows: Any, **lags: int) -> Floats:
            return test.statistic(Batch(series[rows], polish=True), terms, **options | lags)

        if test.lag_rule is None or not isinstance(rule := options.get("lags"), str):
            return compute(slice(None)), None
        lags = test.lag_rule(series, terms, rule)
        return by_group(lags, lambda rows, count: compute(rows, lags=count)), lags

    def null_like(self, single: Result) -> Distribution | None:
        """The declared null distribution, if it is the one that judged `single`."""
        if self.test.pvalue is None or single.bootstrap:
            return None
        null = self.test.distribution(self.terms)
        return null if null.critical_value(0.05) == single.critical_values["5%"] else None

    def standardised(self, values: Floats) -> tuple[Floats, Flags]:
        """As single calls scale them, and which are plainly fit to be tested."""
        with np.errstate(all="ignore"):
            scaled = values / np.abs(values).max(axis=1, keepdims=True)
            centres = scaled.mean(axis=1, keepdims=True)
            scaled -= centres
            squares = np.vecdot(scaled, scaled)
            rest = residuals(scaled, self.terms.basis)
            is_fit = np.vecdot(rest, rest) > _PLAIN_VARIATION**2 * values.shape[1]
            if self.terms.trend == "n":  # only then does the level count
                scaled += centres
            return scaled / np.sqrt(squares / values.shape[1])[:, None], is_fit


def check_options(function: Callable[..., Any], options: Mapping[str, Any]) -> None:
    if not callable(function):
        raise InputError(f"test must be a function, such as st.adf, not {function!r}.")
    try:
        inspect.signature(function).bind(None, **options)
    except TypeError as error:
        name = getattr(function, "__name__", "The test")
        raise InputError(f"{name} cannot take these arguments: {error}.") from None

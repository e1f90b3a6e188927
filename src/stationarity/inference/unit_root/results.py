"""What the tests of a unit root share."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from stationarity.bootstrap import sieve
from stationarity.inference import bootstrapping, cautions
from stationarity.inference.bootstrapping import Bootstrap
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import Distribution
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.second_opinion.question import about
from stationarity.inference.terms import CheckedSeries
from stationarity.models.estimates import Batch

_NO_DRAWS = Bootstrap(0, 0, "wild")


def unit_root_result(
    test: Declaration,
    title: str,
    series: CheckedSeries,
    plan: Bootstrap = _NO_DRAWS,
    distribution: Callable[[], Distribution] | None = None,
    criterion: str | None = None,
    **options: Any,
) -> Result:
    """Compute the declared statistic with `options`, and judge it, by default as declared.

    If a `criterion` chose the lags, it chooses them for each draw too.
    """
    statistic = float(test.statistic(Batch(series.batch), series, **options)[0])
    lags = options.get("lags")
    warnings = cautions.without_bootstrap(plan.unused)
    if plan.samples:
        again = options | ({"lags": criterion} if criterion else {})
        least = options["lags"] if test.lags == "differences" else 0
        source = sieve.of_chosen_order(series.batch[0], series.basis, least)
        values = source.distribution(
            lambda draws: test.statistic(Batch(draws), series, **again),
            np.random.default_rng(plan.seed),
            plan.samples,
            cast(sieve.Shocks, plan.scheme),
        )
        model = f"AR({len(source.ar)})"
        fields = bootstrapping.from_a_sieve(statistic, values, plan, test.rejects_when, model)
    else:
        fields = (distribution() if distribution else test.distribution(series)).judge(statistic)
        warnings += [] if lags is None else cautions.short_sample(series.nobs)
    result = Result(
        name=test.name,
        title=title,
        null="The series has a unit root",
        alternative=series.stationary,
        nobs=series.nobs,
        trend=series.trend,
        lags=lags,
        warnings=tuple(warnings),
        details={name: value for name, value in options.items() if name != "lags"},
        **fields,
    )
    return with_second_opinion(result, about(series, "unit root"))

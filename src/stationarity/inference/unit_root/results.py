"""What the tests of a unit root share."""

from collections.abc import Callable
from typing import Any, cast, get_args

import numpy as np

from stationarity.bootstrap import sieve
from stationarity.inference import bootstrapping, cautions
from stationarity.inference.bootstrapping import Bootstrap
from stationarity.inference.declaration import Declaration
from stationarity.inference.distributions import Distribution
from stationarity.inference.result import Result
from stationarity.inference.terms import CheckedSeries
from stationarity.models.estimates import Batch
from stationarity.statistics.regression import residuals

_NO_DRAWS = Bootstrap(0, 0, "wild")
_SOURCES = {
    "wild": "a wild sieve",
    "innovations": "a resampled sieve",
    "gaussian": "a Gaussian sieve",
}


def checked_plan(bootstrap: Any, seed: Any, draws: Any) -> Bootstrap:
    return bootstrapping.checked_bootstrap(bootstrap, seed, draws, get_args(sieve.Shocks))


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
    detrended = residuals(series.batch[0], series.basis)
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
        fields = bootstrapping.from_draws(
            statistic, values, _SOURCES[plan.scheme], test.rejects_when
        )
        fields |= {"seed": plan.seed, "model": f"AR({len(source.ar)})"}
    else:
        fields = (distribution() if distribution else test.distribution(series)).judge(statistic)
        warnings += [] if lags is None else cautions.short_sample(series.nobs)
    if not plan.samples or plan.scheme != "wild":
        warnings += cautions.changing_variance(np.diff(detrended))
    return Result(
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

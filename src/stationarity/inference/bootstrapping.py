"""A bootstrap's arguments, and its p-value as fields of a `Result`."""

import math
from collections.abc import Collection
from typing import Any, NamedTuple, get_args

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.bootstrap import decisions
from stationarity.bootstrap.resampler import SCHEMES, Scheme
from stationarity.bootstrap.sieve import Shocks
from stationarity.bootstrap.sources import checked_resampler, key_of
from stationarity.bootstrap.stopping import most_exceedances
from stationarity.inference.result import LEVELS, Tail
from stationarity.models.estimates import Estimates

MOST_DRAWS = 1_000_000
_SIEVES = {
    "wild": "a wild sieve",
    "innovations": "a resampled sieve",
    "gaussian": "a Gaussian sieve",
}


class Bootstrap(NamedTuple):
    samples: int
    seed: int
    scheme: Scheme
    unused: tuple[str, ...] = ()  # the arguments that were given although there are no draws

    @property
    def longest(self) -> int:
        """The most observations that a closed-form test takes under this plan."""
        return inputs.LONGEST_FIT if self.samples else inputs.LONGEST


def checked_bootstrap(
    bootstrap: Any, seed: Any, draws: Any, schemes: Collection[Scheme] = SCHEMES
) -> Bootstrap:
    """The first of `schemes` is the test's default."""
    count = 0 if bootstrap is None else inputs.whole_number(bootstrap, "bootstrap", 0, MOST_DRAWS)
    scheme = inputs.one_of(draws, "draws", schemes)
    if count:
        return Bootstrap(count, inputs.checked_seed(seed), scheme)
    unused = ("seed",) * (seed is not None) + ("draws",) * (scheme != next(iter(schemes)))
    return Bootstrap(0, 0 if seed is None else inputs.checked_seed(seed), scheme, unused)


def checked_sieve_plan(bootstrap: Any, seed: Any, draws: Any) -> Bootstrap:
    return checked_bootstrap(bootstrap, seed, draws, get_args(Shocks))


def from_a_sieve(
    observed: float, values: Floats, plan: Bootstrap, tail: Tail, model: str
) -> dict[str, Any]:
    fields = from_draws(observed, values, _SIEVES[plan.scheme], tail)
    return fields | {"seed": plan.seed, "model": model}


def bootstrapped(
    observed: float,
    statistic: decisions.Statistic,
    estimates: Estimates,
    plan: Bootstrap,
    tail: Tail = "large",
) -> dict[str, Any]:
    resampler = checked_resampler(estimates, plan.scheme, key_of(plan.seed))
    with np.errstate(invalid="ignore", divide="ignore"):
        values = decisions.distribution(resampler, statistic, plan.samples)
    return from_draws(observed, values, SCHEMES[plan.scheme], tail) | {"seed": plan.seed}


def from_draws(
    observed: float, values: Floats, source: str, tail: Tail = "large"
) -> dict[str, Any]:
    """The p-value counts the sample among its draws, so it is never zero."""
    sign = -1 if tail == "small" else 1
    count = len(values)
    signed = np.where(
        np.isnan(values), math.inf, sign * values
    )  # a constant draw never helps to reject
    pvalue = (1 + int((signed >= sign * observed).sum())) / (1 + count)
    # Index 0 is for a level that so few draws cannot reach.
    descending = sign * np.concatenate([[math.inf], np.sort(signed)[::-1]])
    return {
        "statistic": observed,
        "pvalue": pvalue,
        "critical_values": {
            key: float(descending[most_exceedances(count, level) + 1])
            for key, level in LEVELS.items()
        },
        "rejects_when": tail,
        "method": f"bootstrap, {count:,} samples from {source}",
        "mc_se": math.sqrt(pvalue * (1 - pvalue) / count),
        "bootstrap": count,
        "distribution": tuple((sign * signed).tolist()),
    }


def statistic_alone(statistic: float) -> dict[str, Any]:
    return {
        "statistic": statistic,
        "pvalue": math.nan,
        "critical_values": dict.fromkeys(LEVELS, math.nan),
        "method": "no p-value: it needs a bootstrap",
    }

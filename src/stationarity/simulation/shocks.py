"""The laws of a process's shocks. A law is itself a process: it gives (replication, time)."""

import re
from collections.abc import Callable

import numpy as np

from stationarity.arrays import Floats
from stationarity.errors import InputError

Law = Callable[[np.random.Generator, int, int], Floats]
Shocks = str | Law

_GARCH_BURN_IN = 200


def student_t(rng: np.random.Generator, count: int, T: int, df: float = 5) -> Floats:
    """Student's t shocks with `df` degrees of freedom, scaled to a unit variance."""
    if not df > 2:
        raise InputError(f"Student's t needs more than 2 degrees of freedom here, not {df:g}.")
    return rng.standard_t(df, (count, T)) / np.sqrt(df / (df - 2))


def garch(
    rng: np.random.Generator, count: int, T: int, alpha: float = 0.15, beta: float = 0.8
) -> Floats:
    """GARCH(1,1) shocks e with a unit variance: h' = (1 - alpha - beta) + alpha e² + beta h."""
    if not (alpha >= 0 and beta >= 0 and alpha + beta < 1):
        raise InputError("GARCH needs alpha and beta of at least 0, with a sum below 1.")
    values = rng.standard_normal((_GARCH_BURN_IN + T, count))
    variance = np.ones(count)
    for period in values:
        period *= np.sqrt(variance)
        variance = (1 - alpha - beta) + alpha * period**2 + beta * variance
    return values[-T:].T.copy()


def variance_change(
    rng: np.random.Generator, count: int, T: int, ratio: float = 3.0, at: float = 0.5
) -> Floats:
    """Normal shocks whose s.d. goes from 1 to `ratio` after the share `at` of the sample."""
    return rng.standard_normal((count, T)) * np.where(np.arange(T) < round(at * T), 1.0, ratio)


def draw_shocks(
    rng: np.random.Generator, count: int, nobs: int, law: Shocks = "normal", past: int = 0
) -> Floats:
    """The shocks of `past` periods before the sample, and then those of its `nobs` periods."""
    if callable(law):
        return _with_a_past(rng, count, nobs, law, past)
    if law == "normal":
        return rng.standard_normal((count, past + nobs))
    if law == "garch":
        return garch(rng, count, past + nobs)
    if law == "variance_change":
        return _with_a_past(rng, count, nobs, variance_change, past)
    if isinstance(law, str) and (match := re.fullmatch(r"t(\d+(\.\d+)?)?", law)):
        return student_t(rng, count, past + nobs, float(match[1] or 5))
    raise InputError(
        "shocks must be 'normal', 't' with its degrees of freedom (such as 't5'), 'garch',"
        f" 'variance_change' or a function of (rng, count, T), not {law!r}."
    )


def _with_a_past(rng: np.random.Generator, count: int, nobs: int, law: Law, past: int) -> Floats:
    """A law may depend on the date, so it is always asked for the sample's own length.

    The past is made of further draws in reverse, and so ends as the sample begins.
    """
    shocks = _drawn(law, rng, count, nobs)
    while shocks.shape[1] < past + nobs:
        earlier = _drawn(law, rng, count, nobs)
        shocks = np.hstack([earlier[:, ::-1], shocks])
    return shocks[:, -(past + nobs) :]


def _drawn(law: Law, rng: np.random.Generator, count: int, nobs: int) -> Floats:
    try:
        values = law(rng, count, nobs)
    except TypeError as error:
        raise InputError(
            f"A function for shocks is called with (rng, count, T): {error}"
        ) from error
    if np.shape(values) != (count, nobs):
        raise InputError(
            f"A function for shocks must give the shape (count, T), here {(count, nobs)}, and not"
            f" {np.shape(values)}."
        )
    return np.array(values, dtype=float)

"""Checks on arguments other than data, and the names of their choices."""

import secrets
from collections.abc import Collection, Iterable
from typing import Any, Literal, TypeVar, cast, get_args

import numpy as np

from stationarity.errors import InputError

Trend = Literal["c", "ct"]
OptionalTrend = Literal["n", "c", "ct"]
Criterion = Literal["bic", "aic"]

TRENDS: tuple[Trend, ...] = get_args(Trend)
OPTIONAL_TRENDS: tuple[OptionalTrend, ...] = get_args(OptionalTrend)

_Choice = TypeVar("_Choice", bound=str)


def flag(value: Any, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def one_of(value: Any, name: str, allowed: Collection[_Choice]) -> _Choice:
    if not isinstance(value, str) or value not in allowed:
        raise InputError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {value!r}.")
    return cast(_Choice, value)


def whole_number(value: Any, name: str, least: int = 0, most: int | None = None) -> int:
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or value < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    if most is not None and int(value) > most:
        raise InputError(f"{name} is {value:,}, above the limit of {most:,}.")
    return int(value)


def significance_level(
    value: Any, least: float = 0.0, most: float = 1.0, name: str = "level"
) -> float:
    number = isinstance(value, float | np.floating)
    if not (number and 0 < value < 1 and least <= value <= most):
        raise InputError(f"{name} must be between {least:g} and {most:g}, not {value!r}.")
    return float(value)


def listed(dates: Any) -> list[Any]:
    """One date or several, or none for None."""
    if dates is None:
        return []
    return list(dates) if isinstance(dates, Iterable) and not isinstance(dates, str) else [dates]


def checked_seed(seed: Any) -> int:
    """Without one, a fresh seed is drawn, so that it can be reported and used again."""
    return secrets.randbelow(2**32) if seed is None else whole_number(seed, "seed")

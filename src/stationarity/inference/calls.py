"""A test's function with a user's options: checked, and settled for batches where it is ours."""

import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from stationarity.errors import InputError
from stationarity.inference.batches import Arguments, usual_procedure
from stationarity.inference.cointegration import (
    breitung_variance_ratio,
    johansen_trace,
    residual_based,
)
from stationarity.inference.procedure import Procedure
from stationarity.inference.registry import OTHER_TESTS, TESTS, declaration_of
from stationarity.inference.second_opinion.question import Hypothesis
from stationarity.inference.stationarity import likelihood_ratio

Prepare = Callable[[Arguments], Procedure | None]

# Our tests that have no declaration, as they take several series or build their own model.
_UNDECLARED: dict[Callable[..., Any], Prepare] = {
    **likelihood_ratio.PROCEDURES,
    **johansen_trace.PROCEDURES,
    **breitung_variance_ratio.PROCEDURES,
    **residual_based.PROCEDURES,
}
_UNDECLARED_NULLS: dict[Callable[..., Any], Hypothesis] = {
    likelihood_ratio.smooth_trend: "no wandering slope",
    likelihood_ratio.seasonal_stability: "fixed seasons",
}

OUR_TESTS = {
    function.__name__: function
    for function in (*(test.function for test in (*TESTS.values(), *OTHER_TESTS)), *_UNDECLARED)
}


def unwrapped(
    function: Callable[..., Any], options: Mapping[str, Any]
) -> tuple[Callable[..., Any], dict[str, Any]]:
    """The function inside a `functools.partial`, and all the options that it gets."""
    if isinstance(function, functools.partial) and not function.args:
        return unwrapped(function.func, {**function.keywords, **options})
    return function, dict(options)


def check_options(function: Callable[..., Any], options: Mapping[str, Any]) -> None:
    if not callable(function):
        raise InputError(f"test must be a function, such as st.adf, not {function!r}.")
    try:
        inspect.signature(function).bind(None, **options)
    except TypeError as error:
        name = getattr(function, "__name__", "The test")
        raise InputError(f"{name} cannot take these arguments: {error}.") from None


def is_ours(function: Callable[..., Any]) -> bool:
    """Whether it is one of the library's tests, or was made by `custom_test`."""
    return _preparation(function) is not None


def hypothesis_of(function: Callable[..., Any]) -> Hypothesis:
    """The null of one of our tests."""
    if test := declaration_of(function):
        return test.hypothesis or test.null
    return _UNDECLARED_NULLS.get(function, "no cointegration")


def arguments_of(function: Callable[..., Any], *data: Any, **options: Any) -> Arguments:
    bound = inspect.signature(function).bind(*data, **options)
    bound.apply_defaults()
    return {
        name: int(value) if isinstance(value, np.integer) else value
        for name, value in bound.arguments.items()
    }


def procedure_of(function: Callable[..., Any], *data: Any, **options: Any) -> Procedure | None:
    """For samples with the periods of `data`, which the function accepts with these options.

    This is None if the test must take them one by one.
    """
    prepare = _preparation(function)
    return prepare(arguments_of(function, *data, **options)) if prepare else None


def _preparation(function: Callable[..., Any]) -> Prepare | None:
    if test := declaration_of(function):
        return test.procedure or functools.partial(usual_procedure, test)
    return next((own for known, own in _UNDECLARED.items() if known is function), None)

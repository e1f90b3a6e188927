"""The tests and processes that a config names: ours by name, or a function in the user's file."""

import functools
import inspect
import runpy
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from stationarity import processes
from stationarity.errors import InputError
from stationarity.inference import calls
from stationarity.inference.registry import declaration_of
from stationarity.models.structural import TrendCycle

_USUAL_DRAWS = 199  # of a test that has no p-value without a bootstrap


def file_of(reference: Any) -> Path | None:
    """The file in a reference such as "my_tests.py:max_adf"."""
    if not isinstance(reference, str) or ".py:" not in reference:
        return None
    return Path(reference.rpartition(":")[0])


def function_in_file(reference: str) -> Callable[..., Any]:
    path, _, name = reference.rpartition(":")
    names = _run(path)
    if not callable(names.get(name)):
        raise InputError(f"The file {path!r} has no function {name!r}.")
    return names[name]


@functools.cache
def _run(path: str) -> dict[str, Any]:
    """The file is not imported, so its functions go to other processes by value."""
    if not Path(path).is_file():
        raise InputError(f"There is no file {path!r}.")
    sys.path.append(str(Path(path).resolve().parent))
    try:
        return runpy.run_path(path)
    except Exception as error:
        raise InputError(f"The file {path!r} fails with {type(error).__name__}: {error}") from error


def with_functions(values: Mapping[str, Any]) -> dict[str, Any]:
    """A key such as `shocks` may name a function too."""
    return {key: function_in_file(v) if file_of(v) else v for key, v in values.items()}


def process_named(reference: str) -> Callable[..., Any]:
    if file_of(reference):
        return function_in_file(reference)
    if reference not in processes.__all__:
        raise InputError(
            f"There is no process {reference!r}. Give file.py:function, or one of"
            f" {', '.join(processes.__all__)}."
        )
    return getattr(processes, reference)


class NamedTest(NamedTuple):
    name: str
    function: Callable[..., Any]
    options: dict[str, Any]

    @classmethod
    def of(cls, entry: str | Mapping[str, Any]) -> "NamedTest":
        """An entry is a reference, or a mapping with `test`, any `name`, and options."""
        options = {"test": entry} if isinstance(entry, str) else dict(entry)
        reference = options.pop("test")
        name = options.pop("name", None)
        if file_of(reference):
            function = function_in_file(reference)
            usual = reference.rpartition(":")[2]
        elif function := calls.OUR_TESTS.get(reference):  # type: ignore[assignment]
            declared = declaration_of(function)
            usual = declared.title if declared else reference
        else:
            raise InputError(
                f"There is no test {reference!r}. Give file.py:function, or one of"
                f" {', '.join(calls.OUR_TESTS)}."
            )
        if name is None and options:
            name = f"{usual}({', '.join(f'{key}={value}' for key, value in options.items())})"
        return cls(str(name or usual), *calls.unwrapped(function, options))

    def given(self, setting: Mapping[str, Any]) -> Callable[..., Any]:
        """The test with its options, and with what it takes of an experiment's `setting`.

        That has the `trend`, and may have a `model`, a `null_rank` and a number of `draws`.
        """
        try:
            parameters = inspect.signature(self.function).parameters
        except ValueError:  # some compiled functions have no signature
            return functools.partial(self.function, **self.options)
        own = {key: setting[key] for key in ("trend", "null_rank") if key in setting}
        options = {key: value for key, value in own.items() if key in parameters} | self.options
        if not calls.is_ours(self.function):
            return functools.partial(self.function, **options)
        if "bootstrap" in parameters and parameters["bootstrap"].default:
            options.setdefault("bootstrap", setting.get("draws", _USUAL_DRAWS))
        trend = {"trend": setting["trend"]} if "trend" in setting else {}
        model = parameters.get("model")
        if isinstance(options.get("model"), Mapping):
            options["model"] = _trend_cycle(trend | options["model"])
        elif model and model.kind is not model.VAR_KEYWORD and model.default is model.empty:
            options.setdefault("model", setting.get("model") or _trend_cycle(trend))
        return functools.partial(self.function, **options)


def _trend_cycle(arguments: Mapping[str, Any]) -> TrendCycle:
    try:
        return TrendCycle(**arguments)
    except TypeError as error:
        raise InputError(f"A test's model takes the arguments of TrendCycle: {error}.") from None


def named_tests(entries: Any) -> list[NamedTest]:
    tests = [NamedTest.of(entry) for entry in entries]
    names = [test.name for test in tests]
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"Two tests are called {name!r}: give each its own `name`.")
    return tests

"""The tests that enter a study: any function of a sample, checked once before the study runs."""

import inspect
import numbers
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from stationarity import inputs
from stationarity.arrays import Flags, Floats
from stationarity.errors import InputError
from stationarity.inference import calls
from stationarity.inference.bootstrapping import MOST_DRAWS
from stationarity.inference.cointegration.ranks import RankResult
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result


class Shape(NamedTuple):
    """That of one sample. `variables` is 0 for a single series."""

    nobs: int
    variables: int = 0
    gaps: tuple[int, ...] = ()  # the periods that every sample lacks

    @classmethod
    def of(cls, samples: Floats) -> "Shape":
        if samples.ndim == 3:
            return cls(nobs=samples.shape[1], variables=samples.shape[2])
        gaps = np.flatnonzero(np.isnan(samples).all(axis=0))
        return cls(nobs=samples.shape[1], gaps=tuple(gaps.tolist()))

    @property
    def observed(self) -> Flags:
        return ~np.isin(np.arange(self.nobs), self.gaps)

    def sound_sample(self) -> Floats:
        """A test that refuses this sample refuses the shape or its own options."""
        rng = np.random.default_rng(0)
        noise, steps = rng.standard_normal((2, self.nobs, max(self.variables, 1)))
        sample = noise + 0.3 * steps.cumsum(axis=0)
        sample[[*self.gaps]] = np.nan
        return sample if self.variables else sample[:, 0]


class NoPValue(InputError):
    """A function gave something that cannot be a test's answer."""


@dataclass(frozen=True, kw_only=True)
class Entrant:
    """One test, ready for samples of one shape.

    Attributes
    ----------
    function, options
        What a single call runs.
    procedure
        The same test for batches, if it is one of ours.
    takes_seed
        Whether each call gets its sample's own seed.
    splits_systems
        Whether it takes a system as its first variable and the others.
    refusal
        Why one of our tests takes no sample of this shape, if so.
    """

    function: Callable[..., Any]
    options: Mapping[str, Any] = field(default_factory=dict)
    procedure: Procedure | None = None
    takes_seed: bool = False
    splits_systems: bool = False
    refusal: str = ""

    @property
    def has_pvalue(self) -> bool:
        """A likelihood ratio without a bootstrap has none, and gives size-adjusted rates only."""
        return not self.procedure or bool(self.procedure.null or self.procedure.bootstrap)

    def data(self, sample: Floats) -> tuple[Floats, ...]:
        """They are copies, so that no test can change what another sees."""
        if self.splits_systems:
            return sample[:, 0].copy(), sample[:, 1:].copy()
        return (sample.copy(),)

    def on_one(self, sample: Floats, seed: int) -> tuple[float, float]:
        """A statistic that is large where the test rejects, and the p-value."""
        seeding = {"seed": seed} if self.takes_seed else {}
        answer = self.function(*self.data(sample), **{**self.options, **seeding})
        if isinstance(answer, RankResult):
            answer = answer.tests[answer.null_rank]
        if isinstance(answer, Result):
            sign = -1 if answer.rejects_when == "small" else 1
            if self.has_pvalue and np.isnan(answer.pvalue):
                raise NoPValue("It gives no p-value: run it with a bootstrap.")
            return sign * answer.statistic, answer.pvalue
        pvalue = _pvalue_of(answer)
        return -pvalue, pvalue


def _pvalue_of(answer: Any) -> float:
    """statsmodels' tests give a tuple that starts with the statistic and the p-value."""
    if hasattr(answer, "pvalue"):
        answer = answer.pvalue
    elif isinstance(answer, tuple) and len(answer) > 1:
        answer = answer[1]
    if isinstance(answer, np.ndarray) and answer.size == 1:
        answer = answer.item()
    if isinstance(answer, bool) or not isinstance(answer, numbers.Real):
        raise NoPValue(
            "It must give a p-value, something with a `pvalue`, or a tuple (statistic, p-value),"
            f" and not a value of the type {type(answer).__name__}."
        )
    pvalue = float(answer)
    if np.isnan(pvalue):
        raise InputError("The p-value is not a number.")
    if not 0 <= pvalue <= 1:
        raise NoPValue(
            "It gives a p-value outside 0 to 1. To make a test of a statistic, use custom_test."
        )
    return pvalue


def entrant(name: str, test: Any, shape: Shape) -> Entrant:
    """An `InputError` means that the test is no function of such a sample."""
    if isinstance(test, Entrant):
        return test
    if not callable(test):
        raise InputError(f"The test {name!r} must be a function, such as st.adf, not {test!r}.")
    function, options = calls.unwrapped(test, {})
    found = _as_a_function(name, function, options, shape)
    if not calls.is_ours(function):
        return _tried(name, found, shape)
    try:
        return _with_procedure(found, shape)
    except InputError as error:
        return replace(found, refusal=str(error))


def _as_a_function(
    name: str, function: Callable[..., Any], options: dict[str, Any], shape: Shape
) -> Entrant:
    try:
        signature = inspect.signature(function)
    except ValueError:  # some compiled functions have none
        return Entrant(function=function, options=options)
    takes_seed = "seed" in signature.parameters and options.get("seed") is None
    if takes_seed and not calls.is_ours(function):
        takes_seed = signature.parameters["seed"].default in (None, inspect.Parameter.empty)
    given = options | ({"seed": 0} if takes_seed else {})
    splits_systems = False
    try:
        signature.bind(None, **given)
    except TypeError as error:
        splits_systems = shape.variables > 1 and _binds_two(signature, given)
        if not splits_systems:
            raise InputError(
                f"The test {name!r} cannot be called on a sample: {error}. Give its options with"
                " functools.partial."
            ) from None
    return Entrant(
        function=function, options=options, takes_seed=takes_seed, splits_systems=splits_systems
    )


def _binds_two(signature: inspect.Signature, options: Mapping[str, Any]) -> bool:
    try:
        signature.bind(None, None, **options)
    except TypeError:
        return False
    return True


def _tried(name: str, found: Entrant, shape: Shape) -> Entrant:
    """Its other errors may be the sample's, and are counted when the study runs."""
    try:
        with warnings.catch_warnings(action="ignore"):
            found.on_one(shape.sound_sample(), seed=0)
    except NoPValue as error:
        raise InputError(f"The test {name!r} cannot be used. {error}") from None
    except Exception:
        pass
    return found


def _with_procedure(found: Entrant, shape: Shape) -> Entrant:
    """One call checks the options. It takes a single bootstrap draw, to be quick."""
    data = found.data(shape.sound_sample())
    options = dict(found.options)
    if draws := calls.arguments_of(found.function, *data, **options).get("bootstrap"):
        inputs.whole_number(draws, "bootstrap", 0, MOST_DRAWS)
        options["bootstrap"] = 1
    found.function(*data, **options)
    return replace(found, procedure=calls.procedure_of(found.function, *data, **found.options))

"""The audit: how often each test rejects a true null on ordinary series, without a warning."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.analysis.monte_carlo.run import monte_carlo
from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.inference import calls
from stationarity.inference.cointegration.ranks import RankResult
from stationarity.inference.declaration import Specification
from stationarity.inference.registry import declaration_of
from stationarity.inference.result import Result
from stationarity.inference.second_opinion.asking import LEVEL
from stationarity.inference.second_opinion.question import Hypothesis
from stationarity.inference.specification import specify
from stationarity.simulation.ordinary_series import BANKS, SEASONS

Test = Callable[..., Any]

_DRAWS = 99  # for a test that has a p-value by the bootstrap only
# A study counts p-values, so each outcome is passed off as one, and told apart by a level.
_UNWARNED_REJECTION = 0.1
_WARNED_REJECTION = 0.2
_WARNING_ALONE = 0.3
_NOTHING = 1.0


def audit(
    tests: Mapping[str, Test] | Sequence[Test] | None = None,
    *,
    T: int = 160,
    replications: int = 200,
    seed: int | None = None,
    n_jobs: int | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Find how often tests reject at 5% and warn, on ordinary series of many kinds.

    Parameters
    ----------
    tests : dict or list, optional
        Our tests or a `custom_test`, with any options by `functools.partial`. By default, all ours.
    T : int
        The length of the series.
    replications : int
        The number of series of each kind.
    seed : int, optional
        Makes the series repeatable.
    n_jobs, progress
        As in `monte_carlo`.

    Returns
    -------
    DataFrame
        A row for each `test` and `kind` of series, with whether the `null` is "true" or "false"
        there. The shares of series are those that the test `rejects`, that it rejects `unwarned`,
        for which it `warns` at all, and that it has `failed` to take.

    Examples
    --------
    >>> import stationarity as st
    >>> found = st.audit([st.phillips_perron], replications=10, seed=1).set_index("kind")
    >>> typos = found.loc["a walk with a typo"]
    >>> bool(typos["rejects"] > 0.5 > typos["unwarned"])
    True
    """
    seed = inputs.checked_seed(seed)
    named = _by_name(tests)
    frames = []
    for null, bank in BANKS.items():
        own = {name: _Outcome(test) for name, test in named.items() if _null_of(test) == null}
        if not own:
            continue
        study = monte_carlo(
            _ordinary_series,
            own,
            {"null": [null], "kind": [*bank], "T": [T]},
            replications=replications,
            levels=[_UNWARNED_REJECTION, _WARNED_REJECTION, _WARNING_ALONE],
            seed=seed,
            n_jobs=n_jobs,
            progress=progress,
        )
        frames.append(_shares(study.rates(), null, replications))
    order = {name: place for place, name in enumerate(named)}
    rows = pd.concat(frames).sort_values("test", key=lambda names: names.map(order), kind="stable")
    return rows.reset_index(drop=True)


def _by_name(tests: Any) -> dict[str, Test]:
    if isinstance(tests, Mapping):
        named = {str(name): test for name, test in tests.items()}
    else:
        listed = [*calls.OUR_TESTS.values()] if tests is None else inputs.listed(tests)
        named = {getattr(calls.unwrapped(test, {})[0], "__name__", ""): test for test in listed}
        if len(named) < len(listed):
            raise InputError("Two of the tests have the same name: give them in a dictionary.")
    if not named:
        raise InputError("tests must hold at least one test, such as [st.adf].")
    return named


def _null_of(test: Test) -> Hypothesis:
    function = calls.unwrapped(test, {})[0]
    if not calls.is_ours(function):
        raise InputError(
            f"An audit takes our tests and those made by custom_test, which {test!r} is not."
        )
    return calls.hypothesis_of(function)


def _ordinary_series(
    rng: np.random.Generator, count: int, T: int, null: Hypothesis, kind: str
) -> Floats:
    return BANKS[null][kind].draw(rng, count, T)


class _Outcome:
    """A test, run as a newcomer would run it. It gives the code of what happened."""

    def __init__(self, test: Test) -> None:
        self._function, self._options = calls.unwrapped(test, {})

    def __call__(self, sample: Floats, seed: int | None = None) -> float:
        result = self.result(sample, seed)
        if result.rejects(LEVEL):
            return _WARNED_REJECTION if result.warnings else _UNWARNED_REJECTION
        return _WARNING_ALONE if result.warnings else _NOTHING

    def result(self, sample: Floats, seed: int | None) -> Result:
        """For a rank test, this is the test of no relation at all."""
        function = self._function
        takes = inspect.signature(function).parameters
        options: dict[str, Any] = {}
        if calls.hypothesis_of(function) in ("seasonal unit roots", "fixed seasons"):
            options["seasons"] = SEASONS
        declared = declaration_of(function)
        if declared and declared.lags == "model" and "model" not in self._options:
            options["model"] = specify(sample, Specification()).model
        if "bootstrap" in takes and takes["bootstrap"].default:
            options["bootstrap"] = _DRAWS
        options |= self._options
        if options.get("bootstrap"):
            options.setdefault("seed", seed)
        data = (sample[:, 0], sample[:, 1:]) if "x" in takes else (sample,)
        found = function(*data, **options)
        return found.tests[0] if isinstance(found, RankResult) else found


def _shares(rates: pd.DataFrame, null: Hypothesis, replications: int) -> pd.DataFrame:
    """The rates at the three levels are cumulative shares of the outcomes."""
    by_case = rates.groupby(["test", "kind"], sort=False)
    unwarned, rejects, either = (by_case["rate"].nth(place).to_numpy() for place in range(3))
    frame = by_case["failed"].first().reset_index()
    is_true = [BANKS[null][kind].is_null for kind in frame["kind"]]
    return pd.DataFrame(
        {
            "test": frame["test"],
            "kind": frame["kind"],
            "null": np.where(is_true, "true", "false"),
            "rejects": rejects,
            "unwarned": unwarned,
            "warns": either - unwarned,
            "failed": frame["failed"] / replications,
        }
    )

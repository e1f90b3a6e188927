"""The public function `monte_carlo`."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from stationarity import inputs
from stationarity.analysis.monte_carlo.grid import Cell, Grid, Keywords, check_keys, label_of
from stationarity.analysis.monte_carlo.memory import require_memory
from stationarity.analysis.monte_carlo.result import CellOutcome, MonteCarlo
from stationarity.analysis.monte_carlo.sampling import Sampler, shape_of
from stationarity.errors import InputError
from stationarity.inference import calls
from stationarity.inference.registry import declaration_of
from stationarity.parallel import in_parallel
from stationarity.simulation.entrants import Entrant, Shape, entrant
from stationarity.simulation.judging import Decisions, Rules, Samples, judge
from stationarity.threads import one_thread

Tests = Mapping[str, Callable[..., Any]]

_EXTREME_LEVEL = 0.001  # simulated null distributions reach no further
_BYTES_OF_A_CELL = 20_000  # its prepared tests, about
_TASKS = 64  # enough to share out and to show progress
_MOST_BLOCKS_IN_A_TASK = 100


def monte_carlo(
    process: Callable[..., Any],
    tests: Tests | Sequence[Callable[..., Any]] | Callable[..., Tests],
    grid: Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
    *,
    replications: int = 1000,
    levels: float | Sequence[float] = (0.05,),
    seed: int | None = None,
    n_jobs: int | None = None,
    progress: bool | None = None,
    stop_early: bool = True,
) -> MonteCarlo:
    r"""Find how often some tests reject, on simulated samples.

    Parameters
    ----------
    process : function
        Takes a numpy generator, a number of samples, and a cell's keys. It returns an array shaped
        (count, T), or (count, T, variables) for a system. ``st.processes`` has many.
    tests : dict, list or function
        The tests by name. Give their options with ``functools.partial``. Ours, and those of
        `custom_test`, take a batch at a time. Any other function gets one sample at a time, and
        gives a p-value, something with a ``pvalue``, or a tuple (statistic, p-value, ...). If the
        options depend on the cell, give a function of its keys that returns the dictionary.
    grid : dict or list of dict
        The values of each key, whose combinations are the cells. Several dictionaries add their
        cells. To name a key's values yourself, give a dictionary in place of their list.
    replications : int
        The number of samples in each cell.
    levels : float or list
        The significance levels.
    seed : int, optional
        Makes the study repeatable. Without it a fresh one is drawn, and reported.
    n_jobs : int, optional
        The number of processes; -1 for all cores. By default joblib's configuration decides, and
        without one the work runs here. The results do not depend on it.
    progress : bool, optional
        Whether to show a progress bar. By default long work does, in a terminal or a notebook.
    stop_early : bool
        Whether each sample's bootstrap stops once its decision is all but certain. That changes
        fewer than 1 decision in 2,000.

    Returns
    -------
    MonteCarlo
        The rejection rates, as a frame, a table and a plot.

    Notes
    -----
    All tests see the same samples. A cell's numbers depend on the seed and the cell, and not on
    the other cells or tests. A sample on which a test fails is counted, and left out of that
    test's rate. A rate :math:`p` from :math:`R` samples has the standard error

    .. math::

        \sqrt{p (1 - p) / R}

    References
    ----------
    Gandy, A. (2009). Sequential implementation of Monte Carlo tests with uniformly bounded
    resampling risk. *Journal of the American Statistical Association* 104, 1504-1511.

    Examples
    --------
    >>> import stationarity as st
    >>> study = st.monte_carlo(
    ...     st.processes.near_unit_root, {"ADF": st.adf}, {"T": [100], "phi": [1, 0.7]}, seed=1
    ... )
    >>> study.rates()["rate"].round(1).tolist()
    [0.1, 1.0]
    """
    replications = inputs.whole_number(replications, "replications", 1)
    rules = Rules(_checked_levels(levels), inputs.flag(stop_early, "stop_early"))
    seed = inputs.checked_seed(seed)
    design = _Design(process, tests, Grid(grid))
    _require_room(design.grid.size, 1, replications, rules)
    cells = [design.prepared(cell, seed, replications) for cell in design.grid.cells()]
    _require_room(len(cells), max(len(cell.entrants) for cell in cells), replications, rules)
    _refuse_hopeless_tests(cells)
    return MonteCarlo(_run(cells, rules, n_jobs, progress), rules, seed, replications)


def _checked_levels(levels: Any) -> tuple[float, ...]:
    checked = [
        inputs.significance_level(level, _EXTREME_LEVEL, 1 - _EXTREME_LEVEL, "Each of the levels")
        for level in inputs.listed(levels)
    ]
    if not checked:
        raise InputError("levels must hold at least one significance level.")
    return tuple(dict.fromkeys(checked))


def _require_room(cells: int, tests: int, replications: int, rules: Rules) -> None:
    """Each decision is kept, with its statistic, for the size adjustment."""
    each = tests * replications * (8 + len(rules.levels)) + _BYTES_OF_A_CELL
    subject = f"{cells:,} cells of {replications:,} replications"
    require_memory(cells * each, subject, "use fewer replications, or run fewer cells at a time")


class _Prepared(NamedTuple):
    cell: Cell
    sampler: Sampler
    entrants: dict[str, Entrant]


class _Design:
    """A checked process, tests and grid, from which each cell is prepared."""

    def __init__(self, process: Any, tests: Any, grid: Grid) -> None:
        self.grid = grid
        self._process = process
        try:
            self._process_keys = Keywords.of(process, leading=2)
        except (TypeError, ValueError):
            raise InputError(
                "process must be a function of a generator, a count and the grid's keys, such as"
                " st.processes.arima."
            ) from None
        takers = {"the process": self._process_keys}
        self._tests = tests
        self._test_keys = None
        if callable(tests) and not calls.is_ours(calls.unwrapped(tests, {})[0]):
            self._test_keys = Keywords.of(tests, leading=0)
            takers["the function that gives the tests"] = self._test_keys
        check_keys(grid.keys, takers)
        self._entrants: dict[tuple[str, Shape], Entrant] = {}

    def prepared(self, cell: Cell, seed: int, replications: int) -> _Prepared:
        arguments = self._process_keys.among(cell.values)
        try:
            shape = shape_of(self._process, arguments)
        except InputError as error:
            raise InputError(f"In the cell {cell}: {error}") from error.__cause__
        sampler = Sampler(
            process=self._process,
            arguments=arguments,
            labels=self._process_keys.among(cell.labels),
            seed=seed,
            replications=replications,
            shape=shape,
        )
        return _Prepared(cell, sampler, self._entrants_for(cell, shape))

    def _entrants_for(self, cell: Cell, shape: Shape) -> dict[str, Entrant]:
        if self._test_keys:
            own = _by_name(self._tests(**self._test_keys.among(cell.values)))
            return {name: entrant(name, test, shape) for name, test in own.items()}
        tests = _by_name(self._tests)
        for name, test in tests.items():
            if (name, shape) not in self._entrants:
                self._entrants[name, shape] = entrant(name, test, shape)
        return {name: self._entrants[name, shape] for name in tests}


def _by_name(tests: Any) -> dict[str, Any]:
    if isinstance(tests, Mapping):
        pairs = [(str(name), test) for name, test in tests.items()]
    else:
        listed = tests if isinstance(tests, list | tuple) else [tests]
        pairs = [(_name_of(test), test) for test in listed]
    if not pairs:
        raise InputError("tests must hold at least one test, such as {'ADF': st.adf}.")
    if len(dict(pairs)) < len(pairs):
        raise InputError("Two of the tests have the same name: give them in a dictionary, by name.")
    return dict(pairs)


def _name_of(test: Any) -> str:
    declared = declaration_of(test)
    return declared.title if declared else str(label_of(test))


def _refuse_hopeless_tests(cells: list[_Prepared]) -> None:
    """A test that refuses a sound sample in only some cells is counted as failing there."""
    for name in dict.fromkeys(name for cell in cells for name in cell.entrants):
        refusals = [cell.entrants[name].refusal for cell in cells if name in cell.entrants]
        if all(refusals):
            raise InputError(
                f"The test {name!r} cannot take the samples of any cell. {refusals[0]}"
            )


def _run(
    cells: list[_Prepared], rules: Rules, n_jobs: int | None, progress: bool | None
) -> list[CellOutcome]:
    blocks = sum(len(cell.sampler.starts) for cell in cells)
    size = min(max(blocks // _TASKS, 1), _MOST_BLOCKS_IN_A_TASK)
    places = [
        (number, cell.sampler.starts[first : first + size])
        for number, cell in enumerate(cells)
        for first in range(0, len(cell.sampler.starts), size)
    ]
    tasks = [(cells[number], starts, rules) for number, starts in places]
    outcomes = [CellOutcome.empty(*cell, levels=len(rules.levels)) for cell in cells]
    with warnings.catch_warnings():  # on threads, the workers could leave their filters behind
        done = in_parallel(_judged, tasks, n_jobs, "Simulating", progress)
        for blocks_done, (number, starts) in zip(done, places, strict=True):
            for start, decisions in zip(starts, blocks_done, strict=True):
                outcomes[number].record(start, decisions)
    return outcomes


def _judged(cell: _Prepared, starts: range, rules: Rules) -> list[dict[str, Decisions]]:
    with one_thread():
        blocks = map(cell.sampler.block, starts)
        return [
            judge(Samples(block.samples, cell.sampler.shape, rules), cell.entrants, block.seeds)
            for block in blocks
        ]

"""How a paper, or a study of our own, is declared. The workflow's rules follow from that."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Findings, Table

Trial = Callable[..., Any]
"""Takes a generator, a count and a cell's keys. Its name is that of its entry in the design."""

Drawing = Callable[..., Any]
"""Takes a `Collection` of the findings that it shows, and returns a matplotlib figure."""


@dataclass(frozen=True, kw_only=True)
class TableFunction:
    """The function that makes the table of its own name. See `simulated_table` for the fields."""

    function: Callable[..., Table]
    published: bool
    analysis: Callable[..., Any] | None = None
    of: tuple[Trial, ...] = ()
    aside: tuple[Trial, ...] = ()
    shows: tuple[str, ...] = ()
    takes: Callable[[Cell], bool] = lambda cell: True
    null: Mapping[str, Any] = field(default_factory=dict)
    more_tests: bool = False
    former_design: str = ""
    alone: Mapping[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.function.__name__

    def __call__(self, *inputs: Any) -> Table:
        return replace(self.function(*inputs), name=self.name)


def simulated_table(
    *of: Trial,
    shows: Sequence[str],
    takes: Callable[[Cell], bool] = lambda cell: True,
    null: Mapping[str, Any] | None = None,
    aside: Sequence[Trial] = (),
    more_tests: bool = False,
    published: bool = True,
    former_design: str = "",
    alone: Mapping[str, Any] | None = None,
) -> Callable[[Callable[..., Table]], TableFunction]:
    """Declare a function that takes the `Results` of each experiment in `of`, and gives a table.

    Parameters
    ----------
    shows
        The keys of the design whose values its labels state. No other may vary among its cells.
    takes
        Which cells of the design are this table's. The function gets those, and shows them all.
    null
        The values that make a cell the null against which the others are measured, if any is.
    aside
        Experiments that only help to explain a published number. Their results come after the
        others, and are left out in a variant.
    more_tests
        Whether it shows all the tests that were run, so that a variant may add some.
    published
        Whether the paper has numbers for it.
    former_design
        An entry of earlier releases' designs, which this table follows if a design still has it.
    alone
        Settings that spare a variant the work which only other tables need.
    """
    return lambda function: TableFunction(
        function=function,
        published=published,
        of=of,
        aside=tuple(aside),
        shows=tuple(shows),
        takes=takes,
        null=null or {},
        more_tests=more_tests,
        former_design=former_design,
        alone=alone or {},
    )


def empirical_table(
    analysis: Callable[..., Any], published: bool = True
) -> Callable[[Callable[..., Table]], TableFunction]:
    """Declare a function that takes `analysis(edition, settings, seed)`, and gives a table.

    The settings are the design's under `empirical`. A variant may add `start` and `end`, which
    then bound every sample.
    """
    return lambda function: TableFunction(function=function, published=published, analysis=analysis)


@dataclass(frozen=True)
class Tables:
    """Tables that are made together, as they share their experiments or their analysis.

    A table as run must be with its twin as written. `figures` show an analysis's `series`.
    `groups` names the archive's sources that it reads, if not all. The target of a part that it was
    `split_from` still makes its tables.
    """

    name: str
    functions: tuple[TableFunction, ...]
    figures: Mapping[str, Drawing] = field(default_factory=dict)
    groups: tuple[str, ...] = ()
    split_from: str = ""

    @property
    def tables(self) -> tuple[str, ...]:
        return tuple(table.name for table in self.functions)

    @property
    def code(self) -> list[Callable[..., Any]]:
        """The functions that make its findings."""
        return [table.function for table in self.functions]

    @property
    def ours_alone(self) -> tuple[str, ...]:
        return tuple(table.name for table in self.functions if not table.published)

    @property
    def experiments(self) -> tuple[Trial, ...]:
        return tuple(dict.fromkeys(t for table in self.functions for t in table.of + table.aside))


@dataclass(frozen=True)
class Part:
    """Tables that one function returns together, as `Findings`. They can have no variants.

    This is how version 0.3.0 declared tables. With `experiments`, the function takes their
    `Results` and the seed. Without, it takes an edition of the data, the study's `empirical`
    settings and the seed.
    """

    function: Callable[..., Findings]
    tables: tuple[str, ...]
    experiments: tuple[Trial, ...] = ()
    figures: Mapping[str, Drawing] = field(default_factory=dict)
    ours_alone: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    split_from: str = ""

    @property
    def name(self) -> str:
        return self.function.__name__

    @property
    def code(self) -> list[Callable[..., Any]]:
        return [self.function]


@dataclass(frozen=True, kw_only=True)
class Study:
    """`name` is that of its folder. A study with published numbers is a paper.

    `figures` show the simulated parts. `claims` and `facts` take the whole run's `Collection`, and
    give the verdicts on the first page and the numbers that the report's prose quotes. `readings`
    describes each way in which the paper's program seems to have differed from its text.
    """

    name: str
    title: str
    position: int  # in the report
    parts: tuple[Tables | Part, ...]
    figures: Mapping[str, Drawing] = field(default_factory=dict)
    claims: Callable[..., Iterable[Any]] = lambda run: ()
    facts: Callable[..., Mapping[str, str]] = lambda run: {}
    readings: Mapping[str, str] = field(default_factory=dict)
    in_main_text: bool = True  # or else its section goes to the supplement

    @property
    def trials(self) -> dict[str, Trial]:
        return {trial.__name__: trial for part in self.parts for trial in part.experiments}

    @property
    def table_functions(self) -> list[TableFunction]:
        return [t for part in self.parts if isinstance(part, Tables) for t in part.functions]

"""How a paper, or a study of our own, is declared. The workflow's rules follow from that."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from stationarity.replication.engine.findings import Findings

Drawing = Callable[..., Any]
"""Takes a `Collection` of the findings that it shows, and returns a matplotlib figure."""


@dataclass(frozen=True)
class Part:
    """Tables that one function returns together, as `Findings`.

    With `experiments`, the function takes their `Results` and the seed. Each is a trial function,
    and the study's YAML holds its design under its name. Without, the function takes an edition
    of the data, the study's `empirical` settings and the seed, and `figures` show its series.
    A paper's tables each get a twin with the published numbers, but for those in `ours_alone`.
    """

    function: Callable[..., Findings]
    tables: tuple[str, ...]
    experiments: tuple[Callable[..., Any], ...] = ()
    figures: Mapping[str, Drawing] = field(default_factory=dict)
    ours_alone: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.function.__name__


@dataclass(frozen=True, kw_only=True)
class Study:
    """`name` is also that of its YAML, its section of the report and any published numbers.

    `figures` show the simulated parts. `claims` and `facts` take the whole run's `Collection`, and
    give the verdicts on the first page and the numbers that the report's prose quotes. `readings`
    describes each way in which the paper's program seems to have differed from its text.
    """

    name: str
    title: str
    position: int  # in the report
    parts: tuple[Part, ...]
    figures: Mapping[str, Drawing] = field(default_factory=dict)
    claims: Callable[..., Iterable[Any]] = lambda run: ()
    facts: Callable[..., Mapping[str, str]] = lambda run: {}
    readings: Mapping[str, str] = field(default_factory=dict)

    @property
    def trials(self) -> dict[str, Callable[..., Any]]:
        return {trial.__name__: trial for part in self.parts for trial in part.experiments}

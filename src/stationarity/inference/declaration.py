"""How a test is declared. The null tables, the calibration, the contest and the command read it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, get_args

from stationarity.arrays import Floats, Integers
from stationarity.errors import InputError
from stationarity.inference.distributions import Distribution
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result, Tail
from stationarity.inference.second_opinion.question import Hypothesis
from stationarity.inference.terms import Terms
from stationarity.inputs import Criterion, Trend
from stationarity.models.structural import TrendCycle

Null = Literal["stationary", "unit root"]
NULLS: tuple[Null, ...] = get_args(Null)


class Specification(NamedTuple):
    """What all the tests of one analysis share."""

    trend: Trend = "c"
    lags: int | Criterion = "bic"  # the AR order in levels as it was asked for
    order: int = 0  # that order as it was found
    model: TrendCycle | None = None  # with the same terms
    seasons: int = 0
    regressors: Any = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Declaration:
    """One test of one series.

    Attributes
    ----------
    function
        The public function, whose name is the test's. Unless it takes a model, it takes `trend`,
        `seasons` and `regressors`.
    title
        The test's name in tables.
    null, rejects_when
        Its null hypothesis, and whether "small" or "large" statistics speak against that.
    statistic
        Takes a `Batch`, its `Terms` and the options that `lags` names; gives one value a series.
    lags
        What it takes from a `Specification`. "own": nothing. "differences": `lags`, counting
        lagged differences. "order": `lags`, as an AR order. "model": `model`.
    lag_rule
        Takes an array of series, their `Terms` and a rule's name; gives each one's lags. Without
        it, `screen` takes the series one by one whenever a rule chooses the lags.
    pvalue
        One of the methods in `pvalues`, or None if only a bootstrap gives one.
    bootstrap
        Whether the contest and the calibration score it with a bootstrap.
    in_command
        Whether `stationarity test` and `stationarity calibrate` run it.
    procedure
        Takes the function's arguments, and settles the test for batches. It is needed only if some
        are neither the statistic's, nor its terms, nor a bootstrap's.
    hypothesis
        The null more exactly, if `null` does not say it. It selects the series of the audit.
    """

    function: Callable[..., Result]
    title: str
    null: Null
    rejects_when: Tail
    statistic: Callable[..., Floats]
    lags: Literal["own", "differences", "order", "model"]
    pvalue: Callable[..., Distribution] | None
    lag_rule: Callable[[Floats, Terms, str], Integers] | None = None
    bootstrap: bool = False
    in_command: bool = False
    procedure: Callable[[Mapping[str, Any]], Procedure | None] | None = None
    hypothesis: Hypothesis | None = None

    @property
    def name(self) -> str:
        return self.function.__name__

    @property
    def fits(self) -> bool:
        """Whether it maximises a likelihood, which limits the length of the series."""
        return self.lags in ("order", "model")

    @property
    def takes_gaps(self) -> bool:
        return self.lags == "model"

    @property
    def sign(self) -> int:
        """Times this, large statistics reject."""
        return -1 if self.rejects_when == "small" else 1

    def options(self, specification: Specification) -> dict[str, Any]:
        lags = specification.lags
        by_rule: dict[str, dict[str, Any]] = {
            "own": {},
            "differences": {"lags": lags if isinstance(lags, str) else max(lags - 1, 0)},
            "order": {"lags": specification.order},
            "model": {"model": specification.model},
        }
        return by_rule[self.lags]

    def arguments(self, specification: Specification) -> dict[str, Any]:
        """The keywords of its function. A model holds its own terms."""
        if self.lags == "model":
            return self.options(specification)
        terms = {
            "trend": specification.trend,
            "seasons": specification.seasons,
            "regressors": specification.regressors,
        }
        return terms | self.options(specification)

    def run(self, y: Any, specification: Specification, **more: Any) -> Result:
        """On a user's series."""
        return self.function(y, **self.arguments(specification), **more)

    def distribution(self, terms: Terms, **options: Any) -> Distribution:
        if self.pvalue is None:
            raise InputError(f"{self.name} has a p-value by the bootstrap only.")
        return self.pvalue(self, terms, **options)

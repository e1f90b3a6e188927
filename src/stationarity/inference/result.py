"""What every test returns."""

import html
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal, Self

from stationarity.errors import InputError
from stationarity.inputs import significance_level

LEVELS = {"1%": 0.01, "5%": 0.05, "10%": 0.10}

Tail = Literal["small", "large"]


class Frozen(Mapping[str, Any]):
    """A read-only dictionary that, unlike `MappingProxyType`, can be pickled."""

    def __init__(self, items: Mapping[str, Any]) -> None:
        self._items = dict(items)

    def __getitem__(self, key: str) -> Any:
        return self._items[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)


class _Warnings:
    """The field `warnings`. When it is first read, a deferred check adds its own."""

    def __get__(self, result: "Result | None", owner: type) -> tuple[str, ...]:
        if result is None:
            return ()  # which is how a dataclass asks for the default
        state = vars(result)
        if check := state.get("_deferred"):
            state.update(warnings=(*state["warnings"], *check(result)), _deferred=None)
        return tuple(state["warnings"])

    def __set__(self, result: "Result", warnings: Iterable[str]) -> None:
        vars(result)["warnings"] = tuple(warnings)


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """One test of one series. It is immutable.

    Attributes
    ----------
    name : str
        The function that made it.
    title : str
        The test's name in words.
    statistic, pvalue : float
        The p-value is NaN where it would need a bootstrap that was not run.
    critical_values : mapping
        At "1%", "5%" and "10%".
    rejects_when : {"small", "large"}
        Which statistics speak against the null.
    method : str
        How the p-value was made.
    null, alternative : str
        The hypotheses in words.
    nobs, trend, lags, model
        What was tested, with the lags that were used.
    mc_se : float or None
        The Monte Carlo error of a simulated p-value.
    seed, bootstrap, distribution
        A bootstrap's seed, number of draws, and their statistics.
    warnings : tuple of str
        Reasons to doubt the result. A rejection at 5% gets a second opinion from the diagnosis when
        they are first read or printed, which takes some tens of milliseconds.
    details : mapping
        Estimates that are particular to the test.

    Examples
    --------
    >>> import stationarity as st
    >>> result = st.kpss(st.example("inflation"))
    >>> result.lags, round(result.critical_values["5%"], 3), result.rejects(0.05)
    (5, 0.461, False)
    """

    name: str
    title: str
    statistic: float
    pvalue: float
    critical_values: Mapping[str, float]
    method: str
    null: str
    alternative: str
    nobs: int
    trend: str
    lags: int | None = None
    model: str | None = None
    rejects_when: Tail = "large"
    mc_se: float | None = None
    seed: int | None = None
    bootstrap: int = 0
    warnings: _Warnings = _Warnings()
    details: Mapping[str, Any] = field(default_factory=dict)
    distribution: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        for name in ("critical_values", "details"):
            if type(given := getattr(self, name)) is not Frozen:
                object.__setattr__(self, name, Frozen(given))

    def deferring(self, check: "Callable[[Result], Iterable[str]]") -> Self:
        """A copy whose warnings will gain those of `check`, which runs when they are first read."""
        other = self._copy()
        vars(other)["_deferred"] = check
        return other

    def changed(self, warnings: Iterable[str] = (), **changes: Any) -> Self:
        """A copy with further warnings and other fields. Unlike `replace`, it runs no check."""
        other = self._copy()
        vars(other).update(changes, warnings=(*vars(self)["warnings"], *warnings))
        other.__post_init__()
        return other

    def _copy(self) -> Self:
        """Every rejection makes one, and `copy.copy` would take several times as long."""
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        return other

    def rejects(self, level: float = 0.05) -> bool:
        """Whether the p-value is at most `level`."""
        level = significance_level(level)
        if math.isnan(self.pvalue):
            raise InputError("This result has no p-value: run the test with a bootstrap.")
        return self.pvalue <= level

    def to_dict(self) -> dict[str, Any]:
        """Every field but the draws, as plain JSON values: None stands for a non-finite number."""
        names = [entry.name for entry in fields(self) if entry.name != "distribution"]
        return {name: json_value(getattr(self, name)) for name in names}

    def summary(self) -> str:
        """The result as aligned lines of text."""
        rows = self._rows()
        width = max(len(label) for label, _ in rows)
        return "\n".join([self.title, *(f"  {label:<{width}}  {text}" for label, text in rows)])

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        cell = '<{0} style="text-align:left">{1}</{0}>'.format
        rows = "".join(
            f"<tr>{cell('th', label)}{cell('td', html.escape(text))}</tr>"
            for label, text in self._rows()
        )
        return f"<table><caption>{html.escape(self.title)}</caption>{rows}</table>"

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("Null", self.null), ("Alternative", self.alternative)]
        rows.append(("Statistic", f"{self.statistic:.4g} ({self.rejects_when} values reject)"))
        if not math.isnan(self.pvalue):
            error = "" if self.mc_se is None else f" (Monte Carlo error {self.mc_se:.2g})"
            critical = ", ".join(
                f"{key} {value:.4g}" for key, value in self.critical_values.items()
            )
            rows += [("P-value", f"{self.pvalue:.4g}{error}"), ("Critical values", critical)]
        optional = {"Trend": self.trend, "Lags": self.lags, "Model": self.model, "Seed": self.seed}
        rows += [("Method", self.method), ("Observations", str(self.nobs))]
        rows += [(label, str(value)) for label, value in optional.items() if value is not None]
        return rows + [("Warning", warning) for warning in self.warnings]


def json_value(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: json_value(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [json_value(item) for item in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    return value

"""What `monte_carlo` returns."""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.analysis.monte_carlo.grid import Cell, label_of, matching
from stationarity.analysis.monte_carlo.memory import require_memory
from stationarity.analysis.monte_carlo.sampling import Sampler
from stationarity.arrays import Floats, Integers
from stationarity.errors import InputError
from stationarity.simulation import rates
from stationarity.simulation.entrants import Entrant
from stationarity.simulation.judging import Decisions, Rules
from stationarity.simulation.rates import Simulated
from stationarity.tables import tidy
from stationarity.tables.table import Table, listed
from stationarity.version import __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Keys = str | Sequence[str]

_MOST_CAUSES = 20  # a message may hold a number that differs in every sample
_NO_RATE = Simulated(math.nan, 0, math.nan)


class CellOutcome(NamedTuple):
    cell: Cell
    sampler: Sampler
    entrants: dict[str, Entrant]
    decisions: dict[str, Decisions]

    @classmethod
    def empty(
        cls, cell: Cell, sampler: Sampler, entrants: dict[str, Entrant], levels: int
    ) -> "CellOutcome":
        decisions = {name: Decisions.empty(sampler.replications, levels) for name in entrants}
        return cls(cell, sampler, entrants, decisions)

    def record(self, start: int, block: Mapping[str, Decisions]) -> None:
        for name, found in block.items():
            kept = self.decisions[name]
            rows = slice(start, start + len(found.statistics))
            kept.statistics[rows] = found.statistics
            kept.rejected[rows] = found.rejected
            for cause, count in found.causes.items():
                has_room = cause in kept.causes or len(kept.causes) < _MOST_CAUSES
                kept.causes[cause if has_room else "Other causes."] += count


class MonteCarlo:
    """What `monte_carlo` returns. It prints as a table.

    Attributes
    ----------
    seed, replications, levels
        The settings of the study.

    Examples
    --------
    >>> import stationarity as st
    >>> grid = {"T": [50], "c": [0, 10]}
    >>> study = st.monte_carlo(st.processes.local_level, [st.kpss], grid, seed=1)
    >>> study.rates(adjust_at={"c": 0}).columns.tolist()
    ['T', 'c', 'test', 'level', 'rate', 'se', 'failed']
    >>> study.samples(c=10).shape
    (1000, 50)
    """

    def __init__(
        self, outcomes: list[CellOutcome], rules: Rules, seed: int, replications: int
    ) -> None:
        self.seed = seed
        self.replications = replications
        self.levels = rules.levels
        self._stop_early = rules.stop_early
        self._outcomes = outcomes
        self._cells = [outcome.cell for outcome in outcomes]
        self._keys = [*self._cells[0].labels]

    def rates(self, adjust_at: Mapping[str, Any] | None = None) -> pd.DataFrame:
        """The rejection rates, as fractions.

        Parameters
        ----------
        adjust_at : dict, optional
            The values of the keys that make the null true, such as ``{"c": 0}``. The rates are then
            size-adjusted: each test takes its critical value from the cell that has these values,
            and is otherwise the same.

        Returns
        -------
        DataFrame
            The grid's keys, ``test``, ``level``, ``rate``, its Monte Carlo error ``se``, and the
            number of samples on which the test ``failed``.
        """
        rows = [
            outcome.cell.labels
            | {
                "test": name,
                "level": level,
                "rate": found.value,
                "se": found.mc_se,
                "failed": outcome.decisions[name].causes.total(),
            }
            for outcome in self._outcomes
            for name, level, found in self._rates_of(outcome, adjust_at)
        ]
        return self._frame(rows, ["test", "level", "rate", "se", "failed"])

    def failures(self) -> pd.DataFrame:
        """Why tests failed: the grid's keys, ``test``, a ``cause``, and how many ``failed``."""
        rows = [
            outcome.cell.labels | {"test": name, "cause": cause, "failed": count}
            for outcome in self._outcomes
            for name, decisions in outcome.decisions.items()
            for cause, count in decisions.causes.most_common()
        ]
        return self._frame(rows, ["test", "cause", "failed"])

    def samples(self, **cell: Any) -> Floats:
        """The samples that were tested in one cell, shaped (replications, T).

        They are drawn again, not kept. A key with only one value may be left out.
        """
        sampler = self._one(cell).sampler
        size = 16 * self.replications * sampler.values_in_a_sample  # the blocks, and their copy
        require_memory(size, "These samples", "run the cell again with fewer replications")
        return np.concatenate([sampler.block(start).samples for start in sampler.starts])

    def seeds(self, **cell: Any) -> Integers:
        """Each sample's ``seed``, with which a single call repeats its bootstrap."""
        sampler = self._one(cell).sampler
        return np.concatenate([sampler.block(start).seeds for start in sampler.starts])

    def table(
        self,
        rows: Keys | None = None,
        columns: Keys = "test",
        *,
        panels: Keys = (),
        where: Mapping[str, Any] | None = None,
        adjust_at: Mapping[str, Any] | None = None,
        digits: int = 1,
        title: str | None = None,
        note: str = "",
    ) -> Table:
        """The rates in percent, as a table for a paper.

        Parameters
        ----------
        rows, columns, panels : str or list
            Keys of the grid, "test" or "level". Each key with several values must be in one of
            them. By default the rows take all that are left.
        where : dict, optional
            Keeps only the rates with these values, such as ``{"level": 0.05}``.
        adjust_at : dict, optional
            As in `rates`.
        digits : int
            After the decimal point.
        title, note : str, optional
            The caption, and text to put before the study's own note.

        Returns
        -------
        Table
            Its note gives the replications, the seed, any bootstrap's draws and any failures.
        """
        frame = self._selected(adjust_at, where)
        varying = self._varying(frame)
        named = [*listed(columns), *listed(panels)]
        rows = [key for key in varying if key not in named] if rows is None else listed(rows)
        keys = [*self._keys, "test", "level"]
        for key in [*rows, *named]:
            if key not in keys:
                raise InputError(f"The study has no key {key!r}. Its keys are {keys}.")
        for key in varying:
            if key not in [*rows, *named]:
                raise InputError(
                    f"The table leaves out {key!r}, which has several values: put it in rows,"
                    " columns or panels, or choose one value with `where`."
                )
        fixed = [key for key in keys if key not in [*rows, *named]]
        if title is None:
            title = "Size-adjusted rejection rates" if adjust_at else "Rejection rates"
        return Table(
            frame,
            rows,
            columns,
            "rate",
            panels=panels,
            error="se",
            digits=digits,
            percent=True,
            title=title,
            note=" ".join(filter(None, [note, *self._sentences(frame, fixed, adjust_at)])),
        )

    def plot(
        self,
        x: str,
        *,
        where: Mapping[str, Any] | None = None,
        adjust_at: Mapping[str, Any] | None = None,
    ) -> "Figure":
        """Draw the rates against the key `x`, with bars of two standard errors.

        Each test has a line, and each combination of the other keys a panel. `where` and
        `adjust_at` are as in `table`. This returns the matplotlib figure.
        """
        from stationarity.analysis.monte_carlo.figure import draw_rates

        if x not in (keys := [*self._keys, "level"]):
            raise InputError(f"x must be one of the keys {keys}, not {x!r}.")
        frame = self._selected(adjust_at, where)
        others = [key for key in self._varying(frame) if key not in (x, "test")]
        return draw_rates(frame, x, others, adjusted=bool(adjust_at))

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()

    def _frame(self, rows: list[dict[str, Any]], columns: list[str]) -> pd.DataFrame:
        return pd.DataFrame(rows, columns=[*self._keys, *columns])

    def _one(self, wanted: Mapping[str, Any]) -> CellOutcome:
        places = matching(self._cells, wanted)
        if len(places) != 1:
            raise InputError(
                f"{len(places)} cells have these values, and not one. The keys are {self._keys}."
            )
        return self._outcomes[places[0]]

    def _rates_of(
        self, outcome: CellOutcome, adjust_at: Mapping[str, Any] | None
    ) -> Iterator[tuple[str, float, Simulated]]:
        null = self._null_of(outcome.cell, adjust_at) if adjust_at else None
        for name, decisions in outcome.decisions.items():
            is_tested = ~np.isnan(decisions.statistics)
            for place, level in enumerate(self.levels):
                if null:
                    found = _size_adjusted(name, decisions, null.decisions.get(name), level)
                elif is_tested.any() and outcome.entrants[name].has_pvalue:
                    found = rates.rate(decisions.rejected[is_tested, place])
                else:
                    found = _NO_RATE
                yield name, level, found

    def _null_of(self, cell: Cell, adjust_at: Mapping[str, Any]) -> CellOutcome:
        if not isinstance(adjust_at, Mapping):
            raise InputError(f"adjust_at must be a dictionary of keys, not {adjust_at!r}.")
        places = matching(self._cells, {**cell.labels, **adjust_at})
        if not places:
            raise InputError(f"The grid has no cell like {cell} but with {dict(adjust_at)}.")
        return self._outcomes[places[0]]

    def _selected(
        self, adjust_at: Mapping[str, Any] | None, where: Mapping[str, Any] | None
    ) -> pd.DataFrame:
        frame = self.rates(adjust_at)
        for key, value in (where or {}).items():
            if key not in (keys := [*self._keys, "test", "level"]):
                raise InputError(f"The study has no key {key!r}. Its keys are {keys}.")
            is_wanted = [label == label_of(value) for label in frame[key]]
            if not any(is_wanted):
                known = list(dict.fromkeys(frame[key]))
                raise InputError(f"No rate has {key}={value!r}. Its values are {known}.")
            frame = frame[is_wanted]
        return frame

    def _varying(self, frame: pd.DataFrame) -> list[str]:
        return [key for key in (*self._keys, "test", "level") if frame[key].nunique(False) > 1]

    def _sentences(
        self, frame: pd.DataFrame, fixed: list[str], adjust_at: Mapping[str, Any] | None
    ) -> Iterator[str]:
        first = frame.to_dict("records")[0]
        level = (
            f", at the {tidy.label_of('level', first['level'])} level" if "level" in fixed else ""
        )
        yield f"Rejection rates in percent{level}."
        if settings := {key: first[key] for key in fixed if key != "level"}:
            yield f"Throughout, {_in_words(settings)}."
        if adjust_at:
            labels = {key: label_of(value) for key, value in adjust_at.items()}
            yield f"Each test takes its critical value from the samples with {_in_words(labels)}."
        else:
            yield from self._on_bootstraps(set(frame["test"]))
        failed = frame.drop_duplicates([*self._keys, "test"]).groupby("test", sort=False)["failed"]
        for name, counts in failed:
            if counts.any():
                total = len(counts) * self.replications
                yield f"{name} failed on {counts.sum():,} of {total:,} samples, which are left out."
        yield f"Replications: {self.replications:,}. Seed {self.seed}; stationarity {__version__}."

    def _on_bootstraps(self, shown: set[str]) -> Iterator[str]:
        entrants = [
            (name, entrant)
            for outcome in self._outcomes
            for name, entrant in outcome.entrants.items()
            if name in shown
        ]
        remarks = []
        drawing: dict[int, dict[str, None]] = {}  # the names of the tests, by their draws
        for name, entrant in entrants:
            if not entrant.has_pvalue:
                remarks.append(f"{name} has no p-value without a bootstrap.")
            if entrant.procedure and (nested := entrant.procedure.bootstrap):
                drawing.setdefault(nested.draws, {})[name] = None
                if (nested.draws + 1) * min(self.levels) < 1 - 1e-9:
                    remarks.append(f"{name} has too few draws to reject at {min(self.levels):.1%}.")
                if not entrant.takes_seed:
                    remarks.append(
                        f"{name} has one seed for all samples, so its error is understated."
                    )
        for draws, names in drawing.items():
            whose = f" for {' and '.join(names)}" if len(drawing) > 1 else ""
            yield f"Bootstrap draws{whose}: {draws:,}."
        if drawing and self._stop_early:
            yield "Each bootstrap stops once its decision is all but certain."
        yield from dict.fromkeys(remarks)


def _in_words(labels: Mapping[str, Any]) -> str:
    return " and ".join(f"{key} = {tidy.label_of(key, label)}" for key, label in labels.items())


def _size_adjusted(name: str, own: Decisions, null: Decisions | None, level: float) -> Simulated:
    values = own.statistics[~np.isnan(own.statistics)]
    under_null = np.empty(0) if null is None else null.statistics[~np.isnan(null.statistics)]
    if not (len(values) and len(under_null)):
        return _NO_RATE
    size = rates.size_adjusted(under_null, under_null, level).value
    if size < level / 2:
        warnings.warn(
            f"{name} cannot be given a size of {level:g}: under the null, it has too few distinct"
            " values. Its p-values may be cut off at the end of a table, or the samples too few.",
            stacklevel=2,
        )
        return _NO_RATE
    if own is null:  # true by construction
        return Simulated(size, len(values), 0.0)
    return rates.size_adjusted(values, under_null, level)

"""Every test's decision on every sample of a block: the one path of all Monte Carlo studies."""

import warnings
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Flags, Floats, Integers
from stationarity.bootstrap.decisions import decide
from stationarity.bootstrap.sources import Seeds, Source
from stationarity.bootstrap.stopping import Plan
from stationarity.errors import InputError
from stationarity.inference.procedure import Nest, Procedure
from stationarity.inference.scaling import Scaled
from stationarity.models.estimates import Batch
from stationarity.simulation.entrants import Entrant, Shape


class Rules(NamedTuple):
    """How a study decides.

    With `as_single_calls`, each sample is scaled, checked, polished and seeded as a call of the
    test's function would have it. Without, it is taken as it is, as a bootstrap draw is.
    """

    levels: tuple[float, ...]
    stop_early: bool = True
    as_single_calls: bool = True


class Decisions(NamedTuple):
    """One test on some samples."""

    statistics: Floats  # signed so that large values reject; NaN where the test failed
    rejected: Flags  # (sample, level)
    causes: Counter[str]  # of the failures

    @classmethod
    def empty(cls, count: int, levels: int) -> "Decisions":
        return cls(np.full(count, np.nan), np.zeros((count, levels), dtype=bool), Counter())


class Samples:
    """A block of samples, and the batches of them that the tests share with their fits."""

    def __init__(self, values: Floats, shape: Shape, rules: Rules) -> None:
        self.values = values
        self.rules = rules
        self._shape = shape
        # The statistics take time along the last axis.
        self._series = np.ascontiguousarray(np.moveaxis(values, 1, -1))
        self._batches: dict[bool, Batch] = {}

    def batch(self, procedure: Procedure) -> Batch:
        keeps_level = self.rules.as_single_calls and procedure.terms.trend == "n"
        if keeps_level not in self._batches:
            series = self._standardised(procedure) if self.rules.as_single_calls else self._series
            self._batches[keeps_level] = Batch(series, polish=self.rules.as_single_calls)
        return self._batches[keeps_level]

    def plain_rows(self, procedure: Procedure) -> Integers:
        """The samples that a batch can take. A single call judges the others."""
        if not self.rules.as_single_calls:
            return self._complete_rows
        varying = np.flatnonzero(self._scaled.vary_plainly(procedure.terms))
        return np.intersect1d(varying, self._complete_rows)

    @cached_property
    def _complete_rows(self) -> Integers:
        is_expected = np.isfinite(self._series)
        gaps = [*self._shape.gaps]
        is_expected[..., gaps] = np.isnan(self._series[..., gaps])
        return np.flatnonzero(is_expected.reshape(len(self.values), -1).all(axis=1))

    @cached_property
    def _scaled(self) -> Scaled:
        if not self._shape.gaps:
            return Scaled.of(self._series)
        return Scaled.of(self._series[:, self._shape.observed])

    def _standardised(self, procedure: Procedure) -> Floats:
        known = self._scaled.standardised(procedure.terms)
        if not self._shape.gaps:
            return known
        series = np.full(self._series.shape, np.nan)
        series[:, self._shape.observed] = known
        return series


def judge(
    samples: Samples, entrants: Mapping[str, Entrant], seeds: Integers
) -> dict[str, Decisions]:
    """`seeds` has one number a sample, which seeds every bootstrap of that sample."""
    count = len(samples.values)
    found = {name: Decisions.empty(count, len(samples.rules.levels)) for name in entrants}
    parts = [
        _Part(entrant, entrant.procedure, samples.plain_rows(entrant.procedure), found[name])
        for name, entrant in entrants.items()
        if entrant.procedure
    ]
    _in_batches(samples, parts, seeds)
    for name, entrant in entrants.items():
        _one_by_one(samples, entrant, seeds, found[name])
    return found


class _Part(NamedTuple):
    """One test on some rows, and where its decisions go."""

    entrant: Entrant
    procedure: Procedure
    rows: Integers
    decisions: Decisions


def _in_batches(samples: Samples, parts: list[_Part], seeds: Integers) -> None:
    """If anything fails, the tests are parted and then their rows, until the cause stands alone."""
    parts = [part for part in parts if len(part.rows)]
    try:
        with np.errstate(all="ignore"):
            _together(samples, parts, seeds)
    except MemoryError:
        raise
    except Exception:
        for part in parts:
            part.decisions.statistics[part.rows] = np.nan
        if len(parts) > 1:
            for part in parts:
                _in_batches(samples, [part], seeds)
        elif len(parts[0].rows) > 1:
            for half in np.array_split(parts[0].rows, 2):
                _in_batches(samples, [parts[0]._replace(rows=half)], seeds)


class _Shared(NamedTuple):
    """What the tests that see the same draws have in common."""

    batch: Batch
    source: Source
    plan: Plan
    seed: int | None  # a user's own, for all samples alike


def _together(samples: Samples, parts: list[_Part], seeds: Integers) -> None:
    rules = samples.rules
    sharing: dict[_Shared, list[tuple[_Part, Nest]]] = defaultdict(list)
    for part in parts:
        procedure = part.procedure
        batch = samples.batch(procedure).take(part.rows)
        if procedure.check and rules.as_single_calls:
            procedure.check(batch.series)
        values = procedure.signed(batch)
        part.decisions.statistics[part.rows] = np.where(np.isfinite(values), values, np.nan)
        if procedure.null:
            for place, level in enumerate(rules.levels):
                rejected = procedure.null.rejects(procedure.sign * values, level)
                part.decisions.rejected[part.rows, place] = rejected
        elif nested := procedure.bootstrap:
            plan = Plan(nested.draws, rules.levels, nested.pretest, rules.stop_early)
            seed = part.entrant.options.get("seed")
            for nest in nested.nests(batch):
                for rows in _slices(nest):
                    sharing[_Shared(batch.take(rows), nest.source, plan, seed)].append((part, nest))
    for shared, members in sharing.items():
        _bootstrap(shared, members, seeds, rules)


def _slices(nest: Nest) -> list[Integers]:
    size = nest.source.samples_at_once or len(nest.rows)
    return np.split(nest.rows, range(size, len(nest.rows), size))


def _bootstrap(
    shared: _Shared, members: list[tuple[_Part, Nest]], seeds: Integers, rules: Rules
) -> None:
    rows = shared.batch.origins
    numbers = seeds[rows] if shared.seed is None else np.full(len(rows), shared.seed)
    own_seeds = Seeds.of_single_calls(numbers) if rules.as_single_calls else Seeds(numbers, numbers)
    by_fits = defaultdict(list)
    for part, nest in members:
        by_fits[nest.fits].append((part, nest))
    groups = [[nest.statistic for _, nest in group] for group in by_fits.values()]
    parts = [part for group in by_fits.values() for part, _ in group]
    observed = np.array([_unless_least(part, rows) for part in parts])
    rejected = decide(shared.source.draws(shared.batch, own_seeds), groups, observed, shared.plan)
    for part, flags in zip(parts, rejected, strict=True):
        part.decisions.rejected[rows] = flags.T


def _unless_least(part: _Part, rows: Integers) -> Floats:
    assert part.procedure.bootstrap is not None
    values = part.decisions.statistics[rows]
    return np.where(values > part.procedure.bootstrap.least, values, np.nan)


def _one_by_one(samples: Samples, entrant: Entrant, seeds: Integers, decisions: Decisions) -> None:
    """This takes the samples that have no statistic yet."""
    rows = np.flatnonzero(np.isnan(decisions.statistics))
    decisions.rejected[rows] = False
    levels = np.array(samples.rules.levels)
    with warnings.catch_warnings(action="ignore"):  # or each sample would repeat them
        for row in rows:
            try:
                statistic, pvalue = entrant.on_one(samples.values[row], int(seeds[row]))
            except MemoryError:
                raise
            except Exception as error:
                decisions.causes[_cause(error)] += 1
            else:
                decisions.statistics[row] = statistic
                decisions.rejected[row] = pvalue <= levels


def _cause(error: Exception) -> str:
    text = " ".join(str(error).split())
    return text if isinstance(error, InputError) else f"{type(error).__name__}: {text}"

"""A paper's tests on its own series, as the sample grows from the paper's end to the data's."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, NamedTuple

import pandas as pd

from stationarity.inference.result import Result
from stationarity.replication.engine import bootstrap_entries
from stationarity.replication.engine.findings import Entry, Table, new_table, simulated
from stationarity.replication.sources.edition import NEWEST, Edition
from stationarity.replication.sources.transform import bounds, quarterly, window


class History(NamedTuple):
    """One series as the paper tests it, but to the end of the data."""

    y: pd.Series
    papers_end: pd.Period
    seed: int


class Sample(NamedTuple):
    series: str
    end: pd.Period
    has_allowance: bool = False


class LaterSamples(ABC):
    """A paper's subclass gives its `histories` and runs a `test`."""

    TESTS: ClassVar[tuple[str, ...]]
    YEARLY: ClassVar[tuple[str, ...]]  # those that are shown for every year

    def __init__(self, edition: Edition, settings: Mapping[str, Any], seed: int) -> None:
        self.edition = edition
        self.settings = settings
        self.seed = seed
        self._pandemic = pd.period_range(*settings["pandemic"], freq="Q")
        self._histories = dict(self.histories())
        self._results: dict[tuple[Sample, str], Result | None] = {}

    @abstractmethod
    def histories(self) -> Iterator[tuple[str, History]]:
        """Each series under its label."""

    @abstractmethod
    def test(
        self, name: str, y: pd.Series, dummies: pd.DataFrame | None, seed: int
    ) -> Result | None:
        """It is None if the test cannot take the dummies."""

    def levels(self, name: str, first: str, how: str) -> pd.Series:
        """A series' newest vintage by quarters, from `first` or its start to its first gap.

        A variant's `start` and `end` bound it.
        """
        name = NEWEST + name if NEWEST + name in self.edition.series else name
        known = quarterly(self.edition.series[name], how).loc[pd.Period(first, "Q") :]
        known = known.loc[known.first_valid_index() :]
        whole = known.index[known.notna().cummin()]
        start, end = bounds(self.settings, [str(whole[0]), str(whole[-1])])
        return window(quarterly(self.edition.extract(name, start, end), how), start, end)

    def then_and_now(self, title: str, note: str) -> Table:
        entries = [
            entry
            for series in self._histories
            for when, sample in self._landmarks(series).items()
            for test in self.TESTS
            for entry in self._entries(sample, test, when)
        ]
        return new_table(title, ["Series", "Sample"], entries, f"{note} {self._allowance()}")

    def by_year(self, title: str, note: str) -> Table:
        entries = []
        for series, history in self._histories.items():
            for sample in self._yearly(series):
                for test in self.YEARLY:
                    if result := self._result(sample, test):
                        year = sample.end.year + (sample.end.quarter - 4) / 4
                        entry = _pvalue(result, f"{series} {sample.end} {test} p-value")
                        entry.row = [str(sample.end)]
                        entry.column = [test]
                        entry.panel = f"{series}, from {history.y.index[0]}"
                        entry.keys = {"series": series, "test": test, "year": year}
                        entries.append(entry)
        note = f"{note} {self._allowance()} No sample ends within those quarters."
        return new_table(title, ["Last quarter"], entries, note)

    def _allowance(self) -> str:
        first, last = self._pandemic[[0, -1]]
        return f"The allowance for the pandemic is a dummy for each quarter of {first}-{last}."

    def _landmarks(self, series: str) -> dict[str, Sample]:
        y, papers_end, _ = self._histories[series]
        last = y.index[-1]
        before = self._pandemic[0] - 1
        samples = {"then": Sample(series, papers_end), "before": Sample(series, before)}
        if last > self._pandemic[-1]:
            samples["now"] = Sample(series, last, has_allowance=True)
        samples["plain"] = Sample(series, last)
        fitting = {when: own for when, own in samples.items() if y.index[0] < own.end <= last}
        return {when: own for own, when in _first_names(fitting).items()}

    def _yearly(self, series: str) -> list[Sample]:
        y, papers_end, _ = self._histories[series]
        step = self.settings.get("years_apart", 1)
        ends = [
            end
            for end in y.index[1:]
            if (end.quarter == 4 and end.year % step == 0) or end in (papers_end, y.index[-1])
        ]
        return [
            Sample(series, end, has_allowance=end > self._pandemic[-1])
            for end in ends
            if end >= min(papers_end, y.index[-1]) and end not in self._pandemic
        ]

    def _result(self, sample: Sample, test: str) -> Result | None:
        if (sample, test) not in self._results:
            whole, _, seed = self._histories[sample.series]
            y = whole.loc[: sample.end]
            dummies = pd.DataFrame(
                {str(quarter): y.index == quarter for quarter in self._pandemic},
                y.index,
                dtype=float,
            )
            own = dummies if sample.has_allowance else None
            self._results[sample, test] = self.test(test, y, own, seed)
        return self._results[sample, test]

    def _entries(self, sample: Sample, test: str, when: str) -> Iterator[Entry]:
        result = self._result(sample, test)
        if result is None:
            return
        span = f"{self._histories[sample.series].y.index[0]}-{sample.end}"
        span += ", with the allowance" if sample.has_allowance else ""
        name = f"{sample.series} {span} {test}"
        keys = {"series": sample.series, "test": test, "when": when, "end": str(sample.end)}
        row = [sample.series, span]
        yield Entry(row, [test, "Statistic"], result.statistic, name, digits=2, keys=keys)
        entry = _pvalue(result, f"{name} p-value")
        entry.row = row
        entry.column = [test, "P-value"]
        entry.keys = keys
        yield entry


def _first_names(samples: Mapping[str, Sample]) -> dict[Sample, str]:
    """A sample that has several names keeps the first."""
    names: dict[Sample, str] = {}
    for when, sample in samples.items():
        names.setdefault(sample, when)
    return names


def _pvalue(result: Result, cell: str) -> Entry:
    """The caller gives it its row and column."""
    if result.bootstrap:
        return simulated([], [], bootstrap_entries.pvalue(result), cell)
    return Entry([], [], result.pvalue, cell, kind="rate")

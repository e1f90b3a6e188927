"""How a cell's outcomes are named when they are stored, and the rates that tables take of them."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from stationarity.arrays import Flags, Floats
from stationarity.simulation import rates
from stationarity.simulation.runner import Outcomes

REJECTED = " rejected"  # after a test's name: its decisions, as (replication, level)
CAUSES = " causes"  # why it failed on some samples


def stored(test: str, statistics: Floats, rejected: Flags) -> Outcomes:
    """The statistics are large where the test rejects, and NaN where it failed."""
    return {test: statistics, test + REJECTED: rejected}


class CellOutcomes(Mapping[str, Floats]):
    """It notes which outcomes are read, so that one that no table shows can be refused."""

    def __init__(self, arrays: Outcomes, levels: Sequence[float]) -> None:
        self.levels = list(levels)
        self.read: set[str] = set()
        self._arrays = arrays

    def __getitem__(self, name: str) -> Floats:
        self.read.add(name)
        return self._arrays[name]

    def __contains__(self, name: object) -> bool:
        return name in self._arrays

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._arrays if not name.endswith((REJECTED, CAUSES)))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    @property
    def tests(self) -> list[str]:
        """Every test that was run, in the trial's order, and then those of a variant."""
        return [name for name in self if name + REJECTED in self._arrays]

    def statistics(self, test: str) -> Floats:
        """Those of the samples on which it did not fail."""
        return self[test][~np.isnan(self[test])]

    def rate(self, test: str, level: float) -> rates.Simulated:
        decisions = self._arrays[test + REJECTED][:, self.levels.index(level)]
        return rates.rate(decisions[~np.isnan(self[test])])

    def adjusted_rate(self, test: str, null: "CellOutcomes", level: float) -> rates.Simulated:
        return rates.size_adjusted(self.statistics(test), null.statistics(test), level)

    def failures(self, test: str) -> tuple[int, int, str]:
        """On how many samples the test failed, of how many, and the first cause."""
        failed = np.isnan(self._arrays[test])
        causes = self._arrays.get(test + CAUSES, np.empty(0))
        return int(failed.sum()), len(failed), str(causes[0]) if len(causes) else ""

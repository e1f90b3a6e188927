"""Each reading's fit over all the cells that it covers, whether it was adopted or only tried."""

import math
from collections import defaultdict
from collections.abc import Iterable

import pandas as pd

from stationarity.replication.engine.findings import TENFOLD, Findings
from stationarity.replication.reporting.agreement import agrees, distance, under_variant
from stationarity.replication.reporting.comparison import pairs
from stationarity.replication.reporting.published import Published

_SUMS = ["cells", "agree_as_written", "agree", "broken", "chi_square_as_written", "chi_square"]
_LARGEST_SQUARE = 25.0  # or one wild cell would decide for all
_CLEARLY_LESS = 2 / 3


def fits(every: Iterable[Findings], published: Published) -> pd.DataFrame:
    """One row for each reading and column.

    Empirical cells are from the archive edition, where the run has it. Stand-ins do not count. A
    reading is `clearly_better` if more cells agree under it, and it cuts the chi-square by a third.
    """
    cells = {
        (findings.study, pair.written.source, pair.written.cell): pair
        for findings in sorted(every, key=lambda findings: findings.edition == "archive")
        for pair in pairs(findings, published)
    }
    sums: dict[tuple[str, str, str, bool], list[list[float]]] = defaultdict(list)
    for (paper, *_), (number, written, read) in cells.items():
        if written.data == "stand-in" or math.isnan(number.value + written.value):
            continue
        others = {
            (name, "", False): under_variant(written, name)
            for name in written.variants
            if name != TENFOLD
        }
        if read:
            others[read.reading, read.scope, read.adopted] = read
        for key, other in others.items():
            before, after = agrees(written, number), agrees(other, number)
            squares = (min(_LARGEST_SQUARE, distance(e, number) ** 2) for e in (written, other))
            sums[paper, *key].append([1, before, after, before and not after, *squares])
    rows = [[*key, *pd.DataFrame(values, dtype=float).sum()] for key, values in sums.items()]
    found = pd.DataFrame(rows, columns=["paper", "reading", "scope", "adopted", *_SUMS])
    is_closer = found["chi_square"] <= _CLEARLY_LESS * found["chi_square_as_written"]
    return found.assign(clearly_better=is_closer & (found["agree"] > found["agree_as_written"]))

"""A quick run against its stored numbers. Its seeds are fixed, so any slip in the code shows."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import pandas as pd

from stationarity.replication.reporting.verify import rounding_allows

_KEYS = ["table", "cell"]
_NEAR_TIES_A_TABLE = 1  # another processor flips about one decision in 100,000


def numbers_text(tables: Iterable[str]) -> str:
    """The CSV file to store, from the tables' CSV files."""
    return _numbers(tables)["reproduced"].to_csv(float_format="%.6g", lineterminator="\n")


def slips(tables: Iterable[str], stored: Path) -> Iterator[str]:
    """One sentence for each cell that is not as stored."""
    ours = _numbers(tables)
    theirs = pd.read_csv(stored, dtype={"cell": str}, index_col=_KEYS)["reproduced"]
    for table, cell in ours.index.symmetric_difference(theirs.index):
        yield f"{table}: {cell} is only {'in the run' if (table, cell) in ours.index else 'stored'}"
    both = ours.join(theirs.rename("stored"), how="inner")
    gaps = (both["reproduced"] - both["stored"]).abs()
    is_same = (gaps <= rounding_allows(both["stored"])) | (both["reproduced"] == both["stored"])
    is_empty = both["reproduced"].isna() & both["stored"].isna()
    both["is_one_decision"] = gaps <= 1.01 / both["replications"]
    for table, moved in both[~is_same & ~is_empty].groupby("table"):
        if len(moved) <= _NEAR_TIES_A_TABLE and moved["is_one_decision"].all():
            continue
        for (_, cell), row in moved.iterrows():
            yield f"{table}: {cell} is {row['reproduced']:.6g}, stored as {row['stored']:.6g}"


def _numbers(tables: Iterable[str]) -> pd.DataFrame:
    frames = [
        pd.read_csv(path, dtype={"cell": str}).assign(table=Path(path).stem)
        for path in sorted(tables)
    ]
    return pd.concat(frame[[*_KEYS, "reproduced", "replications"]] for frame in frames).set_index(
        _KEYS
    )

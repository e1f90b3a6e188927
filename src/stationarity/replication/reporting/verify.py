"""A run against a release: cell by cell, and conclusion by conclusion."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

_RELATIVE = 2e-3  # a maximum is found to about 1e-7 or better, and parameters to its root
_ABSOLUTE = 1e-4
_OF_A_STANDARD_ERROR = 0.03  # these come from second differences
_SHARE_OF_MC_ERROR = 0.35  # another processor's rounding flips a few near ties
_CONCLUSIONS = {
    # file: (what names a row, what it concludes)
    "comparison.csv": (["paper", "table", "cell", "edition"], ["verdict", "account"]),
    "claims.csv": (["paper", "claim", "edition"], ["outcome"]),
}


class Difference(NamedTuple):
    """`cell` is empty if the whole file is missing."""

    file: str
    cell: str
    edition: str  # for a row of comparison.csv
    sentence: str


class Verification(NamedTuple):
    """Sentences on the cells that are not as released, by whether their data are."""

    failures: list[str]
    moved: list[str]
    revised: list[str]  # the series whose extracts differ


def verification(run: Path, release: Path, names: list[str]) -> Verification:
    revised = _revised_series(run, release)
    found = list(_differences(run, release, names))
    moved = {one for one in found if _is_revised(one.cell, revised.get(Path(one.file).stem, {}))}
    repeated = {(_edition_of(one.file), one.cell) for one in moved}
    return Verification(
        failures=[
            one.sentence
            for one in found
            if one not in moved and (one.edition, one.cell) not in repeated
        ],
        moved=[one.sentence for one in found if one in moved],
        revised=sorted({name for own in revised.values() for name in own if own[name]}),
    )


def _revised_series(run: Path, release: Path) -> dict[str, dict[str, bool]]:
    """For each table on data, whether each series that it uses differs from the release's."""
    ours, theirs = (_extracts(folder / "manifest.json") for folder in (run, release))
    return {
        table: {
            name: ours[table].get(name) != theirs[table].get(name)
            for name in ours[table] | theirs[table]
        }
        for table in ours.keys() & theirs.keys()
    }


def _extracts(manifest: Path) -> dict[str, dict[str, str]]:
    return json.loads(manifest.read_text()).get("extracts", {}) if manifest.is_file() else {}


def _is_revised(cell: str, series: dict[str, bool]) -> bool:
    """A cell that names a series, as "Italy ADF" does "cpi/Italy", depends on that one alone."""
    named = [name for name in series if re.search(rf"\b{_subject(name)}\b", cell, re.IGNORECASE)]
    return any(series[name] for name in named or series)


def _subject(series: str) -> str:
    return series.rpartition("/")[2].removeprefix("us_")


def _edition_of(file: str) -> str:
    return "archive" if Path(file).stem.endswith("_archive") else "bundled"


def differences(run: Path, release: Path, names: list[str]) -> Iterator[str]:
    """One sentence for each cell of the named CSV files that is not as released."""
    return (found.sentence for found in _differences(run, release, names))


def _differences(run: Path, release: Path, names: list[str]) -> Iterator[Difference]:
    def difference(file: str, key: str | tuple[str, ...], what: str) -> Difference:
        cell, edition = (key, "") if isinstance(key, str) else key[-2:]
        return Difference(file, cell, edition, f"{file}: {_named(key)} {what}")

    for name in names:
        if not (release / name).is_file():
            yield Difference(name, "", "", f"{name}: not in the release")
            continue
        ours, theirs = (_cells(folder / name) for folder in (run, release))
        if "edition" in ours.index.names:
            theirs = theirs[theirs.index.isin(ours.index.unique("edition"), level="edition")]
        for key in ours.index.symmetric_difference(theirs.index):
            yield difference(
                name, key, f"is only in the {'run' if key in ours.index else 'release'}"
            )
        both = ours.join(theirs.add_suffix("_released"), how="inner")
        both = both.assign(allowed=_allowed(both))
        for key, row in both[~_close(both)].iterrows():
            yield difference(name, key, _apart(row))


def changed_conclusions(run: Path, release: Path) -> Iterator[str]:
    """One sentence for each verdict on a number, or on a claim, that is not as released."""
    for name, (keys, conclusions) in _CONCLUSIONS.items():
        if not (release / name).is_file():
            continue
        ours, theirs = (
            pd.read_csv(folder / name, dtype=str, keep_default_na=False).set_index(keys)
            for folder in (run, release)
        )
        both = ours.join(theirs.add_suffix("_released"), how="inner")
        for column in conclusions:
            for key, row in both[both[column] != both[f"{column}_released"]].iterrows():
                yield (
                    f"{name}: the {column} of {_named(key)} is '{row[column]}', released as"
                    f" '{row[f'{column}_released']}'"
                )


def _cells(path: Path) -> pd.DataFrame:
    frame = pd.read_csv(path, dtype=dict.fromkeys(("table", "cell", "edition"), str))
    keys = ["paper", "table", "cell", "edition"] if "paper" in frame else ["cell"]
    return frame.fillna({"edition": ""}).set_index(keys)[["reproduced", "mc_se"]]


def _named(key: str | tuple[str, ...]) -> str:
    return key if isinstance(key, str) else " ".join(filter(None, key))


def rounding_allows(values: pd.Series) -> pd.Series:
    """How far another processor may move numbers that are not simulated, by their cells."""
    is_error = values.index.get_level_values("cell").str.endswith(" se")
    return np.where(is_error, _OF_A_STANDARD_ERROR, _RELATIVE) * values.abs() + _ABSOLUTE


def _allowed(both: pd.DataFrame) -> pd.Series:
    return rounding_allows(both["reproduced_released"]).where(
        both["mc_se"].isna(), _SHARE_OF_MC_ERROR * both[["mc_se", "mc_se_released"]].max(axis=1)
    )


def _close(both: pd.DataFrame) -> pd.Series:
    ours = both["reproduced"]
    theirs = both["reproduced_released"]
    is_near = ((ours - theirs).abs() <= both["allowed"]) & np.isfinite(theirs)
    return is_near | (ours == theirs) | (ours.isna() & theirs.isna())


def _apart(row: pd.Series) -> str:
    ours = row["reproduced"]
    theirs = row["reproduced_released"]
    shown = ("empty" if np.isnan(value) else f"{value:.6g}" for value in (ours, theirs))
    values = "is {}, released as {}".format(*shown)
    gap = abs(ours - theirs)
    if not np.isfinite(gap):
        return values
    if np.isnan(row["mc_se"]) or not row["allowed"]:
        return f"{values}: {gap:.2g} apart, where {row['allowed']:.2g} is allowed"
    errors = gap / row["allowed"] * _SHARE_OF_MC_ERROR
    return f"{values}: {errors:.2f} Monte Carlo errors apart, where {_SHARE_OF_MC_ERROR} is allowed"


def unchecked(release: Path, names: list[str]) -> list[str]:
    """The released tables that the run does not have."""
    released = (f"tables/{path.name}" for path in sorted((release / "tables").glob("*.csv")))
    return [Path(name).stem for name in released if name not in names]

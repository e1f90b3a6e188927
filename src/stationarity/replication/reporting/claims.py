"""What the papers' `claims` are made of. Every outcome and figure is computed."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from stationarity.replication.engine.study import Study
from stationarity.replication.reporting.collection import Collection

UNTESTABLE = "cannot be tested on these data"
OTHER_SHOCKS = "with t(5) shocks and with GARCH"


class Claim(NamedTuple):
    """`claim` is the paper's, at `place`. The `threshold` that makes it testable is ours.

    With the `origin` "ours", it asks whether a claim of the paper's goes further than was said.
    """

    claim: str
    outcome: str
    evidence: str
    published: str = ""  # the paper's own figure
    place: str = ""
    threshold: str = ""
    origin: str = "paper"

    @classmethod
    def beside(
        cls, claim: str, outcome: str, figures: Iterable[str], place: str, threshold: str = ""
    ) -> "Claim":
        """`figures` are ours and the paper's, from one calculation."""
        ours, theirs = figures
        return cls(claim, outcome, ours, theirs, place, threshold)


def claims_of(run: Collection, studies: Iterable[Study]) -> list[dict[str, str]]:
    return [
        {"paper": study.name, **claim._asdict()} for study in studies for claim in study.claims(run)
    ]


def as_published(frame: pd.DataFrame) -> pd.DataFrame:
    """With the paper's numbers in place of ours, so that one calculation serves both."""
    return frame.assign(value=frame["published"])


def percent(value: float, digits: int = 1) -> str:
    return "n/a" if math.isnan(value) else f"{100 * value:.{digits}f}%"


def span(values: pd.Series, digits: int = 1) -> str:
    return " to ".join(dict.fromkeys(percent(end, digits) for end in (values.min(), values.max())))


def outcome(checks: pd.Series) -> str:
    """For checks that have no Monte Carlo error."""
    if not len(checks):
        return "not run"
    return "holds" if checks.all() else "does not hold"


def judged(*comparisons: pd.DataFrame) -> str:
    """Each `gain` is positive if the claim is true, and its `margin` is three standard errors.

    It holds if every design is for it by two errors, and fails if one is against it by three.
    """
    every = pd.concat(comparisons)
    if not len(every):
        return "not run"
    if (every["gain"] < -every["margin"]).any():
        return "does not hold"
    return "holds" if (every["gain"] >= 2 / 3 * every["margin"]).all() else "too close to call"


def excess(gain: pd.Series, frame: pd.DataFrame) -> pd.DataFrame:
    """A comparison of the frame's rates with fixed numbers."""
    return pd.DataFrame({"gain": gain, "margin": 3 * frame["mc_se"].astype(float)})


def near_level(sizes: pd.DataFrame) -> pd.DataFrame:
    """A comparison that is for a claim if the sizes are within 2.5 points of 5%."""
    return excess(0.025 - (sizes["value"] - 0.05).abs(), sizes)


def mean_of(gains: pd.DataFrame) -> pd.DataFrame:
    """Over designs with independent samples."""
    margin = math.sqrt((gains["margin"] ** 2).sum()) / max(len(gains), 1)
    return pd.DataFrame({"gain": [gains["gain"].mean()], "margin": [margin]}).dropna()


def gain_over(frame: pd.DataFrame, test: str, over: str, by: list[str]) -> pd.DataFrame:
    """One test's rate less another's, and three standard errors of that, design by design."""
    first, second = (
        frame[frame["test"] == name].set_index(by)[["value", "mc_se"]] for name in (test, over)
    )
    margin = 3 * (first["mc_se"] ** 2 + second["mc_se"] ** 2) ** 0.5
    return (
        pd.DataFrame({"gain": first["value"] - second["value"], "margin": margin})
        .dropna()
        .reset_index()
    )


def points(values: pd.Series) -> str:
    ends = dict.fromkeys(f"{100 * end:+.1f}" for end in (values.min(), values.max()))
    return f"{' to '.join(ends)} points".replace("-", "−")


def unsigned_points(values: pd.Series) -> str:
    """For prose, in whole points."""
    ends = dict.fromkeys(f"{100 * end:.0f}" for end in (values.min(), values.max()))
    return f"{' to '.join(ends)} points".replace("-", "−")

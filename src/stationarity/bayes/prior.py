"""What the diagnosis believes before it sees a series.

The weights are relative. They were set by judgement, and adjusted on the processes of
benchmarks/design_set.py, on the series of benchmarks/real_series.py, and on those of the M1
competition. Sizes are in standard deviations of a one-step forecast error.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple, get_args

import numpy as np

from stationarity.arrays import Floats
from stationarity.bayes.likelihoods import band_width
from stationarity.bayes.spectra import (
    Models,
    integrated,
    pair,
    reverting,
    sloping,
    stationary,
    walk_plus,
)
from stationarity.statistics.breaks import Shift

Kind = Literal["stationary", "unit root", "two unit roots", "explosive"]
KINDS: tuple[Kind, ...] = get_args(Kind)

# A root nearer to one than these, over T, cannot be told from it and counts as one. But common
# roots stay in the prior of a short sample, which is then less sure of itself.
NEAREST_ROOT, COMMON_ROOT = 7.0, 0.95
NEAREST_MA_ROOT, COMMON_MA_ROOT = 12.0, 0.85
FARTHEST_TWIN = 50.0  # likewise over T
LONGEST_CYCLE = 1 / 3  # of the sample


class Ranges(NamedTuple):
    """Each method maps values that are uniform on (0, 1) to a parameter's prior."""

    nobs: int

    def root(self, u: Floats, lowest: float = -0.9) -> Floats:
        """Its distance from one is uniform in logarithms, and so is its half-life, roughly."""
        return 1 - _between(u, 1 - lowest, min(NEAREST_ROOT / self.nobs, 1 - COMMON_ROOT))

    def slow_root(self, u: Floats) -> Floats:
        """A twin's root. Its half-life is a share of the sample, by months as by quarters."""
        return self.root(u, max(1 - FARTHEST_TWIN / self.nobs, 0.5))

    def ma_root(self, u: Floats) -> Floats:
        return 1 - _between(u, 1.9, min(NEAREST_MA_ROOT / self.nobs, 1 - COMMON_MA_ROOT))

    def brisk_root(self, u: Floats, lowest: float = -0.9) -> Floats:
        """For growth, where the difference between one and two unit roots must be plain."""
        return 1 - _between(u, 1 - lowest, min(NEAREST_MA_ROOT / self.nobs, 0.3))

    def cycle(self, u: Floats, v: Floats) -> tuple[Floats, ...]:
        frequency = self.frequency(v)
        nearest = 3 / self.nobs + 2 * band_width(self.nobs) * frequency
        return tuple(pair(1 - _between(u, 0.7, nearest), frequency))

    def frequency(self, u: Floats) -> Floats:
        return _between(u, np.clip(2 * np.pi / LONGEST_CYCLE / self.nobs, 0.02, 0.5), 2.9)

    def crossover(self, u: Floats) -> Floats:
        return _between(u, min(NEAREST_MA_ROOT / self.nobs, 0.4), 1.5)

    @property
    def slope_root(self) -> float:
        """Stands for a second unit root, and gives the first slope a wide prior."""
        return 1 - 0.1 / self.nobs


def _between(u: Floats, first: float, last: Floats | float) -> Floats:
    return first * (last / first) ** u


def _either_sign(u: Floats) -> Floats:
    return 0.9 * np.sin(np.pi * (u - 0.5))


def _cycle_beside_an_ar(ranges: Ranges, u: Floats, v: Floats, w: Floats, z: Floats) -> Models:
    """Both parts are plain to see."""
    parts = walk_plus(ranges.cycle(0.25 + 0.75 * v, w), _between(z, 0.15, 1.0))
    return reverting(parts, ranges.slow_root(u))


def _fading_slope(ranges: Ranges, u: Floats, v: Floats, w: Floats) -> Models:
    return sloping(ranges.brisk_root(u, 0.5), _between(v, 0.05, 3), 3 * w**2)


def _local_linear_trend(ranges: Ranges, u: Floats, v: Floats) -> Models:
    """The slope shows above the noise as well as above the walk."""
    noise = _between(v, 0.3, 100)
    slope = ranges.crossover(u) * (1 + noise * NEAREST_MA_ROOT / ranges.nobs)
    return sloping(ranges.slope_root, slope, noise)


def _airline(ranges: Ranges, u: Floats, v: Floats) -> Models:
    """The factor 1 - ma L^s has a root near one, which nearly cancels the second unit root."""
    nearly_one = 1 - _between(u, 4 / ranges.nobs, 0.3)
    return integrated([ranges.slope_root], [nearly_one, 1.2 * v - 0.3])


class Family(NamedTuple):
    """`models` takes the `Ranges` and a uniform value for each parameter; `nodes` gives the size
    of the first grid in each."""

    kind: Kind
    name: str
    weight: float
    reason: str
    nodes: tuple[int, ...]
    models: Callable[..., Models]


# fmt: off
LISTED = (
    Family("stationary", "white noise", 0.02,
           "Returns and many growth rates have no memory.",
           (), lambda r: stationary()),
    Family("stationary", "AR(1)", 0.235,
           "The plainest mean reversion.",
           (48,), lambda r, u: stationary([r.root(u)])),
    Family("stationary", "ARMA(1,1)", 0.035,
           "Mean reversion that is averaged over time, or partly reversed at once.",
           (16, 10), lambda r, u, v: stationary([r.root(u)], [_either_sign(v)])),
    Family("stationary", "AR(1) under noise", 0.01,
           "Growth rates and inflation: a mean that drifts and returns.",
           (6, 6), lambda r, u, v: stationary([a := r.root(u, 0.6)], [a * (0.3 + 0.65 * v)])),
    Family("stationary", "two real roots", 0.01,
           "A shock that builds up before it fades.",
           (12, 8), lambda r, u, v: stationary([a := r.root(u, 0.2), a * (1.7 * v - 0.7)])),
    Family("stationary", "cycle", 0.025,
           "Business cycles around a fixed trend.",
           (8, 30), lambda r, u, v: stationary(r.cycle(u, v))),
    Family("stationary", "cycle with a moving average", 0.008,
           "A cycle that is measured with error, or averaged.",
           (4, 16, 4), lambda r, u, v, w: stationary(r.cycle(u, v), [_either_sign(w)])),
    Family("stationary", "AR(1) plus cycle", 0.005,
           "A cycle around a mean that drifts and returns, as the sunspots have.",
           (2, 3, 18, 2), _cycle_beside_an_ar),
    Family("unit root", "random walk", 0.32,
           "Prices of assets, and the null of the unit root tests.",
           (), lambda r: integrated()),
    Family("unit root", "IMA(1,1)", 0.055,
           "A walk under noise, the local level model, or an averaged walk.",
           (36,), lambda r, u: integrated([], [r.ma_root(u)])),
    Family("unit root", "ARI(1,1)", 0.05,
           "Growth with momentum.",
           (36,), lambda r, u: integrated([r.brisk_root(u, -0.8)])),
    Family("unit root", "ARIMA(1,1,1)", 0.01,
           "The alternative of Leybourne and McCabe.",
           (14, 12), lambda r, u, v: integrated([r.brisk_root(u, -0.8)], [0.9 * _either_sign(v)])),
    Family("unit root", "walk plus AR(1)", 0.02,
           "A trend and a passing deviation, as in Busetti (2003).",
           (8, 8), lambda r, u, v: walk_plus([0.9 * r.brisk_root(u, 0.0)], r.crossover(v))),
    Family("unit root", "walk plus cycle", 0.045,
           "A trend and a business cycle, as in Morley and Sinclair (2008).",
           (6, 18, 5), lambda r, u, v, w: walk_plus(r.cycle(u, v), r.crossover(w))),
    Family("unit root", "cycle in growth", 0.025,
           "What correlated trend and cycle shocks give: an ARIMA(2,1,2).",
           (5, 16, 4), lambda r, u, v, w: integrated(c := r.cycle(0.8 * u, v), [w * z for z in c])),
    Family("unit root", "fading slope", 0.015,
           "Growth that drifts for years and then returns: a damped trend.",
           (6, 7, 4), _fading_slope),
    Family("two unit roots", "integrated walk", 0.018,
           "A slope that wanders, as the price level's does.",
           (), lambda r: integrated([r.slope_root])),
    Family("two unit roots", "IMA(2,1)", 0.017,
           "The same, beside a walk in the level.",
           (24,), lambda r, u: integrated([r.slope_root], [r.brisk_root(u)])),
    Family("two unit roots", "ARI(1,2)", 0.007,
           "A wandering slope with momentum.",
           (16,), lambda r, u: integrated([r.slope_root, 0.85 * _either_sign(u)])),
    Family("two unit roots", "local linear trend", 0.003,
           "A smooth trend under noise.",
           (12, 10), _local_linear_trend),
)
# fmt: on

# Each family with one unit root has a stationary twin: the same short run, with a slow root in the
# unit root's place. So neither kind can win just because it alone has a short run that fits.
TWINS = 0.2  # of the family's own weight
_TWIN_NODES = {  # fewer than the family's own, but for a cycle's frequency; the root's come first
    "random walk": (10,),
    "IMA(1,1)": (4, 16),
    "ARI(1,1)": (5, 20),
    "ARIMA(1,1,1)": (3, 7, 6),
    "walk plus AR(1)": (3, 4, 4),
    "walk plus cycle": (2, 4, 18, 3),
    "cycle in growth": (2, 3, 16, 3),
    "fading slope": (3, 4, 4, 2),
}


def _twin(family: Family) -> Family:
    def models(ranges: Ranges, u: Floats, *others: Floats) -> Models:
        return reverting(family.models(ranges, *others), ranges.slow_root(u))

    nodes = _TWIN_NODES[family.name]
    weight = TWINS * family.weight
    return Family("stationary", f"twin of {family.name}", weight, "", nodes, models)


# This family joins only where a seasonal pattern wanders slowly. Its weight is added to the rest.
AIRLINE = Family(
    "two unit roots", "airline model", 0.6, "Box and Jenkins's usual model.", (6, 10), _airline
)
FAMILIES = (*LISTED, *(_twin(row) for row in LISTED if row.kind == "unit root"), AIRLINE)

# In a longer sample than this, the kind is judged by the lowest frequencies alone.
ALL_FREQUENCIES_UP_TO = 200
LOWEST_FREQUENCIES = 100
# In a shorter sample than this, high odds are discounted, to no less than this share of their logs.
FULL_TRUST_FROM = 120
LEAST_TRUST = 0.4

EXPLOSION = 0.06  # half from the start, and half from any later date; its shocks are a unit root's
GROWTH = (4.0, 0.8)  # the median and the s.d. in logarithms of (root - 1) times the duration

# Under every kind alike. Each maps a normal prior's s.d. to its weight; infinity stands for one
# as wide as the series needs.
DRIFT = {0.0: 0.56, 0.1: 0.25, 0.7: 0.14, np.inf: 0.05}
BREAKS = {  # the weights add up to the number expected in a sample
    "level": {4.0: 0.1, np.inf: 0.01},
    "slope": {0.2: 0.09, np.inf: 0.015},
}
BOTH_AT_ONCE = 0.2  # the odds that a break in one of them is a break in the other too
# The odds that a break comes in over many periods, and not at once.
GRADUAL: dict[Shift, float] = {"level": 0.25, "slope": 0.15}
LATE_BEND = 0.4  # the odds, against a break in slope, that the slope is still changing at the end
MOST_BREAKS = 6

SEASON_ODDS = {"dated": 0.1, "undated": 0.002}  # without dates, many lengths are tried
AMPLITUDES = (0.3, 1.5, 8.0, 300.0)  # of a pattern's first harmonic; the later ones fall off


class Movement(NamedTuple):
    """The factor (1 - ma L^s) / (1 - ar L^s). With ar = 1 the pattern wanders.

    Unless it is an `echo`, its root at frequency zero is taken out, and left to the families.
    """

    ar: float
    ma: float
    weight: float
    echo: bool = False

    @property
    def wanders(self) -> bool:
        return self.ar == 1


MOVEMENTS = (
    Movement(0.0, 0.0, 0.42),
    Movement(0.3, 0.0, 0.05, echo=True),
    Movement(0.5, 0.0, 0.05, echo=True),
    Movement(0.75, 0.0, 0.04, echo=True),
    Movement(0.5, 0.0, 0.03),
    Movement(0.8, 0.45, 0.03),
    Movement(1.0, 0.0, 0.07),
    Movement(1.0, 0.4, 0.07),
    Movement(1.0, 0.7, 0.06),
    Movement(1.0, 0.5, 0.14, echo=True),  # these two are the airline model's
    Movement(1.0, 0.7, 0.04, echo=True),
)
STILL_STATIONARY = 0.15  # scales the stationary families: a wandering pattern seldom comes alone

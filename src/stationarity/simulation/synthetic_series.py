"""Series as people bring them: an ARIMA core with a trend, seasons, a break, outliers and more."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stationarity.arrays import Floats
from stationarity.simulation import processes
from stationarity.simulation.shocks import draw_shocks


class Process(NamedTuple):
    """Sizes are in standard deviations of the shocks, and `at` is a share of the sample."""

    ar: Sequence[float] = ()
    ma: Sequence[float] = ()
    unit_roots: int = 0
    root: float = 0.0  # an explosive one
    noise: float = 0.0  # white noise on top
    shocks: str = "normal"  # or "t3" or "garch"
    slope: float = 0.0
    seasons: int = 0
    amplitude: float = 0.0  # of the seasonal pattern
    level_break: float = 0.0
    slope_break: float = 0.0
    outliers: Sequence[float] = ()
    variance_ratio: float = 1.0  # of the shocks' s.d. after `at` to that before
    at: float = 0.5
    counts: float = 0.0  # the mean of Poisson counts, whose log-intensity is a fifth of the series
    cycle: Sequence[float] = ()  # the AR coefficients of an independent cycle on top,
    cycle_size: float = 1.0  # and the s.d. of its shocks
    second_break: float = 0.0  # in level, halfway from `at` to the end
    seasonal_root: float = 0.0  # 1 for a seasonal walk, which has a unit root at zero too
    wave: float = 0.0  # the length of a sine of the `amplitude`, which need not be whole
    bubble: float = 0.0  # a walk's first level; from `at` on it has the explosive `root`

    @property
    def truth(self) -> tuple[str, int]:
        """The right conclusion, and the right number of differences."""
        if self.root:
            return "explosive", 2
        count = self.unit_roots + self.wanders
        return "unit root" if count else "stationary", count

    @property
    def wanders(self) -> bool:
        return self.seasonal_root == 1

    @property
    def has_trend(self) -> bool:
        return bool(self.slope or self.slope_break)

    @property
    def is_gaussian(self) -> bool:
        steady = self.shocks == "normal" and self.variance_ratio == 1
        return steady and not (self.outliers or self.counts)

    @property
    def largest_root(self) -> float:
        roots = np.roots([1, *(-np.array(self.ar))]) if self.ar else np.zeros(1)
        top = roots[np.abs(roots).argmax()]
        return self.root or (1.0 if self.unit_roots else float(abs(top) if top.imag else top.real))

    @property
    def permanent(self) -> float:
        """The long-run effect of a typical shock, where there is at most one unit root."""
        return self.unit_roots * (1 + sum(self.ma)) / (1 - sum(self.ar))

    def draw(self, rng: np.random.Generator, count: int, nobs: int) -> Floats:
        past = processes.burn_in(self.ar)
        time = np.arange(nobs)
        since = time - round(self.at * nobs) + 1
        shocks = draw_shocks(rng, count, nobs, self.shocks, past)
        shocks[:, past:] *= np.where(since > 0, self.variance_ratio, 1)
        series = processes.arma_filter(shocks, self.ar, self.ma)[:, past:]
        if self.seasonal_root:
            series = processes.arma_filter(
                series, [*[0.0] * (self.seasons - 1), self.seasonal_root]
            )
        if self.bubble:
            calm = np.cumsum(series[:, since <= 0], axis=1) + self.bubble
            late = np.column_stack([calm[:, -1], series[:, since > 0]])
            return np.column_stack([calm, processes.arma_filter(late, [self.root])[:, 1:]])
        for root in [1.0] * self.unit_roots + [self.root] * bool(self.root):
            series = processes.arma_filter(series, [root])
        if self.cycle:
            series += processes.trend_cycle(rng, count, nobs, 0, self.cycle, (), self.cycle_size)
        if self.wave:
            series += self.amplitude * np.sin(
                2 * np.pi * (time / self.wave + rng.random((count, 1)))
            )
        series += self.second_break * (time >= (1 + self.at) / 2 * nobs)
        series += self.noise * rng.standard_normal(series.shape) + self.slope * time
        series += self.level_break * (since > 0) + self.slope_break * since.clip(min=0)
        if self.seasons:
            pattern = rng.standard_normal((count, self.seasons))
            series += self.amplitude * pattern[:, time % self.seasons]
        for size in self.outliers:
            series[np.arange(count), rng.integers(nobs, size=count)] += size
        if self.counts:
            return rng.poisson(self.counts * np.exp(series / 5)).astype(float)
        return series

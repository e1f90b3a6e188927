"""The Neyman-Pearson bound on the power of any test that ignores the deterministic terms."""

import functools
from collections.abc import Sequence

import numpy as np

from stationarity.arrays import Floats
from stationarity.simulation import rates
from stationarity.simulation.processes import arma_filter, burn_in
from stationarity.simulation.runner import stream
from stationarity.statistics.regression import deterministic

DRAWS = 50_000


def trend_cycle_covariance(
    nobs: int,
    sigma_trend: float = 0.0,
    ar: Sequence[float] = (),
    ma: Sequence[float] = (),
    sigma_cycle: float = 1.0,
    correlation: float = 0.0,
    zero_start: bool = False,
) -> Floats:
    """Of `processes.trend_cycle` with the same arguments."""
    past = 0 if zero_start else burn_in(ar)
    impulses = np.eye(past + nobs)
    trend = sigma_trend * np.cumsum(impulses[:, past:], axis=1)
    impulses[0, 0] = not zero_start
    cycle = sigma_cycle * arma_filter(impulses, ar, ma)[:, past:]
    joint = correlation * trend.T @ cycle
    return trend.T @ trend + cycle.T @ cycle + joint + joint.T


class PowerBound:
    """The most powerful test of one Gaussian covariance against another, knowing both.

    Its statistic is a ratio of two densities of the detrended series: under either hypothesis a
    weighted sum of chi-squares, which is simulated. Without `known_scale` the test must ignore the
    series' units too, and the statistic is a ratio of two such sums.
    """

    def __init__(
        self, null: Floats, alternative: Floats, trend: str, seed: int, known_scale: bool = True
    ) -> None:
        basis = deterministic(len(null), trend)
        rest = np.linalg.qr(basis, mode="complete")[0][:, basis.shape[1] :]
        whitening = np.linalg.solve(np.linalg.cholesky(rest.T @ null @ rest), rest.T)
        ratios = np.linalg.eigvalsh(whitening @ alternative @ whitening.T)
        squares = _chi_squares(seed, len(ratios))
        self._null = squares @ (1 - 1 / ratios)
        self._alternative = squares @ (ratios - 1)
        if not known_scale:
            self._null /= squares.sum(axis=1)
            self._alternative /= squares @ ratios

    def power(self, size: float) -> rates.Simulated:
        """Both hypotheses reuse one set of draws, so the stated error is on the safe side."""
        return rates.size_adjusted(self._alternative, self._null, size)

    def curve(self, sizes: Floats) -> Floats:
        critical = np.quantile(self._null, 1 - sizes)
        return 1 - np.searchsorted(np.sort(self._alternative), critical) / DRAWS


@functools.lru_cache(maxsize=4)
def _chi_squares(seed: int, count: int) -> Floats:
    return stream(seed, {"power bound": count}).standard_normal((DRAWS, count)) ** 2

"""The forecast of one model, which is exact for a Gaussian series."""

from dataclasses import dataclass

import numpy as np
from scipy import fft, linalg, signal

from stationarity.arrays import Floats
from stationarity.bayes.blocks import Atom
from stationarity.bayes.cleaning.sample import Cleaned
from stationarity.bayes.found import breaks_of
from stationarity.bayes.marginal_likelihood import Term

_RECENT = 24  # periods
_MEMORY = 400  # the latest periods, from which each model forecasts; at least three cycles


@dataclass(frozen=True, eq=False)
class Outlook:
    """One model's forecast of the next steps, less any explosive growth."""

    atom: Atom
    last: float  # the level from which it starts
    origin: float  # the level from which an explosion grows
    steps: Floats
    errors: Floats  # (horizon, source): the steps' errors are this times independent shocks
    further: Floats  # a variance of the levels that the model leaves out
    jumps: Floats  # the sizes of the sample's new levels

    def levels(self, explosive_periods: int | None = None) -> tuple[Floats, Floats]:
        """The means and the variances. After the `explosive_periods`, growth stops."""
        root = self.atom.block.root
        end = len(self.steps) if explosive_periods is None else explosive_periods
        first = np.r_[self.last - self.origin, np.zeros(self.errors.shape[1])]
        changes = np.vstack([first, np.column_stack([self.steps, self.errors])])
        changes[end + 1 :, 0] = 0.0
        growing = signal.lfilter([1.0], [1.0, -root], changes[: end + 1], axis=0)
        calm = growing[-1] + np.cumsum(changes[end + 1 :], axis=0)
        paths = np.vstack([growing[1:], calm])
        return self.origin + paths[:, 0], (paths[:, 1:] ** 2).sum(axis=1) + self.further


class Forecaster:
    """It forecasts a cleaned series by any model.

    With L the Cholesky factor of the covariance of the past and the future differences, the past
    is L11 times its shocks, and the future is L21 times those plus L22 times new ones.
    """

    def __init__(self, cleaned: Cleaned, horizon: int) -> None:
        nobs = len(cleaned.values)
        self._cleaned = cleaned
        self._horizon = horizon
        self._length = nobs - 1 + horizon
        self._memory = min(nobs - 1, max(_MEMORY, 3 * round(cleaned.moving_length)))
        self._window = slice(nobs - 1 - self._memory, None)
        # Fine enough for the slowest root that the prior has.
        angles = np.linspace(0, np.pi, fft.next_fast_len(40 * nobs + 2 * horizon, real=True) + 1)
        self._x = 4 * np.sin(angles / 2) ** 2
        self._seasonal = cleaned.seasonal_spectrum(angles)

    def past_shocks(self, atom: Atom) -> Floats:
        """The latest shocks in standard deviations.

        Outliers and recent new levels count among them, as they too are signs of wild times.
        """
        estimates, _ = atom.effects()
        recent = len(self._cleaned.values) - _RECENT
        is_no_shock = [
            term.shift == "slope" or term.width > 1 or term.position < recent
            for term in atom.block.terms
        ]
        whitened = self._whitened(atom, self._factor(atom))
        shocks = whitened[:, -1] - whitened[:, :-1] @ (estimates * [*is_no_shock, True])
        cleaned = self._cleaned
        of_outliers = np.diff(np.where(cleaned.late_jump, 0.0, cleaned.excess))[self._window]
        return (shocks + of_outliers) / np.sqrt(atom.variance)

    def outlook(self, atom: Atom, deviations: Floats) -> Outlook:
        """The new shocks have these relative s.d. The drift and the breaks are integrated out."""
        memory = self._memory
        values = self._cleaned.values
        factor = self._factor(atom)
        carried = factor[memory:, :memory] @ self._whitened(atom, factor)
        surprise = self._effects(atom)[memory:] - carried[:, :-1]
        estimates, covariance = atom.effects()
        of_estimates = surprise @ _square_root(covariance)
        errors = np.hstack([factor[memory:, memory:] * deviations, of_estimates])
        errors *= np.sqrt(atom.variance)
        terms = atom.block.terms
        sizes = {
            term: estimates[terms.index(term)] for term in breaks_of(atom.block, self._cleaned)
        }
        slopes = {term: size for term, size in sizes.items() if term.shift == "slope"}
        fading, of_new_slopes = self._future_of_the_slopes(slopes)
        return Outlook(
            atom=atom,
            last=values[-1],
            origin=values[atom.block.start - 1] if atom.block.start else values[-1],
            steps=carried[:, -1] + surprise @ estimates + fading,
            errors=errors,
            further=of_new_slopes + self._of_the_pattern(atom, errors),
            jumps=np.array([size for term, size in sizes.items() if term.shift == "level"]),
        )

    def _factor(self, atom: Atom) -> Floats:
        autocovariances = fft.irfft(atom.model.spectrum(self._x)[0] * self._seasonal)
        covariance = linalg.toeplitz(autocovariances[: self._memory + self._horizon])
        deviations = np.broadcast_to(self._cleaned.deviations(self._length), self._length)
        return np.linalg.cholesky(covariance) * deviations[self._window, None]

    def _effects(self, atom: Atom) -> Floats:
        """The columns (period, term) of the breaks and the drift."""
        columns = [term.column(self._length) for term in atom.block.terms]
        return np.column_stack([*columns, np.ones(self._length)])[self._window]

    def _whitened(self, atom: Atom, factor: Floats) -> Floats:
        """The past of the `_effects` and of the differences, times the inverse of L11."""
        memory = self._memory
        steps = atom.block.sample.steps[self._window]
        past = np.column_stack([self._effects(atom)[:memory], steps])
        return linalg.solve_triangular(factor[:memory, :memory], past, lower=True)

    def _future_of_the_slopes(self, sizes: dict[Term, float]) -> tuple[Floats, Floats]:
        """What these new slopes add to the steps' means, and to the levels' variances.

        A slope can break again, as often and by as much. And a new one may end: it is as likely as
        not to last as long again as it has, and its end is about as unsure as it is far.
        """
        nobs = len(self._cleaned.values)
        periods = np.arange(1, self._horizon + 1)
        fading, variances = np.zeros((2, self._horizon))
        for term, size in sizes.items():
            age = nobs - term.position - term.width // 2
            lost = size * periods / (age + periods)
            fading -= lost
            variances += size**2 * np.cumsum(periods**2) / nobs + np.cumsum(lost) ** 2 / 4
        return fading, variances

    def _of_the_pattern(self, atom: Atom, errors: Floats) -> float:
        """The fitted pattern has an error too, in proportion to the frequencies that it took."""
        taken = 1 - atom.block.sample.freedom / (len(self._cleaned.values) - 1)
        return float(errors[0] @ errors[0]) * taken if self._cleaned.patterns else 0.0


def _square_root(covariance: Floats) -> Floats:
    """A factor of a covariance that may be singular."""
    variances, axes = np.linalg.eigh(covariance)
    return axes * np.sqrt(variances.clip(min=0))

"""The predictive distribution: a mixture over models, each exact for a Gaussian series."""

import numpy as np
from scipy import fft, linalg, signal, special

from stationarity.analysis.diagnosis.cleaning.sample import Cleaned
from stationarity.analysis.diagnosis.posterior import Atom, Posterior
from stationarity.arrays import Floats

_ATOMS = 64
_MEMORY = 400  # the latest periods, from which each model forecasts; at least three cycles


def predictive(
    posterior: Posterior, cleaned: Cleaned, horizon: int, coverage: float
) -> tuple[Floats, Floats, Floats]:
    """The mean and the two ends of a central band, without the fixed seasonal pattern."""
    atoms, nobs = posterior.atoms(_ATOMS), len(cleaned.values)
    memory = min(nobs - 1, max(_MEMORY, 3 * round(cleaned.moving_length)))
    # Fine enough for the slowest root that the prior has.
    angles = np.linspace(0, np.pi, fft.next_fast_len(40 * nobs + 2 * horizon, real=True) + 1)
    x, seasonal = 4 * np.sin(angles / 2) ** 2, cleaned.seasonal_spectrum(angles)
    paths = [
        _of_one(atom, cleaned, fft.irfft(atom.model.spectrum(x)[0] * seasonal), memory, horizon)
        for atom in atoms
    ]
    means, variances = np.array(paths).transpose(1, 0, 2)
    weights, freedom = np.array([atom.weight for atom in atoms]), atoms[0].block.sample.freedom
    # The fitted pattern has an error too, in proportion to the frequencies that it took.
    variances += variances[:, :1] * (1 - freedom / (nobs - 1)) * bool(cleaned.patterns)
    tail = (1 - coverage) / 2
    ends = (_quantile(p, means, np.sqrt(variances), weights, freedom) for p in (tail, 1 - tail))
    return weights @ means, next(ends), next(ends)


def _of_one(
    atom: Atom, cleaned: Cleaned, autocovariances: Floats, memory: int, horizon: int
) -> tuple[Floats, Floats]:
    """The means and variances of the levels. The drift and the breaks are integrated out."""
    block, length = atom.block, len(cleaned.values) - 1 + horizon
    window = slice(length - horizon - memory, None)
    deviations = np.broadcast_to(cleaned.deviations(length), length)[window]
    effects = np.array([*(term.column(length) for term in block.terms), np.ones(length)]).T[window]
    factor = np.linalg.cholesky(linalg.toeplitz(autocovariances[: memory + horizon]))
    factor *= deviations[:, None]
    past = np.column_stack([effects[:memory], block.sample.steps[window]])
    whitened = linalg.solve_triangular(factor[:memory, :memory], past, lower=True)
    carried = factor[memory:, :memory] @ whitened
    surprise, (estimates, covariance) = effects[memory:] - carried[:, :-1], atom.effects()
    steps = carried[:, -1] + surprise @ estimates

    origin = cleaned.values[block.start - 1] if block.start else cleaned.values[-1]

    def accumulated(changes: Floats) -> Floats:
        return signal.lfilter([1.0], [1.0, -block.root], changes, axis=0)

    steps[0] += block.root * (cleaned.values[-1] - origin)
    shocks, surprise = accumulated(factor[memory:, memory:]), accumulated(surprise)
    variances = (shocks**2).sum(axis=1) + ((surprise @ covariance) * surprise).sum(axis=1)
    variances *= atom.variance
    for term, estimate in zip(block.terms, estimates, strict=False):
        if term not in cleaned.terms and term.position != block.start:
            # What broke once can break again, as often and by as much.
            paths = np.arange(1, horizon + 1) ** (term.shift == "slope")
            variances += estimate**2 * np.cumsum(paths**2) / len(cleaned.values)
    return origin + accumulated(steps), variances


def _quantile(
    probability: float, means: Floats, scales: Floats, weights: Floats, freedom: float
) -> Floats:
    """Of a mixture of Student's t, at each horizon. It lies between its members' own quantiles."""
    own = means + scales * special.stdtrit(freedom, probability)
    low, high = own.min(axis=0), own.max(axis=0)
    for _ in range(36):
        middle = (low + high) / 2
        is_below = weights @ special.stdtr(freedom, (middle - means) / scales) < probability
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    return (low + high) / 2

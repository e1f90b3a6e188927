"""The exact likelihood of one long series' auxiliary regression, as a sum over frequencies.

A moving average's covariance is a corner of a slightly larger skew-circulant matrix, which the
Fourier transform makes diagonal. The added periods are missing, so each gets a dummy. All cross
products are then linear in the inverse spectrum, and lags of one series share theirs.
"""

import numpy as np

from stationarity.arrays import Floats

_SMALLEST_SPECTRUM = 1e-11  # relative to the variance; below it the dummies cancel too many digits
_FACTORS = 16  # few enough that a product of the spectrum's values stays a normal number
_POINTS_IN_CACHE = 48


class Circulant:
    """`driver` starts 2 (lags - 1) periods before `dependent`."""

    def __init__(self, dependent: Floats, driver: Floats, deterministic: Floats, lags: int) -> None:
        self._length, self._lags, span = len(dependent), lags, 2 * lags - 1
        size = self._length + span - 1 + self._length % 2  # even, to avoid the frequency pi
        self._missing, terms = size - self._length, deterministic.shape[1]
        frequency = np.pi * (2 * np.arange(size // 2) + 1) / size
        self._cosines = np.cos(np.outer(np.arange(lags + 1), frequency))
        self._cosines[1:] *= 2

        # Each column is one of a few series, delayed: the dummies, terms, lags and dependent.
        bases = np.zeros((terms + 3, size))
        bases[0, self._length], bases[1:-2, : self._length] = 1.0, deterministic.T
        bases[-2, : len(driver)], bases[-1, : self._length] = driver, dependent
        base = np.repeat(np.arange(terms + 3), [self._missing, *[1] * terms, span, 1])
        delay = np.r_[np.arange(self._missing), [0] * terms, np.arange(1 - span, 1), 0].astype(int)
        first, second = np.minimum.outer(base, base), np.maximum.outer(base, base)
        gap = delay[:, None] - delay
        gap = np.where(first == second, np.abs(gap), np.sign(base - base[:, None]) * gap)
        keys, where = np.unique(
            np.stack([first, second, gap]).reshape(3, -1), axis=1, return_inverse=True
        )
        spectra = np.fft.fft(bases, 2 * size)[:, 1:size:2]
        gaps, which = np.unique(keys[2], return_inverse=True)
        turns = np.exp(-1j * np.outer(gaps, frequency))[which]
        self._products = (spectra[keys[0]] * spectra[keys[1]].conj() * turns).real.T * (2 / size)
        self._where = where.reshape(len(base), len(base))

    def loglik(self, beta: Floats) -> Floats:
        """For each row of coefficients; NaN where this form would be inaccurate."""
        parts = np.split(beta, range(_POINTS_IN_CACHE, len(beta), _POINTS_IN_CACHE))
        return np.concatenate([self._loglik(part) for part in parts])

    @np.errstate(all="ignore")
    def _loglik(self, beta: Floats) -> Floats:
        theta = np.hstack([np.ones((len(beta), 1)), beta, np.zeros_like(beta)])
        shifted = np.lib.stride_tricks.sliding_window_view(theta, self._lags + 1, axis=1)
        moving = np.vecdot(shifted, shifted[:, :1])
        spectrum = (moving / moving[:, :1]) @ self._cosines
        accurate = spectrum.min(axis=1) > _SMALLEST_SPECTRUM
        blocks = np.arange(0, spectrum.shape[1], _FACTORS)
        log_determinant = 2 * np.log(np.multiply.reduceat(spectrum, blocks, axis=1)).sum(axis=1)
        gram = (np.reciprocal(spectrum, out=spectrum) @ self._products)[:, self._where]

        fixed = gram.shape[1] - 2 * self._lags
        mixing = np.zeros((len(beta), gram.shape[1], fixed + self._lags + 1))
        mixing[:, range(fixed), range(fixed)], mixing[:, -1, -1] = 1.0, 1.0
        for column in range(fixed, fixed + self._lags):
            mixing[:, column : column + self._lags, column] = beta
        gram = mixing.transpose(0, 2, 1) @ gram @ mixing
        gram[~accurate] = np.eye(gram.shape[1])
        try:
            pivots = 2 * np.log(np.linalg.cholesky(gram).diagonal(axis1=1, axis2=2))
        except np.linalg.LinAlgError:
            return np.full(len(beta), np.nan)
        log_determinant += pivots[:, : self._missing].sum(axis=1)
        n = self._length
        loglik = -0.5 * (n * (pivots[:, -1] + np.log(2 * np.pi / n) + 1) + log_determinant)
        return np.where(accurate, loglik, np.nan)

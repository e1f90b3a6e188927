"""The Gaussian likelihoods of many models of the differences, as matrix products.

In the sine basis (DST-I), a model's covariance is its spectrum on the diagonal, plus a term of
low rank for the odd and one for the even frequencies, which the two ends of the sample add. That is
exact up to 200 observations. A longer series has its higher frequencies pooled in narrow bands,
within which a spectrum is taken as flat.

Leaving out the higher frequencies gives the exact likelihood of the lower ones alone.
"""

import functools
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from stationarity.arrays import Floats, Integers
from stationarity.bayes.spectra import MOST_ROOTS, Models
from stationarity.likelihood.polynomials import Polynomial, multiply

_UNPOOLED = 100  # of the odd, and of the even frequencies
_BANDS = 80  # of each beyond those, at most


def sine_transform(values: Floats) -> Floats:
    """Along the last axis. It is its own inverse."""
    nobs = values.shape[-1] + 1
    padded = np.zeros((*values.shape[:-1], 2 * nobs))
    padded[..., 1:nobs] = values
    return np.fft.rfft(padded).imag[..., 1:nobs] * -np.sqrt(2 / nobs)


def frequencies(nobs: int) -> Floats:
    return np.pi * np.arange(1, nobs) / nobs


def band_width(nobs: int) -> float:
    """Of the pooled bands, relative to their frequency. A narrower peak could not be scored."""
    return max(float(np.log(nobs / 2 / _UNPOOLED)), 0.0) / _BANDS


class Bands(NamedTuple):
    """The odd frequencies' come first."""

    order: Integers  # of the frequencies, band by band
    starts: Integers
    counts: Integers
    powers: Floats  # (power, band) of x = 2 - 2 cos(frequency)
    ends: Floats  # (power, band): over a model's denominator, they span what the ends add
    parities: tuple[slice, slice]

    def pooled(self, values: Floats) -> Floats:
        ordered = values[..., self.order]
        is_pooled = len(self.starts) < len(self.order)
        return np.add.reduceat(ordered, self.starts, axis=-1) if is_pooled else ordered

    def spread(self, values: Floats) -> Floats:
        full = np.empty((*values.shape[:-1], len(self.order)))
        full[..., self.order] = values.repeat(self.counts, axis=-1)
        return full


@functools.lru_cache(maxsize=48)
def bands(nobs: int, lowest: int | None) -> Bands:
    """The bands of all the frequencies, or of the `lowest` alone."""
    halves = [np.arange(parity, lowest or nobs - 1, 2) for parity in (0, 1)]
    odd_starts, even_starts = (_band_starts(len(half)) for half in halves)
    order = np.concatenate(halves)
    starts = np.concatenate([odd_starts, len(halves[0]) + even_starts])
    counts = np.diff(starts, append=len(order))
    centres = np.add.reduceat(frequencies(nobs)[order], starts) / counts
    powers = (4 * np.sin(centres / 2) ** 2) ** np.arange(MOST_ROOTS + 1)[:, None]
    parities = slice(len(odd_starts)), slice(len(odd_starts), None)
    ends = np.sqrt(2 / nobs) * np.sin(centres) * powers[:MOST_ROOTS]
    return Bands(order, starts, counts, powers, ends, parities)


def _band_starts(count: int) -> Integers:
    wider = np.geomspace(_UNPOOLED, max(count, _UNPOOLED), _BANDS + 1)[:-1].astype(int)
    starts = np.unique(np.r_[np.arange(_UNPOOLED), wider])
    return starts[starts < count]


@functools.cache
def _pairs(count: int) -> tuple[Integers, Integers, Integers]:
    """Each pair of columns once, and which of those each entry of a symmetric matrix is."""
    first, second = np.triu_indices(count)
    pair = np.zeros((count, count), dtype=np.int64)
    pair[first, second] = pair[second, first] = np.arange(len(first))
    return first, second, pair


def _what_the_ends_add(models: Models, nobs: int) -> Floats:
    """The matrices A (parity, model, power, power) in the covariance diag(spectrum) + U A U'.

    Here U is `Bands.ends` over the model's denominator. By partial fractions, a spectrum is a sum
    of terms r / gain(z), one for each root z, and of a polynomial of degree one at most. The sine
    basis diagonalises that polynomial's covariance. A root's term has the autocovariances
    r z^|i - j| / (1 - z^2), and its diagonal form has their odd reflections at both ends besides.
    To undo the reflections takes the vector z^i + z^(T - i) or z^i - z^(T - i), by parity, whose
    sine transform is proportional to sin / gain(z). That is U times the other roots' gain.
    """
    roots = models.roots
    safe = np.where(roots == 0, 0.5, roots)  # a root of zero adds nothing, whatever its pole
    poles = -((1 - safe) ** 2) / safe  # the x at which a root's gain vanishes
    gain_of_others: Polynomial = [1.0]
    for shift in range(1, MOST_ROOTS):
        other = np.roll(roots, shift, axis=1)
        gain_of_others = multiply(gain_of_others, [(1 - other) ** 2, other])
    directions = np.array(gain_of_others)  # (power, model, root)
    numerators = polyval(poles, models.numerator.T[..., None], tensor=False)
    divisors = np.where(roots == 0, 1, polyval(poles, directions, tensor=False))
    strengths = 2 * roots**2 * numerators / divisors / (1 - safe**2)
    by_parity = strengths * (1 + np.array([1, -1])[:, None, None] * roots**nobs)
    vectors = directions.transpose(1, 0, 2)
    return ((by_parity[:, :, None] * vectors) @ vectors.transpose(0, 2, 1)).real


def _inverted(matrices: Floats) -> tuple[Floats, Floats]:
    """The inverses and determinants of (3, 3, ...), by cofactors: LAPACK takes them one by one."""
    following = matrices[[1, 2, 0]]
    last = matrices[[2, 0, 1]]
    cofactors = following[:, [1, 2, 0]] * last[:, [2, 0, 1]]
    cofactors -= following[:, [2, 0, 1]] * last[:, [1, 2, 0]]
    determinants = (matrices[0] * cofactors[0]).sum(axis=0)
    return cofactors.swapaxes(0, 1) / determinants, determinants


def _scaled(models: Models, nobs: int) -> Models:
    """By Kolmogorov's formula, the one-step variance is the geometric mean of the spectrum."""
    every = bands(nobs, None)
    spectra = models.numerator @ every.powers
    spectra /= models.denominator @ every.powers
    variances = np.exp(np.log(spectra, out=spectra) @ every.counts / (nobs - 1))
    return models._replace(numerator=models.numerator / variances[:, None])


class Likelihoods:
    """The likelihoods of `models` at all frequencies, or at the `lowest` alone.

    Each model is scaled so that its one-step forecast error has about a unit variance. That takes
    all the frequencies, so for the `lowest` the models must come scaled.
    """

    def __init__(self, models: Models, nobs: int, lowest: int | None = None) -> None:
        self.nobs = nobs
        self.lowest = lowest
        self.models = models if lowest else _scaled(models, nobs)
        self._bands = bands(nobs, lowest)
        powers = self._bands.powers.T
        self._inverse = 1 / (powers @ self.models.numerator.T)  # (band, model), as is the next
        self._precision = powers @ models.denominator.T
        self._precision *= self._inverse
        self._corrections, self._log_determinant = self._of_the_ends()

    def __reduce__(self) -> tuple[type, tuple[Models, int, int | None]]:
        """Its matrices take megabytes, and are soon made again."""
        return type(self), (self.models, self.nobs, self.lowest)

    def _of_the_ends(self) -> tuple[Floats, Floats]:
        """Woodbury's matrices (parity, power, power, model), and their share of the determinant.

        With D the diagonal, each is (I + A U' D^-1 U)^-1 A.
        """
        own = self._bands
        weights = self._inverse / self._precision
        weights *= self._inverse
        products = (own.ends[:, None] * own.ends * own.counts).reshape(MOST_ROOTS**2, -1)
        inner = np.array([weights[part].T @ products[:, part].T for part in own.parities])
        added = _what_the_ends_add(self.models, self.nobs)
        middle = np.eye(MOST_ROOTS) + added @ inner.reshape(added.shape)
        inverses, determinants = _inverted(np.ascontiguousarray(middle.transpose(2, 3, 0, 1)))
        corrections = np.einsum("ijpm,pmjk->pikm", inverses, added)
        return np.ascontiguousarray(corrections), np.log(determinants).sum(axis=0)

    @functools.cached_property
    def _log_precision(self) -> Floats:
        return np.log(self._precision)

    def log_determinant(self, kept: Floats | None) -> Floats:
        """`kept` is the share of each frequency that counts; None stands for all of every one."""
        if kept is None:  # then the scaling has made the diagonal's logarithms sum to zero
            return self._log_determinant
        return self._log_determinant - self._bands.pooled(kept) @ self._log_precision

    def gram(self, columns: Floats) -> Floats:
        """The GLS cross products (..., column, column, model) of (..., column, frequency)."""
        own = self._bands
        count = self._precision.shape[1]

        def times(values: Floats, matrix: Floats) -> Floats:
            flat = values.reshape(-1, values.shape[-1]) @ matrix
            return flat.reshape(*values.shape[:-1], count)

        first, second, pair = _pairs(columns.shape[-2])
        products = own.pooled(columns[..., first, :] * columns[..., second, :])
        gram = times(products, self._precision)[..., pair, :]
        pooled = own.pooled(columns)
        for part, correction in zip(own.parities, self._corrections, strict=True):
            ends = times(pooled[..., None, part] * own.ends[:, part], self._inverse[part])
            mixed = np.einsum("ijm,...jm->...im", correction, ends)
            gram -= np.einsum("...aim,...bim->...abm", ends, mixed)
        return gram

    @functools.cached_property
    def precisions(self) -> "Precisions":
        own = self._bands
        strengths, rotations = np.linalg.eigh(self._corrections.transpose(3, 0, 1, 2))
        ends = own.spread(self._inverse.T[:, None] * own.ends)
        vectors = np.einsum("mpir,mik->mprk", rotations, ends)
        vectors[:, 0, :, 1::2] = vectors[:, 1, :, ::2] = 0.0
        vectors = vectors.reshape(len(ends), 2 * MOST_ROOTS, -1)
        return Precisions(
            own.spread(self._precision.T), vectors, strengths.reshape(len(ends), -1, 1)
        )


class Precisions(NamedTuple):
    """A few models' inverse covariances: the diagonal, less each strength times v v'."""

    diagonal: Floats  # (model, frequency)
    vectors: Floats  # (model, vector, frequency)
    strengths: Floats  # (model, vector, 1)

    def times(self, columns: Floats) -> Floats:
        """(model, column, frequency)"""
        along = (self.vectors @ columns.T) * self.strengths
        return self.diagonal[:, None] * columns - along.transpose(0, 2, 1) @ self.vectors

    def filtered(self, gains: Floats | float) -> "Precisions":
        return self._replace(diagonal=self.diagonal * gains**2, vectors=self.vectors * gains)

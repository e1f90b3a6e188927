"""The Gaussian likelihoods of many models of the differences, as matrix products.

In the sine basis (DST-I), a model's covariance is its spectrum on the diagonal, plus a term of
rank two for the odd and one for the even frequencies, which the two ends of the sample add. That is
exact up to 400 observations. A longer series has its higher frequencies pooled in narrow bands,
within which a spectrum is taken as flat.
"""

import functools
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from stationarity.analysis.diagnosis.spectra import Models
from stationarity.arrays import Floats, Integers

_UNPOOLED = 200  # of the odd, and of the even frequencies
_BANDS = 160  # of each beyond those, at most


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
    powers: Floats  # (4, band) of 2 - 2 cos
    ends: Floats  # (2, band): with a model's 1 / numerator, they span what the ends add
    parities: tuple[slice, slice]

    def pooled(self, values: Floats) -> Floats:
        ordered = values[..., self.order]
        is_pooled = len(self.starts) < len(self.order)
        return np.add.reduceat(ordered, self.starts, axis=-1) if is_pooled else ordered

    def spread(self, values: Floats) -> Floats:
        full = np.empty((*values.shape[:-1], len(self.order)))
        full[..., self.order] = values.repeat(self.counts, axis=-1)
        return full


@functools.lru_cache(maxsize=24)
def bands(nobs: int) -> Bands:
    halves, starts = [np.arange(parity, nobs - 1, 2) for parity in (0, 1)], []
    for half, offset in zip(halves, (0, len(halves[0])), strict=True):
        wider = np.geomspace(_UNPOOLED, max(len(half), _UNPOOLED), _BANDS + 1)[:-1].astype(int)
        own = np.unique(np.r_[np.arange(_UNPOOLED), wider])
        starts.append(offset + own[own < len(half)])
    order, firsts = np.concatenate(halves), np.concatenate(starts)
    counts = np.diff(firsts, append=len(order))
    centres = np.add.reduceat(frequencies(nobs)[order], firsts) / counts
    powers = (4 * np.sin(centres / 2) ** 2) ** np.arange(4)[:, None]
    parities = slice(len(starts[0])), slice(len(starts[0]), None)
    ends = np.sqrt(2 / nobs) * np.sin(centres) * powers[:2]
    return Bands(order, firsts, counts, powers, ends, parities)


@functools.cache
def _pairs(count: int) -> tuple[Integers, Integers, Integers]:
    """Each pair of columns once, and which of those each entry of a symmetric matrix is."""
    first, second = np.triu_indices(count)
    pair = np.zeros((count, count), dtype=np.int64)
    pair[first, second] = pair[second, first] = np.arange(len(first))
    return first, second, pair


class Likelihoods:
    """Each model is scaled so that its one-step forecast error has about a unit variance."""

    def __init__(self, models: Models, nobs: int) -> None:
        self.nobs, self._bands = nobs, bands(nobs)
        powers, counts = self._bands.powers, self._bands.counts
        # (band, model), as are the next two
        inverse = models.third_gain(powers[1]).T / (powers.T @ models.numerator.T)
        precision = (powers[:3].T @ models.denominator.T) * inverse
        logs = np.log(precision)
        scale = np.exp(counts @ logs / (nobs - 1))
        self.models = models._replace(numerator=models.numerator * scale[:, None])
        self._precision, self._inverse = precision / scale, inverse / scale
        self._log_precision = logs - np.log(scale)
        self._corrections, self._log_determinant = self._of_the_ends()

    def __reduce__(self) -> tuple[type, tuple[Models, int]]:
        """Its matrices take megabytes, and are soon made again."""
        return type(self), (self.models, self.nobs)

    def _of_the_ends(self) -> tuple[Floats, Floats]:
        """Woodbury's 2 by 2 matrices (parity, 2, 2, model), and their share of the determinant."""
        roots, own, precision = self.models.roots, self._bands, self._precision
        safe, others = np.where(roots == 0, 0.5, roots), roots[:, ::-1]
        poles = -((1 - safe) ** 2) / safe
        at_pole = polyval(poles, self.models.numerator.T[..., None], tensor=False)
        remainder = ((1 - others) ** 2 + others * poles) * self.models.third_gain(poles)
        remainder = np.where(roots == 0, 1, remainder)
        residues = 2 * roots**2 * at_pole / remainder / (1 - safe**2)
        directions = np.array([(1 - others) ** 2, others])
        outer = residues * directions[:, None] * directions
        corrections, log_determinant = [], 0.0
        for sign, part in zip((1, -1), own.parities, strict=True):
            added = (outer * (1 + sign * roots**self.nobs)).sum(axis=3).real
            pairs = (own.ends[:, None, part] * own.ends[:, part] * own.counts[part]).reshape(4, -1)
            inner = (pairs @ (self._inverse[part] ** 2 / precision[part])).reshape(2, 2, -1)
            (a, b), (c, d) = np.eye(2)[..., None] + np.einsum("ijm,jkm->ikm", added, inner)
            determinant = a * d - b * c
            inverse = np.array([[d, -b], [-c, a]]) / determinant
            corrections.append(np.einsum("ijm,jkm->ikm", inverse, added))
            log_determinant = log_determinant + np.log(determinant)
        return np.array(corrections), np.asarray(log_determinant)

    def log_determinant(self, kept: Floats | None) -> Floats:
        """`kept` is the share of each frequency that fitting a seasonal pattern has left."""
        if kept is None:
            return self._log_determinant
        return self._log_determinant - self._bands.pooled(kept) @ self._log_precision

    def gram(self, columns: Floats) -> Floats:
        """The GLS cross products (..., column, column, model) of (..., column, frequency)."""
        own, count = self._bands, self._precision.shape[1]

        def times(values: Floats, matrix: Floats) -> Floats:
            flat = values.reshape(-1, values.shape[-1]) @ matrix
            return flat.reshape(*values.shape[:-1], count)

        first, second, pair = _pairs(columns.shape[-2])
        products = own.pooled(columns[..., first, :] * columns[..., second, :])
        gram, pooled = times(products, self._precision)[..., pair, :], own.pooled(columns)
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
        vectors = vectors.reshape(len(ends), 4, -1)
        return Precisions(own.spread(self._precision.T), vectors, strengths.reshape(-1, 4, 1))


class Precisions(NamedTuple):
    """A few models' inverse covariances: the diagonal, less each strength times v v'."""

    diagonal: Floats  # (model, frequency)
    vectors: Floats  # (model, 4, frequency)
    strengths: Floats  # (model, 4, 1)

    def times(self, columns: Floats) -> Floats:
        """(model, column, frequency)"""
        along = (self.vectors @ columns.T) * self.strengths
        return self.diagonal[:, None] * columns - along.transpose(0, 2, 1) @ self.vectors

    def filtered(self, gains: Floats | float) -> "Precisions":
        return self._replace(diagonal=self.diagonal * gains**2, vectors=self.vectors * gains)

"""Models of a series' first differences, as rational spectra.

A spectrum is a function of x = 2 - 2 cos(frequency), which is the gain of differencing. Each
function here takes arrays, and makes one model for each element.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood.polynomials import Polynomial, multiply

Roots = Sequence[Any]  # of a lag polynomial, inverted: each is real, or one of a complex pair

MOST_ROOTS = 3
_APART = 1e-5  # the least distance of two real roots, as the likelihood takes them to be distinct


class Models(NamedTuple):
    """Each model's spectrum is numerator(x) over the gain of its autoregressive roots.

    The numerator's degree exceeds the number of roots that are not zero by at most one.
    """

    roots: Any  # (model, MOST_ROOTS), complex
    numerator: Floats  # (model, MOST_ROOTS + 1), lowest power first

    def take(self, rows: Any) -> Self:
        return type(self)(*(array[rows] for array in self))

    @classmethod
    def join(cls, groups: Iterable[Self]) -> Self:
        return cls(*(np.concatenate(arrays) for arrays in zip(*groups, strict=True)))

    @property
    def denominator(self) -> Floats:
        return np.array(gain(self.roots.T)).T

    def spectrum(self, x: Floats) -> Floats:
        """(model, point)"""
        powers = x ** np.arange(MOST_ROOTS + 1)[:, None]
        return (self.numerator @ powers) / (self.denominator @ powers)

    @property
    def largest_root(self) -> Floats:
        """Each model's largest root, with its sign if it is real, and otherwise its modulus."""
        place = np.abs(self.roots).argmax(axis=1)
        top = self.roots[np.arange(len(place)), place]
        return np.where(top.imag == 0, top.real, np.abs(top))


def gain(roots: Roots) -> Polynomial:
    """The squared modulus of the product of (1 - root L)."""
    product: Polynomial = [1.0]
    for root in roots:
        product = multiply(product, [(1 - root) ** 2, root])
    return [np.real(coefficient) for coefficient in product]


def pair(modulus: Floats, frequency: Floats) -> Roots:
    root = modulus * np.exp(1j * frequency)
    return root, root.conj()


def _models(ar: Roots, *parts: Polynomial) -> Models:
    count = max(np.size(value) for values in (ar, *parts) for value in values)
    roots = np.zeros((count, MOST_ROOTS), dtype=complex)
    numerator = np.zeros((count, MOST_ROOTS + 1))
    for column, root in enumerate(ar):
        roots[:, column] = root
    for part in parts:
        for power, coefficient in enumerate(part):
            numerator[:, power] += coefficient
    return Models(roots, numerator)


def stationary(ar: Roots = (), ma: Roots = ()) -> Models:
    """An ARMA in levels."""
    return _models(ar, [0.0, *gain(ma)])


def integrated(ar: Roots = (), ma: Roots = ()) -> Models:
    """An ARMA in differences."""
    return _models(ar, gain(ma))


def walk_plus(ar: Roots, crossover: Floats) -> Models:
    """A random walk plus an autoregression, which it outweighs below the frequency `crossover`."""
    cycle = gain(ar)
    return _models(ar, [crossover**2 / cycle[0] * term for term in cycle], [0.0, 1.0])


def sloping(root: Floats | float, slope: Floats, noise: Floats) -> Models:
    """A random walk with an AR(1) slope, plus noise. Both are given by their shocks' s.d."""
    return _models([root], [slope**2], multiply(gain([root]), [1.0, noise**2]))


def reverting(models: Models, root: Floats) -> Models:
    """The same models with `root` in place of their unit root, which makes them stationary.

    Their differences are filtered by (1 - L) / (1 - root L), whose numerator has the gain x.
    """
    is_taken = (np.abs(models.roots - root[:, None]) < _APART).any(axis=1)
    roots = models.roots + np.zeros((len(root), 1))
    roots[:, -1] = root - 2 * _APART * is_taken
    times_x = np.roll(models.numerator, 1, axis=1)
    return Models(roots, times_x + np.zeros((len(root), 1)))

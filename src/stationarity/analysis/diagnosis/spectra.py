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


class Models(NamedTuple):
    """numerator(x) / |(1 - root L)(1 - other root L)(1 - third L)|^2.

    The numerator's degree exceeds the number of roots that are not zero by at most one. The
    likelihood is exact if `third` is zero; otherwise that root sees the sample's ends as mirrors.
    """

    roots: Any  # (model, 2), complex
    numerator: Floats  # (model, 4), lowest power first
    third: Floats  # (model,)

    def take(self, rows: Any) -> Self:
        return type(self)(*(array[rows] for array in self))

    @classmethod
    def join(cls, groups: Iterable[Self]) -> Self:
        return cls(*(np.concatenate(arrays) for arrays in zip(*groups, strict=True)))

    @property
    def denominator(self) -> Floats:
        return np.array(gain(self.roots.T)).T

    def spectrum(self, x: Floats) -> Floats:
        powers = x ** np.arange(4)[:, None]
        return (self.numerator @ powers) / (self.denominator @ powers[:3] * self.third_gain(x))

    def third_gain(self, x: Any) -> Any:
        """(model, point)"""
        return (1 - self.third[:, None]) ** 2 + self.third[:, None] * x

    @property
    def largest_root(self) -> Floats:
        """With its sign if it is real, and otherwise its modulus."""
        top = np.take_along_axis(self.roots, np.abs(self.roots).argmax(axis=1)[:, None], 1)[:, 0]
        signed = np.where(top.imag == 0, top.real, np.abs(top))
        return np.where(self.third > np.abs(top), self.third, signed)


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
    roots, numerator = np.zeros((count, 2), dtype=complex), np.zeros((count, 4))
    for column, root in enumerate(ar):
        roots[:, column] = root
    for part in parts:
        for power, coefficient in enumerate(part):
            numerator[:, power] += coefficient
    return Models(roots, numerator, np.zeros(count))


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


def slow_plus(ar: Roots, root: Floats, ratio: Floats) -> Models:
    """An autoregression plus an AR(1), whose power at frequency zero is `ratio` times as large."""
    cycle, slow = gain(ar), gain([root])
    scaled = [ratio * slow[0] / cycle[0] * term for term in cycle]
    return _models(ar, [0.0, *scaled], [0.0, *slow])._replace(third=root)


def sloping(root: Floats | float, slope: Floats, noise: Floats) -> Models:
    """A random walk with an AR(1) slope, plus noise. Both are given by their shocks' s.d."""
    return _models([root], [slope**2], multiply(gain([root]), [1.0, noise**2]))

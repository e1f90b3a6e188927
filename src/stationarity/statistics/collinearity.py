"""Refuse regressors that add nothing, and series that they explain exactly."""

from collections.abc import Mapping

import numpy as np

from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.statistics.regression import residuals


def independent_basis(
    basis: Floats, columns: Mapping[str, Floats], what: str, tolerance: float = 1e-9
) -> Floats:
    """Extend an orthonormal basis by each column, refusing one that adds nothing."""
    for name, column in columns.items():
        column = column / (np.abs(column).max() or 1.0)
        rest = residuals(residuals(column, basis), basis)
        if np.linalg.norm(rest) <= tolerance * np.linalg.norm(column):
            raise InputError(
                f"The {what} {name!r} is collinear with the deterministic terms or earlier columns."
            )
        basis = np.column_stack([basis, rest / np.linalg.norm(rest)])
    return basis


def require_variation(
    values: Floats, basis: Floats, resolution: float, terms: str, name: str = "The series"
) -> None:
    rest = residuals(values, basis)
    rest -= rest.sum() / len(rest)
    if rest @ rest <= len(rest) * resolution**2:
        raise InputError(
            f"{name} is an exact {terms}, so nothing but rounding error is left to test."
        )

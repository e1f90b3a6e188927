"""The autoregression that stands for the null of the KPSS and parametric tests."""

from typing import Any

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.errors import InputError
from stationarity.inference.terms import CheckedSeries, Terms
from stationarity.models.base import MOST_LAGS
from stationarity.models.estimates import Estimates
from stationarity.statistics import regression

MOST_SEARCHED = 8


def ar_order(terms: CheckedSeries, lags: Any, name: str = "lags") -> int:
    """A given order, or the one that an information criterion picks for the levels by OLS."""
    nobs, count = terms.basis.shape
    if not isinstance(lags, str):
        lags = inputs.whole_number(lags, name)
        inputs.require_length(nobs, 5 * lags + count + 6, f"{lags} lags")
        return inputs.whole_number(lags, name, 0, MOST_LAGS)
    if lags not in ("bic", "aic"):
        raise InputError(f"{name} must be a whole number, 'bic' or 'aic', not {lags!r}.")
    return int(chosen_orders(terms.batch, terms, lags)[0])


def checked_order(order: Any, name: str) -> None:
    """For an order that is used only with a bootstrap."""
    if isinstance(order, str):
        inputs.one_of(order, name, ("bic", "aic"))
    else:
        inputs.whole_number(order, name)


def null_autoregression(y: Any, terms: CheckedSeries, ar: Any) -> Estimates:
    """The fit that a bootstrap draws from, where `ar` is the user's order or criterion."""
    model = terms.autoregression(ar_order(terms, ar, "ar"))
    return Estimates(model.problem(y).surface, terms.batch)


def chosen_orders(series: Floats, terms: Terms, criterion: str) -> Integers:
    nobs, count = terms.basis.shape
    most = max(min(MOST_SEARCHED, (nobs - count - 6) // 8), 0)
    factor = regression.autoregression(series, terms.basis, most)
    return regression.best_order(factor, factor.shape[1] - 1 - most, nobs - most, criterion)

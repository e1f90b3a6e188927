"""The model that the command and the calibration use when the user names none."""

from typing import Any

import numpy as np

from stationarity.inference.autoregressive import ar_order
from stationarity.inference.terms import with_terms
from stationarity.models import inputs
from stationarity.models.catalogue import TrendCycle

MOST_CYCLE_LAGS = 4


def cycle_order(y: Any, trend: str, lags: int | str) -> int:
    """Chosen under the null, on the levels: choosing under the alternative would distort the size.

    For this choice alone, gaps are bridged by straight lines.
    """
    data = inputs.observations(y, inputs.LONGEST_FIT, gaps=True)
    known = np.flatnonzero(~np.isnan(data.values))
    if len(known) < data.nobs:
        y = np.interp(np.arange(known[0], known[-1] + 1), known, data.values[known])
    return ar_order(with_terms(y, trend), lags)


def default_model(y: Any, trend: str, lags: int | str = "bic") -> TrendCycle:
    """Shocks are correlated where that is identified. A criterion's order is capped for speed."""
    order = cycle_order(y, trend, lags)
    order = min(order, MOST_CYCLE_LAGS) if isinstance(lags, str) else order
    return TrendCycle(order, correlated=order >= 2, trend=trend)

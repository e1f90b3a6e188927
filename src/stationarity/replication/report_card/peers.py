"""What people use today in place of the diagnosis."""

import warnings

from stationarity.arrays import Floats
from stationarity.inputs import Trend


def usual_rule(y: Floats, trend: Trend = "c") -> str:
    """statsmodels' ADF and KPSS with their default lags, at 5%, where the two concur."""
    from statsmodels.tsa.stattools import adfuller, kpss

    with warnings.catch_warnings(action="ignore"):  # of p-values beyond KPSS's table
        no_unit_root = adfuller(y, regression=trend)[1] < 0.05
        not_stationary = kpss(y, trend)[1] < 0.05
    if no_unit_root == not_stationary:
        return "undecided"
    return "stationary" if no_unit_root else "unit root"


def pmdarima_rule(y: Floats) -> str:
    from pmdarima.arima import ndiffs

    with warnings.catch_warnings(action="ignore"):
        return "unit root" if ndiffs(y) else "stationary"

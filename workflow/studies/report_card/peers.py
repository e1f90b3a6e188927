"""What people use today in place of the diagnosis."""

import warnings

from stationarity.arrays import Floats
from stationarity.inference.unit_root.dickey_fuller import adf
from stationarity.inputs import Trend


def usual_rule(y: Floats, trend: Trend = "c") -> str:
    """ADF and KPSS with statsmodels' default lags, at 5%, where the two concur.

    With these options our ADF test gives the p-value of `adfuller`, in a tenth of its time.
    """
    from statsmodels.tsa.stattools import kpss

    no_unit_root = adf(y, trend, "aic", asymptotic=True).pvalue < 0.05
    with warnings.catch_warnings(action="ignore"):  # of p-values beyond KPSS's table
        not_stationary = kpss(y, trend)[1] < 0.05
    if no_unit_root == not_stationary:
        return "undecided"
    return "stationary" if no_unit_root else "unit root"


def pmdarima_rule(y: Floats) -> str:
    """This is the first step of `ndiffs`, which decides whether it differences at all."""
    from pmdarima.arima import KPSSTest

    with warnings.catch_warnings(action="ignore"):
        return "unit root" if KPSSTest(alpha=0.05).should_diff(y)[1] else "stationary"

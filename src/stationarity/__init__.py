"""Does a time series have a permanent component?

>>> import stationarity as st
>>> st.kpss(st.example("inflation")).pvalue < 0.05
False

Names are imported when first used, so that the command starts quickly.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "errors": ["InputError"],
    "data.examples": ["example"],
    "inference.cointegration": ["RankResult", "breitung_rank", "johansen"],
    "inference.model_based": [
        "harvey_streibel",
        "likelihood_ratio",
        "seasonal_stability",
        "smooth_trend",
    ],
    "inference.nonparametric": ["kpss"],
    "inference.parametric": ["lanne_saikkonen", "leybourne_mccabe"],
    "inference.result": ["Result"],
    "inference.unit_root": ["adf", "bierens", "breitung", "dfgls", "partial_sum_regression"],
    "models.catalogue": ["LocalLevel", "SmoothTrend", "StochasticSeasonal", "TrendCycle"],
    "models.fit": ["Fit"],
    "simulation.calibration": ["Calibration", "calibrate"],
    "models.state_space": ["Cycle", "StateSpace"],
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'stationarity' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"stationarity.{_HOME_OF[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

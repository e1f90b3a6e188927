"""The ready-made models."""

from collections.abc import Sequence
from typing import Any

from stationarity.errors import InputError
from stationarity.likelihood.structure import Structure
from stationarity.models.base import Model, checked_orders, checked_seasons, seasonal_form, shocks
from stationarity.models.inputs import flag


class TrendCycle(Model):
    """A random walk plus an ARMA(ar, ma) cycle (Busetti 2003; Morley and Sinclair 2008).

    `correlated` lets the two shocks be correlated, and `noise` adds white noise. `trend="ct"`
    gives the walk a drift. `seasons` adds a "fixed" or "stochastic" `seasonal`. `breaks` and
    `slope_breaks` list the first periods of new regimes; `regressors` is a table of columns.

    >>> fit = TrendCycle(ar=2, correlated=True, trend="ct").fit(y)  # doctest: +SKIP
    """

    def __init__(
        self,
        ar: int = 1,
        ma: int = 0,
        correlated: bool = False,
        trend: str = "c",
        seasons: int = 0,
        *,
        noise: bool = False,
        seasonal: str = "fixed",
        regressors: Any = None,
        breaks: Sequence[Any] = (),
        slope_breaks: Sequence[Any] = (),
    ) -> None:
        ar, ma = checked_orders(ar, ma)
        correlated = flag(correlated, "correlated")
        if correlated and ar < ma + 2:
            raise InputError(
                "Correlated shocks are identified only if ar >= ma + 2 (p >= q + 2),"
                f" but ar={ar} and ma={ma}."
            )
        if noise and (correlated or ar <= ma):
            raise InputError("Added noise is identified only if ar > ma, with uncorrelated shocks.")
        fixed, stochastic = seasonal_form(seasons, seasonal)
        structure = Structure(
            shocks("trend", stochastic, noise), ar, ma, correlated, seasons=stochastic
        )
        shown: dict[str, Any] = {"ar": ar, "ma": ma, "correlated": correlated, "trend": trend}
        if type(self) is LocalLevel:
            shown = {"trend": trend}
        shown |= {"noise": True} if noise else {}
        shown |= {"seasons": seasons, "seasonal": seasonal} if fixed or stochastic else {}
        super().__init__(structure, trend, fixed, regressors, breaks, slope_breaks, **shown)


class LocalLevel(TrendCycle):
    """A random walk plus white noise (Busetti 2003, section 3). Options as for `TrendCycle`.

    >>> LocalLevel().fit(y).params["sigma_trend"]  # doctest: +SKIP
    """

    def __init__(self, trend: str = "c", seasons: int = 0, **options: Any) -> None:
        super().__init__(0, 0, False, trend, seasons, **options)


class SmoothTrend(Model):
    """An integrated random walk plus an ARMA cycle. Under the null the trend is a straight line."""

    null = "The series is stationary around a straight line"
    alternative = "The slope of the trend is a random walk"

    def __init__(
        self,
        ar: int = 0,
        ma: int = 0,
        seasons: int = 0,
        *,
        seasonal: str = "fixed",
        regressors: Any = None,
        breaks: Sequence[Any] = (),
    ) -> None:
        ar, ma = checked_orders(ar, ma)
        fixed, stochastic = seasonal_form(seasons, seasonal)
        structure = Structure(
            shocks("trend", stochastic, False), ar, ma, integration=2, seasons=stochastic
        )
        shown = {"seasons": seasons, "seasonal": seasonal} if fixed or stochastic else {}
        super().__init__(structure, "ct", fixed, regressors, breaks, (), ar=ar, ma=ma, **shown)


class StochasticSeasonal(Model):
    """A seasonal whose yearly sum is white noise, plus a random walk level and an ARMA cycle.

    Under the null the seasonal pattern is fixed. The level may wander under both hypotheses,
    unless `stochastic_level` is false.
    """

    null = "The seasonal pattern is fixed"
    alternative = "The seasonal pattern has unit roots"

    def __init__(
        self,
        seasons: int,
        ar: int = 0,
        ma: int = 0,
        trend: str = "c",
        *,
        stochastic_level: bool = True,
        regressors: Any = None,
        breaks: Sequence[Any] = (),
    ) -> None:
        ar, ma = checked_orders(ar, ma)
        seasons = checked_seasons(seasons, least=2)
        names = ("seasonal", *["trend"] * flag(stochastic_level, "stochastic_level"), "cycle")
        shown = {"seasons": seasons, "ar": ar, "ma": ma, "trend": trend}
        shown["stochastic_level"] = bool(stochastic_level)
        structure = Structure(names, ar, ma, seasons=seasons)
        super().__init__(structure, trend, 0, regressors, breaks, (), **shown)


def leybourne_mccabe_model(lags: int, trend: str) -> Model:
    """The ARIMA(p,1,1) with theta in [0, 1]. It serves the tests, and has no `fit` of its own."""
    structure = Structure(ar=lags, filtered_trend=True) if lags else Structure()
    return Model(structure, trend, 0, None, (), (), lags=lags)

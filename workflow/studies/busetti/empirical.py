"""Section 5: US inflation, and the seasonal example on stand-ins for UK tobacco."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from stationarity.inference.result import LEVELS, Result
from stationarity.inference.stationarity.harvey_streibel import harvey_streibel
from stationarity.inference.stationarity.kpss import kpss
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models.base import Model
from stationarity.models.structural import LocalLevel, TrendCycle
from stationarity.replication.engine import bootstrap_entries
from stationarity.replication.engine.bootstrap_entries import verdict
from stationarity.replication.engine.findings import (
    FIT_COLUMNS,
    Entry,
    Table,
    new_table,
    series_columns,
    simulated,
    variant,
)
from stationarity.replication.engine.study import empirical_table
from stationarity.replication.sources.edition import Edition
from stationarity.replication.sources.transform import (
    bounds,
    log_difference,
    quarterly,
    rounded,
    window,
)
from stationarity.statistics.cramer_von_mises import critical_value
from studies.busetti.as_run import bfgs
from studies.busetti.as_run.simulate import mixed_statistic
from studies.busetti.simulate import KPSS_RULES

_QUARTERS = {
    "last": "Last month",
    "middle": "Middle month",
    "first": "First month",
    "mean": "Mean",
    "unadjusted": "Mean, not seasonally adjusted, rounded",
    "rebased": "The same with 2000 = 100",
}
_STAND_INS = {
    "uk_nondurables": "UK non-durables",
    "uk_alcohol_tobacco": "UK alcohol and tobacco",
    "uk_tobacco": "UK tobacco (ONS)",
}
_BOX_LJUNG_LAGS = 8
_MIXED = "Harvey-Streibel on unadjusted inflation, by the mixed model"


class _Example:
    """Each bootstrap test is computed when a table first needs it."""

    def __init__(self, edition: Edition, settings: Mapping[str, Any], seed: int) -> None:
        self._edition = edition
        self._settings = settings
        self._seed = seed
        self._tests: dict[tuple[str, str], Result] = {}
        self.on_draws = f"Bootstrap tests use {settings['draws']:,} draws."

    def ratio_test(self, y: pd.Series, model: Model) -> Result:
        key = (str(y.name), repr(model))
        if key not in self._tests:
            seed = bootstrap_entries.seed_for(self._seed, series=str(y.name), model=repr(model))
            draws = self._settings["draws"]
            self._tests[key] = likelihood_ratio(y, model, draws, seed, draws="busetti")
        return self._tests[key]


class UsInflation(_Example):
    """It is in percent a quarter."""

    @property
    def sample(self) -> tuple[str, str]:
        return bounds(self._settings, self._settings["inflation"])

    def inflation(self, how: str) -> pd.Series:
        """By one of the `_QUARTERS`."""
        if how == "rebased":
            monthly = self._prices("us_cpi_unadjusted")
            base = self._edition.extract("us_cpi_unadjusted", "2000Q1", "2000Q4").mean()
            prices = rounded(100 * quarterly(monthly, "mean") / base, 1)
        elif how == "unadjusted":
            prices = rounded(quarterly(self._prices("us_cpi_unadjusted"), "mean"), 1)
        else:
            prices = quarterly(self._prices("us_cpi_latest"), how)
        return window(100 * log_difference(prices), *self.sample).rename(how)

    def _prices(self, name: str) -> pd.Series:
        first, last = self.sample
        return self._edition.extract(name, str(pd.Period(first) - 1), last)

    @property
    def series(self) -> dict[str, dict[str, list[Any]]]:
        """For the figure."""
        components = TrendCycle(ar=1).fit(self.inflation("last")).components
        return {"inflation": series_columns(components, FIT_COLUMNS)}


class StandIns(_Example):
    @cached_property
    def logarithms(self) -> dict[str, pd.Series]:
        """They are by their label."""
        return {
            label: np.log(self._nearest_span(name))
            for name, label in _STAND_INS.items()
            if name in self._edition.series
        }

    def _nearest_span(self, name: str) -> pd.Series:
        known = self._edition.series[name].dropna().index
        length = self._settings["seasonal_quarters"]
        wanted = pd.Period(self._settings["seasonal_from"], "Q")
        first = max(min(wanted, known[-1] - length + 1), known[0])
        span = bounds(self._settings, [str(first), str(first + length - 1)])
        return window(self._edition.extract(name, *span), *span)

    @property
    def series(self) -> dict[str, dict[str, list[Any]]]:
        """For the figure."""
        return {
            f"{label} (stand-in)": series_columns(logs.to_frame("observed"), ["observed"])
            for label, logs in self.logarithms.items()
        }


@empirical_table(UsInflation)
def busetti_inflation(data: UsInflation) -> Table:
    entries = list(_inflation_entries(data, data.inflation("last")))
    for entry in entries:
        if entry.cell == "inflation Harvey-Streibel":
            entry.variants = {_MIXED: variant(_mixed_statistic(data.inflation("unadjusted")))}
    note = (
        "Seasonally adjusted prices of the last month of each quarter; the paper does not say which"
        f" it took. The Box-Ljung test has {_BOX_LJUNG_LAGS} lags. {data.on_draws}"
    )
    return new_table("US inflation, {}-{}".format(*data.sample), ["Quantity"], entries, note)


@empirical_table(UsInflation)
def busetti_inflation_as_run(data: UsInflation) -> Table:
    entries = [
        replace(entry, reading="unadjusted_means", adopted=False)
        for entry in _inflation_entries(data, data.inflation("unadjusted"))
    ]
    title = "US inflation, {}-{}, under a reconstruction that is not adopted".format(*data.sample)
    note = f"Quarterly means of the unadjusted index, rounded to one decimal. {data.on_draws}"
    return new_table(title, ["Quantity"], entries, note)


@empirical_table(UsInflation, published=False)
def busetti_quarters(data: UsInflation) -> Table:
    entries = [entry for how in _QUARTERS for entry in _quarter_entries(data, how)]
    title = "US inflation, {}-{}, by the way that a quarter's price is measured".format(
        *data.sample
    )
    note = f"The model is a random walk plus an AR(1). {data.on_draws}"
    return new_table(title, ["Price of the quarter"], entries, note)


@empirical_table(StandIns)
def busetti_seasonal(data: StandIns) -> Table:
    entries: list[Entry] = []
    for label, logs in data.logarithms.items():
        growth = logs.diff().iloc[1:]
        test = data.ratio_test(growth, LocalLevel(seasons=4, seasonal="stochastic"))
        span = f"{label}, {logs.index[0].year}-{logs.index[-1].year}"
        entries += _seasonal_entries(growth, test, span, compared=not entries)
    title = "The seasonal example, on stand-ins for the paper's tobacco series"
    note = (
        "The paper's series was not found. The model for the first differences of the logarithm"
        f" is a random walk plus noise plus a stochastic seasonal. {data.on_draws}"
    )
    return new_table(title, ["Quantity"], entries, note)


@empirical_table(UsInflation)
def busetti_critical_values(_: UsInflation) -> Table:
    note = "Computed from the exact distribution."
    return new_table("Cramér-von Mises critical values", ["Terms", "Level"], _limits(), note)


def _mixed_statistic(y: pd.Series) -> float:
    null, free = (TrendCycle(ar=1).fit(y, stationary).params for stationary in (True, False))
    points = (
        bfgs.point(p["sigma_cycle"], p["ar1"], free["sigma_trend"] + 1e-9)[None]
        for p in (null, free)
    )
    return float(mixed_statistic(y.to_numpy()[None], *points)[0])


def _ratio_entries(test: Result, key: str, column: str, **fields: Any) -> Iterator[Entry]:
    yield Entry(["LR"], [column], test.statistic, f"{key} LR", rejects_at=verdict(test), **fields)
    yield simulated(
        ["LR p-value"],
        [column],
        bootstrap_entries.pvalue(test),
        f"{key} LR p-value",
        digits=4,
        **fields,
    )
    for level in reversed(LEVELS):
        label = f"LR critical value {level}"
        found = bootstrap_entries.critical_value(test, level)
        yield simulated([label], [column], found, f"{key} {label}", kind="quantile", **fields)


def _signal_to_noise(params: pd.Series) -> float:
    """The paper's q, a ratio of standard deviations."""
    return params["sigma_trend"] / params["sigma_cycle"] if params["sigma_cycle"] else np.inf


def _inflation_entries(data: UsInflation, y: pd.Series) -> Iterator[Entry]:
    fit = TrendCycle(ar=1).fit(y)
    fields: dict[str, Any] = {"source": "text", "panel": "No model"}
    for name, rule in list(KPSS_RULES.items())[1:]:
        result = kpss(y, lags=rule)
        yield Entry(
            [f"{name}, {result.lags} lags"],
            ["Value"],
            result.statistic,
            f"inflation {name}",
            rejects_at=verdict(result),
            **fields,
        )
    fields["panel"] = "Random walk plus AR(1)"
    quantities = {
        "signal-to-noise ratio": _signal_to_noise(fit.params),
        "AR coefficient": fit.params["ar1"],
        "Box-Ljung p-value": fit.ljung_box(_BOX_LJUNG_LAGS)[1],
    }
    for label, value in quantities.items():
        yield Entry(
            [label[0].upper() + label[1:]], ["Value"], value, f"inflation {label}", **fields
        )
    label = "Harvey-Streibel"
    parametric = harvey_streibel(y, fit.model)
    yield Entry(
        [label],
        ["Value"],
        parametric.statistic,
        f"inflation {label}",
        rejects_at=verdict(parametric),
        **fields,
    )
    yield from _ratio_entries(data.ratio_test(y, fit.model), "inflation", "Value", **fields)
    local_level = data.ratio_test(y, LocalLevel())
    yield from _ratio_entries(local_level, "inflation local level", "Value", panel="Local level")


def _quarter_entries(data: UsInflation, how: str) -> Iterator[Entry]:
    y = data.inflation(how)
    fit = TrendCycle(ar=1).fit(y)
    test = data.ratio_test(y, fit.model)
    row = [_QUARTERS[how]]
    quantities = {
        "KPSS(m(4))": kpss(y, lags="short").statistic,
        "Signal-to-noise": _signal_to_noise(fit.params),
        "AR": fit.params["ar1"],
        "Harvey-Streibel": harvey_streibel(y, fit.model).statistic,
        "LR": test.statistic,
    }
    for label, value in quantities.items():
        yield Entry(row, [label], value, f"{how} {label}")
    yield simulated(
        row, ["LR p-value"], bootstrap_entries.pvalue(test), f"{how} LR p-value", digits=4
    )


def _seasonal_entries(
    growth: pd.Series, test: Result, label: str, compared: bool
) -> Iterator[Entry]:
    model = LocalLevel(seasons=4, seasonal="stochastic")
    key = "tobacco" if compared else label
    fields: dict[str, Any] = {"source": "text" if compared else "", "data": "stand-in"}
    ratio = _signal_to_noise(model.fit(growth).params)
    lbi = harvey_streibel(growth, model)
    yield Entry(["Signal-to-noise ratio"], [label], ratio, f"{key} signal-to-noise ratio", **fields)
    yield Entry(["LBI"], [label], lbi.statistic, f"{key} LBI", rejects_at=verdict(lbi), **fields)
    yield from _ratio_entries(test, key, label, **fields)


def _limits() -> list[Entry]:
    return [
        Entry(
            [terms, level],
            ["Value"],
            critical_value(size, trend),
            f"critical value trend={trend} {level}",
            source="text",
            by_construction=True,
        )
        for trend, terms in (("c", "Constant"), ("ct", "Linear trend"))
        for level, size in reversed(LEVELS.items())
    ]

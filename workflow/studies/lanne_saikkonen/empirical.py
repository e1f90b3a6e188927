"""Section 4: inflation in thirteen countries."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stationarity.inference import nulls
from stationarity.inference.result import LEVELS
from stationarity.inference.stationarity.arima_results import theta_from_share
from stationarity.inference.stationarity.lanne_saikkonen import (
    auxiliary_regression,
    lanne_saikkonen,
    lanne_saikkonen_at,
    modified_statistic,
)
from stationarity.inference.stationarity.leybourne_mccabe import (
    leybourne_mccabe,
    leybourne_mccabe_at,
)
from stationarity.inference.terms import with_terms
from stationarity.inference.unit_root.dickey_fuller import dfgls
from stationarity.likelihood.search.local_maxima import Maxima, ridge, rivals
from stationarity.models.estimates import Estimates
from stationarity.models.fit import FLAT
from stationarity.models.structural import leybourne_mccabe_model
from stationarity.replication.engine.bootstrap_entries import strictest
from stationarity.replication.engine.findings import (
    FLAT_NOTE,
    Entry,
    Table,
    new_table,
    unless_flat,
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
from stationarity.statistics import dickey_fuller
from stationarity.statistics.cramer_von_mises import critical_value

READINGS = {
    "rounded_index": "Table 4 and the figures of section 4; tried, and not adopted. The index, with"
    " 1990 = 100, is rounded to one decimal before logarithms are taken. ADF divides its residual"
    " sum of squares by the number of residuals; ADF-GLS keeps its degrees of freedom. A choice of"
    " data holds for a whole table, so the table is judged as one."
}
_COLUMNS = ("Lag", "ADF", "ADF-GLS", "Original", "Modified")
_RIVAL_GAP = 3.0
_FIRST = np.zeros(1, dtype=np.int64)
_STARS = {"1%": "***", "5%": "**", "10%": "*", "none": ""}


class Numbers(NamedTuple):
    """The entries of the section's three tables."""

    tests: list[Entry]
    maxima: list[Entry]
    text: list[Entry]


class Inflation:
    """Every country's tests, on the index as published and as the paper seems to have had it."""

    def __init__(self, edition: Edition, settings: Mapping[str, Any], seed: int) -> None:
        self._edition = edition
        self._settings = settings
        self.source = (
            "Prices of the last month of each quarter, standing in for the paper's IMF extract."
            if edition.name == "archive"
            else "Stand-in data: fewer countries, and mostly much shorter samples than the paper's."
        )
        first, last = bounds(settings, settings["sample"])
        self.sample = f"The prices run from {first} to {last}, or as far as a country has them."

    @cached_property
    def as_run(self) -> Numbers:
        numbers = _numbers(self._edition, self._settings, as_run=True)
        return Numbers(*([*map(_read, entries)] for entries in numbers))

    @cached_property
    def written(self) -> Numbers:
        """The rival maxima were tried on the rounded index, and are scored beside these cells."""
        numbers = _numbers(self._edition, self._settings, as_run=False)
        tried = {entry.cell: entry.variants for entry in self.as_run.tests}
        for entry in numbers.tests:
            entry.variants = tried.get(entry.cell, {})
        return numbers


@empirical_table(Inflation)
def lanne_saikkonen_table4(data: Inflation) -> Table:
    return _tests_table(data, data.written)


@empirical_table(Inflation)
def lanne_saikkonen_table4_as_run(data: Inflation) -> Table:
    return _marked_as_run(_tests_table(data, data.as_run))


@empirical_table(Inflation)
def lanne_saikkonen_maxima(data: Inflation) -> Table:
    return _maxima_table(data, data.written)


@empirical_table(Inflation)
def lanne_saikkonen_maxima_as_run(data: Inflation) -> Table:
    return _marked_as_run(_maxima_table(data, data.as_run))


@empirical_table(Inflation)
def lanne_saikkonen_text(data: Inflation) -> Table:
    return _text_table(data, [*data.written.text, *_critical_values()])


@empirical_table(Inflation)
def lanne_saikkonen_text_as_run(data: Inflation) -> Table:
    return _marked_as_run(_text_table(data, data.as_run.text))


def _tests_table(data: Inflation, numbers: Numbers) -> Table:
    limits = "; ".join(
        f"{'Original and Modified' if test == 'Original' else test} "
        + ", ".join(f"{value:.2f}".replace("-", "−") for value in values.values())
        for test, values in _limits().items()
    )
    note = (
        f"{data.source} Lag is the AR order by BIC; the ADF tests have one lagged difference fewer."
        " ADF and ADF-GLS test a unit root, and the others stationarity. ***, ** and * reject at"
        f" 1%, 5% and 10%, by the asymptotic critical values: {limits}."
    )
    return new_table("Tests on quarterly inflation", ["Country", "Sample"], numbers.tests, note)


def _maxima_table(data: Inflation, numbers: Numbers) -> Table:
    note = (
        f"{data.source} {data.sample} The rival is the next highest maximum of the ARIMA"
        f" likelihood, if within three points. {FLAT_NOTE}"
    )
    title = "The ARIMA fits behind the tests on inflation"
    return new_table(title, ["Country"], numbers.maxima, note)


def _text_table(data: Inflation, entries: list[Entry]) -> Table:
    note = f"{data.source} {data.sample}"
    return new_table("Other figures of section 4", ["Quantity", "Test"], entries, note)


def _marked_as_run(table: Table) -> Table:
    note = f"Under the reconstruction rounded_index. {table.note}"
    return replace(table, title=f"{table.title}, as run", note=note)


def _read(entry: Entry) -> Entry:
    scope = "Table 4" if entry.source == "4" else "the figures of the text"
    return replace(entry, reading="rounded_index", scope=scope, adopted=False)


def _rounded_index(prices: pd.Series, base: float) -> pd.Series:
    """With 1990 = 100. An index that has that base already keeps it to the last digit."""
    return rounded(prices if abs(base - 100) < 0.5 else 100 * prices / base, 1)


def _numbers(edition: Edition, settings: Mapping[str, Any], as_run: bool) -> Numbers:
    first, last = (pd.Period(period, "Q") for period in bounds(settings, settings["sample"]))
    table4: list[Entry] = []
    maxima: list[Entry] = []
    text: list[Entry] = []
    for country in settings["countries"]:
        if f"cpi/{country}" not in edition.series:
            table4 += [
                Entry(
                    [country, "no data"],
                    [c],
                    math.nan,
                    f"{country} {c}",
                    source="4",
                    data="stand-in",
                )
                for c in _COLUMNS
            ]
            maxima.append(_ar_sum(country, math.nan, "stand-in"))
            continue
        prices = edition.extract(f"cpi/{country}", str(first), str(last))
        if as_run:
            base = edition.extract(f"cpi/{country}", "1990Q1", "1990Q4").mean()
            prices = _rounded_index(prices, base)
        prices = quarterly(prices, settings["quarter"])
        known = prices.dropna().index
        y = log_difference(window(prices, str(max(first, known[0])), str(min(last, known[-1]))))
        data = "same" if len(y) == (last - first).n and edition.name == "archive" else "stand-in"
        original = leybourne_mccabe(y)
        lags = original.lags or 0
        table4 += _tests(y, country, lags, data, as_run)
        maxima += _maxima(y, country, lags, original.details["ar_sum"], data)
        if country == "Netherlands":
            for label, test in (("Original", leybourne_mccabe), ("Modified", lanne_saikkonen)):
                value = test(y.iloc[1:], lags=lags).statistic
                key = f"{country} from its second observation"
                text.append(
                    Entry(
                        [key, label],
                        ["Value"],
                        value,
                        f"{key} {label}",
                        source="text",
                        digits=2,
                        data=data,
                        rejects_at=_rejects_at(label, value),
                    )
                )
    return Numbers(table4, maxima, text)


def _tests(y: pd.Series, country: str, lags: int, data: str, as_run: bool) -> Iterator[Entry]:
    fewer = max(lags - 1, 0)
    terms = with_terms(y, "c")
    statistics = (
        float(dickey_fuller.adf(terms.batch, terms.basis, fewer, degrees_of_freedom=not as_run)[0]),
        dfgls(y, lags=fewer).statistic,
        leybourne_mccabe(y, lags=lags).statistic,
        lanne_saikkonen(y, lags=lags).statistic,
    )
    variants = _rivals(y, lags) if as_run else {}
    row = [country, f"{y.index[0]}-{y.index[-1]}"]
    yield Entry(row, ["Lag"], lags, f"{country} Lag", source="4", kind="exact", digits=0, data=data)
    for column, statistic in zip(_COLUMNS[1:], statistics, strict=True):
        keys = {"country": country, "test": column}
        yield Entry(
            row,
            [column],
            statistic,
            f"{country} {column}",
            source="4",
            digits=2,
            data=data,
            variants=variants.get(column, {}),
            keys=keys,
            rejects_at=_rejects_at(column, statistic),
            stars=_STARS[_rejects_at(column, statistic)],
        )


def _rejects_at(test: str, statistic: float) -> str:
    """By the asymptotic critical values, as in the paper."""
    limits = _limits()["Original" if test == "Modified" else test]
    sign = -1 if "ADF" in test else 1
    return strictest({level: sign * statistic > sign * limit for level, limit in limits.items()})


def _fit(y: pd.Series, lags: int) -> tuple[Estimates, np.ndarray]:
    terms = with_terms(y, "c")
    return Estimates(
        leybourne_mccabe_model(lags, "c").surface(len(y)), terms.batch, polish=True
    ), terms.basis


def _others(maxima: Maxima) -> Iterator[tuple[float, np.ndarray]]:
    """The distinct lower maxima, as the gap in log-likelihood and a batch of one point."""
    for rival in rivals(maxima, _RIVAL_GAP):
        yield (
            float(maxima.loglik[0] - maxima.local.logliks[rival]),
            maxima.local.points[[rival]],
        )


def _rivals(y: pd.Series, lags: int) -> dict[str, dict[str, list[float]]]:
    """The modified statistic at the next highest maximum of either fit, where there is one."""
    if not lags:
        return {}
    estimates, basis = _fit(y, lags)
    regression = auxiliary_regression(estimates, basis, estimates.alternative.point, _FIRST)

    def second(maxima: Maxima) -> np.ndarray:
        return next(_others(maxima), (0.0, maxima.point))[1]

    values = {
        "ARIMA fit": lanne_saikkonen_at(
            estimates, basis, second(estimates.alternative), _FIRST, polish=True
        ),
        "second regression": modified_statistic(
            regression, second(regression.maximise(polish=True)), _FIRST
        ),
    }
    words = "Table 4's modified column at the next highest maximum of the"
    return {"Modified": {f"{words} {fit}": variant(value[0]) for fit, value in values.items()}}


def _ar_sum(country: str, value: float, data: str) -> Entry:
    column = ["Global maximum", "AR sum"]
    key = f"{country} sum of AR coefficients"
    return Entry(
        [country], column, value, key, source="text", kind="coefficient", digits=2, data=data
    )


def _maxima(y: pd.Series, country: str, lags: int, ar_sum: float, data: str) -> Iterator[Entry]:
    estimates, basis = _fit(y, lags)
    yield _ar_sum(country, ar_sum, data)
    lower = [("Rival", gap, point) for gap, point in _others(estimates.alternative)][:1]
    surface = estimates.surface
    for group, gap, point in [("Global maximum", 0.0, estimates.alternative.point), *lower]:
        points = ridge(partial(surface.evaluate, estimates.sample), point[0], surface.upper)
        along: dict[str, Any] = {
            "θ": [*map(theta_from_share, surface.parameters(points).variances["trend"])],
            "Original": leybourne_mccabe_at(
                estimates, basis, 1994, points, _FIRST.repeat(len(points))
            ),
        }
        values = {
            label: unless_flat(float(own[0]), np.ptp(own) > FLAT * max(own[0], 1))
            for label, own in along.items()
        } | ({"Points lower": {"value": gap}} if gap else {})
        for label, value in values.items():
            cell = f"{country} {group} {label}"
            yield Entry([country], [group, label], cell=cell, digits=2, **value)


@cache
def _limits() -> dict[str, dict[str, float]]:
    """The asymptotic critical values, by test and level."""
    from statsmodels.tsa.adfvalues import mackinnoncrit

    limit = nulls.tabulated("dfgls", "c", math.inf, "small")
    assert limit is not None
    return {
        "ADF": dict(zip(LEVELS, map(float, mackinnoncrit(1, "c")), strict=True)),
        "ADF-GLS": {level: limit.critical_value(size) for level, size in LEVELS.items()},
        "Original": {level: critical_value(size, "c") for level, size in LEVELS.items()},
    }


def _critical_values() -> Iterator[Entry]:
    """Those under Table 4."""
    for level in LEVELS:
        for test, values in _limits().items():
            yield Entry(
                [f"Critical value {level}", test],
                ["Value"],
                float(values[level]),
                f"critical value {level} {test}",
                source="4",
                digits=2,
                by_construction=True,
            )

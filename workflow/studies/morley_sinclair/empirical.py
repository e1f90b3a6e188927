"""Tables 1 and 3: four US series."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from stationarity.inference.result import Result
from stationarity.inference.stationarity.kpss import kpss
from stationarity.inference.stationarity.leybourne_mccabe import leybourne_mccabe
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models.fit import Fit
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine import bootstrap_entries
from stationarity.replication.engine.findings import (
    FIT_COLUMNS,
    FLAT_NOTE,
    Entry,
    Table,
    new_table,
    series_columns,
    simulated,
    unless_flat,
)
from stationarity.replication.engine.study import empirical_table
from stationarity.replication.sources.edition import Edition
from stationarity.replication.sources.transform import bounds, quarterly, rounded, window
from studies.morley_sinclair.model import KPSS_RULE, PANELS

_PARAMETERS = {
    "sigma_trend": ("S.d. of the permanent shock", "statistic"),
    "sigma_cycle": ("S.d. of the temporary shock", "statistic"),
    "correlation": ("Correlation of the shocks", "coefficient"),
    "drift": ("Drift", "coefficient"),
    "ar1": ("First AR coefficient", "coefficient"),
    "ar2": ("Second AR coefficient", "coefficient"),
}
_SHORT_NAMES = {
    "sigma_trend": "Permanent s.d.",
    "sigma_cycle": "Temporary s.d.",
    "correlation": "Correlation",
    "ar1": "φ1",
    "ar2": "φ2",
}


class UsSeries:
    """One series on its sample. Its fits and tests are computed when a table first needs them."""

    def __init__(
        self, label: str, edition: Edition, settings: Mapping[str, Any], seed: int
    ) -> None:
        spec = settings["series"][label]
        first, last = bounds(settings, spec["sample"])
        levels = window(quarterly(edition.extract(spec["name"], first, last), "mean"), first, last)
        coarse = rounded(levels, spec["decimals"]) if "decimals" in spec else levels
        self.label = label
        self.model = TrendCycle(ar=2, correlated=True, trend=settings["trend"])
        self.sample = f"{first}-{last}"
        self.y = 100 * np.log(levels) if spec["log"] else levels
        self.rounded = 100 * np.log(coarse) if spec["log"] else coarse
        self.draws: int = settings["draws"]
        self.seed = bootstrap_entries.seed_for(seed, series=label)
        self._data = "same" if edition.name == "archive" else "vintage"

    @cached_property
    def fit(self) -> Fit[Any]:
        return self.model.fit(self.y)

    @cached_property
    def estimates(self) -> list[Entry]:
        key = f"{PANELS.get(self.label, '')} {self.label}".strip()
        fields = {"data": self._data, "panel": f"{self.label}, {self.sample}"}
        return [
            *_estimates(self.model.fit(self.y, stationary=True), "AR(2)", key, **fields),
            *_estimates(self.fit, "UC", key, **fields),
        ]

    @cached_property
    def tests(self) -> list[Entry]:
        return list(_tests(self, data=self._data))


class UsData:
    def __init__(self, edition: Edition, settings: Mapping[str, Any], seed: int) -> None:
        self.each = [UsSeries(label, edition, settings, seed) for label in settings["series"]]
        self.draws = settings["draws"]
        is_archive = edition.name == "archive"
        self.vintage = (
            "The August 2007 vintage." if is_archive else "A later vintage than the paper's."
        )

    @property
    def series(self) -> dict[str, dict[str, list[Any]]]:
        """For the figures."""
        return {own.label: series_columns(own.fit.components, FIT_COLUMNS) for own in self.each}


@empirical_table(UsData)
def morley_sinclair_table1(data: UsData) -> Table:
    entries = by_parameter([entry for series in data.each for entry in series.estimates])
    note = (
        f"{data.vintage} A parameter on a boundary has no standard error, and is held fixed for"
        " the others'."
    )
    title = "Trend-stationary and unobserved components estimates"
    return new_table(title, ["Parameter"], entries, note)


@empirical_table(UsData)
def morley_sinclair_table3(data: UsData) -> Table:
    entries = [entry for series in data.each for entry in series.tests]
    note = f"{data.vintage} P-values are from {data.draws} Gaussian draws; * rejects at 5%."
    return new_table("Tests of trend stationarity on US data", ["Series", "Sample"], entries, note)


@empirical_table(UsData, published=False)
def morley_sinclair_maxima(data: UsData) -> Table:
    entries = [entry for series in data.each for entry in _maxima(series)]
    note = f"{data.vintage} Up to three maxima within three points of the highest. {FLAT_NOTE}"
    title = "Local maxima of the unobserved components likelihood"
    return new_table(title, ["Series", "Rank"], entries, note)


def by_parameter(entries: list[Entry]) -> list[Entry]:
    order = ["loglik", *_PARAMETERS]
    return sorted(entries, key=lambda entry: order.index(entry.keys["parameter"]))


def _estimates(fit: Fit, model: str, key: str, **fields: Any) -> Iterator[Entry]:
    def entry(row: str, column: str, name: str, kind: str, value: float) -> Entry:
        cell = f"{key} {model} {name}" + (" se" if kind == "error" else "")
        return Entry(
            [row],
            [model, column],
            value,
            cell,
            source="1",
            kind=kind,
            digits=4,
            keys={"parameter": name},
            **fields,
        )

    yield entry("Log-likelihood", "Estimate", "loglik", "loglik", fit.loglik)
    for name, (label, kind) in _PARAMETERS.items():
        if name in fit.params and not (fit.stationary and name == "sigma_trend"):
            yield entry(label, "Estimate", name, kind, fit.params[name])
            yield entry(label, "Std. error", name, "error", fit.bse[name])


def _maxima(series: UsSeries) -> Iterator[Entry]:
    fit = series.fit
    for place, local in enumerate((fit, *fit.rivals[:2]), start=1):
        values = {"Points lower": {"value": fit.loglik - local.loglik}} | {
            heading: unless_flat(local.params[name], name in local.flat)
            for name, heading in _SHORT_NAMES.items()
        }
        for heading, value in values.items():
            cell = f"{series.label} {place} {heading}"
            row = [f"{series.label}, {series.sample}", str(place)]
            yield Entry(row, [heading], cell=cell, digits=2, **value)


def bootstrap_test(
    name: str,
    y: pd.Series,
    model: TrendCycle,
    draws: int,
    seed: int,
    regressors: pd.DataFrame | None = None,
) -> Result:
    """One of Table 3's three. Any `regressors` are the model's too."""
    options: dict[str, Any] = {"bootstrap": draws, "seed": seed, "draws": "gaussian"}
    if name == "KPSS":
        order = model.structure.ar
        return kpss(y, model.trend, KPSS_RULE, ar=order, regressors=regressors, **options)
    if name == "LMC":
        return leybourne_mccabe(y, model.trend, model=model, **options)
    return likelihood_ratio(y, model, **options)


def stars(rejects_at: str) -> str:
    return "*" if rejects_at == "5%" else ""


def _tests(series: UsSeries, **fields: Any) -> Iterator[Entry]:
    label = series.label
    row = [label, series.sample]
    for test in ("KPSS", "LMC", "LR"):
        result = bootstrap_test(test, series.y, series.model, series.draws, series.seed)
        fields |= {"source": "3", "keys": {"series": label, "test": test}}
        fields["rejects_at"] = bootstrap_entries.verdict(result, "5%")
        yield Entry(
            row,
            [test, "Statistic"],
            result.statistic,
            f"{label} {test}",
            stars=stars(fields["rejects_at"]),
            **fields,
        )
        found = bootstrap_entries.pvalue(result)
        yield simulated(row, [test, "P-value"], found, f"{label} {test} p-value", **fields)

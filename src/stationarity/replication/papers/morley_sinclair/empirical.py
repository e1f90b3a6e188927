"""Tables 1 and 3: four US series."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from stationarity.inference.stationarity.kpss import kpss
from stationarity.inference.stationarity.leybourne_mccabe import leybourne_mccabe
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models.fit import Fit
from stationarity.replication.engine import bootstrap_entries
from stationarity.replication.engine.findings import (
    FIT_COLUMNS,
    FLAT_NOTE,
    Entry,
    Findings,
    Table,
    series_columns,
    simulated,
    unless_flat,
)
from stationarity.replication.papers.morley_sinclair import as_run
from stationarity.replication.papers.morley_sinclair.tables import PANELS
from stationarity.replication.papers.morley_sinclair.trials import KPSS_RULE, MODEL
from stationarity.replication.sources.edition import Edition
from stationarity.replication.sources.transform import quarterly, rounded, window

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


def applications(edition: Edition, settings: Mapping[str, Any], seed: int) -> Findings:
    archive = edition.name == "archive"
    estimates: list[Entry] = []
    tests: list[Entry] = []
    maxima: list[Entry] = []
    series = {}
    for label, spec in settings["series"].items():
        y = window(quarterly(edition.series[spec["name"]], "mean"), *spec["sample"])
        coarse = rounded(y, spec["decimals"]) if "decimals" in spec else y
        y, coarse = (100 * np.log(values) if spec["log"] else values for values in (y, coarse))
        fit = MODEL.fit(y)
        key = f"{PANELS.get(label, '')} {label}".strip()
        fields = {
            "data": "same" if archive else "vintage",
            "panel": "{}, {}-{}".format(label, *spec["sample"]),
        }
        fitted = [
            *_estimates(MODEL.fit(y, stationary=True), "AR(2)", key, **fields),
            *_estimates(fit, "UC", key, **fields),
        ]
        maxima += _maxima(fit, label)
        own = bootstrap_entries.seed_for(seed, series=label)
        tested = list(_tests(y, label, settings["draws"], own, data=fields["data"]))
        refitted, retested = as_run.one_series(
            coarse.to_numpy(), fitted, tested, settings["draws"], own
        )
        estimates += fitted + refitted
        tests += tested + retested
        series[label] = series_columns(fit.components, FIT_COLUMNS)
    order = ["loglik", *_PARAMETERS]
    estimates.sort(key=lambda entry: order.index(entry.keys["parameter"]))
    vintage = "The August 2007 vintage." if archive else "A later vintage than the paper's."
    as_run_note = f"Under the reading {as_run.EMPIRICAL}. {vintage}"
    errors = "A parameter on a boundary has no standard error, and is held fixed for the others'."
    draws = f"P-values are from {settings['draws']} Gaussian draws."
    tables = []
    for number, title, stub, entries, note in (
        (1, "Trend-stationary and unobserved components estimates", "Parameter", estimates, errors),
        (3, "Tests of trend stationarity on US data", "Series", tests, draws),
    ):
        written = [entry for entry in entries if not entry.reading]
        table = Table(f"morley_sinclair_table{number}", title, [stub], written, f"{vintage} {note}")
        tables += [
            table,
            as_run.table(table, [e for e in entries if e.reading], f"{as_run_note} {note}"),
        ]
    return Findings(
        [
            *tables,
            as_run.floors_table([entry for entry in estimates if entry.reading], as_run_note),
            Table(
                "morley_sinclair_maxima",
                "Local maxima of the unobserved components likelihood",
                ["Series", "Rank"],
                maxima,
                f"{vintage} Up to three maxima within three points of the highest. {FLAT_NOTE}",
            ),
        ],
        series,
    )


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


def _maxima(fit: Fit, label: str) -> Iterator[Entry]:
    for place, local in enumerate((fit, *fit.rivals[:2]), start=1):
        values = {"Points lower": {"value": fit.loglik - local.loglik}} | {
            heading: unless_flat(local.params[name], name in local.flat)
            for name, heading in _SHORT_NAMES.items()
        }
        for heading, value in values.items():
            cell = f"{label} {place} {heading}"
            yield Entry([label, str(place)], [heading], cell=cell, digits=2, **value)


def _tests(y: pd.Series, label: str, draws: int, seed: int, **fields: Any) -> Iterator[Entry]:
    options: dict[str, Any] = {"bootstrap": draws, "seed": seed, "draws": "gaussian"}
    results = {
        "KPSS": kpss(y, "ct", KPSS_RULE, ar=MODEL.structure.ar, **options),
        "LMC": leybourne_mccabe(y, "ct", model=MODEL, **options),
        "LR": likelihood_ratio(y, MODEL, **options),
    }
    for test, result in results.items():
        fields |= {"source": "3", "keys": {"series": label, "test": test}}
        fields["rejects_at"] = bootstrap_entries.verdict(result, "5%")
        yield Entry([label], [test, "Statistic"], result.statistic, f"{label} {test}", **fields)
        found = bootstrap_entries.pvalue(result)
        yield simulated([label], [test, "P-value"], found, f"{label} {test} p-value", **fields)

"""The trend and cycle of each series."""

from matplotlib.figure import Figure

from stationarity.replication.reporting import series_figures
from stationarity.replication.reporting.collection import Collection

_VINTAGES = {"bundled": "October 2022 vintage", "archive": "August 2007 vintage"}


def _components(run: Collection, label: str) -> Figure:
    (findings,) = run.findings
    title = f"{label}, {_VINTAGES[findings.edition]}"
    return series_figures.trend_and_cycle(title, findings.series[label])


def gdp(run: Collection) -> Figure:
    return _components(run, "GDP")


def unemployment(run: Collection) -> Figure:
    return _components(run, "Unemployment")


def cpi(run: Collection) -> Figure:
    return _components(run, "CPI")


def employment(run: Collection) -> Figure:
    return _components(run, "Employment")

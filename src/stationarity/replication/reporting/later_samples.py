"""A paper's p-values on later samples, for its figure and its prose."""

import math

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from stationarity.analysis import style
from stationarity.analysis.style import LINES, REFERENCE
from stationarity.replication.engine.findings import for_edition
from stationarity.replication.reporting.collection import Collection
from stationarity.tables.layout import pvalue_text

_SMALLEST = 0.001
_PANELS_A_ROW = 4


def pvalues(run: Collection, paper: str, test: str) -> pd.DataFrame:
    """Those of a paper's table of then and now, where `when` is then, before, now or plain."""
    return run.select(run.nearest(f"{paper}_now"), test=test, kind_="rate")


def quoted(run: Collection, paper: str, test: str, series: str, label: str) -> dict[str, str]:
    """Facts such as <label>Before, for one series."""
    own = pvalues(run, paper, test).query("series == @series").set_index("when")
    return {
        f"{label}{when.title()}": pvalue_text(own["value"].get(when, math.nan), 3) or "n/a"
        for when in ("then", "before", "now", "plain")
    } | {f"{label}End": own["end"].iloc[-1] if len(own) else "n/a"}


def by_year(run: Collection) -> Figure:
    """Each p-value against the sample's last year, with a panel for each series."""
    (part,) = run.findings
    frame = run.select(for_edition(f"{part.study}_by_year", part.edition))
    groups = list(frame.groupby("series", sort=False))
    rows = math.ceil(len(groups) / _PANELS_A_ROW)
    figure, axes = style.panels(
        rows, min(len(groups), _PANELS_A_ROW), 0.6 + 1.6 * rows, sharey=True
    )
    for axis, (series, own) in zip(axes.flat, groups, strict=False):
        for (test, points), line in zip(own.groupby("test", sort=False), LINES, strict=False):
            shown = points["value"].clip(lower=_SMALLEST)
            axis.plot(points["year"], shown, label=test, **line | {"markersize": 2.5})
        axis.axhline(0.05, label="5%", **REFERENCE)
        axis.set(title=series, yscale="log", ylim=(0.8 * _SMALLEST, 1.2))
        axis.set_yticks([_SMALLEST, 0.01, 0.1, 1], ["≤ 0.001", "0.01", "0.1", "1"])
        axis.xaxis.set_major_locator(MaxNLocator(3 if len(groups) > 1 else 8, integer=True))
    for axis in axes.flat[len(groups) :]:
        axis.set_visible(False)
    for axis in axes[:, 0]:
        axis.set(ylabel="P-value")
    style.legend_below(figure, 5)
    return figure

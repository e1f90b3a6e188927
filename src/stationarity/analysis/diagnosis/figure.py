"""The series with what the diagnosis found in it, and its forecast."""

import textwrap
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from stationarity import inputs
from stationarity.analysis import style
from stationarity.analysis.diagnosis import words
from stationarity.analysis.diagnosis.posterior_summary import Facts
from stationarity.inputs.dates.future import continued
from stationarity.models.plot import BLUE, GREY, time_axis

_LONGEST_FAN = 400


@style.styled()
def draw_diagnosis(facts: Facts, new: style.NewFigure = Figure) -> Figure:
    figure, axes = style.panels(1, 1, 3.8, new)
    found, parts = facts.found, facts.components
    breaks = [inputs.position(period, parts.index, "break") for period in found.breaks]
    _mark(axes[0, 0], parts.set_axis(continued(parts.index, 1)[:-1]), breaks)
    _fan(axes[0, 0], facts)
    title = textwrap.fill(words.headline(facts), 95)
    axes[0, 0].set_title(f"{style.shortened(facts.data.description)}\n{title}")
    style.legend_below(figure, 4)
    return figure


def _mark(axis: Any, parts: pd.DataFrame, breaks: list[int]) -> None:
    """`parts` is as `Diagnosis.components`, and `breaks` holds positions."""
    time, outliers = np.asarray(time_axis(parts.index)), parts["outlier"].to_numpy(dtype=bool)
    axis.plot(time, parts["observed"], color=GREY, linewidth=0.8, label="series")
    if parts["seasonal"].any():
        adjusted = parts["observed"] - parts["seasonal"]
        axis.plot(time, adjusted, color=style.GREEN, linewidth=0.8, label="without seasons")
    axis.plot(time, parts["trend"], color=BLUE, linewidth=1.6, label="fitted level or trend")
    for count, position in enumerate(breaks):
        axis.axvline(time[position], color="black", linestyle=":", label=None if count else "break")
    if outliers.any():
        marks: dict[str, Any] = {"color": style.RED, "markerfacecolor": "none", "markersize": 8}
        axis.plot(time[outliers], parts["observed"][outliers], "o", label="outlier", **marks)


def _fan(axis: Any, facts: Facts) -> None:
    """Long enough to show whether the band levels off, which is what the verdict means."""
    index, nobs = facts.data.series.index, len(facts.data.series)
    steps = max(nobs // 5, min(facts.found.seasons, nobs // 2))
    steps = min(nobs // 20 + 1 if facts.likeliest == "explosive" else steps, _LONGEST_FAN)
    for coverage, alpha in ((0.9, 0.15), (0.5, 0.3)):
        band = facts.forecast(steps, coverage)
        time = np.asarray(time_axis(continued(index, steps)))[-steps:]
        label = f"{coverage:.0%} band"
        axis.fill_between(
            time, band["lower"], band["upper"], color=BLUE, alpha=alpha, linewidth=0, label=label
        )
    axis.plot(time, band["mean"], color=BLUE, linestyle="--", label="forecast")

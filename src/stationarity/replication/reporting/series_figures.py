"""Series, with their trend and cycle where a model was fitted."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.analysis.screening.figure import draw_overview
from stationarity.models.plot import BLUE, plot_components, time_axis
from stationarity.replication.reporting.collection import Collection

Columns = Mapping[str, list[Any]]


def _frame(columns: Columns) -> pd.DataFrame:
    frame = pd.DataFrame(columns).set_index("period")
    if frame.index.str.fullmatch(r"\d+").all():
        return frame.set_axis(frame.index.astype(int))
    if frame.index.str.contains("Q").all():
        return frame.set_axis(pd.PeriodIndex(frame.index, freq="Q"))
    return frame.set_axis(pd.to_datetime(frame.index, format="ISO8601", utc=True))


def trend_and_cycle(title: str, columns: Columns) -> Figure:
    if "trend" not in columns:
        return plain({title: columns}, "")
    figure, axes = style.panels(2, 1, 3.4, sharex=True)
    plot_components(_frame(columns), axes[:, 0])
    axes[0, 0].set_title(style.shortened(title))
    return figure


def plain(series: Mapping[str, Columns], label: str) -> Figure:
    figure, axes = style.panels(len(series), 1, 0.6 + 1.6 * len(series))
    for axis, (title, columns) in zip(axes[:, 0], series.items(), strict=True):
        frame = _frame(columns)
        axis.plot(time_axis(frame.index), frame["observed"], color=BLUE)
        axis.set(title=style.shortened(title), ylabel=label)
    return figure


def own_series(run: Collection) -> Figure:
    """A series that the user listed in the config."""
    ((title, columns),) = run.findings[0].series.items()
    return trend_and_cycle(title, columns)


def own_screen(run: Collection) -> Figure:
    return draw_overview(pd.DataFrame(run.findings[0].series["probabilities"]).set_index("period"))

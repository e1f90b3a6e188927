"""A study's rejection rates against one of its keys."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib import pyplot
from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.errors import InputError
from stationarity.tables.tidy import heading_of, label_of

_MOST_PANELS = 24
_PANELS_IN_A_ROW = 3


@style.styled()
def draw_rates(rates: pd.DataFrame, x: str, others: Sequence[str], adjusted: bool) -> Figure:
    """Each combination of the keys in `others` gets a panel."""
    titles = [
        ", ".join(heading_of(key, row[key]) for key in others) for row in rates.to_dict("records")
    ]
    panels = list(rates.groupby(pd.Series(titles, rates.index), sort=False))
    if len(panels) > _MOST_PANELS:
        raise InputError(f"The plot would have {len(panels)} panels: choose some with `where`.")
    columns = 2 if len(panels) == 4 else min(len(panels), _PANELS_IN_A_ROW)
    rows = math.ceil(len(panels) / columns)
    figure, axes = style.panels(rows, columns, 0.8 + 2.3 * rows, pyplot.figure, sharey=True)
    lines = dict(zip(rates["test"].unique(), itertools.cycle(style.LINES)))
    for axis, (title, own) in zip(axes.flat, panels, strict=False):
        _draw_panel(axis, own, x, lines)
        axis.set(title=style.shortened(title), xlabel=style.shortened(x))
    for axis in axes.flat[len(panels) :]:
        axis.remove()
    for axis in axes[:, 0]:
        axis.set_ylabel("Size-adjusted rejections, %" if adjusted else "Rejections, %")
    axes[0, 0].set_ylim(bottom=0)
    handles = [axes[0, 0].plot([], [], **line)[0] for line in lines.values()]
    blanks = ["test"] * len(lines)  # older matplotlibs drop a name that starts with "_"
    legend = figure.legend(handles, blanks, loc="outside lower center", ncols=min(len(lines), 4))
    for text, name in zip(legend.texts, lines, strict=True):
        text.set_text(style.shortened(name))
    return figure


def _draw_panel(axis: Any, rates: pd.DataFrame, x: str, lines: dict[str, Any]) -> None:
    is_numeric = rates[x].dtype.kind in "iuf"
    for name, own in rates.groupby("test", sort=False):
        if is_numeric:
            own = own.sort_values(x)
        places = own[x] if is_numeric else [style.shortened(label_of(x, v)) for v in own[x]]
        axis.errorbar(places, 100 * own["rate"], 200 * own["se"], elinewidth=0.6, **lines[name])
    levels = rates["level"].unique()
    if len(levels) == 1:
        axis.axhline(100 * levels[0], color="0.6", linewidth=0.7, zorder=0)

"""The picture of a fit."""

from typing import Any

import pandas as pd

BLUE, GREY = "#0072B2", "#555555"


def time_axis(index: pd.Index) -> Any:
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    return index if index.dtype.kind in "iufM" else range(len(index))


def plot_components(components: pd.DataFrame, axes: Any = None) -> Any:
    """Draw on a pair of axes, or on a new figure."""
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.subplots(2, 1, sharex=True, figsize=(6.5, 4.5), layout="constrained")[1]
    time = time_axis(components.index)
    axes[0].plot(time, components["observed"], color=GREY, linewidth=0.8, label="series")
    axes[1].axhline(0, color=GREY, linewidth=0.6)
    for axis, name in zip(axes, ("trend", "cycle"), strict=True):
        low, high = components[f"{name}_lower"], components[f"{name}_upper"]
        axis.fill_between(time, low, high, color=BLUE, alpha=0.2, linewidth=0, label="95% band")
        axis.plot(time, components[name], color=BLUE, linewidth=1.4, label=f"smoothed {name}")
        axis.set_ylabel(name.capitalize())
    axes[0].legend(frameon=False, fontsize="small")
    return axes[0].figure

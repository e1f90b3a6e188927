"""Many diagnoses at a glance."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.escaping import printable

_MOST_NAMED = 150
_KINDS = {
    "p_stationary": ("stationary", style.GREEN),
    "p_unit_root": ("one unit root", style.BLUE),
    "p_two_unit_roots": ("two unit roots", style.PURPLE),
    "p_explosive": ("explosive", style.RED),
}


@style.styled()
def draw_overview(table: pd.DataFrame) -> Figure:
    """One bar a series, from the surest stationary one down. `table` is as `screen` gives it."""
    shares = table.reindex(columns=[*_KINDS]).astype(float).dropna()
    shares = shares.iloc[np.argsort(shares.to_numpy() @ np.arange(len(_KINDS)), kind="stable")]
    count = len(shares)
    figure, axes = style.panels(1, 1, 1.4 + 0.14 * count if count <= _MOST_NAMED else 6)
    axis, left, edges = axes[0, 0], np.zeros(count), np.arange(count + 1) - 0.5
    for column, (label, colour) in _KINDS.items() if count else ():
        right = left + 100 * shares[column].to_numpy()
        axis.stairs(
            right,
            edges,
            baseline=left,
            orientation="horizontal",
            fill=True,
            color=colour,
            label=label,
        )
        left = right
    if count <= _MOST_NAMED:
        axis.set_yticks(range(count), [printable(str(name))[:40] for name in shares.index], size=8)
        axis.hlines(edges, 0, 100, color="white", linewidth=1)
    else:
        axis.set_ylabel("Series, in order")
    axis.set(xlabel="Probability, %", xlim=(0, 100), ylim=(max(count, 1) - 0.5, -0.5))
    if count:
        style.legend_below(figure, 4)
    return figure

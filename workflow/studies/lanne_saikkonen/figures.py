"""Size against persistence."""

from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.analysis.style import LINES, REFERENCE
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.curves import curve


def size(run: Collection) -> Figure:
    frame = run.select("lanne_saikkonen_table1", "lanne_saikkonen_table1_trend", level=0.05)
    groups = list(frame.assign(root=frame["phi"].str[0]).groupby(["trend", "T"]))
    figure, axes = style.panels(1, len(groups), 2.6, sharey=True)
    for axis, ((trend, size), cells) in zip(axes[0], groups, strict=False):
        for test, line in zip(("original", "modified"), LINES, strict=False):
            curve(axis, cells[cells["test"] == test], "root", line, test.capitalize())
        axis.axhline(5, label="Nominal", **REFERENCE)
        axis.set(
            title=f"{'Trend' if trend == 'ct' else 'No trend'}, T = {size}", xlabel="AR coefficient"
        )
    axes[0, 0].set(ylabel="Size at 5%", ylim=(0, None))
    style.legend_below(figure, 3)
    return figure

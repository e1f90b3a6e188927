"""Power curves beside the bound, and the paper's two figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.analysis.style import LINES, REFERENCE
from stationarity.replication.reporting import series_figures
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.curves import curve


def _bound(axis: Any, frame: pd.DataFrame, level: float, grid: pd.Series) -> None:
    """On a square-root axis, which opens up the region near the null."""
    frame = frame.sort_values("c")
    axis.plot(
        [0, *frame["c"]], [100 * level, *100 * frame["value"]], label="Power bound", **REFERENCE
    )
    axis.set_xscale(
        "function",
        functions=(lambda c: np.sqrt(np.maximum(c + 1, 0)), lambda r: r**2 - 1),
    )
    ticks = sorted(set(grid))
    axis.set(xticks=ticks, xticklabels=[f"{c:g}" for c in ticks], ylim=(0, 104))
    axis.set_xlim(-0.35, 1.08 * max(ticks, default=1))


def _power_grid(
    rows: list[tuple[str, pd.DataFrame, pd.DataFrame]], tests: list[str], height: float
) -> Figure:
    sizes = sorted({size for _, frame, _ in rows for size in frame["T"]})
    figure, axes = style.panels(len(rows), len(sizes), height, sharey=True)
    for row, (title, frame, bounds) in zip(axes, rows, strict=True):
        for axis, size in zip(row, sizes, strict=False):
            cells = frame[frame["T"] == size]
            for test, line in zip(tests, LINES, strict=False):
                curve(axis, cells[cells["test"] == test], "c", line, test)
            if len(cells):
                _bound(axis, bounds[bounds["T"] == size], cells["level"].iloc[0], cells["c"])
            axis.set_title(f"{title}, T = {size}")
        row[0].set_ylabel("Rejections, %")
    for axis in axes[-1]:
        axis.set_xlabel("c")
    style.legend_below(figure, 3)
    return figure


def power_local_level(run: Collection) -> Figure:
    rows = [
        (f"Level {level:.0%}", frame, run.select("busetti_table1_bound", level=level))
        for level, frame in run.select("busetti_table1").groupby("level", sort=False)
    ]
    return _power_grid(rows, ["LR/BOOT", "LBI/LM"], 0.8 + 1.7 * len(rows))


def power_trend_cycle(run: Collection) -> Figure:
    frame = run.select(*(f"busetti_table{number}" for number in "2345"))
    rows = [
        (
            f"ρ = {rho:g}, level {level:.0%}",
            cells,
            run.select("busetti_bounds", rho=rho, level=level),
        )
        for (rho, level), cells in frame.groupby(["rho", "level"], sort=False)
    ]
    return _power_grid(rows, ["LR/BOOT", "LBI/BOOT"], 0.8 + 1.6 * len(rows))


def optimiser(run: Collection) -> Figure:
    control = run.select("busetti_optimiser")
    design = {"rho": control["rho"].iloc[0], "level": control["level"].iloc[0]}
    groups = list(control[control["rho"] == design["rho"]].groupby("T"))
    figure, axes = style.panels(1, len(groups), 3.1, sharey=True)
    tables = [f"busetti_table{number}_as_run" for number in "2345"]
    for axis, (size, cells) in zip(axes[0], groups, strict=True):
        as_run = run.select(*tables, T=size, test="LR/BOOT", **design)
        curve(axis, as_run, "c", LINES[0], "Data with c, optimiser started at c", "Published")
        for kind, label, line in (
            ("null data", "Null data, optimiser started at c", LINES[1]),
            ("null start", "Data with c, optimiser started at the null", LINES[2]),
        ):
            curve(axis, cells[(cells["control"] == kind) | (cells["c"] == 0)], "c", line, label)
        _bound(axis, run.select("busetti_bounds", T=size, **design), design["level"], cells["c"])
        axis.set(title=f"T = {size}", xlabel="Size of the random walk, c")
    axes[0, 0].set_ylabel("Rejections, %")
    style.legend_below(figure, 2)
    return figure


def seasonal_series(run: Collection) -> Figure:
    drawn = {
        name: columns for name, columns in run.findings[0].series.items() if name != "inflation"
    }
    return series_figures.plain(drawn, "Logarithm")


def inflation(run: Collection) -> Figure:
    title = "US inflation, percent a quarter"
    return series_figures.trend_and_cycle(title, run.findings[0].series["inflation"])

"""Power and size curves, with the published figures and the bound beside ours."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from stationarity.reporting.collection import Collection
from stationarity.reporting.figures import style
from stationarity.reporting.figures.style import LINES, REFERENCE
from stationarity.simulation import batteries
from stationarity.studies.catalogue import PAPERS


def _curve(axis: Any, frame: pd.DataFrame, x: str, line: dict[str, Any], label: str) -> None:
    frame = frame.sort_values(x)
    axis.plot(frame[x], 100 * frame["value"], label=label, **line)
    if frame["published"].notna().any():
        axis.plot(
            frame[x], 100 * frame["published"], label=f"{label}, published", **style.published(line)
        )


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
                _curve(axis, cells[cells["test"] == test], "c", line, test)
            if len(cells):
                _bound(axis, bounds[bounds["T"] == size], cells["level"].iloc[0], cells["c"])
            axis.set_title(f"{title}, T = {size}")
        row[0].set_ylabel("Rejections, %")
    for axis in axes[-1]:
        axis.set_xlabel("c")
    style.legend_below(figure, 3)
    return figure


def busetti_power_local_level(run: Collection) -> Figure:
    rows = [
        (f"Level {level:.0%}", frame, run.select("busetti_table1_bound", level=level))
        for level, frame in run.select("busetti_table1").groupby("level", sort=False)
    ]
    return _power_grid(rows, ["LR/BOOT", "LBI/LM"], 0.8 + 1.7 * len(rows))


def busetti_power_trend_cycle(run: Collection) -> Figure:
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


def busetti_optimiser(run: Collection) -> Figure:
    imitated = run.select("busetti_optimiser")
    design = {"rho": imitated["rho"].iloc[0], "level": imitated["level"].iloc[0]}
    groups = list(imitated[imitated["rho"] == design["rho"]].groupby("T"))
    figure, axes = style.panels(1, len(groups), 2.9, sharey=True)
    for axis, (size, cells) in zip(axes[0], groups, strict=True):
        tables = (f"busetti_table{number}" for number in "2345")
        _curve(
            axis, run.select(*tables, T=size, test="LR/BOOT", **design), "c", LINES[0], "LR/BOOT"
        )
        for zero, line in (("0", LINES[1]), ("0.0001", LINES[2])):
            reading = cells[cells["reading"] == f"LR/BOOT true values, {zero}"]
            _curve(axis, reading, "c", line, f"BFGS, draws from an s.d. of {zero}")
        _bound(axis, run.select("busetti_bounds", T=size, **design), design["level"], cells["c"])
        axis.set(title=f"T = {size}", xlabel="c")
    axes[0, 0].set_ylabel("Rejections, %")
    style.legend_below(figure, 3)
    return figure


def lanne_saikkonen_size(run: Collection) -> Figure:
    frame = run.select("lanne_saikkonen_table1", "lanne_saikkonen_table1_trend", level=0.05)
    groups = list(frame.assign(root=frame["phi"].str[0]).groupby(["trend", "T"]))
    figure, axes = style.panels(1, len(groups), 2.6, sharey=True)
    for axis, ((trend, size), cells) in zip(axes[0], groups, strict=False):
        for test, line in zip(("original", "modified"), LINES, strict=False):
            _curve(axis, cells[cells["test"] == test], "root", line, test.capitalize())
        axis.axhline(5, label="Nominal", **REFERENCE)
        axis.set(
            title=f"{'Trend' if trend == 'ct' else 'No trend'}, T = {size}", xlabel="AR coefficient"
        )
    axes[0, 0].set(ylabel="Size at 5%", ylim=(0, None))
    style.legend_below(figure, 3)
    return figure


def breitung_power(run: Collection) -> Figure:
    figure, axes = style.panels(1, 2, 3.5, sharey=True)
    tests = {
        "rho": "Variance ratio",
        "ADF(4)": "ADF(4)",
        "tau(16)": "Bierens(16)",
        "alpha": "Partial sums",
    }
    for axis, number, title in zip(axes[0], "12", ("Constant", "Linear trend"), strict=True):
        frame = run.select(f"breitung_table{number}", beta=0)
        for (test, label), line in zip(tests.items(), LINES, strict=False):
            _curve(
                axis,
                frame[(frame["test"] == test) & (frame["T"] == frame["T"].iloc[0])],
                "phi",
                line,
                label,
            )
        axis.set(title=title, xlabel="Largest root φ")
        axis.invert_xaxis()
    axes[0, 0].set_ylabel("Percent rejected at 5%")
    style.legend_below(figure, 2)
    return figure


def agreement(run: Collection, study: str) -> Figure:
    frame = run.select(*run.tables_of(study)).dropna(subset=["published", "gap_se"])
    figure, axes = style.panels(1, 1, 3.0)
    axis, x, gap = axes[0, 0], 100 * frame["published"], 100 * (frame["value"] - frame["published"])
    axis.vlines(
        x,
        -300 * frame["gap_se"],
        300 * frame["gap_se"],
        color="0.85",
        linewidth=2.5,
        label="Three standard errors",
        zorder=0,
    )
    for verdict, line in zip(
        ("agrees", "differs", "impossible"), (LINES[0], LINES[1], LINES[6]), strict=True
    ):
        if (chosen := frame["verdict"] == verdict).any():
            marks = style.published(line) | {"markersize": 4} if verdict == "differs" else line
            axis.plot(
                x[chosen], gap[chosen], label=verdict.capitalize(), **marks | {"linestyle": "none"}
            )
    axis.axhline(0, **REFERENCE)
    axis.set(xlabel=f"Rejection rate in {PAPERS[study]}, %", ylabel="Reproduced less published")
    style.legend_below(figure, 4)
    return figure


def contest_stationarity(run: Collection) -> Figure:
    frame = run.select("contest_stationarity_size").dropna(subset="root")
    groups = list(frame.groupby("T"))
    figure, axes = style.panels(1, len(groups), 3.3, sharey=True)
    for axis, (size, cells) in zip(axes[0], groups, strict=False):
        for (name, bootstrap), line in zip(batteries.STATIONARITY, LINES, strict=True):
            chosen = cells[(cells["test"] == name) & (cells["bootstrap"] == bootstrap)]
            _curve(axis, chosen, "root", line, batteries.TITLES[name] + ", bootstrap" * bootstrap)
        axis.axhline(5, label="Nominal", **REFERENCE)
        axis.set(title=f"T = {size}", xlabel="AR coefficient")
    axes[0, 0].set(ylabel="Size at 5%", ylim=(0, None))
    style.legend_below(figure, 3)
    return figure


def contest_unit_root(run: Collection) -> Figure:
    figure, axes = style.panels(1, 2, 3.8, sharey=True)
    longest = run.select("contest_unit_root_size")["T"].max()
    scenarios = list(dict.fromkeys(run.select("contest_unit_root_size")["scenario"]))
    for axis, what, label in zip(
        axes[0], ("size", "power"), ("Size at 5%", "Size-adjusted power, %"), strict=True
    ):
        for offset, (name, line) in enumerate(zip(batteries.UNIT_ROOT, LINES, strict=False)):
            cells = run.select(f"contest_unit_root_{what}", T=longest, test=name)
            heights = [
                scenarios.index(scenario) + 0.13 * (offset - 2) for scenario in cells["scenario"]
            ]
            axis.plot(
                100 * cells["value"],
                heights,
                label=batteries.TITLES[name],
                **line | {"linestyle": "none"},
            )
        axis.set(xlabel=f"{label}, T = {longest}", xlim=(0, None))
        for boundary in range(len(scenarios) - 1):
            axis.axhline(boundary + 0.5, color="0.9", linewidth=0.6)
    axes[0, 0].axvline(5, **REFERENCE)
    axes[0, 0].set(
        yticks=range(len(scenarios)), yticklabels=scenarios, ylim=(len(scenarios) - 0.5, -0.5)
    )
    style.legend_below(figure, 5)
    return figure

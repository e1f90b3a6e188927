"""Size against persistence, and the unit root tests scenario by scenario."""

from itertools import cycle

from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.analysis.style import LINES, REFERENCE
from stationarity.inference.registry import tests_of
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.curves import curve
from stationarity.simulation.batteries import contestants


def stationarity(run: Collection) -> Figure:
    frame = run.select("contest_stationarity_size").dropna(subset="root")
    groups = list(frame.groupby("T"))
    figure, axes = style.panels(1, len(groups), 3.3, sharey=True)
    for axis, (size, cells) in zip(axes[0], groups, strict=False):
        for (test, bootstrap), line in zip(contestants(tests_of("stationary")), cycle(LINES)):
            chosen = cells[(cells["test"] == test.name) & (cells["bootstrap"] == bootstrap)]
            curve(axis, chosen, "root", line, test.title + ", bootstrap" * bootstrap)
        axis.axhline(5, label="Nominal", **REFERENCE)
        axis.set(title=f"T = {size}", xlabel="AR coefficient")
    axes[0, 0].set(ylabel="Size at 5%", ylim=(0, None))
    style.legend_below(figure, 3)
    return figure


def unit_root(run: Collection) -> Figure:
    figure, axes = style.panels(1, 2, 3.8, sharey=True)
    tests = tests_of("unit root")
    longest = run.select("contest_unit_root_size")["T"].max()
    scenarios = list(dict.fromkeys(run.select("contest_unit_root_size")["scenario"]))
    for axis, what, label in zip(
        axes[0], ("size", "power"), ("Size at 5%", "Size-adjusted power, %"), strict=True
    ):
        for offset, (test, line) in enumerate(zip(tests, cycle(LINES))):
            cells = run.select(f"contest_unit_root_{what}", T=longest, test=test.name)
            heights = [
                scenarios.index(scenario) + 0.7 * ((offset + 0.5) / len(tests) - 0.5)
                for scenario in cells["scenario"]
            ]
            axis.plot(
                100 * cells["value"],
                heights,
                label=test.title,
                **line | {"linestyle": "none"},
            )
        axis.set(xlabel=f"{label}, T = {longest}", xlim=(0, None))
        for boundary in range(len(scenarios) - 1):
            axis.axhline(boundary + 0.5, color="0.9", linewidth=0.6)
    axes[0, 0].axvline(5, **REFERENCE)
    axes[0, 0].set(
        yticks=range(len(scenarios)), yticklabels=scenarios, ylim=(len(scenarios) - 0.5, -0.5)
    )
    style.legend_below(figure, 4)
    return figure

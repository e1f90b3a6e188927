"""Power against the largest root."""

from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.analysis.style import LINES
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.curves import curve


def power(run: Collection) -> Figure:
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
            curve(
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

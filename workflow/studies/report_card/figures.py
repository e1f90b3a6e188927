"""A diagnosis as users see it, and the reliability diagram."""

from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.analysis.diagnosis.diagnose import diagnose
from stationarity.analysis.diagnosis.figure import draw_diagnosis
from stationarity.analysis.style import LINES, REFERENCE
from stationarity.files.examples import example
from stationarity.replication.reporting.collection import Collection
from studies.report_card.tables import SURE


def gdp(_: Collection) -> Figure:
    return draw_diagnosis(diagnose(example("gdp"), log=True))


def reliability(run: Collection) -> Figure:
    frame = run.select("report_card_reliability")
    frame = frame[(frame["low"] != SURE[0]) | (frame["high"] != SURE[1])]
    figure, axes = style.panels(1, 1, 3.4)
    axis = axes[0, 0]
    for (nobs, rows), line in zip(frame.groupby("T"), LINES, strict=False):
        stated, true = (rows[rows["measure"] == name] for name in ("Mean stated", "Came true"))
        shares = 100 * stated["value"], 100 * true["value"], 196 * true["mc_se"]
        axis.errorbar(*shares, label=f"T = {nobs}", elinewidth=0.7, **line)
    axis.plot([50, 100], [50, 100], label="As stated", **REFERENCE)
    axis.set(xlabel="Stated probability of the likeliest answer, %", ylabel="Came true, %")
    style.legend_below(figure, 4)
    return figure

"""Every figure of a study, by the name of its file."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from stationarity.reporting.collection import Collection
from stationarity.reporting.figures import curves, series, style
from stationarity.reporting.stamp import QUICK, Stamp
from stationarity.studies.catalogue import FIGURES, for_edition
from stationarity.studies.findings import Findings

_VINTAGES = {"bundled": "October 2022 vintage", "archive": "August 2007 vintage"}


def figure_files(study: str, run: Collection, stamp: Stamp) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    with style.styled():
        for name, figure in _figures(study, run):
            if stamp.is_quick:
                figure.suptitle(QUICK, color=style.RED)
            files |= {f"{name}.{kind}": style.render(figure, kind) for kind in ("pdf", "png")}
    return files


def _figures(study: str, run: Collection) -> Iterator[tuple[str, Figure]]:
    for name in FIGURES.get(study, ()):
        if name == "agreement":
            yield f"{study}_{name}", curves.agreement(run, study)
        else:
            yield f"{study}_{name}", getattr(curves, f"{study}_{name}")(run)
    for findings in run.findings:
        for name, figure in _empirical(findings):
            yield for_edition(name, findings.edition), figure


def _empirical(findings: Findings) -> Iterator[tuple[str, Figure]]:
    drawn = dict(findings.series)
    if findings.edition == "own":
        yield f"series_{findings.study}", series.trend_and_cycle(*drawn.popitem())
    elif findings.study == "busetti" and drawn:
        title = "US inflation, percent a quarter (a later vintage than the paper's)"
        yield "busetti_figure2", series.trend_and_cycle(title, drawn.pop("inflation"))
        yield "busetti_figure1", series.plain(drawn, "Logarithm")
    else:
        for label, columns in drawn.items():
            title = f"{label}, {_VINTAGES[findings.edition]}"
            yield f"{findings.study}_{label.lower()}", series.trend_and_cycle(title, columns)

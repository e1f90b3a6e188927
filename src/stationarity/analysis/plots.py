"""The picture of an analysis, and the saving of any picture."""

from pathlib import Path

from matplotlib.figure import Figure

from stationarity.analysis import style
from stationarity.analysis.results import Evidence
from stationarity.errors import InputError
from stationarity.models.plot import BLUE, time_axis
from stationarity.storage import write_atomically

_KINDS = ("png", "pdf", "svg", "jpg", "jpeg")


def check_target(path: str) -> str:
    """The file's format, checked before any time is spent."""
    target = Path(path)
    if (kind := target.suffix[1:].lower()) not in _KINDS:
        raise InputError(
            f"--plot needs a name that ends in .png, .pdf, .svg or .jpg, not {path!r}."
        )
    if not target.parent.is_dir():
        raise InputError(f"--plot names the folder {str(target.parent)!r}, which does not exist.")
    return kind


def save(figure: Figure, path: str) -> None:
    with style.styled():
        content = style.render(figure, check_target(path))
    try:
        write_atomically(Path(path), content)
    except OSError as error:
        raise InputError(f"The plot cannot be written to {path!r} ({error.strerror}).") from None


@style.styled()
def draw_tests(analysis: Evidence, new: style.NewFigure = Figure) -> Figure:
    y = analysis.data.series
    if analysis.model is None:
        figure, axes = style.panels(1, 1, 3, new)
        axes[0, 0].plot(time_axis(y.index), y, color=BLUE, linewidth=0.5)
    else:
        figure, axes = style.panels(3, 1, 6.5, new)
        analysis.model.fit(y).plot(axes[:2, 0])
        test, axis = analysis.tests["likelihood_ratio"], axes[2, 0]
        axis.hist(test.distribution, bins=40, color="0.7", label="draws under stationarity")
        axis.axvline(
            test.critical_values["5%"], color="black", linestyle=":", label="5% critical value"
        )
        axis.axvline(test.statistic, color=style.RED, label=f"this series (p = {test.pvalue:.3f})")
        axis.set(xlabel="Likelihood ratio", ylabel="Bootstrap draws")
        axis.legend()
    axes[0, 0].set_title(style.shortened(analysis.data.description))
    return figure

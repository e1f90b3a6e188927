"""The diagnosis as the integers that forecasting packages ask for."""

from numbers import Real
from typing import Any

import numpy as np

from stationarity import inputs
from stationarity.analysis.diagnosis.diagnose import Diagnosis, diagnose
from stationarity.analysis.diagnosis.posterior_summary import DIFFERENCES
from stationarity.bayes.cleaning.seasons import shortest_sample
from stationarity.errors import InputError, SingularError


def ndiffs(y: Any, m: int | None = None, max_d: int = 2) -> int:
    """How many times to difference a series, as in pmdarima's function of this name.

    Parameters
    ----------
    y : array_like
        The series, oldest first, of 20 to 20,000 observations.
    m : int, optional
        The length of its seasons; 1 for none. If it is given, the answer is what is still needed
        after ``nsdiffs(y, m)``, as a seasonal difference also removes one unit root.
    max_d : int
        The largest answer.

    Returns
    -------
    int
        The number of unit roots in the likeliest answer of `diagnose`, even if it is undecided. A
        series that is stationary around a trend gets 0, so give your model a trend. An explosive
        one gets 2, a constant one 0, and an exact line 1.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> st.ndiffs(np.log(st.example("gdp")))
    1
    """
    most = inputs.whole_number(max_d, "max_d")
    if (found := _diagnosis(y, m)) is None:
        steps = np.diff(inputs.as_series(y).dropna())
        return min(int(abs(steps.mean()) > steps.std()), most)
    count = DIFFERENCES[found.likeliest]
    return min(max(count - found.seasonal_differences * (m is not None), 0), most)


def nsdiffs(y: Any, m: int | None = None, max_D: int = 1) -> int:
    """How many seasonal differences a series needs, as in pmdarima's function of this name.

    Parameters
    ----------
    y : array_like
        The series, oldest first, of 20 to 20,000 observations.
    m : int, optional
        The length of its seasons; 1 for none. By default it is looked for.
    max_D : int
        The largest answer.

    Returns
    -------
    int
        1 if the seasonal pattern itself wanders, and otherwise 0. A fixed pattern gets 0, so give
        your model seasonal terms. Fewer than four cycles cannot show a pattern wander.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> st.nsdiffs(np.log(st.example("nondurables")), m=4)
    1
    """
    most, found = inputs.whole_number(max_D, "max_D"), _diagnosis(y, m)
    return min(found.seasonal_differences, most) if found else 0


def _diagnosis(y: Any, m: Any) -> Diagnosis | None:
    """None for a series with nothing random in it. Seasons that it is too short for are ignored."""
    series = inputs.as_series(y)
    is_number = isinstance(m, Real) and not isinstance(m, bool)
    if m is not None and not (is_number and 0 <= m < np.inf):
        raise InputError(f"m must be the length of the seasons, such as 12, not {m!r}.")
    if series.nunique() == 1 and np.isfinite(series.max()):
        return None
    try:
        return diagnose(
            y, seasons="auto" if m is None else m if shortest_sample(m) <= len(series) else 0
        )
    except SingularError:
        return None

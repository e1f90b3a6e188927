"""The papers' tests and their benchmarks, under the specification that a diagnosis found."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from stationarity.bayes.found import Found
from stationarity.bayes.marginal_likelihood import Term
from stationarity.errors import InputError
from stationarity.inference.declaration import Declaration, Specification
from stationarity.inference.registry import IN_COMMAND
from stationarity.inference.result import Result
from stationarity.inference.specification import specify
from stationarity.inference.terms import AROUND
from stationarity.models.base import MOST_SEASONS

_DRAWS = 999


def cited_tests(
    components: pd.DataFrame, filled: pd.Series, found: Found, breaks: Sequence[Term], seed: int
) -> list[Result]:
    """`filled` has the gaps and outliers filled in. A test that refuses it is left out.

    The tests fit one whole pattern of seasons themselves. Any other is taken out beforehand.
    """
    is_simple = found.season_lengths == (found.seasons,) and found.seasons <= MOST_SEASONS
    y = filled if is_simple else filled - components["seasonal"]
    regressors = {
        f"{term.shift} from {y.index[term.position]}": np.cumsum(np.r_[0, term.column(len(y) - 1)])
        for term in breaks
    }
    wanted = Specification(
        found.trend, "bic", seasons=found.seasons * is_simple, regressors=regressors or None
    )
    with suppress(InputError):
        wanted = specify(y, wanted)
    drawing: dict[str, Any] = {"bootstrap": _DRAWS, "seed": seed}
    drawing |= {"draws": "wild"} if found.changing_variance else {}
    results = []
    for test in (test for test in IN_COMMAND if wanted.model or not test.fits):
        with suppress(InputError):
            result = test.run(y, wanted, **{} if test.pvalue else drawing)
            results.append(result.changed(details=_specified(test, found) | {**result.details}))
    return results


def _specified(test: Declaration, found: Found) -> dict[str, Any]:
    """What was tested, and the root under the null if that fixes one."""
    around = AROUND[found.trend] + (" with breaks" if found.breaks or found.bends else "")
    root = {"root": 1.0} if test.null == "unit root" else {}
    return {"around": around, "differenced": False} | root

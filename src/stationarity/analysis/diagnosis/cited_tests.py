"""The papers' tests and their benchmarks, under the specification that a diagnosis found."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

import pandas as pd

from stationarity.analysis.diagnosis.found import Found
from stationarity.errors import InputError
from stationarity.inference.declaration import Declaration, Specification
from stationarity.inference.registry import IN_COMMAND
from stationarity.inference.result import Result
from stationarity.inference.specification import specify
from stationarity.inference.terms import AROUND
from stationarity.models.base import MOST_SEASONS
from stationarity.statistics.breaks import Shift, break_column

_DRAWS = 999


def cited_tests(
    components: pd.DataFrame, filled: pd.Series, found: Found, seed: int
) -> list[Result]:
    """`filled` has the gaps and outliers filled in. A test that refuses it is left out.

    The tests fit one whole pattern of seasons themselves. Any other is taken out beforehand.
    """
    is_simple = found.season_lengths == (found.seasons,) and found.seasons <= MOST_SEASONS
    y = filled if is_simple else filled - components["seasonal"]
    regressors = {
        f"{shift} from {period}": break_column(
            cast(Shift, shift), int(y.index.get_loc(period)), len(y)
        )
        for period, kind in zip(found.breaks, found.break_kinds, strict=True)
        for shift in kind.split(" and ")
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
            results.append(replace(result, details=_specified(test, found) | {**result.details}))
    return results


def _specified(test: Declaration, found: Found) -> dict[str, Any]:
    """What was tested, and the root under the null if that fixes one."""
    around = AROUND[found.trend] + (" with breaks" if found.breaks else "")
    root = {"root": 1.0} if test.null == "unit root" else {}
    return {"around": around, "differenced": False} | root

"""Every test on one series."""

from typing import Any, NamedTuple

from stationarity.inference import defaults, model_based, parametric, unit_root
from stationarity.inference.nonparametric import kpss
from stationarity.inference.result import Result
from stationarity.models import inputs
from stationarity.models.catalogue import TrendCycle
from stationarity.studies.own_series.preparation import Prepared

UNIT_ROOT = {
    "adf": unit_root.adf,
    "dfgls": unit_root.dfgls,
    "breitung": unit_root.breitung,
    "bierens": unit_root.bierens,
    "partial_sum_regression": unit_root.partial_sum_regression,
}


class Analysis(NamedTuple):
    data: Prepared
    trend: str
    tests: dict[str, Result]
    model: TrendCycle | None  # none for a series that is too long to fit
    notes: list[str]

    def settings(self) -> dict[str, Any]:
        series = self.data.series
        return {
            "column": self.data.name,
            "tested": self.data.description,
            "nobs": int(series.count()),
            "trend": self.trend,
            "model": repr(self.model) if self.model else None,
        }


def _draws(model: TrendCycle) -> int:
    """Fewer for the slower fits, so that the command answers within seconds."""
    return 999 if model.structure.ar <= 2 else 499 if model.structure.ar == 3 else 199


def analyse(
    data: Prepared, trend: str, lags: int | str, bootstrap: int | None, seed: int
) -> Analysis:
    """`lags` is the AR order in levels, so the ADF tests get one lagged difference fewer."""
    y, notes = data.series, list(data.notes)
    complete, model = not y.isna().any(), None
    tests = [kpss(y, trend)] if complete else []
    if len(y) <= inputs.LONGEST_FIT or not complete:
        model = defaults.default_model(y, trend, lags)
        bootstrap = bootstrap or _draws(model)
        order = defaults.cycle_order(y, trend, lags)
        if complete:
            tests += [
                parametric.leybourne_mccabe(y, trend, order),
                parametric.lanne_saikkonen(y, trend, order),
            ]
        tests += [
            model_based.harvey_streibel(y, model),
            model_based.likelihood_ratio(y, model, bootstrap, seed),
        ]
        if order > model.structure.ar:
            notes.append(
                f"BIC picks {order} lags, but the model's cycle has {model.structure.ar}, for"
                " speed;"
                f" --lags {order} lifts that. Many lags can be a sign of seasonality."
            )
    else:
        notes.append(
            f"The tests that fit a model take at most {inputs.LONGEST_FIT:,} observations, and"
            " were left out."
        )
    if complete:
        differences = lags if isinstance(lags, str) else max(lags - 1, 0)
        tests += [
            test(y, trend, differences) if name in ("adf", "dfgls") else test(y, trend)  # type: ignore[operator]
            for name, test in UNIT_ROOT.items()
        ]
    else:
        notes.append(
            f"With {y.isna().sum()} missing values, only the tests that take gaps were run."
        )
    return Analysis(data, trend, {test.name: test for test in tests}, model, notes)

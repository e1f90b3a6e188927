"""Every declared test, in the order in which tables list them."""

from collections.abc import Callable
from typing import Any

from stationarity.inference.declaration import Declaration, Null
from stationarity.inference.stationarity.harvey_streibel import HARVEY_STREIBEL
from stationarity.inference.stationarity.kpss import KPSS
from stationarity.inference.stationarity.lanne_saikkonen import LANNE_SAIKKONEN
from stationarity.inference.stationarity.leybourne_mccabe import LEYBOURNE_MCCABE
from stationarity.inference.stationarity.likelihood_ratio import LIKELIHOOD_RATIO
from stationarity.inference.unit_root.breitung_bierens import (
    BIERENS,
    BREITUNG,
    PARTIAL_SUM_REGRESSION,
)
from stationarity.inference.unit_root.bubbles import BUBBLES
from stationarity.inference.unit_root.dickey_fuller import ADF, DFGLS
from stationarity.inference.unit_root.hegy import HEGY
from stationarity.inference.unit_root.phillips_perron import PHILLIPS_PERRON
from stationarity.inference.unit_root.zivot_andrews import ZIVOT_ANDREWS

TESTS = {
    test.name: test
    for test in (
        KPSS,
        LEYBOURNE_MCCABE,
        LANNE_SAIKKONEN,
        HARVEY_STREIBEL,
        LIKELIHOOD_RATIO,
        ADF,
        DFGLS,
        BREITUNG,
        BIERENS,
        PARTIAL_SUM_REGRESSION,
        PHILLIPS_PERRON,
        ZIVOT_ANDREWS,
    )
}
# These ask other questions than whether a series is stationary, and so enter no contest.
OTHER_TESTS = (HEGY, BUBBLES)
IN_COMMAND = [test for test in TESTS.values() if test.in_command]


def tests_of(null: Null) -> list[Declaration]:
    return [test for test in TESTS.values() if test.null == null]


def declaration_of(function: Callable[..., Any]) -> Declaration | None:
    if isinstance(own := getattr(function, "declaration", None), Declaration):
        return own  # of a custom test
    return next((t for t in (*TESTS.values(), *OTHER_TESTS) if t.function is function), None)

"""Import paths of earlier releases, forwarded to where their names are now."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Old module: the modules that hold its names. Both sides follow "stationarity.".
MOVED = {
    "data": [],
    "data.archive": ["replication.sources.archive"],
    "data.bundled": ["replication.sources.bundled"],
    "data.download": ["replication.sources.download"],
    "data.edition": ["replication.sources.edition"],
    "data.examples": ["files.examples"],
    "data.files": ["files"],
    "data.files.options": ["files.read_options"],
    "data.files.sheet": ["files.sheet"],
    "data.sources": ["replication.sources.register"],
    "data.transform": ["replication.sources.transform"],
    "inference.nonparametric": ["inference.stationarity.kpss"],
    "models.catalogue": ["models.structural"],
    "models.inputs": ["inputs"],
    "reporting": [],
    "reporting.notebook": ["replication.reporting.notebook"],
    "simulation.bounds": ["simulation.power_envelope"],
    "simulation.calibration": ["analysis.calibration"],
    "studies": [],
    "studies.findings": ["replication.engine.findings"],
    "studies.own_series": [],
    "studies.own_series.analysis": ["analysis.every_test"],
    "studies.own_series.preparation": ["analysis.preparation"],
    "studies.own_series.reading": ["analysis.interpretation"],
    "inference.model_based": [
        "inference.stationarity.likelihood_ratio",
        "inference.stationarity.harvey_streibel",
    ],
    "inference.parametric": [
        "inference.stationarity.leybourne_mccabe",
        "inference.stationarity.lanne_saikkonen",
        "inference.stationarity.arima_results",
    ],
    "inference.adf": ["inference.unit_root.dickey_fuller"],
    "inference.breitung": ["inference.unit_root.breitung_bierens"],
    "inference.harvey_streibel": ["inference.stationarity.harvey_streibel"],
    "inference.kpss": ["inference.stationarity.kpss"],
    "inference.lanne_saikkonen": ["inference.stationarity.lanne_saikkonen"],
    "inference.leybourne_mccabe": ["inference.stationarity.leybourne_mccabe"],
    "inference.likelihood_ratio": ["inference.stationarity.likelihood_ratio"],
    "inference.phillips_perron": ["inference.unit_root.phillips_perron"],
    "inference.unit_root_results": ["inference.unit_root.results"],
    "inference.zivot_andrews": ["inference.unit_root.zivot_andrews"],
    "analysis.reading": ["analysis.interpretation"],
}
_PREFIX = "stationarity."


class _Forwarder:
    """Finds and loads a module of `MOVED`, as one that holds the names of its new homes."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        if not name.startswith(_PREFIX) or name.removeprefix(_PREFIX) not in MOVED:
            return None
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(_PREFIX)
        for home in reversed(MOVED[old]):
            names = vars(import_module(_PREFIX + home)).items()
            vars(module).update({key: value for key, value in names if not key.startswith("__")})


def install() -> None:
    sys.meta_path.append(_Forwarder())

"""Refuse a bad config or study design, naming the key."""

import datetime
import inspect
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, validators
from jsonschema.exceptions import best_match

from stationarity.errors import InputError
from stationarity.replication.engine import design
from stationarity.replication.engine.study import Study
from stationarity.simulation.processes import burn_in

SCHEMAS = Path(__file__).parents[1] / "schemas"

# JSON Schema would let 2.0 pass for an integer, but numpy would not.
_Validator = validators.extend(
    Draft202012Validator,
    type_checker=Draft202012Validator.TYPE_CHECKER.redefine("integer", lambda _, v: type(v) is int),
)


def _load(path: Path) -> Any:
    try:
        return yaml.safe_load(path.read_text(encoding="utf-8"))
    except FileNotFoundError:
        raise InputError(f"{path} does not exist.") from None
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None


def _check(document: Any, schema: Mapping[str, Any], where: str) -> None:
    if error := best_match(_Validator(schema).iter_errors(document)):
        key = ".".join(map(str, error.absolute_path))
        raise InputError(f"{where}{f', key {key}' if key else ''}: {error.message}.")


def _period(given: Any) -> Any:
    """YAML makes a date of 2008-09-15, and --config makes text of 2008."""
    if isinstance(given, str) and given.isdecimal():
        return int(given)
    return given.isoformat() if isinstance(given, datetime.date) else given


def check_config(config: Mapping[str, Any]) -> None:
    for series in config["series"] if isinstance(config.get("series"), list) else ():
        # --config hands nested values over as text.
        for key in ("log", "diff", "calibrate", "all_columns"):
            if isinstance(series, dict) and str(series.get(key)).lower() in ("true", "false"):
                series[key] = str(series[key]).lower() == "true"
        if isinstance(series, dict) and str(series.get("seasons")).isdigit():
            series["seasons"] = int(series["seasons"])
        if isinstance(series, dict) and isinstance(series.get("breaks"), list):
            series["breaks"] = [*map(_period, series["breaks"])]
    _check(config, _load(SCHEMAS / "config.yaml"), "The config")
    names = [series["name"].lower() for series in config["series"]]
    for position, series in enumerate(config["series"]):
        if names.count(names[position]) > 1:
            raise InputError(f"The config, key series.{position}.name: it is used twice.")
        if series.get("all_columns") and ("column" in series or series.get("calibrate")):
            raise InputError(
                f"The config, key series.{position}: all_columns goes with neither column nor"
                " calibrate."
            )
        if not Path(series["file"]).is_file():
            raise InputError(f"The config, key series.{position}.file: no file {series['file']!r}.")
    if config["data"] not in ("bundled", "download") and not Path(config["data"]).is_dir():
        raise InputError(
            f"The config, key data: {config['data']!r} is not bundled, download or a folder."
        )


def load_study(
    study: Study, path: Path, config: Mapping[str, Any]
) -> tuple[dict[str, design.Experiment], dict[str, Any]]:
    """The study's experiments, and the settings of its empirical part."""
    document, schema = _load(path), _load(SCHEMAS / "study.yaml")
    _check(document, schema, str(path))
    for name in sorted(set(study.trials) ^ set(document["experiments"])):
        problem = "it is missing" if name in study.trials else "no table uses it"
        raise InputError(f"{path}, key experiments.{name}: {problem}.")

    experiments = {}
    for name, entry in document["experiments"].items():
        experiment = experiments[name] = design.experiment(study.name, name, entry, config)
        where, signature = f"{path}, experiment {name}", inspect.signature(study.trials[name])
        # The schema checks the keys that it knows. Any other must be a parameter of the trial.
        known = dict.fromkeys(signature.parameters, True) | schema["$defs"]["cell"]["properties"]
        rules = schema["$defs"]["cell"] | {"$defs": schema["$defs"], "properties": known}
        for cell in experiment.cells:
            _check(cell | experiment.settings, rules, where)
            try:
                signature.bind(None, 0, **cell, **experiment.settings)
                _check_stationary(cell)
            except (TypeError, ValueError) as error:
                raise InputError(f"{where}: {error}") from None
    empirical = document.get("empirical", {})
    if config["scale"] == "quick" and "draws" in empirical:
        empirical["draws"] = 5 * design.QUICK_DRAWS
    return experiments, empirical


def _check_stationary(cell: Mapping[str, Any]) -> None:
    for key, value in cell.items():
        if isinstance(value, Mapping):
            _check_stationary(value)
        elif key in ("ar", "phi") and isinstance(value, list):
            try:
                burn_in(value)
            except ValueError as error:
                raise ValueError(f"key {key}: {error}") from None

"""Refuse a bad config, naming the key."""

import datetime
import math
import re
from collections.abc import MutableMapping
from pathlib import Path
from typing import Any

from planning.schemas import check, schema
from stationarity.errors import InputError

# Older configs lack these.
_DEFAULTS = {"stop_early": True, "variants": [], "studies": [], "contact": ""}
_TEXT_KEYS = ("name", "title", "note", "of", "test", "process", "file")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?")


def check_config(config: MutableMapping[str, Any]) -> None:
    """Values that `--config` or YAML hands over in another type are converted in place."""
    for key, default in _DEFAULTS.items():
        config[key] = _typed(config.get(key, default))
    for series in config["series"] if isinstance(config.get("series"), list) else ():
        if isinstance(series, dict):
            typed = ("log", "diff", "calibrate", "all_columns", "seasons", "breaks")
            series |= {key: _typed(series[key]) for key in typed if key in series}
    check(config, schema("config"), "The config")
    if not math.isfinite(config["multiplier"]):
        raise InputError(f"The config, key multiplier: {config['multiplier']} is not a number.")
    for key in ("series", "variants", "studies"):
        names = [entry["name"].lower() for entry in config[key]]
        for position, name in enumerate(names):
            if names.count(name) > 1:
                raise InputError(f"The config, key {key}.{position}.name: it is used twice.")
    for position, series in enumerate(config["series"]):
        _check_series(series, f"The config, key series.{position}")
    if config["data"] not in ("bundled", "download") and not Path(config["data"]).is_dir():
        raise InputError(
            f"The config, key data: {config['data']!r} is not bundled, download or a folder."
        )


def _typed(given: Any) -> Any:
    """`--config` makes text of nested values, and YAML makes a date of 2008-09-15."""
    if isinstance(given, dict):
        return {
            key: str(value) if key in _TEXT_KEYS and isinstance(value, str | int) else _typed(value)
            for key, value in given.items()
        }
    if isinstance(given, list):
        return [_typed(value) for value in given]
    if isinstance(given, datetime.date):
        return given.isoformat()
    if not isinstance(given, str):
        return given
    if given.lower() in ("true", "false"):
        return given.lower() == "true"
    if given.removeprefix("-").isdecimal():
        return int(given)
    return float(given) if _NUMBER.fullmatch(given) else given


def _check_series(series: MutableMapping[str, Any], where: str) -> None:
    if series.get("all_columns") and ("column" in series or series.get("calibrate")):
        raise InputError(f"{where}: all_columns goes with neither column nor calibrate.")
    if not Path(series["file"]).is_file():
        raise InputError(f"{where}.file: no file {series['file']!r}.")

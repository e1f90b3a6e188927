"""YAML files, and the schemas that they must satisfy."""

import functools
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, validators
from jsonschema.exceptions import best_match

from stationarity.errors import InputError

# JSON Schema would let 2.0 pass for an integer, but numpy would not.
_Validator = validators.extend(
    Draft202012Validator,
    type_checker=Draft202012Validator.TYPE_CHECKER.redefine("integer", lambda _, v: type(v) is int),
)


def load(path: Path) -> Any:
    try:
        return yaml.safe_load(path.read_text(encoding="utf-8"))
    except FileNotFoundError:
        raise InputError(f"{path} does not exist.") from None
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None


@functools.cache
def schema(name: str) -> dict[str, Any]:
    return load(Path(__file__).parents[1] / "schemas" / f"{name}.yaml")


def check(document: Any, rules: Mapping[str, Any], where: str) -> None:
    if error := best_match(_Validator(rules).iter_errors(document)):
        key = ".".join(map(str, error.absolute_path))
        raise InputError(f"{where}{f', key {key}' if key else ''}: {error.message}.")

"""The cells of a grid, and the functions that take their keys."""

import functools
import inspect
import itertools
import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from stationarity.errors import InputError

RESERVED = ("test", "level", "rate", "se", "failed", "cause")

_KEYWORDS = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


class Cell(NamedTuple):
    """One value for each key. Its labels name it in tables, and seed its random numbers."""

    values: dict[str, Any]
    labels: dict[str, Hashable]

    def __str__(self) -> str:
        return ", ".join(f"{key}={label!r}" for key, label in self.labels.items()) or "without keys"


class Grid:
    """The union of one or more products of lists, all over the same keys."""

    def __init__(self, grid: Any) -> None:
        parts = list(grid) if isinstance(grid, list | tuple) else [{} if grid is None else grid]
        if not parts or not all(isinstance(part, Mapping) for part in parts):
            raise InputError(
                "grid must be a dictionary of lists, such as {'T': [50, 100]}, or a list of such"
                " dictionaries."
            )
        self.keys = list(parts[0])
        for key in self.keys:
            if not isinstance(key, str) or key in RESERVED:
                raise InputError(
                    f"A grid key must be a name other than {', '.join(RESERVED)}, not {key!r}."
                )
        if any(set(part) != set(self.keys) for part in parts):
            raise InputError("All the dictionaries of a grid must have the same keys.")
        self._parts = [[_choices(key, part[key]) for key in self.keys] for part in parts]

    @property
    def size(self) -> int:
        """It is known before the cells are listed, which may be too many for memory."""
        return sum(math.prod(map(len, part)) for part in self._parts)

    def cells(self) -> list[Cell]:
        found = {}
        for part in self._parts:
            for labels in itertools.product(*part):
                values = (choices[label] for choices, label in zip(part, labels, strict=True))
                found[labels] = Cell(
                    values=dict(zip(self.keys, values, strict=True)),
                    labels=dict(zip(self.keys, labels, strict=True)),
                )
        return list(found.values())


def _choices(key: str, given: Any) -> dict[Hashable, Any]:
    """A key's values by their labels. A dictionary gives its own, and one value needs no list."""
    if isinstance(given, Mapping):
        pairs = [(label_of(label), value) for label, value in given.items()]
    elif isinstance(given, Iterable) and not isinstance(given, str):
        pairs = [(label_of(value), _plain(value)) for value in given]
    else:
        pairs = [(label_of(given), _plain(given))]
    if not pairs:
        raise InputError(f"The grid has no values for {key!r}.")
    choices = dict(pairs)
    if len(choices) < len(pairs):
        raise InputError(
            f"The grid has two values for {key!r} that read alike. If they differ, name them in a"
            " dictionary, such as {'thin': first, 'fat': second}."
        )
    return choices


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def label_of(value: Any) -> Hashable:
    """It is the same in every run, which the address in an object's usual text is not."""
    value = _plain(value)
    if isinstance(value, float):
        return float(f"{value:.12g}")  # 0.1 + 0.2 is the cell 0.3
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, list | tuple | np.ndarray):
        return tuple(map(label_of, value))
    if isinstance(value, Mapping):
        return ", ".join(f"{key}={label_of(item)}" for key, item in value.items())
    if isinstance(value, functools.partial):
        arguments = [str(label_of(item)) for item in (*value.args, value.keywords) if item != {}]
        return f"{label_of(value.func)}({', '.join(arguments)})"
    if hasattr(value, "__name__"):
        return str(value.__name__)
    return type(value).__name__ if " at 0x" in repr(value) else repr(value)


class Keywords(NamedTuple):
    """The keys that a function takes after its leading arguments."""

    names: list[str]
    needed: list[str]
    takes_any: bool

    @classmethod
    def of(cls, function: Callable[..., Any], leading: int) -> "Keywords":
        """A `TypeError` means that it cannot take so many leading arguments."""
        signature = inspect.signature(function)
        given = signature.bind_partial(*[None] * leading).arguments
        rest = [each for name, each in signature.parameters.items() if name not in given]
        named = [each for each in rest if each.kind in _KEYWORDS]
        return cls(
            names=[each.name for each in named],
            needed=[each.name for each in named if each.default is each.empty],
            takes_any=any(each.kind is each.VAR_KEYWORD for each in rest),
        )

    def takes(self, key: str) -> bool:
        return self.takes_any or key in self.names

    def among(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in values.items() if self.takes(key)}


def check_keys(keys: Sequence[str], takers: Mapping[str, Keywords]) -> None:
    """`takers` has the keywords of each function, under words for it."""
    for key in keys:
        if not any(taker.takes(key) for taker in takers.values()):
            offers = (f"{who} takes {_in_words(taker.names)}" for who, taker in takers.items())
            raise InputError(f"Nothing takes the grid's key {key!r}: {', and '.join(offers)}.")
    for who, taker in takers.items():
        if missing := [name for name in taker.needed if name not in keys]:
            raise InputError(f"The grid lacks {_in_words(missing)}, which {who} needs.")


def _in_words(names: Sequence[str]) -> str:
    return ", ".join(map(repr, names)) or "no keys"


def matching(cells: Sequence[Cell], wanted: Mapping[str, Any]) -> list[int]:
    """The places of the cells with these values. A key or value that no cell has is refused."""
    labels = {key: label_of(value) for key, value in wanted.items()}
    for key, label in labels.items():
        if key not in cells[0].labels:
            raise InputError(f"The grid has no key {key!r}, but {_in_words([*cells[0].labels])}.")
        known = list(dict.fromkeys(cell.labels[key] for cell in cells))
        if label not in known:
            raise InputError(f"No cell has {key}={label!r}. Its values are {known}.")
    return [place for place, cell in enumerate(cells) if labels.items() <= cell.labels.items()]

"""From a block of cells to named, dated series. Each module here is a layout, and they compete.

A layout has a docstring that says how it reads a block, and `fit(block, table)`, which gives a
`Fit` or None. `table` is the block as rows of observations, or None if it is no such table.
"""

import pkgutil
from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from stationarity.errors import InputError
from stationarity.files.tables.block import Block
from stationarity.files.tables.catalogue import Catalogue, Fit
from stationarity.files.tables.table import Table


class Choice(NamedTuple):
    name: str
    description: str
    catalogue: Callable[[], Catalogue]


def best_layouts(block: Block) -> list[Choice]:
    """Several if they tie."""
    modules = {
        m.name: import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)
    }
    if (wanted := block.options.layout) not in (None, *modules):
        raise InputError(f"--layout must be one of {', '.join(modules)}, not {wanted!r}.")
    table, refusal = None, InputError(f"The layout {wanted!r} does not fit this table.")
    try:
        table = Table(block)
    except InputError as error:
        refusal = error
    asked = (name for name in modules if wanted in (None, name))
    fits: dict[str, Fit] = {name: f for name in asked if (f := modules[name].fit(block, table))}
    best = max((fit.score for fit in fits.values()), default=-1)
    if best < 0 or (table is None and not best and wanted is None):
        raise refusal
    return [
        Choice(name, str(modules[name].__doc__).partition(".")[0].lower(), fit.catalogue)
        for name, fit in fits.items()
        if fit.score == best
    ]


def tie(choices: list[Choice]) -> InputError:
    ways = " or ".join(f"--layout {c.name} ({c.description})" for c in choices)
    return InputError(f"The table can be read in {len(choices)} ways: give {ways}.")

"""Published numbers that cannot be right, or that their own paper contradicts."""

import math
import re

import numpy as np

from stationarity.replication.engine.findings import BOUND_SIZES, Entry
from stationarity.replication.reporting.agreement import STANDARD_ERRORS, tolerance
from stationarity.replication.reporting.published import Number, Published
from stationarity.simulation import power_envelope
from stationarity.simulation.rates import binomial_se


def above_bound(paper: str, entry: Entry, number: Number, published: Published) -> str:
    """Every error is set against the charge: the size three errors up, the power three down."""
    table = entry.source if entry.source != "text" else entry.keys.get("table", "")
    size = published.numbers.get((paper, table, entry.size_cell))
    if not (entry.bound and size and size.replications and number.replications):
        return ""
    ceiling = (
        size.value + size.rounding + STANDARD_ERRORS * binomial_se(size.value, size.replications)
    )
    ceiling = max(ceiling, entry.keys["level"])
    bound = float(np.interp(ceiling, BOUND_SIZES, entry.bound))
    error = math.hypot(
        binomial_se(number.value, number.replications), binomial_se(bound, power_envelope.DRAWS)
    )
    if number.value - number.rounding - STANDARD_ERRORS * error <= bound:
        return ""
    return (
        f"No one test that ignores the level can have a power above {bound:.3f} here, even at a"
        f" size of {ceiling:.3f} (published size: {size.value:.3f})."
    )


def out_of_order(paper: str, entry: Entry, number: Number, published: Published) -> str:
    """On the same samples a test cannot reject more often at a stricter level."""
    level = re.search(r"alpha=(0\.\d+)", entry.cell)
    if entry.kind != "rate" or not level:
        return ""
    for looser in ("0.05", "0.10"):
        cell = entry.cell.replace(level[0], f"alpha={looser}")
        other = published.numbers.get((paper, entry.source, cell))
        if other and float(looser) > float(level[1]) and other.value < number.value:
            return (
                f"It exceeds the published rate at the {float(looser):.0%} level, {other.printed}."
            )
    return ""


def misquoted(paper: str, entry: Entry, number: Number, published: Published) -> str:
    """A figure of the text that is not the one in the table that it quotes."""
    table = entry.keys.get("table", "")
    tabulated = published.numbers.get((paper, table, entry.cell))
    if entry.source != "text" or not tabulated:
        return ""
    if abs(tabulated.value - number.value) <= 2 * max(tabulated.rounding, number.rounding):
        return ""
    return f"The paper's own Table {table} has {tabulated.printed}."


def below_floor(entry: Entry, number: Number) -> str:
    """A standard error that is less than the one with all other parameters known."""
    if not 0 < number.value < entry.floor - tolerance(entry, number):
        return ""
    return f"No inverse Hessian of this likelihood gives less than {entry.floor:.4f}."

"""How messages quote a file's contents."""

from collections.abc import Sequence

import numpy as np

_LONGEST_QUOTE = 60


def quoted(text: str) -> str:
    """Shortened, and with control characters escaped."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def listed(names: Sequence[str], most: int = 12) -> str:
    shown = ", ".join(map(quoted, names[:most]))
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def rows_named(lines: Sequence[int] | np.ndarray) -> str:
    """'row 3', 'rows 3 to 9' or 'rows 3, 7, 9'."""
    if len(lines) == 1:
        return f"row {lines[0]}"
    if lines[-1] - lines[0] == len(lines) - 1:
        return f"rows {lines[0]} to {lines[-1]}"
    more = f" and {len(lines) - 5:,} more" if len(lines) > 5 else ""
    return f"rows {', '.join(map(str, lines[:5]))}{more}"

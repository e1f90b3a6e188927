"""The bytes of a file or of standard input, within the limits."""

import os
import sys
from pathlib import Path

from stationarity.errors import InputError
from stationarity.inputs.series import LONGEST

LARGEST_FILE = 200_000_000  # bytes
MOST_OBSERVATIONS = LONGEST
MOST_ROWS = MOST_OBSERVATIONS + 1_000  # leaves room for titles and footnotes
MOST_CELLS = 50_000_000


def read_bytes(source: str | os.PathLike[str]) -> bytes:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"path must be the name of a file, not {type(source).__name__}.")
    name = "Standard input" if source == "-" else f"The file {os.fspath(source)!r}"
    too_large = InputError(f"{name} is above the limit of {LARGEST_FILE // 10**6} MB.")
    try:
        if source == "-":
            content = sys.stdin.buffer.read(LARGEST_FILE + 1) if sys.stdin else b""
        else:
            path = Path(os.path.expanduser(source))
            if path.is_dir():
                raise InputError(f"{os.fspath(source)!r} is a directory, not a file.")
            if path.stat().st_size > LARGEST_FILE:
                raise too_large
            with path.open("rb") as stream:
                content = stream.read(LARGEST_FILE + 1)  # a pipe has no size to check first
    except FileNotFoundError:
        raise InputError(f"{name} does not exist.") from None
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror or error}.") from None
    if len(content) > LARGEST_FILE:
        raise too_large
    if not content:
        raise InputError(f"{name} is empty.")
    if content.startswith(b"%PDF-"):
        raise InputError(f"{name} is a PDF document: save the table as CSV or .xlsx.")
    return content


def above_the_limit() -> InputError:
    return InputError(f"The file unzips to more than the limit of {LARGEST_FILE // 10**6} MB.")


def require_size(rows: int, cells: int = 0) -> None:
    if rows > MOST_ROWS:
        raise too_many_rows()
    if cells > MOST_CELLS:
        raise InputError(f"The table spans more than {MOST_CELLS:,} cells: clear any far out.")


def too_many_rows() -> InputError:
    return InputError(
        f"The file has more rows than the limit of {MOST_OBSERVATIONS:,} observations."
    )

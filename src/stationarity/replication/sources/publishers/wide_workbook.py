"""Zip files, and a few columns of a very wide workbook."""

import io
import zipfile
import zlib
from collections.abc import Callable, Collection

from stationarity.errors import InputError
from stationarity.files.formats.workbook import opened
from stationarity.replication.sources.publishers.table import Rows, refuse_non_data

_HEADING_ROWS = 3


def is_zip(content: bytes) -> bool:
    return content.startswith(b"PK")


def unzip(content: bytes, wanted: Callable[[str], bool], origin: str) -> dict[str, bytes]:
    """The members of a zip (or xlsx) file whose names are `wanted`, their CRCs verified."""
    refuse_non_data(content, origin)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return {name: archive.read(name) for name in archive.namelist() if wanted(name)}
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError) as error:
        raise InputError(f"{origin} is truncated or damaged: it cannot be unzipped.") from error


def workbook_rows(
    content: bytes, headings: Collection[str], origin: str, with_last: bool = False
) -> Rows:
    """Rows of text: column A, each column with one of `headings` in its top rows, and the last."""
    refuse_non_data(content, origin)
    try:
        with opened(content) as book:
            for title in book.titles:
                rows = list(book.rows(title))
                top = (cell for row in rows[:_HEADING_ROWS] for cell in enumerate(row))
                if columns := [column for column, text in top if text.strip() in headings]:
                    last = max(column for column, text in enumerate(rows[0]) if text.strip())
                    columns += [last] if with_last and last not in columns else []
                    cut = (
                        [row[c].strip() if c < len(row) else "" for c in (0, *columns)]
                        for row in rows
                    )
                    return [row for row in cut if any(row)]
    except InputError as error:
        raise InputError(f"{origin} is truncated or damaged: it is no workbook.") from error
    raise InputError(f"{origin} has no series {' or '.join(headings)}.")

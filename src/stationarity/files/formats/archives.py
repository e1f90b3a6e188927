"""The one table inside a gzip or zip file."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from typing import IO

from stationarity.errors import InputError
from stationarity.files import source
from stationarity.inputs.quoting import listed, quoted

_WORKBOOK_PART = re.compile(r"xl/workbook\d*\.(xml|bin)|content\.xml")
_HIDDEN = re.compile(r"__MACOSX/|(^|/)\.|/$")
_COMPANION = re.compile(
    r"meta_?data|^caract|readme|licen[cs]e|\.(pdf|html?|json|xml|md)$", re.IGNORECASE
)
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
)


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpack(content: bytes, wanted: str | None, notes: list[str]) -> tuple[bytes, str | None]:
    """The content, and `wanted` unless it chose among a zip's files. A workbook stays as it is."""
    try:
        if content.startswith(b"\x1f\x8b"):
            return _within_limit(gzip.GzipFile(fileobj=io.BytesIO(content))), wanted
        if not is_zip(content):
            return content, wanted
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = [name for name in archive.namelist() if not _HIDDEN.search(name)]
            if any(map(_WORKBOOK_PART.fullmatch, names)):
                return content, wanted
            name = wanted if wanted in names else _only_table(names)
            notes.append(f"The archive's file {quoted(name)} was read.")
            return _within_limit(archive.open(name)), None if name == wanted else wanted
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            "The file is a damaged, incomplete or password-protected archive or workbook."
        ) from error


def _only_table(names: list[str]) -> str:
    tables = names if len(names) == 1 else [n for n in names if not _COMPANION.search(n)]
    if not tables or "[Content_Types].xml" in names:
        raise InputError("The file is a zip archive or a document without a table.")
    if len(tables) > 1:
        raise InputError(
            f"The archive has several files ({listed(tables)}): choose one with --sheet."
        )
    return tables[0]


def _within_limit(stream: IO[bytes] | gzip.GzipFile) -> bytes:
    with stream:
        content = stream.read(source.LARGEST_FILE + 1)
    if len(content) > source.LARGEST_FILE:
        raise source.above_the_limit()
    return content

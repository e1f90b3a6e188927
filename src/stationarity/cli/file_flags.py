"""The flags that say what to read, and which periods are meant."""

from dataclasses import fields
from types import SimpleNamespace as Flags

from stationarity.errors import InputError
from stationarity.files import ReadOptions, Sheet, read_sheet
from stationarity.files.examples import example_path
from stationarity.terminal import still_working


def read(flags: Flags, gaps: bool = False) -> Sheet:
    example = getattr(flags, "example", None)
    if (flags.file is None) == (example is None):
        raise InputError("Give either a FILE or, to try a bundled series, --example NAME.")
    options = ReadOptions(
        **{field.name: getattr(flags, field.name) for field in fields(ReadOptions)}
    )
    with still_working("Opening the file"):
        return read_sheet(flags.file if example is None else example_path(example), options, gaps)


def periods(texts: list[str] | None) -> list[int | str]:
    """A whole number is a year, or the label of an observation without a date."""
    given = [] if texts == ["none"] else texts or []
    return [int(text) if text.isascii() and text.isdigit() else text for text in given]

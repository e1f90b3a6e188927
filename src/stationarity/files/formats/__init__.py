"""From bytes to cells. The content decides the format, not the file's name."""

from dataclasses import replace

from stationarity.files.formats import archives, decoding, delimited, frames, monash, workbook
from stationarity.files.grid import Grid
from stationarity.files.read_options import ReadOptions


def read_grid(content: bytes, options: ReadOptions, notes: list[str]) -> tuple[Grid, ReadOptions]:
    """And the options, with what the format itself settles."""
    content, sheet = archives.unpack(content, options.sheet, notes)
    if workbook.is_workbook(content):
        return workbook.read_workbook(content, sheet, notes), options
    if sheet is not None:
        notes.append("The file is no workbook, so --sheet does not apply.")
    if frames.is_frame(content):
        return frames.read_frame(content), replace(options, header_row=1)
    text = decoding.decode(content, options.encoding, notes)
    del content
    if grid := monash.read_monash(text):
        return grid, options
    return delimited.read_delimited(text, options, notes), options

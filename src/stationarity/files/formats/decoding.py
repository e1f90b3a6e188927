"""From bytes to text with plain line ends."""

import codecs
import re

from stationarity.errors import InputError

_BYTE_ORDER_MARKS = {  # UTF-32's begins with UTF-16's, so it comes first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1258), 874, 932, 949, 950)] + ["gb18030"]
_SAMPLE = 65_536
_CONTROL = re.compile(r"[\x00-\x06\x0e-\x19\x1c-\x1f]")
_MARKUP = re.compile(r"\s*<(!doctype|\?xml|!--|(html|head|body|table|meta)[\s>])", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"[^"\n]*"\s*:')


def decode(content: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _marked_encoding(content)
    text = _decode_as(content, encoding) if encoding else _decode_unmarked(content, notes)
    text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS programs end a file with Ctrl-Z
    _require_text(text)
    if _MARKUP.match(text):
        raise InputError("The file is an HTML or XML page, not a table: save it as CSV or .xlsx.")
    if _JSON.match(text):
        raise InputError("The file is JSON, not a table: save it as CSV or .xlsx.")
    if not text or text.isspace():
        raise InputError("The file is empty.")
    # Python's csv module writes \r\r\n on Windows unless it is told not to.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16 every digit has a zero byte, always on the same side.
    sample = content[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        row = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"Row {row} is not valid {encoding} text: give the right encoding with --encoding."
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"--encoding {encoding!r} is not a known text encoding.") from None


def _decode_unmarked(content: bytes, notes: list[str]) -> str:
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        _require_text(content[:_SAMPLE].decode("latin-1"))
    # Digits are the same in every code page, so a wrong guess can spoil a name but not a value.
    encoding = _likeliest_code_page(content)
    notes.append(
        f"The file is not UTF-8 and was read as {encoding}; if names look wrong, give --encoding."
    )
    return content.decode(encoding, errors="replace")


def _likeliest_code_page(content: bytes) -> str:
    foreign = b"\n".join(line for line in content[:_SAMPLE].splitlines() if not line.isascii())
    # A few accents among Latin letters are too little for a detector, which then guesses wildly.
    if not re.search(rb"[\x80-\xff]{3}", foreign):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(foreign, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def _require_text(text: str) -> None:
    sample = text[:_SAMPLE]
    if "\0" in text or len(_CONTROL.findall(sample)) > 2 + len(sample) / 50:
        raise InputError(
            "The file holds binary data, not a table: save it as CSV or .xlsx, or give --encoding."
        )

"""What a user may say about a file, where the file does not say it itself."""

from dataclasses import dataclass

from stationarity.errors import InputError

_SEPARATOR_WORDS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
FREQUENCIES = {  # from the finest, each with its other names
    "daily": ("d", "day"),
    "weekly": ("w", "week"),
    "monthly": ("m", "month"),
    "quarterly": ("q", "quarter"),
    "half-yearly": ("h", "s", "half", "semiannual"),
    "annual": ("a", "y", "year", "yearly"),
}


@dataclass(frozen=True)
class ReadOptions:
    """Each field is a command flag and a workflow key of the same name. None means detect it."""

    encoding: str | None = None
    separator: str | None = None  # one character, "tab" or "space"
    decimal: str | None = None  # "." or ","
    date_order: str | None = None  # "dmy", "mdy" or "ymd"
    date_column: str | None = None  # a name, a number from 1, or "none"
    header_row: int | None = None  # from 1; 0 says that there are no names
    sheet: str | None = None  # a name or a number from 1; also a file of a zip archive
    frequency: str | None = None  # a key of FREQUENCIES
    missing: str | float | None = None  # codes, separated by spaces, or "none"
    layout: str | None = None  # a module of `layouts`

    def __post_init__(self) -> None:
        for name in ("encoding", "separator", "layout"):
            if not isinstance(value := getattr(self, name), str | None):
                raise InputError(f"--{name} must be text, not {value!r}.")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(
                f"--separator must be one character, 'tab' or 'space', not {self.separator!r}."
            )
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal must be '.' or ',', not {self.decimal!r}.")
        if self.date_order not in (None, "dmy", "mdy", "ymd"):
            raise InputError(f"--date-order must be dmy, mdy or ymd, not {self.date_order!r}.")
        if self.frequency is not None and self.frequency_name is None:
            raise InputError(
                f"--frequency must be one of {', '.join(FREQUENCIES)}, not {self.frequency!r}."
            )
        if isinstance(self.missing, bool) or not isinstance(self.missing, str | int | float | None):
            raise InputError(f"--missing must be a code, or none, not {self.missing!r}.")
        row = self.header_row
        if row is not None and (type(row) is not int or row < 0):
            raise InputError(f"--header-row must be a row number, or 0 for none, not {row!r}.")

    @property
    def frequency_name(self) -> str | None:
        word = str(self.frequency).casefold()
        return next((name for name, others in FREQUENCIES.items() if word in (name, *others)), None)

    @property
    def missing_codes(self) -> list[str]:
        codes = [] if self.missing is None else str(self.missing).split()
        codes += (
            [str(self.missing)] if len(codes) > 1 else []
        )  # it may be one code of several words
        return ["none"] if str(self.missing).casefold() == "none" and codes else codes

    @property
    def ignores_dates(self) -> bool:
        return self.date_column is not None and str(self.date_column).casefold() == "none"

    @property
    def delimiter(self) -> str | None:
        """The separator as a character."""
        if self.separator is None:
            return None
        return _SEPARATOR_WORDS.get(self.separator.lower(), self.separator)

"""The public class `Table`."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from stationarity.errors import InputError
from stationarity.storage import write_atomically
from stationarity.tables import markup, office, tidy
from stationarity.tables.layout import Layout, arrange
from stationarity.tables.records import Records, csv_text
from stationarity.terminal import plain_table, section

if TYPE_CHECKING:
    import pandas as pd

SUFFIXES = (".tex", ".md", ".html", ".typ", ".csv", ".xlsx", ".docx")

_PVALUE_NAME = re.compile(r"p|(.*[ _])?p[ _-]?val(ue)?s?", re.IGNORECASE)
_NOTE_WIDTH = 100


class Table:
    """A table for a paper. It prints, shows in a notebook, and is saved in seven formats.

    Parameters
    ----------
    frame : DataFrame
        One row a number, with the keys that say what it is.
    rows, columns : str or list
        The keys that label the table's rows, and its columns.
    values : str or list
        The column that holds the numbers, or several that are to stand side by side. Columns with
        a name such as "pvalue" hold p-values, which never print as zero.
    panels : str or list
        Keys that divide the table into panels.
    error : str, optional
        The column of the first values' Monte Carlo errors, which are shown in parentheses.
    digits : int
        After the decimal point.
    percent : bool
        Whether to show the numbers times 100.
    title, note : str
        Plain text, in which nothing is taken for markup.

    Examples
    --------
    >>> import pandas as pd
    >>> import stationarity as st
    >>> frame = pd.DataFrame({"series": "gdp", "test": ["ADF", "KPSS"], "pvalue": [0.41, 1e-6]})
    >>> st.Table(frame, rows="series", columns="test", values="pvalue")
    series    ADF    KPSS
    ------ ------ -------
    gdp     0.410  <0.001
    """

    def __init__(
        self,
        frame: "pd.DataFrame",
        rows: str | Sequence[str],
        columns: str | Sequence[str] = (),
        values: str | Sequence[str] = "value",
        *,
        panels: str | Sequence[str] = (),
        error: str | None = None,
        digits: int = 3,
        percent: bool = False,
        title: str = "",
        note: str = "",
    ) -> None:
        records = _records_of(frame)
        row_keys, column_keys, panel_keys, value_keys = map(listed, (rows, columns, panels, values))
        _check_keys([*row_keys, *column_keys, *panel_keys, *value_keys, *listed(error)], records)
        if not value_keys:
            raise InputError("values must name at least one column of the frame.")
        if isinstance(digits, bool) or not isinstance(digits, int) or not 0 <= digits <= 15:
            raise InputError(f"digits must be a whole number from 0 to 15, not {digits!r}.")
        pvalues = [key for key in value_keys if _PVALUE_NAME.fullmatch(str(key))]
        shown = tidy.Numbers(value_keys, error, digits, percent, pvalues)
        placed = tidy.place(records, row_keys, column_keys, panel_keys, shown)
        self._records = records
        self._layout = arrange("", str(title), str(note), [*map(str, row_keys)], placed)

    @property
    def frame(self) -> "pd.DataFrame":
        """One row a number, unrounded. Rates are fractions."""
        import pandas as pd

        return pd.DataFrame(self._records)

    @property
    def title(self) -> str:
        """The caption."""
        return self._layout.title

    @property
    def note(self) -> str:
        """What is printed below the table."""
        return self._layout.full_note

    def to_latex(self, bare: bool = False) -> str:
        """The table with its caption and note, or if `bare`, the ``tabular`` alone."""
        return markup.to_tabular(self._layout) if bare else markup.to_latex(self._layout)

    def save(self, path: str | os.PathLike[str], bare: bool = False) -> None:
        """Write the table in the format that the file's name ends in.

        Parameters
        ----------
        path : str or path
            It ends in .tex, .md, .html, .typ, .csv, .xlsx or .docx. The last two need the extra
            ``office``. A .csv file holds `frame`. In LaTeX, table1.tex has the label tab:table1.
        bare : bool
            For a .tex file, whether to write the ``tabular`` alone.
        """
        target = Path(path)
        content = file_content(self, target.name, bare)
        try:
            write_atomically(target, content.encode() if isinstance(content, str) else content)
        except OSError as problem:
            raise InputError(
                f"The table cannot be written to {str(target)!r} ({problem.strerror})."
            ) from None

    def __repr__(self) -> str:
        layout = self._layout
        rows = [[*layout.stubs, *layout.joined_headings]]
        for panel in layout.panels:
            if panel.title:
                rows.append([panel.title, *[""] * (layout.width - 1)])
            rows += [[*line.labels, *map(str, line.cells)] for line in panel.lines]
        title = section("", [layout.title], _NOTE_WIDTH, bullet="")
        note = section("", [layout.full_note], _NOTE_WIDTH, bullet="")
        return "\n\n".join(filter(None, [title, plain_table(rows, len(layout.stubs)), note]))

    def _repr_html_(self) -> str:
        return markup.to_html(self._layout)


def from_layout(layout: Layout, records: Records) -> Table:
    """For the package's own tables, which place their cells themselves."""
    table = Table.__new__(Table)
    table._layout = layout
    table._records = records
    return table


def file_content(table: Table, name: str, bare: bool = False) -> str | bytes:
    """What `Table.save` writes to a file of this name."""
    suffix = Path(name).suffix.lower()
    layout = table._layout._replace(name=table._layout.name or Path(name).stem)
    if bare and suffix != ".tex":
        raise InputError(f"bare goes with a .tex file only, not with {name!r}.")
    match suffix:
        case ".tex":
            return markup.to_tabular(layout) if bare else markup.to_latex(layout)
        case ".md":
            return markup.to_markdown(layout)
        case ".html":
            return markup.to_html_page(layout)
        case ".typ":
            return markup.to_typst(layout)
        case ".csv":
            return csv_text(table._records)
        case ".xlsx":
            return office.to_excel(layout, table._records)
        case ".docx":
            return office.to_word(layout)
    raise InputError(f"A table's file must end in {', '.join(SUFFIXES)}, and {name!r} does not.")


def listed(keys: Any) -> list[Any]:
    """One key or several, or none for None."""
    if keys is None:
        return []
    return list(keys) if isinstance(keys, list | tuple) else [keys]


def _records_of(frame: Any) -> Records:
    """A named index counts as columns, and any missing value becomes None."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame) or frame.empty:
        raise InputError("frame must be a pandas DataFrame with at least one row.")
    named = [name for name in frame.index.names if name is not None and name not in frame]
    flat = frame.reset_index(named) if named else frame
    if not flat.columns.is_unique:
        raise InputError("The frame has two columns with the same name.")
    return flat.astype(object).where(flat.notna(), None).to_dict("records")


def _check_keys(keys: list[Any], records: Records) -> None:
    for key in keys:
        if key not in records[0]:
            known = ", ".join(map(repr, records[0]))
            raise InputError(f"There is no key {key!r} for a table. The keys are {known}.")
        if keys.count(key) > 1:
            raise InputError(f"The key {key!r} is named twice.")

"""From a Stata or Parquet file to a grid."""

import io
import re
import warnings
from contextlib import suppress

import pandas as pd

from stationarity.errors import InputError
from stationarity.files import source
from stationarity.files.grid import Grid, Stored, build_grid

_SIGNATURE = re.compile(rb"PAR1\x15|<stata_dta>|[\x69\x6c\x6e-\x73][\x01\x02]\x01")


def is_frame(content: bytes) -> bool:
    return bool(_SIGNATURE.match(content))


def read_frame(content: bytes) -> Grid:
    kind = "Parquet" if content.startswith(b"PAR1") else "Stata"
    try:
        with warnings.catch_warnings(action="ignore"):  # about encodings and leap seconds
            frame = _parquet(content) if kind == "Parquet" else _stata(content)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # the parsers pass on whatever a damaged file makes them raise
        raise InputError(f"The file is a damaged or incomplete {kind} file.") from error
    if frame.index.dtype.kind not in "iu" or frame.index.name is not None:
        frame = frame.reset_index(allow_duplicates=True)
    columns = [[str(name), *_as_text(column)] for name, column in frame.items()]
    return build_grid(enumerate(map(list, zip(*columns, strict=True)), 1), None)


def _stata(content: bytes) -> pd.DataFrame:
    """A column's labels stand for its numbers only if every number has one."""
    with pd.read_stata(io.BytesIO(content), iterator=True) as file:
        frame = file.read(source.MOST_ROWS + 1, convert_categoricals=False)
        source.require_size(len(frame))
        if not file.value_labels():
            return frame
    with suppress(ValueError):  # two values have one label
        for name, column in pd.read_stata(io.BytesIO(content)).select_dtypes("category").items():
            if all(isinstance(label, str) for label in column.cat.categories):
                frame[name] = column
    return frame


def _parquet(content: bytes) -> pd.DataFrame:
    try:
        from pyarrow import parquet
    except ImportError:
        raise InputError(
            "A Parquet file needs pyarrow: pip install pyarrow, or the extra stationarity[parquet]."
        ) from None
    file = parquet.ParquetFile(io.BytesIO(content))
    facts = file.metadata
    source.require_size(facts.num_rows)
    packed = sum(facts.row_group(group).total_byte_size for group in range(facts.num_row_groups))
    if max(packed, 8 * facts.num_rows * facts.num_columns) > source.LARGEST_FILE:
        raise source.above_the_limit()
    # pandas knows its own types, such as periods. As a dictionary, a long text is held once.
    texts = [field.name for field in file.schema_arrow if "string" in str(field.type)]
    return pd.read_parquet(io.BytesIO(content), read_dictionary=texts)


def _as_text(column: pd.Series) -> list[str]:
    codes, distinct = pd.factorize(
        column.map(str, na_action="ignore") if column.dtype == object else column
    )
    if column.dtype.kind in "iuf":
        texts: list[str] = [Stored(str(value).removesuffix(".0")) for value in distinct.to_numpy()]
    else:
        texts = distinct.astype(str).tolist()
    texts.append("")  # for the code -1, a missing value
    return [texts[code] for code in codes.tolist()]

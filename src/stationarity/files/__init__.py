"""Users' own data files, read as they were saved or refused with the cause.

`formats` turn bytes into a `grid` of cells, which `tables` cuts into blocks. The `layouts` compete
to say where a block's series and dates are, and `values` turns their cells into numbers.
"""

from stationarity.files.read_options import ReadOptions
from stationarity.files.sheet import Column, Sheet, read_sheet

__all__ = ["Column", "ReadOptions", "Sheet", "read_sheet"]

"""Names for the arrays that the layers share. They tell the reader the kind of element."""

from typing import Any

from numpy.typing import NDArray

Floats = NDArray[Any]
Integers = NDArray[Any]
Flags = NDArray[Any]

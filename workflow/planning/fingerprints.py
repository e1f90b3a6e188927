"""Hashes of the library code that a rule runs. Snakemake does not follow imports by itself."""

import ast
import functools
import hashlib
from pathlib import Path

import stationarity

PACKAGE = Path(stationarity.__file__).parent
_DRAWING = PACKAGE / "models" / "plot.py"  # imported by every fit, but run only to draw


def fingerprint(*modules: str, draws: bool = False) -> str:
    """Of the modules, named within the package, and of all that they import from it."""
    found: set[Path] = set()
    waiting = [path for module in modules for path in _files(module.split("."))]
    while waiting:
        path = waiting.pop()
        if path not in found and (draws or path != _DRAWING):
            found.add(path)
            waiting += _imported(path)
    if PACKAGE / "inference" / "nulls.py" in found:
        found.add(PACKAGE / "inference" / "null_distributions.json")
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(found))).hexdigest()[:16]


def _files(parts: list[str]) -> list[Path]:
    base = PACKAGE.joinpath(*parts)
    return [path for path in (base.with_suffix(".py"), base / "__init__.py") if path.is_file()]


@functools.cache
def _imported(path: Path) -> list[Path]:
    files = []
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(PACKAGE.name):
            parts = (node.module or "").split(".")[1:]
            files += _files(parts)
            files += [file for name in node.names for file in _files([*parts, name.name])]
    return files

"""Hashes of the code that a job runs, from the import graph. Snakemake does not follow imports."""

import functools
import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import grimp

import stationarity

_WORKFLOW = Path(__file__).parents[1]
_FOLDERS = {
    "stationarity": Path(stationarity.__file__).parent,
    "scripts": _WORKFLOW / "scripts",
    "studies": _WORKFLOW / "studies",
    "benchmarks": _WORKFLOW.parent / "benchmarks",
}
# Whoever imports one of these may reach any module: through a lazy or forwarded name, or a string.
_OPAQUE = {"stationarity", "importlib", "pkgutil", "runpy"}
_LAYOUTS = "stationarity.files.layouts"
_CATALOGUE = "studies.catalogue"
# These load by name only what is hashed beside them: a job's functions, the file layouts, the
# studies, and the user's files.
_LOADERS = ("scripts._job", _LAYOUTS, _CATALOGUE, "stationarity.replication.engine.user_code")
_DRAWING = "stationarity.models.plot"  # imported by every fit, but run only to draw


def reference(function: Callable[..., Any]) -> str:
    """The name under which a job finds a declared function."""
    return f"{function.__module__}:{function.__qualname__}"


def fingerprint(script: str, *functions: Callable[..., Any], draws: bool = False) -> str:
    """Of a script, of the functions that it is handed, and of all that they import."""
    return _digest((f"scripts.{script}", *(function.__module__ for function in functions)), draws)


def whole_package() -> str:
    """For code that the graph does not hold, such as a notebook's."""
    return _digest(("stationarity",), True)


@functools.cache
def _graph() -> grimp.ImportGraph:
    return grimp.build_graph(*_FOLDERS, include_external_packages=True, cache_dir=None)


@functools.cache
def _digest(roots: tuple[str, ...], draws: bool) -> str:
    files = sorted({file for module in reached(roots, draws) for file in _files(module)})
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]


def reached(roots: tuple[str, ...], draws: bool = True) -> set[str]:
    """The project's modules that importing `roots` may run."""
    graph = _graph()
    found = set[str]()
    waiting = list(roots)
    while waiting:
        module = waiting.pop()
        if f"scripts.{module}" in graph.modules and module.startswith("_"):
            module = f"scripts.{module}"  # scripts import their helpers as top-level modules
        if module in found or (module == _DRAWING and not draws):
            continue
        if module in _OPAQUE:
            found |= {"stationarity", *graph.find_descendants("stationarity")}
        elif module.partition(".")[0] in _FOLDERS:
            found.add(module)
            imported = graph.find_modules_directly_imported_by(module)
            if imported & graph.find_modules_that_directly_import("lazy_loader"):
                imported = imported | {"stationarity"}  # a lazy name may stand for any module
            waiting += imported - _OPAQUE if module in _LOADERS else imported
            waiting += graph.find_children(module) if module == _LAYOUTS else ()
            waiting += graph.find_descendants("studies") if module == _CATALOGUE else ()
            # Its package's __init__ runs first. The top one only lists lazy names.
            waiting += {module.rpartition(".")[0]} - {"", "stationarity"}
    return found


@functools.cache
def _files(module: str) -> list[Path]:
    """Its source, and any data file or folder of data beside it that the source names."""
    top, *parts = module.split(".")
    base = _FOLDERS[top].joinpath(*parts)
    source = base / "__init__.py" if base.is_dir() else base.with_suffix(".py")
    if not source.is_file():
        return []
    text = source.read_text(encoding="utf-8")
    named = [path for path in source.parent.iterdir() if f'"{path.name}"' in text]
    data = [file for path in named for file in (path, *path.glob("*")) if file.is_file()]
    return [source, *(file for file in data if file.suffix != ".py")]

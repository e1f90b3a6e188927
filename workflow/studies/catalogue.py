"""Every study. Each folder here is one, by the `STUDY` in its `study.py`."""

from importlib import import_module
from pathlib import Path

from stationarity.errors import InputError
from stationarity.replication.engine.folders import StudyFiles
from stationarity.replication.engine.study import Study

ROOT = Path(__file__).parents[2]

# The second is how version 0.3.0 declared a paper.
_DECLARATIONS = {"study": "STUDY", "paper": "PAPER"}


def reference_to(name: str) -> str | None:
    """Where a job finds the declaration of a folder's study, if it has one."""
    for module, attribute in _DECLARATIONS.items():
        if (StudyFiles(ROOT, name).folder / f"{module}.py").is_file():
            return f"studies.{name}.{module}:{attribute}"
    return None


def _declared(name: str, reference: str) -> Study:
    module, _, attribute = reference.partition(":")
    study: Study = getattr(import_module(module), attribute)
    if study.name != name:
        raise InputError(f"The study in workflow/studies/{name} must have that name too.")
    return study


def _is_paper(study: Study) -> bool:
    return StudyFiles(ROOT, study.name).published.is_file()


def _studies() -> dict[str, Study]:
    """The papers come first."""
    for left in ROOT.glob("src/stationarity/replication/papers/*/paper.py"):
        folder = left.parent.relative_to(ROOT)
        raise InputError(f"Move the folder {folder} to workflow/studies/{folder.name}.")
    names = sorted(path.name for path in Path(__file__).parent.iterdir())
    found = [_declared(name, reference) for name in names if (reference := reference_to(name))]
    found.sort(key=lambda study: (not _is_paper(study), study.position))
    return {study.name: study for study in found}


STUDIES = _studies()
PAPERS = {name: study for name, study in STUDIES.items() if _is_paper(study)}
TITLES = {name: paper.title for name, paper in PAPERS.items()}

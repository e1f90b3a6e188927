"""Where a study's files are. A file in its place of version 0.3.0 is still found."""

from pathlib import Path
from typing import NamedTuple


class StudyFiles(NamedTuple):
    root: Path  # the project's
    name: str

    @property
    def folder(self) -> Path:
        return self.root / "workflow/studies" / self.name

    @property
    def designs(self) -> list[Path]:
        """The entries of a later file replace those of an earlier one."""
        former = self.folder.with_suffix(".yaml")
        found = [path for path in (self.folder / "design.yaml", former) if path.is_file()]
        return found or [self.folder / "design.yaml"]

    @property
    def published(self) -> Path:
        return self._either("published.csv", f"paper/published/{self.name}.csv")

    @property
    def causes(self) -> Path:
        return self._either("causes.yaml", "paper/published/causes.yaml")

    @property
    def terms(self) -> Path:
        return self.folder / "terms.yaml"

    @property
    def section(self) -> Path:
        return self._either("section.typ", f"paper/source/{self.name}.typ")

    def _either(self, own: str, former: str) -> Path:
        return self.root / former if (self.root / former).is_file() else self.folder / own

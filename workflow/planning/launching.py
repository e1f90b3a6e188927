"""What it takes for Snakemake to start our jobs wherever the clone is."""

import re
from pathlib import Path
from typing import Any

import yaml
from snakemake.script import PythonScript

from stationarity.storage import write_atomically

_OVERHEAD_MB = 400  # on Slurm, two Snakemake processes share a job's memory


def memory(job_mb: int) -> int:
    return job_mb + _OVERHEAD_MB


def quote_the_interpreter() -> None:
    """Snakemake leaves Python's path unquoted, which fails in a folder with a space in its name."""

    def execute(self: Any, command: str, **values: Any) -> Any:
        quoted = command.replace("{py_exec}", "{py_exec:q}")
        return super(PythonScript, self)._execute_cmd(quoted, **values)

    PythonScript._execute_cmd = execute


def conda_environment(root: Path) -> str:
    """The path of a variant of environment.yml that works from any folder, as Snakemake moves it.

    Conda supplies only Python, and the lock the rest: jobs get the versions of the release, and a
    new lock makes a new environment.
    """
    environment = yaml.safe_load((root / "environment.yml").read_text())
    pins = (root / "requirements.lock").read_text().splitlines()
    python = next(entry for entry in environment["dependencies"] if re.match(r"python[<>=]", entry))
    environment["dependencies"] = [python, "pip", {"pip": [*pins, f"--editable {root.as_uri()}"]}]
    path, content = root / ".snakemake" / "environment.yml", yaml.safe_dump(environment).encode()
    if not path.is_file() or path.read_bytes() != content:
        write_atomically(path, content)
    return str(path)

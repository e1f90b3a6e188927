"""The package says what it needs, and copes where it cannot keep or make compiled code."""

import os
import re
import subprocess
import sys
import tomllib
from importlib import metadata

import grimp
import oracles
import yaml
from packaging.requirements import Requirement

PROJECT = tomllib.loads((oracles.ROOT / "pyproject.toml").read_text())["project"]
COMMAND = [sys.executable, "-c", "from stationarity.cli import main; main()", "test", "--example"]

CONDA_NAMES = {"matplotlib-base": "matplotlib", "typst-py": "typst"}


def names(requirements):
    return {re.split(r"[^\w-]", line.lower())[0].replace("_", "-") for line in requirements}


def read_yaml(path):
    return yaml.safe_load((oracles.ROOT / path).read_text())


def test_imports_and_declared_dependencies_agree():
    graph = grimp.build_graph("stationarity", include_external_packages=True, cache_dir=None)
    owners, library = metadata.packages_distributions(), names(PROJECT["dependencies"])
    workflow = library | names(PROJECT["optional-dependencies"]["workflow"])
    extra = names(
        PROJECT["optional-dependencies"]["parquet"] + PROJECT["optional-dependencies"]["office"]
    )
    outside = {
        m for m in graph.modules if not m.startswith("stationarity")
    } - sys.stdlib_module_names
    assert "llvmlite" in outside
    used_by_library = set()
    for module in outside:
        for importer in graph.find_modules_that_directly_import(module):
            declared = workflow if "replication" in importer else library | extra
            assert names(owners[module]) & declared, (importer, module)
            if "replication" not in importer:
                used_by_library |= names(owners[module])
    assert library <= used_by_library


def test_the_conda_environment_names_what_a_run_needs_with_the_same_bounds():
    _python, _pip, *by_conda, last = read_yaml("environment.yml")["dependencies"]
    *by_pip, project = last["pip"]
    assert project == "--editable ."
    listed = [Requirement(line) for line in by_conda + by_pip]
    for requirement in listed:
        requirement.name = CONDA_NAMES.get(requirement.name, requirement.name)
    needed = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["workflow"]
    assert sorted(map(str, listed)) == sorted(str(Requirement(line)) for line in needed)


def test_ci_runs_every_python_that_the_conda_environment_allows():
    allowed = Requirement(read_yaml("environment.yml")["dependencies"][0]).specifier
    tried = read_yaml(".github/workflows/ci.yml")["jobs"]["ci"]["strategy"]["matrix"]["python"]
    assert tried == list(allowed.filter(f"3.{minor}" for minor in range(100)))
    assert PROJECT["requires-python"] == f">={tried[0]}"


def test_the_licence_covers_the_example_series():
    assert "GPL-3.0" in metadata.metadata("stationarity")["License-Expression"]
    notice = (oracles.ROOT / "LICENSES/example-data.txt").read_text()
    shipped = list((oracles.ROOT / "src").rglob("*.csv"))
    assert shipped and all(path.name in notice for path in shipped)


def test_without_a_writable_folder_it_compiles_without_a_cache(tmp_path):
    # Permissions do not bind root, so numba is left one place to try, and that is below a file.
    (tmp_path / "file").touch()
    nowhere = {
        "NUMBA_CACHE_DIR": str(tmp_path / "file" / "cache"),
        "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
    }
    code = (
        "import numpy as np; from stationarity.bootstrap import random_numbers;"
        " from stationarity import jit; assert not jit.can_cache(jit.kernel);"
        " print(random_numbers.normal(np.zeros(1, np.uint64), 0, 2, 3).shape)"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], env=os.environ | nowhere, capture_output=True
    )
    assert done.stdout == b"(1, 3, 2)\n", done.stderr


def test_without_the_compiler_the_closed_forms_run_and_the_rest_say_why_not():
    env = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run([*COMMAND, "inflation"], env=env, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "NUMBA_DISABLE_JIT forbids" in done.stdout and "DF-GLS" in done.stdout

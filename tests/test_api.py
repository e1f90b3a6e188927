"""The public names are documented, and visible to editors."""

import inspect
import subprocess
import sys

import pytest

import stationarity as st

WITHOUT_A_FORMULA = {
    "Table",
    "analyse",
    "audit",
    "example",
    "ndiffs",
    "nsdiffs",
    "read",
    "read_all",
    "rolling",
}


@pytest.mark.parametrize("name", st.__all__)
def test_a_public_name_has_a_full_docstring(name):
    public = getattr(st, name)
    text = inspect.getdoc(public)
    assert "Examples\n--------\n>>>" in text and "SKIP" not in text
    if inspect.ismodule(public):
        return
    if inspect.isclass(public) and ("Attributes\n---" in text or issubclass(public, Exception)):
        return
    described = {
        name.lstrip("*") for line in text.splitlines() for name in line.split(" : ")[0].split(", ")
    }
    for parameter in inspect.signature(public).parameters:
        assert parameter in described, parameter
    assert inspect.isclass(public) or "Returns\n---" in text
    assert name in WITHOUT_A_FORMULA or (".. math::" in text and "References\n---" in text)


def test_a_type_checker_sees_the_lazy_names_and_their_choices(tmp_path):
    program = tmp_path / "program.py"
    program.write_text(
        "import stationarity as st\nreveal_type(st.kpss([]).pvalue)\nst.adf([], trend='linear')\n"
    )
    mypy = [sys.executable, "-m", "mypy", "--follow-imports=silent", program]
    said = subprocess.run(mypy, capture_output=True, text=True).stdout
    assert 'float"' in said
    assert 'Argument "trend" to "adf" has incompatible type' in said

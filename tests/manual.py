"""Follow the steps of docs/extending.md, to the letter, in a copy of the project."""

import re

from oracles import ROOT

_FILE_AND_BLOCK = re.compile(r"^`(\S+)`:\n\n```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def add_the_examples(folder, only="", page=ROOT / "docs/extending.md"):
    """Write or change the files with `only` in their names, and return those names."""
    steps = _FILE_AND_BLOCK.findall(page.read_text())
    steps = [step for step in steps if only in step[0]]
    for name, language, block in steps:
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_patched(path.read_text(), block) if language == "diff" else block)
    return [name for name, _, _ in steps]


def _patched(text, diff):
    for hunk in diff.split("@@\n"):
        lines = hunk.splitlines(keepends=True)
        before = "".join(line[1:] for line in lines if not line.startswith("+"))
        assert text.count(before) == 1, before
        text = text.replace(before, "".join(line[1:] for line in lines))
    return text

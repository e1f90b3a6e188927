"""A generated file comes back as its table or is refused, and a damaged one raises nothing else.

GENERATED_FILES=20000 makes the long run.
"""

import os
import random

import numpy as np
import pytest
from generated_files import generate

import stationarity as st

COUNT = int(os.environ.get("GENERATED_FILES", 300))
FIRST = 1_000_000 if "GENERATED_FILES" in os.environ else 0


def outcome(path, seed):
    content, column, expected, recipe = generate(seed)
    path.write_bytes(content)
    try:
        found = st.read(path, column)
    except st.InputError as error:
        return f"refused: {error}"
    # With 1.234 for thousands in every cell, the file is just as much another table's.
    if recipe["marks"] == (",", ".") and any("--decimal" in n for n in found.attrs["notes"]):
        return "a guess, with a note"
    is_unclear = any("order of day and month" in note for note in found.attrs["notes"])
    same_dates = is_unclear or [*map(str, found.index)] == [*map(str, expected.index)]
    return "read" if same_dates and np.array_equal(found, expected, equal_nan=True) else "misread"


def test_a_file_is_its_table_or_a_refusal(tmp_path):
    outcomes = {seed: outcome(tmp_path / "data", seed) for seed in range(FIRST, FIRST + COUNT)}
    share = [*outcomes.values()].count("read") / COUNT
    print(f"Read {share:.2%} of {COUNT:,} files.")
    assert [seed for seed, found in outcomes.items() if found == "misread"] == []
    assert share >= 0.95


def damaged(content, rng):
    pieces = [b"", b"\n", b'"', b",", b";", b" ", b"-", b"9999", b"Q5", b":", b"#", b"\xff", b"e99"]
    for _ in range(rng.randint(1, 6)):
        at, span = rng.randrange(len(content) + 1), rng.choice([0, 1, 3, 40, 1000])
        other = content[(start := rng.randrange(len(content) + 1)) : start + 30]
        content = content[:at] + rng.choice([*pieces, other]) + content[at + span :]
    return content


@pytest.mark.filterwarnings("ignore:.*was left out")
def test_a_damaged_file_is_read_or_refused_in_a_sentence(tmp_path):
    archive = b"@attribute id string\n@attribute start date\n@frequency daily\n@data\n"
    archive += (b"T1:2001-02-03 00-00-00:" + b"1.5,2," * 15 + b"?\n") * 2
    for seed in range(FIRST, FIRST + COUNT // 2):
        content = generate(seed).content if seed % 20 else archive
        (tmp_path / "data").write_bytes(damaged(content, random.Random(seed)))
        try:
            found = st.read_all(tmp_path / "data")
        except st.InputError as error:
            assert "\n" not in str(error), seed
        else:
            assert all(np.isfinite(series.iloc[[0, -1]]).all() for series in found.values()), seed

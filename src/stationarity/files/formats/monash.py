"""The .tsf files of the Monash forecasting archive, as a grid with one row a series."""

import re
from collections.abc import Iterator

from stationarity.errors import InputError
from stationarity.files.grid import Grid, build_grid
from stationarity.files.source import require_size


def read_monash(text: str) -> Grid | None:
    start = re.search(r"^@data *$", text[:100_000], re.MULTILINE)
    head = text[: start.end()] if start else ""
    names = re.findall(r"^@attribute +(\S+)", head, re.MULTILINE)
    if not names or ":" not in text[len(head) : len(head) + 1000]:
        return None
    require_size(text.count("\n"), text.count(","))
    frequency = "".join(re.findall(r"^@frequency +(\S+)", head, re.MULTILINE)[:1])
    first, lines = head.count("\n") + 1, text[len(head) :].split("\n")

    def records() -> Iterator[tuple[int, list[str]]]:
        longest = max(line.count(",") for line in lines) + 1
        yield first, [*names, "frequency", *map(str, range(1, longest + 1))]
        for number, line in enumerate(lines, first):
            *labels, values = line.split(":")
            if line.strip() and len(labels) != len(names):
                raise InputError(f"Row {number} lacks one of the file's {len(names)} attributes.")
            if labels:
                labels = [re.sub(r" (\d\d)-(\d\d)-(\d\d)$", r" \1:\2:\3", cell) for cell in labels]
                yield number, [*labels, frequency, *values.split(",")]

    return build_grid(records(), ",")

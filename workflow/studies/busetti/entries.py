"""How the numbers of Tables 1 to 5 are named and placed, as written and as run alike."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from stationarity.replication.engine.design import Cell
from stationarity.replication.engine.findings import Entry, Table, level_text, new_table, simulated
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.outcomes import CellOutcomes

DESIGNS = {"2": (0.5, 0.10), "3": (0.5, 0.05), "4": (0.8, 0.10), "5": (-0.5, 0.10)}
"""The paper's rho and level for each table with a cycle."""

# The powers of the LR test that the text quotes, as (T, c). Some differ from the paper's tables.
_QUOTED = {
    "1": [(25, 2.5), (50, 5), (100, 10)],
    "2": [(25, 2.5), (50, 5), (100, 10), (50, 25), (100, 50)],
}
_QUOTED_RIVALS = ("KPSS(m(8))", "KPSS(m(12))", "LBI/PARAM")  # at Table 2's first place


def rate_entry(cell: Cell, outcomes: CellOutcomes, test: str, level: float, source: str) -> Entry:
    rho = cell.get("rho")
    cycle = "" if rho is None else f"rho={rho:g} "

    def name(c: float) -> str:
        return f"T={cell['T']} c={c:g} {cycle}alpha={level_text(level)} {test}"

    return simulated(
        row=[f"{cell['c']:g}"],
        column=[test],
        found=outcomes.rate(test, level),
        cell=name(cell["c"]),
        source=source,
        digits=2,
        size_cell=name(0) if cell["c"] else "",
        keys={"T": cell["T"], "c": cell["c"], "rho": rho, "level": level, "test": test},
    )


def is_in_table(number: str, cell: Cell) -> bool:
    """A rho that the paper lacks becomes a panel of Table 2."""
    is_new = all(cell["rho"] != rho for rho, _ in DESIGNS.values())
    return cell["rho"] == DESIGNS[number][0] or (number == "2" and is_new)


def cycle_entries(number: str, results: Results) -> Iterator[Entry]:
    """Tables 2 and 3 share their cells, and each leaves the other's level out."""
    tabulated = {design: own for own, design in DESIGNS.items()}
    places = [
        (cell, outcomes, level)
        for cell, outcomes in results
        for level in _levels(number, cell, outcomes.levels, results)
    ]
    is_uniform = len({(cell["rho"], level) for cell, _, level in places}) == 1
    for cell, outcomes, level in places:
        source = number if tabulated.get((cell["rho"], level)) == number else ""
        panel = f"T = {cell['T']}"
        if not (source or is_uniform):
            panel += f", ρ = {cell['rho']:g}, level {100 * level:g}%"
        for test in outcomes.tests:
            yield replace(rate_entry(cell, outcomes, test, level, source), panel=panel)


def _levels(number: str, cell: Cell, levels: list[float], results: Results) -> list[float]:
    if results.design.changed is not None:
        return levels if "levels" in results.design.changed else [DESIGNS[number][1]]
    if number == "3":
        return [level for level in levels if level == DESIGNS["3"][1]]
    return [level for level in levels if (cell["rho"], level) != DESIGNS["3"]]


def cycle_title(entries: Iterable[Entry], number: str) -> str:
    designs = {(entry.keys["rho"], entry.keys["level"]) for entry in entries}
    if len(designs) > 1 and DESIGNS[number] not in designs:
        return "Tests with an AR(1) cycle"
    rho, level = designs.pop() if len(designs) == 1 else DESIGNS[number]
    return f"Tests with an AR(1) cycle, ρ = {rho:g}, at the {100 * level:g}% level"


def is_quoted(number: str, cell: Cell) -> bool:
    return cell.get("rho", 0.5) == 0.5 and (cell["T"], cell["c"]) in _QUOTED[number]


def text_table(number: str, results: Results) -> Table:
    entries = []
    for cell, outcomes in results:
        has_rivals = number == "2" and (cell["T"], cell["c"]) == _QUOTED["2"][0]
        for test in outcomes.tests if 0.10 in outcomes.levels else ():
            if test == "LR/BOOT" or (has_rivals and test in _QUOTED_RIVALS):
                entry = rate_entry(cell, outcomes, test, 0.10, source="text")
                entry.row.insert(0, str(cell["T"]))
                entry.keys["table"] = number
                entries.append(entry)
    title = f"Powers that the text quotes from Table {number}"
    return new_table(title, ["T", "c"], entries, "In percent, at 10%.", percent=True)

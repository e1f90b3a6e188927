"""From a part's results or analysis to its findings, with nothing lost or mixed on the way."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from stationarity.errors import InputError
from stationarity.replication.engine.findings import Findings, Table
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.study import Part, TableFunction, Tables


def design_names(table: TableFunction, present: Iterable[str]) -> list[str]:
    """The entries of the design whose results the table shows."""
    if table.former_design in present:
        return [table.former_design]
    return [trial.__name__ for trial in table.of]


def summarised(part: Tables | Part, results: Mapping[str, Results], seed: int) -> Findings:
    """`results` are by the experiment's name."""
    if isinstance(part, Part):
        return part.function(*(results[trial.__name__] for trial in part.experiments), seed)
    tables = []
    for table in part.functions:
        own = [results[name].taken(table.takes) for name in design_names(table, results)]
        aside = [results[trial.__name__] for trial in table.aside]
        tables.append(checked_table(table, own, aside))
    asides = {trial.__name__ for table in part.functions for trial in table.aside}
    formers = {table.former_design for table in part.functions}
    if not formers & set(results):
        for name in set(results) - asides:
            _refuse_unread_outcomes(results[name])
    return Findings(tables)


def analysed(part: Tables | Part, edition: Any, settings: Mapping[str, Any], seed: int) -> Findings:
    if isinstance(part, Part):
        return part.function(edition, settings, seed)
    analyses = {
        table.analysis: table.analysis(edition, settings, seed)
        for table in part.functions
        if table.analysis
    }
    tables = [table(analyses[table.analysis]) for table in part.functions if table.analysis]
    series = {
        name: columns
        for analysis in analyses.values()
        for name, columns in getattr(analysis, "series", {}).items()
    }
    return Findings(tables, series)


def checked_table(
    table: TableFunction, own: Sequence[Results], aside: Sequence[Results] = ()
) -> Table:
    failures = list(_failures(own))
    made = table(*own, *aside)
    places = Counter((e.panel, *e.row, *e.column) for e in made.entries)
    for place, count in places.items():
        if count > 1:
            raise InputError(
                f"The table {table.name} has {count} numbers for the place"
                f" {' / '.join(filter(None, place))}: it cannot tell some cells apart."
            )
    return replace(made, note=" ".join([made.note, *failures]).strip())


def _failures(own: Sequence[Results]) -> Iterator[str]:
    failed = Counter[str]()
    total = Counter[str]()
    causes = dict[str, str]()
    for results in own:
        for cell, outcomes in results:
            for test in outcomes.tests:
                count, samples, cause = outcomes.failures(test)
                if count == samples:
                    raise InputError(f"The test {test!r} fails on every sample of {cell}: {cause}")
                failed[test] += count
                total[test] += samples
                causes[test] = causes.get(test) or cause
    for test, count in failed.items():
        if count:
            yield (
                f"{test} failed on {count:,} of {total[test]:,} samples, which are left out"
                f" ({causes[test].rstrip('.')})."
            )


def _refuse_unread_outcomes(results: Results) -> None:
    stored = {name for _, outcomes in results for name in outcomes}
    read = {name for _, outcomes in results for name in outcomes.read}
    if unread := sorted(stored - read):
        raise InputError(
            f"The experiment {results.design.name} has the outcome {unread[0]!r}, which no table"
            " shows. Give it to the trial's judge as a test, or show it in a table."
        )


def without_partners(findings: Findings, altered: Mapping[str, str]) -> Findings:
    """`altered` says for some tables how their design differs from the paper's."""

    def marked(table: Table) -> Table:
        if table.name not in altered:
            return table
        sentence = (
            f"The design was altered ({altered[table.name]}), so the numbers are not compared with"
            " the paper's."
        )
        entries = [replace(entry, source="") for entry in table.entries]
        return replace(table, entries=entries, note=f"{sentence} {table.note}")

    return replace(findings, tables=[marked(table) for table in findings.tables])

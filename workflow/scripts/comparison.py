from _inputs import reporting_inputs
from _job import logged, write

from stationarity.replication.reporting.claims import claims_of
from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.comparison import comparison_table
from stationarity.replication.reporting.facts import facts, macros
from stationarity.replication.reporting.readings import fits
from stationarity.replication.reporting.stamp import QUICK
from stationarity.tables.records import csv_text
from studies.catalogue import STUDIES

with logged(snakemake):
    findings, published, stamp = reporting_inputs(snakemake)
    comparison = comparison_table(findings, published)
    run = Collection(findings, published)
    quoted = facts(run, comparison, STUDIES.values())
    write(snakemake.output.macros, macros(quoted, stamp))
    marked = comparison.assign(**{"scale": stamp.scale} if stamp.is_quick else {})
    write(snakemake.output.comparison, csv_text(marked.to_dict("records")))
    write(snakemake.output.readings, csv_text(fits(findings, published).to_dict("records")))
    editions = {"bundled": run.bundled()}
    if any(part.edition == "archive" for part in findings):
        editions["archive"] = run
    claims = [
        claim | {"edition": edition} | ({"outcome": QUICK} if stamp.is_quick else {})
        for edition, own in editions.items()
        for claim in claims_of(own, STUDIES.values())
    ]
    write(snakemake.output.claims, csv_text(claims))

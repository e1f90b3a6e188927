import json
from pathlib import Path

from _inputs import reporting_inputs
from _job import logged, write_named

from stationarity.replication.reporting.collection import Collection
from stationarity.replication.reporting.comparison import comparison_table
from stationarity.replication.reporting.report import compile_report, contents
from studies.catalogue import STUDIES

with logged(snakemake):
    findings, published, stamp = reporting_inputs(snakemake)
    run = Collection(findings, published)
    comparison = comparison_table(findings, published)
    record = json.loads(Path(snakemake.input.manifest).read_text())
    document = contents(run, comparison, [*STUDIES.values()], stamp, record)
    files = [*snakemake.input.sources, *snakemake.input.figures]
    write_named(snakemake.output, compile_report(document, files, snakemake.params.sections))

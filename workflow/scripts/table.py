from _inputs import reporting_inputs
from _job import logged, write_named

from stationarity.replication.reporting.tables.table_files import table_files

with logged(snakemake):
    (findings,), published, stamp = reporting_inputs(snakemake)
    write_named(snakemake.output, table_files(findings, published, stamp))

from _inputs import reporting_inputs
from _job import logged, write_named

from stationarity.reporting.tables import table_files

with logged(snakemake):
    run, published, stamp = reporting_inputs(snakemake)
    write_named(snakemake.output, table_files(run.findings[0], published, stamp))

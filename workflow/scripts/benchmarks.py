from _job import logged, write_named

from stationarity.reporting.published import Published
from stationarity.reporting.stamp import Stamp
from stationarity.reporting.tables import table_files
from stationarity.studies.benchmarks.search import miss_rates
from stationarity.studies.benchmarks.speed import speed_tables
from stationarity.studies.design import Experiment
from stationarity.studies.findings import Findings

with logged(snakemake):
    stamp = Stamp(*snakemake.params.stamp)
    timed, searched = (2, 10) if stamp.is_quick else (60, 500)
    tables = speed_tables(stamp.seed, timed)
    tables.append(miss_rates(Experiment(*snakemake.params.processes), stamp.seed, searched))
    write_named(
        snakemake.output, table_files(Findings(tables), Published("paper/published"), stamp)
    )

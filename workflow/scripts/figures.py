from _inputs import reporting_inputs
from _job import logged, write_named

from stationarity.reporting.figures.catalogue import figure_files

with logged(snakemake):
    run, _, stamp = reporting_inputs(snakemake)
    write_named(snakemake.output, figure_files(snakemake.params.study, run, stamp))

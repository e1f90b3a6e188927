from _inputs import reporting_inputs
from _job import logged, write

from stationarity.reporting.comparison import comparison_table
from stationarity.reporting.facts import facts, macros
from stationarity.reporting.formats import csv_text

with logged(snakemake):
    run, published, stamp = reporting_inputs(snakemake)
    comparison = comparison_table(run.findings, published)
    write(snakemake.output.macros, macros(facts(run, comparison), stamp))
    marked = comparison.assign(scale=stamp.scale) if stamp.is_quick else comparison
    write(snakemake.output.comparison, csv_text(marked))

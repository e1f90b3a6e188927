from scripts._job import logged, write
from stationarity.replication.reporting.quick_numbers import numbers_text

with logged(snakemake):
    write(snakemake.params.stored, numbers_text(snakemake.input))

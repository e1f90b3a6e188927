from _job import logged, progress, write

from stationarity.simulation import null_tables

with logged(snakemake):
    count = snakemake.params.replications
    advance = progress("null distributions", count * len(null_tables.SIZES))
    write(snakemake.output[0], null_tables.simulate(snakemake.params.seed, count, advance))

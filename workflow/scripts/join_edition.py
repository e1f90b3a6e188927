from _job import logged

from stationarity.replication.sources.edition import Edition

with logged(snakemake):
    Edition.joined([*map(Edition.load, snakemake.input)]).save(snakemake.output[0])

from pathlib import Path

from _job import logged

from stationarity.replication.sources.archive import load_archive
from stationarity.replication.sources.bundled import load_bundled

with logged(snakemake):
    if snakemake.params.source == "bundled":
        edition = load_bundled(Path(snakemake.input[0]).parent)
    else:
        edition = load_archive(
            snakemake.params.source,
            Path(snakemake.params.cache),
            contact=snakemake.config["contact"],
            groups=[snakemake.wildcards.group],
        )
    edition.save(snakemake.output[0])

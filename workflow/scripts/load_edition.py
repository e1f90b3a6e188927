from pathlib import Path

from _job import logged

from stationarity.replication.sources.archive import load_archive
from stationarity.replication.sources.bundled import load_bundled
from stationarity.replication.sources.edition import Edition

with logged(snakemake):
    if snakemake.rule == "archive_data":
        edition = Edition.joined([*map(Edition.load, snakemake.input)])
    elif snakemake.params.source == "bundled":
        edition = load_bundled(Path(snakemake.input[0]).parent)
    else:
        edition = load_archive(
            snakemake.params.source,
            Path(snakemake.params.cache),
            contact=snakemake.config["contact"],
            groups=[snakemake.wildcards.group],
        )
    edition.save(snakemake.output[0])

import json

from _job import logged, write

from stationarity.replication.engine.findings import Findings
from stationarity.replication.reporting.manifest import manifest
from stationarity.replication.sources.edition import Edition

with logged(snakemake):
    editions = map(Edition.load, snakemake.input.editions)
    params = snakemake.params
    findings = map(Findings.load, snakemake.input.finished)
    record = manifest(params.config, params.designs, editions, findings, params.logs)
    write(snakemake.output[0], json.dumps(record, indent=1) + "\n")

from dataclasses import replace

from _job import logged, write
from _parts import part_of

from stationarity.replication.engine.summaries import analysed, without_partners
from stationarity.replication.sources.edition import Edition

with logged(snakemake):
    task = snakemake.params.task
    edition = Edition.joined([*map(Edition.load, snakemake.input.edition)])
    findings = analysed(part_of(task), edition, task["settings"], snakemake.params.seed)
    findings = without_partners(findings, task["altered"])
    findings = replace(
        findings, study=task["study"], edition=edition.name, extracts=edition.checksums()
    )
    write(snakemake.output[0], findings.to_json())

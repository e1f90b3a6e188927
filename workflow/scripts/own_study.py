from _job import logged, write

from stationarity.replication.own_study import study_findings

with logged(snakemake):
    findings = study_findings(snakemake.params.spec, snakemake.params.config, snakemake.threads)
    write(snakemake.output[0], findings.to_json())

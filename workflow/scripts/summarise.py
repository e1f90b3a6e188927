from dataclasses import replace

from _job import logged, write
from _parts import part_of

from stationarity.replication.engine.design import Experiment
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.summaries import summarised, without_partners

with logged(snakemake):
    task = snakemake.params.task
    results = {
        fields["name"]: Results(Experiment(**fields), files, snakemake.params.seed)
        for fields, files in task["designs"]
    }
    findings = summarised(part_of(task), results, snakemake.params.seed)
    findings = without_partners(findings, task["altered"])
    write(snakemake.output[0], replace(findings, study=task["study"]).to_json())

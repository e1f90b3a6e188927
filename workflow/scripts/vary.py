from pathlib import Path

from _job import declared, logged, write

from stationarity.replication.engine.design import Experiment
from stationarity.replication.engine.findings import Findings
from stationarity.replication.engine.jobs import Results
from stationarity.replication.engine.summaries import checked_table
from stationarity.replication.engine.variants import variant_table
from stationarity.replication.sources.edition import Edition

with logged(snakemake):
    task = snakemake.params.task
    seed = snakemake.params.seed
    table = declared(task["table"])
    parts = {}
    for label, designs in task["panels"]:
        results = [Results(Experiment(**fields), files, seed) for fields, files in designs]
        parts[label] = checked_table(table, results)
    extracts = {}
    if table.analysis:
        edition = Edition.joined([*map(Edition.load, task["data"])])
        parts[""] = table(table.analysis(edition, task["settings"], seed))
        extracts = edition.checksums()
    released = Path(task["released"]) if task["released"] else None
    made = variant_table(task["name"], task["spec"], task["source"], parts, released)
    findings = Findings(
        [made],
        study=task["study"] or made.name,
        edition=task["edition"],
        is_users=not task["study"],
        extracts=extracts,
    )
    write(snakemake.output[0], findings.to_json())

# Replicate four papers on stationarity tests. docs/workflow.md lists the targets.

import time

from snakemake.utils import min_version

min_version("9.0")


configfile: "workflow/config.yaml"


report: "workflow/captions/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/functions.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/kernels.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/additions.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/notebooks.smk"
include: "workflow/rules/targets.smk"


rule all:
    default_target: True
    input:
        RELEASED,
        EXECUTED_NOTEBOOKS,


STARTED = []


onstart:
    locking.hold()
    staleness.forget_planned_parameters(workflow.persistence)
    STARTED.append(time.time())
    warm_starts.use_for(len(list(workflow.dag.needrun_jobs())))
    jobs = {name: job.description | {"stage": job.stage} for name, job in JOBS.items()}
    seconds = progress.simulation_seconds(jobs, config, Path("paper/manifest.json"))
    EXPECTED.update(progress.expected_seconds(workflow.dag, seconds))


onsuccess:
    report = Path(f"{OUT}/report.pdf")
    if STARTED and report.exists() and report.stat().st_mtime >= STARTED[0]:
        if config["scale"] == "full" and Path(f"{OUT}/comparison.csv").exists():
            print(progress.scorecard(Path(f"{OUT}/comparison.csv")))
        print(f"The report is {OUT}/report.pdf")

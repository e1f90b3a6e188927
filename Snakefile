# Replicate four papers on stationarity tests. docs/workflow.md lists the targets.

from snakemake.utils import min_version

min_version("9.0")


configfile: "workflow/config.yaml"


report: "workflow/captions/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/empirical.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/notebooks.smk"
include: "workflow/rules/targets.smk"


rule all:
    default_target: True
    input:
        RELEASED,
        EXECUTED_NOTEBOOKS,


onstart:
    locking.hold()


onsuccess:
    if Path(f"{OUT}/report.pdf").exists():
        print(f"The report is {OUT}/report.pdf")

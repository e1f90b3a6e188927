# Targets besides `all`: one study, one table, the release, its check, and the benchmarks.

for study in STUDIES:

    rule:
        name:
            study
        input:
            table_files(t for name in FINDINGS if GROUP_OF[name] == study for t in TABLES[name]),
            figure_files(study),


for table in (table for name in FINDINGS for table in TABLES[name]):

    rule:
        name:
            table
        input:
            table_files([table]),


def full_scale(files):
    """Checked while the jobs are planned, so that nothing runs in vain."""

    def checked(wildcards):
        if config["scale"] != "full" or config["multiplier"] < 1:
            sys.exit("Error: only a full-scale run can be released or verified.")
        return files

    return checked


rule release:
    """Copy a full-scale run to paper/, replacing the tables and figures there."""
    input:
        full_scale(RELEASED),
    log:
        f"{OUT}/logs/release.json",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=OUT,
    script:
        "../scripts/release.py"


rule verify:
    """Name the cells of this run that differ from the release in paper/."""
    input:
        full_scale([file for file in RELEASED if file.endswith(".csv") and "/series_" not in file]),
    log:
        f"{OUT}/logs/verify.json",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=OUT,
    script:
        "../scripts/verify.py"


rule benchmarks:
    """Time the library beside statsmodels and arch, and measure the search's miss rates."""
    output:
        expand(
            f"{OUT}/benchmarks/benchmark_{{name}}.{{suffix}}",
            name=["speed", "scaling", "search"],
            suffix=["csv", "md"],
        ),
    log:
        f"{OUT}/logs/benchmarks.json",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 256  # all that there are, to keep other jobs off the machine; the timings use one
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        stamp=STAMP,
        processes=list(EXPERIMENTS["morley_sinclair"]["size_and_power"]),
        code=fingerprint("studies.benchmarks.speed"),
    script:
        "../scripts/benchmarks.py"

# Targets besides `all`: one study, one table, the release, its check, and the benchmarks.


def shortcuts():
    """Names for sets of files. The rules `table` and `figure` make them."""
    for study in STUDIES.values():
        figures = figure_files(name for name in FIGURES if FIGURES[name].study is study)
        yield study.name, table_files(
            name for name in TABLES if TABLES[name].study is study
        ) + figures
        yield f"figures_{study.name}", figures
    for part in FINDINGS:
        yield f"tables_{part}", table_files(
            name for name in TABLES if part in TABLES[name].findings
        )
    yield from ((name, table_files([name])) for name in TABLES if TABLES[name].study)
    yield from ((f"{name}_compared", table_files([name])) for name in COMPARED)


for target, files in shortcuts():

    rule shortcut:
        name:
            target
        input:
            files,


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
    """Time the library beside statsmodels and arch, measure the search's misses, and score forecasts."""
    output:
        expand(
            f"{OUT}/benchmarks/benchmark_{{name}}.{{suffix}}",
            name=[
                "speed",
                "scaling",
                "diagnosis",
                "forecasts",
                "screen",
                "sizes",
                "waits",
                "search",
            ],
            suffix=["csv", "md"],
        ),
    log:
        f"{OUT}/logs/benchmarks.json",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 256  # all that there are, to keep other jobs off the machine; the timings use one
    resources:
        mem_mb=memory(2000),
        runtime=60,
    params:
        stamp=STAMP,
        processes=list(EXPERIMENTS["morley_sinclair"]["size_and_power"]),
        code=fingerprint("benchmark"),
    script:
        "../scripts/benchmark.py"

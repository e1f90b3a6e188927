# Targets besides `all`: one study, one table, the release, its check, and the benchmarks.


QUICK_NUMBERS = "tests/reference/quick.csv"


for target, files in shortcuts():

    rule shortcut:
        name:
            target
        input:
            files,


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
        "../scripts/checks/release.py"


rule verify:
    """Name the cells of this run that differ from the release in paper/."""
    input:
        tables=full_scale(verified_files()),
        manifest=rules.manifest.output[0],
    log:
        f"{OUT}/logs/verify.json",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=lambda wildcards, input: str(Path(input.manifest).parent),
    script:
        "../scripts/checks/verify.py"


rule store_quick:
    """Keep the numbers of a quick run, which `verify_quick` then demands."""
    input:
        quick_scale(verified_files()),
    log:
        f"{OUT}/logs/store_quick.json",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        stored=QUICK_NUMBERS,
    script:
        "../scripts/checks/store_quick.py"


rule verify_quick:
    """Name the cells of a quick run that differ from the stored ones."""
    input:
        quick_scale(verified_files()),
    log:
        f"{OUT}/logs/verify_quick.json",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        stored=QUICK_NUMBERS,
    script:
        "../scripts/checks/verify_quick.py"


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
                "audit",
                "studies",
                "growth",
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
        processes=list(DESIGNS["morley_sinclair"].experiments["size_and_power"]),
        code=fingerprint("benchmark"),
    script:
        "../scripts/benchmark.py"

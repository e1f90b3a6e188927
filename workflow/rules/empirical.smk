ANALYSES = {name: pair for name, pair in FINDINGS.items() if not pair[0].experiments}


rule analyse:
    """Run one paper's empirical analysis on one edition of the data."""
    input:
        edition=lambda wildcards: f"{OUT}/data/{ANALYSES[wildcards.part][1]}.json",
        compiled=rules.compile.output,
    output:
        f"{OUT}/findings/{{part}}.json",
    log:
        f"{OUT}/logs/findings/{{part}}.json",
    wildcard_constraints:
        part=one_of(ANALYSES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=800,
        runtime=15,
    params:
        part=lambda wildcards: list(ANALYSES[wildcards.part][0]),
        settings=lambda wildcards: EMPIRICAL[ANALYSES[wildcards.part][0].study],
        seed=config["seed"],
        code=lambda wildcards: part_code(ANALYSES[wildcards.part][0]),
    script:
        "../scripts/analyse.py"


rule own_series:
    """Run every test on a series listed in the config."""
    input:
        file=lambda wildcards: SERIES[wildcards.name]["file"],
        compiled=rules.compile.output,
    output:
        f"{OUT}/findings/series_{{name}}.json",
    log:
        f"{OUT}/logs/findings/series_{{name}}.json",
    wildcard_constraints:
        name=one_of(SERIES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        spec=lambda wildcards: SERIES[wildcards.name],
        stamp=STAMP,
        code=fingerprint("studies.own_series.findings"),
    script:
        "../scripts/own_series.py"

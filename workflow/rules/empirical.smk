ANALYSES = {name: origin for name, origin in FINDINGS.items() if origin.edition}


rule analyse:
    """Run one paper's empirical analysis on one edition of the data."""
    input:
        edition=lambda wildcards: f"{OUT}/data/{ANALYSES[wildcards.part].edition}.json",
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
        mem_mb=memory(800),
        runtime=15,
    params:
        study=lambda wildcards: ANALYSES[wildcards.part].study.name,
        function=lambda wildcards: reference(ANALYSES[wildcards.part].part.function),
        settings=lambda wildcards: EMPIRICAL[ANALYSES[wildcards.part].study.name],
        seed=config["seed"],
        code=lambda wildcards: fingerprint("analyse", ANALYSES[wildcards.part].part.function),
    script:
        "../scripts/analyse.py"


rule own_series:
    """Run every test on a series listed in the config, or screen its whole file."""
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
        mem_mb=memory(2000),
        runtime=60,
    params:
        spec=lambda wildcards: SERIES[wildcards.name],
        stamp=STAMP,
        code=fingerprint("own_series"),
    script:
        "../scripts/own_series.py"

# What the config adds: the user's series, variants and studies.


rule own_series:
    """Run every test on a series listed in the config, or screen its whole file."""
    input:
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
        file=lambda wildcards: additions.checksum(SERIES[wildcards.name]["file"]),
        stamp=STAMP,
        code=fingerprint("own_series"),
    script:
        "../scripts/own_series.py"


rule vary:
    """Make a variant of a table, from its own simulations or on its own sample."""
    input:
        variant_inputs,
    output:
        f"{OUT}/findings/{{name}}.json",
    log:
        f"{OUT}/logs/findings/{{name}}.json",
    wildcard_constraints:
        name=one_of(VARIANTS),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(1000),
        runtime=15,
    params:
        task=variant_task,
        seed=config["seed"],
        code=lambda wildcards: fingerprint("vary", VARIANTS[wildcards.name].table.function),
        unfinished=unfinished(variant_inputs),
    script:
        "../scripts/vary.py"


rule own_study:
    """Run a Monte Carlo study that the config describes."""
    input:
        rules.compile.output,
    output:
        f"{OUT}/findings/{{name}}.json",
    log:
        f"{OUT}/logs/findings/{{name}}.json",
    wildcard_constraints:
        name=one_of(OWN_STUDIES),
    conda:
        ENVIRONMENT
    threads: 8 if config["scale"] == "full" else 1
    resources:
        mem_mb=lambda wildcards, threads: memory(500 + 400 * threads),
        runtime=240,
    params:
        spec=lambda wildcards: OWN_STUDIES[wildcards.name],
        config={key: config[key] for key in ("seed", "scale", "multiplier", "stop_early")},
        code=fingerprint("own_study"),
        users_code=lambda wildcards: additions.users_code(OWN_STUDIES[wildcards.name]),
    script:
        "../scripts/own_study.py"

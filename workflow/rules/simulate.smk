JOBS = {
    name: job
    for experiments in EXPERIMENTS.values()
    for experiment in experiments.values()
    for name, job in design.jobs(experiment, config["seed"], config["chunk"], config["stop_early"])
}
SUMMARIES = {name: origin for name, origin in FINDINGS.items() if not origin.edition}


rule compile:
    """Compile the shared kernels once, rather than in every job."""
    output:
        touch(f"{OUT}/compiled"),
    log:
        f"{OUT}/logs/compile.json",
    priority: 20
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(600),
        runtime=10,
    params:
        code=fingerprint("compile"),
    script:
        "../scripts/compile.py"


rule simulate:
    """Run a range of replications for some cells of one experiment."""
    input:
        kernels_needed,
    output:
        f"{OUT}/simulations/{{job}}.npz",
    log:
        f"{OUT}/logs/simulations/{{job}}.json",
    wildcard_constraints:
        job=one_of(JOBS),
    priority: 10
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(800),
        runtime=lambda wildcards: minutes_allowed(JOBS[wildcards.job]),
    params:
        job=lambda wildcards: JOBS[wildcards.job],
        trial=lambda wildcards: reference(trial_of(wildcards)),
        code=lambda wildcards: fingerprint("simulate", trial_of(wildcards)),
    script:
        "../scripts/simulate.py"


rule summarise:
    """Turn replications into rates, quantiles and bounds."""
    input:
        simulation_files,
    output:
        f"{OUT}/findings/{{part}}.json",
    log:
        f"{OUT}/logs/findings/{{part}}.json",
    wildcard_constraints:
        part=one_of(SUMMARIES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(1000),
        runtime=10,
    params:
        function=lambda wildcards: reference(SUMMARIES[wildcards.part].part.function),
        designs=lambda wildcards: [list(design) for design in designs_of(wildcards)],
        seed=config["seed"],
        code=lambda wildcards: fingerprint("summarise", SUMMARIES[wildcards.part].part.function),
    script:
        "../scripts/summarise.py"


rule null_distributions:
    """Simulate the response surfaces behind the library's p-values. Not part of `all`."""
    output:
        f"{OUT}/null_distributions.json",
    log:
        f"{OUT}/logs/null_distributions.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(2000),
        runtime=60,
    params:
        seed=config["seed"],
        replications=100_000 if config["scale"] == "full" else 250,
        code=fingerprint("null_distributions"),
    script:
        "../scripts/null_distributions.py"

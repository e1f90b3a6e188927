JOBS = {
    name: job
    for experiments in EXPERIMENTS.values()
    for experiment in experiments.values()
    for name, job in design.jobs(experiment, config["seed"], config["chunk"])
}
TRIAL_CODE = {study: fingerprint(f"studies.{study}.trials", "studies.jobs") for study in STUDIES}
SUMMARIES = {name: part for name, (part, _) in FINDINGS.items() if part.experiments}


def simulation_files(part):
    return [
        f"{OUT}/simulations/{name}.npz"
        for name, job in JOBS.items()
        if job["study"] == part.study and job["experiment"] in part.experiments
    ]


def minutes_allowed(job):
    """Generous, for a scheduler that kills: a millisecond a fit, bootstrap draws included."""
    samples = len(job["cells"]) * (job["stop"] - job["start"])
    return min(10 + samples * (1 + job["settings"].get("draws", 0)) // 60_000, 240)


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
        mem_mb=600,
        runtime=10,
    params:
        code=fingerprint("likelihood.search"),
    script:
        "../scripts/compile.py"


rule simulate:
    """Run a range of replications for some cells of one experiment."""
    input:
        # Not ancient(): that would hide a job's changed params whenever the compilation reruns.
        lambda wildcards: list(rules.compile.output) * (JOBS[wildcards.job]["study"] != "breitung"),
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
        mem_mb=800,
        runtime=lambda wildcards: minutes_allowed(JOBS[wildcards.job]),
    params:
        job=lambda wildcards: JOBS[wildcards.job],
        code=lambda wildcards: TRIAL_CODE[JOBS[wildcards.job]["study"]],
    script:
        "../scripts/simulate.py"


rule summarise:
    """Turn replications into rates, quantiles and bounds."""
    input:
        lambda wildcards: simulation_files(SUMMARIES[wildcards.part]),
    output:
        f"{OUT}/findings/{{part}}.json",
    log:
        f"{OUT}/logs/findings/{{part}}.json",
    wildcard_constraints:
        part=one_of(SUMMARIES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        part=lambda wildcards: list(SUMMARIES[wildcards.part]),
        designs=lambda wildcards: [
            list(EXPERIMENTS[SUMMARIES[wildcards.part].study][name])
            for name in SUMMARIES[wildcards.part].experiments
        ],
        seed=config["seed"],
        code=lambda wildcards: part_code(SUMMARIES[wildcards.part]),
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
        mem_mb=2000,
        runtime=60,
    params:
        seed=config["seed"],
        replications=100_000 if config["scale"] == "full" else 250,
        code=fingerprint("simulation.null_tables"),
    script:
        "../scripts/null_distributions.py"

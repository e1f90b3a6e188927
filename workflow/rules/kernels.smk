rule compile:
    """Compile the shared kernels once, rather than in every job."""
    output:
        touch(f"{OUT}/compiled"),
    log:
        f"{OUT}/logs/compiled.json",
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

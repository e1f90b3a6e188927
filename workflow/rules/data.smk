BUNDLED_FILES = sorted(Path("workflow/data").glob("*.*"))


rule bundled_data:
    """Check the bundled series against their provenance."""
    input:
        BUNDLED_FILES,
    output:
        f"{OUT}/data/bundled.json",
    log:
        f"{OUT}/logs/data/bundled.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
        runtime=5,
    params:
        source="bundled",
        code=fingerprint("load_edition"),
    script:
        "../scripts/load_edition.py"


rule archive_group:
    """Read the files of one publisher, from a folder or by download."""
    input:
        BUNDLED_FILES,
        publishers_files,
    output:
        f"{OUT}/data/archive/{{group}}.json",
    log:
        f"{OUT}/logs/data/archive/{{group}}.json",
    wildcard_constraints:
        group=one_of(GROUPS),
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(500),
        runtime=30,
    params:
        source=config["data"],
        cache="results/downloads",
        code=fingerprint("load_edition"),
    script:
        "../scripts/load_edition.py"


rule archive_data:
    """Join the publishers' series into the archive edition."""
    input:
        edition_files("archive"),
    output:
        f"{OUT}/data/archive.json",
    log:
        f"{OUT}/logs/data/archive.json",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=fingerprint("load_edition"),
        unfinished=unfinished(edition_files("archive")),
    script:
        "../scripts/load_edition.py"

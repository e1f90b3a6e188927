REPORT_SOURCES = sorted(Path("paper/source").glob("*.typ")) + ["paper/references.bib"]
REPLICATION = [*FINDINGS, *STUDIES_VARIANTS]
ALL_FINDINGS = [*REPLICATION, *(f"series_{name}" for name in SERIES), *OWN_VARIANTS, *OWN_STUDIES]
SECTIONS = {name: str(FILES[name].section) for name in STUDIES}
FIGURE_PDFS = [f"{OUT}/figures/{name}.pdf" for name in FIGURES]
EDITION_FILES = [f"{OUT}/data/{edition}.json" for edition in EDITIONS]


rule comparison:
    """Judge every published number and claim, and write the headline numbers as LaTeX macros."""
    input:
        findings=findings_files(REPLICATION),
        published=PUBLISHED,
    output:
        comparison=report(f"{OUT}/comparison.csv", "../captions/comparison.rst", "Overview"),
        claims=f"{OUT}/claims.csv",
        readings=f"{OUT}/readings.csv",
        macros=f"{OUT}/macros.tex",
    log:
        f"{OUT}/logs/comparison.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(400),
        runtime=5,
    params:
        stamp=STAMP,
        titles=TITLES,
        code=fingerprint("comparison"),
        unfinished=unfinished(findings_files(REPLICATION)),
    script:
        "../scripts/comparison.py"


rule manifest:
    """Record the seed, config, versions, data checksums and run times."""
    input:
        editions=EDITION_FILES,
        finished=findings_files(ALL_FINDINGS),
    output:
        f"{OUT}/manifest.json",
    log:
        f"{OUT}/logs/manifest.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
        runtime=5,
    params:
        config=config,
        designs={
            study: {"empirical": plan.empirical}
            | {name: e._asdict() for name, e in plan.experiments.items()}
            for study, plan in DESIGNS.items()
        },
        logs={f"{OUT}/logs/compiled.json": "compilation"}
        | {f"{OUT}/logs/simulations/{name}.json": job.stage for name, job in JOBS.items()}
        | {
            f"{OUT}/logs/findings/{name}.json": "summaries and empirical analyses"
            for name in ALL_FINDINGS
        },
        code=fingerprint("manifest"),
        unfinished=unfinished(EDITION_FILES + findings_files(ALL_FINDINGS)),
    script:
        "../scripts/manifest.py"


rule report_pdf:
    """Typeset the main text and its supplement."""
    input:
        findings=findings_files(ALL_FINDINGS),
        published=PUBLISHED,
        figures=FIGURE_PDFS,
        manifest=rules.manifest.output[0],
        sources=REPORT_SOURCES,
        sections=list(SECTIONS.values()),
    output:
        report(f"{OUT}/report.pdf", "../captions/report.rst", "Overview"),
        report(f"{OUT}/supplement.pdf", "../captions/report.rst", "Overview"),
    log:
        f"{OUT}/logs/report.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(1300),
        runtime=10,
    params:
        stamp=STAMP,
        titles=TITLES,
        sections=SECTIONS,
        code=fingerprint("report"),
        unfinished=unfinished([*findings_files(ALL_FINDINGS), *FIGURE_PDFS, *rules.manifest.output]),
    script:
        "../scripts/report.py"


RELEASED = table_files(TABLES) + figure_files(FIGURES)
RELEASED += expand(f"{OUT}/{{name}}.csv", name=["comparison", "claims", "readings"])
RELEASED += [
    f"{OUT}/{name}" for name in ("macros.tex", "manifest.json", "report.pdf", "supplement.pdf")
]
